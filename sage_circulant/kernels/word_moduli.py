r"""
The kernel for `\ZZ/m` with `2 \le m < 2^{64}`, on the compiled extension.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import compress, count
from operator import itemgetter
from typing import Any

from ..base_rings import Ring, Scalar
from .base import Costs, Value
from .byte_strings import StringKernel
from .c_library import compiled_polynomials
from .half_gcd import last_remainder

# A call from Python, and a coefficient's share of a permutation or an integration.
_CALL_MICROSECONDS = 1.0
_PASS_MICROSECONDS = 0.005

# Looking an element up is six times as quick as making it. That repays a table of this many within some long rows.
_TABULATED_UP_TO = 2**14
_LOOKED_UP_FROM = 32

# Beyond this size, Sage's resultant beats the quadratic one.
_QUADRATIC_RESULTANT_UP_TO = 4000


def _residues(a: Value) -> memoryview:
    return memoryview(a).cast("Q")


@lru_cache(maxsize=8)
def _elements(ring: Ring) -> list[Scalar]:
    return list(map(ring, range(ring.order())))


class WordKernel(StringKernel):
    """A value holds one machine word for each residue."""

    width = 8
    quadratic_up_to, narrow_up_to = 200, 32

    def __init__(self, ring: Ring, n: int, r: Scalar) -> None:
        self._m = int(ring.order())
        self._words = compiled_polynomials(self._m)
        self.euclid = self._words.euclid
        super().__init__(ring, n, r)

    def _set_modulus(self, n: int, r: Scalar) -> None:
        super()._set_modulus(n, r)
        self._r = int(r)

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        return self.trimmed(array("Q", entries).tobytes())

    def from_integers(self, entries: Sequence[Any]) -> Value:
        m = self._m
        return self.from_list([int(c) % m for c in entries])

    def lifts(self, a: Value) -> list[Any]:
        return _residues(a).tolist()

    def coefficients(self, a: Value) -> list[Scalar]:
        if self._m <= _TABULATED_UP_TO and self.length(a) >= _LOOKED_UP_FROM:
            return list(itemgetter(*self.lifts(a))(_elements(self.ring)))
        return list(map(self.ring, _residues(a)))

    def coefficient(self, a: Value, i: int) -> Scalar:
        return self.ring(_residues(a)[i] if i < self.length(a) else 0)

    def to_polynomial(self, a: Value) -> Any:
        return self.polynomials(self.lifts(a))

    def support(self, a: Value) -> Iterator[int]:
        return compress(count(), _residues(a))

    def add(self, a: Value, b: Value) -> Value:
        return self._words.add_multiple(a, b, 1)

    def sub(self, a: Value, b: Value) -> Value:
        return self._words.add_multiple(a, b, self._m - 1)

    def scale(self, a: Value, c: Scalar) -> Value:
        return self._words.add_multiple(b"", a, int(c))

    def product(self, a: Value, b: Value) -> Value:
        return self._words.middle_product(a, b, 0, len(a) + len(b))

    def low_product(self, a: Value, b: Value, m: int) -> Value:
        return self._words.middle_product(a, b, 0, m)

    def middle_product(self, a: Value, b: Value, start: int, stop: int) -> Value:
        return self._words.middle_product(a, b, start, stop)

    def mul(self, a: Value, b: Value) -> Value:
        return self._words.mul(a, b, self.n, self._r)

    def power(self, a: Value, k: int) -> Value:
        # The compiled loop multiplies whole rows, which is a waste while the powers of a long one are short.
        if k == 1 or (self.n > 256 and self.length(a) * max(4, k >> 6) < self.n):
            return super().power(a, k)
        return self._words.power(a, k.to_bytes((k.bit_length() + 7) // 8, "little"), self.n, self._r)

    def pointwise(self, a: Value, b: Value) -> Value:
        return self._words.pointwise(a, b)

    def reverse(self, a: Value) -> Value:
        return self._words.reverse(a, self.n)

    def derivative(self, a: Value) -> Value:
        return self._words.derivative(a)

    def integral(self, a: Value) -> Value:
        return self._words.integral(a)

    def dilate(self, a: Value, c: Scalar) -> Value:
        return self._words.dilate(a, int(c), 1)

    def chirp(self, c: Scalar, length: int) -> Value:
        return self._words.dilate(self.one * length, 1, int(c))

    def decimate(self, a: Value, step: int) -> Value:
        return self._words.decimate(a, step)

    def spread(self, a: Value, step: int) -> Value:
        return self._words.spread(a, step)

    def permute(self, a: Value, q: int) -> Value:
        turns, step = divmod(q, self.n)
        return self._words.permute(a, self.n, self._r, step, 1 if self._r_is_one else pow(self._r, turns, self._m))

    def _modulus_value(self) -> Value:
        return array("Q", [-self._r % self._m]).tobytes() + self.raised(self.one, self.n - 1)

    def bezout(self, a: Value, with_multiplier: bool = True) -> tuple[Value, Value]:
        divisor, multiplier = last_remainder(self, self._modulus_value(), a, with_multiplier)
        scale = pow(_residues(divisor)[-1], -1, self._m)
        return self.scale(divisor, scale), self.scale(multiplier, scale)

    def resultant(self, a: Value) -> Scalar:
        if self.n > _QUADRATIC_RESULTANT_UP_TO:
            return super().resultant(a)
        return self.ring(self.euclid(self._modulus_value(), a, 0, 0)[2])

    def _estimate_costs(self) -> Costs:
        alone, within_power, in_spectrum = self._words.costs(self.n, self._r)
        product = _CALL_MICROSECONDS + alone
        one_pass = (4 * _CALL_MICROSECONDS + _PASS_MICROSECONDS * self.n) / product
        return Costs(product, product + 15, one_pass, 1.0, within_power / product, in_spectrum, euclid_up_to=64)
