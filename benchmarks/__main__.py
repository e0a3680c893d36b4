import argparse
import importlib
import platform

from sage.version import version

MODES = ("powers", "linear_algebra", "scale", "sweep", "plot")

parser = argparse.ArgumentParser(prog="python -m benchmarks", description="Time sage_circulant beside its peers.")
parser.add_argument("mode", nargs="?", choices=MODES, help="default: the first three")
parser.add_argument("only", nargs="*", help="row numbers of a table, or ring names of the sweep")
arguments = parser.parse_args()

print(f"Sage {version}, Python {platform.python_version()}, {platform.machine()}")
for mode in [arguments.mode] if arguments.mode else MODES[:3]:
    importlib.import_module(f"benchmarks.{mode}").run(arguments.only)
