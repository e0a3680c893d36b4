r"""
Back-substitution on long rows of doubles, in quasi-linear time.

The unknown row `y` satisfies `d_m y_m + \sum_j c_j y_{m-j} = b_m` for each `m`. With `d = 0` it is the quotient `b/c`.
With `d_m = m` it is a differential equation, such as `xy' = xa' y` for the exponential of `a`.

The first half of `y` is found first, one product takes its share out of the other equations, and the second half
follows. That forms the same terms as the dense back-substitution. Newton's doubling would form others, and loses every
digit on a row with repeated roots near the unit circle.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy import fft, linalg

from ..base_rings.compat import filtering_long_doubles
from ..kernels.numpy_arrays import Array
from .integer_rows import BITS, exact_terms
from .long_doubles import (
    LONG_PRECISION,
    ROOM,
    dilated,
    farthest_exponent,
    largest_part,
    leading,
    narrowed,
    sizes_of,
    widened,
)
from .long_products import Block, long_product, real_pairs, trend

#: So many equations are solved at a time in doubles. A quotient by a band of this width is one recursive filter.
BLOCK = 256
_FILTER_RUN = 2048

_MOST_CORRECTIONS = 6
# The exact product of rows with so many bits in all takes about 1.5 GB.
_MOST_BITS = 1.25e9

# A decaying series can linger for ever among the subnormal long doubles, which are a hundred times as slow.
_NEGLIGIBLE = np.finfo(np.longdouble).tiny if LONG_PRECISION > 53 else 0

# Taking out a trend rounds the row to long doubles, so it is done only if it saves so many bits in all the entries.
_WORTH_A_TREND = 2**22


def _by_filter(c: Array, b: Array) -> Array:
    from scipy.signal import lfilter

    if len(c) == 1:
        return b / c[0]
    parts, state = [], np.zeros(len(c) - 1, dtype=c.dtype)
    with filtering_long_doubles():
        for start in range(0, len(b), _FILTER_RUN):
            part, state = lfilter(np.ones(1, dtype=c.dtype), c, b[start : start + _FILTER_RUN], zi=state)
            parts.append(part)
            state[sizes_of(state) < _NEGLIGIBLE] = 0
    return np.concatenate(parts)


def _in_doubles(a: Array) -> tuple[Array, Array]:
    """Return doubles whose largest is not far from 1, and the factor that restores the row."""
    doubles = narrowed(a)
    if 2.0**-ROOM < largest_part(doubles) < 2.0**ROOM:
        return doubles, np.ones(1)
    scale = widened([largest_part(a) or 1])
    return narrowed(a / scale), scale


def _is_level(a: Array) -> bool:
    """Tell whether a finite row has no zeros, and few entries far below the largest."""
    sizes = abs(a)
    return bool(sizes.min() > 0 and 100 * np.count_nonzero(sizes > sizes.max() / 2**10) > 99 * len(a))


def _by_fft(y: Array, c: Array, start: int, stop: int) -> Array:
    size = fft.next_fast_len(stop, real=True)
    forward, backward = (fft.fft, fft.ifft) if np.iscomplexobj(y) else (fft.rfft, fft.irfft)
    return backward(forward(y, size) * forward(c, size), size)[start:stop]


def _rough_product(y: Array, c: Array, start: int, stop: int) -> Array:
    """If a factor is level, every entry has a term near the largest, and so an FFT gives it some correct digits."""
    (u, y_scale), (v, c_scale), half = _in_doubles(y), _in_doubles(c), len(y) // 2
    if np.isfinite(v).all():
        if _is_level(u):
            return _by_fft(u, v, start, stop) * (y_scale * c_scale)
        # Rows that decay like powers are level but for their beginnings, and those two do not meet here.
        if len(c) > start and _is_level(u[half:]) and _is_level(v[start - half :]):
            early = _by_fft(u[:half], v[start - half :], half, stop - start + half)
            return (early + _by_fft(u[half:], v[: stop - half], start - half, stop - half)) * (y_scale * c_scale)
    return long_product(y, c, start, stop)


def _accurate_sum(terms: Iterable[Array]) -> Array:
    """Add with twice the precision of the terms: the rounding error of each addition is found exactly, and kept."""
    total: Array = 0
    errors: Array = 0
    for term in terms:
        before, total = total, total + term
        share = total - before
        errors = errors + ((before - (total - share)) + (term - share))
    return total + errors


def exact_multiples(a: Array, integers: Array) -> list[Array]:
    """Return two rows whose exact sum is the product, entry by entry."""
    upper = leading(a, BITS // 2)
    return [upper * integers, (a - upper) * integers]


class Equations(NamedTuple):
    """The rows are long doubles, all real or all complex. The right side is the exact sum of the ``sides``."""

    c: Array
    sides: list[Array]
    d: Array | None = None

    def _differenced(self) -> Equations:
        """
        Multiply a quotient above and below by `1 - x`, as long as `c` grows like a power of the index.

        The terms of such a row cancel too far for doubles. If its signs alternate, the factor is `1 + x`, and so on.
        """
        c, sides, half = self.c, self.sides, len(self.c) // 2
        while len(c) >= len(sides[0]) and c[-1] and c[-2]:
            tail = largest_part(c[half:])
            if not abs(c[0]) / 2 <= tail < 2**8 * abs(c[half]):
                break
            turn = c[-1:] / c[-2] / abs(c[-1] / c[-2])
            smaller, *others = (np.concatenate([row[:1], row[1:] - turn * row[:-1]]) for row in (c, *sides))
            if not largest_part(smaller[half:]) < tail / 64:
                break
            c, sides = smaller, others
        return Equations(c[: np.flatnonzero(c)[-1] + 1], sides)

    def solution(self, rough: bool = False) -> Array:
        """Substitute in long doubles; or, if ``rough``, far more quickly and with a few digits less than doubles."""
        c, sides, d = self._differenced() if rough and self.d is None else self
        y: Array = sum(sides)
        if d is None and len(c) <= BLOCK:
            return _by_filter(c, y)
        step = BLOCK if rough else BLOCK // 4
        corner = np.concatenate([c[:step], np.zeros(step)])[:step]
        in_doubles = rough and farthest_exponent(corner) < ROOM
        triangle = np.asfortranarray(np.tril(linalg.toeplitz(narrowed(corner)))) if in_doubles else None

        def solve_block(b: Array, start: int) -> Array:
            size = len(b)
            if triangle is not None and size == BLOCK:
                if d is not None:
                    np.fill_diagonal(triangle, d[start : start + size])
                doubles, scale = _in_doubles(b)
                found = linalg.solve_triangular(triangle, doubles, lower=True, check_finite=False)
                if farthest_exponent(found) < ROOM:
                    return found * scale
            if d is None:
                return _by_filter(corner[:size], b)
            for m in range(size):
                b[m] = (b[m] - corner[m:0:-1].dot(b[:m])) / d[start + m]
            return b

        # Before a block is solved, its part of y holds what is left of the right side.
        for start in range(0, len(y), step):
            block, end = y[start : start + step], start + step
            if block.any():
                block[:] = solve_block(block, start)
                block[sizes_of(block) < _NEGLIGIBLE] = 0
            if not np.isfinite(block).all():
                y[end:] = np.nan
                break
            # A half of this length has just been completed.
            half = min(end & -end, len(c))
            if len(later := y[end : end + half]) and ((known := y[end - half : end])[-1] or known.any()):
                stop = half + len(later)
                share = (_rough_product if rough else long_product)(known, c[:stop], half, stop)
                later[: len(share)] -= share
        return y

    def _residual(self, y: Array) -> Array:
        """Return what `y` leaves of the right side, with no error from the cancellation."""
        n, residual = len(y), np.zeros_like(y)
        known = [side[:n] for side in self.sides] + ([] if self.d is None else exact_multiples(-y, self.d[:n]))
        pairs = list(real_pairs(-self.c[:n], y))

        def terms(imaginary: int) -> Iterable[Array]:
            yield from (row.imag if imaginary else row.real for row in known)
            yield from (term for part, u, v in pairs if part == imaginary for term in exact_terms(u, v, 0, n))

        residual.real = _accurate_sum(terms(0))
        if np.iscomplexobj(y):
            residual.imag = _accurate_sum(terms(1))
        return residual

    def refined_solution(self, rough: bool, orders: float = 1100) -> Array | None:
        """
        Solve, and correct by exact residuals until the solution settles. Return ``None`` if it does not.

        Nothing is corrected after the last entry within so many binary ``orders`` of 1, since no double can hold it.
        """
        n, block = len(self.sides[0]), Block.of(sizes_of(self.c))
        # The trend of a short band says little of the solution far beyond it.
        long = len(block.places) and 4 * block.places[-1] >= n
        others = [other for other in [Block.of(sizes_of(self.sides[0]))] if len(other.places)]
        slope = trend(block, *others, saving=max(64, _WORTH_A_TREND / n)) if long else 0
        flat = Equations(leading(dilated(self.c, -slope), BITS), [dilated(b, -slope) for b in self.sides], self.d)
        y = flat.solution(rough)
        found = Block.of(sizes_of(y))
        held = found.places[abs(found.heights(-slope)) < orders]
        if not (len(held) and len(block.places)):
            return None
        # A quotient can do without corrections, and must if their integers would fill the memory.
        if (
            self.d is None
            and held[-1] * (np.ptp(block.heights(slope)) + np.ptp(found.exponents[found.places <= held[-1]]))
            > _MOST_BITS
        ):
            return None
        ends_there = held[-1] < found.places[-1] or not np.isfinite(y).all()
        return dilated(y, slope) if flat._settles(y[: held[-1] + 1] if ends_there else y, rough) else None

    def _settles(self, y: Array, rough: bool) -> bool:
        n, sizes = len(y), sizes_of(y)
        terms, largest = widened(np.zeros(n)), np.maximum.accumulate(sizes)
        sums = long_product(leading(sizes_of(self.c[:n]), 4), leading(sizes, 4), 0, n)
        terms[: len(sums)] = sums / (abs(self.c[0]) if self.d is None else self.d[: len(sums)])
        # The row c of a differential equation was computed, and its rounding is beyond correction.
        if self.d is not None and not (terms <= largest * 2.0 ** (BITS - 48)).all():
            return False
        # An entry that cancels is settled when its error is far below the rounding of its terms.
        scale = np.minimum(largest, sizes + terms / 2**11) + np.finfo(y.dtype).tiny
        earlier = 1.0
        for _ in range(_MOST_CORRECTIONS):
            y[:] = leading(y, BITS)
            correction = self._replace(sides=[self._residual(y)]).solution(rough)
            y += correction
            # The corrections shrink geometrically, so the next one can be foreseen.
            size = (sizes_of(correction) / scale).max()
            if size * min(1, size / earlier) <= 2.0**-BITS or size <= 2.0 ** (3 - BITS):
                return True
            if not size < earlier / 16:
                break
            earlier = size
        return False
