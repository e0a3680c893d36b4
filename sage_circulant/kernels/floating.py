r"""
The kernel for ``RDF`` and ``CDF``.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from sage.all import RDF
from scipy import fft

from ..base_rings.compat import Ring, Scalar
from .array import ArrayKernel
from .base import Value
from .long_doubles import SAFE_EXPONENT, Array, farthest_exponent, largest_exponent, narrowed, widened

# Below this length, direct sums are as quick as transforms, and they keep zeros and small integers exact.
_FFT_FROM = 256

# Up to this many terms, summing in long doubles costs less than finding out whether that is needed.
_FEW_TERMS = 4096


def _is_sparse(a: Value) -> bool:
    return bool(np.count_nonzero(a[:64]) <= 8 and np.count_nonzero(a) <= 8)


class FloatingKernel(ArrayKernel):
    """
    A value is an array of doubles; within a chain of products, it may be one of long doubles.

    The error of an FFT is relative to the largest entry. That suits an `r`-circulant with `|r| = 1`, whose entries mix
    evenly. Every other product is summed directly, so that small entries keep their accuracy.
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

    def _normalized(self, a: Array) -> Value:
        return a

    def _convolve(self, a: Value, b: Value, start: int, stop: int) -> Value:
        wide = len(a) * len(b) <= _FEW_TERMS or farthest_exponent(a) + farthest_exponent(b) > SAFE_EXPONENT
        a, b = map(widened if wide else narrowed, (a, b))
        if max(len(a), len(b)) < _FFT_FROM or not (_is_sparse(a) or _is_sparse(b)):
            return np.convolve(a, b)[start:stop]
        sparse, other = (a, b) if _is_sparse(a) else (b, a)
        total = self._zeros(a, len(a) + len(b) - 1)
        for i in np.flatnonzero(sparse):
            total[i : i + len(other)] += sparse[i] * other
        return total[start:stop]

    def product(self, a: Value, b: Value) -> Value:
        return narrowed(super().product(a, b))

    def low_product(self, a: Value, b: Value, m: int) -> Value:
        return narrowed(super().low_product(a, b, m))

    def scale(self, a: Value, c: Scalar) -> Value:
        return a * self._number(c)

    def prefers_fft(self) -> bool:
        return self.n >= _FFT_FROM and abs(abs(complex(self.r)) - 1) < 1e-15

    def rounded(self, a: Value) -> Value:
        return narrowed(a)

    def mul(self, a: Value, b: Value) -> Value:
        return narrowed(self.unrounded_mul(a, b))

    def unrounded_mul(self, a: Value, b: Value) -> Value:
        with np.errstate(all="ignore"):
            if self.truncates:
                return self.middle_product(a, b, 0, self.n)
            if not self.prefers_fft() or min(len(a), len(b)) < _FFT_FROM or _is_sparse(a) or _is_sparse(b):
                return self._fold_once(widened(self.middle_product(a, b, 0, 2 * self.n)))
            transform = Transform(self)
            left = transform.forward(a)
            return transform.backward(left * (left if a is b else transform.forward(b)))


class Transform:
    """
    The change of basis that makes `r`-circulants diagonal, for `r \\ne 0`.

    With ``halved``, a real circulant gives only one eigenvalue of each conjugate pair. Eigenvalues are long doubles if
    a product of two might not fit in a double, and then so are the entries that come back.
    """

    def __init__(self, kernel: FloatingKernel, halved: bool = True) -> None:
        self._kernel = kernel
        r = complex(kernel.r)
        self._halved = halved and r == 1 and kernel.ring is RDF
        # The logarithm of a large or small r has too few bits after the point.
        logarithm = np.log(r if largest_exponent(np.array([r])) < 4 else widened(r))
        self._twist = None if r == 1 else np.exp(np.arange(kernel.n) * (logarithm / kernel.n))

    def forward(self, a: Value) -> Array:
        """Return the values at `r^{1/n} e^{-2 \\pi i j/n}`, for `j = 0, 1, \\dots`"""
        if largest_exponent(a) > SAFE_EXPONENT / 2 - 40:
            a = widened(a)
        if self._twist is not None:
            a = a * self._twist[: len(a)]
        return (fft.rfft if self._halved else fft.fft)(a if len(a) else np.zeros(1), self._kernel.n)

    def backward(self, eigenvalues: Array) -> Value:
        if self._halved:
            return fft.irfft(eigenvalues, self._kernel.n)
        entries = fft.ifft(eigenvalues)
        if self._twist is not None:
            entries /= self._twist
        return np.ascontiguousarray(entries.real) if self._kernel.ring is RDF else entries
