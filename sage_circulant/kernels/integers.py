r"""
The kernels for `\ZZ` and `\QQ` on the C extension.

A value is one of Sage's polynomials while it is small, and a packed row with a common denominator once it is large.
Changing between the two can cost more than a product, so a value is packed only where more products are likely to
follow, and whatever is made from a packed value stays packed.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import inf, log2
from typing import Any

from sage.all import ZZ, Integer

from ..base_rings import Scalar
from . import packed_rows as rows
from .base import Kernel, Value
from .c_library import compiled_integers
from .packed_rows import Row
from .sage_polynomials import FlintKernel, TruncatingKernel

#: A packed value: the numerators, and a positive denominator that need not be the least.
Packed = tuple[Row, Any]

# From so many bits in all, a polynomial is packed: for a square, which is the sign of a chain of products; for a power,
# by the size that the result will have; and for any product. They are where the two forms were timed alike.
_SQUARES_FROM, _POWERS_FROM, _PRODUCTS_FROM = 100_000, 300_000, 2**22

# So many bits of each entry do not count: Sage multiplies them in the time that it takes to pack the entry.
_FREE_BITS = 16

# From this size on, it is not felt to measure the factors of each product, and small entries are packed from the start.
_LONG_FROM = 1024

# All entries of a packed row are as wide as the widest. Where that takes this many times the memory, Sage's form stays.
_WASTE = 4

_ONE = ZZ.one()


def _last_bits(f: Any, degree: int) -> int:
    """Sage does not tell the size of a polynomial's coefficients, so the last one stands for all."""
    return int(f[degree].numerator().nbits())


def _packed(a: Value) -> Packed | None:
    if type(a) is tuple:
        return a
    entries = (a if a.base_ring() is ZZ else a.numerator()).list()
    if (row := rows.pack_if_small(entries)) is None:
        sizes = list(map(int.bit_length, entries := list(map(int, entries))))
        if len(sizes) * (max(sizes) - 64) > _WASTE * sum(sizes):
            return None
    return row or rows.pack(entries), a.denominator() if a.base_ring() is not ZZ else _ONE


def _both_packed(a: Value, b: Value) -> tuple[Packed, Packed] | None:
    if (x := _packed(a)) is None or (y := x if a is b else _packed(b)) is None:
        return None
    # A result has the length of the longer and the width of the wider.
    words = max(rows.length(x[0]), rows.length(y[0])) * (max(x[0][1], y[0][1]) - 2)
    return (x, y) if 8 * words <= _WASTE * (len(x[0][0]) + len(y[0][0])) else None


class RationalKernel(TruncatingKernel):
    """Each method takes both forms of value, and leaves Sage's polynomials to the class above."""

    def prepared_for_power(self, a: Value, k: int) -> Value:
        if type(a) is tuple or (degree := int(a.degree())) < 1:
            return a
        # In a semicirculant, the entries grow with k only until it reaches the size.
        k = min(k, 2 * self.n) if self.is_semicirculant else k
        each = k * (_last_bits(a, degree) + degree.bit_length() // 2 + 1) - 2 * _FREE_BITS
        return (_packed(a) or a) if min(self.n, k * degree) * each >= _POWERS_FROM else a

    def to_polynomial(self, a: Value) -> Any:
        if type(a) is not tuple:
            return a
        f = ZZ[self.polynomials.variable_name()](rows.unpack(a[0]))
        return self.polynomials(f) if a[1] == 1 else self.polynomials(f) / a[1]

    def coefficients(self, a: Value) -> list[Scalar]:
        if type(a) is not tuple:
            return a.list()
        numerators = list(map(Integer, rows.unpack(a[0])))
        return numerators if self.ring is ZZ else [c / a[1] for c in numerators]

    def coefficient(self, a: Value, i: int) -> Scalar:
        if type(a) is tuple:
            return self.ring(rows.entry(a[0], i)) if a[1] == 1 else rows.entry(a[0], i) / a[1]
        return a[i] if i <= a.degree() else self.ring.zero()

    def length(self, a: Value) -> int:
        return rows.length(a[0]) if type(a) is tuple else int(a.degree()) + 1

    def support(self, a: Value) -> Iterator[int]:
        return rows.support(a[0]) if type(a) is tuple else super().support(a)

    def equal(self, a: Value, b: Value) -> bool:
        return not self.length(self.sub(a, b)) if type(a) is tuple or type(b) is tuple else bool(a == b)

    def bits(self, a: Value) -> float | None:
        if type(a) is tuple:
            return compiled_integers().bits(a[0]) + log2(self.length(a) + 1) + log2(int(a[1]))
        return super().bits(a)

    def short_inverse(self, a: Value, length: int) -> Value | None:
        return super().short_inverse(self.to_polynomial(self.low(a, length) if type(a) is tuple else a), length)

    def low(self, a: Value, m: int) -> Value:
        return (rows.low(a[0], m), a[1]) if type(a) is tuple else super().low(a, m)

    def high(self, a: Value, m: int) -> Value:
        return (rows.high(a[0], m), a[1]) if type(a) is tuple else super().high(a, m)

    def raised(self, a: Value, m: int) -> Value:
        if type(a) is tuple and (a[0][1] <= 2 or m <= _WASTE * self.length(a)):
            return rows.raised(a[0], m), a[1]
        return super().raised(self.to_polynomial(a), m)

    def reverse(self, a: Value) -> Value:
        if type(a) is not tuple:
            return super().reverse(a)
        kept = rows.low(a[0], self.n)
        return self.raised((rows.reverse(kept), a[1]), self.n - rows.length(kept))

    def _halves(self, a: Value) -> tuple[Value, Value] | None:
        return Kernel._halves(self, a) if type(a) is tuple else super()._halves(a)

    def lower_halves(self, a: Value, half: int) -> Value:
        return (rows.lower_halves(a[0], half), a[1]) if type(a) is tuple else super().lower_halves(a, half)

    def add(self, a: Value, b: Value) -> Value:
        return self._sum(a, b, 1) if type(a) is tuple or type(b) is tuple else a + b

    def sub(self, a: Value, b: Value) -> Value:
        return self._sum(a, b, -1) if type(a) is tuple or type(b) is tuple else a - b

    def _sum(self, a: Value, b: Value, sign: int) -> Value:
        if sign > 0 and not self.length(a):
            return b
        if (pair := _both_packed(a, b)) is None:
            return self.to_polynomial(a) + sign * self.to_polynomial(b)
        (x, d), (y, e) = pair
        common = d.lcm(e)
        x, y = (z if f == common else self._multiple(z, common // f) for z, f in pair)
        return compiled_integers().add_multiple(x, y, rows.ONE if sign > 0 else rows.MINUS_ONE), common

    def _multiple(self, row: Row, c: Any) -> Row:
        return compiled_integers().middle_product(row, rows.pack([c]), 0, rows.length(row))

    def scale(self, a: Value, c: Scalar) -> Value:
        return self.product(a, self.from_list([c])) if type(a) is tuple else a * c

    def _is_large(self, a: Value, b: Value) -> bool:
        """Tell whether a product is one for the extension."""
        if type(a) is tuple or type(b) is tuple:
            return True
        if self.n < _LONG_FROM or (degree := int(a.degree())) < 1:
            return False
        each = _last_bits(a, degree) - _FREE_BITS
        return degree * each >= _SQUARES_FROM if a is b else min(degree, int(b.degree())) * each >= _PRODUCTS_FROM

    def _packed_product(self, a: Value, b: Value, start: int, stop: float, wrapped: bool = False) -> Value:
        if (pair := _both_packed(a, b)) is None:
            f, g = self.to_polynomial(a), self.to_polynomial(b)
            whole = f * g if stop == inf else super().low_product(f, g, int(stop))
            return self._fold_once(whole) if wrapped else self.high(whole, start) if start else whole
        (x, d), (y, e) = pair
        if wrapped:
            row = compiled_integers().wrapped_product(x, y, self.n, self._r_is_minus_one)
        else:
            row = compiled_integers().middle_product(x, y, start, int(min(stop, rows.length(x) + rows.length(y))))
        # A few entries show whether much can cancel against the denominator. Only then is Sage asked to cancel it.
        denominator = shared = d * e
        for i in (0, rows.length(row) // 2, rows.length(row) - 1):
            if shared == 1 or (shared := shared.gcd(rows.entry(row, i))).nbits() <= 64 + 16 * row[1]:
                return row, denominator
        return self.to_polynomial((row, denominator))

    def product(self, a: Value, b: Value) -> Value:
        return self._packed_product(a, b, 0, inf) if self._is_large(a, b) else a * b

    def low_product(self, a: Value, b: Value, m: int) -> Value:
        return self.middle_product(a, b, 0, m)

    def middle_product(self, a: Value, b: Value, start: int, stop: int) -> Value:
        if self._is_large(a, b):
            return self._packed_product(a, b, start, stop)
        whole = a._mul_trunc_(b, stop) if stop else self.zero
        return self.high(whole, start) if start else whole

    def mul(self, a: Value, b: Value) -> Value:
        if self._is_large(a, b):
            wraps = self._r_is_one or self._r_is_minus_one
            return self._packed_product(a, b, 0, inf, wrapped=True) if wraps else super().mul(a, b)
        # Small products are many, so they take no detour through the methods above.
        if self.is_semicirculant:
            return a._mul_trunc_(b, self.n)
        if (halves := super()._halves(whole := a * b)) is None:
            return whole
        low, high = halves
        return low - high if self._r_is_minus_one else low + (high if self._r_is_one else high * self.r)


class IntegerKernel(RationalKernel, FlintKernel):
    def from_list(self, entries: Sequence[Scalar]) -> Value:
        if len(entries) >= _LONG_FROM and (row := rows.pack_if_small(entries)) is not None:
            return row, _ONE
        return self.polynomials(list(entries))

    from_integers = from_list
