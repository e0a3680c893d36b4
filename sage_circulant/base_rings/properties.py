r"""
What is true of a base ring, as far as it can be found out.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

from sage.all import SR, ZZ, Integer, lcm
from sage.structure.coerce_dict import MonoDict

from .answers import NO, SAGE_FAILURES, UNKNOWN, YES, Answer, all_of, answer, ask
from .compat import Ring, is_lazy_ring, is_number_field_order, is_univariate_polynomial_ring
from .kinds import (
    StructuredRing,
    adjoins_indeterminates,
    ground_ring,
    has_basis,
    is_algebraic_closure,
    is_approximate,
    is_boolean,
    is_enclosure,
    is_finite_field,
    is_floating,
    is_fraction_field,
    is_general_quotient,
    is_integers_mod,
    is_multivariate,
    is_number_field,
    is_padic,
    is_product,
    is_structured_space,
    is_symbolic,
    is_univariate_quotient,
    over_ground,
)

T = TypeVar("T")

# Singular divides polynomials in several variables only over prime fields below this size.
_SINGULAR_PRIMES = 2**29


def _remembered(question: Callable[[Ring], T]) -> Callable[[Ring], T]:
    """Ask once for each ring, without keeping it alive: an answer can cost a primary decomposition."""
    known = MonoDict()

    @wraps(question)
    def remembering(ring: Ring) -> T:
        try:
            return known[ring]
        except KeyError:
            known[ring] = result = question(ring)
            return result

    return remembering


@_remembered
def characteristic(ring: Ring) -> Any:
    """Return the characteristic, or ``None`` if it is unknown. Test for characteristic zero with ``== 0``."""
    try:
        return Integer(ring.characteristic().__index__())
    except SAGE_FAILURES:
        pass
    if is_product(ring):
        parts = list(map(characteristic, ring.cartesian_factors()))
        return None if None in parts else lcm(parts)
    if is_fraction_field(ring):
        return characteristic(ring.ring())
    if adjoins_indeterminates(ring) or has_basis(ring) or is_univariate_quotient(ring) or is_structured_space(ring):
        return characteristic(ring.base_ring())
    if is_general_quotient(ring) and is_field(ring.base_ring()) is YES:
        return {YES: Integer(1), NO: characteristic(ring.base_ring()), UNKNOWN: None}[ask(ring.one(), "is_zero")]
    return None


@_remembered
def is_domain(ring: Ring) -> Answer:
    """Tell whether ``ring`` is an integral domain, without proving a large modulus prime."""
    if is_finite_field(ring):
        return YES
    if is_integers_mod(ring):
        # Below 2^64 the quick primality test is a proof.
        return NO if not ring.order().is_pseudoprime() else YES if ring.order() < 2**64 else UNKNOWN
    if is_boolean(ring):
        # Sage says that it is one, although x(x + 1) = 0.
        return NO
    if is_product(ring):
        orders = list(map(characteristic, ring.cartesian_factors()))
        return NO if sum(order not in (None, 1) for order in orders) > 1 else UNKNOWN
    if adjoins_indeterminates(ring) and (inherited := is_domain(ring.base_ring())) is not UNKNOWN:
        return inherited
    return ask(ring, "is_integral_domain")


@_remembered
def is_field(ring: Ring) -> Answer:
    domain = is_domain(ring)
    return domain if domain is NO or is_integers_mod(ring) else ask(ring, "is_field")


@_remembered
def is_finite_ring(ring: Ring) -> Answer:
    if characteristic(ring) == 0:
        return NO
    if is_boolean(ring):
        return YES
    if is_structured_space(ring):
        return is_finite_ring(ring.base_ring())
    if is_general_quotient(ring) and is_multivariate(ring.cover_ring()) and is_finite_field(ring.base_ring()):
        try:
            return answer(ring.defining_ideal().dimension() <= 0)
        except SAGE_FAILURES:
            return UNKNOWN
    return ask(ring, "is_finite")


def has_bounded_elements(ring: Ring) -> Answer:
    """Tell whether elements stay the same size however often they are multiplied."""
    ring = ground_ring(ring)
    if is_integers_mod(ring) or is_floating(ring) or is_enclosure(ring) or is_padic(ring):
        return YES
    return is_finite_ring(ring)


@_remembered
def may_hide_zeros(ring: Ring) -> bool:
    """Tell whether the test for zero of an element can be costly, or beyond Sage."""
    if is_symbolic(ring) or is_algebraic_closure(ring) or is_lazy_ring(ring):
        return True
    if is_product(ring):
        return any(map(may_hide_zeros, ring.cartesian_factors()))
    # Only over a field does a Groebner basis give each element one form.
    if is_general_quotient(ring) and not (is_multivariate(ring.cover_ring()) and is_field(ring.base_ring()) is YES):
        return True
    if isinstance(ring, StructuredRing) and not is_structured_space(ring):
        return True
    base = ring.base_ring()
    return base is not None and base is not ring and may_hide_zeros(base)


@_remembered
def has_gcd(ring: Ring) -> Answer:
    """Tell whether ``ring`` is a domain in which Sage's ``gcd`` and ``//`` work."""
    if is_domain(ring) is NO:
        return NO
    if ring is ZZ or is_exact_field(ring) is YES:
        return YES
    base = ring.base_ring()
    if is_univariate_polynomial_ring(ring):
        return has_gcd(base)
    if is_multivariate(ring):
        small = is_finite_field(base) and base.characteristic() < _SINGULAR_PRIMES
        return YES if base is ZZ or is_number_field(base) or small else UNKNOWN
    return UNKNOWN


def has_exact_division(ring: Ring) -> Answer:
    """Tell whether :func:`~sage_circulant.base_rings.scalars.exact_quotient` works."""
    if is_number_field_order(ring) or (is_field(ring) is YES and not is_approximate(ring)):
        return YES
    return has_gcd(ring)


@_remembered
def is_exact_field(ring: Ring) -> Answer:
    """Tell whether Euclid's algorithm can be trusted on polynomials over ``ring``."""
    return all_of([answer(ring.is_exact()), is_field(ring), UNKNOWN if is_lazy_ring(ring) else YES])


def fraction_field_or_self(ring: Ring) -> Ring:
    """Return the ring over which Sage's matrices invert: the field of fractions, if Sage can build one."""
    if is_structured_space(ring):
        return over_ground(ring, fraction_field_or_self(ground_ring(ring)))
    if is_domain(ring) is not YES or is_field(ring) is YES:
        return ring
    try:
        return ring.fraction_field()
    except SAGE_FAILURES:
        return ring


def fits_in_symbolic_ring(ring: Ring) -> bool:
    """Tell whether ``ring`` is known to have characteristic 0, and coerces into ``SR``."""
    if is_fraction_field(ring):
        # SR claims a coercion from every one of these, also where it cannot convert a numerator.
        return fits_in_symbolic_ring(ring.ring())
    return characteristic(ring) == 0 and bool(SR.has_coerce_map_from(ring))


def is_galois_field(ring: Ring) -> bool:
    """
    Tell whether ``ring`` is a field that ``GF`` made, or a field made as a quotient of polynomials over such a one.
    """
    if is_univariate_quotient(ring):
        return is_galois_field(ring.base_ring()) and is_field(ring) is YES
    return is_finite_field(ring)


def factors_polynomials(ring: Ring) -> bool:
    """Tell whether ``ring`` is a perfect field over which Sage factors polynomials."""
    return is_galois_field(ring) or is_number_field(ring)
