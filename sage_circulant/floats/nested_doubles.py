r"""
The kernel for nested matrices over ``RDF`` and ``CDF``.
"""

from __future__ import annotations

from math import prod

import numpy as np

from ..base_rings import Scalar
from ..kernels.base import Value
from ..kernels.nested_spaces import NestedKernel, axes_of
from ..kernels.numpy_arrays import Array
from .doubles import FFT_FROM, DoublesKernel, FloatingKernel, Transform, is_sparse, on_unit_circle
from .long_doubles import widened


class NestedFloatingKernel(DoublesKernel, NestedKernel):
    """As for a flat matrix, a product is one FFT if every `r` has modulus 1, and is summed directly if not."""

    ground: FloatingKernel

    def _set_modulus(self, n: int, r: Scalar) -> None:
        super()._set_modulus(n, r)
        axes = axes_of(self) or []
        self._by_fft = prod(size for size, _ in axes) >= FFT_FROM and all(on_unit_circle(twist) for _, twist in axes)

    def prefers_fft(self) -> bool:
        return self._by_fft

    def _places(self) -> tuple[tuple[int, ...], tuple[slice, ...]]:
        """Return the shape of a whole value as an array with an axis for each level, and the part that is in use."""
        levels = self.levels[::-1]
        shape = (self.n, *(level.room // level.stride for level in levels))
        return shape, (slice(None), *(slice(level.space._kernel.n) for level in levels))

    def to_grid(self, a: Value) -> Array:
        shape, used = self._places()
        return self.ground.padded(self.ground.low(a, prod(shape)), prod(shape)).reshape(shape)[used]

    def from_grid(self, grid: Array) -> Value:
        shape, used = self._places()
        a = np.zeros(shape, dtype=grid.dtype)
        a[used] = grid
        return a.ravel()

    def unrounded_mul(self, a: Value, b: Value) -> Value:
        with np.errstate(all="ignore"):
            if self.prefers_fft() and not (is_sparse(a) or is_sparse(b)):
                return Transform(self).product(a, b)
            length = self.n * self.block * (1 if self.is_semicirculant else 2)
            return self.fold(self._folded_inside(widened(self.ground.middle_product(a, b, 0, length))))
