r"""
Running a route whose terms cancel on floating-point entries, without losing their precision.
"""

from __future__ import annotations

from collections.abc import Callable

from sage.all import ComplexBallField, RealBallField

from ..kernels import Kernel, Value, over_ring
from ..rings import is_real
from ..scalars import is_finite_float

# A result that is exactly zero never gains relative accuracy; by now its error is far below that of any squaring.
_MOST_DOUBLINGS = 10


def with_guard_bits(route: Callable[[Kernel, Value, int], Value], kernel: Kernel, a: Value, k: int) -> Value:
    """Run ``route`` on balls, doubling their precision until the result is good to that of the ring."""
    ring = kernel.ring
    precision = ring.precision()
    if not all(map(is_finite_float, [kernel.r, *kernel.coefficients(a)])):
        return route(kernel, a, k)
    for doublings in range(1, _MOST_DOUBLINGS + 1):
        field = (RealBallField if is_real(ring) else ComplexBallField)(precision << doublings)
        balls, b = over_ring(kernel, a, field)
        result = balls.coefficients(route(balls, b, k))
        if not result or max(c.rad() for c in result) << precision <= max(abs(c.mid()) for c in result):
            break
    return kernel.from_list([ring(c.mid()) for c in result])
