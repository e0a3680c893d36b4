r"""
The kernel for `\GF{2}`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from sage.all import ntl

from ..base_rings.compat import Scalar
from .base import Value
from .operators import ShiftsByReversal


class BinaryKernel(ShiftsByReversal):
    """A value is an NTL ``GF2X``. Sage's wrapper shifts by dividing; two reversals shift a word at a time."""

    squares_freely = True

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        # NTL reads hexadecimal digits from the lowest up.
        bits = "".join(["1" if c else "0" for c in reversed(entries)])
        return ntl.GF2X("0x" + format(int(bits or "0", 2), "x")[::-1])

    def from_integers(self, entries: Sequence[Any]) -> Value:
        return self.from_list([c & 1 for c in entries])

    def lifts(self, a: Value) -> list[Any]:
        return list(map(int, format(int(a.hex()[:1:-1], 16), "b")[::-1][: self.length(a)]))

    def coefficients(self, a: Value) -> list[Scalar]:
        return list(map((self.ring.zero(), self.ring.one()).__getitem__, self.lifts(a)))

    def coefficient(self, a: Value, i: int) -> Scalar:
        return self.ring.one() if i <= a.deg() and a[i] == 1 else self.ring.zero()

    def length(self, a: Value) -> int:
        return int(a.deg()) + 1

    def support(self, a: Value) -> Iterator[int]:
        # The first position is asked for by every power, and the others seldom.
        first = a.deg() - a.reverse(a.deg()).deg()
        if a.deg() >= 0:
            yield int(first)
            yield from (i for i, bit in enumerate(self.lifts(a)) if bit and i > first)

    def scale(self, a: Value, c: Scalar) -> Value:
        return a if c else self.zero

    def low(self, a: Value, m: int) -> Value:
        return a.reverse(m - 1).reverse(m - 1) if a.deg() >= m else a
