r"""
`A^k = a_0^k \exp(k \log(A/a_0))` for a semicirculant: about five products, whatever `k` is.
"""

from __future__ import annotations

from math import inf, log2

from ... import base_rings as rings
from ...base_rings import Scalar
from ...kernels import Kernel, Value
from ...series.newton import exp_series, integers_are_units, log_series
from ..problem import Problem

_STEP_MICROSECONDS = 12


def obstacle(kernel: Kernel, a: Value) -> str | None:
    """Say why the route does not apply, if it does not."""
    if not kernel.is_semicirculant:
        return "it is for semicirculants"
    if kernel.approximate:
        return "it would lose precision over an inexact ring"
    try:
        if not integers_are_units(kernel):
            return f"it divides by the integers below {kernel.n}, and they are not all units"
        if rings.unit_inverse(kernel.coefficient(a, 0)) is None:
            return "the first non-zero entry is not a unit"
    except NotImplementedError:
        return "Sage cannot recognise units in this ring"
    return None


def normalized_power(kernel: Kernel, a: Value, exponent: Scalar) -> Value:
    """Return `(A/a_0)^e` for an exponent `e` from the base ring."""
    logarithm = log_series(kernel, a, rings.unit_inverse(kernel.coefficient(a, 0)))
    return exp_series(kernel, kernel.scale(logarithm, exponent))


def cost(problem: Problem) -> float:
    kernel = problem.kernel
    if not (kernel.is_semicirculant and kernel.bounded and kernel.characteristic):
        return inf
    # Newton's iteration also pays for its many short steps.
    costs = kernel.costs
    step = max(_STEP_MICROSECONDS, costs.column_microseconds - costs.product_microseconds)
    products = 5 + 4 * costs.one_pass + step * log2(kernel.n + 1) / costs.product_microseconds
    return products if products < problem.squarings and obstacle(kernel, problem.a) is None else inf


def exp_log(kernel: Kernel, a: Value, k: int) -> Value:
    normalized = normalized_power(kernel, a, kernel.ring(k))
    return kernel.scale(normalized, rings.scalar_power(kernel.coefficient(a, 0), k))
