r"""
The kernel for the finite fields `\GF{p^d}` with `d > 1` and `d p^2 < 2^{53}`.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..base_rings.compat import Ring, Scalar, finite_field_element
from ..base_rings.scalars import scalar_power, successive_powers
from .base import Kernel, Value
from .convolution import convolve
from .modular import ModularKernel
from .residues import Array


class ExtensionKernel(ModularKernel):
    """
    A value has one row of `d` residues for each coefficient.

    Sage's polynomials over these fields spend the time of several products on each conversion from a list, which
    would undo what the Frobenius map saves.
    """

    def __init__(self, ring: Ring, n: int, r: Scalar) -> None:
        super().__init__(ring, n, r)
        self._degree = int(ring.degree())
        self._reduction = self.from_list(successive_powers(ring.gen(), 2 * self._degree - 1))
        self._automorphisms: dict[int, Array] = {}

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        numbers = {c: index for index, c in enumerate(set(entries))}
        distinct = np.zeros((len(numbers), self._degree), dtype=np.int64)
        for c, index in numbers.items():
            digits = c.polynomial().list()
            distinct[index, : len(digits)] = list(map(int, digits))
        return distinct[[numbers[c] for c in entries]]

    def from_integers(self, entries: Sequence[Any]) -> Value:
        return np.pad(super().from_integers(entries)[:, None], ((0, 0), (0, self._degree - 1)))

    def coefficients(self, a: Value) -> list[Scalar]:
        kind = np.int64 if self.ring.order() < 2**63 else object
        places = np.array([self.residue_modulus**i for i in range(self._degree)], dtype=kind)
        codes = (self.trimmed(a).astype(kind) @ places).tolist()
        elements = {code: finite_field_element(self.ring, code) for code in set(codes)}
        return [elements[code] for code in codes]

    def coefficient(self, a: Value, i: int) -> Scalar:
        return self.to_list(a[i : i + 1], 1)[0]

    def to_polynomial(self, a: Value) -> Any:
        return Kernel.to_polynomial(self, a)

    def _mapped(self, rows: Array, images: Array) -> Value:
        """Apply a linear map over the prime field. The sums are integers below `2^{53}`, so BLAS is exact."""
        return self._normalized((rows.astype(float) @ images.astype(float)).astype(np.int64))

    def _reduced(self, rows: Array) -> Value:
        """Reduce rows of `2d - 1` residues by the field's modulus."""
        d = self._degree
        return self._normalized(rows[:, :d] + self._mapped(rows[:, d:], self._reduction[d:]))

    def _convolve(self, a: Value, b: Value, start: int, stop: int) -> Value:
        # Kronecker's substitution: rows far enough apart that their products do not meet.
        d = self._degree
        stride = 2 * d - 1

        def packed(rows: Value) -> Array:
            wide = np.zeros((len(rows), stride), dtype=np.int64)
            wide[:, :d] = rows
            return wide.ravel()[: 1 - d]

        left = packed(a)
        flat = convolve(left, left if a is b else packed(b), self.residue_modulus, start * stride, stop * stride)
        return self._reduced(flat.reshape(-1, stride))

    def pointwise(self, a: Value, b: Value) -> Value:
        d = self._degree
        rows = np.zeros((len(a), 2 * d - 1), dtype=np.int64)
        for i in range(d):
            rows[:, i : i + d] += a[:, i : i + 1] * b
        return self._reduced(self._normalized(rows))

    def scale(self, a: Value, c: Scalar) -> Value:
        # Row i of the matrix of c is its digits applied to rows i, ..., i + d - 1 of the table of powers.
        windows = np.lib.stride_tricks.sliding_window_view(self._reduction, self._degree, axis=0)
        return self._mapped(a, self._normalized(windows @ self.from_list([c])[0]))

    def geometric(self, c: Scalar, count: int) -> Value:
        powers = self.one
        while len(powers) < count:
            powers = np.concatenate([powers, self.scale(powers, scalar_power(c, len(powers)))])
        return powers[:count]

    def power_of_coefficients(self, a: Value, q: int) -> Value:
        q %= int(self.ring.order() - 1)
        if q not in self._automorphisms:
            self._automorphisms[q] = self.from_list(successive_powers(scalar_power(self.ring.gen(), q), self._degree))
        return self._mapped(a, self._automorphisms[q])
