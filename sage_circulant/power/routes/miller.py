r"""
The power `b = a^k` by J. C. P. Miller's recurrence `m a_0 b_m = \sum_i (ik - m + i) a_i b_{m-i}`.

An entry costs one product for each non-zero `a_i`, whatever `k` is, but the ring must allow the division by `m a_0`.
The general form of the recurrence is in ``series.miller``.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import partial
from itertools import islice
from math import inf, log2

from gmpy2 import divexact, mpz
from sage.all import QQ, ZZ, Integer

from ... import base_rings as rings
from ...base_rings import NO, YES, Scalar
from ...kernels import Kernel, Value
from ...series.miller import miller_coefficients
from ...size_limits import enforce
from ..problem import Problem
from .kronecker import is_dense


def cost(problem: Problem) -> float:
    kernel, k, n = problem.kernel, problem.k, problem.kernel.n
    if not kernel.is_semicirculant or kernel.approximate or kernel.characteristic != 0:
        return inf
    if problem.over_rationals:
        return _cost_over_rationals(problem)
    if problem.has_indeterminates():
        return problem.squarings / 4 if n >= 12 and is_dense(problem) else inf
    if k <= 8 or n <= 5 or (kernel.compiled and k <= problem.columns):
        return inf
    if rings.may_hide_zeros(kernel.ring) or rings.has_exact_division(kernel.ring) is not YES:
        return inf
    # There are n^2 / 2 terms, each with one small factor.
    return n / 3 if kernel.compiled else problem.squarings * (n / (8 * k))


def _cost_over_rationals(problem: Problem) -> float:
    if (columns := problem.columns) <= 4:
        return inf
    # An entry of the result has about `growth` bits. A term of the band takes a call and a short product; a squaring
    # takes some 4 ns a bit, and the last few squarings outweigh the rest until k passes n.
    # The factors 1.3, 250 and 20 were chosen by hand; benchmarks/sweep.py times the choice of route.
    spare_bits = log2(problem.k + columns) - log2(columns)
    growth = columns * (spare_bits + 2) / 2
    even_band = (1 + 1.3 * spare_bits) * 4 * growth / (250 + growth / 20)
    band = min(problem.kernel.n / 2, problem.strips(int(even_band) + 3) - 1)
    return problem.squarings * band / even_band if band < even_band else inf


def miller(kernel: Kernel, a: Value, k: int) -> Value:
    zeros = kernel.valuation(a)
    terms = kernel.terms(kernel.high(a, zeros))
    # An r-circulant needs the whole power of the polynomial, to be folded.
    length = terms[-1][0] * k + 1
    if kernel.is_semicirculant:
        length = min(length, kernel.n)
    enforce("operations", length * (len(terms) + 10), "Miller's recurrence needs about {} operations")
    if kernel.ring is ZZ or kernel.ring is QQ:
        whole = _over_rationals(kernel, terms, k, length)
    else:
        whole = _over_any_ring(kernel, terms, k, length)
    return kernel.shift(kernel.fold(whole), zeros * k)


def _over_rationals(kernel: Kernel, terms: list[tuple[int, Scalar]], k: int, length: int) -> Value:
    """Run the recurrence on integers, with the denominators and most of `a_0^k` taken out."""
    denominator = Integer(1)
    for _, c in terms:
        denominator = denominator.lcm(c.denominator())
    (_, first), *band = [(i, mpz(ZZ(c * denominator))) for i, c in terms]
    # Entry m is a multiple of a0^(k-m).
    kept = min(k, length - 1)
    if not kernel.is_semicirculant:
        bits = k * sum(abs(c) for _, c in [(0, first), *band]).bit_length()
        enforce("result_bytes", length * bits // 8, "Miller's recurrence needs about {} bytes before folding")
    entries = [first**kept]
    steps = [(i, c, c * i * (k + 1)) for i, c in band]
    for m in range(1, length):
        total = 0
        for i, c, offset in steps:
            if i > m:
                break
            total += (offset - m * c) * entries[m - i]
        entries.append(divexact(total, m * first))
    factor = rings.scalar_power(terms[0][1], k - kept) / denominator**kept
    whole = kernel.from_integers(list(map(Integer, entries)))
    return whole if factor == 1 else kernel.scale(whole, kernel.ring(factor))


def _over_any_ring(kernel: Kernel, terms: list[tuple[int, Scalar]], k: int, length: int) -> Value:
    ring = kernel.ring
    (_, a0), *band = terms
    by_first = _divider(a0, "a0") if length > 1 else ring
    # Where division by a0 is cheap, the large factor a0^k joins only at the end.
    kept = k if kernel.approximate else min(k, length - 1)
    entries = miller_coefficients(
        rings.scalar_power(a0, kept),
        [i for i, _ in band],
        [ring(i * (k + 1)) * c for i, c in band],
        [c for _, c in band],
        lambda total, m: _divider(ring(m), f"m = {m}")(by_first(total)),
    )
    whole = kernel.from_list(list(islice(entries, length)))
    return whole if kept == k else kernel.scale(whole, rings.scalar_power(a0, k - kept))


def _divider(divisor: Scalar, name: str) -> Callable[[Scalar], Scalar]:
    """Return the exact division by ``divisor``, if the ring has one that loses no precision."""
    ring = divisor.parent()
    tracks_precision = rings.is_approximate(ring) and not rings.is_floating(ring) and hasattr(divisor, "valuation")
    if tracks_precision and divisor.valuation() > 0:
        raise ValueError(f"Miller's recurrence would divide by {name}, which loses precision in {ring}")
    if rings.is_zero(divisor) is NO:
        if rings.is_field(ring) is YES:
            return lambda c: c / divisor
        if rings.is_unit(divisor) is YES:
            return partial(operator.mul, rings.unit_inverse(divisor))
        if rings.has_exact_division(ring) is YES:
            return lambda c: rings.exact_quotient(c, divisor)
    cause = (
        "impossible" if rings.is_unit(divisor) is NO and rings.is_domain(ring) is NO else "impossible, or beyond Sage,"
    )
    raise ValueError(f"Miller's recurrence would divide by {name}, which is {cause} in {ring}")
