r"""
The methods of a finite structured matrix that give its powers in closed form.
"""

from __future__ import annotations

from typing import Any

from sage.all import SR

from .. import base_rings as rings
from ..arguments import as_order
from ..formulas.power_formula import CirculantFormula, FoldedFormula, PowerFormula, SemicirculantFormula
from ..formulas.steps import PowerSteps
from ..formulas.terms.circulant import has_spectral_terms
from ..formulas.terms.expressions import one_eigenvalue
from ..formulas.terms.recurrences import generating_function
from ..formulas.terms.table import LTable
from ..kernels import Kernel, Value
from ..linalg.eigen.symbolic_values import check_symbolic_size, function_row
from ..symbolic.functions import Power
from .core import StructuredMatrix

_STEPS_SHOWN = 12


class ClosedForms(StructuredMatrix):
    def _leading(self, size: int) -> tuple[Kernel, Value]:
        """Return the leading submatrix of a semicirculant."""
        return self._kernel.resized(size, self.base_ring().zero()), self._kernel.low(self._value, size)

    def _symbolic_power(self, k: Any) -> Any:
        ring, n = self.base_ring(), self._kernel.n
        # Eigenvalues would be complex balls, which SR cannot sort and so cannot add.
        if not rings.fits_in_symbolic_ring(ring) or (rings.is_enclosure(ring) and not self._kernel.is_semicirculant):
            return self.power_formula(k)
        check_symbolic_size(n, "the symbolic power")
        space = self.parent().change_ring(SR)
        if not (self._kernel.is_semicirculant or space._kernel.is_semicirculant):
            return space(function_row(self._kernel, self._value, Power(k)))
        table = LTable(self._leading, n)
        return space([one_eigenvalue(self[0, 0], table.row(m), k) for m in range(n)])

    def power_formula(self, exponent: Any = None) -> PowerFormula:
        r"""
        Return `A^k` for every `k` at once, over any commutative ring.

        An `r`-circulant has a fixed number of terms over `\ZZ`, `\QQ`, number fields, finite fields and `\ZZ/m`. Over
        other rings, if `m` is hard to factor, or if `n` is too large for ``limits.operations``, it has the paper's
        folded sum.

        INPUT:

        - ``exponent`` -- (default: the variable `k`) a symbolic expression

        OUTPUT: a :class:`~sage_circulant.formulas.power_formula.PowerFormula`

        EXAMPLES::

            sage: from sage_circulant import circulant, semicirculant
            sage: F = semicirculant([2, 4, 2, 3], base_ring=Zmod(8)).power_formula(); F
            First row of the power k over Ring of integers modulo 8:
            a_0(k) = 2^k
            a_1(k) = 4*2^(k-1)*binomial(k,1)
            a_2(k) = 2*2^(k-1)*binomial(k,1)
            a_3(k) = 3*2^(k-1)*binomial(k,1)
            sage: F(3).first_row()
            [0, 0, 0, 4]
            sage: circulant([1, 2, 3], base_ring=GF(7)).power_formula()
            First row of the power k over Finite Field of size 7:
            c_0(k) = 5*6^k + 5 + 5*3^k
            c_1(k) = 5*6^k + 3 + 6*3^k
            c_2(k) = 5*6^k + 6 + 3*3^k
            sage: R.<a, b> = ZZ[]
            sage: circulant([0, a, 0, 0, b], r=5).power_formula()
            First row of the power k over Multivariate Polynomial Ring in a, b over Integer Ring:
            c_i(k) = sum of binomial(k,h)*a^(k-h)*b^h*5^(floor((k + 3*h)/5)) over h with k + 3*h = i (mod 5)
        """
        if self._kernel.is_semicirculant:
            return SemicirculantFormula(self, exponent)
        return (CirculantFormula if has_spectral_terms(self._kernel) else FoldedFormula)(self, exponent)

    def power_steps(self, count: int | None = None) -> PowerSteps:
        r"""
        Return the paper's derivation of the formula: each entry from the hats of those before it.

        For an `r`-circulant these are the entries of :meth:`semicirculant`, followed by the sum that folds them.

        INPUT:

        - ``count`` -- (default: `n`, but at most 12) how many entries to derive

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([2, 4, 2]).power_steps()
            a_0(k) = 2^k
            hat a_0(k) = 2^(k-1)*binomial(k,1)
            a_1(k) = 4*hat a_0(k) = 4*2^(k-1)*binomial(k,1)
            hat a_1(k) = 4*2^(k-2)*binomial(k,2)
            a_2(k) = 2*hat a_0(k) + 4*hat a_1(k) = 16*2^(k-2)*binomial(k,2) + 2*2^(k-1)*binomial(k,1)
        """
        n = self._kernel.n
        count = min(n, _STEPS_SHOWN) if count is None else as_order(count)
        if self._kernel.is_semicirculant:
            return PowerSteps(self, min(count, n))
        return PowerSteps(self, count, FoldedFormula(self))

    def generating_function(self, var: str | None = None) -> tuple[list[Any], Any]:
        r"""
        Return `\sum_k A^k t^k` as the numerators of its first row and their common denominator `\det(1 - tA)`.

        For a lower triangular matrix, the numerators are those of the first column.

        INPUT:

        - ``var`` -- (default: ``'t'``, lengthened if the base ring uses it) the name of the variable

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 1, 0]).generating_function()
            ([t^2 - 2*t + 1, -t^2 + t, t^2], -2*t^3 + 3*t^2 - 3*t + 1)
        """
        polynomials = rings.polynomials_over(self.base_ring(), var or rings.unused_name(self.base_ring(), "t"))
        numerators, denominator = generating_function(self._kernel, self._value)
        return list(map(polynomials, numerators)), polynomials(denominator)

    def semicirculant(self) -> Any:
        r"""
        Return the paper's `[C]`, the infinite semicirculant whose first row is this one continued by zeros.

        A lower triangular matrix has its first column continued.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([5, 4, 3, 2, 1], r=-1).semicirculant()
            Infinite semicirculant matrix [5, 4, 3, 2, 1, 0, 0, 0, ...]
        """
        return self.parent()._infinite()(self._kernel.coefficients(self._value))
