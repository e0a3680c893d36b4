r"""
What Sage asks of a ring, answered for `R[x]/(x^n - r)`.
"""

from __future__ import annotations

from typing import Any

from sage.all import AA, QQ, Family, Infinity, Integer, PolynomialRing
from sage.rings.ring import CommutativeRing

from .. import base_rings as rings
from ..base_rings import NO, UNKNOWN, YES, Answer, Ring, Scalar
from ..kernels import Kernel
from .common import CommonSpace
from .ideals import StructuredIdeal, StructuredQuotient


def _binomial_is_irreducible(field: Ring, n: int, r: Scalar) -> Answer:
    """By Capelli's theorem, `x^n - r` is irreducible if `x^d - r` is for each divisor `d` of `n` that is prime or 4."""
    if n == 1:
        return YES
    if rings.is_symbolic(field):
        return NO
    if rings.is_floating(field) or rings.is_algebraic_closure(field):
        return rings.answer(n == 2 and (rings.is_real(field) or field is AA) and r < 0)
    if rings.is_exact_field(field) is not YES:
        return UNKNOWN

    def irreducible(d: Any) -> Answer:
        if d != 4 and rings.is_finite_field(field):
            return rings.answer(r ** ((field.order() - 1) // d.gcd(field.order() - 1)) != 1)
        if d != 4 and field is QQ:
            return rings.answer(not r.is_nth_power(d))
        return rings.ask(PolynomialRing(field, "x")({d: 1, 0: -r}), "is_irreducible")

    return rings.all_of(map(irreducible, Integer(n).prime_divisors() + [4] * (n % 4 == 0)))


class RingStructure(CommonSpace, CommutativeRing):
    # Sage 9.5 takes polynomials, ideals and quotients for commutative only over a CommutativeRing.

    _kernel: Kernel

    def _is_domain(self) -> Answer:
        kernel, domain = self._kernel, rings.is_domain(self.base_ring())
        if kernel.n == 1 or domain is NO:
            return domain
        if kernel.is_semicirculant or kernel.r == 1:
            return NO
        field = rings.fraction_field_or_self(kernel.ring)
        return _binomial_is_irreducible(field, kernel.n, field(kernel.r)) if rings.is_field(field) is YES else UNKNOWN

    def is_field(self, proof: bool = True) -> bool:
        r"""
        Tell whether the space is an integral domain over a field.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: [RCirculantMatrixSpace(GF(p), 2, -1).is_field() for p in (3, 5)]
            [True, False]
        """
        over_field = rings.is_field(self.base_ring())
        reply = NO if over_field is NO else rings.all_of([over_field, self._is_domain()])
        return rings.decided(reply, "{} is a field", self) if proof else reply is YES

    def fraction_field(self) -> Ring:
        r"""
        Return the space over the fraction field of the base ring, if this one is an integral domain.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: RCirculantMatrixSpace(ZZ, 2, -1).fraction_field()
            Space of 2 x 2 (-1)-circulant matrices over Rational Field
        """
        if not self.is_integral_domain():
            raise TypeError(f"{self} is not an integral domain")
        return self.change_ring(self.base_ring().fraction_field())

    def _pseudo_fraction_field(self) -> Ring:
        # Inverses lie here. Sage would first ask whether the space is a domain, which can take a factorisation.
        return self.change_ring(rings.fraction_field_or_self(self.base_ring()))

    def is_prime_field(self) -> bool:
        return self._kernel.n == 1 and rings.decided(
            rings.ask(self.base_ring(), "is_prime_field"), "{} is a prime field", self
        )

    def krull_dimension(self) -> Any:
        return self.base_ring().krull_dimension()

    def localization(self, *args: Any, **options: Any) -> Ring:
        raise NotImplementedError("localizations are not implemented; change the base ring to one of its own")

    def algebra_generators(self) -> Any:
        return Family(self.gens())

    def is_finite(self) -> bool:
        r"""
        Tell whether the base ring is finite.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: RCirculantMatrixSpace(ZZ, 3).is_finite()
            False
        """
        return rings.decided(rings.is_finite_ring(self.base_ring()), "{} is finite", self.base_ring())

    def cardinality(self) -> Any:
        r"""
        Return the number of matrices; ``order`` is a synonym.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: RCirculantMatrixSpace(GF(2), 3).cardinality(), RCirculantMatrixSpace(QQ, 3).cardinality()
            (8, +Infinity)
        """
        if not self.is_finite():
            return Infinity
        with rings.left_to_sage("counting the elements", self.base_ring()):
            return Integer(self.base_ring().cardinality()) ** self._kernel.n

    order = cardinality

    def _is_valid_homomorphism_(self, codomain: Ring, im_gens: list[Any], base_map: Any = None) -> bool:
        if base_map is None and not codomain.has_coerce_map_from(self.base_ring()):
            return False
        image = codomain((base_map or codomain)(self._kernel.r))
        return rings.agree(rings.scalar_power(codomain(im_gens[0]), self._kernel.n), image)

    def _ideal_class_(self, n: int = 0) -> type:
        return StructuredIdeal

    def quotient(self, ideal: Any, names: Any = None, **options: Any) -> Ring:
        r"""
        Return the quotient by an ideal, or by its generators; ``quo`` is a synonym.

        Over a field it is a quotient of Sage's polynomials, which converts the matrices. Ideals also have normal forms,
        and so membership and quotients, over `\ZZ` and `\ZZ/m`, in nested spaces over these or over a field, and over
        polynomials over a field.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: S.<g> = RCirculantMatrixSpace(GF(2), 7)
            sage: Q = S.quotient(1 + g + g^3); Q.cardinality(), Q(g)^3 == Q(g + 1)
            (8, True)
        """
        ideal = self.ideal(ideal)
        if ideal.is_zero():
            return self
        if ideal._over_field():
            return self._kernel.polynomials.quotient(ideal._divisor, names, **options)
        if rings.is_finite_ring(self.base_ring()) is not YES:
            # This raises now, and not at the first product, if there is no normal form.
            ideal.reduce(1)
        return StructuredQuotient(self, ideal, names or ("xbar",), **options)

    quo = quotient

    def quotient_ring(self, ideal: Any = None, names: Any = None) -> Ring:
        r"""
        Return Sage's ring `R[x]/(x^n - r)`. Each of the two parents converts the other's elements.

        With an ``ideal`` this is :meth:`quotient`, as for Sage's rings.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: C = RCirculantMatrixSpace(QQ, 3, 2)
            sage: Q = C.quotient_ring()
            sage: Q(C([1, 2, 3]))
            3*xbar^2 + 2*xbar + 1
            sage: C(Q.gen()) == C.gen()
            True
        """
        if ideal is not None:
            return self.quotient(ideal, names)
        return self._kernel.polynomials.quotient(self._kernel.modulus(), names)
