r"""
What the kernels on NumPy arrays share.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from typing import Any

import numpy as np

from .base import Costs, Kernel, Value

Array = Any


class ArrayKernel(Kernel):
    """A value is an array whose first axis runs over the coefficients; it may end in zeros."""

    @abstractmethod
    def _normalized(self, a: Array) -> Value:
        """Bring a sum or difference of values back to its canonical form."""

    @abstractmethod
    def _convolve(self, a: Value, b: Value, start: int, stop: int) -> Value:
        """Return coefficients ``start:stop`` of the product of two non-empty values, none longer than ``stop``."""

    def _estimate_costs(self) -> Costs:
        return Costs(100 + self.n / 8, 100 + self.n / 8)

    def _positions(self, a: Value) -> Array:
        return np.flatnonzero(a if a.ndim == 1 else a.any(axis=1))

    def _zeros(self, like: Value, length: int) -> Value:
        return np.zeros((length, *like.shape[1:]), dtype=like.dtype)

    def padded(self, a: Value, length: int) -> Value:
        """Return a new array of this length, which is no less than that of ``a``."""
        longer = self._zeros(a, length)
        longer[: len(a)] = a
        return longer

    def trimmed(self, a: Value) -> Value:
        length = self.length(a)
        return a if length == len(a) else a[:length]

    def length(self, a: Value) -> int:
        if not len(a) or (a[-1] if a.ndim == 1 else a[-1].any()):
            return len(a)
        positions = self._positions(a)
        return int(positions[-1]) + 1 if len(positions) else 0

    def support(self, a: Value) -> Iterator[int]:
        # Most callers want the first few positions only.
        yield from self._positions(a[:16]).tolist()
        yield from map(int, self._positions(a[16:]) + 16)

    def add(self, a: Value, b: Value) -> Value:
        total = self.padded(a, max(len(a), len(b)))
        total[: len(b)] += b
        return self._normalized(total)

    def sub(self, a: Value, b: Value) -> Value:
        total = self.padded(a, max(len(a), len(b)))
        total[: len(b)] -= b
        return self._normalized(total)

    def product(self, a: Value, b: Value) -> Value:
        return self.low_product(a, b, len(a) + len(b))

    def low_product(self, a: Value, b: Value, m: int) -> Value:
        return self.middle_product(a, b, 0, m)

    def middle_product(self, a: Value, b: Value, start: int, stop: int) -> Value:
        left = self.trimmed(a[:stop])
        right = left if a is b else self.trimmed(b[:stop])
        return self._convolve(left, right, start, stop) if len(left) and len(right) else self.zero

    def low(self, a: Value, m: int) -> Value:
        return a[:m]

    def high(self, a: Value, m: int) -> Value:
        return a[m:]

    def raised(self, a: Value, m: int) -> Value:
        return np.concatenate([self._zeros(a, m), a])

    def equal(self, a: Value, b: Value) -> bool:
        return bool(np.array_equal(self.trimmed(a), self.trimmed(b)))

    def _fold_once(self, a: Value) -> Value:
        return super()._fold_once(self.trimmed(a))

    def reverse(self, a: Value) -> Value:
        return self.padded(a, self.n)[::-1]

    def decimate(self, a: Value, step: int) -> Value:
        return a[::step]

    def spread(self, a: Value, step: int) -> Value:
        spaced = self._zeros(a, max(0, (len(a) - 1) * step + 1))
        spaced[::step] = a
        return spaced

    def lower_halves(self, a: Value, half: int) -> Value:
        kept = self.padded(a, len(a) + -len(a) % (2 * half))
        kept.reshape(-1, 2, half, *a.shape[1:])[:, 1] = 0
        return kept
