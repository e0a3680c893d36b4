r"""
The core of a finite structured matrix: its entries and ring operations. Each other group of methods builds on this
alone.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from sage.all import CDF, ZZ, Fields, MatrixSpace
from sage.structure.element import CommutativeAlgebraElement, get_coercion_model
from sage.structure.richcmp import op_EQ, op_NE, richcmp

from .. import base_rings as rings
from ..arguments import common_ring
from ..base_rings import YES, Ring, Scalar
from ..dense import dense_for
from ..dense.flattening import flat_size, flattened
from ..dense.matrices import DenseMatrix, dense_matrix
from ..kernels import Kernel, Value
from ..parents.reading import list_value
from ..parents.towers import is_entry, same_structure
from .dense_methods import LikeSageMatrix
from .rectangular import Rectangular
from .shared import SharedMethods

if TYPE_CHECKING:
    from .element import RCirculantMatrix


class StructuredMatrix(Rectangular, SharedMethods):
    """A parent, its kernel, and one of the kernel's values."""

    def __init__(self, parent: Any, value: Value) -> None:
        CommutativeAlgebraElement.__init__(self, parent)
        self._kernel: Kernel = parent._kernel
        self._value = value

    def _with(self, value: Value) -> RCirculantMatrix:
        return type(self)(self.parent(), value)

    def _dense_for(self, task: str, flat: bool = False, pivots: bool = True) -> DenseMatrix:
        """Return the dense matrix, for a task that the structure does not help with over this ring."""
        return dense_for(task, self._kernel, self._value, self._layout, flat=flat, pivots=pivots)

    def _by_flattened(self, task: str, name: str, /, *args: Any, **options: Any) -> Any:
        """Call a method of the dense matrix over the ground ring."""
        with rings.left_to_sage(task, rings.ground_ring(self.base_ring())):
            return getattr(self._dense_for(task, flat=True), name)(*args, **options)

    def _in_doubles(self) -> tuple[Kernel, Value]:
        A = self if rings.is_double(self._kernel.ring) else self.change_ring(CDF)
        return A._kernel, A._value

    def __reduce__(self) -> tuple[Any, ...]:
        row = self._kernel.coefficients(self._value)
        if self._kernel.ring is ZZ or rings.is_integers_mod(self._kernel.ring):
            row = list(map(int, row))
        return self.parent(), (row,)

    def _add_(self, other: StructuredMatrix) -> RCirculantMatrix:
        return self._with(self._kernel.add(self._value, other._value))

    def _sub_(self, other: StructuredMatrix) -> RCirculantMatrix:
        return self._with(self._kernel.sub(self._value, other._value))

    def _neg_(self) -> RCirculantMatrix:
        return self._with(self._kernel.neg(self._value))

    def _mul_(self, other: StructuredMatrix) -> RCirculantMatrix:
        return self._with(self._kernel.mul(self._value, other._value))

    def _lmul_(self, scalar: Scalar) -> RCirculantMatrix:
        return self._with(self._kernel.scale(self._value, scalar))

    _rmul_ = _lmul_

    def __bool__(self) -> bool:
        return any(
            rings.is_zero(self._kernel.coefficient(self._value, i)) is not YES
            for i in self._kernel.support(self._value)
        )

    def __eq__(self, other: object) -> Any:
        if not isinstance(other, StructuredMatrix):
            return other == self if isinstance(other, LikeSageMatrix) else CommutativeAlgebraElement.__eq__(self, other)
        if other.parent() is self.parent():
            return self._kernel.equal(self._value, other._value)
        if other._kernel.n != self._kernel.n or is_entry(self.base_ring(), other) or is_entry(other.base_ring(), self):
            return CommutativeAlgebraElement.__eq__(self, other)
        # Coercion would compare matrices with different r as dense ones.
        ring = common_ring(self.base_ring(), other.base_ring())
        if ring is None:
            return False
        left, right = self.change_ring(ring), other.change_ring(ring)
        if same_structure(ring, left.parent(), right.parent()):
            return left._kernel.equal(left._value, right._value)
        return left.first_row() == right.first_row() and left.first_column() == right.first_column()

    def _richcmp_(self, other: StructuredMatrix, op: int) -> Any:
        if op in (op_EQ, op_NE):
            return self._kernel.equal(self._value, other._value) == (op == op_EQ)
        return richcmp(self._kernel.to_list(self._value), self._kernel.to_list(other._value), op)

    def __hash__(self) -> int:
        kernel = self._kernel
        first, *rest = kernel.coefficients(self._value) or [kernel.ring.zero()]
        zero = rings.scalar_hash(kernel.ring.zero())
        others = tuple((i, code) for i, code in enumerate(map(rings.scalar_hash, rest)) if code != zero)
        return hash((rings.scalar_hash(first), others)) if others else rings.scalar_hash(first)

    def _dims(self) -> tuple[int, int]:
        return self._kernel.n, self._kernel.n

    def _ground_dims(self) -> tuple[int, int]:
        return flat_size(self._kernel), flat_size(self._kernel)

    def first_row(self) -> list[Scalar]:
        r"""
        Return the first row, as a new list.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: (circulant([5, 4, 3, 2, 1], r=-1)^3).first_row()
            [-358, -63, 232, 448, 538]
        """
        return self._kernel.to_list(self._layout.first_line(self._kernel, self._value, row=True))

    def first_column(self) -> list[Scalar]:
        r"""
        Return the first column, as a new list.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2, 3], r=10).first_column()
            [1, 30, 20]
        """
        return self._kernel.to_list(self._layout.first_line(self._kernel, self._value, row=False))

    def _entry(self, i: int, j: int) -> Scalar:
        return self._layout.entry(self._kernel, self._value, i, j)

    def _submatrix(self, rows: Any, columns: Any) -> DenseMatrix:
        return MatrixSpace(self.base_ring(), len(rows), len(columns))(
            [[self._entry(i, j) for j in columns] for i in rows]
        )

    def _line(self, i: int, left: bool) -> Any:
        return self._kernel.to_vector(self._layout.line(self._kernel, self._value, i, row=left))

    def __iter__(self) -> Iterator[Any]:
        return map(self.row, range(self._kernel.n))

    def diagonal(self) -> list[Scalar]:
        r"""
        Return the entries on the diagonal.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2, 3]).diagonal()
            [1, 1, 1]
        """
        return [self._entry(0, 0)] * self._kernel.n

    def is_scalar(self, a: Any = None) -> bool:
        r"""
        Tell whether the matrix is a multiple of the identity, or the multiple ``a``.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([4, 0]).is_scalar(), circulant([4, 0]).is_scalar(3)
            (True, False)
        """
        if self._with(self._kernel.tail(self._value)):
            return False
        return a is None or bool(self._entry(0, 0) == self.base_ring()(a))

    def polynomial(self, var: str | None = None) -> Any:
        r"""
        Return the polynomial whose coefficients are the first row, or the first column of a lower triangular matrix.

        INPUT:

        - ``var`` -- (default: ``'x'``, lengthened if the base ring uses it) the name of the variable

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2, 3]).polynomial()
            3*x^2 + 2*x + 1
        """
        if var is None:
            return self._kernel.to_polynomial(self._value)
        return self._polynomial_(rings.polynomials_over(self.base_ring(), var))

    def _polynomial_(self, ring: Ring) -> Any:
        if is_entry(ring.base_ring(), self):
            return ring([self])
        return ring(self._kernel.coefficients(self._value))

    def matrix(self) -> DenseMatrix:
        r"""
        Return the matrix as a new dense Sage matrix.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2, 3]).matrix() == matrix.circulant([1, 2, 3])
            True
        """
        return dense_matrix(self._kernel, self._value, self._layout)

    def flatten(self) -> DenseMatrix:
        r"""
        Return a new dense matrix over the ground ring, subdivided into the blocks of a nested matrix.

        For a matrix that is not nested, this is :meth:`matrix`.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: M = circulant([circulant([1, 2]), circulant([3, 5])], r=-1).flatten(); M
            [ 1  2| 3  5]
            [ 2  1| 5  3]
            [-----+-----]
            [-3 -5| 1  2]
            [-5 -3| 2  1]
            sage: M.base_ring()
            Integer Ring
        """
        return flattened(self._kernel, self._value, self._layout)

    def _matrix_(self, ring: Ring | None = None) -> Any:
        if ring is None:
            return self.matrix()
        return rings.scalar_matrix_for_caller(ring, self) if is_entry(ring, self) else self.matrix().change_ring(ring)

    def change_ring(self, ring: Ring) -> RCirculantMatrix:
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
        return space._wrap(list_value(space._kernel, self._kernel.entries(self._value)))

    def _im_gens_(self, codomain: Ring, im_gens: list[Any], base_map: Any = None) -> Any:
        total = codomain.zero()
        for c in reversed(self._kernel.entries(self._value)):
            total = total * im_gens[0] + codomain(c if base_map is None else base_map(c))
        return total

    def gcd(self, other: Any = None) -> Any:
        r"""
        Return the generator of the ideal of two matrices over a field: the gcd of their polynomials and `x^n - r`.

        Without an argument this is the gcd of the entries, as for Sage's integer matrices.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: S.<x> = RCirculantMatrixSpace(GF(2), 6)
            sage: gcd(1 + x^2, x + x^4) == 1 + x
            True
        """
        if other is None:
            return self._by_dense("gcd")
        first, second = get_coercion_model().canonical_coercion(self, other)
        if not isinstance(first, StructuredMatrix):
            raise TypeError("the two matrices do not lie in one structured space")
        if first.parent() in Fields():
            return Fields.ElementMethods.gcd(first, second)
        return first.parent()(first.parent().ideal(first, second)._divisor)

    def divides(self, other: Any) -> bool:
        r"""
        Tell whether ``other`` is the product of this matrix with one of the same space.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([2, 1]).divides(3), circulant([2, 1]).divides(2)
            (True, False)
        """
        divisor, multiple = get_coercion_model().canonical_coercion(self, other)
        if not isinstance(divisor, StructuredMatrix):
            raise TypeError("the two matrices do not lie in one structured space")
        return multiple in divisor.parent().ideal(divisor)

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        return builder(self.parent())([builder(c, 2) for c in self._kernel.coefficients(self._value)])
