r"""
Exact polynomial products modulo `m \le 2^{62}` through floating point.

Residues are cut into signed limbs that are narrow enough for the rounded result to be provably the exact one.

*Direct sums* are exact while every partial sum is an integer below `2^{53}`.

*By FFT*, each entry of the computed convolution of `x` and `y` is off by at most
`\|x\|_2 \|y\|_2 \cdot 3 \ell \eta` to first order, where `\ell` counts the layers of butterflies and `\eta` bounds
the relative error of one layer. The two forward transforms are each off by `\ell \eta` in the 2-norm; by
Cauchy-Schwarz that carries to the 1-norm of the pointwise product; and an output of the inverse transform is off by
`\ell \eta` times the 1-norm of its input. With `u = 2^{-53}`, a layer has one addition (`u`), one complex product
(`\sqrt5 u`) and one tabulated root of unity, taken as within `4u`. We use `\eta = 8u`, whose slack covers the terms
of higher order, and count `\log_2 N + 4` layers for length `N`: `\log_2 (N/2)` of butterflies, two for the weights and
twiddle factors, and three for the pointwise products, the scaling and up to two passes of radix 3 or 5.
The bound is evaluated on the limbs of each input, and they are cut finer until it is below 1/2.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import log2, sqrt

import numpy as np

from .negacyclic_fft import transform_length, transform_of_length
from .residues import Array, cache_blocks, reduce, small_multiple

_LAYER_ERROR = 8 * 2.0**-53
_EXTRA_LAYERS = 4
_WIDEST_LIMB = 26


def error_bound(norm_product: float, size: int) -> float:
    """Bound the error of a convolution by FFTs of length ``size``, given the product of the operands' 2-norms."""
    return norm_product * 3 * (log2(size) + _EXTRA_LAYERS) * _LAYER_ERROR


def _cuts(modulus: int) -> list[tuple[int, int, int]]:
    """List the ways to cut a residue, coarsest first: the number of limbs, their width, and their largest size."""
    bits = (modulus - 1).bit_length()
    widths = ((count, -(-bits // count)) for count in range(-(-bits // _WIDEST_LIMB), min(bits, 12) + 1))
    return [(count, width, modulus // 2 if count == 1 else 1 << (width - 1)) for count, width in widths]


def split(a: Array, modulus: int, count: int, width: int) -> Array:
    """Return one row for each of the signed limbs of the residues nearest zero, lowest limb first."""
    rows = np.empty((count, len(a)))
    half, mask = 1 << (width - 1), (1 << width) - 1
    # With half added in each lower place, the plain digits less half are the signed ones.
    offset = sum(half << (width * place) for place in range(count - 1))
    for block in cache_blocks(len(a)):
        rest = (modulus // 2 - a[block]) >> 63
        rest &= -modulus
        rest += a[block]
        rest += offset
        for row in rows[:-1]:
            np.subtract(rest & mask, half, out=row[block], casting="unsafe")
            rest >>= width
        rows[-1, block] = rest
    return rows


def _limb_pairs(count: int, width: int, modulus: int) -> list[list[tuple[int, int]]]:
    """List, from the highest limb of the product down, the pairs that meet in it; the modulus may kill high ones."""
    limbs = (limb for limb in range(2 * count - 2, -1, -1) if limb == 0 or (1 << width * limb) % modulus)
    return [[(i, limb - i) for i in range(max(0, limb - count + 1), min(limb, count - 1) + 1)] for limb in limbs]


def _recombine(limbs: Iterable[Array], length: int, width: int, modulus: int) -> Array:
    """Apply Horner's rule to limbs, the highest first, that are floats within 1/2 of integers below `2^{53}`."""
    total, blocks = np.zeros(length, dtype=np.int64), cache_blocks(length)
    wraps_safely = modulus << width < 2**62 or modulus & (modulus - 1) == 0
    for index, limb in enumerate(limbs):
        for block in blocks:
            part = np.rint(limb[block]).astype(np.int64)
            if index:
                part += total[block] << width if wraps_safely else small_multiple(total[block], 1 << width, modulus)
            total[block] = reduce(part, modulus)
    return total


def _direct(a: Array, b: Array, modulus: int, start: int, stop: int) -> Array:
    shorter = min(len(a), len(b))
    count, width = next((c, w) for c, w, largest in _cuts(modulus) if c * largest**2 * shorter < 2**53)
    left = split(a, modulus, count, width)
    right = left if a is b else split(b, modulus, count, width)
    limbs = (
        sum(np.convolve(left[i], right[j])[start:stop] for i, j in pairs)
        for pairs in _limb_pairs(count, width, modulus)
    )
    return _recombine(limbs, stop - start, width, modulus)


def _norms(rows: Array) -> list[float]:
    return [sqrt(np.einsum("i,i", row, row)) for row in rows]


def safe_limbs(a: Array, b: Array, modulus: int, size: int) -> tuple[Array, Array, int]:
    """Return the limbs of both operands, and their width, for the coarsest cut that the error bound allows."""
    for count, width, largest in _cuts(modulus):
        worst = error_bound(count * largest**2 * sqrt(len(a) * len(b)), size)
        # Random limbs have a third of the worst norm, so beyond that an attempt would be wasted.
        if worst > 1.5:
            continue
        left = split(a, modulus, count, width)
        right = left if a is b else split(b, modulus, count, width)
        if worst >= 0.5:
            x, y = _norms(left), _norms(right)
            worst = error_bound(
                max(sum(x[i] * y[j] for i, j in pairs) for pairs in _limb_pairs(count, width, modulus)), size
            )
        if worst < 0.5:
            return left, right, width
    raise OverflowError(f"no exact product of lengths {len(a)} and {len(b)} by FFT")


def negacyclic_product(a: Array, b: Array, modulus: int, size: int, start: int, stop: int) -> Array:
    """Return entries ``start:stop`` of the product modulo `x^{size} + 1`; ``size`` is a ``transform_length``."""
    transform = transform_of_length(size)
    left, right, width = safe_limbs(a, b, modulus, size)
    left = list(map(transform.forward, left))
    right = left if a is b else list(map(transform.forward, right))
    limbs = (
        transform.sum_of_products([(left[i], right[j]) for i, j in pairs], start, stop)
        for pairs in _limb_pairs(len(left), width, modulus)
    )
    return _recombine(limbs, stop - start, width, modulus)


def convolve(a: Array, b: Array, modulus: int, start: int, stop: int) -> Array:
    """Return entries ``start:stop`` of the product of non-empty arrays of residues, none longer than ``stop``."""
    length = len(a) + len(b) - 1
    stop = min(stop, length)
    shorter = min(len(a), len(b))
    if start >= stop:
        return a[:0]
    if shorter <= 8 or (length <= 1024 and shorter * modulus.bit_length() <= 3200):
        return _direct(a, b, modulus, start, stop)
    # What wraps around may land on the coefficients before `start`.
    return negacyclic_product(a, b, modulus, transform_length(max(stop, length - start)), start, stop)
