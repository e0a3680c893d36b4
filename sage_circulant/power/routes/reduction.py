r"""
Replacing `k` by a smaller exponent with the same power. Nothing here assumes a unit, or waits on factoring.
"""

from __future__ import annotations

from collections.abc import Callable
from math import gcd, inf, lcm

from sage.all import Integer, Mod

from ... import base_rings as rings
from ...base_rings import Scalar
from ...kernels import Kernel, Value
from ..problem import Problem


def _local_cycle(n: int, r: Scalar, p: int, e: int, q: int, k: int) -> tuple[int, int] | None:
    r"""
    Return a start and a length of the cycle of powers in characteristic `p^e`, with a residue field of `q` elements.

    With `n = p^s n'`, the roots of `x^n - r` have multiplicity `p^s`, and lie in the field of `q^d` elements once
    `n'` times the order of `r` divides `q^d - 1`. Return ``None`` if that field is so large that nothing is gained.
    """
    enough = p ** (int(Integer(n - 1).exact_log(p)) + 1) if n > 1 else 1
    if r == 0:
        repeated, units = enough, q - 1
    else:
        repeated = gcd(n, enough)
        separable, size = n // repeated, q
        while (size - 1) % separable or rings.scalar_power(r, (size - 1) // separable % (q - 1)) != 1:
            size *= q
            if size > k:
                return None
        units = size - 1
    return e * repeated, units * repeated * p ** (e - 1)


def _cycle(kernel: Kernel, k: int) -> tuple[int, int] | None:
    ring, n = kernel.ring, kernel.n
    if rings.is_finite_field(ring):
        return _local_cycle(n, kernel.r, int(kernel.characteristic), 1, int(ring.order()), k)
    factors = rings.prime_powers(kernel.characteristic, "glance") if rings.is_integers_mod(ring) else None
    if not factors:
        return None
    start, length = 0, 1
    for p, e in factors:
        cycle = _local_cycle(n, Mod(kernel.r.lift(), p), int(p), e, int(p), k)
        if cycle is None:
            return None
        start, length = max(start, cycle[0]), lcm(length, cycle[1])
    return start, length


def reduced_exponent(kernel: Kernel, k: int) -> int:
    r"""
    Return `s \le k` such that `A^k` is `A^s`, or for a semicirculant `a_0^{k-s} A^s`.

    For a semicirculant this is read off Mouçouf's formula: for `k \ge n - 1`, the exponent enters only through
    `a_0^k` and the binomial coefficients, and those are periodic.
    """
    if not kernel.characteristic or kernel.approximate or k < kernel.n:
        return k
    if kernel.is_semicirculant:
        cycle = (
            (kernel.n, rings.binomial_period(kernel.characteristic, kernel.n)) if k > kernel.characteristic else None
        )
    else:
        cycle = _cycle(kernel, k)
    if cycle is None or k < cycle[0]:
        return k
    start, length = cycle
    return start + (k - start) % length


def cost(problem: Problem, then: Callable[[Problem], float]) -> float:
    """Add the cost that ``then`` gives to the smaller problem."""
    if problem.squarings <= 4 or problem.has_indeterminates():
        return inf
    smaller = reduced_exponent(problem.kernel, problem.k)
    if smaller.bit_length() == problem.k.bit_length():
        return inf
    return 2 + then(Problem(problem.kernel, problem.a, smaller))


def reduction(kernel: Kernel, a: Value, k: int, then: Callable[[Kernel, Value, int], Value]) -> Value:
    """Reduce the exponent as far as is known, and hand the rest to the route ``then``."""
    smaller = reduced_exponent(kernel, k)
    if smaller == k or not kernel.is_semicirculant:
        return then(kernel, a, smaller)
    factor = rings.scalar_power(kernel.coefficient(a, 0), k - smaller)
    return kernel.scale(then(kernel, a, smaller), factor) if factor else kernel.zero
