"""The compiled extension. A polynomial is a buffer of 64-bit residues; results are bytes without trailing zeros."""

from typing import Any, TypeAlias

Words: TypeAlias = Any

#: A contiguous buffer of signed integers, and the number of 64-bit words in each. An entry is in two's complement, with
#: its lowest word first.
Integers: TypeAlias = tuple[Words, int]

#: A remainder, and its multipliers of the second and of the first input.
Remainder: TypeAlias = tuple[bytes, bytes, bytes]

HAS_AVX2: bool
HAS_CARRYLESS: bool

class Polynomials:
    """Polynomials modulo a number from 2 to 2^64 - 1. AVX2 is used if ``vectorised`` and the processor has it."""

    def __init__(self, modulus: int, vectorised: bool = True) -> None: ...
    def mul(self, a: Words, b: Words, n: int, r: int, /) -> bytes:
        """The product modulo x^n - r, of factors with at most n coefficients."""

    def middle_product(self, a: Words, b: Words, start: int, stop: int, /) -> bytes: ...
    def carryless_product(self, a: Words, b: Words, /) -> bytes:
        """The product over GF(2), with 64 coefficients to a word, whatever the modulus. It needs ``HAS_CARRYLESS``."""

    def power(self, a: Words, k: bytes, n: int, r: int, /) -> bytes:
        """The power modulo x^n - r, for k >= 2 with its lowest byte first."""

    def costs(self, n: int, r: int, /) -> tuple[float, float, bool]:
        """Microseconds for ``mul``, and for a product within ``power``; and whether that stays in one spectrum."""

    def add_multiple(self, a: Words, b: Words, c: int, /) -> bytes:
        """a + c b"""

    def pointwise(self, a: Words, b: Words, /) -> bytes: ...
    def decimate(self, a: Words, step: int, /) -> bytes: ...
    def spread(self, a: Words, step: int, /) -> bytes: ...
    def reverse(self, a: Words, n: int, /) -> bytes: ...
    def dilate(self, a: Words, c: int, q: int, /) -> bytes:
        """Multiply coefficient i by c^i q^(i(i-1)/2)."""

    def derivative(self, a: Words, /) -> bytes: ...
    def integral(self, a: Words, /) -> bytes: ...
    def permute(self, a: Words, n: int, r: int, step: int, c: int, /) -> bytes:
        """a(c x^step) modulo x^n - r, for a step below n that is prime to it."""

    def euclid(self, a: Words, b: Words, stop: int, multipliers: int, /) -> tuple[Remainder, Remainder, int]:
        """
        The first two successive remainders of which the second has at most ``stop`` coefficients.

        Only so many of their ``multipliers`` mean anything. If ``stop`` is 0, the last result is the resultant.
        b must not be longer than a. A leading coefficient that is not a unit raises ``ZeroDivisionError``.
        """

class IntegerPolynomials:
    """
    Exact arithmetic on polynomials over the integers. AVX2 is used if ``vectorised`` and the processor has it.

    The arguments may have any widths. A result has the least width that holds its entries, and no zeros at its end.
    """

    def __init__(self, vectorised: bool = True) -> None: ...
    def middle_product(self, a: Integers, b: Integers, start: int, stop: int, /) -> tuple[bytes, int]:
        """The coefficients ``start:stop`` of the product."""

    def wrapped_product(self, a: Integers, b: Integers, n: int, negative: bool, /) -> tuple[bytes, int]:
        """The product modulo x^n - 1, or x^n + 1 if ``negative``, of factors with at most n coefficients."""

    def add_multiple(self, a: Integers, b: Integers, c: Integers, /) -> tuple[bytes, int]:
        """a + c b, for a single entry c. The time is quadratic in the widths, here and in the next two."""

    def pointwise(self, a: Integers, b: Integers, /) -> tuple[bytes, int]: ...
    def residues(self, a: Integers, m: Integers, /) -> tuple[bytes, int]:
        """The residues in [0, m), for a single positive entry m."""

    def bits(self, a: Integers, /) -> int:
        """The least B for which every entry is in [-2^B, 2^B)."""
