r"""
Repeated squaring, reduced by truncating or folding.
"""

from __future__ import annotations

from ...addition_chains import right_to_left_power, windowed_power
from ...kernels import Kernel, Value
from ..problem import Problem

# Below this size times the exponent, a power is too quick to be worth preparing.
_LONG_FROM = 2000


def cost(problem: Problem) -> float:
    return problem.kernel.costs.power(problem.k)


def binary(kernel: Kernel, a: Value, k: int) -> Value:
    if kernel.approximate:
        # The products of the dense power lose the precision of the dense power; windows would lose another.
        return kernel.rounded(right_to_left_power(kernel.unrounded_mul, a, k))
    if not kernel.bounded and kernel.characteristic and kernel.characteristic % 2 == 0:
        # Here the repeated squares have few terms, and other powers have many.
        return right_to_left_power(kernel.mul, a, k)
    if kernel.bounded:
        return kernel.power(a, k)
    # Where entries grow, a product by the matrix itself is far cheaper than one by a power from a table.
    return windowed_power(kernel.mul, kernel.prepared_for_power(a, k) if kernel.n * k >= _LONG_FROM else a, k, 1)
