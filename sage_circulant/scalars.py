r"""
Operations on one ring element that Sage does differently, or not at all, from ring to ring.
"""

from __future__ import annotations

import operator
from collections.abc import Callable

from sage.all import Infinity, Integer, parent
from sage.arith.power import generic_power
from sage.rings import abc
from sage.rings.power_series_ring import PowerSeriesRing_generic
from sage.rings.quotient_ring import QuotientRing_nc

from .compat import Ring, Scalar, is_univariate_polynomial_ring
from .rings import (
    characteristic,
    is_algebraic_closure,
    is_approximate,
    is_domain,
    is_enclosure,
    is_field,
    is_finite_field,
    is_floating,
    is_integers_mod,
    is_multivariate,
    is_padic,
    is_product,
    is_real,
    is_symbolic,
    is_univariate_quotient,
)


def is_finite_float(c: Scalar) -> bool:
    parts = [c] if is_real(c.parent()) else [c.real(), c.imag()]
    return not any(part.is_NaN() or part.is_infinity() for part in parts)


def identical(a: Scalar, b: Scalar) -> bool:
    """Tell whether two elements of one ring can stand for each other: equal, and known to the same precision."""
    if a is b:
        return True
    ring = parent(a)
    if is_symbolic(ring):
        # To Sage, 1 and 1.0 are trivially equal.
        return bool(a.is_trivially_equal(b)) and repr(a) == repr(b)
    if is_product(ring):
        return all(map(identical, a, b))
    if isinstance(ring, (abc.RealBallField, abc.ComplexBallField)):
        return bool(a.identical(b))
    if is_enclosure(ring):
        return bool(a.endpoints() == b.endpoints())
    if is_floating(ring) or not is_approximate(ring):
        return bool(a == b)
    if is_padic(ring) and a.precision_absolute() != b.precision_absolute():
        return False
    return bool(a == b) and repr(a) == repr(b)


def agree(a: Scalar, b: Scalar) -> bool:
    """Tell whether two elements of one ring are equal as far as they are known; inexact balls never compare equal."""
    if is_enclosure(a.parent()):
        return bool(a.overlaps(b))
    return identical(a, b) or bool(a == b)


def scalar_hash(c: Scalar) -> int:
    """Return the hash of ``c``, or a constant for the rings whose elements have none."""
    try:
        return hash(c)
    except TypeError:
        return 0


def zero_test(ring: Ring) -> Callable[[Scalar], bool]:
    """
    Return a cheap test that is true only for a zero that may be left out of a sum.

    ``O(5^3)`` is not such a zero. The test may miss a zero that would take work to recognise.
    """
    if is_symbolic(ring):
        return lambda c: c.is_trivial_zero()
    if is_algebraic_closure(ring):
        return lambda c: c._value.is_zero()
    if is_padic(ring) and ring.is_capped_relative():
        return lambda c: not c and c.valuation() == Infinity
    if isinstance(ring, PowerSeriesRing_generic) and ring.base_ring().is_exact():
        return lambda c: c.prec() is Infinity and not c
    if is_approximate(ring):
        zero = ring.zero()
        return lambda c: not c and identical(c, zero)
    return lambda c: not c


def scalar_power(c: Scalar, k: int) -> Scalar:
    """Return `c^k` for `k \\ge 0` of any size."""
    ring = c.parent()
    if k == 0:
        return ring.one()
    if is_multivariate(ring) and 1 < (p := characteristic(ring)) < min(k, 100) and p.is_prime():
        # By the digits of k, a power with few terms never passes through one with many.
        return scalar_power(c**p, k // int(p)) * scalar_power(c, k % int(p))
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


def unit_inverse(c: Scalar) -> Scalar | None:
    """Return the inverse of ``c`` in its own ring, or ``None`` if it has none."""
    ring = c.parent()
    if is_product(ring):
        parts = [unit_inverse(part) for part in c]
        return None if any(part is None for part in parts) else ring(parts)
    if is_enclosure(ring):
        return None if c.contains_zero() else ~c
    if is_symbolic(ring) or is_floating(ring):
        return None if c.is_zero() else ~c
    if c == 1 and not is_approximate(ring):
        return c
    if is_univariate_quotient(ring) and not is_field(ring.base_ring()):
        # Sage cannot invert here. The element is a root of its characteristic polynomial, whose constant is its norm.
        constant, *upper = c.matrix().charpoly().list()
        factor = unit_inverse(-constant)
        return None if factor is None else factor * sum(map(operator.mul, upper, successive_powers(c, len(upper))))
    if not c.is_unit():
        return None
    if is_univariate_polynomial_ring(ring) or is_multivariate(ring):
        # Beyond its constant term a unit is nilpotent, so Newton's iteration ends.
        inverse = ring(unit_inverse(c.constant_coefficient()))
        while not is_approximate(ring) and (error := 1 - c * inverse):
            inverse += inverse * error
        return inverse
    return ring(c.inverse_of_unit() if hasattr(c, "inverse_of_unit") else ~c)


def is_nilpotent(c: Scalar) -> bool:
    ring = c.parent()
    if is_product(ring):
        return all(map(is_nilpotent, c))
    if c.is_zero() or is_domain(ring):
        return bool(c.is_zero())
    if is_univariate_quotient(ring):
        # The quotient is a free module, on which c acts as a matrix.
        return all(map(is_nilpotent, c.matrix().charpoly().list()[:-1]))
    if is_multivariate(ring):
        return all(map(is_nilpotent, c.coefficients()))
    if isinstance(ring, QuotientRing_nc) and is_multivariate(ring.cover_ring()):
        return c.lift() in ring.defining_ideal().radical()
    return bool(c.is_nilpotent())


def conjugate(c: Scalar) -> Scalar:
    """Return the complex conjugate; in a ring without one, an element is its own."""
    ring = c.parent()
    if is_finite_field(ring) and ring.degree() % 2:
        return c
    return ring(c.conjugate()) if hasattr(c, "conjugate") else c


def exact_quotient(a: Scalar, b: Scalar) -> Scalar:
    """Return `a/b` in an integral domain that holds it, if possible without building a fraction."""
    ring = a.parent()
    return a // b if hasattr(b, "quo_rem") and not is_field(ring) else ring(a / b)
