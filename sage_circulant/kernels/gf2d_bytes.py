r"""
The kernel for the fields `\GF{2^d}` with `1 < d \le 8`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import compress, count

from .. import base_rings as rings
from ..base_rings import Ring, Scalar
from .base import Costs, Value
from .byte_strings import StringKernel
from .gf2 import carryless_product, integer_bytes

# Up to this length of the shorter factor, one pass for each of its terms beats a product over GF(2).
_TERMWISE_UP_TO = 16


def _integer(a: bytes) -> int:
    return int.from_bytes(a, "little")


def _span(images: Sequence[int]) -> list[int]:
    """Return the table of a linear map, given the images of 1, 2, 4, ..."""
    table = [0]
    for image in images:
        table += [known ^ image for known in table]
    return table


class _Tables:
    """The code of an element is its polynomial's bits. The tables are arguments for ``bytes.translate``."""

    def __init__(self, field: Ring) -> None:
        degree = int(field.degree())
        self.elements = [rings.finite_field_element(field, code) for code in range(2**degree)]
        self.codes = {c: code for code, c in enumerate(self.elements)}
        powers = [self.codes[c] for c in rings.successive_powers(field.gen(), 16)]
        by_powers = [_integer(bytes(_span(powers[i : i + degree]))) for i in range(degree)]
        self.times = [row.to_bytes(256, "little") for row in _span(by_powers)]
        self.squares = bytes(_span(powers[: 2 * degree : 2])).ljust(256, b"\0")
        self.lower, self.upper = bytes(_span(powers[:8])), bytes(_span(powers[8:]))


_tables_of = lru_cache(maxsize=16)(_Tables)


class OctetKernel(StringKernel):
    """A value has one byte for each coefficient. Scaling translates the string, and adding is an exclusive or."""

    width = 1

    def __init__(self, ring: Ring, n: int, r: Scalar) -> None:
        super().__init__(ring, n, r)
        self._tables = _tables_of(ring)

    def _estimate_costs(self) -> Costs:
        return super()._estimate_costs()._replace(squares_freely=True, euclid_up_to=32)

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        return self.trimmed(bytes(map(self._tables.codes.__getitem__, entries)))

    def coefficients(self, a: Value) -> list[Scalar]:
        return list(map(self._tables.elements.__getitem__, a))

    def coefficient(self, a: Value, i: int) -> Scalar:
        return self._tables.elements[a[i] if i < len(a) else 0]

    def support(self, a: Value) -> Iterator[int]:
        return compress(count(), a)

    def add(self, a: Value, b: Value) -> Value:
        return integer_bytes(_integer(a) ^ _integer(b))

    sub = add

    def scale(self, a: Value, c: Scalar) -> Value:
        return a.translate(self._tables.times[self._tables.codes[c]]) if c else self.zero

    def product(self, a: Value, b: Value) -> Value:
        tables = self._tables
        if a is b:
            return self.spread(a.translate(tables.squares), 2)
        if len(a) < len(b):
            a, b = b, a
        if len(b) <= _TERMWISE_UP_TO:
            total = 0
            for code in reversed(b):
                total = total << 8 ^ int.from_bytes(a.translate(tables.times[code]), "little")
            return integer_bytes(total)
        # Kronecker's substitution: two bytes hold the product of two codes.
        wide = carryless_product(self.spread(a, 2), self.spread(b, 2))
        return self.add(wide[::2].translate(tables.lower), wide[1::2].translate(tables.upper))

    def reverse(self, a: Value) -> Value:
        return self.trimmed(a.ljust(self.n, b"\0")[::-1])

    def decimate(self, a: Value, step: int) -> Value:
        return self.trimmed(a[::step])

    def spread(self, a: Value, step: int) -> Value:
        spaced = bytearray(max(0, (len(a) - 1) * step + 1))
        spaced[::step] = a
        return bytes(spaced)

    def _euclid(self, a: Value, room: int) -> tuple[Value, Value, int]:
        """
        Return the monic common divisor with `x^n - r`, its Bézout cofactor, and the resultant.

        A remainder and its cofactor share one integer, the cofactor in the lowest ``room`` bytes, so that one exclusive
        or updates both.
        """
        times = self._tables.times
        previous = (self._tables.codes[self.r] | 1 << 8 * self.n) << 8 * room
        current = _integer(a) << 8 * room | bool(room)
        top, below, resultant, inverse = room + self.n, room + len(a) - 1, 1, 1
        while below >= room:
            string = current.to_bytes(below + 1, "little")
            by_leading = times[string[-1]]
            inverse, before = by_leading.index(1), top
            by_inverse = times[inverse]
            while top >= below:
                multiple = string.translate(times[by_inverse[previous >> 8 * top]])
                previous ^= int.from_bytes(multiple, "little") << 8 * (top - below)
                top = (previous.bit_length() - 1) >> 3
            for _ in range(before - max(top, room)):
                resultant = by_leading[resultant]
            previous, current, top, below = current, previous, below, top
        last = integer_bytes(previous).translate(times[inverse])
        return last[room:], self.trimmed(last[:room]), resultant if top == room else 0

    def bezout(self, a: Value, with_multiplier: bool = True) -> tuple[Value, Value]:
        return self._euclid(a, self.n + 1 if with_multiplier else 0)[:2]

    def resultant(self, a: Value) -> Scalar:
        return self._tables.elements[self._euclid(a, 0)[2]]
