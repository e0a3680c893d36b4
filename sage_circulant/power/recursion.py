r"""
Mouçouf's method: entry `m` of `A^k` is `\sum_p L(m, p) a_0^{k-p} \binom{k}{p}`, over any commutative ring.

For an `r`-circulant the paper raises the infinite semicirculant with the same first row, and folds the result.
Folding is a ring homomorphism, so each column is folded as it comes, and only one column is ever held.
"""

from __future__ import annotations

from ..kernels import Kernel, Value
from ..l_table import check_column_cost, check_weight_cost, columns, last_column, power_from_columns


def column_count(kernel: Kernel, a: Value, k: int) -> int:
    """Return how many columns of `L` the power needs, once the leading zeros are shifted out."""
    zeros = kernel.valuation(a)
    last = last_column(kernel, kernel.high(a, zeros) if zeros else a)
    return 1 + (k if last is None else min(k, last))


def recursion(kernel: Kernel, a: Value, k: int) -> Value:
    zeros = kernel.valuation(a)
    if zeros:
        return kernel.shift(recursion(kernel, kernel.high(a, zeros), k), zeros * k)
    count = k + 1 if k < 4 else column_count(kernel, a, k)
    if count > 4:
        check_column_cost(kernel, a, count, "the recursion")
        check_weight_cost(kernel, k, count, "the recursion")
    return power_from_columns(kernel, kernel.coefficient(a, 0), k, columns(kernel, a), count)
