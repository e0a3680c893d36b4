r"""
The kernel for `\ZZ/m` with `m` beyond a machine word.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.all import ntl

from ..base_rings import Ring, Scalar
from .base import Costs, Value
from .sage_polynomials import OperatorKernel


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
