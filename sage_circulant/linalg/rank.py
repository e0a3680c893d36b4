r"""
The rank, wherever the structure gives it.
"""

from __future__ import annotations

from .. import base_rings as rings, floats
from ..base_rings import NO, YES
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
