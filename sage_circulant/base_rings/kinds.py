r"""
How a base ring was made. These questions only read its class, so they always have an answer.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from sage.all import CombinatorialFreeModule, Infinity
from sage.rings import abc
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.fraction_field import FractionField_generic
from sage.rings.laurent_series_ring import LaurentSeriesRing
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.power_series_ring import PowerSeriesRing_generic
from sage.rings.quotient_ring import QuotientRing_nc
from sage.sets.cartesian_product import CartesianProduct
from sage.symbolic.ring import SymbolicRing

from .compat import Ring, Scalar, is_lazy_ring, is_univariate_polynomial_ring

_FLOATS = (abc.RealField, abc.ComplexField, abc.RealDoubleField, abc.ComplexDoubleField)
_ENCLOSURES = (abc.RealBallField, abc.ComplexBallField, abc.RealIntervalField, abc.ComplexIntervalField)


class StructuredRing:
    """Marks the spaces of this package, which can be base rings themselves; see also ``Space`` in ``kernels``."""

    base_ring: Callable[[], Ring]
    dimension: Callable[[], Any]


def is_structured_space(ring: Ring) -> bool:
    """Tell whether ``ring`` is one of our finite spaces."""
    return isinstance(ring, StructuredRing) and ring.dimension() is not Infinity


def blocks_of(c: Scalar, padded: bool = False) -> list[Scalar]:
    """Return the entries that define an element of one of our finite spaces, with trailing zeros only if ``padded``."""
    space = c.parent()
    return (space._kernel.to_list if padded else space._kernel.coefficients)(space._unwrap(c))


def ground_ring(ring: Ring) -> Ring:
    """Return the first ring under ``ring`` that is not one of our finite spaces."""
    return ground_ring(ring.base_ring()) if is_structured_space(ring) else ring


def over_ground(ring: Ring, ground: Ring) -> Ring:
    """Return the same nest of spaces over another ground ring."""
    return ring.change_ring(over_ground(ring.base_ring(), ground)) if is_structured_space(ring) else ground


def is_symbolic(ring: Ring) -> bool:
    return isinstance(ring, SymbolicRing)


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


def is_boolean(ring: Ring) -> bool:
    return type(ring).__name__ == "BooleanPolynomialRing"


def is_multivariate(ring: Ring) -> bool:
    # Boolean polynomials share the base class, but few of its methods.
    return isinstance(ring, MPolynomialRing_base) and not is_boolean(ring)


def is_polynomial_ring(ring: Ring) -> bool:
    return is_univariate_polynomial_ring(ring) or is_multivariate(ring)


def is_laurent_polynomial_ring(ring: Ring) -> bool:
    return isinstance(ring, LaurentPolynomialRing_generic)


def is_power_series_ring(ring: Ring) -> bool:
    """Tell whether ``ring`` holds power series with a precision, in one variable or several."""
    return isinstance(ring, PowerSeriesRing_generic)


def adjoins_indeterminates(ring: Ring) -> bool:
    """Tell whether ``ring`` holds polynomials or series over its base ring, with no relations."""
    is_series = is_power_series_ring(ring) or isinstance(ring, LaurentSeriesRing) or is_lazy_ring(ring)
    return is_polynomial_ring(ring) or is_laurent_polynomial_ring(ring) or is_series


def has_basis(ring: Ring) -> bool:
    """Tell whether ``ring`` is given by a basis, as group algebras and symmetric functions are."""
    return isinstance(ring, CombinatorialFreeModule)


def is_fraction_field(ring: Ring) -> bool:
    return isinstance(ring, FractionField_generic)


def is_general_quotient(ring: Ring) -> bool:
    """Tell whether ``ring`` is a quotient by an ideal that Sage has no special class for."""
    return isinstance(ring, QuotientRing_nc) and not (is_integers_mod(ring) or is_univariate_quotient(ring))


def is_univariate_quotient(ring: Ring) -> bool:
    return isinstance(ring, PolynomialQuotientRing_generic)


def is_number_field(ring: Ring) -> bool:
    """Tell whether ``ring`` is `\\QQ` or a finite extension of it."""
    return isinstance(ring, NumberField)


def is_approximate(ring: Ring) -> bool:
    """Tell whether arithmetic rounds or tracks precision. Sage calls ``SR`` inexact too, but it does neither."""
    if isinstance(ring, StructuredRing):
        return is_approximate(ring.base_ring())
    if is_product(ring):
        return any(is_approximate(factor) for factor in ring.cartesian_factors())
    return not ring.is_exact() and not is_symbolic(ring)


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
