r"""
What is known about a base ring and its elements.

What a ring *is made as* can always be read off, and ``kinds`` says so with a ``bool``. What is *true* of a ring or an
element may be beyond Sage, so the other modules say yes, no or unknown. A shortcut needs a yes.
"""

from . import compat  # noqa: F401  (loads Sage, so it comes first)
