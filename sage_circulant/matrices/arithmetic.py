r"""
Entries and ring operations of a finite structured matrix.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.all import ZZ, FreeModule, Integer, MatrixSpace, PolynomialRing
from sage.structure.element import CommutativeAlgebraElement
from sage.structure.richcmp import op_EQ, op_NE, richcmp

from ..arguments import as_integer, common_ring
from ..base_rings.answers import YES
from ..base_rings.compat import Ring, Scalar
from ..base_rings.kinds import is_integers_mod
from ..base_rings.scalars import scalar_hash
from ..base_rings.zeros import is_zero
from ..kernels import Kernel, Value
from ..kernels.dense import check_dense_size, dense_matrix
from ..linalg.products import first_column
from . import display
from .coercion import same_twist
from .entries import list_value


class StructuredMatrix(CommutativeAlgebraElement):
    """What every other group of methods builds on: a parent, its kernel, and one of the kernel's values."""

    # Makes NumPy's scalars leave products with a matrix to Sage.
    __array_ufunc__ = None

    def __init__(self, parent: Any, value: Value) -> None:
        CommutativeAlgebraElement.__init__(self, parent)
        self._kernel: Kernel = parent._kernel
        self._value = value

    def _with(self, value: Value) -> Any:
        return type(self)(self.parent(), value)

    def __reduce__(self) -> tuple[Any, ...]:
        row = self._kernel.coefficients(self._value)
        if self._kernel.ring is ZZ or is_integers_mod(self._kernel.ring):
            row = list(map(int, row))
        return self.parent(), (row,)

    def __copy__(self) -> Any:
        return self

    def _repr_(self) -> str:
        return display.text(self._kernel, self._value)

    def _latex_(self) -> str:
        return display.typeset(self._kernel, self._value)

    def _add_(self, other: Any) -> Any:
        return self._with(self._kernel.add(self._value, other._value))

    def _sub_(self, other: Any) -> Any:
        return self._with(self._kernel.sub(self._value, other._value))

    def _neg_(self) -> Any:
        return self._with(self._kernel.neg(self._value))

    def _mul_(self, other: Any) -> Any:
        return self._with(self._kernel.mul(self._value, other._value))

    def _lmul_(self, scalar: Scalar) -> Any:
        return self._with(self._kernel.scale(self._value, scalar))

    _rmul_ = _lmul_

    def __bool__(self) -> bool:
        return any(
            is_zero(self._kernel.coefficient(self._value, i)) is not YES for i in self._kernel.support(self._value)
        )

    def __eq__(self, other: object) -> Any:
        if not isinstance(other, StructuredMatrix) or other._kernel.n != self._kernel.n:
            return CommutativeAlgebraElement.__eq__(self, other)
        if other.parent() is self.parent():
            return self._kernel.equal(self._value, other._value)
        # Coercion would compare matrices with different r as dense ones.
        ring = common_ring(self.base_ring(), other.base_ring())
        if ring is None:
            return False
        left, right = self.change_ring(ring), other.change_ring(ring)
        if same_twist(ring, left._kernel.r, right._kernel.r):
            return left._kernel.equal(left._value, right._value)
        return left.first_row() == right.first_row() and left.first_column() == right.first_column()

    def __ne__(self, other: object) -> Any:
        return not self == other

    def _richcmp_(self, other: Any, op: int) -> Any:
        if op in (op_EQ, op_NE):
            return self._kernel.equal(self._value, other._value) == (op == op_EQ)
        return richcmp(self.first_row(), other.first_row(), op)

    def __hash__(self) -> int:
        kernel = self._kernel
        first, *rest = kernel.coefficients(self._value) or [kernel.ring.zero()]
        zero = scalar_hash(kernel.ring.zero())
        others = tuple((i, code) for i, code in enumerate(map(scalar_hash, rest)) if code != zero)
        return hash((scalar_hash(first), others)) if others else scalar_hash(first)

    def nrows(self) -> int:
        r"""
        Return the size `n`.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: A = circulant([1, 2, 3])
            sage: A.nrows(), A.ncols(), A.dimensions()
            (3, 3, (3, 3))
        """
        return Integer(self._kernel.n)

    ncols = nrows

    def dimensions(self) -> tuple[int, int]:
        r"""
        Return the numbers of rows and of columns.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([1, 2]).dimensions()
            (2, 2)
        """
        return self.nrows(), self.nrows()

    def is_square(self) -> bool:
        r"""
        Return ``True``: as for Sage's matrices, this asks about the shape.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2]).is_square()
            True
        """
        return True

    def first_row(self) -> list[Scalar]:
        r"""
        Return the first row, as a new list.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: (circulant([5, 4, 3, 2, 1], r=-1)^3).first_row()
            [-358, -63, 232, 448, 538]
        """
        return self._kernel.to_list(self._value)

    def first_column(self) -> list[Scalar]:
        r"""
        Return the first column, as a new list.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2, 3], r=10).first_column()
            [1, 30, 20]
        """
        return self._kernel.to_list(first_column(self._kernel, self._value))

    def _index(self, index: Any) -> int:
        n, position = self._kernel.n, as_integer(index, "an index")
        if not -n <= position < n:
            raise IndexError("matrix index out of range")
        return position % n

    def _indices(self, key: Any) -> Any:
        if isinstance(key, slice):
            return range(*key.indices(self._kernel.n))
        return [self._index(i) for i in key] if isinstance(key, (list, tuple, range)) else [self._index(key)]

    def _entry(self, i: int, j: int) -> Scalar:
        kernel = self._kernel
        if j >= i:
            return kernel.coefficient(self._value, j - i)
        return kernel.ring.zero() if kernel.truncates else kernel.r * kernel.coefficient(self._value, kernel.n + j - i)

    def __getitem__(self, key: Any) -> Any:
        r"""
        Return an entry, a row or a dense submatrix, as Sage's matrices do.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: A = circulant([1, 2, 3], r=10)
            sage: A[-1, 0], A[1]
            (20, (30, 1, 2))
            sage: A[1:, :2]
            [30  1]
            [20 30]
        """
        several = (slice, list, tuple, range)
        if not isinstance(key, tuple):
            return self[key, :] if isinstance(key, several) else self.row(key)
        if len(key) != 2:
            raise IndexError("a matrix takes a row index and a column index")
        rows, columns = map(self._indices, key)
        if not any(isinstance(part, several) for part in key):
            return self._entry(rows[0], columns[0])
        check_dense_size(len(rows), len(columns))
        space = MatrixSpace(self.base_ring(), len(rows), len(columns))
        return space([self._entry(i, j) for i in rows for j in columns])

    def __iter__(self) -> Iterator[Any]:
        return map(self.row, range(self._kernel.n))

    def _vector(self, value: Value) -> Any:
        return FreeModule(self.base_ring(), self._kernel.n)(self._kernel.to_list(value))

    def row(self, i: int) -> Any:
        r"""
        Return row ``i`` as a vector.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([1, 2, 3]).row(1)
            (0, 1, 2)
        """
        return self._vector(self._kernel.shift(self._value, self._index(i)))

    def column(self, j: int) -> Any:
        r"""
        Return column ``j`` as a vector.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([1, 2, 3]).column(-1)
            (3, 2, 1)
        """
        kernel = self._kernel
        return self._vector(kernel.reverse(kernel.shift(self._value, kernel.n - 1 - self._index(j))))

    def polynomial(self, var: str | None = None) -> Any:
        r"""
        Return the polynomial whose coefficients are the first row.

        INPUT:

        - ``var`` -- (default: ``'x'``, lengthened if the base ring uses it) the name of the variable

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2, 3]).polynomial()
            3*x^2 + 2*x + 1
        """
        if var is None:
            return self._kernel.to_polynomial(self._value)
        return self._polynomial_(PolynomialRing(self.base_ring(), var))

    def _polynomial_(self, ring: Ring) -> Any:
        if ring.base_ring().has_coerce_map_from(self.parent()):
            return ring([self])
        return ring(self._kernel.coefficients(self._value))

    def matrix(self) -> Any:
        r"""
        Return the matrix as a new dense Sage matrix.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2, 3]).matrix() == matrix.circulant([1, 2, 3])
            True
        """
        return dense_matrix(self._kernel, self._value)

    def _matrix_(self, ring: Ring | None = None) -> Any:
        return self.matrix() if ring is None else self.matrix().change_ring(ring)

    def change_ring(self, ring: Ring) -> Any:
        r"""
        Return the matrix with its entries and `r` converted into ``ring``.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([4, 5], r=-1).change_ring(GF(3))
            [1 2]
            [1 1]
        """
        if ring is self._kernel.ring:
            return self
        space = self.parent().change_ring(ring)
        return space.element_class(space, list_value(space._kernel, self._kernel.entries(self._value)))
