r"""
Two routes that are never chosen, and serve to check the others.

``dense`` is Sage's own matrix power. ``multinomial`` is Feng's and Jiang's method: the multinomial theorem, with one
term for each way to share `k` among the non-zero entries of the row.
"""

from __future__ import annotations

import operator
from functools import cache

from sage.all import Integer

from ... import base_rings as rings
from ...addition_chains import right_to_left_power
from ...base_rings import Scalar
from ...dense.matrices import check_dense_cost, dense_matrix
from ...kernels import Kernel, Value
from ...size_limits import enforce, limits

# A term takes about as long as this many operations of the other methods.
_TERM_COST = 50


def dense(kernel: Kernel, a: Value, k: int) -> Value:
    check_dense_cost(kernel.ring, kernel.n, 2 * k.bit_length(), "the dense power")
    matrix = dense_matrix(kernel, a)
    # Some of Sage's matrix types refuse an exponent beyond a machine word.
    result = matrix**k if k < 2**31 else right_to_left_power(operator.mul, matrix, k)
    return kernel.from_list([result[0, j] for j in range(kernel.n)])


def _term_count(kernel: Kernel, positions: list[int], k: int, enough: int) -> int:
    """Bound the number of terms, or return some number above ``enough``."""
    count = 1
    for strips in range(1, len(positions)):
        count = count * (k + strips) // strips
        if count > enough:
            break
    if not kernel.is_semicirculant or count <= 1:
        return count
    # Terms of degree n or more are never formed; the others are partitions into the positions.
    ways = [1] + [0] * (kernel.n - 1)
    for position in positions[1:]:
        for m in range(position, kernel.n):
            ways[m] += ways[m - position]
        if sum(ways) > min(count, enough):
            break
    return min(count, sum(ways))


def multinomial(kernel: Kernel, a: Value, k: int) -> Value:
    ring, n = kernel.ring, kernel.n
    terms = kernel.terms(a)
    positions = [i for i, _ in terms]
    count = _term_count(kernel, positions, k, limits.operations // _TERM_COST)
    # The integer coefficients grow with k, unless truncation keeps them short.
    cost = _TERM_COST + min(k, n if kernel.is_semicirculant else k) // 64
    enforce("operations", count * cost, "the multinomial sum needs at least {} operations")

    @cache
    def strip_power(strip: int, exponent: int) -> Scalar:
        return rings.scalar_power(terms[strip][1], exponent)

    @cache
    def twist(turns: int) -> Scalar:
        return rings.scalar_power(kernel.r, turns)

    summands: list[list[tuple[int, Scalar]]] = [[] for _ in range(n)]
    # Each pending item has shared out part of k among the strips above `top`; the first strip takes what is left.
    pending = [(len(terms) - 1, k, 0, Integer(1), ring.one())]
    while pending:
        top, left, degree, coefficient, product = pending.pop()
        turns, position = divmod(degree + left * positions[0], n)
        term = ring(coefficient) * product * strip_power(0, left)
        _push(summands[position], term * twist(turns) if turns else term)
        for strip in range(1, top + 1 if left else 0):
            step = positions[strip]
            most = min(left, (n - 1 - degree) // step) if kernel.is_semicirculant else left
            if not most:
                break
            choose = coefficient
            for taken in range(1, most + 1):
                choose = choose * (left - taken + 1) // taken
                factor = product * strip_power(strip, taken)
                pending.append((strip - 1, left - taken, degree + taken * step, choose, factor))
    return kernel.from_list([sum((part for _, part in reversed(parts)), ring.zero()) for parts in summands])


def _push(partial_sums: list[tuple[int, Scalar]], term: Scalar) -> None:
    """Add a term to sums of 1, 2, 4, ... terms: adding each to one long polynomial would take quadratic time."""
    size = 1
    while partial_sums and partial_sums[-1][0] == size:
        term += partial_sums.pop()[1]
        size *= 2
    partial_sums.append((size, term))
