r"""
What the kernels on compiled polynomial objects share.
"""

from __future__ import annotations

from .base import Kernel, Value


class OperatorKernel(Kernel):
    """A value is an object with Python's arithmetic operators."""

    def length(self, a: Value) -> int:
        return int(a.degree()) + 1

    def add(self, a: Value, b: Value) -> Value:
        return a + b

    def sub(self, a: Value, b: Value) -> Value:
        return a - b

    def product(self, a: Value, b: Value) -> Value:
        return a * b

    def equal(self, a: Value, b: Value) -> bool:
        return super().equal(a, b) if self.approximate else bool(a == b)


class ShiftsByReversal(OperatorKernel):
    """For the types whose shifts are slow, but whose ``reverse(degree)`` is compiled."""

    def high(self, a: Value, m: int) -> Value:
        degree = self.length(a) - 1
        return a.reverse(degree).reverse(degree - m) if degree >= m else self.zero

    def raised(self, a: Value, m: int) -> Value:
        degree = self.length(a) - 1
        return a.reverse(degree).reverse(degree + m) if degree >= 0 else a

    def reverse(self, a: Value) -> Value:
        return a.reverse(self.n - 1)
