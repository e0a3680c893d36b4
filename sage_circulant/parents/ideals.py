r"""
Ideals of a space of structured matrices. Sage's generic ones reduce nothing, which makes every quotient wrong.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from sage.all import ZZ, gcd, matrix, prod, vector
from sage.rings.ideal import Ideal_generic
from sage.structure.richcmp import op_EQ, op_GE, op_GT, op_LE, op_LT, op_NE

from .. import base_rings as rings
from ..base_rings import YES
from ..dense.matrices import check_dense_cost

if TYPE_CHECKING:
    from ..matrices.element import RCirculantMatrix


class StructuredIdeal(Ideal_generic):
    r"""
    An ideal of `R[x]/(x^n - r)`. It has normal forms if `R` is an exact field, `\ZZ`, `\ZZ/m`, or a ring of polynomials
    over a field.

    EXAMPLES::

        sage: from sage_circulant import RCirculantMatrixSpace
        sage: S.<g> = RCirculantMatrixSpace(ZZ, 3)
        sage: J = S.ideal(g - 2)
        sage: 7 in J, 3 in J, J == S.ideal(7, g + 5)
        (True, False, True)
    """

    def _over_field(self) -> bool:
        return rings.is_exact_field(self.base_ring()) is YES

    @cached_property
    def _divisor(self) -> Any:
        """The monic divisor of `x^n - r` that generates the ideal, over a field."""
        if not self._over_field():
            raise NotImplementedError(f"this needs matrices over an exact field, not over {self.base_ring()}")
        return gcd([self.ring()._kernel.modulus(), *(g.polynomial() for g in self.gens())]).monic()

    @cached_property
    def _normal_form(self) -> Callable[[RCirculantMatrix], Any]:
        """Gives something that the space reads as the one representative of a class."""
        ring = self.base_ring()
        if self._over_field():
            return lambda A: A.polynomial() % self._divisor
        if self.is_zero():
            return lambda A: A
        if any(rings.is_unit(g) is YES for g in self.gens()):
            return lambda A: 0
        if ring is ZZ or rings.is_integers_mod(ring):
            return self._lattice_normal_form()
        if rings.is_polynomial_ring(ring) and rings.is_exact_field(ring.base_ring()) is YES:
            return self._groebner_normal_form()
        raise NotImplementedError(f"ideals of matrices over {ring} have no normal form")

    def _lattice_normal_form(self) -> Callable[[RCirculantMatrix], Any]:
        kernel = self.ring()._kernel
        check_dense_cost(kernel, len(self.gens()), "the ideal")
        rows = matrix.identity(ZZ, kernel.n) * self.base_ring().characteristic()
        for g in self.gens():
            rows = rows.stack(g.matrix().change_ring(ZZ))
        echelon = rows.echelon_form(include_zero_rows=False)

        def normal_form(A: RCirculantMatrix) -> Any:
            v = vector(ZZ, A.first_row())
            for row, j in zip(echelon.rows(), echelon.pivots(), strict=True):
                v -= v[j] // row[j] * row
            return v

        return normal_form

    def _groebner_normal_form(self) -> Callable[[RCirculantMatrix], Any]:
        kernel = self.ring()._kernel
        flatten = kernel.polynomials.flattening_morphism()
        ideal = flatten.codomain().ideal([flatten(kernel.modulus()), *(flatten(g.polynomial()) for g in self.gens())])
        return lambda A: flatten.section()(ideal.reduce(flatten(A.polynomial())))

    def __reduce__(self) -> tuple[Any, ...]:
        return self.ring().ideal, (self.gens(),)

    def reduce(self, f: Any) -> RCirculantMatrix:
        return self.ring()(self._normal_form(self.ring()(f)))

    def __contains__(self, x: Any) -> bool:
        return x in self.ring() and not self.reduce(x)

    _contains_ = __contains__

    def __hash__(self) -> int:
        return hash(self.ring())

    def _richcmp_(self, other: Any, op: int) -> bool:
        within = all(g in other for g in self.gens())
        around = all(g in self for g in other.gens())
        same = within and around
        answers = {op_EQ: same, op_NE: not same, op_LE: within, op_GE: around}
        return {**answers, op_LT: within and not same, op_GT: around and not same}[op]

    def gen(self, i: int = 0) -> RCirculantMatrix:
        return self.gens()[i]

    def gens_reduced(self) -> tuple[RCirculantMatrix, ...]:
        return (self.ring()(self._divisor),) if self._over_field() else self.gens()

    def is_principal(self) -> bool:
        return self._over_field() or super().is_principal()

    def is_one(self) -> bool:
        return self.ring().one() in self

    def is_trivial(self) -> bool:
        return self.is_zero() or self.is_one()

    def is_prime(self) -> bool:
        return self._divisor.degree() > 0 and self._divisor.is_irreducible()

    is_maximal = is_prime

    def divides(self, other: Any) -> bool:
        return all(g in self for g in self.ring().ideal(other).gens())

    def radical(self) -> StructuredIdeal:
        return self.ring().ideal(prod(factor for factor, _ in self._divisor.factor()))
