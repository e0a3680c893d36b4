r"""
*Grids*: rectangular matrices whose entries are values of one kernel. They are the blocks of a quasi-cyclic matrix.

This file has their arithmetic. The entries commute, so products, determinants and adjugates are those of matrices over
a commutative ring. ``rank_and_systems`` treats a grid as the big matrix over the ground field, by the eliminations in
``howell`` and ``bareiss``; ``costs`` tells when the dense matrix is quicker.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce

from ... import base_rings as rings
from ...addition_chains import windowed_power
from ...dense.flattening import flat_coefficients
from ...kernels import Kernel, Value
from ...kernels.byte_strings import StringKernel
from ...kernels.gf2 import BinaryKernel, BitKernel, from_bits, to_bits

Grid = Sequence[Sequence[Value]]


class PackedRows:
    """
    A row of a grid as one polynomial, so that its product with an entry is a single product (Kronecker's substitution).

    Each entry has room for `2n` coefficients. So sums of products can wait to be reduced until they are :meth:`folded`.
    Rows and their factors are values of :attr:`kernel`; :attr:`enter` and :attr:`leave` convert the caller's values.
    """

    def __init__(self, kernel: Kernel) -> None:
        binary = isinstance(kernel, BinaryKernel)
        self.kernel = BitKernel(kernel.ring, kernel.n, kernel.r) if binary else kernel
        self.enter: Callable[[Value], Value] = to_bits if binary else lambda a: a
        self.leave: Callable[[Value], Value] = from_bits if binary else lambda a: a
        self.room = 2 * kernel.n

    def pack(self, entries: Sequence[Value]) -> Value:
        kernel, room, parts = self.kernel, self.room, list(map(self.enter, entries))
        while len(parts) > 1:
            pairs = zip(parts[::2], [*parts[1::2], kernel.zero], strict=False)
            parts, room = [kernel.add(a, kernel.raised(b, room)) for a, b in pairs], 2 * room
        return parts[0]

    def unpack(self, row: Value, count: int) -> list[Value]:
        kernel, parts = self.kernel, [self.folded(row)]
        for level in reversed(range((count - 1).bit_length())):
            room = self.room << level
            parts = [half for a in parts for half in (kernel.low(a, room), kernel.high(a, room))]
        return list(map(self.leave, parts[:count]))

    def folded(self, row: Value) -> Value:
        kernel = self.kernel
        return kernel.lower_halves(kernel.add(row, kernel.scale(kernel.high(row, kernel.n), kernel.r)), kernel.n)


def transposed(grid: Grid) -> Grid:
    """Transpose the grid, and leave its entries as they are."""
    return list(zip(*grid, strict=True))


def identity(kernel: Kernel, size: int) -> Grid:
    return [[kernel.one if i == j else kernel.zero for j in range(size)] for i in range(size)]


def _dot(kernel: Kernel, row: Sequence[Value], column: Sequence[Value]) -> Value:
    terms = (kernel.mul(a, b) for a, b in zip(row, column, strict=False) if kernel.length(a) and kernel.length(b))
    return kernel.expanded(reduce(kernel.add, terms, kernel.zero))


def packs(kernel: Kernel, width: int) -> bool:
    """Tell whether products gain by packing rows of this width."""
    return width > 2 and isinstance(kernel, (BinaryKernel, StringKernel))


def product(kernel: Kernel, A: Grid, B: Grid) -> Grid:
    if not packs(kernel, len(B[0])):
        columns = transposed(B)
        return [[_dot(kernel, row, column) for column in columns] for row in A]
    rows = PackedRows(kernel)
    wide, packed = rows.kernel, list(map(rows.pack, B))
    sums = (reduce(wide.add, map(wide.product, map(rows.enter, row), packed)) for row in A)
    return [rows.unpack(row, len(B[0])) for row in sums]


def power(kernel: Kernel, A: Grid, k: int) -> Grid:
    """Return `A^k` for `k \\ge 1`. Entries that can grow are watched, so that a power that cannot fit is refused."""
    if kernel.bounded:
        return windowed_power(lambda X, Y: product(kernel, X, Y), A, k)
    watch, result = rings.GrowthWatch(rings.ground_ring(kernel.ring), rings.STEADY_IN_POWERS), A
    for position in reversed(range(k.bit_length() - 1)):
        if position > 1:
            entries = [c for row in result for a in row for c in flat_coefficients(kernel, a)]
            watch.check(entries, position + 1, "the power")
        result = product(kernel, result, result)
        if k >> position & 1:
            result = product(kernel, result, A)
    return result


def negated_charpoly(kernel: Kernel, A: Grid) -> list[Value]:
    r"""
    Return the coefficients of `\det(y + A)` from the highest down, so that the last is the determinant.

    ALGORITHM: Berkowitz's, which divides by nothing. It adds one row and one column at a time.
    """
    coefficients = [kernel.one]
    for m, row in enumerate(A):
        column, factors = [A[i][m] for i in range(m)], [kernel.one, row[m]]
        for step in range(m):
            column = [kernel.neg(_dot(kernel, A[i], column) if step else column[i]) for i in range(m)]
            factors.append(_dot(kernel, row, column))
        coefficients = [_dot(kernel, coefficients, factors[i::-1]) for i in range(m + 2)]
    return coefficients


def adjugate_and_determinant(kernel: Kernel, A: Grid) -> tuple[Grid, Value]:
    """By the theorem of Cayley and Hamilton, the adjugate is a polynomial in `A`."""
    _, *coefficients, determinant = negated_charpoly(kernel, A)
    result = identity(kernel, len(A))
    for c in coefficients:
        rows = enumerate(product(kernel, result, A))
        result = [[kernel.sub(c if i == j else kernel.zero, a) for j, a in enumerate(row)] for i, row in rows]
    return result, determinant
