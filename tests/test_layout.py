"""The rules of doc/code_map.rst: imports point down only, and the lower floors know nothing of elements."""

import ast
import subprocess
import sys
from pathlib import Path

import sage_circulant

PACKAGE = Path(sage_circulant.__file__).parent
FLOORS = [
    {"size_limits", "addition_chains"},
    {"base_rings"},
    {"arguments", "symbolic"},
    # A kernel for floats is loaded late, from the table of kernels.
    {"kernels", "dense", "series", "floats"},
    {"power"},
    {"linalg"},
    {"parents"},
    {"formulas"},
    # A grid holds structured blocks, and a nested matrix answers over its ground ring as a grid.
    {"matrices", "quasi_cyclic", "multinomials"},
    {"infinite"},
    {"spaces"},
    {"constructors"},
    {"__init__"},
]


def floor(name):
    return next(level for level, names in enumerate(FLOORS) if name in names)


def modules():
    for path in PACKAGE.rglob("*.py"):
        yield path.relative_to(PACKAGE).with_suffix("").parts, ast.parse(path.read_text(encoding="utf-8"))


def test_no_import_points_upward():
    for parts, tree in modules():
        # What is imported for the type checker alone does not run.
        running = [
            node for node in tree.body if not (isinstance(node, ast.If) and "TYPE_CHECKING" in ast.dump(node.test))
        ]
        for node in (node for statement in running for node in ast.walk(statement)):
            if isinstance(node, ast.ImportFrom) and node.level == len(parts):
                targets = [node.module.split(".")[0]] if node.module else [alias.name for alias in node.names]
                assert all(floor(target) <= floor(parts[0]) for target in targets), (parts, targets)


def test_the_lower_floors_do_not_reach_into_elements():
    # In these two files, _value is that of Sage's algebraic numbers.
    algebraic = {("base_rings", "zeros"), ("base_rings", "extents")}
    for parts, tree in modules():
        if floor(parts[0]) <= floor("linalg"):
            used = {node.attr for node in ast.walk(tree) if isinstance(node, ast.Attribute)}
            assert not used & ({"first_row", "_with"} | (set() if parts in algebraic else {"_value"})), parts


def test_the_import_loads_no_numpy():
    program = (
        "import sys, sage.all; had = 'numpy' in sys.modules; import sage_circulant; print(had, 'numpy' in sys.modules)"
    )
    before, after = subprocess.check_output([sys.executable, "-c", program], cwd=PACKAGE.parent, text=True).split()
    assert before == after
