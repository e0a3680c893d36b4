r"""
A floating-point transform that turns products of real polynomials modulo `x^N + 1` into pointwise ones.

Modulo `x^{N/2} - i`, the two halves of a real polynomial become the real and imaginary parts of one complex polynomial,
and nothing is lost. Its transform runs in place as short transforms down the columns and along the rows of a matrix.
Those stay in the cache and are vectorised across one another, which at a million entries is three times as fast as
one long real transform.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from scipy import fft

from .residues import Array, cache_blocks

_LARGEST_REMEMBERED = 2**21


def transform_length(least: int) -> int:
    """Return the first even length from ``least`` on that has at most two factors 3 or 5 beside a power of 2."""
    return min(odd << (-(-least // odd) - 1).bit_length() for odd in (2, 6, 10, 18, 30, 50))


def quarter_turns(numerators: Array, denominator: int) -> Array:
    """Return `i^{t/d}` within `4 \\cdot 2^{-53}`: whole quarter turns are exact, and leave angles to `\\pi/4`."""
    whole = (2 * numerators + denominator) // (2 * denominator)
    angles = (numerators - whole * denominator) * (np.pi / 2 / denominator)
    roots = np.empty(angles.shape, dtype=complex)
    np.cos(angles, out=roots.real)
    np.sin(angles, out=roots.imag)
    roots *= np.array([1, 1j, -1, -1j])[whole & 3]
    return roots


class NegacyclicFFT:
    """The transform of one :func:`transform_length`."""

    def __init__(self, size: int) -> None:
        self._half = half = size // 2
        rows = min(half & -half, 1 << (half.bit_length() - 1) // 2)
        self._shape = rows, half // rows
        down, across = np.arange(rows, dtype=np.int64)[:, None], np.arange(half // rows, dtype=np.int64)
        # Entry j is weighted by i^(j/half). The part of that which depends on the column joins the twiddle factors.
        self._weights = quarter_turns(down, rows)
        self._twiddles = quarter_turns((1 - 4 * down) * across, half)
        self._bands = cache_blocks(rows, half // rows)

    def forward(self, entries: Array) -> Array:
        """Return the spectrum of a real array no longer than the transform."""
        half = self._half
        z = np.zeros(half, dtype=complex)
        z.real[: len(entries)] = entries[:half]
        z.imag[: max(0, len(entries) - half)] = entries[half:]
        z = z.reshape(self._shape)
        z *= self._weights
        z = fft.fft(z, axis=0, overwrite_x=True)
        for rows in self._bands:
            band = z[rows]
            band *= self._twiddles[rows]
            _transform_rows(band)
        return z

    def sum_of_products(self, pairs: list[tuple[Array, Array]], start: int, stop: int) -> Array:
        """Return entries ``start:stop`` of the sum of the products whose factors have these spectra."""
        half, z = self._half, np.empty(self._shape, dtype=complex)
        (x, y), *others = pairs
        for rows in self._bands:
            band = np.multiply(x[rows], y[rows], out=z[rows])
            for u, v in others:
                band += u[rows] * v[rows]
            # On the conjugate, the inverse is the forward steps in the opposite order, with the same tables.
            _transform_rows(np.conjugate(band, out=band))
            band *= self._twiddles[rows]
        z = fft.fft(z, axis=0, overwrite_x=True)
        z *= self._weights / half
        z = z.ravel()
        entries = np.empty(stop - start)
        lower = z.real[start:stop]
        entries[: len(lower)] = lower
        np.negative(z.imag[max(0, start - half) : max(0, stop - half)], out=entries[len(lower) :])
        return entries


def _transform_rows(band: Array) -> None:
    result = fft.fft(band, axis=1, overwrite_x=True)
    # SciPy may work in place, but does not promise to.
    if not np.may_share_memory(result, band):
        band[...] = result


remembered_transform = lru_cache(maxsize=16)(NegacyclicFFT)


def transform_of_length(size: int) -> NegacyclicFFT:
    """Return the transform. The tables cost as much as a few transforms, so those of moderate size are kept."""
    return (remembered_transform if size <= _LARGEST_REMEMBERED else NegacyclicFFT)(size)
