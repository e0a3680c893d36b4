"""Grids of blocks, each beside the dense matrix that is built entry by entry from the definition."""

from rings_under_test import entries_of
from sage.all import MatrixSpace

from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace, quasi_cyclic_matrix


def flat_rows(x):
    """Return the rows over the ground ring of a structured matrix, or of a scalar."""
    space = x.parent()
    if not isinstance(space, RCirculantMatrixSpace):
        return [[x]]
    if space is SemicirculantMatrixSpace(space.base_ring(), space.dimension(), lower=True):
        return side_by_side(zip(*entries_of(x.first_column(), space.r()), strict=True))
    return side_by_side(entries_of(x.first_row(), space.r()))


def side_by_side(grid):
    return [sum(parts, []) for row in grid for parts in zip(*map(flat_rows, row), strict=True)]


def both(grid):
    """Return the quasi-cyclic matrix and its oracle."""
    rows = side_by_side(grid)
    return quasi_cyclic_matrix(grid), MatrixSpace(rows[0][0].parent(), len(rows), len(rows[0]))(sum(rows, []))


def element(space, entry):
    ring = space.base_ring()
    nested = isinstance(ring, RCirculantMatrixSpace)
    return space([element(ring, entry) if nested else entry() for _ in range(space.dimension())])


def grid_of(space, height, width, entry):
    return [[element(space, entry) for _ in range(width)] for _ in range(height)]
