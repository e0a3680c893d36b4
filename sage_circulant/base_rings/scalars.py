r"""
Operations on one ring element that Sage does differently, or not at all, from ring to ring.
"""

from __future__ import annotations

from sage.all import AA, QQ, ZZ, Integer
from sage.arith.power import generic_power

from .answers import YES
from .compat import Ring, Scalar
from .kinds import (
    is_approximate,
    is_finite_field,
    is_fraction_field,
    is_integers_mod,
    is_multivariate,
    is_polynomial_ring,
    is_product,
    is_real,
    is_structured_space,
)
from .properties import characteristic, is_field


def is_finite_float(c: Scalar) -> bool:
    parts = [c] if is_real(c.parent()) else [c.real(), c.imag()]
    return not any(part.is_NaN() or part.is_infinity() for part in parts)


def scalar_hash(c: Scalar) -> int:
    """Return the hash of ``c``, or a constant for the rings whose elements have none."""
    try:
        return hash(c)
    except TypeError:
        return 0


def scalar_power(c: Scalar, k: int) -> Scalar:
    """Return `c^k` for `k \\ge 0` of any size."""
    ring = c.parent()
    if k == 0:
        return ring.one()
    if is_multivariate(ring) and (p := characteristic(ring)) and p < min(k, 100) and p.is_prime():
        # By the digits of k, a power with few terms never passes through one with many.
        result = ring.one()
        for place, digit in enumerate(Integer(k).digits(p)):
            c = c**p if place else c
            result *= scalar_power(c, int(digit))
        return result
    # Sage's own powers fail, or are silently wrong, beyond a machine word; CDF's goes through a logarithm.
    if is_integers_mod(ring) or (k < 2**30 and not is_approximate(ring)):
        return c ** Integer(k)
    return generic_power(c, Integer(k))


def successive_powers(c: Scalar, count: int) -> list[Scalar]:
    """Return `1, c, \\dots, c^{count-1}`."""
    powers = [c.parent().one()]
    for _ in range(count - 1):
        powers.append(powers[-1] * c)
    return powers[:count]


def _has_no_conjugation(ring: Ring) -> bool:
    if ring is ZZ or ring is QQ or ring is AA or is_real(ring) or is_integers_mod(ring):
        return True
    if is_finite_field(ring):
        return bool(ring.degree() % 2)
    base = ring.base_ring()
    return not hasattr(ring.one(), "conjugate") and (base is None or base is ring or _has_no_conjugation(base))


def conjugate(c: Scalar) -> Scalar:
    """Return the complex conjugate. Indeterminates count as real, and so does everything in a ring without one."""
    ring = c.parent()
    if is_product(ring):
        return ring([conjugate(part) for part in c])
    if _has_no_conjugation(ring):
        return c
    if is_structured_space(ring) and c.conjugate() not in ring:
        raise NotImplementedError(f"conjugation leads out of {ring}; for a nested matrix, pass deep=True")
    if hasattr(c, "conjugate"):
        return ring(c.conjugate())
    if is_polynomial_ring(ring):
        return ring(c.map_coefficients(conjugate))
    if is_fraction_field(ring):
        return ring(conjugate(c.numerator()), conjugate(c.denominator()))
    raise NotImplementedError(f"conjugation is not implemented in {ring}")


def exact_quotient(a: Scalar, b: Scalar) -> Scalar:
    """Return `a/b` where the ring holds it and ``has_exact_division``, if possible without building a fraction."""
    ring = a.parent()
    return a // b if hasattr(b, "quo_rem") and is_field(ring) is not YES else ring(a / b)
