r"""
The numbers `L(m, p)`, and the weights that turn them into a power.

`L(m, p)` is the coefficient of `x^m` in `(a_1 x + a_2 x^2 + \cdots)^p`. Mouçouf's recursion
`L(m+1, p+1) = \sum_i a_i L(m-i+1, p)` therefore gives each column of the table by one product with the column before.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator
from itertools import accumulate, islice, repeat, takewhile
from math import isqrt
from typing import Any

from sage.all import QQ, ZZ, Integer

from .. import base_rings as rings
from ..base_rings import Scalar
from ..kernels import Kernel, Value
from ..size_limits import enforce


def last_column(kernel: Kernel, a: Value) -> int | None:
    """Return the largest `p` for which column `p` can be non-zero, or ``None`` if the columns fold for ever."""
    rest = kernel.high(a, 1)
    if not kernel.length(rest):
        return 0
    return (kernel.n - 1) // (kernel.valuation(rest) + 1) if kernel.is_semicirculant else None


def columns(kernel: Kernel, a: Value) -> Iterator[Value]:
    """Yield the columns `p = 0, 1, \\dots`, reduced modulo `x^n - r`, up to the last non-zero one."""
    yield kernel.one
    powers = accumulate(repeat(kernel.tail(a)), lambda column, tail: kernel.expanded(kernel.mul(column, tail)))
    # After an overflow, floats compute the columns beyond the last as nan, not as zero.
    yield from takewhile(kernel.length, islice(powers, last_column(kernel, a)))


def check_column_cost(kernel: Kernel, a: Value, count: int, task: str) -> None:
    """Refuse a ``task`` that needs ``count`` columns if they would take too long."""
    band = kernel.length(a)
    cost = kernel.n if kernel.compiled else kernel.n * len(kernel.terms(a)) // 2
    if kernel.is_semicirculant and count * band < kernel.n:
        cost = cost * count * band // kernel.n
    if kernel.ring is ZZ or kernel.ring is QQ:
        # The entries of column p have some p digits.
        cost *= 1 + count // 64
    enforce("operations", count * (cost + 100), task + " needs about {} operations")


def check_weight_cost(kernel: Kernel, k: int, count: int, task: str) -> None:
    """Refuse a ``task`` whose ``count`` binomial coefficients, which are formed as integers, are too large."""
    bits = count * count * (k.bit_length() - count.bit_length() + 2) // 2
    enforce("operations", bits // 1000, task + " needs about {} operations")
    if not kernel.bounded:
        enforce("result_bytes", bits // 8, task + " needs about {} bytes")


def binomials(k: Any, count: int) -> Iterator[Any]:
    """Yield the first ``count`` of `\\binom{k}{p}`, for an integer `k` of either sign or a rational one."""
    whole = k in ZZ
    value = Integer(1)
    for p in range(count):
        yield value
        value = value * (k - p) // (p + 1) if whole else value * (k - p) / (p + 1)


def weights(a0: Scalar, k: int, count: int) -> tuple[list[Scalar], Scalar | None]:
    r"""
    Return the non-zero among the first ``count`` of `a_0^{k-p} \binom{k}{p}`, up to a common factor, and that factor.

    The factor is ``None`` when it is 1. A negative `k` needs a unit `a_0`.
    """
    ring = a0.parent()
    if k >= 0:
        count = min(count, k + 1)
    choices = list(map(ring, binomials(k, count)))
    # In positive characteristic the last ones may vanish, and a0^k can have far fewer terms than a0^(k-1).
    while len(choices) > 1 and ring.is_exact() and not choices[-1]:
        choices.pop()
    exponent = k - len(choices) + 1
    if exponent < 0:
        inverse = rings.unit_inverse(a0)
        if inverse is None:
            raise ZeroDivisionError(f"a negative power needs an invertible matrix, but {a0} is not a unit in {ring}")
        factor = rings.scalar_power(inverse, -exponent)
    else:
        factor = rings.scalar_power(a0, exponent) if exponent else None
    return list(map(operator.mul, choices, reversed(rings.successive_powers(a0, len(choices))))), factor


def combine(kernel: Kernel, factors: Iterable[Scalar], table: Iterable[Value]) -> Value:
    """Return the sum of the columns, each times its factor, for as long as both last."""
    total = kernel.zero
    for factor, column in zip(factors, table, strict=False):
        total = kernel.add(total, kernel.scale(column, factor))
    return total


def sum_in_blocks(kernel: Kernel, a: Value, factors: list[Scalar]) -> Value:
    """Return the sum of the columns times `p` factors, in `2 \\sqrt{p}` products as Paterson and Stockmeyer do."""
    step, total = isqrt(len(factors)), kernel.zero
    *table, stride = accumulate(repeat(kernel.tail(a), step), kernel.mul, initial=kernel.one)
    for start in reversed(range(0, len(factors), step)):
        total = kernel.add(kernel.mul(total, stride), combine(kernel, factors[start : start + step], table))
    return total


def power_from_columns(kernel: Kernel, a0: Scalar, k: int, table: Iterable[Value], count: int) -> Value:
    """Return the sum over `p` of `a_0^{k-p} \\binom{k}{p}` times column `p`, of which there are at most ``count``."""
    factors, common = weights(a0, k, count)
    if common is None:
        return combine(kernel, factors, table)
    if kernel.ring.is_exact():
        return kernel.scale(combine(kernel, factors, table), common)
    # Symbolic entries read best term by term, and floats could overflow before the common factor shrinks them.
    return combine(kernel, [common * factor for factor in factors], table)
