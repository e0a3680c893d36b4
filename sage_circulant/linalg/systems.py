r"""
Linear systems. Solving `yA = b` is division in `R[x]/(x^n - r)`, and `Ay = b` is the same read backwards.
"""

from __future__ import annotations

from sage.all import vector

from .. import base_rings as rings, floats
from ..base_rings import YES
from ..dense import dense_for
from ..kernels import Kernel, Value
from . import euclid
from .inverse import inverse, singular


def solve(kernel: Kernel, a: Value, targets: list[Value], backwards: bool = False) -> list[Value]:
    """Divide each target by ``a``, or raise ``ValueError`` if one has no solution. All may be read ``backwards``."""
    if backwards:
        return list(map(kernel.reverse, solve(kernel, a, list(map(kernel.reverse, targets)))))
    ring = kernel.ring
    if rings.is_floating(ring):
        return floats.spectrum.solve(kernel, a, targets)
    reciprocal = inverse(kernel, a)
    if reciprocal is not None:
        return [kernel.mul(b, reciprocal) for b in targets]
    if rings.is_floating(rings.ground_ring(ring)):
        raise singular(kernel)
    if euclid.applies(ring):
        return euclid.divide(kernel, a, targets)
    # Without a field, the ideal of a singular matrix has no single monic generator to divide by.
    task = "a system whose matrix is no unit"
    if not rings.is_integers_mod(ring) and rings.is_field(ring) is not YES:
        raise NotImplementedError(f"{task} is implemented over fields and Z/m, not over {ring}")
    matrix = dense_for(task, kernel, a)
    with rings.left_to_sage(task, ring, ValueError):
        return [kernel.from_list(list(matrix.solve_left(vector(ring, kernel.to_list(b))))) for b in targets]
