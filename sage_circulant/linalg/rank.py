r"""
The rank, wherever the structure gives it.
"""

from __future__ import annotations

from .. import base_rings as rings, floats
from ..base_rings import NO, YES, Scalar
from ..kernels import Kernel, Value
from . import euclid, nested
from .determinant import determinant
from .eigen import symbolic_values


def rank(kernel: Kernel, a: Value) -> int | None:
    """Return the rank over the ground ring, or ``None`` if it is left to the dense matrix."""
    ring = kernel.ring
    if rings.is_structured_space(ring):
        return (floats.nested_systems if rings.is_floating(rings.ground_ring(ring)) else nested).rank(kernel, a)
    if euclid.applies(ring) or (
        kernel.is_semicirculant and rings.is_domain(ring) is YES and not rings.is_enclosure(ring)
    ):
        return euclid.rank(kernel, a)
    if rings.is_symbolic(ring):
        return symbolic_values.rank(kernel, a)
    if rings.is_floating(ring):
        return floats.spectrum.Spectrum(kernel, a, for_values_only=True).rank()
    if rings.is_lazy_ring(ring) and rings.is_domain(ring) is YES and rings.is_zero(determinant(kernel, a)) is NO:
        return kernel.n
    return None


def proved_rank(rows: list[list[Scalar]]) -> int:
    """Eliminate over a field. Sage takes a symbolic expression for a pivot unless it sees that it is 0."""
    total = 0
    while rows and rows[0]:
        index = next((i for i, row in enumerate(rows) if not rings.decide_zero(row[0])), None)
        if index is None:
            rows = [row[1:] for row in rows]
            continue
        (pivot, *top), others = rows[index], rows[:index] + rows[index + 1 :]
        rows, total = (
            [[a - lead / pivot * b for a, b in zip(row, top, strict=True)] for lead, *row in others],
            total + 1,
        )
    return total
