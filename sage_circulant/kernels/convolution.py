r"""
Exact polynomial products modulo `m \le 2^{62}` through floating point.

Residues are cut into signed limbs that are narrow enough for the rounded result to be provably the exact one.

*Direct sums* are exact while every partial sum is an integer below `2^{53}`.

*By FFT*, each entry of the computed convolution of `x` and `y` is off by at most
`\|x\|_2 \|y\|_2 \cdot 3 \ell \eta` to first order, where `\ell` counts the layers of butterflies and `\eta` bounds
the relative error of one layer. The two forward transforms are each off by `\ell \eta` in the 2-norm; by
Cauchy-Schwarz that carries to the 1-norm of the pointwise product; and an output of the inverse transform is off by
`\ell \eta` times the 1-norm of its input. (This is Percival's bound, Math. Comp. 72 (2003).) With `u = 2^{-53}`, a
layer has one addition (`u`), one complex product (`\sqrt5 u`) and one tabulated root of unity, taken as within
`4u`. We use `\eta = 8u`, whose slack covers the terms of higher order, and count four layers beyond `\log_2 N` for
the one pass of radix 3 or 5, the pointwise products and the scaling. The norms are those of the worst input, so the
bound holds for every input.
"""

from __future__ import annotations

from functools import lru_cache
from math import log2, sqrt

import numpy as np
from scipy import fft

from .residues import Array, reduce, small_multiple

_LAYER_ERROR = 8 * 2.0**-53
_EXTRA_LAYERS = 4
_WIDEST_LIMB = 26


def transform_length(least: int) -> int:
    """Return the least `2^j`, `3 \\cdot 2^j` or `5 \\cdot 2^j` from ``least`` on: the bound covers these."""
    return min(odd << (-(-least // odd) - 1).bit_length() for odd in (1, 3, 5))


def error_bound(norm_product: float, size: int) -> float:
    """Bound the error of a convolution by FFTs of length ``size``, given the product of the operands' 2-norms."""
    return norm_product * 3 * (log2(size) + _EXTRA_LAYERS) * _LAYER_ERROR


@lru_cache(maxsize=256)
def plan_limbs(modulus: int, length_a: int, length_b: int, size: int | None) -> tuple[int, int]:
    """Return the fewest limbs that keep a product exact, and their width. Without ``size``, for direct sums."""
    bits = (modulus - 1).bit_length()
    for count in range(-(-bits // _WIDEST_LIMB), bits + 1):
        width = -(-bits // count)
        largest = modulus // 2 if count == 1 else 1 << (width - 1)
        # Up to `count` products of limbs are added before rounding.
        weight = count * largest**2
        if size is None:
            if weight * min(length_a, length_b) < 2**53:
                return count, width
        elif error_bound(weight * sqrt(length_a * length_b), size) < 0.5:
            return count, width
    raise OverflowError(f"no exact product of lengths {length_a} and {length_b} by FFT")


def split(a: Array, modulus: int, count: int, width: int, size: int) -> Array:
    """Return rows of length ``size``: the signed limbs of the residues nearest zero, lowest limb first."""
    rows = np.zeros((count, size))
    rest = a - modulus * (a > modulus // 2)
    half = 1 << (width - 1)
    for row in rows[:-1]:
        carried = (rest + half) >> width
        row[: len(a)] = rest - (carried << width)
        rest = carried
    rows[-1, : len(a)] = rest
    return rows


def _append_limb(total: Array | None, limb: Array, width: int, modulus: int) -> Array:
    """Take one step of Horner's rule; ``limb`` holds integers below `2^{53}` as floats."""
    result = limb.astype(np.int64)
    if total is not None:
        wraps_safely = modulus << width < 2**62 or modulus & (modulus - 1) == 0
        result += total << width if wraps_safely else small_multiple(total, 1 << width, modulus)
    return reduce(result, modulus)


def _pairs(count: int, limb: int) -> range:
    return range(max(0, limb - count + 1), min(limb, count - 1) + 1)


def _direct(a: Array, b: Array, modulus: int, stop: int) -> Array:
    count, width = plan_limbs(modulus, len(a), len(b), None)
    left = split(a, modulus, count, width, len(a))
    right = left if a is b else split(b, modulus, count, width, len(b))
    total = None
    for limb in range(2 * count - 2, -1, -1):
        first, *others = (np.convolve(left[i], right[limb - i])[:stop] for i in _pairs(count, limb))
        total = _append_limb(total, sum(others, first), width, modulus)
    return total


def cyclic_product(a: Array, b: Array, modulus: int, size: int, start: int, stop: int) -> Array:
    """Return entries ``start:stop`` of the product modulo `x^{size} - 1`; ``size`` is a :func:`transform_length`."""
    count, width = plan_limbs(modulus, len(a), len(b), size)
    left = fft.rfft(split(a, modulus, count, width, size))
    right = left if a is b else fft.rfft(split(b, modulus, count, width, size))
    total = None
    for limb in range(2 * count - 2, -1, -1):
        first, *others = _pairs(count, limb)
        spectrum = left[first] * right[limb - first]
        for i in others:
            spectrum += left[i] * right[limb - i]
        sums = fft.irfft(spectrum, size, overwrite_x=True)[start:stop]
        total = _append_limb(total, np.rint(sums, out=sums), width, modulus)
    return total


def convolve(a: Array, b: Array, modulus: int, stop: int) -> Array:
    """Return up to ``stop`` first coefficients of the product of two non-empty arrays of residues."""
    length = len(a) + len(b) - 1
    stop = min(stop, length)
    shorter = min(len(a), len(b))
    if shorter <= 8 or (length <= 1024 and shorter * modulus.bit_length() <= 3200):
        return _direct(a, b, modulus, stop)
    return cyclic_product(a, b, modulus, transform_length(length), 0, stop)
