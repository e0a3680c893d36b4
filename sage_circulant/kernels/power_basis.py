r"""
The kernel for quotients `S[t]/(m)` of small degree: number fields, `\GF{p^d}` for `p = 2` or a large `p`, and others.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, reduce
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
        self._inner, self._cover = inner, ring.polynomial_ring()
        self._degree = degree = degree_over_base(ring)
        self._is_finite_field = rings.is_finite_field(ring)
        # The d^2 products of components cost more than one that is 4d times as long, except over GF(2).
        self._in_one_row = self._is_finite_field and ring.characteristic() > 2 and degree > 5
        super().__init__(ring, n, r)
        self._overflow = [self._digits(power) for power in rings.successive_powers(ring.gen(), 2 * degree - 1)[degree:]]

    def _set_modulus(self, n: int, r: Scalar) -> None:
        super()._set_modulus(n, r)
        constant, *others = self._digits(r)
        #: If `r` lies in `S`, each component can be reduced modulo `x^n - r` by itself.
        self._apart = not any(others)
        self._inner = self._inner.resized(n, constant if self._apart else self._inner.ring.zero())

    def _estimate_costs(self) -> Costs:
        inner = self._inner.costs
        if inner.squares_freely or not self._is_finite_field:
            microseconds = self._degree**2 * inner.column_microseconds
            return Costs(microseconds, microseconds, one_pass=10.0, squares_freely=inner.squares_freely)
        product = self._degree**2 * inner.product_microseconds
        # A pass that multiplies by an r outside S goes through Sage's elements.
        return Costs(product, product + max(product, 150), inner.one_pass if self._apart else 50 * self.n / product)

    def prepared_for_power(self, a: Value, k: int) -> Value:
        # A product takes many products of components, so it repays a change of form sooner.
        return self._each(self._inner.prepared_for_power, a, k * self._degree)

    def _digits(self, c: Scalar) -> list[Scalar]:
        return c.polynomial().padded_list(self._degree) if self._is_finite_field else c.list()

    def _each(self, operation: Callable[..., Value], a: Value, *arguments: int) -> Value:
        return tuple(operation(part, *arguments) for part in a)

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        rows = list(map(cache(self._digits) if self._is_finite_field else self._digits, entries))
        return tuple(self._inner.from_list([row[i] for row in rows]) for i in range(self._degree))

    def _element(self, digits: Sequence[Scalar]) -> Scalar:
        return self.ring(self._cover(list(digits)))

    def coefficients(self, a: Value) -> list[Scalar]:
        rows = zip_longest(*map(self._inner.coefficients, a), fillvalue=self._inner.ring.zero())
        return list(map(cache(self._element) if self._is_finite_field else self._element, rows))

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
        return self._by_one_product(a, b) if self._in_one_row else self._combined(self._inner.product, a, b)

    def low_product(self, a: Value, b: Value, m: int) -> Value:
        if self._in_one_row:
            return self._by_one_product(self.low(a, m), self.low(b, m), m)
        return self._combined(lambda x, y: self._inner.low_product(x, y, m), a, b)

    def mul(self, a: Value, b: Value) -> Value:
        return self._combined(self._inner.mul, a, b) if self._apart and not self._in_one_row else super().mul(a, b)

    def _by_one_product(self, a: Value, b: Value, m: int | None = None) -> Value:
        """Lay the components end to end, far enough apart that their products do not meet."""
        inner, stride = self._inner, self.length(a) + self.length(b)

        def row(parts: Value) -> Value:
            return reduce(lambda upper, part: inner.add(inner.raised(upper, stride), part), reversed(parts))

        whole, kept = inner.product(left := row(a), left if a is b else row(b)), stride if m is None else min(m, stride)
        return self._reduced([inner.low(inner.high(whole, i * stride), kept) for i in range(2 * self._degree - 1)])

    def _combined(self, multiply: Callable[[Value, Value], Value], a: Value, b: Value) -> Value:
        inner, degree = self._inner, self._degree
        sums = [inner.zero] * (2 * degree - 1)
        for i, x in enumerate(a):
            # In a square each mixed term stands twice, which in characteristic 2 is not at all.
            for j in range(degree) if a is not b else range(i, i + 1 if self.characteristic == 2 else degree):
                term = multiply(x, b[j])
                sums[i + j] = inner.add(sums[i + j], inner.add(term, term) if a is b and j > i else term)
        return self._reduced(sums)

    def _reduced(self, parts: list[Value]) -> Value:
        """Reduce `2d - 1` components by the modulus in `t`."""
        return self._with_images(parts[: self._degree], parts[self._degree :], self._overflow)

    def _with_images(self, sums: list[Value], parts: Sequence[Value], images: list[list[Scalar]]) -> Value:
        """Add to ``sums`` each of the parts times the element that has these digits."""
        inner = self._inner
        for part, digits in zip(parts, images, strict=True):
            for i, digit in enumerate(digits):
                if digit:
                    sums[i] = inner.add(sums[i], part if digit == 1 else inner.scale(part, digit))
        return tuple(sums)

    def power_of_coefficients(self, a: Value, q: int) -> Value:
        if not self._is_finite_field:
            return super().power_of_coefficients(a, q)
        images = rings.successive_powers(rings.scalar_power(self.ring.gen(), q), self._degree)
        return self._with_images([self._inner.zero] * self._degree, a, list(map(self._digits, images)))

    def permute(self, a: Value, q: int) -> Value:
        return self._each(self._inner.permute, a, q) if self._apart else super().permute(a, q)

    def spread(self, a: Value, step: int) -> Value:
        return self._each(self._inner.spread, a, step)

    def derivative(self, a: Value) -> Value:
        return self._each(self._inner.derivative, a)

    def integral(self, a: Value) -> Value:
        return self._each(self._inner.integral, a) if self._is_finite_field else super().integral(a)

    def bits(self, a: Value) -> float | None:
        sizes = [self._inner.bits(part) for part in (*a, *map(self._inner.from_list, self._overflow))]
        return None if None in sizes else self._degree * sum(size or 0 for size in sizes)
