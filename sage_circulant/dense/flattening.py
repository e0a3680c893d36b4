r"""
Nested matrices, and grids of structured blocks, as dense matrices and plain vectors over the ground ring.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

from sage.all import MatrixSpace

from .. import base_rings as rings
from ..base_rings import Scalar
from ..kernels import Kernel, Value
from ..kernels.layouts import FIRST_ROW, Layout
from ..kernels.nested_spaces import inner_space
from .matrices import DenseMatrix, check_dense_size


def flat_size(kernel: Kernel) -> int:
    space = inner_space(kernel.ring)
    return kernel.n * (1 if space is None else flat_size(space._kernel))


def flat_coefficients(kernel: Kernel, a: Value) -> list[Scalar]:
    """Return the coefficients over the ground ring. In the usual layouts they are the flattened first row."""
    entries, space = kernel.to_list(a), inner_space(kernel.ring)
    if space is None:
        return entries
    return list(chain.from_iterable(flat_coefficients(space._kernel, space._unwrap(c)) for c in entries))


def from_flat_coefficients(kernel: Kernel, entries: list[Scalar]) -> Value:
    if (space := inner_space(kernel.ring)) is None:
        return kernel.from_list(entries)
    size = flat_size(space._kernel)
    values = (from_flat_coefficients(space._kernel, entries[i : i + size]) for i in range(0, len(entries), size))
    return kernel.from_list(list(map(space._wrap, values)))


def in_ring_order(kernel: Kernel, layout: Layout, entries: list[Scalar], left: bool) -> list[Scalar]:
    """
    Reorder a flat vector so that its product with the matrix, from the ``left`` or the right, is that in the ring.

    Each level is reversed if its layout says so. Doing this twice restores the order.
    """
    step = -1 if layout.reverses(left) else 1
    if (space := inner_space(kernel.ring)) is None:
        return entries[::step]
    size = len(entries) // kernel.n
    blocks = (entries[i : i + size] for i in range(0, len(entries), size)[::step])
    return list(chain.from_iterable(in_ring_order(space._kernel, space._layout, block, left) for block in blocks))


def _side_by_side(kernel: Kernel, layout: Layout, blocks: Sequence[Value]) -> list[list[Scalar]]:
    """Return the flat rows of some blocks that stand side by side."""
    return [list(chain(*parts)) for parts in zip(*(_flat_rows(kernel, layout, a) for a in blocks), strict=True)]


def _flat_rows(kernel: Kernel, layout: Layout, a: Value) -> list[list[Scalar]]:
    n, band, space = kernel.n, layout.diagonals(kernel, a), inner_space(kernel.ring)
    # Line i of all the diagonals, side by side, holds line i of every row of blocks.
    lines = [band] if space is None else _side_by_side(space._kernel, space._layout, list(map(space._unwrap, band)))
    size = len(lines)
    return [line[i * size : (n + i) * size] for i in reversed(range(n)) for line in lines]


def flattened_grid(kernel: Kernel, grid: Sequence[Sequence[Value]], layout: Layout = FIRST_ROW) -> DenseMatrix:
    """Return a new dense matrix over the ground ring, from the rows of a rectangular grid of blocks."""
    rows, columns = len(grid) * flat_size(kernel), len(grid[0]) * flat_size(kernel)
    check_dense_size(rows, columns)
    lines = [line for blocks in grid for line in _side_by_side(kernel, layout, blocks)]
    return MatrixSpace(rings.ground_ring(kernel.ring), rows, columns)(lines)


def flattened(kernel: Kernel, a: Value, layout: Layout = FIRST_ROW) -> DenseMatrix:
    """Return a new dense matrix over the ground ring, subdivided into the blocks of the outer level."""
    result, size = flattened_grid(kernel, [[a]], layout), flat_size(kernel)
    if inner_space(kernel.ring) is not None:
        borders = list(range(size // kernel.n, size, size // kernel.n))
        result.subdivide(borders, borders)
    return result
