"""Imports point down only."""

import ast
from pathlib import Path

import sage_circulant

PACKAGE = Path(sage_circulant.__file__).parent
FLOORS = [
    {"base_rings", "size_limits", "addition_chains", "arguments"},
    {"kernels", "floats", "dense", "series", "symbolic"},
    {"power"},
    {"linalg"},
    {"formulas", "parents", "matrices", "multinomials", "infinite", "spaces", "constructors", "__init__"},
]


def floor(name):
    return next(level for level, names in enumerate(FLOORS) if name in names)


def test_no_import_points_upward():
    for path in PACKAGE.rglob("*.py"):
        parts = path.relative_to(PACKAGE).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == len(parts):
                targets = [node.module.split(".")[0]] if node.module else [alias.name for alias in node.names]
                assert all(floor(target) <= floor(parts[0]) for target in targets), (path, targets)
