r"""
From a kernel's value to Sage's dense matrix: ``matrices`` over the base ring, and ``flattening`` over the ground ring.

:func:`dense_for` is the one way in which an algorithm falls back to the dense matrix.
"""

from __future__ import annotations

from .. import base_rings as rings
from ..base_rings import Ring
from ..kernels import Kernel, Value
from ..kernels.layouts import FIRST_ROW, Layout
from .flattening import flat_size, flattened
from .matrices import DenseMatrix, check_dense_cost, dense_matrix


def check_pivots(ring: Ring, task: str) -> None:
    if rings.is_lazy_ring(ring):
        raise NotImplementedError(f"{task} is not implemented over lazy series: the search for a pivot may not end")


def dense_for(
    task: str, kernel: Kernel, a: Value, layout: Layout = FIRST_ROW, *, flat: bool = False, pivots: bool = True
) -> DenseMatrix:
    """Return the dense matrix, or the ``flat`` one, for a ``task`` of cubic cost; or refuse if it might not finish."""
    ground = rings.ground_ring(kernel.ring)
    if pivots:
        check_pivots(ground, task)
    check_dense_cost(ground if flat else kernel.ring, flat_size(kernel) if flat else kernel.n, 1, task)
    return (flattened if flat else dense_matrix)(kernel, a, layout)
