r"""
The dense matrix over the base ring, and the limits on its size.
"""

from __future__ import annotations

from typing import Any

from sage.all import QQ, ZZ, MatrixSpace

from .. import base_rings as rings
from ..base_rings import Ring, Scalar
from ..kernels import Kernel, Value
from ..kernels.layouts import FIRST_ROW, Layout
from ..size_limits import enforce

#: One of Sage's own matrices.
DenseMatrix = Any


def check_dense_size(rows: int, columns: int) -> None:
    enforce("dense_entries", rows * columns, f"the dense {rows} x {columns} matrix has {{}} entries")


def check_dense_cost(ring: Ring, n: int, products: int, task: str) -> None:
    """Refuse a ``task`` that is worth this many products of dense `n \\times n` matrices if it would take too long."""
    check_dense_size(n, n)
    # Over these rings Sage's product is BLAS, or bit arithmetic; over the others it multiplies entry by entry.
    quick = rings.is_double(ring) or (rings.is_integers_mod(ring) and ring.order() < 2**23)
    speed = 10**4 if quick else 200 if ring is ZZ or ring is QQ else 2
    enforce("operations", n**3 * products // speed, task + " needs about {} operations")


def toeplitz_matrix(ring: Ring, band: list[Scalar]) -> DenseMatrix:
    """Return the dense matrix with these `2n - 1` diagonals, from the lower left corner to the upper right one."""
    n = (len(band) + 1) // 2
    check_dense_size(n, n)
    return MatrixSpace(ring, n)([band[i : i + n] for i in reversed(range(n))])


def dense_matrix(kernel: Kernel, a: Value, layout: Layout = FIRST_ROW) -> DenseMatrix:
    """Return a new dense Sage matrix."""
    check_dense_size(kernel.n, kernel.n)
    return toeplitz_matrix(kernel.ring, layout.diagonals(kernel, a))
