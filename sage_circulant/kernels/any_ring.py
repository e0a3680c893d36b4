r"""
The kernel for any ring: lists of ring elements.
"""

from __future__ import annotations

import operator
from collections.abc import Sequence

from .. import base_rings as rings
from ..base_rings import Ring, Scalar
from .base import Kernel, Value

_KARATSUBA_FROM = 48


class ListKernel(Kernel):
    """
    A value is a list without trailing zeros.

    Sage's generic polynomials would drop a leading ``O(5^3)``, and test symbolic and algebraic coefficients for zero
    at great cost. Over inexact rings the schoolbook product adds the same terms as the dense one, so it is as precise.
    """

    compiled = False

    def __init__(self, ring: Ring, n: int, r: Scalar) -> None:
        super().__init__(ring, n, r)
        self._subtracts_safely = not (self.approximate or rings.may_hide_zeros(ring))

    def _trimmed(self, entries: list[Scalar]) -> Value:
        while entries and self.is_obviously_zero(entries[-1]):
            entries.pop()
        return entries

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        return self._trimmed(list(entries))

    def coefficients(self, a: Value) -> list[Scalar]:
        return list(a)

    def coefficient(self, a: Value, i: int) -> Scalar:
        return a[i] if i < len(a) else self.ring.zero()

    def length(self, a: Value) -> int:
        return len(a)

    def add(self, a: Value, b: Value) -> Value:
        return self._trimmed([*map(operator.add, a, b), *a[len(b) :], *b[len(a) :]])

    def sub(self, a: Value, b: Value) -> Value:
        return self._trimmed([*map(operator.sub, a, b), *a[len(b) :], *map(operator.neg, b[len(a) :])])

    def scale(self, a: Value, c: Scalar) -> Value:
        zero = self.ring.zero()
        return self._trimmed([x if x is zero else c * x for x in a])

    def low(self, a: Value, m: int) -> Value:
        return self._trimmed(a[:m])

    def high(self, a: Value, m: int) -> Value:
        return a[m:]

    def raised(self, a: Value, m: int) -> Value:
        return [self.ring.zero()] * m + a if a else a

    def expanded(self, a: Value) -> Value:
        return self.from_list(list(map(rings.expand, a))) if rings.is_symbolic(self.ring) else a

    def product(self, a: Value, b: Value) -> Value:
        return self.low_product(a, b, len(a) + len(b) - 1)

    def low_product(self, a: Value, b: Value, m: int) -> Value:
        if not a or not b:
            return []
        m = min(m, len(a) + len(b) - 1)
        if max(len(a), len(b)) > 3:
            left = self.terms(a)
            right = left if a is b else self.terms(b)
            i, j = left[0][0], right[0][0]
            if 3 * len(left) * len(right) <= (len(a) - i) * (len(b) - j):
                return self._trimmed(self._sparse_product(left, right, m))
            if i + j:
                # Column p of the recursion starts with p zeros.
                rest = self.low(a[i:], max(0, m - i - j))
                other = rest if a is b else self.low(b[j:], max(0, m - i - j))
                return self.raised(self.low_product(rest, other, m - i - j), i + j)
        return self._trimmed(self._dense_product(a, b, m))

    def _sparse_product(self, left: list[tuple[int, Scalar]], right: list[tuple[int, Scalar]], m: int) -> list[Scalar]:
        entries = [self.ring.zero()] * m
        for i, x in left:
            for j, y in right:
                if i + j >= m:
                    break
                entries[i + j] += x * y
        return entries

    def _dense_product(self, a: Value, b: Value, m: int) -> list[Scalar]:
        if self._karatsuba_pays(a, b):
            f = self.polynomials(a)
            return (f * (f if a is b else self.polynomials(b))).list()[:m]
        zero = self.ring.zero()
        backwards, last = b[::-1], len(b) - 1
        entries = []
        for degree in range(m):
            start = max(0, degree - last)
            # In a square, the terms below the middle stand twice.
            stop = (degree + 1) // 2 if a is b else degree + 1
            offset = last - degree
            total = sum(map(operator.mul, a[start:stop], backwards[offset + start : offset + stop]), zero)
            if a is b:
                total += total
                if degree % 2 == 0:
                    total += a[stop] * a[stop]
            entries.append(total)
        return entries

    def _karatsuba_pays(self, a: Value, b: Value) -> bool:
        if not self._subtracts_safely or min(len(a), len(b)) < _KARATSUBA_FROM:
            return False
        if rings.is_multivariate(self.ring):
            # Karatsuba multiplies sums of coefficients, which is a loss if sums have many more terms than their parts.
            sample = a[-8:]
            return bool(sum(sample, self.ring.zero()).number_of_terms() <= 3 * max(c.number_of_terms() for c in sample))
        return True
