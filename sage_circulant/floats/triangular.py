r"""
Quotients, logarithms, roots and exponentials of semicirculants over floating-point fields.

Each entry follows from those before it, as in back-substitution. Newton's doubling would be quicker, but amplifies its
own rounding, and loses every digit on a row with repeated roots near the unit circle.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from sage.all import ComplexField, RealField

from .. import base_rings as rings
from ..base_rings import Ring, Scalar
from ..kernels import Kernel, Value
from .long_doubles import LONG_PRECISION, Array, narrowed, scaled, widened

_GUARD_BITS = 32
_MOST_DOUBLINGS = 5

# A wider band is split, so that most of its terms go through BLAS.
_WIDEST_FILTER = 256
_FILTER_RUN = 2048


def wider_field(ring: Ring, bits: int = _GUARD_BITS) -> Ring:
    """Return a more precise field, whose exponents have no practical bound."""
    return (RealField if rings.is_real(ring) else ComplexField)(ring.precision() + bits)


def quotient(kernel: Kernel, b: Value, a: Value) -> Value:
    """Return `b/a` modulo `x^n` over floats or balls, for a non-zero `a_0`."""
    return kernel.rounded(_quotient(kernel, b, a))


def _quotient(kernel: Any, b: Value, a: Value) -> Value:
    if rings.is_double(kernel.ring):
        return _filtered(kernel, widened(kernel.padded(b, kernel.n)), widened(kernel.trimmed(a)))
    ring = kernel.ring
    field = wider_field(ring) if rings.is_floating(ring) else ring
    first, *band = map(field, kernel.coefficients(a))
    entries: list[Scalar] = []
    for c in map(field, kernel.to_list(b)):
        entries.append((c - sum(map(operator.mul, band, reversed(entries)), field.zero())) / first)
    return kernel.from_list(list(map(ring, entries)))


def _by_filter(b: Array, a: Array) -> Array:
    from scipy.signal import lfilter

    parts, state = [], np.zeros(len(a) - 1, dtype=a.dtype)
    for start in range(0, len(b), _FILTER_RUN):
        part, state = lfilter(np.ones(1, dtype=a.dtype), a, b[start : start + _FILTER_RUN], zi=state)
        parts.append(part)
        # A decaying series can linger for ever among the subnormal numbers, which are a hundred times as slow.
        state[abs(state) < np.finfo(a.dtype).tiny] = 0
    return np.concatenate(parts)


def _filtered(kernel: Kernel, b: Array, a: Array) -> Array:
    a = a[: len(b)]
    if len(a) <= _WIDEST_FILTER:
        with np.errstate(all="ignore"):
            return b / a[0] if len(a) == 1 else _by_filter(b, a)
    half = len(b) // 2
    lower = _filtered(kernel, b[:half], a)
    reaching = lower[-len(a) :]
    carried = kernel.middle_product(reaching, a, len(reaching), len(reaching) + len(b) - half)
    return np.concatenate([lower, _filtered(kernel, kernel.sub(b[half:], carried), a)])


def logarithm(kernel: Any, a: Value) -> Value:
    """Return `\\log(a/a_0)`, the integral of `a'/a`."""
    if not rings.is_double(kernel.ring):
        return kernel.low(kernel.integral(quotient(kernel, kernel.derivative(a), a)), kernel.n)
    degrees = np.arange(kernel.n, dtype=np.longdouble)
    slopes = _quotient(kernel, a * degrees[: len(a)], a)
    return kernel.rounded(slopes / np.maximum(degrees, 1))


def power(kernel: Kernel, a: Value, exponent: Any) -> Value:
    """
    Return the principal power, for `a_0 \\ne 0` and a rational, real or complex exponent. This is Miller's recurrence.

    Over a real field the result must be real. A negative `a_0` then gets its real root, as in `(-8)^{1/3} = -2`.
    """
    field = wider_field(kernel.ring)
    a0 = field(kernel.coefficient(a, 0))
    if isinstance(exponent, rings.Rational):
        p, q = int(exponent.numerator()), int(exponent.denominator())
    else:
        # A float is a binary fraction, so the recurrence can take it exactly, at whatever precision it runs.
        p, q = (exponent.real() if rings.is_real(field) else exponent), 1
        exponent = field(p)
    first = (-a0) ** exponent * (-1 if int(p) % 2 else 1) if rings.is_real(field) and a0 < 0 else a0**exponent
    number = float if rings.is_real(field) else complex

    def step(row: Array, degrees: Array, earlier: Array, m: int) -> Any:
        s = p if isinstance(p, int) else row[0].parent()(p) if row.dtype == object else row.dtype.type(number(p))
        return (row[1:] * (degrees * s + (degrees - m) * q)).dot(earlier) / (row[0] * (m * q))

    return _by_recurrence(kernel, a, first, step)


def exponential(kernel: Kernel, a: Value) -> Value:
    first = wider_field(kernel.ring)(kernel.coefficient(a, 0)).exp()
    return _by_recurrence(kernel, a, first, lambda row, degrees, earlier, m: (row[1:] * degrees).dot(earlier) / m)


def _rows(kernel: Kernel, a: Value) -> Iterator[tuple[int, Array]]:
    """Yield the first row at ever higher precisions, each with its number of bits."""
    ring, entries = kernel.ring, kernel.coefficients(a)
    if rings.is_double(ring) and LONG_PRECISION > 53:
        row = np.array(entries, dtype=float if rings.is_real(ring) else complex)
        yield 53, row
        yield LONG_PRECISION, widened(row)
    for doublings in range(_MOST_DOUBLINGS + 1):
        field = wider_field(ring, _GUARD_BITS << doublings)
        yield field.precision(), np.array(list(map(field, entries)), dtype=object)


def _by_recurrence(kernel: Kernel, a: Value, first: Scalar, step: Callable[[Array, Array, Array, int], Any]) -> Value:
    """
    Return ``first`` times the series that starts with 1, and whose entry `m` is a ``step`` from those before it.

    These recurrences can lose more than back-substitution does. So they are run at rising precisions, until the
    difference between two runs, less the bits that the second gained, is below the last place of the entries so far.
    """
    ring, previous = kernel.ring, None
    if kernel.is_scalar(a):
        return kernel.from_list([ring(first)])
    with np.errstate(all="ignore"):
        for bits, row in _rows(kernel, a):
            entries = np.full(kernel.n, row[0] - row[0] + 1, dtype=row.dtype)
            degrees = np.arange(1, len(row)).astype(row.real.dtype)
            for m in range(1, kernel.n):
                width = min(m, len(row) - 1)
                entries[m] = step(row[: width + 1], degrees[:width], entries[m - width : m][::-1], m)
            if previous is not None and _has_settled(*previous, bits, entries, ring.precision()):
                break
            previous = bits, entries
    return kernel.from_list([ring(first * c) for c in _as_sage(entries, first.parent())])


def _as_sage(entries: Array, field: Ring) -> list[Scalar]:
    if entries.dtype == object:
        return list(map(field, entries))
    exponents = np.frexp(abs(entries))[1]
    mantissas = narrowed(scaled(widened(entries), -exponents)).tolist()
    return [field(c) * field(2) ** e for c, e in zip(mantissas, exponents.tolist(), strict=True)]


def _has_settled(earlier_bits: int, earlier: Array, bits: int, entries: Array, wanted: int) -> bool:
    if entries.dtype == object and earlier.dtype != object:
        return False
    errors = abs(entries - earlier) / 2 ** (bits - earlier_bits)
    return bool((errors * 2 ** (wanted - 3) <= np.maximum.accumulate(abs(entries))).all())
