r"""
The kernel for complex floats, and for real balls where Sage has no compiled polynomials over them.
"""

from __future__ import annotations

from sage.all import ComplexBallField, PolynomialRing

from ..compat import Scalar
from ..rings import is_real
from ..scalars import is_finite_float
from .base import Value
from .generic import ListKernel

_ARB_FROM = 150


class ArbKernel(ListKernel):
    """A long product is one of Arb's, which works block by block so that each entry is as accurate as a direct sum."""

    def _dense_product(self, a: Value, b: Value, m: int) -> list[Scalar]:
        ring = self.ring
        if min(len(a), len(b)) < _ARB_FROM:
            return super()._dense_product(a, b, m)
        polynomials = PolynomialRing(ComplexBallField(ring.precision()), "x")
        f = polynomials(a)
        balls = f._mul_trunc_(f if a is b else polynomials(b), m).list()
        if is_real(ring):
            return [c.real() for c in balls]
        entries = [c.mid() for c in balls]
        # Arb knows no infinite floats, and would spread one over the entries that it does not touch.
        return entries if is_finite_float(sum(entries, ring.zero())) else super()._dense_product(a, b, m)
