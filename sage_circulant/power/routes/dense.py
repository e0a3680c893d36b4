r"""
Sage's own matrix power.
"""

from __future__ import annotations

import operator

from ...addition_chains import right_to_left_power
from ...dense.matrices import check_dense_cost, dense_matrix
from ...kernels import Kernel, Value


def dense(kernel: Kernel, a: Value, k: int) -> Value:
    check_dense_cost(kernel, 2 * k.bit_length(), "the dense power")
    matrix = dense_matrix(kernel, a)
    # Some of Sage's matrix types refuse an exponent beyond a machine word.
    result = matrix**k if k < 2**31 else right_to_left_power(operator.mul, matrix, k)
    return kernel.from_list([result[0, j] for j in range(kernel.n)])
