r"""
The size of a ring element, in the terms that predict the size of its powers.

The *extent* of an element sees it as a polynomial with integer coefficients, and records their bits, its degrees and
its number of terms. That of `3 + 5t^2` is 3 bits and degree 2, so its `k`-th power has at most `3k` bits in each of
`2k + 1` coefficients.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from math import inf, log2, prod

from sage.all import QQ, RR, ZZ, lcm
from sage.rings.laurent_series_ring_element import LaurentSeries
from sage.rings.number_field.number_field_element import NumberFieldElement
from sage.rings.power_series_ring_element import PowerSeries
from sage.structure.coerce import py_scalar_to_element
from sage.symbolic.operators import mul_vararg

from .answers import YES
from .compat import (
    Estimate,
    Expression,
    Ring,
    Scalar,
    is_lazy_ring,
    is_number_field_order,
    is_univariate_polynomial_ring,
)
from .kinds import (
    adjoins_indeterminates,
    blocks_of,
    is_algebraic_closure,
    is_fraction_field,
    is_general_quotient,
    is_laurent_polynomial_ring,
    is_multivariate,
    is_number_field,
    is_product,
    is_structured_space,
    is_symbolic,
    is_univariate_quotient,
)
from .properties import characteristic, has_bounded_elements


@dataclass(frozen=True)
class Extent:
    """An element seen as a polynomial. Under multiplication, ``bits`` and ``degrees`` add and ``terms`` multiply."""

    #: The logarithm of the sum of its coefficients, denominators included: 0 for `\pm 1`.
    bits: Estimate = 0.0
    degrees: tuple[Estimate, ...] = ()
    #: Infinite for a polynomial that is stored densely, whose degree alone counts.
    terms: Estimate = 1
    #: The numbers that each term holds, such as the degree of a number field.
    slots: int = 1

    def times(self, other: Extent) -> Extent:
        degrees = tuple(map(sum, zip_longest(self.degrees, other.degrees, fillvalue=0)))
        return Extent(self.bits + other.bits, degrees, self.terms * other.terms, max(self.slots, other.slots))

    def bytes(self) -> Estimate:
        box = prod((degree + 1 for degree in self.degrees), start=RR(1)) if self.terms > 1 else 1
        return max(1, min(box, self.terms)) * self.slots * (1 + self.bits / 8 + 8 * len(self.degrees))


def extent_of_sum(entries: Sequence[Scalar], largest: bool = False) -> Extent:
    """Return an extent that covers the sum of elements of one ring, or just the ``largest`` of them."""
    if not entries:
        return Extent()
    ring = entries[0].parent()
    if ring is ZZ or ring is QQ:
        denominator = 1 if ring is ZZ else lcm(list({c.denominator() for c in entries}))
        size = (max if largest else sum)(map(abs, entries)) * denominator
        return Extent(log2(max(1, int(size))) + log2(int(denominator)))
    if has_bounded_elements(ring) is YES:
        return Extent()
    return covering([extent_of(c) for c in entries], ring, largest)


def covering(extents: Sequence[Extent], ring: Ring, largest: bool = False) -> Extent:
    """Return :func:`extent_of_sum` for elements whose extents are known."""
    carries = 0 if largest or characteristic(ring) else log2(len(extents))
    return Extent(
        max(e.bits for e in extents) + carries,
        tuple(map(max, zip_longest(*(e.degrees for e in extents), fillvalue=0))),
        (max if largest else sum)(e.terms for e in extents),
        max(e.slots for e in extents),
    )


def extent_of(c: Scalar) -> Extent:
    """Return the extent of an element. Outside :func:`has_known_growth`, it is only the length of its text."""
    ring = c.parent()
    if ring is ZZ or ring is QQ:
        return extent_of_sum([c])
    if has_bounded_elements(ring) is YES:
        return Extent()
    if is_univariate_polynomial_ring(ring):
        return _polynomial(c.coefficients(), [int(c.degree())], ring.base_ring(), dense=not ring.is_sparse())
    if is_multivariate(ring):
        return _polynomial(c.coefficients(), list(c.degrees()), ring.base_ring())
    if is_laurent_polynomial_ring(ring):
        exponents = [list(e) if hasattr(e, "__iter__") else [e] for e in c.exponents()] or [[0] * ring.ngens()]
        spans = [int(max(column) - min(column)) for column in zip(*exponents, strict=True)]
        return _polynomial(c.coefficients(), spans, ring.base_ring(), dense=ring.ngens() == 1)
    if isinstance(c, (PowerSeries, LaurentSeries)) and ring.ngens() == 1:
        return _series(c)
    if isinstance(c, NumberFieldElement) or is_univariate_quotient(ring):
        return _residue(c)
    if is_fraction_field(ring):
        return extent_of(c.numerator()).times(extent_of(c.denominator()))
    if is_general_quotient(ring):
        return extent_of(c.lift()).times(Extent(extent_of_sum(list(ring.defining_ideal().gens())).bits))
    if is_product(ring):
        parts = [extent_of(part) for part in c]
        return Extent(max(p.bits for p in parts), max((p.degrees for p in parts), key=sum), max(p.terms for p in parts))
    if is_symbolic(ring):
        return _expression(c)
    if is_algebraic_closure(ring):
        # The others are kept as unevaluated expressions, which do not grow.
        return extent_of(c._descr._value) if hasattr(c._descr, "_value") else Extent()
    if is_structured_space(ring):
        inner = extent_of_sum(blocks_of(c)).times(extent_of(ring.r()))
        return Extent(inner.bits, inner.degrees, inner.terms, inner.slots * int(ring.dimension()))
    return Extent(8.0 * len(repr(c)))


def has_known_growth(ring: Ring) -> bool:
    """Tell whether the extent of an element bounds those of its powers."""
    if ring is ZZ or is_number_field(ring) or is_number_field_order(ring) or has_bounded_elements(ring) is YES:
        return True
    if is_fraction_field(ring):
        return has_known_growth(ring.ring())
    if is_general_quotient(ring):
        return has_known_growth(ring.cover_ring())
    if is_product(ring):
        return all(map(has_known_growth, ring.cartesian_factors()))
    in_one_variable = adjoins_indeterminates(ring) and not is_lazy_ring(ring) and ring.ngens() == 1
    polynomials = is_multivariate(ring) or is_laurent_polynomial_ring(ring) or is_univariate_quotient(ring)
    if in_one_variable or polynomials or is_structured_space(ring):
        return has_known_growth(ring.base_ring())
    return is_symbolic(ring) or is_algebraic_closure(ring)


def _polynomial(coefficients: list[Scalar], degrees: Sequence[int], base: Ring, dense: bool = False) -> Extent:
    inner = extent_of_sum(coefficients or [base.zero()])
    terms = inf if dense else max(inner.terms, len(coefficients))
    return Extent(inner.bits, (*map(abs, degrees), *inner.degrees), terms, inner.slots)


def _series(c: Scalar) -> Extent:
    coefficients = c.list() or [c.base_ring().zero()]
    if c.prec() == inf:
        return _polynomial(coefficients, [len(coefficients) - 1], c.base_ring(), dense=True)
    inner = extent_of_sum(coefficients)
    return Extent(inner.bits, inner.degrees, inner.terms, inner.slots * len(coefficients))


def _residue(c: Scalar) -> Extent:
    ring = c.parent()
    field = ring.number_field() if hasattr(ring, "number_field") and not is_univariate_quotient(ring) else ring
    coefficients = list(field(c).list())
    extent = extent_of_sum(coefficients)
    if any(coefficients[1:]):
        modulus = field.modulus() if is_univariate_quotient(field) else field.relative_polynomial()
        reduction = extent_of_sum(modulus.list())
        extent = extent.times(Extent(reduction.bits / 2, reduction.degrees))
    return Extent(extent.bits, extent.degrees, inf if extent.degrees else 1, extent.slots * len(coefficients))


def _expression(c: Expression) -> Extent:
    """A power of a sum stays as it is written; only numbers, and roots of numbers, are multiplied out."""
    if c.is_numeric():
        number = c.pyobject()
        return extent_of(py_scalar_to_element(number))
    operands = c.operands()
    if c.operator() is mul_vararg:
        return Extent(sum(_expression(factor).bits for factor in operands))
    if getattr(c.operator(), "__name__", None) == "pow" and operands[1].is_numeric():
        return Extent(_expression(operands[0]).bits * abs(RR(operands[1].abs())))
    return Extent()
