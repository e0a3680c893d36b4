r"""
Long products of floats in quasi-linear time, with each entry accurate relative to the terms that make it up.

An FFT errs relative to the largest entry, which ruins the small ones. The exact product of ``integer_rows`` has no
error, but its cost grows with the *spread* of the rows: the number of binary orders from the smallest entry to the
largest. Three things keep the spread small.

- The substitution `x \to 2^s x` takes a geometric trend out of both rows.
- A row that is still too uneven is cut into its large and its small entries, and the blocks are multiplied in pairs.
- A pair is skipped where its terms are far below what other pairs have already given.

For example, `0.999^j` spreads over 1000 binary orders in 700000 entries. For its square, the substitution makes it
flat. For its product with a row of ones, it is cut into blocks, and only the first of them counts.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy import fft

from ..kernels.numpy_arrays import Array
from .integer_rows import exact_terms
from .long_doubles import LONG_PRECISION, dilated, widened

# These three were timed on rows like those of ``make bench MODE=long_rows``.
#: Up to this length of the shorter factor, a direct sum of doubles is quicker than :func:`long_product`.
BLAS_UP_TO = 2500
# The same for a direct sum of long doubles.
_SHORT = 128
# Beyond this spread of the two factors together, cutting them is quicker than their exact product.
_WIDEST_SPREAD = 256

# NumPy hears Ctrl-C only between its calls, so a direct sum takes so many entries at a time.
_RUN = 2**17


class Block(NamedTuple):
    """Some non-zero entries of a real row, in order, with their places and their binary exponents."""

    places: Array
    entries: Array
    exponents: Array

    @classmethod
    def of(cls, a: Array) -> Block:
        places = np.flatnonzero((a != 0) & np.isfinite(a))
        entries = a if len(places) == len(a) else a[places]
        return cls(places, entries, np.frexp(entries)[1])

    def part(self, chosen: Array) -> Block:
        return Block(*(field[chosen] for field in self))

    def reaching(self, other: Block, start: int, stop: int) -> Block:
        """Keep what contributes to the entries ``start:stop`` of the product with a block that is not empty."""
        return self.part(slice(*np.searchsorted(self.places, [start - other.places[-1], stop - other.places[0]])))

    def heights(self, slope: float) -> Array:
        """Return the exponents with a trend taken out."""
        return self.exponents - slope * self.places if slope else self.exponents

    def row(self) -> Array:
        """Return the entries from the first to the last, with the zeros between them."""
        row = np.zeros(self.places[-1] - self.places[0] + 1, self.entries.dtype)
        row[self.places - self.places[0]] = self.entries
        return row

    def cut(self, slope: float) -> tuple[Block, Block]:
        """Cut at a wide gap, whose two sides may have different trends; or else into large and small entries."""
        gaps, heights = np.diff(self.places), self.heights(slope)
        if 8 * gaps.max() > gaps.sum():
            first = self.places <= self.places[gaps.argmax()]
        else:
            first = heights > (heights.max() + heights.min()) / 2
        return self.part(first), self.part(~first)


def trend(*blocks: Block, saving: float = 64) -> float:
    """Fit a common slope to the exponents by least squares. It is 0 unless it lessens the spread by ``saving``."""
    spread = sum(np.ptp(block.exponents) for block in blocks)
    if spread <= saving:
        return 0.0
    centred = [block.places - block.places.mean() for block in blocks]
    slope = sum((x * block.exponents).sum() for x, block in zip(centred, blocks, strict=True))
    # With few bits, its multiples are exact.
    slope = round(slope / sum((x * x).sum() for x in centred) * 2**26) / 2**26
    return slope if sum(np.ptp(block.heights(slope)) for block in blocks) < spread - saving else 0.0


def direct_product(a: Array, b: Array) -> Array:
    """Sum the whole product term by term, in the precision of the factors."""
    if len(a) < len(b):
        a, b = b, a
    if len(a) <= _RUN:
        return np.convolve(a, b)
    total = np.zeros(len(a) + len(b) - 1, np.result_type(a, b))
    for i in range(0, len(a), _RUN):
        total[i : i + _RUN + len(b) - 1] += np.convolve(a[i : i + _RUN], b)
    return total


def _of_two_blocks(u: Block, v: Block, slope: float, start: int, stop: int) -> Array:
    a, b, first = u.row(), v.row(), u.places[0] + v.places[0]
    if min(len(a), len(b)) <= _SHORT:
        return direct_product(widened(a), widened(b))[start - first : stop - first]
    a_shift, b_shift = (int(u.exponents[0]), int(v.exponents[0])) if slope else (0, 0)
    terms = exact_terms(dilated(a, -slope, -a_shift), dilated(b, -slope, -b_shift), start - first, stop - first)
    return dilated(sum(terms), slope, a_shift + b_shift + slope * (start - first))


def _of_finite_entries(a: Array, b: Array, start: int, stop: int) -> Array:
    """Multiply real rows as if their infinite and undefined entries were zero."""
    total = widened(np.zeros(stop))
    pending = [(Block.of(a), Block.of(b), start, stop)]
    while pending:
        u, v, low, high = pending.pop()
        if not (len(v.places) and len((u := u.reaching(v, low, high)).places)):
            continue
        if not len((v := v.reaching(u, low, high)).places):
            continue
        low, high = max(low, u.places[0] + v.places[0]), min(high, u.places[-1] + v.places[-1] + 1)
        slope = trend(u, v)
        left, right = u.heights(slope), v.heights(slope)
        # The pair adds less than 2^bound. What an entry has so far is no more than the sum of the sizes of its terms.
        bound = left.max() + right.max() + min(len(left), len(right)).bit_length() + slope * np.arange(low, high)
        fractions, exponents = np.frexp(total[low:high])
        felt = low + np.flatnonzero((fractions == 0) | (bound > exponents - LONG_PRECISION - 8))
        if not len(felt):
            continue
        if felt[-1] - felt[0] + 1 < 0.8 * (high - low):
            pending.append((u, v, felt[0], felt[-1] + 1))
        elif np.ptp(left) + np.ptp(right) <= _WIDEST_SPREAD or min(np.ptp(u.places), np.ptp(v.places)) < _SHORT:
            total[low:high] += _of_two_blocks(u, v, slope, low, high)
        else:
            widest = max(np.ptp(left), np.ptp(right))
            us, vs = (x.cut(slope) if 2 * np.ptp(x.heights(slope)) > widest else (x,) for x in (u, v))
            # Like parts go first: they tend to give the most, which lets more of the others be skipped.
            pairs = sorted(product(enumerate(us), enumerate(vs)), key=lambda pair: pair[0][0] != pair[1][0])
            pending += [(x, y, low, high) for (_, x), (_, y) in reversed(pairs)]
    return total[start:]


def _of_other_entries(a: Array, b: Array, start: int, stop: int) -> Array:
    """Sum the terms with an infinite or undefined factor. The sum is infinite if they all are, with the same sign."""
    size = fft.next_fast_len(len(a) + len(b), real=True)

    def over_those_terms(x: Array, y: Array) -> Array:
        every, finite = (fft.rfft(x * p, size) * fft.rfft(y * q, size) for p, q in ((1, 1), map(np.isfinite, (a, b))))
        return np.rint(fft.irfft(every - finite, size)[start:stop])

    count = over_those_terms(np.ones(len(a)), np.ones(len(b)))
    signs = over_those_terms(*(1.0 * (x > 0) - (x < 0) for x in (a, b)))
    return np.where(count, np.where(abs(signs) == count, signs * np.inf, np.nan), 0)


def real_pairs(a: Array, b: Array) -> Iterator[tuple[int, Array, Array]]:
    """Yield the pairs of real rows whose products make up the real part of a product, with 0, or the other, with 1."""
    left, right = ([x.real, x.imag] if np.iscomplexobj(x) else [x] for x in (a, b))
    for i, x in enumerate(left):
        for j, y in enumerate(right):
            yield i ^ j, -x if i and j else x, y


def long_product(a: Array, b: Array, start: int, stop: int) -> Array:
    """Return the entries ``start:stop`` of the product in long doubles, as far as it has them."""
    stop = min(stop, len(a) + len(b) - 1)
    with np.errstate(all="ignore"):
        if len(a) - 1 <= start < stop <= len(b) and len(a) * (stop - start) <= (4 * _SHORT) ** 2:
            # All of the first factor takes part in each of these entries, so NumPy can compute them alone.
            return np.convolve(widened(b[start + 1 - len(a) : stop]), widened(a), "valid")
        if min(len(a), len(b)) <= _SHORT or start >= stop:
            return direct_product(widened(a), widened(b))[start:stop]
        total = widened(np.zeros(stop - start, np.result_type(a, b)))
        for place, (imaginary, x, y) in enumerate(real_pairs(a, b)):
            part = total.imag if imaginary else total.real
            if a is b and place == 2:
                # In a complex square the two mixed products are equal.
                part *= 2
                continue
            part += _of_finite_entries(x, y, start, stop)
            if not (np.isfinite(x).all() and np.isfinite(y).all()):
                part += _of_other_entries(x, y, start, stop)
    return total
