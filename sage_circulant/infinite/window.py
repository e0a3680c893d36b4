r"""
One far coefficient of a product of powers of polynomials, by Miller's recurrence (see ``series.miller``).

Only a window of the latest coefficients is kept, as many as the degrees of the polynomials add up to.
"""

from __future__ import annotations

import operator
from collections import deque
from math import log2, prod
from typing import Any

from sage.all import QQ, ZZ, Integer, lcm, matrix

from .. import base_rings as rings
from ..base_rings import YES, GrowthWatch, Polynomial, Rational, Scalar
from ..series.miller import miller_coefficients
from ..size_limits import enforce

_TASK = "the entry needs about {} operations"
# A product of matrices costs the cube of the band, so a wider one goes step by step (both chosen by hand).
_SPLIT_UP_TO = 10
_LEAF = 32


def _recurrence(factors: list[tuple[Polynomial, Rational]]) -> tuple[Scalar, list[Scalar], list[Scalar]]:
    """Return `V_0`, the offsets and the slopes, all times the exponents' common denominator."""
    common = lcm([e.denominator() for _, e in factors])
    whole: Polynomial = prod(f for f, _ in factors)
    others = [prod((g for j, (g, _) in enumerate(factors) if j != i), start=1) for i in range(len(factors))]
    slope: Polynomial = sum(
        ZZ(e * common) * f.derivative() * rest for (f, e), rest in zip(factors, others, strict=True)
    )
    whole *= common
    band = range(1, max(1, sum(f.degree() for f, _ in factors)) + 1)
    return whole[0], [slope[i - 1] + i * whole[i] for i in band], [whole[i] for i in band]


class _IntegerRecurrence:
    """The steps are not divided by their `j V_0`; the product of those is kept apart."""

    def __init__(self, first: Scalar, offsets: list[Scalar], slopes: list[Scalar]) -> None:
        self.first, self.pairs = int(first), [(int(a), int(b)) for a, b in zip(offsets, slopes, strict=True)]

    def advance(self, windows: list[list[int]], start: int, stop: int) -> tuple[list[list[int]], int]:
        denominator = 1
        for j in range(start, stop):
            weights, divisor = [a - j * b for a, b in self.pairs], j * self.first
            windows = [[sum(map(operator.mul, weights, w)), *[divisor * c for c in w[:-1]]] for w in windows]
            denominator *= divisor
        return windows, denominator

    def split(self, start: int, stop: int) -> tuple[Any, Integer]:
        """Return the matrix of these steps by binary splitting, so that large numbers meet only their like."""
        width = len(self.pairs)
        if stop - start <= _LEAF:
            windows, denominator = self.advance(
                [[int(i == j) for j in range(width)] for i in range(width)], start, stop
            )
            return matrix(ZZ, width, width, windows), ZZ(denominator)
        (early, a), (late, b) = self.split(start, (start + stop) // 2), self.split((start + stop) // 2, stop)
        return early * late, a * b


def _over_rationals(first: Scalar, offsets: list[Scalar], slopes: list[Scalar], m: int, corner: Scalar) -> Scalar:
    common, width = lcm([c.denominator() for c in [first, *offsets, *slopes]]), len(slopes)
    steps = _IntegerRecurrence(first * common, [c * common for c in offsets], [c * common for c in slopes])
    bits = m * (m * abs(steps.first) + sum(abs(a) + m * abs(b) for a, b in steps.pairs)).bit_length()
    enforce("operations", width * width * (20 * m + width * bits // 4), _TASK)
    product, denominator = steps.split(1, m + 1)
    return corner * product[0, 0] / denominator


def _over_residues(first: Scalar, offsets: list[Scalar], slopes: list[Scalar], m: int) -> Scalar:
    enforce("operations", 20 * m * len(slopes), _TASK)
    ring, steps = first.parent(), _IntegerRecurrence(first, offsets, slopes)
    modulus, window, denominator = int(ring.order()), [1] + [0] * (len(slopes) - 1), 1
    for start in range(1, m + 1, 8):
        (window,), divisor = steps.advance([window], start, min(start + 8, m + 1))
        window, denominator = [c % modulus for c in window], denominator * divisor % modulus
    return ring(window[0]) / ring(denominator)


def _step_by_step(first: Scalar, offsets: list[Scalar], slopes: list[Scalar], m: int, corner: Scalar) -> Scalar:
    ring, width = first.parent(), len(slopes)
    enforce("operations", 50 * m * width, _TASK)
    watch, inverse = GrowthWatch(ring), ring(rings.unit_inverse(first))

    def divide(total: Scalar, j: int) -> Scalar:
        entry = total * (inverse * rings.unit_inverse(ring(j)))
        return rings.expand(entry) if rings.is_symbolic(ring) else entry

    window: deque[Scalar] = deque(maxlen=width)
    entries = miller_coefficients(corner, range(1, width + 1), offsets, slopes, divide)
    for j, entry in zip(range(m + 1), entries, strict=False):
        window.append(entry)
        if j.bit_count() == 1:
            enforce("operations", m * width * watch.check(list(window), log2(m / j), "the entry") / 200, _TASK)
    return window[-1]


def by_window(factors: list[tuple[Polynomial, Rational]], m: int, corner: Scalar) -> Scalar | None:
    """Return coefficient `m`, given coefficient 0; or ``None`` if the ring does not allow the divisions."""
    ring, field = corner.parent(), rings.fraction_field_or_self(corner.parent())
    first, offsets, slopes = _recurrence(factors)
    if rings.characteristic(ring):
        enforce("operations", m, _TASK)
        divides = rings.characteristic(ring) > m and rings.characteristic(ring).trial_division(m + 1) > m
    else:
        divides = rings.characteristic(ring) == 0 and field.has_coerce_map_from(QQ)
    if not divides or rings.is_unit(field(first)) is not YES:
        return None
    if rings.is_integers_mod(ring):
        return corner * _over_residues(first, offsets, slopes, m)
    if field is not QQ and rings.is_unit(first) is YES and ring.has_coerce_map_from(QQ):
        field = ring
    run = _over_rationals if field is QQ and len(slopes) <= _SPLIT_UP_TO else _step_by_step
    return ring(run(field(first), list(map(field, offsets)), list(map(field, slopes)), m, field(corner)))
