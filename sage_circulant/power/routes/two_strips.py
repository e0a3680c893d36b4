r"""
The paper's formula for a row with two *strips*, that is, two non-zero entries:
 `(a x^p + b x^q)^k = \sum_h \binom{k}{h} a^{k-h} b^h x^{kp + h(q-p)}`, folded.
"""

from __future__ import annotations

from itertools import islice
from math import inf

from gmpy2 import divexact, mpz
from sage.all import QQ, ZZ, Integer

from ... import base_rings as rings
from ...base_rings import Scalar
from ...kernels import Kernel, Value
from ...series.l_table import check_weight_cost, weights
from ...size_limits import enforce
from ..problem import Problem


def cost(problem: Problem) -> float:
    kernel, k = problem.kernel, problem.k
    if (
        not problem.over_rationals
        or kernel.is_semicirculant
        or kernel.n <= 8
        or not 16 < k < 2**64
        or problem.strips(3) != 2
    ):
        return inf
    # The formula handles k numbers as long as the result's; squaring is worth some 60 for each entry.
    return problem.squarings * k / (60 * kernel.n)


def obstacle(kernel: Kernel, a: Value) -> str | None:
    third = next(islice(kernel.support(a), 2, None), None)
    return None if third is None else "the two-strip formula needs a first row with at most two non-zero entries"


def two_strips(kernel: Kernel, a: Value, k: int) -> Value:
    positions = list(islice(kernel.support(a), 2))
    p, gap = positions[0], max(1, positions[-1] - positions[0])
    first, second = kernel.coefficient(a, p), kernel.coefficient(a, p + gap)
    count = 1 if len(positions) == 1 else k + 1
    if kernel.is_semicirculant:
        count = min(count, (kernel.n - 1) // gap + 1)
    enforce("operations", count * (10 + count // 1000), "the two-strip formula needs about {} operations")
    if count > 1 and not kernel.is_semicirculant and (kernel.ring is ZZ or kernel.ring is QQ):
        return _over_rationals(kernel, first, second, p * k, gap, k)
    check_weight_cost(kernel, k, count, "the two-strip formula")
    return kernel.shift(_over_any_ring(kernel, first, second, gap, k, count), p * k)


def _over_any_ring(kernel: Kernel, first: Scalar, second: Scalar, gap: int, k: int, count: int) -> Value:
    factors, common = weights(first, k, count)
    entries = kernel.to_list(kernel.zero)
    running, position = kernel.ring.one() if common is None else common, 0
    for factor in factors:
        entries[position] += factor * running
        running *= second
        position += gap
        if position >= kernel.n:
            position -= kernel.n
            running *= kernel.r
    return kernel.from_list(entries)


def _over_rationals(kernel: Kernel, first: Scalar, second: Scalar, degree: int, gap: int, k: int) -> Value:
    """Get each term from the one before, by one product and one division with small integers."""
    n, r = kernel.n, kernel.r
    turns, position = divmod(degree, n)
    wraps = (position + gap * k) // n
    denominator = first.denominator() * second.denominator()
    low, high = mpz(ZZ(first * denominator)), mpz(ZZ(second * denominator))
    r_above, r_below = mpz(r.numerator()), mpz(r.denominator())
    term = low**k * r_below**wraps
    entries = [mpz(0)] * n
    for h in range(k):
        entries[position] += term
        above, below = (k - h) * high, (h + 1) * low
        position += gap
        if position >= n:
            position -= n
            above, below = above * r_above, below * r_below
        term = divexact(term * above, below)
    entries[position] += term
    factor = rings.scalar_power(r, turns) / (denominator**k * r.denominator() ** wraps)
    whole = kernel.from_integers(list(map(Integer, entries)))
    return whole if factor == 1 else kernel.scale(whole, kernel.ring(factor))
