r"""
The kernel for `\ZZ_p` and `\QQ_p` with capped relative precision.
"""

from __future__ import annotations

from typing import Any

from sage.all import ZZ, Integer, PolynomialRing

from ..compat import Ring, Scalar
from ..rings import is_padic
from .base import Value
from .generic import ListKernel

_LIFT_FROM = 40

# The valuation and the precision of an exact zero. The valuations let in are far below it.
_EXACT = 2**28


def is_capped_relative(ring: Ring) -> bool:
    return is_padic(ring) and bool(ring.absolute_degree() == 1 and ring.is_capped_relative())


class PadicKernel(ListKernel):
    """A long product is one product of integer polynomials, with the very precision that the schoolbook one has."""

    def _dense_product(self, a: Value, b: Value, m: int) -> list[Scalar]:
        left = self._lifted(a) if min(len(a), len(b)) >= _LIFT_FROM else None
        right = left if a is b or left is None else self._lifted(b)
        if left is None or right is None:
            return super()._dense_product(a, b, m)
        (f, f_shift, f_valuations, f_precisions), (g, g_shift, g_valuations, g_precisions) = left, right
        # A term is known up to the error of one factor times the size of the other.
        precisions = _least_sums(f_valuations, g_precisions, m)
        if a is not b:
            precisions = list(map(min, precisions, _least_sums(f_precisions, g_valuations, m)))
        ring, shift = self.ring, f_shift + g_shift
        return [
            ring(c, absprec=precision) << shift if precision < _EXACT else ring.zero()
            for c, precision in zip(f._mul_trunc_(g, m).padded_list(m), precisions, strict=True)
        ]

    def _lifted(self, a: Value) -> tuple[Any, Integer, list[int], list[int]] | None:
        """Return an integer polynomial, the power of `p` taken out of it, and the valuations and precisions left."""
        shift = min(c.valuation() for c in a)
        scaled = [c >> shift for c in a] if shift else a
        valuations = [_EXACT if self.is_zero_scalar(c) else int(c.valuation()) for c in scaled]
        if any(16 * self.ring.precision_cap() < v != _EXACT for v in valuations):
            # The integers would be mostly zeros.
            return None
        precisions = [
            v if v == _EXACT else int(c.precision_absolute()) for v, c in zip(valuations, scaled, strict=True)
        ]
        return PolynomialRing(ZZ, "x")([c.lift() for c in scaled]), shift, valuations, precisions


def _least_sums(left: list[int], right: list[int], count: int) -> list[int]:
    """Return, for each of the first ``count`` degrees, the least `left_i + right_j` with `i + j` that degree."""
    import numpy as np

    padding = [_EXACT] * (len(left) - 1)
    windows = np.lib.stride_tricks.sliding_window_view(np.array(padding + right + padding, np.int32), len(left))[:count]
    backwards, rows = np.array(left[::-1], np.int32), 1 + 2**17 // len(left)
    return np.concatenate([(windows[i : i + rows] + backwards).min(axis=1) for i in range(0, count, rows)]).tolist()
