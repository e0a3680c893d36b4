r"""
Questions about a base ring and its elements that Sage answers differently, or not at all, from ring to ring.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from sage.all import SR, Infinity, Integer, parent
from sage.arith.power import generic_power
from sage.rings import abc
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.power_series_ring import PowerSeriesRing_generic
from sage.rings.quotient_ring import QuotientRing_nc
from sage.sets.cartesian_product import CartesianProduct

from .compat import Ring, Scalar, is_univariate_polynomial_ring, ring_answers

_FLOATS = (abc.RealField, abc.ComplexField, abc.RealDoubleField, abc.ComplexDoubleField)
_ENCLOSURES = (abc.RealBallField, abc.ComplexBallField, abc.RealIntervalField, abc.ComplexIntervalField)


def is_symbolic(ring: Ring) -> bool:
    return isinstance(ring, abc.SymbolicRing)


def is_floating(ring: Ring) -> bool:
    return isinstance(ring, _FLOATS)


def is_finite_float(c: Scalar) -> bool:
    parts = [c] if is_real(c.parent()) else [c.real(), c.imag()]
    return not any(part.is_NaN() or part.is_infinity() for part in parts)


def is_real(ring: Ring) -> bool:
    """Tell whether ``ring`` is a field of real floats, balls or intervals."""
    return isinstance(ring, (abc.RealField, abc.RealDoubleField, abc.RealBallField, abc.RealIntervalField))


def is_double(ring: Ring) -> bool:
    return isinstance(ring, (abc.RealDoubleField, abc.ComplexDoubleField))


def is_enclosure(ring: Ring) -> bool:
    """Tell whether the elements are balls or intervals."""
    return isinstance(ring, _ENCLOSURES)


def is_padic(ring: Ring) -> bool:
    return isinstance(ring, (abc.pAdicRing, abc.pAdicField))


def is_algebraic_closure(ring: Ring) -> bool:
    """Tell whether ``ring`` is ``QQbar`` or ``AA``, where a test for zero can cost more than everything else."""
    return isinstance(ring, abc.AlgebraicField_common)


def is_integers_mod(ring: Ring) -> bool:
    """Tell whether ``ring`` is ``Zmod(m)`` or a prime field."""
    return isinstance(ring, abc.IntegerModRing)


def is_finite_field(ring: Ring) -> bool:
    """Tell whether ``ring`` was made by ``GF``, which needs no primality test."""
    return isinstance(ring, FiniteField)


def is_product(ring: Ring) -> bool:
    return isinstance(ring, CartesianProduct)


def is_multivariate(ring: Ring) -> bool:
    # Boolean polynomials share the base class, but few of its methods.
    return isinstance(ring, MPolynomialRing_base) and "Boolean" not in type(ring).__name__


def is_univariate_quotient(ring: Ring) -> bool:
    return isinstance(ring, PolynomialQuotientRing_generic)


def is_domain(ring: Ring) -> bool:
    """Tell whether ``ring`` is known to be an integral domain, without proving a large modulus prime."""
    if is_integers_mod(ring):
        return is_finite_field(ring) or bool(ring.order().is_pseudoprime() and ring.order() < 2**64)
    return ring_answers(ring, "is_integral_domain")


def is_field(ring: Ring) -> bool:
    return is_domain(ring) if is_integers_mod(ring) else ring_answers(ring, "is_field")


def fraction_field_or_self(ring: Ring) -> Ring:
    """Return the ring over which Sage's matrices invert."""
    return ring.fraction_field() if is_domain(ring) and not is_field(ring) else ring


def is_number_field(ring: Ring) -> bool:
    """Tell whether ``ring`` is `\\QQ` or a finite extension of it."""
    return isinstance(ring, NumberField)


def is_exact_field(ring: Ring) -> bool:
    """Tell whether Euclid's algorithm can be trusted on polynomials over ``ring``."""
    return is_field(ring) and bool(ring.is_exact())


def is_approximate(ring: Ring) -> bool:
    """Tell whether arithmetic rounds or tracks precision. Sage calls ``SR`` inexact too, but it does neither."""
    if is_product(ring):
        return any(is_approximate(factor) for factor in ring.cartesian_factors())
    return not ring.is_exact() and not is_symbolic(ring)


def has_bounded_elements(ring: Ring) -> bool:
    """Tell whether elements stay the same size however often they are multiplied."""
    if is_integers_mod(ring) or is_floating(ring) or is_enclosure(ring) or is_padic(ring):
        return True
    return is_finite_ring(ring)


def is_finite_ring(ring: Ring) -> bool:
    if not characteristic(ring):
        return False
    if isinstance(ring, QuotientRing_nc) and is_multivariate(ring.cover_ring()) and is_finite_field(ring.base_ring()):
        return bool(ring.defining_ideal().dimension() <= 0)
    return ring_answers(ring, "is_finite")


def characteristic(ring: Ring) -> Any:
    """Return the characteristic, or 0 where Sage does not know it: no shortcut is then taken from it."""
    try:
        value = ring.characteristic()
    except (AttributeError, NotImplementedError):
        return Integer(0)
    return Integer(0 if value is NotImplemented else value)


def fits_in_symbolic_ring(ring: Ring) -> bool:
    return characteristic(ring) == 0 and bool(SR.has_coerce_map_from(ring))


def identical(a: Scalar, b: Scalar) -> bool:
    """Tell whether two elements of one ring can stand for each other: equal, and known to the same precision."""
    if a is b:
        return True
    ring = parent(a)
    if is_symbolic(ring):
        return bool(a.is_trivially_equal(b))
    if isinstance(ring, (abc.RealBallField, abc.ComplexBallField)):
        return bool(a.identical(b))
    if is_enclosure(ring):
        return bool(a.endpoints() == b.endpoints())
    if is_floating(ring) or not is_approximate(ring):
        return bool(a == b)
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
        return scalar_power(c**p, k // int(p)) * c ** (k % p)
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


def unused_name(ring: Ring, wanted: str) -> str:
    """Return ``wanted``, lengthened until no ring in the tower of ``ring`` has it as a variable."""
    taken: set[str] = set()
    # The tower ends in a ring that is its own base; ZZ claims a variable x that it does not have.
    while ring.base_ring() is not None and ring.base_ring() is not ring:
        with suppress(AttributeError, ValueError):
            taken.update(ring.variable_names())
        ring = ring.base_ring()
    while wanted in taken:
        wanted += wanted[-1]
    return wanted
