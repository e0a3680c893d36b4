r"""
The kernel for number fields, the fields `\GF{2^d}` and other quotients `S[t]/(m)` of small degree.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from heapq import merge
from itertools import groupby, zip_longest

from .. import base_rings as rings
from ..base_rings import Ring, Scalar
from .base import Costs, Kernel, Value


def degree_over_base(ring: Ring) -> int:
    return int(ring.modulus().degree() if rings.is_univariate_quotient(ring) else ring.degree())


class ComponentKernel(Kernel):
    """A value is a tuple of values over `S`, one for each power of `t`: no product touches a single coefficient."""

    def __init__(self, ring: Ring, n: int, r: Scalar, inner: Kernel) -> None:
        super().__init__(ring, n, r)
        self._inner, self._cover = inner, ring.polynomial_ring()
        self._degree = degree = degree_over_base(ring)
        self._overflow = [self._digits(power) for power in rings.successive_powers(ring.gen(), 2 * degree - 1)[degree:]]

    def _estimate_costs(self) -> Costs:
        inner = self._inner.costs
        microseconds = self._degree**2 * inner.column_microseconds
        return Costs(microseconds, microseconds, one_pass=10.0, squares_freely=inner.squares_freely)

    def _digits(self, c: Scalar) -> list[Scalar]:
        return c.polynomial().padded_list(self._degree) if rings.is_finite_field(self.ring) else c.list()

    def _each(self, operation: Callable[..., Value], a: Value, *arguments: int) -> Value:
        return tuple(operation(part, *arguments) for part in a)

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        rows = list(map(cache(self._digits) if rings.is_finite_field(self.ring) else self._digits, entries))
        return tuple(self._inner.from_list([row[i] for row in rows]) for i in range(self._degree))

    def _element(self, digits: Sequence[Scalar]) -> Scalar:
        return self.ring(self._cover(list(digits)))

    def coefficients(self, a: Value) -> list[Scalar]:
        rows = zip_longest(*map(self._inner.coefficients, a), fillvalue=self._inner.ring.zero())
        return list(map(cache(self._element) if rings.is_finite_field(self.ring) else self._element, rows))

    def coefficient(self, a: Value, i: int) -> Scalar:
        return self._element(self._each(self._inner.coefficient, a, i))

    def length(self, a: Value) -> int:
        return max(map(self._inner.length, a))

    def support(self, a: Value) -> Iterator[int]:
        return (position for position, _ in groupby(merge(*map(self._inner.support, a))))

    def equal(self, a: Value, b: Value) -> bool:
        return all(map(self._inner.equal, a, b))

    def add(self, a: Value, b: Value) -> Value:
        return tuple(map(self._inner.add, a, b))

    def sub(self, a: Value, b: Value) -> Value:
        return tuple(map(self._inner.sub, a, b))

    def low(self, a: Value, m: int) -> Value:
        return self._each(self._inner.low, a, m)

    def high(self, a: Value, m: int) -> Value:
        return self._each(self._inner.high, a, m)

    def raised(self, a: Value, m: int) -> Value:
        return self._each(self._inner.raised, a, m)

    def scale(self, a: Value, c: Scalar) -> Value:
        return self._combined(self._inner.scale, a, tuple(self._digits(c)))

    def product(self, a: Value, b: Value) -> Value:
        return self._combined(self._inner.product, a, b)

    def low_product(self, a: Value, b: Value, m: int) -> Value:
        return self._combined(lambda x, y: self._inner.low_product(x, y, m), a, b)

    def _combined(self, multiply: Callable[[Value, Value], Value], a: Value, b: Value) -> Value:
        inner, degree = self._inner, self._degree
        sums = [inner.zero] * (2 * degree - 1)
        for i, x in enumerate(a):
            # In a square each mixed term stands twice, which in characteristic 2 is not at all.
            for j in range(degree) if a is not b else range(i, i + 1 if self.characteristic == 2 else degree):
                term = multiply(x, b[j])
                sums[i + j] = inner.add(sums[i + j], inner.add(term, term) if a is b and j > i else term)
        for high, digits in zip(sums[degree:], self._overflow, strict=True):
            for i, digit in enumerate(digits):
                if digit:
                    sums[i] = inner.add(sums[i], high if digit == 1 else inner.scale(high, digit))
        return tuple(sums[:degree])

    def bits(self, a: Value) -> float | None:
        sizes = [self._inner.bits(part) for part in (*a, *map(self._inner.from_list, self._overflow))]
        return None if None in sizes else self._degree * sum(size or 0 for size in sizes)
