r"""
The kernels for `\ZZ/m` with `m` beyond a machine word: on the C extension, and without it on NTL.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from gmpy2 import invert, mpz, powmod
from sage.all import ntl

from ..base_rings import Ring, Scalar
from . import packed_rows as rows
from .base import Costs, Kernel, Value
from .c_library import compiled_integers
from .packed_rows import Row
from .sage_polynomials import OperatorKernel


class LongResidueKernel(Kernel):
    """A value is a packed row of the residues from 0 to `m - 1`. A product is the one over `\\ZZ`, reduced."""

    def __init__(self, ring: Ring, n: int, r: Scalar) -> None:
        self._m, self._integers = int(ring.order()), compiled_integers()
        self._modulus = rows.pack([self._m])
        super().__init__(ring, n, r)

    def _estimate_costs(self) -> Costs:
        product = 5 + 0.08 * self.n * self._modulus[1]
        return Costs(product, product + 15, one_pass=1.0)

    def _reduced(self, row: Row) -> Value:
        return self._integers.residues(row, self._modulus)

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        return rows.pack([c.lift() for c in entries])

    def from_integers(self, entries: Sequence[Any]) -> Value:
        return rows.pack([int(c) % self._m for c in entries])

    def lifts(self, a: Value) -> list[Any]:
        return rows.unpack(a)

    def coefficients(self, a: Value) -> list[Scalar]:
        return list(map(self.ring, rows.unpack(a)))

    def coefficient(self, a: Value, i: int) -> Scalar:
        return self.ring(rows.entry(a, i))

    length, support = staticmethod(rows.length), staticmethod(rows.support)
    lower_halves = staticmethod(rows.lower_halves)
    low, high, raised = staticmethod(rows.low), staticmethod(rows.high), staticmethod(rows.raised)

    def equal(self, a: Value, b: Value) -> bool:
        # Equal rows may be packed to different widths.
        return bool(a == b) if a[1] == b[1] else not self._integers.add_multiple(a, b, rows.MINUS_ONE)[0]

    def add(self, a: Value, b: Value) -> Value:
        return self._reduced(self._integers.add_multiple(a, b, rows.ONE))

    def sub(self, a: Value, b: Value) -> Value:
        return self._reduced(self._integers.add_multiple(a, b, rows.MINUS_ONE))

    def scale(self, a: Value, c: Scalar) -> Value:
        return self._reduced(self._integers.add_multiple(rows.ZERO, a, rows.pack([c.lift()])))

    def product(self, a: Value, b: Value) -> Value:
        return self.middle_product(a, b, 0, rows.length(a) + rows.length(b))

    def low_product(self, a: Value, b: Value, m: int) -> Value:
        return self.middle_product(a, b, 0, m)

    def middle_product(self, a: Value, b: Value, start: int, stop: int) -> Value:
        return self._reduced(self._integers.middle_product(a, b, start, stop))

    def mul(self, a: Value, b: Value) -> Value:
        n, integers = self.n, self._integers
        if self._r_is_one or self._r_is_minus_one:
            return self._reduced(integers.wrapped_product(a, b, n, self._r_is_minus_one))
        if self.is_semicirculant:
            return self.middle_product(a, b, 0, n)
        whole = integers.middle_product(a, b, 0, 2 * n)
        return self._reduced(integers.add_multiple(rows.low(whole, n), rows.high(whole, n), rows.pack([self.r.lift()])))

    def pointwise(self, a: Value, b: Value) -> Value:
        return self._reduced(self._integers.pointwise(a, b))

    def pointwise_power(self, a: Value, k: int) -> Value:
        exponent, modulus = mpz(k), mpz(self._m)
        return rows.pack([powmod(c, exponent, modulus) for c in rows.unpack(a)])

    def reverse(self, a: Value) -> Value:
        a = rows.low(a, self.n)
        return rows.raised(rows.reverse(a), self.n - rows.length(a))

    def derivative(self, a: Value) -> Value:
        return self.pointwise(rows.high(a, 1), rows.pack(range(1, rows.length(a))))

    def integral(self, a: Value) -> Value:
        start, stop = next(rows.support(a), 0), rows.length(a)
        return rows.raised(
            self.pointwise(rows.high(a, start), self._inverses(rows.pack(range(start + 1, stop + 1)))), start + 1
        )

    def _followed_by(self, a: Value, length: int, b: Value) -> Value:
        return self._integers.add_multiple(a, rows.raised(b, length), rows.ONE)

    def _inverses(self, units: Value) -> Value:
        """Invert each entry, with three products for each: `1/x` is `y/(xy)`."""
        half = rows.length(units) // 2
        if half < 8:
            return rows.pack([invert(c, self._m) for c in rows.unpack(units)])
        # If the length is odd, the two halves share the entry in the middle.
        lower, upper = rows.low(units, rows.length(units) - half), rows.high(units, half)
        both = self._inverses(self.pointwise(lower, upper))
        return self._followed_by(self.pointwise(both, rows.low(upper, half)), half, self.pointwise(both, lower))

    def dilate(self, a: Value, c: Scalar) -> Value:
        if c == 1:
            return a
        powers, known = self.one, 1
        while known < rows.length(a):
            powers = self._followed_by(powers, known, self.scale(rows.low(powers, rows.length(a) - known), c**known))
            known *= 2
        return self.pointwise(a, powers)

    def chirp(self, c: Scalar, length: int) -> Value:
        if length < 16:
            return super().chirp(c, length)
        half = (length + 1) // 2
        lower = self.chirp(c, half)
        upper = self.scale(self.dilate(rows.low(lower, length - half), c**half), c ** (half * (half - 1) // 2))
        return self._followed_by(lower, half, upper)


class NtlKernel(OperatorKernel):
    """A value is an NTL ``ZZ_pX``. Sage's own wrapper for large prime fields truncates through lists."""

    def __init__(self, ring: Ring, n: int, r: Scalar) -> None:
        super().__init__(ring, n, r)
        self._context = ntl.ZZ_pContext(ring.order())

    def _estimate_costs(self) -> Costs:
        return super()._estimate_costs()._replace(one_pass=9.0)

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        return ntl.ZZ_pX([c.lift() for c in entries], self._context)

    def from_integers(self, entries: Sequence[Any]) -> Value:
        return ntl.ZZ_pX(list(entries), self._context)

    def coefficients(self, a: Value) -> list[Scalar]:
        return [self.ring(c._integer_()) for c in a.list()]

    def coefficient(self, a: Value, i: int) -> Scalar:
        return self.ring(a[i]._integer_()) if i <= a.degree() else self.ring.zero()

    def scale(self, a: Value, c: Scalar) -> Value:
        return a * self.from_list([c])

    def product(self, a: Value, b: Value) -> Value:
        return self.low_product(a, b, self.length(a) + self.length(b))

    def low_product(self, a: Value, b: Value, m: int) -> Value:
        # At middling lengths NTL's truncated product is several times as fast as its whole one.
        return a.square_and_truncate(m) if a is b else a.multiply_and_truncate(b, m)

    def low(self, a: Value, m: int) -> Value:
        return a.truncate(m)

    def high(self, a: Value, m: int) -> Value:
        return a.right_shift(m)

    def raised(self, a: Value, m: int) -> Value:
        return a.left_shift(m)

    def derivative(self, a: Value) -> Value:
        return a.derivative()
