r"""
Powers through the eigenvalues over ``RDF`` and ``CDF``. The error is relative to the largest entry of the result.
"""

from __future__ import annotations

from math import inf

from ... import base_rings as rings, floats
from ...kernels import Kernel, Value
from ...kernels.nested_spaces import axes_of
from ..problem import Problem


def cost(problem: Problem) -> float:
    # It takes two of the three transforms of a product.
    return 2 / 3 if problem.kernel.prefers_fft() else inf


def obstacle(kernel: Kernel, a: Value) -> str | None:
    axes = axes_of(kernel) if rings.is_double(rings.ground_ring(kernel.ring)) else None
    return None if axes and all(r for _, r in axes) else "it needs an r-circulant over RDF or CDF with r != 0"


def fft(kernel: Kernel, a: Value, k: int) -> Value:
    return floats.doubles.power_by_eigenvalues(kernel, a, k)
