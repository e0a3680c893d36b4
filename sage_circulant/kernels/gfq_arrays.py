r"""
The kernel for the finite fields `\GF{p^d}` with `d > 1` and `d p^2 < 2^{53}`, on the compiled extension.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from .. import base_rings as rings
from ..base_rings import Ring, Scalar
from .base import Value
from .c_library import compiled_polynomials
from .numpy_arrays import Array, ArrayKernel


class ExtensionKernel(ArrayKernel):
    """
    A value has one row of `d` residues for each coefficient.

    Sage's polynomials over these fields spend the time of several products on each conversion from a list, which
    would undo what the Frobenius map saves.
    """

    def __init__(self, ring: Ring, n: int, r: Scalar) -> None:
        super().__init__(ring, n, r)
        self._p = int(self.characteristic)
        self._words = compiled_polynomials(self._p)
        self._degree = int(ring.degree())
        self._reduction = self.from_list(rings.successive_powers(ring.gen(), 2 * self._degree - 1))
        self._automorphisms: dict[int, Array] = {}

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        numbers = {c: index for index, c in enumerate(set(entries))}
        distinct = np.zeros((len(numbers), self._degree), dtype=np.int64)
        for c, index in numbers.items():
            digits = c.polynomial().list()
            distinct[index, : len(digits)] = list(map(int, digits))
        return distinct[[numbers[c] for c in entries]]

    def from_integers(self, entries: Sequence[Any]) -> Value:
        rows = np.zeros((len(entries), self._degree), dtype=np.int64)
        rows[:, 0] = [int(c) % self._p for c in entries]
        return rows

    def coefficients(self, a: Value) -> list[Scalar]:
        kind = np.int64 if self.ring.order() < 2**63 else object
        places = np.array([self._p**i for i in range(self._degree)], dtype=kind)
        codes = (self.trimmed(a).astype(kind) @ places).tolist()
        elements = {code: rings.finite_field_element(self.ring, code) for code in set(codes)}
        return [elements[code] for code in codes]

    def coefficient(self, a: Value, i: int) -> Scalar:
        return self.to_list(a[i : i + 1], 1)[0]

    def _normalized(self, a: Array) -> Value:
        # NumPy vectorises the quotient by a constant, but not the remainder.
        return a % self._p if a.size < 256 else a - a // self._p * self._p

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
        flat = self._words.middle_product(left, left if a is b else packed(b), start * stride, stop * stride)
        whole_rows = flat + bytes(-len(flat) % (8 * stride))
        return self._reduced(np.frombuffer(whole_rows, dtype=np.int64).reshape(-1, stride))

    def pointwise(self, a: Value, b: Value) -> Value:
        d, length = self._degree, min(len(a), len(b))
        rows = np.zeros((length, 2 * d - 1), dtype=np.int64)
        for i in range(d):
            rows[:, i : i + d] += a[:length, i : i + 1] * b[:length]
        return self._reduced(self._normalized(rows))

    def scale(self, a: Value, c: Scalar) -> Value:
        # Row i of the matrix of c is its digits applied to rows i, ..., i + d - 1 of the table of powers.
        windows = np.lib.stride_tricks.sliding_window_view(self._reduction, self._degree, axis=0)
        return self._mapped(a, self._normalized(windows @ self.from_list([c])[0]))

    def _geometric(self, c: Scalar, count: int) -> Value:
        powers = self.one
        while len(powers) < count:
            powers = np.concatenate([powers, self.scale(powers, rings.scalar_power(c, len(powers)))])
        return powers[:count]

    def derivative(self, a: Value) -> Value:
        return self._normalized(a[1:] * self._normalized(np.arange(1, len(a)))[:, None])

    def integral(self, a: Value) -> Value:
        a = self.trimmed(a)
        reciprocals = np.frombuffer(self._words.integral(np.ones(len(a), dtype=np.int64)), dtype=np.int64)
        return self.raised(self._normalized(a * reciprocals[1:, None]), 1)

    def dilate(self, a: Value, c: Scalar) -> Value:
        return a if c == 1 else self.pointwise(a, self._geometric(c, len(a)))

    def permute(self, a: Value, q: int) -> Value:
        turns, step = divmod(q, self.n)
        carries, positions = np.divmod(np.arange(len(a), dtype=np.int64) * step, self.n)
        if not self._r_is_one:
            a = self.pointwise(
                self.dilate(a, rings.scalar_power(self.r, turns)), self._geometric(self.r, step + 1)[carries]
            )
        moved = self._zeros(a, self.n)
        moved[positions] = a
        return moved

    def power_of_coefficients(self, a: Value, q: int) -> Value:
        q %= int(self.ring.order() - 1)
        if q not in self._automorphisms:
            self._automorphisms[q] = self.from_list(
                rings.successive_powers(rings.scalar_power(self.ring.gen(), q), self._degree)
            )
        return self._mapped(a, self._automorphisms[q])
