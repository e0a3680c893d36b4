r"""
Questions about a base ring that Sage answers differently, or not at all, from ring to ring.
"""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from sage.all import SR, Integer
from sage.rings import abc
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.quotient_ring import QuotientRing_nc
from sage.sets.cartesian_product import CartesianProduct

from .compat import Ring, ring_answers

_FLOATS = (abc.RealField, abc.ComplexField, abc.RealDoubleField, abc.ComplexDoubleField)
_ENCLOSURES = (abc.RealBallField, abc.ComplexBallField, abc.RealIntervalField, abc.ComplexIntervalField)


def is_symbolic(ring: Ring) -> bool:
    return isinstance(ring, abc.SymbolicRing)


def is_floating(ring: Ring) -> bool:
    return isinstance(ring, _FLOATS)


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
