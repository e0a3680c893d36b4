r"""
The determinant and the adjugate, over any commutative ring.
"""

from __future__ import annotations

from sage.all import QQ, ZZ

from ..compat import Scalar
from ..kernels import Kernel, Value, over_ring
from ..l_table import check_column_cost, columns, combine
from ..power import power
from ..rings import is_field, is_finite_field, is_floating, is_integers_mod
from ..scalars import successive_powers
from . import numerical
from .charpoly import charpoly, evaluate
from .halving import halve, restore


def determinant(kernel: Kernel, a: Value) -> Scalar:
    ring, n = kernel.ring, kernel.n
    if kernel.truncates or kernel.length(a) <= 1:
        corner = kernel.resized(1, ring.zero())
        return kernel.coefficient(power(corner, corner.fold(a), n), 0)
    if is_floating(ring):
        return numerical.determinant(kernel, a)
    if n % 2 == 0:
        return determinant(*halve(kernel, a))
    if is_integers_mod(ring) and not is_field(ring):
        return ring(determinant(*over_ring(kernel, a, ZZ, lambda c: c.lift_centered())))
    if ring is ZZ or ring is QQ or is_integers_mod(ring) or is_finite_field(ring):
        return ring(kernel.modulus().resultant(kernel.to_polynomial(a)))
    return -charpoly(kernel, a)[-1]


def adjugate(kernel: Kernel, a: Value) -> Value:
    n = kernel.n
    if kernel.truncates:
        # a0^n / (a0 + N) is the sum of (-1)^p a0^(n-1-p) N^p.
        check_column_cost(kernel, a, n, "the adjugate")
        powers = reversed(successive_powers(kernel.coefficient(a, 0), n))
        return combine(kernel, (-c if p % 2 else c for p, c in enumerate(powers)), columns(kernel, a))
    if is_floating(kernel.ring):
        return numerical.adjugate(kernel, a)
    if n % 2 == 0:
        return kernel.expanded(restore(kernel, a, adjugate(*halve(kernel, a))))
    return adjugate_and_determinant(kernel, a)[0]


def adjugate_and_determinant(kernel: Kernel, a: Value) -> tuple[Value, Scalar]:
    """By the theorem of Cayley and Hamilton, for odd `n`."""
    *upper, constant = charpoly(kernel, a)
    return evaluate(kernel, a, upper), -constant
