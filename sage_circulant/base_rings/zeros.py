r"""
Tests for zero and for equality.

An *obvious* zero is one that costs nothing to recognise. Missing one only wastes a product, so arithmetic uses
:func:`obvious_zero_test`. Whatever depends on an element *not* being zero uses :func:`is_zero`.
"""

from __future__ import annotations

from cmath import isnan
from collections.abc import Callable
from contextlib import suppress

from sage.all import QQ, I, Infinity, QQbar, assumptions, parent
from sage.rings import abc

from .answers import NO, SAGE_FAILURES, UNKNOWN, YES, Answer, all_of, answer, ask, decided
from .compat import Expression, Ring, Scalar, is_lazy_ring, lazy_series_start
from .expressions import enclosure, expand, holds_algebraic, written_alike
from .kinds import (
    blocks_of,
    is_algebraic_closure,
    is_approximate,
    is_double,
    is_enclosure,
    is_floating,
    is_general_quotient,
    is_padic,
    is_polynomial_ring,
    is_power_series_ring,
    is_product,
    is_structured_space,
    is_symbolic,
)
from .properties import may_hide_zeros

# How many coefficients of a lazy series are searched for one that is not zero.
_SEARCHED = 64


def obvious_zero_test(ring: Ring) -> Callable[[Scalar], bool]:
    """Return a cheap test that is true only for a zero that may be left out of a sum, which ``O(5^3)`` may not."""
    if is_symbolic(ring):
        return lambda c: c.is_trivial_zero()
    if is_algebraic_closure(ring):
        return lambda c: c._value.is_zero()
    if is_lazy_ring(ring):
        return lambda c: lazy_series_start(c) is None
    if is_general_quotient(ring):
        return lambda c: not c.lift()
    if is_structured_space(ring):
        return lambda c: not ring._kernel.length(ring._unwrap(c))
    if is_padic(ring) and ring.is_capped_relative():
        return lambda c: not c and c.valuation() == Infinity
    if is_power_series_ring(ring) and ring.base_ring().is_exact():
        return lambda c: c.prec() is Infinity and not c
    if is_double(ring):
        # The next test would do, but it asks for the kind of ring again at every zero.
        return lambda c: not complex(c)
    if is_approximate(ring):
        zero = ring.zero()
        return lambda c: not c and identical(c, zero)
    if may_hide_zeros(ring):
        return lambda c: ask(c, "is_zero") is YES
    return lambda c: not c


def is_zero(c: Scalar) -> Answer:
    """Tell whether ``c`` is zero, at any cost. As in Sage, a `p`-adic or a series is zero if all that is known is."""
    ring = c.parent()
    if is_symbolic(ring):
        return _is_zero_expression(c)
    if is_double(ring):
        return answer(identical(c, ring.zero()))
    if is_enclosure(ring):
        return YES if c.is_zero() else UNKNOWN if c.contains_zero() else NO
    if is_lazy_ring(ring):
        start = lazy_series_start(c)
        if start is None:
            return YES
        return NO if any(is_zero(c[i]) is NO for i in range(start, start + _SEARCHED)) else UNKNOWN
    if is_structured_space(ring):
        return all_of(map(is_zero, blocks_of(c)))
    if is_product(ring):
        return all_of(map(is_zero, c))
    if is_polynomial_ring(ring) and may_hide_zeros(ring):
        return all_of(map(is_zero, c.coefficients()))
    return ask(c, "is_zero")


def decide_zero(c: Scalar) -> bool:
    """Return :func:`is_zero`, or raise ``NotImplementedError``."""
    return decided(is_zero(c), "{} is zero", c)


def _is_zero_expression(c: Expression) -> Answer:
    if c.is_trivial_zero() or c.is_numeric():
        return is_zero(c.pyobject()) if hasattr(c.pyobject(), "parent") else answer(c.is_trivial_zero())

    def sage_proves_it() -> bool:
        return not holds_algebraic(c) and ask(c, "is_zero") is YES

    # A sample point might break an assumption, under which Sage can show the expression to vanish.
    if c.variables() and (assumptions() or any(v.is_real() for v in c.variables())) and sage_proves_it():
        return YES
    if _is_nonzero_at_a_sample(c):
        return NO
    if expand(c).is_trivial_zero():
        return YES
    if not c.variables():
        with suppress(*SAGE_FAILURES):
            return answer(QQbar(c).is_zero())
    return YES if sage_proves_it() else UNKNOWN


def _is_nonzero_at_a_sample(c: Expression) -> bool:
    """Look for a point, within the declared domains of the variables, at which the value is proved not to be zero."""
    for count, (direction, precision) in enumerate(((1, 64), (-1, 1024), ((3 + 4 * I) / 5, 64))):
        point = {}
        for i, v in enumerate(c.variables()):
            size = 11 + 16 * i * i + count if v.is_integer() else QQ((37 + 16 * i * i, 101 + 6 * i))
            point[v] = size if v.is_positive() or (v.is_real() and count == 2) else direction * size
        if (ball := enclosure(c, point, precision, generic=True)) is not None and not ball.contains_zero():
            return True
    return False


def identical(a: Scalar, b: Scalar) -> bool:
    """Tell whether two elements of one ring are known to stand for each other: equal, and to the same precision."""
    if a is b:
        return True
    ring = parent(a)
    if is_symbolic(ring):
        # To Sage, 1 and 1.0 are trivially equal.
        return written_alike(a, b) and repr(a) == repr(b)
    if is_product(ring):
        return all(map(identical, a, b))
    if is_structured_space(ring) and is_approximate(ring):
        return all(map(identical, blocks_of(a, padded=True), blocks_of(b, padded=True)))
    if isinstance(ring, (abc.RealBallField, abc.ComplexBallField)):
        return bool(a.identical(b))
    if is_enclosure(ring):
        return bool(a.endpoints() == b.endpoints())
    if is_padic(ring) and a.precision_absolute() != b.precision_absolute():
        return False
    # In CDF, nan equals every number.
    if is_double(ring) and isnan(a) != isnan(b):
        return False
    try:
        return bool(a == b) and (is_floating(ring) or not is_approximate(ring) or repr(a) == repr(b))
    except (NotImplementedError, ValueError):
        return False


def is_exactly_zero(c: Scalar) -> bool:
    """Tell whether ``c`` is proved to be zero, hidden or not, with no error term."""
    ring = c.parent()
    return identical(c, ring.zero()) or (may_hide_zeros(ring) and not is_approximate(ring) and is_zero(c) is YES)


def agree(a: Scalar, b: Scalar) -> bool:
    """Tell whether two elements of one ring are equal as far as they are known; inexact balls never compare equal."""
    ring = a.parent()
    if is_enclosure(ring):
        return bool(a.overlaps(b))
    if is_floating(ring):
        return identical(a, b)
    if is_structured_space(ring) and is_approximate(ring):
        return all(map(agree, blocks_of(a, padded=True), blocks_of(b, padded=True)))
    return identical(a, b) or (decide_zero(a - b) if may_hide_zeros(ring) else bool(a == b))
