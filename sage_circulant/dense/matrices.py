r"""
From a kernel's value to the entries of the matrix.
"""

from __future__ import annotations

from typing import Any

from sage.all import QQ, ZZ, MatrixSpace

from .. import base_rings as rings
from ..base_rings import Ring, Scalar
from ..kernels.base import Kernel, Value
from ..size_limits import enforce


def diagonals(kernel: Kernel, a: Value) -> list[Scalar]:
    """Return `2n` entries, of which number `n + j - i` stands at position `(i, j)`."""
    wrapped = kernel.zero if kernel.is_semicirculant else kernel.scale(a, kernel.r)
    return kernel.to_list(wrapped) + kernel.to_list(a)


def check_dense_size(rows: int, columns: int) -> None:
    enforce("dense_entries", rows * columns, f"the dense {rows} x {columns} matrix has {{}} entries")


def check_dense_cost(kernel: Kernel, products: int, task: str) -> None:
    """Refuse a ``task`` that is worth this many dense products if it would take too long."""
    check_dense_size(kernel.n, kernel.n)
    # Over these rings Sage's product is BLAS, or bit arithmetic; over the others it multiplies entry by entry.
    quick = rings.is_double(kernel.ring) or (rings.is_integers_mod(kernel.ring) and kernel.characteristic < 2**23)
    speed = 10**4 if quick else 200 if kernel.ring is ZZ or kernel.ring is QQ else 2
    enforce("operations", kernel.n**3 * products // speed, task + " needs about {} operations")


def toeplitz_matrix(ring: Ring, band: list[Scalar]) -> Any:
    """Return the dense matrix with these `2n - 1` diagonals, from the lower left corner to the upper right one."""
    n = (len(band) + 1) // 2
    check_dense_size(n, n)
    return MatrixSpace(ring, n)([band[i : i + n] for i in reversed(range(n))])


def dense_matrix(kernel: Kernel, a: Value) -> Any:
    """Return a new dense Sage matrix."""
    check_dense_size(kernel.n, kernel.n)
    return toeplitz_matrix(kernel.ring, diagonals(kernel, a)[1:])
