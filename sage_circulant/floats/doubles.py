r"""
The kernel for ``RDF`` and ``CDF``, and the Fourier transform that makes their `r`-circulants diagonal.
"""

from __future__ import annotations

import operator
from abc import abstractmethod
from collections.abc import Sequence
from functools import reduce
from itertools import starmap
from typing import Any

import numpy as np
from sage.all import RDF
from scipy import fft

from .. import base_rings as rings
from ..addition_chains import windowed_power
from ..base_rings import Ring, Scalar
from ..kernels.base import Kernel, Value
from ..kernels.nested_spaces import axes_of
from ..kernels.numpy_arrays import Array, ArrayKernel
from .long_doubles import (
    SAFE_EXPONENT,
    farthest_exponent,
    largest_exponent,
    narrowed,
    outgrow_long_doubles,
    widened,
)
from .long_products import BLAS_UP_TO, direct_product, long_product

# Below this length, direct sums are as quick as transforms, and they keep zeros and small integers exact.
FFT_FROM = 256

# Up to this many terms, summing in long doubles costs less than finding out whether that is needed.
_FEW_TERMS = 4096


def is_sparse(a: Value) -> bool:
    return bool(np.count_nonzero(a[:64]) <= 8 and np.count_nonzero(a) <= 8)


def on_unit_circle(r: Scalar) -> bool:
    return abs(abs(complex(r)) - 1) < 1e-15


class DoublesKernel(Kernel):
    """
    What flat and nested matrices of doubles share, and all that :class:`Transform` needs of them.

    A value is an array of doubles. Within a chain of products it may be one of long doubles, until it is rounded.
    """

    @abstractmethod
    def to_grid(self, a: Value) -> Array:
        """Return the coefficients with an axis for each level of nesting. The first axis may be shorter than `n`."""

    @abstractmethod
    def from_grid(self, grid: Array) -> Value: ...

    @abstractmethod
    def unrounded_mul(self, a: Value, b: Value) -> Value: ...

    def rounded(self, a: Value) -> Value:
        return narrowed(a)

    def mul(self, a: Value, b: Value) -> Value:
        return narrowed(self.unrounded_mul(a, b))


class FloatingKernel(DoublesKernel, ArrayKernel):
    """
    The kernel for matrices that are not nested.

    The error of an FFT is relative to the largest entry. That suits an `r`-circulant with `|r| = 1`, whose entries mix
    evenly. In every other product small entries keep their accuracy: it is summed directly if a factor is short or has
    few non-zero entries, and left to ``long_products`` if not.
    """

    def __init__(self, ring: Ring, n: int, r: Scalar) -> None:
        super().__init__(ring, n, r)
        self._number: type = float if ring is RDF else complex

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        return np.fromiter(map(self._number, entries), dtype=self._number, count=len(entries))

    def coefficients(self, a: Value) -> list[Scalar]:
        return list(map(self.ring, self.trimmed(a).tolist()))

    def coefficient(self, a: Value, i: int) -> Scalar:
        return self.ring(self._number(a[i]) if i < len(a) else 0)

    def to_vector(self, a: Value) -> Any:
        return self.vectors(a if len(a) == self.n else self.padded(a, self.n))

    def _normalized(self, a: Array) -> Value:
        return a

    def _convolve(self, a: Value, b: Value, start: int, stop: int) -> Value:
        wide = len(a) * len(b) <= _FEW_TERMS or farthest_exponent(a) + farthest_exponent(b) > SAFE_EXPONENT
        a, b = map(widened if wide and not outgrow_long_doubles(a, b) else narrowed, (a, b))
        if max(len(a), len(b)) < FFT_FROM:
            return np.convolve(a, b)[start:stop]
        if not (is_sparse(a) or is_sparse(b)):
            short = min(len(a), len(b)) <= (2 * FFT_FROM if wide else BLAS_UP_TO)
            return direct_product(a, b)[start:stop] if short else long_product(a, b, start, stop)
        sparse, other = (a, b) if is_sparse(a) else (b, a)
        total = self._zeros(a, len(a) + len(b) - 1)
        for i in np.flatnonzero(sparse):
            total[i : i + len(other)] += sparse[i] * other
        return total[start:stop]

    def product(self, a: Value, b: Value) -> Value:
        return narrowed(super().product(a, b))

    def low_product(self, a: Value, b: Value, m: int) -> Value:
        return narrowed(super().low_product(a, b, m))

    def scale(self, a: Value, c: Scalar) -> Value:
        with np.errstate(all="ignore"):
            return a * self._number(c)

    def prefers_fft(self) -> bool:
        return self.n >= FFT_FROM and on_unit_circle(self.r)

    def unrounded_mul(self, a: Value, b: Value) -> Value:
        with np.errstate(all="ignore"):
            if self.is_semicirculant:
                return self.middle_product(a, b, 0, self.n)
            if not self.prefers_fft() or min(len(a), len(b)) < FFT_FROM or is_sparse(a) or is_sparse(b):
                whole = self.middle_product(a, b, 0, 2 * self.n)
                return self._fold_once(whole if on_unit_circle(self.r) else widened(whole))
            return Transform(self).product(a, b)

    def to_grid(self, a: Value) -> Array:
        return a if len(a) else np.zeros(1)

    def from_grid(self, grid: Array) -> Value:
        return np.ascontiguousarray(grid)


class Transform:
    """
    The change of basis that makes `r`-circulants diagonal, for `r \\ne 0`; nested ones get an axis for each level.

    With ``halved``, a real circulant gives only one eigenvalue of each conjugate pair. Eigenvalues are long doubles if
    a product of two might not fit in a double, and then so are the entries that come back.
    """

    def __init__(self, kernel: Kernel, halved: bool = True) -> None:
        assert isinstance(kernel, DoublesKernel)
        self._kernel, self._real = kernel, rings.ground_ring(kernel.ring) is RDF
        axes = axes_of(kernel) or []
        self._shape = tuple(n for n, _ in axes)
        self._twist = None if all(r == 1 for _, r in axes) else reduce(np.multiply.outer, starmap(_radii, axes))
        self._halved = halved and self._real and self._twist is None

    def forward(self, a: Value) -> Array:
        """Return the values at `r^{1/n} e^{-2 \\pi i j/n}`, for `j = 0, 1, \\dots`"""
        grid = self._kernel.to_grid(widened(a) if largest_exponent(a) > SAFE_EXPONENT / 2 - 40 else a)
        if self._twist is not None:
            grid = grid * self._twist[: len(grid)]
        return (fft.rfftn if self._halved else fft.fftn)(grid, self._shape).ravel()

    def backward(self, eigenvalues: Array) -> Value:
        grid = eigenvalues.reshape(*self._shape[:-1], -1)
        entries = (fft.irfftn if self._halved else fft.ifftn)(grid, self._shape)
        if self._twist is not None:
            entries /= self._twist
        return self._kernel.from_grid(entries.real if self._real else entries)

    def product(self, a: Value, b: Value) -> Value:
        left = self.forward(a)
        return self.backward(left * (left if a is b else self.forward(b)))


def _radii(n: int, r: Scalar) -> Array:
    """Return the first `n` powers of `r^{1/n}`."""
    twist = np.array([complex(r)])
    # The logarithm of a large or small r has too few bits after the point.
    return np.exp(np.arange(n) * (np.log(twist if largest_exponent(twist) < 4 else widened(twist)) / n))


def power_by_eigenvalues(kernel: Kernel, a: Value, k: int) -> Value:
    transform = Transform(kernel)
    eigenvalues = transform.forward(a)
    with np.errstate(all="ignore"):
        # The inverse transform sums the powers before it divides by n.
        if abs(eigenvalues).max() > 2 ** (SAFE_EXPONENT / k):
            eigenvalues = widened(eigenvalues)
        # NumPy's power goes through a logarithm for large k: quicker than many squarings, while k is exact as a double.
        powers = eigenvalues ** float(k) if 2**16 < k < 2**53 else windowed_power(operator.mul, eigenvalues, k, 1)
    return kernel.rounded(transform.backward(powers))
