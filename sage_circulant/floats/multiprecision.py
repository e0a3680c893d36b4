r"""
The kernel for complex floats, and for real balls where Sage has no compiled polynomials over them.
"""

from __future__ import annotations

import numpy as np
from sage.all import ComplexBallField, PolynomialRing

from .. import base_rings as rings
from ..base_rings import Scalar
from ..kernels.any_ring import ListKernel
from ..kernels.base import Value
from .long_doubles import narrowed
from .long_products import BLAS_UP_TO, long_product

_DOUBLES_FROM = 12
_ARB_FROM = 150


def _as_doubles(entries: Value) -> list[complex] | None:
    """Convert, unless a product of two entries could leave the range of doubles."""
    doubles = list(map(complex, entries))
    fit = all(1e-140 < abs(z.real) + abs(z.imag) < 1e140 or not c for z, c in zip(doubles, entries, strict=True))
    return doubles if fit else None


class ArbKernel(ListKernel):
    """A long product is one of doubles where they suffice. Otherwise it is Arb's, which also keeps small entries."""

    def _dense_product(self, a: Value, b: Value, m: int) -> list[Scalar]:
        ring = self.ring
        if min(len(a), len(b)) >= _DOUBLES_FROM and not rings.is_real(ring) and ring.precision() <= 53:
            left = _as_doubles(a)
            right = left if a is b or left is None else _as_doubles(b)
            if left is not None and right is not None:
                long = min(len(a), len(b)) > BLAS_UP_TO
                whole = (
                    narrowed(long_product(np.array(left), np.array(right), 0, m)) if long else np.convolve(left, right)
                )
                return list(map(ring, whole[:m].tolist()))
        if min(len(a), len(b)) < _ARB_FROM:
            return super()._dense_product(a, b, m)
        polynomials = PolynomialRing(ComplexBallField(ring.precision()), "x")
        f = polynomials(a)
        balls = f._mul_trunc_(f if a is b else polynomials(b), m).list()
        if rings.is_real(ring):
            return [c.real() for c in balls]
        entries = [c.mid() for c in balls]
        # Arb knows no infinite floats, and would spread one over the entries that it does not touch.
        return entries if rings.is_finite_float(sum(entries, ring.zero())) else super()._dense_product(a, b, m)
