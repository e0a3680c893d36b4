r"""
Cutting every block of a polynomial in two, which is how a nested matrix folds an inner level.
"""

from __future__ import annotations

from functools import lru_cache
from itertools import chain
from typing import Any

from .base import Kernel, Value
from .strings import StringKernel


def split_blocks(kernel: Kernel, a: Value, room: int, cut: int) -> tuple[Value, Value]:
    """Return the first ``cut`` coefficients of each block of ``room``, and the others moved to its start."""
    if isinstance(a, int):
        mask = _bit_mask(room, cut, 1 << (a.bit_length() // room).bit_length())
        return a & mask, (a & ~mask) >> cut
    if isinstance(kernel, StringKernel):
        import numpy

        low, high = _split_array(numpy.frombuffer(a, numpy.uint8), room * kernel.width, cut * kernel.width)
        return kernel.trimmed(low.tobytes()), kernel.trimmed(high.tobytes())
    if hasattr(a, "ndim"):
        return _split_array(a, room, cut)
    entries, zeros = kernel.coefficients(a), [kernel.ring.zero()] * room
    entries += zeros
    starts = range(0, len(entries) - room, room)
    low = chain.from_iterable(entries[start : start + cut] + zeros[cut:] for start in starts)
    high = chain.from_iterable(entries[start + cut : start + room] + zeros[:cut] for start in starts)
    return kernel.from_list(list(low)), kernel.from_list(list(high))


@lru_cache(maxsize=32)
def _bit_mask(room: int, cut: int, blocks: int) -> int:
    return int(("0" * (room - cut) + "1" * cut) * blocks, 2)


def _split_array(a: Any, room: int, cut: int) -> tuple[Any, Any]:
    import numpy

    blocks, rest = -(-len(a) // room), a.shape[1:]
    low, high = numpy.zeros((2, blocks * room, *rest), dtype=a.dtype)
    low[: len(a)] = a
    upper = low.reshape(blocks, room, *rest)[:, cut:]
    high.reshape(blocks, room, *rest)[:, : room - cut] = upper
    upper[...] = 0
    return low, high
