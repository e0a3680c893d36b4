r"""
What the kernels on byte strings share.
"""

from __future__ import annotations

from typing import Any

from .base import Kernel, Value


class StringKernel(Kernel):
    """A value is a byte string with ``width`` bytes for each coefficient, and no trailing zero coefficient."""

    width: int

    def length(self, a: Value) -> int:
        return len(a) // self.width

    def trimmed(self, a: bytes) -> Value:
        if a and not any(a[-self.width :]):
            return a[: -(-len(a.rstrip(b"\0")) // self.width) * self.width]
        return a

    def low(self, a: Value, m: int) -> Value:
        return self.trimmed(a[: m * self.width]) if len(a) > m * self.width else a

    def high(self, a: Value, m: int) -> Value:
        return a[m * self.width :]

    def raised(self, a: Value, m: int) -> Value:
        return bytes(m * self.width) + a if a else a

    def equal(self, a: Value, b: Value) -> bool:
        return bool(a == b)

    def to_vector(self, a: Value) -> Any:
        # The module's own constructor would convert each entry again.
        module = self.vectors
        return module.element_class(module, self.to_list(a), False, False)

    def valuation(self, a: Value) -> int:
        return (len(a) - len(a.lstrip(b"\0"))) // self.width if a else self.n

    def lower_halves(self, a: Value, half: int) -> Value:
        size = half * self.width
        return self.trimmed(bytes(size).join([a[start : start + size] for start in range(0, len(a), 2 * size)]))
