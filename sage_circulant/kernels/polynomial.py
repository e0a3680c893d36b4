r"""
Kernels on Sage's compiled polynomial types.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..compat import Scalar
from .base import Kernel, Value


class PolynomialKernel(Kernel):
    """A value is a Sage polynomial whose products, shifts and truncations are all compiled."""

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        return self.polynomials(list(entries))

    def from_integers(self, entries: Sequence[Any]) -> Value:
        return self.polynomials(list(entries))

    def coefficients(self, a: Value) -> list[Scalar]:
        return a.list()

    def coefficient(self, a: Value, i: int) -> Scalar:
        return a[i] if i <= a.degree() else self.ring.zero()

    def length(self, a: Value) -> int:
        return int(a.degree()) + 1

    def add(self, a: Value, b: Value) -> Value:
        return a + b

    def sub(self, a: Value, b: Value) -> Value:
        return a - b

    def scale(self, a: Value, c: Scalar) -> Value:
        return a * c

    def product(self, a: Value, b: Value) -> Value:
        return a * b

    def low(self, a: Value, m: int) -> Value:
        return a.truncate(m)

    def high(self, a: Value, m: int) -> Value:
        return a >> m

    def raised(self, a: Value, m: int) -> Value:
        return a << m

    def equal(self, a: Value, b: Value) -> bool:
        return super().equal(a, b) if self.approximate else bool(a == b)

    def to_polynomial(self, a: Value) -> Any:
        return a

    def from_polynomial(self, f: Any) -> Value:
        return f


class TruncatingKernel(PolynomialKernel):
    """For the types that also have a compiled truncated product."""

    def low_product(self, a: Value, b: Value, m: int) -> Value:
        return a._mul_trunc_(b, m) if m else self.zero


class FlintKernel(TruncatingKernel):
    """For FLINT's polynomials over `\\ZZ` and `\\ZZ/m`: Sage shifts them through lists, but reverses them in C."""

    def low(self, a: Value, m: int) -> Value:
        return self.low_product(a, self.one, m) if a.degree() >= m else a

    def high(self, a: Value, m: int) -> Value:
        degree = a.degree()
        return a.reverse(degree).reverse(degree - m) if degree >= m else self.zero

    def raised(self, a: Value, m: int) -> Value:
        degree = a.degree()
        return a.reverse(degree).reverse(degree + m) if degree >= 0 else a

    def reverse(self, a: Value) -> Value:
        return a.reverse(self.n - 1)
