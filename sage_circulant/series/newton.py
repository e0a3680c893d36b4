r"""
Inverse, logarithm and exponential of power series modulo `x^n`, in a few products each, by Newton's iteration.

Sage and FLINT have these for their own polynomials. Here they run on a kernel's values, and so on its faster product.
"""

from __future__ import annotations

from itertools import islice

from sage.all import prime_range

from .. import base_rings as rings
from ..base_rings import YES, Scalar
from ..kernels import Kernel, Value
from .miller import miller_coefficients

# Up to this length the quadratic recurrence for the exponential takes fewer calls than Newton's steps (chosen by hand).
_RECURRENCE_UP_TO = 16


def _lengths(start: int, target: int) -> list[int]:
    """Return the lengths above ``start`` that reach ``target``, each at most twice the one before."""
    lengths = []
    while target > start:
        lengths.append(target)
        target = (target + 1) // 2
    return lengths[::-1]


def _extend_inverse(kernel: Kernel, a: Value, inverse: Value, known: int, wanted: int) -> Value:
    error = kernel.middle_product(kernel.low(a, wanted), inverse, known, wanted)
    return kernel.sub(inverse, kernel.raised(kernel.low_product(inverse, error, wanted - known), known))


def inverse_series(kernel: Kernel, a: Value, first: Scalar, length: int) -> Value:
    """Return `1/a` modulo `x^{length}`, given the inverse ``first`` of its constant term."""
    if length <= 1:
        return kernel.from_list([first])
    if (inverse := kernel.short_inverse(a, length)) is not None:
        return inverse
    half = (length + 1) // 2
    return _extend_inverse(kernel, a, inverse_series(kernel, a, first, half), half, length)


def integers_are_units(kernel: Kernel, below: int | None = None) -> bool:
    """Tell whether the positive integers below `n`, or ``below``, are known to be units."""
    n, characteristic = below or kernel.n, kernel.characteristic
    if characteristic:
        return bool(characteristic == 1 or (characteristic >= n and characteristic.trial_division(n) >= n))
    if characteristic == 0 and rings.is_field(kernel.ring) is YES:
        return True
    return all(rings.is_unit(kernel.ring(p)) is YES for p in prime_range(n))


def _logarithmic_derivative(kernel: Kernel, a: Value, first: Scalar) -> Value:
    """Return `a'/a` modulo `x^{n-1}`, from an inverse of half that length (Karp and Markstein)."""
    length = kernel.n - 1
    half = (length + 1) // 2
    slope = kernel.derivative(a)
    inverse = inverse_series(kernel, a, first, half)
    lower = kernel.low_product(kernel.low(slope, half), inverse, half)
    missing = kernel.sub(kernel.high(slope, half), kernel.middle_product(a, lower, half, length))
    return kernel.add(lower, kernel.raised(kernel.low_product(inverse, missing, length - half), half))


def log_series(kernel: Kernel, a: Value, first: Scalar) -> Value:
    """Return `\\log(a/a_0)` modulo `x^n`, given the inverse ``first`` of `a_0`."""
    return kernel.integral(_logarithmic_derivative(kernel, a, first))


def _exp_by_recurrence(kernel: Kernel, slope: Value, length: int) -> Value:
    offsets = kernel.coefficients(kernel.low(slope, length))
    positions = range(1, len(offsets) + 1)
    entries = miller_coefficients(kernel.ring.one(), positions, offsets, None, lambda c, j: c * kernel.reciprocal(j))
    return kernel.from_list(list(islice(entries, length)))


def exp_series(kernel: Kernel, a: Value) -> Value:
    """Return `\\exp(a - a_0)` modulo `x^n`."""
    slope = kernel.derivative(a)
    # Newton's steps subtract large terms from one another, which inexact rings would pay for.
    known = kernel.n
    while known > _RECURRENCE_UP_TO and not kernel.approximate:
        known = (known + 1) // 2
    result = _exp_by_recurrence(kernel, slope, known)
    if known == kernel.n:
        return result
    inverse, inverse_known = inverse_series(kernel, result, kernel.ring.one(), known), known
    for wanted in _lengths(known, kernel.n):
        if inverse_known < known:
            inverse, inverse_known = _extend_inverse(kernel, result, inverse, inverse_known, known), known
        gain = wanted - known
        # a' - result'/result starts at degree known - 1, where result' has ended.
        defect = kernel.middle_product(kernel.low(slope, wanted - 1), result, known - 1, wanted - 1)
        correction = kernel.integral(kernel.raised(kernel.low_product(defect, inverse, gain), known - 1))
        upper = kernel.low_product(result, kernel.high(correction, known), gain)
        result, known = kernel.add(result, kernel.raised(upper, known)), wanted
    return result
