r"""
A grid of blocks over ``RDF`` or ``CDF``. The transform turns it into one small matrix for each root of `x^n - r`.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from sage.all import RDF

from .. import base_rings as rings
from ..base_rings import Scalar
from ..kernels import Kernel, Value
from . import spectrum
from .doubles import Transform


class GridSpectrum:
    def __init__(self, kernel: Kernel, grid: Sequence[Sequence[Value]]) -> None:
        self._kernel, self._ring = kernel, rings.ground_ring(kernel.ring)
        self._transform = Transform(kernel, halved=False)
        values = np.array([[self._transform.forward(a) for a in row] for row in grid], dtype=complex)
        if not np.isfinite(values).all():
            raise ValueError("the matrix has an entry that is infinite or not a number, or is too large to transform")
        self._matrices = np.moveaxis(values, -1, 0)

    def rank(self) -> int:
        sizes = np.linalg.svd(self._matrices, compute_uv=False)
        return int((sizes > spectrum.noise(sizes, self._ring)).sum())

    def determinant(self) -> Scalar:
        signs, logarithms = np.linalg.slogdet(self._matrices)
        sign, size = signs.prod(), RDF(logarithms.sum()).exp()
        return size * (int(np.sign(sign.real)) if rings.is_real(self._ring) else self._ring(sign))

    def inverse(self) -> list[list[Value]]:
        if self.rank() < self._matrices[..., 0].size:
            raise spectrum.NumericallySingularError()
        values = np.moveaxis(np.linalg.inv(self._matrices), 0, -1)
        return [[self._kernel.rounded(self._transform.backward(a)) for a in row] for row in values]
