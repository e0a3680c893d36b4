r"""
The elements of an infinite semicirculant space.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import partial
from math import inf
from typing import Any

from sage.all import SR, Infinity, MatrixSpace, latex, parent
from sage.misc.lazy_list import lazy_list
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import CommutativeAlgebraElement
from sage.structure.richcmp import op_EQ, op_NE

from ..arguments import as_integer, as_natural, as_order, as_scalar, common_ring
from ..base_rings.compat import Ring, Scalar
from ..base_rings.properties import fits_in_symbolic_ring, fraction_field_or_self
from ..base_rings.scalars import scalar_hash, successive_powers
from ..base_rings.units import unit_inverse
from ..exponents import is_symbolic_exponent, read_exponent, refuse_modulus
from ..formulas.power_formula import SemicirculantFormula
from ..formulas.steps import PowerSteps
from ..kernels import Kernel, Value
from ..kernels.dense import check_dense_size
from ..linalg.functions import rational_power
from ..linalg.inverse import inverse_or_raise
from ..matrices.entries import list_value
from ..power import check_algorithm, power
from ..power_terms.symbolic import semicirculant_entry
from ..power_terms.table import LTable, l_number
from . import streams
from .streams import Degrees, Stream

_SHOWN = 8


class InfiniteSemicirculantMatrix(CommutativeAlgebraElement):
    r"""
    An infinite semicirculant matrix. Its entries are computed on demand and remembered.

    Equality is exact among the matrices that are built from finite rows by sums, products, integer powers and inverses.
    Any others are equal if they were built in the same way, and unequal if one of the first entries differs; if
    neither is so, the comparison raises ``ValueError``.

    EXAMPLES::

        sage: from sage_circulant import SemicirculantMatrixSpace
        sage: S = SemicirculantMatrixSpace(ZZ, Infinity)
        sage: A = S(lambda m: m + 1); A^2
        Infinite semicirculant matrix [1, 4, 10, 20, 35, 56, 84, 120, ...]
        sage: (A^2)[5, 2005] == binomial(2003, 3)
        True
        sage: S([1, -1])^-2 * S([1, -2, 1]) == 1
        True
    """

    __array_ufunc__ = None

    def __init__(self, parent: Any, stream: Stream, recipe: tuple[Any, tuple[Any, ...]]) -> None:
        """``recipe`` is a public call that makes this matrix again; it is what gets saved."""
        CommutativeAlgebraElement.__init__(self, parent)
        self._stream, self._recipe = stream, recipe

    def __reduce__(self) -> tuple[Any, ...]:
        return self._recipe

    def __copy__(self) -> Any:
        return self

    def _derived(
        self, recipe: tuple[Any, tuple[Any, ...]], label: Any, compute: Callable[..., Value], degrees: Degrees | None
    ) -> Any:
        """Return the result of an operation on the matrices among the recipe's arguments."""
        inputs = tuple(x._stream for x in recipe[1] if parent(x) is self.parent())
        return type(self)(self.parent(), Stream(self._stream.kernel, label, compute, inputs, degrees), recipe)

    def _leading(self, size: int) -> tuple[Kernel, Value]:
        return self._stream.kernel.resized(size), self._stream.prefix(size)

    def _shown(self) -> list[Scalar]:
        return [self._stream.entry(m) for m in range(_SHOWN)]

    def _repr_(self) -> str:
        return f"Infinite semicirculant matrix [{', '.join(map(repr, self._shown()))}, ...]"

    def _latex_(self) -> str:
        return rf"\left[{', '.join(map(latex, self._shown()))}, \ldots\right]"

    def _richcmp_(self, other: Any, op: int) -> Any:
        if op not in (op_EQ, op_NE):
            return NotImplemented
        return streams.equal(self._stream, other._stream) == (op == op_EQ)

    def __bool__(self) -> bool:
        return not streams.equal(self._stream, self.parent().zero()._stream)

    def __hash__(self) -> int:
        first, *rest = (scalar_hash(self._stream.entry(m)) for m in range(3))
        return first if rest == [scalar_hash(self.base_ring().zero())] * 2 else hash((first, *rest))

    def _add_(self, other: Any) -> Any:
        degrees = streams.sum_degrees(self._stream, other._stream)
        return self._derived((operator.add, (self, other)), "+", lambda kernel, a, b: kernel.add(a, b), degrees)

    def _sub_(self, other: Any) -> Any:
        degrees = streams.sum_degrees(self._stream, other._stream)
        return self._derived((operator.sub, (self, other)), "-", lambda kernel, a, b: kernel.sub(a, b), degrees)

    def _mul_(self, other: Any) -> Any:
        degrees = streams.product_degrees(self._stream, other._stream)
        return self._derived((operator.mul, (self, other)), "*", lambda kernel, a, b: kernel.mul(a, b), degrees)

    def _neg_(self) -> Any:
        return self.parent().zero() - self

    def _lmul_(self, scalar: Scalar) -> Any:
        return self * self.parent()([scalar])

    _rmul_ = _lmul_

    def _div_(self, other: Any) -> Any:
        return self * other.inverse()

    def __pow__(self, k: Any, modulus: None = None) -> Any:
        refuse_modulus(modulus)
        return self.power(k)

    def power(self, k: Any, algorithm: str | None = None) -> Any:
        r"""
        Return the ``k``-th power, which is also written ``A^k``. The arguments are those of a finite matrix.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: A = SemicirculantMatrixSpace(QQ, Infinity)([1, -4])
            sage: A.power(-1/2)
            Infinite semicirculant matrix [1, 2, 6, 20, 70, 252, 924, 3432, ...]
            sage: (A^var('k'))[0, 2]
            8*(k - 1)*k
        """
        check_algorithm(algorithm)
        k = read_exponent(k)
        recipe = (operator.pow, (self, k))
        if is_symbolic_exponent(k):
            return self._symbolic_power(k) if fits_in_symbolic_ring(self.base_ring()) else self.power_formula(k)
        if not isinstance(k, int):
            if k < 0:
                return self.inverse().power(-k)
            # An impossible root fails here, not at some later entry.
            rational_power(*self._leading(2), k)
            return self._derived(recipe, ("^", k), lambda kernel, a: rational_power(kernel, a, k)[1], None)
        if k <= 0:
            return self.inverse().power(-k, algorithm) if k else self.parent().one()
        degrees = self._stream.degrees and Degrees(*(k * degree for degree in self._stream.degrees))
        return self._derived(recipe, ("^", k), lambda kernel, a: power(kernel, a, k, algorithm), degrees)

    def _symbolic_power(self, k: Any) -> Any:
        a0, table = self._stream.entry(0), LTable(self._leading, None)
        result = self.parent().change_ring(SR)(lambda m: semicirculant_entry(a0, table.row(int(m)), k))
        return type(result)(result.parent(), result._stream, (operator.pow, (self, k)))

    def power_formula(self, exponent: Any = None) -> Any:
        r"""
        Return the power for every exponent at once, as for a finite matrix.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: F = SemicirculantMatrixSpace(GF(7), Infinity)(lambda m: m + 3).power_formula()
            sage: F[0, 2]
            2*3^(k-2)*binomial(k,2) + 5*3^(k-1)*binomial(k,1)
        """
        return SemicirculantFormula(self, exponent)

    def power_steps(self, count: int = 5) -> Any:
        r"""
        Return the paper's derivation of the first ``count`` entries of the formula.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity)([5, 4]).power_steps(2)
            a_0(k) = 5^k
            hat a_0(k) = 5^(k-1)*binomial(k,1)
            a_1(k) = 4*hat a_0(k) = 4*5^(k-1)*binomial(k,1)
            ...
        """
        return PowerSteps(self, as_order(count))

    def L(self, m: int, p: int) -> Scalar:
        r"""
        Return Mouçouf's `L(m, p)`, the coefficient of `x^m` in `(a_1 x + a_2 x^2 + \cdots)^p`.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity)(lambda m: 1).L(10, 4) == binomial(9, 3)
            True
        """
        m, p = as_natural(m, "m"), as_natural(p, "p")
        return l_number(*self._leading(max(1, m - p + 2) if p else 1), m, p)

    def is_invertible(self) -> bool:
        r"""
        Tell whether there is an inverse over the base ring; ``is_unit`` is a synonym.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity)([2, 1]).is_invertible()
            False
        """
        return unit_inverse(self._stream.entry(0)) is not None

    is_unit = is_invertible

    def inverse_of_unit(self) -> Any:
        r"""
        Return the inverse over the same base ring, or raise ``ZeroDivisionError``.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity)([1, -1, -1]).inverse_of_unit()
            Infinite semicirculant matrix [1, 1, 2, 3, 5, 8, 13, 21, ...]
        """
        inverse_or_raise(*self._leading(1))
        degrees = self._stream.degrees and Degrees(*reversed(self._stream.degrees))
        return self._derived((operator.methodcaller("inverse_of_unit"), (self,)), "~", inverse_or_raise, degrees)

    def inverse(self) -> Any:
        r"""
        Return the inverse, which is also written ``~A``. Over an integral domain it lies over the fraction field.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: (~SemicirculantMatrixSpace(ZZ, Infinity)([2, -1]))[0, 3]
            1/16
        """
        return self.change_ring(fraction_field_or_self(self.base_ring())).inverse_of_unit()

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

    def __getitem__(self, key: Any) -> Any:
        if not (isinstance(key, tuple) and len(key) == 2):
            raise IndexError("an infinite matrix takes a row index and a column index")
        rows, columns = map(self._indices, key)
        check_dense_size(len(rows), len(columns))
        entries = [self._stream.entry(j - i) if j >= i else self.base_ring().zero() for i in rows for j in columns]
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
        return lazy_list(lambda m: self._stream.entry(int(m)))

    def truncate(self, n: int) -> Any:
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
        return space(self._stream.kernel.coefficients(self._stream.prefix(int(space.dimension()))))

    def _finite_row(self) -> list[Scalar]:
        bound = self._stream.support_bound()
        if bound == inf:
            raise ValueError("the matrix is not known to have finitely many non-zero entries; truncate it first")
        return self._stream.kernel.coefficients(self._stream.prefix(int(bound)))

    def twist(self, n: int, r: Any) -> Any:
        r"""
        Return the image under the paper's `T_{n,r}`, which multiplies entry `m` by `r^{\lfloor m/n \rfloor}`.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity)(lambda m: 1).twist(3, -2)
            Infinite semicirculant matrix [1, 1, 1, -2, -2, -2, 4, 4, ...]
        """
        n = as_order(n)
        ring = common_ring(self.base_ring(), parent(py_scalar_to_element(r)))
        if ring is not None and ring is not self.base_ring():
            return self.change_ring(ring).twist(n, r)
        r = as_scalar(self.base_ring(), r, "r")
        degrees = self._stream.degrees if self._stream.support_bound() < inf else None
        recipe = (operator.methodcaller("twist", n, r), (self,))
        return self._derived(recipe, ("twist", n, r), partial(_twisted, n, r), degrees)

    def change_ring(self, ring: Ring) -> Any:
        r"""
        Return the matrix with its entries converted into ``ring``.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity)(lambda m: m).change_ring(GF(3))
            Infinite semicirculant matrix [0, 1, 2, 0, 1, 2, 0, 1, ...]
        """
        if ring is self.base_ring():
            return self
        space, source = self.parent().change_ring(ring), self._stream
        # A conversion that is no homomorphism keeps zeros, but not recurrences.
        keeps_form = ring.has_coerce_map_from(self.base_ring()) or source.support_bound() < inf

        def converted(kernel: Kernel, a: Value) -> Value:
            return list_value(kernel, source.kernel.coefficients(a))

        stream = Stream(space._kernel, "convert", converted, (source,), source.degrees if keeps_form else None)
        return space.element_class(space, stream, (space, (self,)))


def _twisted(n: int, r: Scalar, kernel: Kernel, a: Value) -> Value:
    entries = kernel.coefficients(a)
    powers = successive_powers(r, len(entries) // n + 1)
    return kernel.from_list([c * powers[m // n] for m, c in enumerate(entries)])
