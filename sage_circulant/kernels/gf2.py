r"""
The two kernels for `\GF{2}`.

A flat matrix uses NTL's polynomials, which have the quicker product and a gcd. A nested matrix has to mask parts of a
polynomial when it folds an inner level; NTL cannot do that, so it uses Python's integers.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from sage.all import ntl

from ..base_rings import Scalar
from .base import Costs, Kernel, Value
from .c_library import compiled_carryless_product
from .half_gcd import last_remainder
from .sage_polynomials import ShiftsByReversal

# Up to this length, a quadratic product is quicker than converting for NTL.
_SCHOOLBOOK_BYTES = 2**15

# NTL's gcd does not hear Ctrl-C. At this size it takes about half a second.
_NTL_GCD_UP_TO = 600_000

# NTL reads and writes hexadecimal digits from the lowest up.
_SWAPPED_DIGITS = bytes(byte >> 4 | (byte & 15) << 4 for byte in range(256))
_DIGIT_VALUES = bytes.maketrans(b"01", b"\0\1")


def _binary_polynomial(bits: bytes) -> Any:
    """Return the ``GF2X`` with eight coefficients from each byte, the lowest first."""
    return ntl.GF2X("0x" + (bits.translate(_SWAPPED_DIGITS).hex() or "0"))


def _packed_bits(f: Any) -> bytes:
    """Undo :func:`_binary_polynomial`."""
    digits = f.hex()[2:]
    return bytes.fromhex(digits + "0" * (len(digits) % 2)).translate(_SWAPPED_DIGITS)


def integer_bytes(a: int) -> bytes:
    """Return the bytes of an integer, the lowest first, without trailing zeros."""
    return a.to_bytes((a.bit_length() + 7) // 8, "little")


def to_bits(f: Any) -> int:
    """Turn a value of :class:`BinaryKernel` into one of :class:`BitKernel`."""
    return int.from_bytes(_packed_bits(f), "little") if f.deg() >= 0 else 0


def from_bits(a: int) -> Any:
    """Undo :func:`to_bits`."""
    return _binary_polynomial(integer_bytes(a))


def carryless_product(a: bytes, b: bytes) -> bytes:
    """Multiply polynomials with eight coefficients to a byte, the lowest first. The result may end in zeros."""
    compiled = compiled_carryless_product()
    if compiled is None or min(len(a), len(b)) > _SCHOOLBOOK_BYTES:
        return _packed_bits(_binary_polynomial(a) * _binary_polynomial(b))
    return compiled(a + bytes(-len(a) % 8), b + bytes(-len(b) % 8))


class BinaryKernel(ShiftsByReversal):
    """A value is an NTL ``GF2X``. Sage's wrapper shifts by dividing; two reversals shift a word at a time."""

    def _estimate_costs(self) -> Costs:
        return super()._estimate_costs()._replace(squares_freely=True, euclid_up_to=10**6)

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        bits = "".join(["1" if c else "0" for c in reversed(entries)])
        return from_bits(int(bits or "0", 2))

    def from_integers(self, entries: Sequence[Any]) -> Value:
        return self.from_list([c & 1 for c in entries])

    def lifts(self, a: Value) -> list[Any]:
        digits = format(to_bits(a), "b")[::-1][: self.length(a)]
        return list(digits.encode().translate(_DIGIT_VALUES))

    def to_vector(self, a: Value) -> Any:
        # Sage's vectors over GF(2) take integers a hundred times as fast as elements of the field.
        module = self.vectors
        return module.element_class(module, self.lifts(a) + [0] * (self.n - self.length(a)), True, False)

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

    def _modulus_value(self) -> Value:
        return self.raised(self.one, self.n) + self.scale(self.one, self.r)

    def bezout(self, a: Value, with_multiplier: bool = True) -> tuple[Value, Value]:
        if self.n > _NTL_GCD_UP_TO:
            bits = BitKernel(self.ring, self.n, self.r)
            divisor, multiplier = last_remainder(bits, to_bits(self._modulus_value()), to_bits(a), with_multiplier)
            return from_bits(divisor), from_bits(multiplier)
        return a.XGCD(self._modulus_value())[:2] if with_multiplier else (a.GCD(self._modulus_value()), self.zero)

    def resultant(self, a: Value) -> Scalar:
        return self.ring.zero() if not self.length(a) or self.bezout(a, False)[0].deg() else self.ring.one()


# In a square, each bit moves to twice its place: each half of a byte fills one.
_SPREAD = [int("0".join(format(half, "04b")), 2) for half in range(16)]
_LOWER_SPREAD, _UPPER_SPREAD = bytes(_SPREAD * 16), bytes(byte for byte in _SPREAD for _ in range(16))


@lru_cache(maxsize=32)
def _lower_halves_mask(half: int, blocks: int) -> int:
    return int(("0" * half + "1" * half) * blocks, 2)


class BitKernel(Kernel):
    """A value is a Python integer, with a bit for each coefficient."""

    quadratic_up_to, narrow_up_to = 1000, 0

    def _estimate_costs(self) -> Costs:
        return super()._estimate_costs()._replace(squares_freely=True)

    def euclid(self, a: int, b: int, stop: int, multipliers: int) -> tuple[Any, Any, None]:
        """As the extension's ``euclid``. A remainder carries its multipliers below it, so one sum serves all three."""
        room = a.bit_length() - stop + 1
        a, b, mask = a << 2 * room | 1, b << 2 * room | 1 << room, (1 << room) - 1
        while (length := b.bit_length()) > stop + 2 * room:
            while (shift := a.bit_length() - length) >= 0:
                a ^= b << shift
            a, b = b, a
        first, second = ((f >> 2 * room, f >> room & mask, f & mask) for f in (a, b))
        return first, second, None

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

    def lower_halves(self, a: Value, half: int) -> Value:
        return a & _lower_halves_mask(half, 1 << (a.bit_length() // (2 * half)).bit_length())
