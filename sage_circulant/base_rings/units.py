r"""
Units and nilpotent elements. Sage's "not a unit" is believed only for the rings in which it is a proof.
"""

from __future__ import annotations

import operator

from sage.all import FiniteDimensionalAlgebrasWithBasis, Infinity

from .answers import NO, SAGE_FAILURES, UNKNOWN, YES, Answer, all_of, answer, ask, decided
from .compat import Ring, Scalar
from .kinds import (
    StructuredRing,
    has_basis,
    is_approximate,
    is_boolean,
    is_enclosure,
    is_floating,
    is_general_quotient,
    is_integers_mod,
    is_laurent_polynomial_ring,
    is_multivariate,
    is_polynomial_ring,
    is_power_series_ring,
    is_product,
    is_univariate_quotient,
)
from .properties import is_domain, is_field
from .scalars import successive_powers
from .zeros import decide_zero, identical, is_zero


def unit_inverse(c: Scalar) -> Scalar | None:
    """Return the inverse in the element's own ring, or ``None`` if there is none, or raise ``NotImplementedError``."""
    ring = c.parent()
    if is_integers_mod(ring):
        return ~c if c.is_unit() else None
    if is_enclosure(ring):
        return None if c.contains_zero() else ~c
    if isinstance(ring, StructuredRing):
        return c.inverse_of_unit() if c.is_unit() else None
    if is_floating(ring) or (not is_general_quotient(ring) and is_field(ring) is YES):
        return None if decide_zero(c) else ~c
    if is_product(ring):
        parts = [unit_inverse(part) for part in c]
        return None if any(part is None for part in parts) else ring(parts)
    if is_polynomial_ring(ring):
        first = unit_inverse(c.constant_coefficient())
        return None if first is None else _refined(c, ring(first))
    if is_laurent_polynomial_ring(ring):
        return _laurent_inverse(c)
    if not _is_quotient_over_field(ring) and (polynomial := _characteristic_polynomial(c)) is not None:
        # The element is a root of this polynomial, whose constant is its norm.
        constant, *upper = polynomial
        factor = unit_inverse(-constant)
        terms = map(operator.mul, map(ring, upper), successive_powers(c, len(upper)))
        return None if factor is None else ring(factor) * sum(terms, ring.zero())
    return _inverse_from_sage(c)


def is_unit(c: Scalar) -> Answer:
    try:
        return answer(unit_inverse(c) is not None)
    except NotImplementedError:
        return UNKNOWN


def _refined(c: Scalar, inverse: Scalar) -> Scalar | None:
    """Finish a polynomial's inverse from a guess that is right modulo every prime of the base ring, if any is."""
    ring = c.parent()
    # Rounding would leave an error even where the guess is right.
    error = ring.zero() if is_approximate(ring) and len(c.coefficients()) == 1 else ring.one() - c * inverse
    if not decided(is_nilpotent(error), "{} is a unit in {}", c, ring):
        return None
    while not decide_zero(error):
        inverse, error = inverse + inverse * error, error * error
    return inverse


def _laurent_inverse(c: Scalar) -> Scalar | None:
    """Modulo a prime, a unit is a monomial `a u^i`, with the inverse `a u^{-i} / a^2`; and `a` is its value at 1."""
    ring = c.parent()
    factor = unit_inverse(sum(c.coefficients(), ring.base_ring().zero()))
    if factor is None:
        return None
    mirrored = {-e if ring.ngens() == 1 else tuple(-i for i in e): a * factor * factor for e, a in c.dict().items()}
    return _refined(c, ring(mirrored))


def _characteristic_polynomial(c: Scalar) -> list[Scalar] | None:
    """Return that of the product by ``c``, if its ring is a free module of finite rank that Sage can work in."""
    ring = c.parent()
    try:
        if is_univariate_quotient(ring):
            return list(c.matrix().charpoly())
        if has_basis(ring) and ring in FiniteDimensionalAlgebrasWithBasis(ring.base_ring()):
            return list(c.to_matrix().charpoly())
    except SAGE_FAILURES:
        pass
    return None


def _is_quotient_over_field(ring: Ring) -> bool:
    """In these, Sage decides by Euclid's algorithm or a Groebner basis."""
    of_polynomials = is_univariate_quotient(ring) or (is_general_quotient(ring) and is_multivariate(ring.cover_ring()))
    return of_polynomials and is_field(ring.base_ring()) is YES


def _inverse_from_sage(c: Scalar) -> Scalar | None:
    ring = c.parent()
    if identical(c, ring.one()):
        return c
    # This comes first because Sage would search a lazy series for its leading term for ever.
    if decide_zero(c):
        return None
    reply = ask(c, "is_unit")
    believed = is_power_series_ring(ring) or is_boolean(ring) or _is_quotient_over_field(ring)
    if reply is NO and (believed or (not is_general_quotient(ring) and is_domain(ring) is YES)):
        return None
    for invert in (operator.methodcaller("inverse_of_unit"), operator.invert):
        try:
            inverse = ring(invert(c))
            if reply is YES or is_zero(c * inverse - ring.one()) is YES:
                return inverse
        except SAGE_FAILURES:
            pass
    if is_nilpotent(c) is YES:
        return None
    raise NotImplementedError(f"Sage cannot tell whether {c} is a unit in {ring}, or cannot invert it")


def is_nilpotent(c: Scalar) -> Answer:
    ring = c.parent()
    if is_product(ring):
        return all_of(map(is_nilpotent, c))
    if is_polynomial_ring(ring) or is_laurent_polynomial_ring(ring):
        return all_of(map(is_nilpotent, c.coefficients()))
    if (zero := is_zero(c)) is YES or is_boolean(ring):
        return zero
    if is_general_quotient(ring) and _is_quotient_over_field(ring):
        try:
            return answer(c.lift() in ring.defining_ideal().radical())
        except SAGE_FAILURES:
            return UNKNOWN
    if not isinstance(ring, StructuredRing) and is_domain(ring) is YES:
        return zero
    if (polynomial := _characteristic_polynomial(c)) is not None:
        return all_of(map(is_nilpotent, polynomial[:-1]))
    if is_power_series_ring(ring):
        # Unknown terms may spoil it.
        known = all_of(map(is_nilpotent, c.polynomial().coefficients()))
        return known if known is NO or c.prec() is Infinity else UNKNOWN
    return ask(c, "is_nilpotent")
