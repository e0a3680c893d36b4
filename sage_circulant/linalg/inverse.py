r"""
The inverse within the base ring, over every commutative ring in which Sage can invert a unit.

A semicirculant is a power series, and is inverted by Newton's iteration. An `r`-circulant of even size is halved first.
An odd size takes Euclid's algorithm over a field or `\ZZ/m`, and otherwise the adjugate over the determinant.
"""

from __future__ import annotations

from sage.all import QQ, ZZ

from .. import base_rings as rings, floats
from ..base_rings import YES
from ..kernels import Kernel, Value, over_ring
from ..power.size_guard import guard_inverse_series
from ..series.newton import inverse_series
from .determinant import adjugate_and_determinant, determinant
from .euclid import field_inverse, rank
from .halving import halve, halves_first, restore
from .modular_inverse import modular_inverse


def inverse(kernel: Kernel, a: Value) -> Value | None:
    """Return the inverse, or ``None`` if the matrix is not a unit."""
    ring = kernel.ring
    if rings.is_floating(rings.ground_ring(ring)):
        return (floats.nested_systems if rings.is_structured_space(ring) else floats.spectrum).inverse(kernel, a)
    if kernel.is_semicirculant or kernel.is_scalar(a):
        if (first := rings.unit_inverse(kernel.coefficient(a, 0))) is None:
            return None
        if kernel.is_scalar(a):
            return kernel.from_list([first])
        if rings.is_enclosure(ring):
            return floats.triangular.quotient(kernel, kernel.one, a)
        guard_inverse_series(kernel, a, first)
        return inverse_series(kernel, a, first, kernel.n)
    if ring is ZZ:
        return over_ring(*_over_rationals(kernel, a), ZZ)[1] if is_invertible(kernel, a) else None
    if halves_first(kernel):
        of_half = inverse(*halve(kernel, a))
        return None if of_half is None else restore(kernel, a, of_half)
    if rings.is_finite_field(ring) or rings.is_number_field(ring):
        return field_inverse(kernel, a)
    if rings.is_integers_mod(ring):
        return modular_inverse(kernel, a)
    adjugate, det = adjugate_and_determinant(kernel, a)
    factor = rings.unit_inverse(det)
    return None if factor is None else kernel.scale(adjugate, factor)


def _over_rationals(kernel: Kernel, a: Value) -> tuple[Kernel, Value]:
    rationals, b = over_ring(kernel, a, QQ)
    return rationals, inverse(rationals, b)


def is_invertible(kernel: Kernel, a: Value) -> bool:
    ring = kernel.ring
    if rings.is_floating(rings.ground_ring(ring)):
        return inverse(kernel, a) is not None
    if kernel.is_semicirculant:
        return rings.unit_inverse(kernel.coefficient(a, 0)) is not None
    if rings.is_finite_field(ring) or ring is QQ:
        return rank(kernel, a) == kernel.n
    if rings.is_integers_mod(ring):
        return inverse(kernel, a) is not None
    return rings.unit_inverse(determinant(kernel, a)) is not None


def singular(kernel: Kernel) -> ZeroDivisionError:
    """Return the error for a matrix that has no inverse."""
    if rings.is_floating(rings.ground_ring(kernel.ring)):
        return floats.spectrum.NumericallySingularError()
    if rings.is_field(kernel.ring) is YES:
        return ZeroDivisionError(f"the matrix is singular: it has no inverse over {kernel.ring}")
    return ZeroDivisionError(f"the matrix has no inverse over {kernel.ring}: its determinant is not a unit")


def inverse_or_raise(kernel: Kernel, a: Value) -> Value:
    result = inverse(kernel, a)
    if result is None:
        raise singular(kernel)
    return result
