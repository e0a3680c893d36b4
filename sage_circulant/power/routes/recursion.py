r"""
Mouçouf's method: entry `m` of `A^k` is `\sum_p L(m, p) a_0^{k-p} \binom{k}{p}`, over any commutative ring.

For an `r`-circulant the paper raises the infinite semicirculant with the same first row, and folds the result.
Folding is a ring homomorphism, so each column is folded as it comes, and only one column is ever held.
"""

from __future__ import annotations

from math import inf

from ...kernels import Kernel, Value
from ...series.l_table import check_column_cost, check_weight_cost, columns, power_from_columns
from ..problem import Problem, column_count


def takes_at_most(kernel: Kernel, k: int, count: int, microseconds: float) -> bool:
    """Tell whether ``count`` products, with their weights, are as quick as that."""
    # With a long exponent, the weights can grow.
    ordinary = not kernel.approximate and (kernel.bounded or k < 1000)
    return not count or (ordinary and count <= microseconds / kernel.costs.column_microseconds)


def cost(problem: Problem) -> float:
    kernel = problem.kernel
    if kernel.approximate:
        # The terms can be far larger than their sum, which costs precision.
        return inf
    if problem.has_indeterminates():
        # In many variables, a product of two powers forms far more terms than the products by the row do.
        return problem.squarings / 2 if kernel.is_semicirculant or (problem.variables > 2 and problem.k > 4) else inf
    # A column is also scaled and added. That is lost in the cost of a product in Python, or of one of long integers.
    each = 2.5 if kernel.characteristic or (kernel.compiled and not problem.over_rationals) else 1.25
    each = max(each, kernel.costs.column_microseconds / kernel.costs.product_microseconds)
    return each * min(problem.columns, 10**9)


def recursion(kernel: Kernel, a: Value, k: int) -> Value:
    zeros = kernel.valuation(a)
    if zeros:
        return kernel.shift(recursion(kernel, kernel.high(a, zeros), k), zeros * k)
    count = k + 1 if k < 4 else column_count(kernel, a, k)
    if count > 4:
        check_column_cost(kernel, a, count, "the recursion")
        check_weight_cost(kernel, k, count, "the recursion")
    return power_from_columns(kernel, kernel.coefficient(a, 0), k, columns(kernel, a), count)
