r"""
Nested matrices, and grids of structured blocks, as dense matrices and plain vectors over the ground ring.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from itertools import chain

from sage.all import GF, MatrixSpace

from .. import base_rings as rings
from ..base_rings import Scalar
from ..kernels import Kernel, Value
from ..kernels.layouts import FIRST_ROW, Layout
from ..kernels.nested_spaces import Space, inner_space
from ..size_limits import enforce
from .matrices import DenseMatrix, check_dense_size
from .row_formats import Row, RowFormat, row_format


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


def _grid_rows(kernel: Kernel, layout: Layout, grid: Sequence[Sequence[Value]], form: RowFormat) -> list[Row]:
    # Tables of shifts, and sparse matrices, hold the same few values many times.
    rows = {key: _flat_rows(kernel, layout, a, form) for key, a in {id(a): a for row in grid for a in row}.items()}
    return [form.join(parts) for row in grid for parts in zip(*(rows[id(a)] for a in row), strict=True)]


def _flat_rows(kernel: Kernel, layout: Layout, a: Value, form: RowFormat) -> list[Row]:
    n, band, space = kernel.n, layout.diagonals(kernel, a), inner_space(kernel.ring)
    # Line i of all the diagonals, side by side, holds line i of every row of blocks.
    if space is None:
        lines = [form.encode(band)]
    else:
        lines = _grid_rows(space._kernel, space._layout, [list(map(space._unwrap, band))], form)
    size = len(lines[0]) // (2 * n - 1)
    return [line[i * size : (n + i) * size] for i in reversed(range(n)) for line in lines]


def flattened_grid(kernel: Kernel, grid: Sequence[Sequence[Value]], layout: Layout = FIRST_ROW) -> DenseMatrix:
    """Return a new dense matrix over the ground ring, from the rows of a rectangular grid of blocks."""
    rows, columns = len(grid) * flat_size(kernel), len(grid[0]) * flat_size(kernel)
    check_dense_size(rows, columns)
    if (
        (inner := inner_space(kernel.ring)) is not None
        and flat_size(kernel) > 500
        and kernel.n > 2
        and rings.ground_ring(inner) is GF(2)
    ):
        blocks = ([_cut_from_band(inner, layout.diagonals(kernel, a)) for a in row] for row in grid)
        return _stacked([reduce(lambda A, B: A.augment(B), row) for row in blocks])
    space = MatrixSpace(rings.ground_ring(kernel.ring), rows, columns)
    form = row_format(space)
    return form.build(space, _grid_rows(kernel, layout, grid, form))


def _stacked(parts: list[DenseMatrix]) -> DenseMatrix:
    half = len(parts) // 2
    return _stacked(parts[:half]).stack(_stacked(parts[half:])) if half else parts[0]


def _cut_from_band(space: Space, diagonals: list[Scalar]) -> DenseMatrix:
    """Each row of blocks is a part of the diagonals side by side. Sage cuts binary matrices a word at a time."""
    band = flattened_grid(space._kernel, [list(map(space._unwrap, diagonals))], space._layout)
    step, size = band.nrows(), (band.ncols() + band.nrows()) // 2
    return _stacked([band.submatrix(0, start, step, size) for start in reversed(range(0, size, step))])


def _sparse_entries(kernel: Kernel, layout: Layout, a: Value) -> list[tuple[int, int, Scalar]]:
    n, space, size = kernel.n, inner_space(kernel.ring), flat_size(kernel) // kernel.n
    entries: list[tuple[int, int, Scalar]] = []
    for offset, c in enumerate(layout.diagonals(kernel, a) if kernel.length(a) else [], 1 - n):
        if not kernel.is_obviously_zero(c):
            block = [(0, 0, c)] if space is None else _sparse_entries(space._kernel, space._layout, space._unwrap(c))
            starts = range(max(0, -offset) * size, min(n, n - offset) * size, size)
            entries += [(start + i, start + offset * size + j, d) for start in starts for i, j, d in block]
    return entries


def sparse_grid(kernel: Kernel, grid: Sequence[Sequence[Value]], layout: Layout) -> DenseMatrix:
    """Return what :func:`flattened_grid` does, as a sparse matrix."""
    ground, size = rings.ground_ring(kernel.ring), flat_size(kernel)
    blocks = [(i * size, j * size, a) for i, row in enumerate(grid) for j, a in enumerate(row) if kernel.length(a)]
    zero = rings.obvious_zero_test(ground)
    count = size * sum(not zero(c) for _, _, a in blocks for c in flat_coefficients(kernel, a))
    enforce("result_bytes", 100 * count, "the sparse matrix needs about {} bytes")
    entries = {(top + i, left + j): c for top, left, a in blocks for i, j, c in _sparse_entries(kernel, layout, a)}
    return MatrixSpace(ground, len(grid) * size, len(grid[0]) * size, sparse=True)(entries)


def flattened(kernel: Kernel, a: Value, layout: Layout = FIRST_ROW) -> DenseMatrix:
    """Return a new dense matrix over the ground ring, subdivided into the blocks of the outer level."""
    result, size = flattened_grid(kernel, [[a]], layout), flat_size(kernel)
    if inner_space(kernel.ring) is not None:
        borders = list(range(size // kernel.n, size, size // kernel.n))
        result.subdivide(borders, borders)
    return result
