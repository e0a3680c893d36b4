r"""
Linear systems. Solving `yA = b` is division in `R[x]/(x^n - r)`, and `Ay = b` is the same read backwards.
"""

from __future__ import annotations

from sage.all import vector

from ..kernels import Kernel, Value
from ..kernels.dense import check_dense_cost, dense_matrix
from ..rings import is_exact_field, is_floating
from . import euclid
from .inverse import inverse, singular


def solve(kernel: Kernel, a: Value, targets: list[Value], left: bool) -> list[Value]:
    """Return a solution for each target, or raise ``ValueError`` if one has none."""
    if not left:
        return list(map(kernel.reverse, solve(kernel, a, list(map(kernel.reverse, targets)), left=True)))
    reciprocal = inverse(kernel, a)
    if reciprocal is not None:
        return [kernel.mul(b, reciprocal) for b in targets]
    if is_floating(kernel.ring):
        raise singular(kernel)
    if is_exact_field(kernel.ring):
        return euclid.divide(kernel, a, targets)
    # Without a field, the ideal of a singular matrix has no single monic generator to divide by.
    check_dense_cost(kernel, 1, "a singular system over this ring")
    matrix = dense_matrix(kernel, a)
    return [kernel.from_list(list(matrix.solve_left(vector(kernel.ring, kernel.to_list(b))))) for b in targets]
