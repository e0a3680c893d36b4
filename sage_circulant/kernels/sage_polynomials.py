r"""
The kernels for `\ZZ`, `\QQ`, real floats and balls, whose values are Sage's own compiled polynomials.

They also serve `\ZZ/m` and `\GF{p^d}` where our C extension does not. Sage's product is compiled for all of these, but
its shifts and truncations often go through Python lists, and each class here avoids the slow ones of its types.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import log2
from typing import Any

from sage.all import QQ, ZZ

from .. import floats
from ..base_rings import Scalar
from .base import Costs, Kernel, Value

# From this degree of the shorter factor on, Arb was timed to be quicker than Sage's product of real floats.
_ARB_FROM = 300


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


def _norm_bits(f: Any) -> float:
    return log2(max(1, int(sum(map(abs, f.list())))))


class PolynomialKernel(OperatorKernel):
    """A value is a Sage polynomial whose products, shifts and truncations are all compiled."""

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        return self.polynomials(list(entries))

    def from_integers(self, entries: Sequence[Any]) -> Value:
        return self.polynomials(list(entries))

    def coefficients(self, a: Value) -> list[Scalar]:
        return a.list()

    def coefficient(self, a: Value, i: int) -> Scalar:
        return a[i] if i <= a.degree() else self.ring.zero()

    def scale(self, a: Value, c: Scalar) -> Value:
        return a * c

    def low(self, a: Value, m: int) -> Value:
        return a.truncate(m)

    def high(self, a: Value, m: int) -> Value:
        return a >> m

    def raised(self, a: Value, m: int) -> Value:
        return a << m

    def to_polynomial(self, a: Value) -> Any:
        return a

    def from_polynomial(self, f: Any) -> Value:
        return f


class RealKernel(PolynomialKernel):
    """For ``RR`` at any precision, where Sage's product is compiled but quadratic."""

    def product(self, a: Value, b: Value) -> Value:
        if min(a.degree(), b.degree()) < _ARB_FROM:
            return a * b
        left = a.list()
        entries = floats.multiprecision.quick_product(
            self.ring, left, left if a is b else b.list(), len(left) + b.degree()
        )
        return a * b if entries is None else self.from_list(entries)


class TruncatingKernel(PolynomialKernel):
    """For the types that also have a compiled truncated product."""

    def _estimate_costs(self) -> Costs:
        return super()._estimate_costs()._replace(one_pass=6.0, euclid_up_to=16)

    def low_product(self, a: Value, b: Value, m: int) -> Value:
        return a._mul_trunc_(b, m) if m else self.zero

    def bits(self, a: Value) -> float | None:
        if self.ring is ZZ:
            return _norm_bits(a)
        if self.ring is QQ:
            return _norm_bits(a.numerator()) + log2(int(a.denominator()))
        return None

    def short_inverse(self, a: Value, length: int) -> Value | None:
        return None if self.approximate else a.inverse_series_trunc(length)


class FlintKernel(ShiftsByReversal, TruncatingKernel):
    """For FLINT's polynomials over `\\ZZ` and `\\ZZ/m`: Sage shifts them through lists, but reverses them in C."""

    def _estimate_costs(self) -> Costs:
        # A pass goes through Sage's elements, while a product packs each coefficient into about this many bits.
        bits = 2 * log2(self.characteristic or 2**30) + log2(self.n + 1)
        return super()._estimate_costs()._replace(one_pass=750 / bits)

    def low_product(self, a: Value, b: Value, m: int) -> Value:
        # Modulo a number, FLINT's long whole product is quicker than its truncated one.
        return (a * b).truncate(m) if m > 500 and self.characteristic else super().low_product(a, b, m)

    def low(self, a: Value, m: int) -> Value:
        return super().low_product(a, self.one, m) if a.degree() >= m else a

    def _halves(self, a: Value) -> tuple[Value, Value] | None:
        # This is the inner loop of most powers, so it makes no calls of its own.
        degree, n = a.degree(), self.n
        return (a._mul_trunc_(self.one, n), a.reverse(degree).reverse(degree - n)) if degree >= n else None
