r"""
Estimates, in microseconds, of the work on a grid and of the same work on its dense matrix.

They only choose between two methods that are both right. The figures are rounded from ``make bench MODE=quasi_cyclic``.
"""

from __future__ import annotations

from itertools import chain
from math import inf

from sage.all import QQ, ZZ

from ... import base_rings as rings
from ...base_rings import Ring
from ...dense.flattening import flat_size
from ...kernels import Kernel
from ...kernels.byte_strings import StringKernel
from ...kernels.gf2 import BinaryKernel
from ...size_limits import enforce, limits
from . import Grid, packs


def _row_operation(kernel: Kernel, width: int) -> float:
    """To add a multiple of one packed row to another."""
    if isinstance(kernel, BinaryKernel):
        return 3 + width * kernel.n * (0.002 + min(kernel.n, 10**5) / 3e6)
    if isinstance(kernel, StringKernel):
        return 2.5 + width * kernel.n * 0.015
    return width * kernel.costs.product_microseconds / (3 if kernel.compiled else 6)


def elimination(kernel: Kernel, height: int, width: int, targets: int | None) -> float:
    """For the rank, or for a system with so many ``targets``."""
    steps = min(height, width)
    width += (0 if targets is None else height) - steps // 2
    growth = 1 if kernel.bounded else 1 + steps**2 * min(kernel.n, 100) / 1000
    operations = (height - steps / 2 + 3 + (targets or 0)) * steps
    return operations * _row_operation(kernel, width) * growth + height * width + 40 * steps


def product(kernel: Kernel, height: int, inner: int, width: int) -> float:
    if packs(kernel, width):
        return height * inner * _row_operation(kernel, width) / 2 + 1.5 * (height + inner) * width
    return height * inner * width * (1 + _row_operation(kernel, 1) / 2)


def _dense_rates(ring: Ring) -> tuple[float, float]:
    """To fill one entry of Sage's matrix, and for one multiplication within its linear algebra."""
    if rings.is_integers_mod(ring) and ring.order() < 2**23:
        return (0.008, 1e-6) if ring.order() == 2 else (0.008, 1.5e-4)
    if rings.is_double(ring) or (rings.is_finite_field(ring) and ring.characteristic() == 2 and ring.degree() <= 16):
        return 0.12, 1.5e-4
    return 0.06, 6e-4 if ring is ZZ or ring is QQ else 0.1


def flattening(kernel: Kernel, grid: Grid) -> float:
    size = flat_size(kernel)
    if (entries := len(grid) * len(grid[0]) * size**2) > limits.dense_entries:
        return inf
    distinct = len(set(map(id, chain.from_iterable(grid))))
    return 100 + distinct * (6 + size / 3) + entries * (_dense_rates(rings.ground_ring(kernel.ring))[0] + 0.04 / size)


def dense_work(ring: Ring, multiplications: float) -> float:
    return float(multiplications) * _dense_rates(ring)[1]


def beats_dense(task: str, own: float, by_dense: float) -> bool:
    """Compare two estimates, and refuse a ``task`` that is too long either way. Five operations take a microsecond."""
    enforce("operations", 5 * min(own, by_dense), task + " needs about {} operations")
    return own < by_dense
