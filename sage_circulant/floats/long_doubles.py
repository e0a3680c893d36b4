r"""
Long doubles, for the steps between two doubles.

On x86, and on ARM under Linux, they have 11 or more further bits and exponents to `\pm 16383`, so that no step
overflows or underflows before its result does. Elsewhere they are doubles, and a step can.
"""

from __future__ import annotations

from math import inf, log2
from typing import Any

import numpy as np

from ..kernels.numpy_arrays import Array

#: Numbers within this many binary orders of 1 can be summed, and stay doubles.
SAFE_EXPONENT = 960

#: A product of three doubles within this many binary orders of 1 neither overflows nor underflows.
ROOM = 300

LONG_PRECISION = int(np.finfo(np.longdouble).nmant) + 1


def widened(a: Any) -> Array:
    return np.asarray(a, dtype=np.clongdouble if np.iscomplexobj(a) else np.longdouble)


def narrowed(a: Array) -> Array:
    """Round to doubles; what does not fit becomes infinite or zero."""
    with np.errstate(all="ignore"):
        return np.asarray(a, dtype=complex if np.iscomplexobj(a) else float)


def _distance_from_one(size: Any) -> float:
    return abs(log2(size)) if 0 < float(size) < inf else inf if size else 0.0


def sizes_of(a: Array) -> Array:
    """Return the absolute values within a factor of 2, which for complex long doubles is far quicker."""
    return np.maximum(abs(a.real), abs(a.imag)) if a.dtype == np.clongdouble else abs(a)


def largest_part(a: Array) -> Any:
    """Return the size of the largest real or imaginary part, which is far quicker to find than a modulus."""
    parts = np.ascontiguousarray(a).view(a.real.dtype)
    return max(parts.max(initial=0), -parts.min(initial=0))


def largest_exponent(a: Array) -> float:
    """Return how many binary orders the largest entry is away from 1."""
    return _distance_from_one(largest_part(a))


def farthest_exponent(a: Array) -> float:
    """Return how many binary orders a non-zero entry can be away from 1."""
    sizes = sizes_of(a)
    return max(_distance_from_one(sizes.max(initial=0)), _distance_from_one(sizes.min(initial=1, where=sizes > 0)))


def outgrow_long_doubles(a: Array, b: Array) -> bool:
    """Tell whether a product may overflow even there, where infinities are a hundred times as slow as in doubles."""
    with np.errstate(all="ignore"):
        return not widened(abs(a).max()) * widened(abs(b).max()) * len(a) < np.inf


def scaled(a: Array, exponents: Any) -> Array:
    """Multiply long doubles by powers of 2."""
    exponents = np.clip(exponents, -(2**20), 2**20).astype(np.intc)
    result = np.empty_like(a)
    with np.errstate(all="ignore"):
        result.real = np.ldexp(a.real, exponents)
        if np.iscomplexobj(a):
            result.imag = np.ldexp(a.imag, exponents)
    return result


def dilated(a: Array, slope: float, shift: float = 0) -> Array:
    """Multiply entry `i` by ``2^(slope*i + shift)``. The slope must have so few bits that its multiples are exact."""
    if not slope and not shift:
        return widened(a)
    exponents = slope * np.arange(len(a)) + shift
    whole = np.floor(exponents)
    return scaled(widened(a), whole) * np.exp2(widened(exponents - whole))


def leading(a: Array, bits: int) -> Array:
    """Round long doubles to so many bits, by Veltkamp's splitting."""
    magnified = a * (widened(2.0) ** (LONG_PRECISION - bits) + 1)
    return np.where(np.isfinite(magnified), magnified - (magnified - a), a) if bits < LONG_PRECISION else a
