r"""
The elements of an infinite semicirculant space.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from sage.all import QQ, SR, Integer

from .. import base_rings as rings
from ..arguments import as_natural, as_order, general_exponent, is_symbolic_exponent, read_exponent, read_root_order
from ..base_rings import YES, Expression, Rational, Scalar
from ..formulas.power_formula import PowerFormula, SemicirculantFormula
from ..formulas.steps import PowerSteps
from ..formulas.terms.expressions import one_eigenvalue
from ..formulas.terms.table import LTable, l_number
from ..kernels import Kernel, Value
from ..linalg.functions.analytic import Result
from ..linalg.functions.roots import has_units, nth_root, rational_power, series_root
from ..parents.reading import list_value
from ..power import check_algorithm, power
from . import streams
from .arithmetic import SHOWN, Recipe
from .entrywise import Entrywise
from .streams import FunctionStream, Stream

# In characteristic p, a finite row up to this length is checked whole for having a p-th root.
_CHECKED = 10**5


class InfiniteSemicirculantMatrix(Entrywise):
    r"""
    An infinite semicirculant matrix. Its entries are computed on demand and remembered. Over an exact ring, a far
    entry of a product of powers and inverses of finite rows is computed without the row before it.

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
        if (general := general_exponent(k)) is not None:
            return self._general_power(general, algorithm)
        k = read_exponent(k)
        if is_symbolic_exponent(k):
            return self._symbolic_power(k) if rings.fits_in_symbolic_ring(self.base_ring()) else self.power_formula(k)
        if k <= 0:
            return self.inverse().power(-k, algorithm) if k else self.parent().one()
        if not isinstance(k, int):
            return self._rational_power(k)
        # An algorithm that was asked for is the one that runs.
        degrees, product = streams.power_degrees(self._stream, k), None if algorithm else self._product_power(k)
        recipe = (operator.pow, (self, k))
        return self._derived(
            recipe, ("^", k), lambda kernel, a: power(kernel, a, k, algorithm), degrees, product=product
        )

    def _rational_power(self, k: Rational) -> InfiniteSemicirculantMatrix:
        p, q, recipe = int(k.numerator()), int(k.denominator()), (operator.pow, (self, k))
        if has_units(*self._leading(1), q):
            degrees, product = streams.power_degrees(self._stream, k), self._product_power(k)
            result = self._derived(
                recipe, ("^", k), lambda kernel, a: rational_power(kernel, a, k)[1], degrees, product=product
            )
        elif p > 1:
            return self.nth_root(q) ** p
        elif (zeros := self._stream.leading_zeros()) is None:
            return self
        else:
            result = self._root_without_units(zeros, q, recipe)
        # A root that is plainly impossible fails here, not at some later entry.
        result._stream.prefix(self._probed_length())
        return result

    def _probed_length(self) -> int:
        """A function may be undefined beyond the entries that are asked for; a finite row can be read on."""
        return SHOWN if self._stream.degrees else 2

    def _root_without_units(self, zeros: int, q: int, recipe: Recipe) -> InfiniteSemicirculantMatrix:
        ring = self.base_ring()
        if rings.is_domain(ring) is not YES:
            # This raises if already the diagonal has no root.
            nth_root(*self._leading(1), q, extend=False)
            raise NotImplementedError(f"this root is not implemented: it needs {self[0, 0]} and {q} to be units")
        spread = q // int(Integer(q).prime_to_m_part(rings.characteristic(ring) or 1))

        def reach(length: int) -> int:
            # With a p-th root to take, all of a finite row is looked at.
            whole = self._stream.support_bound() if spread > 1 and self._stream.support_bound() <= _CHECKED else 0
            return int(max(zeros + spread * length, whole))

        def compute(kernel: Kernel, a: Value) -> Value:
            return kernel.low(series_root(kernel.resized(reach(kernel.n)), a, q), kernel.n)

        k = QQ((1, q))
        degrees, product = streams.power_degrees(self._stream, k), self._product_power(k)
        return self._derived(recipe, ("^", k), compute, degrees, product=product, reach=reach)

    def nth_root(self, q: int, extend: bool = False) -> InfiniteSemicirculantMatrix:
        r"""
        Return a root of order ``q``, as for a finite matrix.

        Where a root exists only up to some entry, as it can over `\ZZ`, reading that entry raises ``ValueError``;
        a far entry that is computed by itself is also checked by itself. With ``extend=True`` that never happens for
        want of a fraction.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity)([0, 0, 0, 1, 1]).nth_root(3, extend=True)
            Infinite semicirculant matrix [0, 1, 1/3, -1/9, 5/81, -10/243, 22/729, -154/6561, ...]
        """
        q, matrix = read_root_order(q), self
        if extend and q > 1 and (zeros := self._stream.leading_zeros()) is not None:
            if not has_units(*self._leading(1), q):
                matrix = self.change_ring(rings.fraction_field_or_self(self.base_ring()))
            matrix = matrix.change_ring(nth_root(*matrix._leading(zeros + 1), q, extend=True)[0].ring)
        return matrix.power(QQ((1, q)))

    def _function(self, function: Callable[[Kernel, Value], Result], *call: Any) -> InfiniteSemicirculantMatrix:
        """Apply a function of finite matrices to each prefix. ``call`` is the public method and its arguments."""
        ring = self.base_ring()
        if rings.characteristic(ring) == 0 and not ring.has_coerce_map_from(QQ):
            ring = rings.fraction_field_or_self(ring)
        matrix = self.change_ring(ring)
        space = self.parent().change_ring(function(*matrix._leading(self._probed_length()))[0].ring)

        def compute(kernel: Kernel, a: Value) -> Value:
            larger, value = function(matrix._stream.kernel.resized(kernel.n), a)
            return list_value(kernel, larger.entries(value))

        stream = Stream(space._kernel, call, compute, (matrix._stream,))
        return space.element_class(space, stream, (operator.methodcaller(*call), (self,)))

    def _symbolic_power(self, k: Expression) -> InfiniteSemicirculantMatrix:
        a0, table = self._stream.entry(0), LTable(self._leading, None)
        space = self.parent().change_ring(SR)
        stream = FunctionStream(
            space._kernel, ("symbolic power", k), lambda m: one_eigenvalue(a0, table.row(m), k), (self._stream,)
        )
        return space.element_class(space, stream, (operator.pow, (self, k)))

    def power_formula(self, exponent: Any = None) -> PowerFormula:
        r"""
        Return the power for every exponent at once, as for a finite matrix.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: F = SemicirculantMatrixSpace(GF(7), Infinity)(lambda m: m + 3).power_formula()
            sage: F[0, 2]
            2*3^(k-2)*binomial(k,2) + 5*3^(k-1)*binomial(k,1)
        """
        return SemicirculantFormula(self, exponent)

    def power_steps(self, count: int = 5) -> PowerSteps:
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
