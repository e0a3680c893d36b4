r"""
The determinant and the adjugate, over any commutative ring.
"""

from __future__ import annotations

from sage.all import QQ, ZZ

from .. import base_rings as rings, floats
from ..base_rings import YES, Scalar
from ..kernels import Kernel, Value, over_ring
from ..power import power
from ..series.l_table import check_column_cost, columns, combine
from .charpoly import charpoly, evaluate
from .halving import halve, halves_first, restore


def determinant(kernel: Kernel, a: Value) -> Scalar:
    ring, n = kernel.ring, kernel.n
    if kernel.is_semicirculant or kernel.is_scalar(a):
        corner = kernel.resized(1, ring.zero())
        return kernel.coefficient(power(corner, corner.fold(a), n), 0)
    if rings.is_floating(ring):
        return floats.spectrum.determinant(kernel, a)
    if halves_first(kernel):
        return determinant(*halve(kernel, a))
    if rings.is_integers_mod(ring) and rings.is_field(ring) is not YES:
        return ring(determinant(*over_ring(kernel, a, ZZ, lambda c: c.lift_centered())))
    if ring is ZZ or ring is QQ or rings.is_integers_mod(ring) or rings.is_finite_field(ring):
        return kernel.resultant(a)
    return -charpoly(kernel, a)[-1]


def adjugate(kernel: Kernel, a: Value) -> Value:
    n = kernel.n
    if kernel.is_semicirculant:
        return _triangular_adjugate(kernel, a)
    if rings.is_floating(kernel.ring):
        return floats.spectrum.adjugate(kernel, a)
    if n % 2 == 0:
        return kernel.expanded(restore(kernel, a, adjugate(*halve(kernel, a))))
    return adjugate_and_determinant(kernel, a)[0]


def _triangular_adjugate(kernel: Kernel, a: Value) -> Value:
    """`a_0^n / (a_0 + N)` is the sum of `(-1)^p a_0^{n-1-p} N^p`."""
    n, a0 = kernel.n, kernel.coefficient(a, 0)
    if rings.is_floating(kernel.ring) and a0:
        # That sum cancels. Other floats have the range for its factor, which doubles may lack.
        wide, b = over_ring(kernel, a, floats.triangular.wider_field(kernel.ring))
        scaled = floats.triangular.quotient(wide, wide.from_list([rings.scalar_power(wide.coefficient(b, 0), n)]), b)
        return over_ring(wide, scaled, kernel.ring)[1]
    check_column_cost(kernel, a, n, "the adjugate")
    powers = reversed(rings.successive_powers(a0, n))
    return combine(kernel, (-c if p % 2 else c for p, c in enumerate(powers)), columns(kernel, a))


def adjugate_and_determinant(kernel: Kernel, a: Value) -> tuple[Value, Scalar]:
    """By the theorem of Cayley and Hamilton, for odd `n`."""
    *upper, constant = charpoly(kernel, a)
    return evaluate(kernel, a, upper), -constant
