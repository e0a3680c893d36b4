r"""
Foreseeing the size of a result from how its numbers have grown so far.

A power by squaring, or a series of doubling length, runs in steps that each double the exponent or the index. Numbers
that grow exponentially then double in size at every step, and the last size can be extrapolated from the first few.
Bounded numbers, and those that grow like a polynomial, do not double, and their computation is not refused.
"""

from __future__ import annotations

from collections.abc import Sequence

from sage.all import RR

from ..size_limits import enforce
from .answers import YES
from .compat import Estimate, Ring, Scalar
from .extents import extent_of_sum
from .properties import has_bounded_elements

# Growth is steady if the last two steps multiplied the size by this much each, on average. Powers have the lower bar,
# since one more product of long rows can take seconds. The constants were chosen by hand, and tests/test_limits.py has
# the cases on both sides of them.
STEADY_IN_SERIES = 1.8
STEADY_IN_POWERS = 1.5
# Smaller numbers are cheap, so there is no need to refuse them on a forecast.
_SAMPLE_BYTES = 2**11


class GrowthWatch:
    """The sizes, in bytes, that the largest number of a computation had after each step."""

    def __init__(self, ring: Ring, steady: float = STEADY_IN_SERIES) -> None:
        self._bounded, self._steady = has_bounded_elements(ring) is YES, steady
        self.sizes: list[Estimate] = []

    def forecast(self, size: Estimate, steps_left: float) -> Estimate | None:
        """Record the size after a step. If it grows steadily, return the size to be expected after the last step."""
        self.sizes.append(size)
        if len(self.sizes) < 3 or (rate := RR(size / self.sizes[-3]).sqrt()) < self._steady:
            return None
        # Integers double. Polynomials, whose degrees and coefficients both double, grow by 4, 8, ...
        return size * RR(max(2, rate.round())) ** steps_left

    def check(self, numbers: Sequence[Scalar], steps_left: float, task: str, copies: int = 1) -> Estimate:
        """Record these numbers, and return the expected final size of one. Refuse the task if they will not fit."""
        if self._bounded:
            return 0
        size = RR(extent_of_sum(numbers, largest=True).bytes())
        if (final := self.forecast(size, steps_left)) is not None and size >= _SAMPLE_BYTES:
            size = final
        enforce("result_bytes", size * max(copies, len(numbers)), task + " needs about {} bytes")
        return size
