r"""
The kernel for rings whose elements are themselves polynomials in one variable.
"""

from __future__ import annotations

from typing import Any

from sage.all import QQ, ZZ, PolynomialRing

from .. import base_rings as rings
from ..base_rings import Ring, Scalar
from .any_ring import ListKernel
from .base import Value

_PACK_FROM = 24


def can_pack(ring: Ring) -> bool:
    """Tell whether ``ring`` is `S[t]`, a quotient of it or a number field, for an `S` with compiled polynomials."""
    if not (
        rings.is_univariate_polynomial_ring(ring) or rings.is_univariate_quotient(ring) or rings.is_number_field(ring)
    ):
        return False
    if ring is QQ or (rings.is_univariate_polynomial_ring(ring) and ring.is_sparse()):
        return False
    base = ring.base_ring()
    return base is ZZ or base is QQ or (rings.is_integers_mod(base) and base.order() > 1)


class PackedKernel(ListKernel):
    """A long product is one compiled product over `S`, by Kronecker's substitution."""

    def _dense_product(self, a: Value, b: Value, m: int) -> list[Scalar]:
        if min(len(a), len(b)) < _PACK_FROM:
            return super()._dense_product(a, b, m)
        base = self.ring.base_ring()
        inner = PolynomialRing(base, "t")
        left = [list(c.list()) for c in a]
        right = left if a is b else [list(c.list()) for c in b]
        stride = max(map(len, left)) + max(map(len, right)) - 1
        padding = [base.zero()] * stride

        def packed(rows: list[list[Scalar]]) -> Any:
            return inner([digit for row in rows for digit in row + padding[len(row) :]])

        f = packed(left)
        digits = (f * (f if a is b else packed(right))).truncate(m * stride).list()
        rows = (digits[start : start + stride] for start in range(0, len(digits), stride))
        if rings.is_univariate_polynomial_ring(self.ring):
            return [self.ring(row) for row in rows]
        cover = self.ring.polynomial_ring()
        return [self.ring(cover(row)) for row in rows]
