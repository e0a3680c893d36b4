r"""
Masking the upper half of every block of a polynomial, which a nested matrix needs to fold an inner level.
"""

from __future__ import annotations

from functools import lru_cache

from .base import Kernel, Value
from .byte_strings import StringKernel


def lower_halves(kernel: Kernel, a: Value, half: int) -> Value:
    """Keep the first ``half`` coefficients of each block of twice that many."""
    if isinstance(a, int):
        return a & _bit_mask(half, 1 << (a.bit_length() // (2 * half)).bit_length())
    if isinstance(kernel, StringKernel):
        size = half * kernel.width
        return kernel.trimmed(bytes(size).join([a[start : start + size] for start in range(0, len(a), 2 * size)]))
    if hasattr(a, "ndim"):
        import numpy

        kept = numpy.concatenate([a, numpy.zeros((-len(a) % (2 * half), *a.shape[1:]), a.dtype)])
        kept.reshape(-1, 2, half, *a.shape[1:])[:, 1] = 0
        return kept
    entries, zeros = kernel.coefficients(a), [kernel.ring.zero()] * half
    for start in range(half, len(entries), 2 * half):
        entries[start : start + half] = zeros
    return kernel.from_list(entries)


@lru_cache(maxsize=32)
def _bit_mask(half: int, blocks: int) -> int:
    return int(("0" * half + "1" * half) * blocks, 2)
