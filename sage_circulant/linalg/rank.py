r"""
The rank, wherever the structure gives it.
"""

from __future__ import annotations

from .. import floats
from ..base_rings.answers import NO, YES
from ..base_rings.compat import is_lazy_ring
from ..base_rings.kinds import is_enclosure, is_floating, is_structured_space
from ..base_rings.properties import is_domain, is_exact_field
from ..base_rings.zeros import is_zero
from ..kernels import Kernel, Value
from . import euclid, nested
from .determinant import determinant


def rank(kernel: Kernel, a: Value) -> int | None:
    """Return the rank over the ground ring, or ``None`` if it is left to the dense matrix."""
    ring = kernel.ring
    if is_structured_space(ring):
        return nested.rank(kernel, a)
    if is_exact_field(ring) is YES or (kernel.is_semicirculant and is_domain(ring) is YES and not is_enclosure(ring)):
        return euclid.rank(kernel, a)
    if is_floating(ring):
        return floats.spectrum.Spectrum(kernel, a, for_values_only=True).rank()
    if is_lazy_ring(ring) and is_domain(ring) is YES and is_zero(determinant(kernel, a)) is NO:
        return kernel.n
    return None
