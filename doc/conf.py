from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers import PythonLexer
from pygments.token import Generic
from sphinx.highlighting import lexers

import sage_circulant

project = "sage_circulant"
release = sage_circulant.__version__
html_title = f"sage_circulant {release}"
html_theme = "furo"
html_show_copyright = False

extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax"]
exclude_patterns = ["_build"]
autodoc_member_order = "alphabetical"
autodoc_typehints = "none"
add_module_names = False

# As in Sage's own manual, backquotes hold mathematics.
default_role = "math"
MACROS = {"ZZ": r"\mathbf{Z}", "QQ": r"\mathbf{Q}", "NN": r"\mathbf{N}", "GF": [r"\mathbf{F}_{#1}", 1]}
mathjax3_config = {"tex": {"macros": MACROS}}


class SageSessionLexer(RegexLexer):
    tokens = {
        "root": [
            (r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Generic.Output),
        ]
    }


lexers["sage"] = SageSessionLexer()
highlight_language = "sage"


def skip_member(app, what, name, member, skip, options):
    """Leave out what comes from Sage, and synonyms, which are mentioned under the method that they stand for."""
    ours = (getattr(member, "__module__", None) or "").startswith("sage_circulant")
    return None if ours and getattr(member, "__name__", None) == name else True


def setup(app):
    app.connect("autodoc-skip-member", skip_member)
