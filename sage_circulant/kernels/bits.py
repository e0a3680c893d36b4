r"""
The kernel for `\GF{2}` under a nested matrix, whose folds need masks. NTL's polynomials have none.
"""

from __future__ import annotations

from collections.abc import Sequence

from ..base_rings.compat import Scalar
from .base import Kernel, Value
from .binary import carryless_product, integer_bytes

# In a square, each bit moves to twice its place: each half of a byte fills one.
_SPREAD = [int("0".join(format(half, "04b")), 2) for half in range(16)]
_LOWER_SPREAD, _UPPER_SPREAD = bytes(_SPREAD * 16), bytes(byte for byte in _SPREAD for _ in range(16))


class BitKernel(Kernel):
    """A value is a Python integer, with a bit for each coefficient."""

    squares_freely = True

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        return int("".join(["1" if c else "0" for c in reversed(entries)]) or "0", 2)

    def coefficients(self, a: Value) -> list[Scalar]:
        elements = {"0": self.ring.zero(), "1": self.ring.one()}
        return list(map(elements.__getitem__, format(a, "b")[::-1])) if a else []

    def coefficient(self, a: Value, i: int) -> Scalar:
        return self.ring(a >> i & 1)

    def length(self, a: Value) -> int:
        return int(a.bit_length())

    def equal(self, a: Value, b: Value) -> bool:
        return bool(a == b)

    def add(self, a: Value, b: Value) -> Value:
        return a ^ b

    sub = add

    def scale(self, a: Value, c: Scalar) -> Value:
        return a if c else 0

    def product(self, a: Value, b: Value) -> Value:
        left = integer_bytes(a)
        if a is not b:
            return int.from_bytes(carryless_product(left, integer_bytes(b)), "little")
        square = bytearray(2 * len(left))
        square[::2], square[1::2] = left.translate(_LOWER_SPREAD), left.translate(_UPPER_SPREAD)
        return int.from_bytes(square, "little")

    def low(self, a: Value, m: int) -> Value:
        return a & ((1 << m) - 1) if a.bit_length() > m else a

    def high(self, a: Value, m: int) -> Value:
        return a >> m

    def raised(self, a: Value, m: int) -> Value:
        return a << m
