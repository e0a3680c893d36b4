r"""
Where a kernel's value stands in the matrix.

A value `a` is a polynomial. In the usual layout its coefficients are the first row, and row `i` is `x^i a` modulo
`x^n - r`. The transpose of that matrix has them as its first column. Both are the same commutative ring, so all
arithmetic is shared, and only the code that reads entries or multiplies vectors asks the layout.
"""

from __future__ import annotations

from enum import Enum
from typing import TypeVar

from ..base_rings import Scalar
from .base import Kernel, Value

T = TypeVar("T")


def transposed_value(kernel: Kernel, a: Value) -> Value:
    """Return `(c_0, r c_{n-1}, \\dots, r c_1)`: the first column if `a` is the first row, and the other way round."""
    corner = kernel.low(a, 1)
    if kernel.is_semicirculant:
        return corner
    below = kernel.raised(kernel.low(kernel.reverse(a), kernel.n - 1), 1)
    return kernel.add(corner, kernel.scale(below, kernel.r))


class Layout(Enum):
    """The layout is part of the identity of a space. A vector is held as the value with the same entries."""

    FIRST_ROW = "row"
    FIRST_COLUMN = "column"

    def transposed(self) -> Layout:
        return FIRST_COLUMN if self is FIRST_ROW else FIRST_ROW

    def adjective(self) -> str:
        """Return what stands before "semicirculant" in a description."""
        return "" if self is FIRST_ROW else "lower "

    def orient(self, row: T, column: T) -> tuple[T, T]:
        """Turn something about rows and its like about columns into those of the usual layout, or back."""
        return (row, column) if self is FIRST_ROW else (column, row)

    def reverses(self, left: bool) -> bool:
        """
        Tell whether a vector on the ``left`` of the matrix, or on its right, is a ring element read backwards.

        In the usual layout `vA` is the product in the ring. Reversing the rows and the columns of a Toeplitz matrix
        transposes it, so `Av` is that product with `v` and the result reversed.
        """
        return left != (self is FIRST_ROW)

    def times_vector(self, kernel: Kernel, a: Value, v: Value, left: bool) -> Value:
        """Return `vA` for a vector on the ``left``, and otherwise `Av`."""
        return kernel.reverse(kernel.mul(kernel.reverse(v), a)) if self.reverses(left) else kernel.mul(v, a)

    def line(self, kernel: Kernel, a: Value, i: int, row: bool) -> Value:
        """Return row `i`, or column `i`."""
        return kernel.reverse(kernel.shift(a, kernel.n - 1 - i)) if self.reverses(row) else kernel.shift(a, i)

    def first_line(self, kernel: Kernel, a: Value, row: bool) -> Value:
        return transposed_value(kernel, a) if self.reverses(row) else a

    def entry(self, kernel: Kernel, a: Value, i: int, j: int) -> Scalar:
        i, j = self.orient(i, j)
        if j >= i:
            return kernel.coefficient(a, j - i)
        return kernel.ring.zero() if kernel.is_semicirculant else kernel.r * kernel.coefficient(a, kernel.n + j - i)

    def diagonals(self, kernel: Kernel, a: Value) -> list[Scalar]:
        """Return the `2n - 1` entries from the lower left corner to the upper right: `(i, j)` is at `n - 1 + j - i`."""
        wrapped = kernel.zero if kernel.is_semicirculant else kernel.scale(a, kernel.r)
        band = kernel.to_list(wrapped)[1:] + kernel.to_list(a)
        return band if self is FIRST_ROW else band[::-1]


FIRST_ROW, FIRST_COLUMN = Layout.FIRST_ROW, Layout.FIRST_COLUMN
