r"""
The kernels for rings that track precision by a valuation: `\ZZ_p`, `\QQ_p` and power series.

A long product is one exact product, of lifts. Each entry then gets the very precision that the schoolbook product has.
"""

from __future__ import annotations

from abc import abstractmethod
from typing import Any

from sage.all import ZZ, Infinity, PolynomialRing
from sage.rings.power_series_ring import PowerSeriesRing_generic

from .. import base_rings as rings
from ..base_rings import Ring, Scalar
from .any_ring import ListKernel
from .base import Value
from .polynomial_rings import PackedKernel, can_pack

# Stands for an infinite valuation or precision. The finite ones that are let in are far below it.
_EXACT = 2**28


def is_capped_relative(ring: Ring) -> bool:
    return rings.is_padic(ring) and bool(ring.absolute_degree() == 1 and ring.is_capped_relative())


def is_packable_series_ring(ring: Ring) -> bool:
    return isinstance(ring, PowerSeriesRing_generic) and ring.ngens() == 1 and can_pack(ring._poly_ring())


class ValuedKernel(ListKernel):
    _lift_from: int

    @abstractmethod
    def _lifted_product(self, a: Value, b: Value, precisions: list[Any]) -> list[Scalar]:
        """Return the first entries of the product, to these precisions."""

    @abstractmethod
    def _widest_spread(self) -> int:
        """Return the range of valuations beyond which the lifts would be mostly zeros."""

    def _dense_product(self, a: Value, b: Value, m: int) -> list[Scalar]:
        left = self._orders(a) if min(len(a), len(b)) >= self._lift_from else None
        right = left if a is b or left is None else self._orders(b)
        if left is None or right is None:
            return super()._dense_product(a, b, m)
        (a_shift, a_valuations, a_precisions), (b_shift, b_valuations, b_precisions) = left, right
        # A term is known up to the error of one factor times the size of the other.
        least = _least_sums(a_valuations, b_precisions, m)
        if a is not b:
            least = list(map(min, least, _least_sums(a_precisions, b_valuations, m)))
        return self._lifted_product(a, b, [p + a_shift + b_shift if p < _EXACT else Infinity for p in least])

    def _orders(self, a: Value) -> tuple[Any, list[int], list[int]] | None:
        """Return the least valuation, and the valuations and the precisions above it."""
        valuations, precisions = [c.valuation() for c in a], [c.precision_absolute() for c in a]
        # A series that is zero as far as it is known reports no valuation.
        valuations = [p if v is Infinity else v for v, p in zip(valuations, precisions, strict=True)]
        finite = [order for order in valuations + precisions if order is not Infinity]
        shift = min(finite)
        if max(finite) - shift > min(self._widest_spread(), _EXACT // 4):
            return None
        valuations, precisions = (
            [_EXACT if order is Infinity else int(order - shift) for order in orders]
            for orders in (valuations, precisions)
        )
        return shift, valuations, precisions


class PadicKernel(ValuedKernel):
    _lift_from = 40

    def _widest_spread(self) -> int:
        return 16 * int(self.ring.precision_cap())

    def _lifted_product(self, a: Value, b: Value, precisions: list[Any]) -> list[Scalar]:
        def lifted(entries: Value) -> tuple[Any, Any]:
            shift = min(c.valuation() for c in entries)
            return PolynomialRing(ZZ, "x")([(c >> shift).lift() for c in entries]), shift

        f, f_shift = lifted(a)
        g, g_shift = (f, f_shift) if a is b else lifted(b)
        ring, shift, m = self.ring, f_shift + g_shift, len(precisions)
        return [
            ring.zero() if precision is Infinity else ring(c, absprec=precision - shift) << shift
            for c, precision in zip(f._mul_trunc_(g, m).padded_list(m), precisions, strict=True)
        ]


class SeriesKernel(ValuedKernel):
    _lift_from = 12

    def __init__(self, ring: Ring, n: int, r: Scalar) -> None:
        super().__init__(ring, n, r)
        self._exact = PackedKernel(ring._poly_ring(), n, r.polynomial())

    def _widest_spread(self) -> int:
        return _EXACT

    def _lifted_product(self, a: Value, b: Value, precisions: list[Any]) -> list[Scalar]:
        exact, m = self._exact, len(precisions)
        f = exact.from_list([c.polynomial() for c in a])
        g = f if a is b else exact.from_list([c.polynomial() for c in b])
        return list(map(self.ring, exact.to_list(exact.low_product(f, g, m), m), precisions))


def _least_sums(left: list[int], right: list[int], count: int) -> list[int]:
    """Return, for each of the first ``count`` degrees, the least `left_i + right_j` with `i + j` that degree."""
    import numpy as np

    padding = [_EXACT] * (len(left) - 1)
    windows = np.lib.stride_tricks.sliding_window_view(np.array(padding + right + padding, np.int32), len(left))[:count]
    backwards, rows = np.array(left[::-1], np.int32), 1 + 2**17 // len(left)
    return np.concatenate([(windows[i : i + rows] + backwards).min(axis=1) for i in range(0, count, rows)]).tolist()
