r"""
The least linear recurrence of a sequence over a field.
"""

from __future__ import annotations

import operator
from collections.abc import Sequence

from ... import base_rings as rings
from ...base_rings import Scalar
from ...symbolic.rational_functions import in_lowest_terms


def _tidied(c: Scalar) -> Scalar:
    fraction = in_lowest_terms(c)
    return c.expand() if fraction is None else fraction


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
