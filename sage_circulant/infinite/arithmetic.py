r"""
Entries and ring operations of an infinite semicirculant matrix.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from math import inf
from typing import TYPE_CHECKING, Any, NoReturn

from sage.all import Infinity, MatrixSpace, latex, parent
from sage.misc.lazy_list import lazy_list
from sage.structure.element import CommutativeAlgebraElement
from sage.structure.richcmp import op_EQ, op_NE

from .. import base_rings as rings
from ..arguments import as_integer, as_order
from ..base_rings import NO, UNKNOWN, Exponent, Ring, Scalar
from ..dense.matrices import check_dense_size
from ..kernels import Kernel, Value
from ..kernels.layouts import FIRST_ROW
from ..linalg.inverse import inverse_or_raise
from ..matrices.shared import SharedMethods
from ..parents.towers import is_entry
from . import streams
from .streams import Degrees, Product, Stream

if TYPE_CHECKING:
    from ..matrices.element import RCirculantMatrix
    from .matrix import InfiniteSemicirculantMatrix

SHOWN = 8

#: A public call that makes a matrix again; it is what gets saved.
Recipe = tuple[Any, tuple[Any, ...]]


class InfiniteMatrix(SharedMethods):
    """What the other groups of methods build on: a parent, and the stream of the first row."""

    def __init__(self, parent: Any, stream: Stream, recipe: Recipe) -> None:
        CommutativeAlgebraElement.__init__(self, parent)
        self._stream, self._recipe = stream, recipe

    def __reduce__(self) -> tuple[Any, ...]:
        return self._recipe

    def _derived(
        self, recipe: Recipe, label: Any, compute: Callable[..., Value], degrees: Degrees | None, **routes: Any
    ) -> InfiniteSemicirculantMatrix:
        """Return the result of an operation on the matrices among the recipe's arguments."""
        inputs = tuple(x._stream for x in recipe[1] if parent(x) is self.parent())
        return type(self)(self.parent(), Stream(self._stream.kernel, label, compute, inputs, degrees, **routes), recipe)

    def _product_power(self, exponent: Exponent) -> Product | None:
        product = self._stream.product()
        return product and product.power(exponent)

    def _leading(self, size: int) -> tuple[Kernel, Value]:
        return self._stream.kernel.resized(size), self._stream.prefix(size)

    def _shown(self) -> list[Scalar]:
        return [self._stream.entry(m) for m in range(SHOWN)]

    def _repr_(self) -> str:
        return f"Infinite {self._layout.adjective()}semicirculant matrix [{', '.join(map(repr, self._shown()))}, ...]"

    def _latex_(self) -> str:
        mark = "" if self._layout is FIRST_ROW else r"^{\mathsf{T}}"
        return rf"\left[{', '.join(map(latex, self._shown()))}, \ldots\right]{mark}"

    def __eq__(self, other: object) -> Any:
        # An upper and a lower matrix have no common parent, but they are equal if they are the same scalar.
        if isinstance(other, InfiniteMatrix) and other._layout is not self._layout:
            if not (is_entry(self.base_ring(), other) or is_entry(other.base_ring(), self)):
                return self == other[0, 0] and other == self[0, 0]
        return CommutativeAlgebraElement.__eq__(self, other)

    def __ne__(self, other: object) -> Any:
        return not self == other

    def _richcmp_(self, other: Any, op: int) -> Any:
        if op not in (op_EQ, op_NE):
            return NotImplemented
        return streams.equal(self._stream, other._stream) == (op == op_EQ)

    def __bool__(self) -> bool:
        return not streams.equal(self._stream, self.parent().zero()._stream)

    def __hash__(self) -> int:
        first, *rest = (rings.scalar_hash(self._stream.entry(m)) for m in range(3))
        return first if rest == [rings.scalar_hash(self.base_ring().zero())] * 2 else hash((first, *rest))

    def __iter__(self) -> NoReturn:
        raise TypeError("an infinite matrix cannot be iterated over; use first_row() or truncate()")

    def _symbolic_(self, ring: Ring) -> NoReturn:
        raise TypeError("an infinite matrix is no symbolic expression; use change_ring(SR)")

    def _sum(self, other: InfiniteMatrix, name: str) -> InfiniteSemicirculantMatrix:
        operation, degrees = getattr(operator, name), streams.sum_degrees(self._stream, other._stream)
        return self._derived(
            (operation, (self, other)),
            name,
            lambda kernel, a, b: getattr(kernel, name)(a, b),
            degrees,
            pointwise=lambda _, a, b: operation(a, b),
        )

    def _add_(self, other: InfiniteMatrix) -> InfiniteSemicirculantMatrix:
        return self._sum(other, "add")

    def _sub_(self, other: InfiniteMatrix) -> InfiniteSemicirculantMatrix:
        return self._sum(other, "sub")

    def _mul_(self, other: InfiniteMatrix) -> InfiniteSemicirculantMatrix:
        degrees = streams.product_degrees(self._stream, other._stream)
        left, right = self._stream.product(), other._stream.product()
        recipe, product = (operator.mul, (self, other)), left and right and left.times(right)
        return self._derived(recipe, "*", lambda kernel, a, b: kernel.mul(a, b), degrees, product=product)

    def _neg_(self) -> InfiniteSemicirculantMatrix:
        return self.parent().zero() - self

    def _lmul_(self, scalar: Scalar) -> InfiniteSemicirculantMatrix:
        return self * self.parent()([scalar])

    _rmul_ = _lmul_

    def __truediv__(self, other: Any) -> Any:
        # Sage would look for the base ring's fraction field, which one of our own spaces does not have.
        return CommutativeAlgebraElement.__truediv__(
            self, self.parent()(other) if parent(other) is self.base_ring() else other
        )

    def _div_(self, other: InfiniteMatrix) -> InfiniteSemicirculantMatrix:
        return self * other.inverse()

    def is_invertible(self) -> bool:
        r"""
        Tell whether there is an inverse over the base ring; ``is_unit`` is a synonym.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity)([2, 1]).is_invertible()
            False
        """
        return rings.unit_inverse(self._stream.entry(0)) is not None

    is_unit = is_invertible

    def is_nilpotent(self) -> bool:
        r"""
        Tell whether some power is zero.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: S = SemicirculantMatrixSpace(Zmod(8), Infinity)
            sage: S([2, 4]).is_nilpotent(), S.gen().is_nilpotent()
            (True, False)
        """
        # In a rational series, every entry lies in the ideal of those up to the degree of the numerator.
        degrees = self._stream.degrees
        early = rings.all_of(map(rings.is_nilpotent, self._shown()))
        if early is not NO and degrees:
            early = rings.all_of(
                map(rings.is_nilpotent, self._stream.kernel.coefficients(self._stream.prefix(degrees.numerator + 1)))
            )
        return rings.decided(early if degrees or early is NO else UNKNOWN, "the infinite matrix is nilpotent")

    def inverse_of_unit(self) -> InfiniteSemicirculantMatrix:
        r"""
        Return the inverse over the same base ring, or raise ``ZeroDivisionError``.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity)([1, -1, -1]).inverse_of_unit()
            Infinite semicirculant matrix [1, 1, 2, 3, 5, 8, 13, 21, ...]
        """
        inverse_or_raise(*self._leading(1))
        recipe, degrees = (operator.methodcaller("inverse_of_unit"), (self,)), streams.power_degrees(self._stream, -1)
        return self._derived(recipe, ("^", -1), inverse_or_raise, degrees, product=self._product_power(-1))

    def inverse(self) -> InfiniteSemicirculantMatrix:
        r"""
        Return the inverse, which is also written ``~A``. Over an integral domain it lies over the fraction field.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: (~SemicirculantMatrixSpace(ZZ, Infinity)([2, -1]))[0, 3]
            1/16
        """
        return self.change_ring(rings.fraction_field_or_self(self.base_ring())).inverse_of_unit()

    __invert__ = inverse

    def nrows(self) -> Any:
        r"""
        Return ``Infinity``; ``ncols`` is a synonym.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2]).semicirculant().nrows()
            +Infinity
        """
        return Infinity

    ncols = nrows

    def _index(self, index: Any) -> int:
        position = as_integer(index, "an index")
        if position < 0:
            raise IndexError("an infinite matrix has no last row or column to count back from")
        return position

    def _indices(self, key: Any) -> range:
        if not isinstance(key, slice):
            return range(self._index(key), self._index(key) + 1)
        if key.stop is None:
            raise IndexError("a slice of an infinite matrix needs an end")
        return range(self._index(key.start or 0), self._index(key.stop), key.step or 1)

    def _entry(self, i: int, j: int) -> Scalar:
        i, j = self._layout.orient(i, j)
        return self._stream.entry(j - i) if j >= i else self.base_ring().zero()

    def __getitem__(self, key: Any) -> Any:
        if not (isinstance(key, tuple) and len(key) == 2):
            raise IndexError("an infinite matrix takes a row index and a column index")
        rows, columns = map(self._indices, key)
        check_dense_size(len(rows), len(columns))
        entries = [self._entry(i, j) for i in rows for j in columns]
        if not any(isinstance(part, slice) for part in key):
            return entries[0]
        return MatrixSpace(self.base_ring(), len(rows), len(columns))(entries)

    def first_row(self) -> Any:
        r"""
        Return the first row, as a lazy list.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: list((circulant([1, 2]).semicirculant()^2).first_row()[:4])
            [1, 4, 4, 0]
        """
        return lazy_list(lambda m: self._entry(0, int(m)))

    def first_column(self) -> Any:
        r"""
        Return the first column, as a lazy list.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: list(SemicirculantMatrixSpace(ZZ, Infinity, lower=True)(factorial).first_column()[:4])
            [1, 1, 2, 6]
        """
        return lazy_list(lambda m: self._entry(int(m), 0))

    def transpose(self, *, structured: bool = True) -> InfiniteSemicirculantMatrix:
        r"""
        Return the transpose, also written ``A.T``: the infinite matrix that is triangular on the other side.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity)([1, 2]).T
            Infinite lower semicirculant matrix [1, 2, 0, 0, 0, 0, 0, 0, ...]
        """
        if not structured:
            raise ValueError("an infinite matrix has no dense transpose; truncate it first")
        space = self.parent()._transposed()
        return space.element_class(space, self._stream, (operator.methodcaller("transpose"), (self,)))

    T = property(transpose)

    def truncate(self, n: int) -> RCirculantMatrix:
        r"""
        Return the leading `n \times n` submatrix, a finite semicirculant.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity)(factorial).truncate(3)
            [1 1 2]
            [0 1 1]
            [0 0 1]
        """
        space = self.parent()._truncated(as_order(n))
        kernel, a = self._leading(int(space.dimension()))
        return space(kernel.entries(a))

    def _finite_row(self) -> list[Scalar]:
        bound = self._stream.support_bound()
        if bound == inf:
            raise ValueError("the matrix is not known to have finitely many non-zero entries; truncate it first")
        return self._stream.kernel.coefficients(self._stream.prefix(int(bound)))

    def change_ring(self, ring: Ring) -> InfiniteSemicirculantMatrix:
        r"""
        Return the matrix with its entries converted into ``ring``.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity)(lambda m: m).change_ring(GF(3))
            Infinite semicirculant matrix [0, 1, 2, 0, 1, 2, 0, 1, ...]
        """
        if ring is self.base_ring():
            return self
        space = self.parent().change_ring(ring)
        recipe = (operator.methodcaller("change_ring", ring), (self,))
        return space.element_class(space, self._stream.converted(space._kernel), recipe)
