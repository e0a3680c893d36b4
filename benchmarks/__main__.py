import argparse
import importlib
import platform

from sage.version import version

from sage_circulant import word_arithmetic

MODES = (
    "powers",
    "words",
    "beyond_words",
    "linear_algebra",
    "scale",
    "arrays",
    "long_rows",
    "nested",
    "quasi_cyclic",
    "sweep",
    "everyday",
    "plot",
)

parser = argparse.ArgumentParser(prog="python -m benchmarks", description="Time sage_circulant beside its peers.")
parser.add_argument("mode", nargs="?", choices=MODES, help="default: those before the sweep")
parser.add_argument("only", nargs="*", help="row numbers of a table, or ring names of a sweep")
arguments = parser.parse_args()

print(f"Sage {version}, Python {platform.python_version()}, {platform.machine()}, {word_arithmetic()} arithmetic")
for mode in [arguments.mode] if arguments.mode else MODES[: MODES.index("sweep")]:
    importlib.import_module(f"benchmarks.{mode}").run(arguments.only)
