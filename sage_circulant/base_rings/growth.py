r"""
Refusing a computation whose numbers double at each step, once they are seen to.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.all import RR

from ..size_limits import enforce
from .answers import YES
from .compat import Ring, Scalar
from .extents import extent_of_sum
from .properties import has_bounded_elements

# Growth is believed once a number has this many bytes, and has grown by this factor in one step.
_SAMPLE_BYTES = 2**11
_STEADY = 1.8


class GrowthWatch:
    def __init__(self, ring: Ring, task: str, copies: int = 1) -> None:
        self._bounded, self._task, self._copies = has_bounded_elements(ring) is YES, task, copies
        self._last: Any = None

    def check(self, numbers: Sequence[Scalar], steps_left: float) -> Any:
        """Look at the numbers after a step; return the bytes that one of them is expected to reach."""
        if self._bounded:
            return 0
        size, last = RR(extent_of_sum(numbers, largest=True).bytes()), self._last
        self._last = size
        if last is not None and size >= max(_SAMPLE_BYTES, _STEADY * last):
            size *= RR(max(2, (size / last).floor())) ** steps_left
        enforce("result_bytes", size * max(self._copies, len(numbers)), self._task + " needs about {} bytes")
        return size
