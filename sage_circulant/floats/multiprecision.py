r"""
Long products over ``RR``, ``CC`` and their like at any precision, for which Sage has only the schoolbook method.

Here too is the kernel for complex floats, and for real balls where Sage has no compiled polynomials over them.
"""

from __future__ import annotations

import numpy as np
from sage.all import ComplexBallField, PolynomialRing

from .. import base_rings as rings
from ..base_rings import Ring, Scalar
from ..kernels.any_ring import ListKernel
from ..kernels.base import Value
from ..kernels.numpy_arrays import Array
from .long_doubles import ROOM, farthest_exponent, narrowed
from .long_products import BLAS_UP_TO, long_product

_DOUBLES_FROM = 12
_ARB_FROM = 150


def as_doubles(ring: Ring, entries: list[Scalar]) -> Array | None:
    """Convert floats of at most 53 bits, unless a product of three of them could leave the range of doubles."""
    if not rings.is_floating(ring) or ring.precision() > 53:
        return None
    row = np.array(list(map(float if rings.is_real(ring) else complex, entries)))
    underflows = any(entries[i] for i in np.flatnonzero(row == 0))
    return row if np.isfinite(row).all() and farthest_exponent(row) < ROOM and not underflows else None


def quick_product(ring: Ring, a: list[Scalar], b: list[Scalar], m: int) -> list[Scalar] | None:
    """Return the first `m` entries by doubles if they suffice, or by Arb; both keep small entries. Or ``None``."""
    shorter = min(len(a), len(b))
    left = as_doubles(ring, a) if shorter >= _DOUBLES_FROM else None
    if left is not None and (right := left if a is b else as_doubles(ring, b)) is not None:
        whole = narrowed(long_product(left, right, 0, m)) if shorter > BLAS_UP_TO else np.convolve(left, right)
        return list(map(ring, whole[:m].tolist()))
    if shorter < _ARB_FROM:
        return None
    polynomials = PolynomialRing(ComplexBallField(ring.precision()), "x")
    f = polynomials(a)
    balls = f._mul_trunc_(f if a is b else polynomials(b), m).list()
    if rings.is_enclosure(ring):
        return [c.real() for c in balls]
    entries = [(c.real() if rings.is_real(ring) else c).mid() for c in balls]
    # Arb knows no infinite floats, and would spread one over the entries that it does not touch.
    return entries if all(rings.is_finite_float(sum(row, ring.zero())) for row in (a, b)) else None


class ArbKernel(ListKernel):
    def _dense_product(self, a: Value, b: Value, m: int) -> list[Scalar]:
        return quick_product(self.ring, a, b, m) or super()._dense_product(a, b, m)
