r"""
Quotients, logarithms, powers and exponentials of semicirculants over floating-point fields.

Each entry follows from those before it, as in back-substitution. For long, wide rows of 53 bits, ``substitution`` does
that in quasi-linear time. Otherwise the recurrence runs entry by entry, and costs `n` times the width of the band.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from sage.all import CDF, RDF, ComplexField, RealField

from .. import base_rings as rings
from ..base_rings import Ring, Scalar
from ..kernels import Kernel, Value
from ..kernels.numpy_arrays import Array
from ..size_limits import enforce
from .doubles import FloatingKernel
from .long_doubles import LONG_PRECISION, ROOM, farthest_exponent, narrowed, scaled, widened
from .multiprecision import as_doubles
from .substitution import BLOCK, Equations, exact_multiples

_GUARD_BITS = 32
_MOST_DOUBLINGS = 5

# Up to these lengths, the plain substitution and the recurrence are as quick as a solution with corrections.
_SHORT_QUOTIENT = 4096
_SHORT_RECURRENCE = 512
# A band this narrow keeps its recurrence, which forms fewer terms that cancel than the way through the logarithm.
_NARROW = 32
# A recurrence gets so many weights at a time, because a call to NumPy costs far more than the terms of a narrow band.
_WEIGHTS_AT_ONCE = 2**14

#: From a row, its degrees from 1 on and a column of places `m`: the weights of the earlier entries, and the divisors.
Step = Callable[[Array, Array, Array], tuple[Array, Array]]


def wider_field(ring: Ring, bits: int = _GUARD_BITS) -> Ring:
    """Return a more precise field, whose exponents have no practical bound."""
    return (RealField if rings.is_real(ring) else ComplexField)(ring.precision() + bits)


def _check_cost(n: int, width: int) -> None:
    task = "on this ring, or on so ill-conditioned a row, the recurrence needs about {} operations"
    enforce("operations", width * (2 * n - width), task)


def _try_in_doubles(kernel: Kernel, method: Callable[..., Array | None], *values: Value) -> Value | None:
    """
    Try a quasi-linear method, which takes a kernel and rows of doubles, and returns long doubles or ``None``.

    ``RR`` and ``CC`` have the digits of doubles but a wider range. They can use the method if its rows and its result
    lie far within the range of doubles, since no step of a recurrence leads from there out of that of long doubles.
    """
    with np.errstate(all="ignore"):
        if isinstance(kernel, FloatingKernel):
            return None if (found := method(kernel, *values)) is None else narrowed(found)
        rows = [as_doubles(kernel.ring, kernel.coefficients(a)) for a in values]
        if LONG_PRECISION == 53 or any(row is None for row in rows):
            return None
        field = RDF if rings.is_real(kernel.ring) else CDF
        found = method(FloatingKernel(field, kernel.n, field.zero()), *rows)
    if found is None or not (np.isfinite(found).all() and farthest_exponent(found) < ROOM):
        return None
    return kernel.from_list(list(map(kernel.ring, narrowed(found).tolist())))


def quotient(kernel: Kernel, b: Value, a: Value) -> Value:
    """Return `b/a` modulo `x^n` over floats or balls, for a non-zero `a_0`."""
    if isinstance(kernel, FloatingKernel):
        return narrowed(_quotient(kernel, [widened(kernel.padded(b, kernel.n))], a))

    def refined(doubles: FloatingKernel, b: Value, a: Value) -> Array | None:
        return Equations(widened(a), [widened(doubles.padded(b, kernel.n))]).refined_solution(rough=True)

    long = kernel.n > _SHORT_RECURRENCE and kernel.length(a) > BLOCK
    if long and (found := _try_in_doubles(kernel, refined, b, a)) is not None:
        return found
    ring = kernel.ring
    field = wider_field(ring) if rings.is_floating(ring) else ring
    first, *band = map(field, kernel.coefficients(a))
    _check_cost(kernel.n, len(band))
    entries: list[Scalar] = []
    for c in map(field, kernel.to_list(b)):
        entries.append((c - sum(map(operator.mul, band, reversed(entries)), field.zero())) / first)
    return kernel.from_list(list(map(ring, entries)))


def _quotient(kernel: FloatingKernel, sides: list[Array], a: Value) -> Array:
    equations = Equations(widened(kernel.trimmed(a[: kernel.n])), sides)
    with np.errstate(all="ignore"):
        long = kernel.n > _SHORT_QUOTIENT and len(equations.c) > BLOCK
        refined = equations.refined_solution(rough=True) if long else None
        return equations.solution() if refined is None else refined


def _slopes(kernel: FloatingKernel, a: Value) -> list[Array]:
    """Return `xa'` exactly, as a sum of rows."""
    with np.errstate(all="ignore"):
        return exact_multiples(widened(kernel.padded(a, kernel.n)), np.arange(kernel.n))


def logarithm(kernel: Kernel, a: Value) -> Value:
    """Return `\\log(a/a_0)`, the integral of `a'/a`."""
    if not isinstance(kernel, FloatingKernel):
        return kernel.low(kernel.integral(quotient(kernel, kernel.derivative(a), a)), kernel.n)
    with np.errstate(all="ignore"):
        return narrowed(_quotient(kernel, _slopes(kernel, a), a) / np.maximum(np.arange(kernel.n), 1))


def power(kernel: Kernel, a: Value, exponent: Any) -> Value:
    """
    Return the principal power, for `a_0 \\ne 0` and a rational, real or complex exponent.

    Over a real field the result must be real. A negative `a_0` then gets its real root, as in `(-8)^{1/3} = -2`.
    """
    field = wider_field(kernel.ring)
    real, a0 = rings.is_real(field), field(kernel.coefficient(a, 0))
    if isinstance(exponent, rings.Rational):
        p, q = int(exponent.numerator()), int(exponent.denominator())
    else:
        # A float is a binary fraction, so the recurrence can take it exactly, at whatever precision it runs.
        p, q = (exponent.real() if real else exponent), 1
        exponent = field(p)
    first = (-a0) ** exponent * (-1 if int(p) % 2 else 1) if real and a0 < 0 else a0**exponent
    method = partial(_long_power, exponent=field(exponent), first=first)
    if _is_long(kernel, first, field(exponent)) and (found := _try_in_doubles(kernel, method, a)) is not None:
        return found

    def millers_step(row: Array, degrees: Array, m: Array) -> tuple[Array, Array]:
        s = p if isinstance(p, int) else row[0].parent()(p) if row.dtype == object else (float if real else complex)(p)
        return row[1:] * (degrees * s + (degrees - m) * q), row[:1] * (m * q)

    return _by_recurrence(kernel, a, first, millers_step)


def exponential(kernel: Kernel, a: Value) -> Value:
    first = wider_field(kernel.ring)(kernel.coefficient(a, 0)).exp()
    if _is_long(kernel, first) and kernel.length(a) > _NARROW:
        found = _try_in_doubles(kernel, lambda doubles, b: _with_slopes(doubles, sum(_slopes(doubles, b)), first), a)
        if found is not None:
            return found
    return _by_recurrence(kernel, a, first, lambda row, degrees, m: (np.tile(row[1:] * degrees, m.shape), m))


def _orders(c: Scalar) -> float:
    return abs(float(abs(c).log2()))


def _is_long(kernel: Kernel, *scalars: Scalar) -> bool:
    """Tell whether a series is long, and its first entry and exponent so near 1 that long doubles can hold them."""
    return kernel.n > _SHORT_RECURRENCE and max(map(_orders, scalars)) < np.finfo(np.longdouble).maxexp / 4


def _as_long_double(c: Scalar) -> Array:
    """Return an array of one entry, so that every version of NumPy keeps its precision."""
    field, exponent = c.parent(), int(abs(c).log2()) if c else 0
    number = float if rings.is_real(field) else complex
    c /= field(2) ** exponent
    return scaled(widened([number(c)]) + number(c - field(number(c))), exponent)


def _long_power(kernel: FloatingKernel, a: Value, exponent: Scalar, first: Scalar) -> Array | None:
    places = np.flatnonzero(a := kernel.trimmed(a))
    if len(places) == 2 and LONG_PRECISION > 53 and abs(exponent) < 256 and np.isfinite(a).all():
        return _binomial_series(kernel, a, exponent, first)
    if len(a) <= _NARROW:
        return None
    equations = Equations(widened(a), _slopes(kernel, a))
    slopes = _settled(equations, first)
    return None if slopes is None else _with_slopes(kernel, slopes * _as_long_double(exponent), first)


def _binomial_series(kernel: FloatingKernel, a: Value, exponent: Scalar, first: Scalar) -> Array:
    """Raise `a_0 + a_j x^j`. No rounding may be the same in each step, or it would add up a million times."""
    field, j = first.parent(), len(a) - 1
    m, s = widened(np.arange(1, -(-kernel.n // j))), _as_long_double(exponent)
    ratio = field(kernel.coefficient(a, j)) / field(kernel.coefficient(a, 0))
    near = _as_long_double(ratio)
    head = _as_sage(near, field)[0]
    excess = ratio - head - _as_sage(near - _as_long_double(head), field)[0]
    steps = np.where(m > 2 * abs(s) + 2, (s + 1) / m - 1, (s - (m - 1)) / m) * near
    entries = np.cumprod(np.concatenate([_as_long_double(first), steps]))
    entries[1:] *= 1 + m * _as_long_double(excess / ratio)
    return kernel.spread(entries, j)


def _settled(equations: Equations, first: Scalar) -> Array | None:
    attempts = (equations.refined_solution(rough, 1100 + _orders(first)) for rough in (True, False))
    return next((found for found in attempts if found is not None), None)


def _with_slopes(kernel: FloatingKernel, slopes: Array, first: Scalar) -> Array | None:
    """Return the series `y` that starts with ``first`` and has these entries in `xy'/y`, unless it does not settle."""
    one, degrees = kernel.padded(widened(kernel.one), kernel.n), np.maximum(np.arange(kernel.n), 1)
    found = _settled(Equations(-kernel.trimmed(slopes), [one], degrees), first) if slopes.any() else one
    return None if found is None else found * _as_long_double(first)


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


def _run(step: Step, row: Array, n: int) -> Array:
    """Return the series that starts with 1, and whose entry `m` is a ``step`` from those before it."""
    backwards = np.full(n, row[0] - row[0] + 1, dtype=row.dtype)
    integers, count = np.arange(n).astype(row.real.dtype), max(1, _WEIGHTS_AT_ONCE // len(row))
    for start in range(1, n, count):
        width = min(start + count, len(row)) - 1
        weights, divisors = step(row[: width + 1], integers[1 : width + 1], integers[start : start + count, None])
        for m, (weight, divisor) in enumerate(zip(weights, divisors.flat, strict=True), start):
            backwards[n - m - 1] = weight[:m].dot(backwards[n - m : n - m + width]) / divisor
    return backwards[::-1]


def _by_recurrence(kernel: Kernel, a: Value, first: Scalar, step: Step) -> Value:
    """
    Return ``first`` times the series that a ``step`` defines.

    These recurrences can lose more than back-substitution does. So they are run at rising precisions, until the
    difference between two runs, less the bits that the second gained, is below the last place of the entries so far.
    """
    ring, previous = kernel.ring, None
    if kernel.is_scalar(a):
        return kernel.from_list([ring(first)])
    _check_cost(kernel.n, kernel.length(a))
    with np.errstate(all="ignore"):
        for bits, row in _rows(kernel, a):
            entries = _run(step, row, kernel.n)
            if previous is not None and _has_settled(*previous, bits, entries, ring.precision()):
                break
            previous = bits, entries
        if entries.dtype != object and _is_long(kernel, first):
            return narrowed(entries * _as_long_double(first))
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
