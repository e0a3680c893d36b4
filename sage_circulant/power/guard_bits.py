r"""
Running a route whose terms cancel on floating-point entries, without losing their precision.
"""

from __future__ import annotations

from collections.abc import Callable

from sage.all import ComplexBallField, ComplexField, RealBallField, RealField

from .. import base_rings as rings
from ..kernels import Kernel, Value, over_ring
from .routes.binary import binary

# A result that is exactly zero never gains relative accuracy; by now its error is far below that of any squaring.
_MOST_DOUBLINGS = 10


def with_guard_bits(route: Callable[[Kernel, Value, int], Value], kernel: Kernel, a: Value, k: int) -> Value:
    """Run ``route`` on balls, doubling their precision until each entry is as good as that of the dense power."""
    ring = kernel.ring
    precision = ring.precision()
    if not all(map(rings.is_finite_float, [kernel.r, *kernel.coefficients(a)])):
        return route(kernel, a, k)
    # The dense power rounds an entry relative to the sum of the sizes of its terms.
    reals = RealField(precision)
    majorant, row = over_ring(kernel, a, reals, lambda c: abs(ComplexField(precision)(c)))
    sizes = majorant.to_list(binary(majorant, row, k))
    for doublings in range(1, _MOST_DOUBLINGS + 1):
        field = (RealBallField if rings.is_real(ring) else ComplexBallField)(precision << doublings)
        balls, b = over_ring(kernel, a, field)
        result = [c if size else field.zero() for c, size in zip(balls.to_list(route(balls, b, k)), sizes, strict=True)]
        largest = max(abs(c.mid()) for c in result)
        if all(c.rad() << precision <= min(largest, size) for c, size in zip(result, sizes, strict=True)):
            break
    return kernel.from_list([ring(c.mid()) for c in result])
