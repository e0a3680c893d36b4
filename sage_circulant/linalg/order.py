r"""
The period of the sequence of powers, found without stepping through it.

Over a finite ring of characteristic `p^e`, the sequence `A, A^p, A^{p^2}, \dots` soon repeats. If it does so from step
`s` with length `d`, then `p^s (p^d - 1)` is a period of the powers. The least period is found by removing prime factors
from that. Sage's ``order_from_multiple`` would factor all of `p^d - 1`; here a large cofactor is dropped whole if it
can be.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable
from itertools import count
from math import prod
from typing import Any

from sage.all import QQ, ZZ, Infinity, Integer, cyclotomic_value, divisors, lcm

from .. import base_rings as rings
from ..base_rings import YES
from ..kernels import Kernel, Value, over_ring
from ..kernels.layouts import transposed_value
from ..power import power
from .charpoly import charpoly
from .inverse import is_invertible

_TRIAL_BOUND = 10**4


def _frobenius_orbit(kernel: Kernel, a: Value, p: int) -> tuple[int, int]:
    """Return `s` and `d` with `A^{p^{s+d}} = A^{p^s}`, by Brent's search for a cycle."""
    start, length, patience = 0, 1, 1
    anchor, runner = a, power(kernel, a, p)
    while not kernel.equal(anchor, runner):
        if length == patience:
            anchor, start, length, patience = runner, start + length, 0, 2 * patience
        runner, length = power(kernel, runner, p), length + 1
    return start, length


def _least_period(pieces: list[Any], is_period: Callable[[int], bool]) -> Any:
    """Return the least period, given that the product of ``pieces`` is one. Only what matters is factored."""
    period, primes = prod(pieces, start=Integer(1)), set()
    for piece in pieces:
        for factor, exponent in piece.factor(limit=_TRIAL_BOUND):
            if factor <= _TRIAL_BOUND:
                primes.add(factor)
            elif is_period(int(period // factor**exponent)):
                period //= factor**exponent
            else:
                primes.update(factor.prime_divisors())
    for p in primes:
        # The first candidate is a period, and the last one has no p left; find the last that is one.
        candidates = [period // p**i for i in range(period.valuation(p) + 1)]
        period = candidates[bisect_left(candidates, True, lo=1, key=lambda t: not is_period(int(t))) - 1]
    return period


def period(kernel: Kernel, a: Value) -> Any:
    """Return the least `T \\ge 1` with `A^{k+T} = A^k` for all large `k`."""
    ring, characteristic = kernel.ring, kernel.characteristic
    if rings.is_finite_ring(ring) is not YES or not characteristic:
        raise NotImplementedError(f"periods are implemented over finite rings only, not over {ring}")
    start, pieces = 1, []
    for p, e in characteristic.factor():
        # The ring is a product of parts of prime-power characteristic, and an integer projects onto each.
        s, d = _frobenius_orbit(kernel, kernel.scale(a, rings.selector(ring, p**e)), int(p))
        start = max(start, int(p) ** s)
        pieces += [p**s, *(Integer(cyclotomic_value(j, p)) for j in divisors(d))]
    stable = power(kernel, a, start)
    return _least_period(pieces, lambda t: kernel.equal(kernel.mul(stable, power(kernel, a, t)), stable))


def preperiod(kernel: Kernel, a: Value) -> Any:
    """Return the least `k` from which the powers repeat."""
    drift = kernel.sub(power(kernel, a, int(period(kernel, a))), kernel.one)

    def repeats_from(k: int) -> bool:
        return kernel.equal(kernel.mul(power(kernel, a, k), drift), kernel.zero)

    bound = next(2**i for i in count() if repeats_from(2**i))
    return Integer(bisect_left(range(bound), True, key=repeats_from))


def multiplicative_order(kernel: Kernel, a: Value) -> Any:
    not_invertible = ArithmeticError("the matrix must be invertible to have a multiplicative order")
    if kernel.ring is ZZ or kernel.ring is QQ:
        kernel, a = over_ring(kernel, a, QQ)
        if not is_invertible(kernel, a):
            raise not_invertible
        return _order_over_rationals(kernel, a)
    if rings.is_finite_ring(kernel.ring) is not YES:
        raise NotImplementedError(f"orders are implemented over finite rings, ZZ and QQ, not over {kernel.ring}")
    try:
        # This spares a singular matrix the factoring.
        if not is_invertible(kernel, a):
            raise not_invertible
    except NotImplementedError:
        pass
    order = period(kernel, a)
    if not kernel.equal(power(kernel, a, int(order)), kernel.one):
        raise not_invertible
    return order


def _order_over_rationals(kernel: Kernel, a: Value) -> Any:
    def is_period(t: int) -> bool:
        return kernel.equal(power(kernel, a, t), kernel.one)

    if kernel.is_semicirculant:
        return _least_period([Integer(2)], is_period) if is_period(2) else Infinity
    if abs(kernel.r) == 1:
        # The eigenvalues lie in the field of the 2n-th roots of unity, which has no others. The matrix is normal, so
        # they have modulus 1 only if it is orthogonal; that quick test keeps the power below small.
        orthogonal = kernel.equal(kernel.mul(a, transposed_value(kernel, a)), kernel.one)
        finite = orthogonal and is_period(2 * kernel.n)
        return _least_period([Integer(2 * kernel.n)], is_period) if finite else Infinity
    # The matrix is diagonalisable, so it has the order of its eigenvalues.
    coefficients = charpoly(kernel, a)[::-1]
    if not all(c.is_integer() for c in coefficients):
        return Infinity
    orders = [factor.is_cyclotomic(certificate=True) for factor, _ in ZZ["x"](coefficients).factor()]
    return Integer(lcm(orders)) if all(orders) else Infinity
