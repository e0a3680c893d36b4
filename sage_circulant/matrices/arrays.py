r"""
NumPy's arrays: the dense matrix as one, and products with them.
"""

from __future__ import annotations

from typing import Any

from sage.all import CDF, RDF, ZZ

from .. import base_rings as rings
from ..arguments import common_ring
from ..base_rings import Ring, Scalar
from ..dense.flattening import flat_coefficients, flat_size, from_flat_coefficients, in_ring_order
from ..dense.matrices import check_dense_size
from ..parents.reading import array_ring, line_value
from .core import StructuredMatrix

# Up to this size one dense product is quicker than a structured one for each of many columns.
_DENSE_UP_TO = 256


def _array(ring: Ring, entries: list[Scalar], dtype: Any = None) -> Any:
    import numpy

    if dtype is None and ring is ZZ and any(c.nbits() > 63 for c in entries):
        # NumPy would round a mixture of large and negative integers to floats.
        dtype = object
    return numpy.array(entries, dtype=dtype or {RDF: float, CDF: complex}.get(ring))


class Arrays(StructuredMatrix):
    def numpy(self, dtype: Any = None, copy: bool = True) -> Any:
        r"""
        Return the dense matrix, :meth:`flattened <flatten>` if it is nested, as a new NumPy array.

        A product needs no dense matrix: ``A @ x`` and ``x @ A`` take and give arrays of one or two dimensions.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: A = circulant([1., 2.], base_ring=RDF)
            sage: A.numpy()
            array([[1., 2.],
                   [2., 1.]])
            sage: A @ A.numpy()[0]
            array([5., 4.])
        """
        import numpy

        n = flat_size(self._kernel)
        check_dense_size(n, n)
        if rings.is_structured_space(self.base_ring()):
            return _array(rings.ground_ring(self.base_ring()), self.flatten().list(), dtype).reshape(n, n)
        band = _array(self.base_ring(), self.first_column()[:0:-1] + self.first_row(), dtype)
        return numpy.lib.stride_tricks.sliding_window_view(band, n)[::-1].copy()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return self.numpy(dtype)

    def _times_array(self, x: Any, left: bool) -> Any:
        import numpy

        x, n, ground = numpy.asarray(x), flat_size(self._kernel), rings.ground_ring(self.base_ring())
        if x.ndim not in (1, 2) or x.shape[-1 if left else 0] != n:
            raise ValueError(f"an array of shape {x.shape} does not fit a matrix of size {n}")
        ring = common_ring(ground, array_ring(x))
        if ring is None:
            raise TypeError(f"no common ring for {ground} and an array of {x.dtype}")
        if rings.is_floating(ring) and ring.precision() <= 53:
            ring = RDF if rings.is_real(ring) else CDF
        A = self.change_ring(rings.over_ground(self.base_ring(), ring))
        kernel, layout = A._kernel, A._layout

        def product(line: Any) -> Any:
            return layout.times_vector(kernel, A._value, line_value(kernel, line), left)

        lines = numpy.atleast_2d(x if left else x.T)
        if rings.is_structured_space(kernel.ring):
            entries = []
            for line in lines:
                v = from_flat_coefficients(kernel, in_ring_order(kernel, layout, list(map(ring, line.tolist())), left))
                entries += in_ring_order(kernel, layout, flat_coefficients(kernel, kernel.mul(v, A._value)), left)
            result = _array(ring, entries).reshape(lines.shape)
        elif not rings.is_double(ring):
            result = _array(ring, [c for line in lines for c in kernel.to_list(product(line))]).reshape(lines.shape)
        elif n <= min(_DENSE_UP_TO, len(lines)) and x.dtype != object:
            return x @ A.numpy() if left else A.numpy() @ x
        else:
            result = numpy.zeros(lines.shape, float if ring is RDF else complex)
            for target, value in zip(result, map(product, lines), strict=True):
                target[: len(value)] = value
        return result[0] if x.ndim == 1 else result if left else result.T
