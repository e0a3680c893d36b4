r"""
The kernel for `\ZZ/m` with `2 \le m \le 2^{62}`.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..base_rings.compat import Ring, Scalar
from ..base_rings.scalars import scalar_power
from . import residues
from .array import ArrayKernel
from .base import Value
from .convolution import convolve, negacyclic_product
from .negacyclic_fft import transform_length
from .residues import Array

_FLINT_INVERSE_UP_TO = 512


class ModularKernel(ArrayKernel):
    """A value is an array of residues in `[0, m)`."""

    def __init__(self, ring: Ring, n: int, r: Scalar) -> None:
        super().__init__(ring, n, r)
        self.residue_modulus = int(self.characteristic)

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        return np.fromiter(map(int, entries), dtype=np.int64, count=len(entries))

    def from_integers(self, entries: Sequence[Any]) -> Value:
        modulus = self.residue_modulus
        return np.array([int(c) % modulus for c in entries], dtype=np.int64)

    def coefficients(self, a: Value) -> list[Scalar]:
        return list(map(self.ring, self.trimmed(a).tolist()))

    def coefficient(self, a: Value, i: int) -> Scalar:
        return self.ring(int(a[i]) if i < len(a) else 0)

    def lifts(self, a: Value) -> list[Any]:
        return list(a.tolist())

    def to_polynomial(self, a: Value) -> Any:
        return self.polynomials(a.tolist())

    def _normalized(self, a: Array) -> Value:
        return residues.reduce(a, self.residue_modulus)

    def _convolve(self, a: Value, b: Value, start: int, stop: int) -> Value:
        return convolve(a, b, self.residue_modulus, start, stop)

    def short_inverse(self, a: Value, length: int) -> Value | None:
        if length > _FLINT_INVERSE_UP_TO or a.ndim > 1:
            return None
        return self.from_polynomial(self.to_polynomial(a[:length]).inverse_series_trunc(length))

    def pointwise(self, a: Value, b: Value) -> Value:
        """Multiply two values of one length coefficient by coefficient."""
        return residues.multiply(a, b, self.residue_modulus)

    def geometric(self, c: Scalar, count: int) -> Value:
        """Return the value whose coefficients are the first ``count`` powers of ``c``."""
        return residues.geometric(int(c), count, self.residue_modulus)

    def scale(self, a: Value, c: Scalar) -> Value:
        return residues.multiply(a, int(c), self.residue_modulus)

    def mul(self, a: Value, b: Value) -> Value:
        n = self.n
        if self._r_is_minus_one and a.ndim == 1 and min(len(a), len(b)) > max(n // 2, 256) and transform_length(n) == n:
            return negacyclic_product(a, b, self.residue_modulus, n, 0, n)
        return super().mul(a, b)

    def _times_integers(self, a: Value, integers: Array) -> Value:
        return residues.multiply(a.T, integers, self.residue_modulus).T

    def derivative(self, a: Value) -> Value:
        return self._times_integers(a[1:], self._normalized(np.arange(1, len(a), dtype=np.int64)))

    def integral(self, a: Value) -> Value:
        a = self.trimmed(a)
        reciprocals = residues.inverses(np.arange(1, len(a) + 1, dtype=np.int64), self.residue_modulus)
        return self.raised(self._times_integers(a, reciprocals), 1)

    def dilate(self, a: Value, c: Scalar) -> Value:
        return a if c == 1 else self.pointwise(a, self.geometric(c, len(a)))

    def permute(self, a: Value, q: int) -> Value:
        turns, step = divmod(q, self.n)
        carries, positions = np.divmod(np.arange(len(a), dtype=np.int64) * step, self.n)
        if not self._r_is_one:
            a = self.pointwise(self.dilate(a, scalar_power(self.r, turns)), self.geometric(self.r, step + 1)[carries])
        moved = self._zeros(a, self.n)
        moved[positions] = a
        return moved
