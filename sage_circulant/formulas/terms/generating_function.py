r"""
The series `\sum_k A^k t^k = (1 - tA)^{-1}`, which is the adjugate of `1 - tA` over its determinant.
"""

from __future__ import annotations

from ...base_rings import Scalar
from ...dense.matrices import check_dense_size
from ...kernels import Kernel, Value
from ...linalg.charpoly import charpoly, horner_steps
from ...series.l_table import check_column_cost


def generating_function(kernel: Kernel, a: Value) -> tuple[list[list[Scalar]], list[Scalar]]:
    """Return the coefficients in `t` of the numerators of the first row, and those of the denominator."""
    check_dense_size(kernel.n, kernel.n)
    check_column_cost(kernel, a, kernel.n, "the generating function")
    denominator = charpoly(kernel, a)
    # The denominator times the series ends before t^n, and its coefficients are the steps of Horner's rule.
    rows = [kernel.to_list(step) for step in horner_steps(kernel, a, denominator[:-1])]
    return [list(column) for column in zip(*rows, strict=True)], denominator
