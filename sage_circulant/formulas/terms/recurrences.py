r"""
Linear recurrences: the least one of a sequence over a field, and the generating function of the powers of a matrix.

Sage's ``berlekamp_massey`` is not used because it drops factors of `x`, which the powers of a singular matrix need: for
`5, 1, 1, 1` it gives `x - 1` and not `x^2 - x`. Nor can it recognise the zeros of ``SR``.
"""

from __future__ import annotations

import operator
from collections.abc import Sequence

from ... import base_rings as rings
from ...base_rings import Scalar
from ...dense.matrices import check_dense_size
from ...kernels import Kernel, Value
from ...linalg.charpoly import charpoly, horner_steps
from ...series.l_table import check_column_cost
from ...symbolic.rational_functions import in_lowest_terms


def _tidied(c: Scalar) -> Scalar:
    fraction = in_lowest_terms(c)
    return rings.expand(c) if fraction is None else fraction


def least_recurrence(values: Sequence[Scalar]) -> list[Scalar]:
    """Return the monic polynomial, its constant first, by Berlekamp and Massey; it needs twice its degree of values."""
    field = values[0].parent()
    tidy = _tidied if rings.is_symbolic(field) else (lambda c: c)
    current, previous = [field.one()], [field.one()]
    degree, gap, last_error = 0, 1, field.one()
    backwards = list(values)[::-1]
    for i in range(len(values)):
        start = len(values) - 1 - i
        error = tidy(sum(map(operator.mul, current, backwards[start : start + len(current)]), field.zero()))
        if not (rings.decide_zero(error) if rings.is_symbolic(field) else not error):
            factor = tidy(error / last_error)
            corrected = current + [field.zero()] * (len(previous) + gap - len(current))
            for j, c in enumerate(previous, gap):
                corrected[j] = tidy(corrected[j] - factor * c)
            if 2 * degree <= i:
                previous, degree, gap, last_error = current, i + 1 - degree, 0, error
            current = corrected
        gap += 1
    return (current + [field.zero()] * degree)[: degree + 1][::-1]


def generating_function(kernel: Kernel, a: Value) -> tuple[list[list[Scalar]], list[Scalar]]:
    """Return `\\sum_k A^k t^k`: the coefficients of the first row of `1 - tA`'s adjugate, and of its determinant."""
    check_dense_size(kernel.n, kernel.n)
    check_column_cost(kernel, a, kernel.n, "the generating function")
    denominator = charpoly(kernel, a)
    # The denominator times the series ends before t^n, and its coefficients are the steps of Horner's rule.
    rows = [kernel.to_list(step) for step in horner_steps(kernel, a, denominator[:-1])]
    return [list(column) for column in zip(*rows, strict=True)], denominator
