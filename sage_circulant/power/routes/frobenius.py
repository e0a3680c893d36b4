r"""
Powers by the base-`p` digits of `k`, where a `p`-th power costs no product.

In characteristic `p`, `f(x)^p = \sum a_i^p x^{ip}`. Over `\ZZ/p^e` with `r^p = r`, the substitution
`\sigma(x) = x^p` is still a ring homomorphism, and `A^p \equiv \sigma(A) \pmod p`. Raising this to the power
`p^{e-1}` gives `T^p = \sigma(T)` for `T = A^{p^{e-1}}`, so the same digits serve from there on.
"""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache
from math import gcd, inf, log2
from typing import Any

from ... import base_rings as rings
from ...addition_chains import best_width, odd_powers, windows
from ...kernels import Kernel, Value
from ..problem import Problem
from .binary import binary

_DIGIT_MICROSECONDS = 10


@lru_cache(maxsize=64)
def _prime_power(characteristic: Any) -> tuple[int, int] | None:
    base, exponent = characteristic.perfect_power()
    # Below 2^64 the quick primality test is a proof.
    return (int(base), int(exponent)) if base < 2**64 and base.is_pseudoprime() else None


def prime_and_exponent(kernel: Kernel) -> tuple[int, int] | None:
    """Return `(p, e)` if the route applies in characteristic `p^e`."""
    if kernel.characteristic in (None, 0, 1) or kernel.approximate:
        return None
    if rings.is_finite_field(kernel.ring):
        return int(kernel.characteristic), 1
    found = _prime_power(kernel.characteristic)
    if (
        found
        and found[1] > 1
        and not (rings.is_integers_mod(kernel.ring) and rings.scalar_power(kernel.r, found[0]) == kernel.r)
    ):
        return None
    return found


def frobenius(kernel: Kernel, a: Value, k: int) -> Value:
    found = prime_and_exponent(kernel)
    if found is None:
        raise ValueError(
            "algorithm 'frobenius' does not apply: it needs an exact ring of prime characteristic, "
            "or Z/p^e with r^p = r"
        )
    return _by_digits(kernel, a, k, *found)


def cost(problem: Problem) -> float:
    kernel, k = problem.kernel, problem.k
    found = None if kernel.squares_freely else prime_and_exponent(kernel)
    if found is None or k < found[0] ** found[1]:
        return inf
    if problem.has_indeterminates():
        # A p-th power has no more terms than its base.
        return inf if kernel.is_semicirculant else problem.squarings / 10
    p, e = found
    upper, lower = divmod(k, p ** (e - 1))
    preparation = kernel.power_cost(p ** (e - 1)) + kernel.power_cost(lower + 1) + 1 if e > 1 else 0
    digits = log2(min(upper, kernel.n * p)) / log2(p)
    calls = _DIGIT_MICROSECONDS * digits / kernel.product_microseconds()
    if kernel.is_semicirculant:
        return preparation + calls + 2 + kernel.pass_cost + kernel.power_cost(p) * (1 + 1 / (p - 1))
    return preparation + calls + _plan(upper.bit_length(), p, kernel.pass_cost)[0]


def _by_digits(kernel: Kernel, a: Value, k: int, p: int, e: int) -> Value:
    upper, lower = divmod(k, p ** (e - 1))
    if not upper:
        return binary(kernel, a, k)
    by_digits = _truncated_by_digits if kernel.is_semicirculant else _folded_by_digits
    result = by_digits(kernel, binary(kernel, a, p ** (e - 1)), upper, p)
    return kernel.mul(result, binary(kernel, a, lower)) if lower else result


def _coefficient_map(kernel: Kernel, a: Value, q: int) -> Value:
    return a if rings.is_integers_mod(kernel.ring) else kernel.power_of_coefficients(a, q)


def _truncated_by_digits(kernel: Kernel, a: Value, k: int, p: int) -> Value:
    """Each further digit is needed to a length that is `p` times shorter, and at length 1 only `a_0` is left."""
    if kernel.n == 1:
        return kernel.from_list([rings.scalar_power(kernel.coefficient(a, 0), k)])
    upper, digit = divmod(k, p)
    if not upper:
        return binary(kernel, a, digit)
    shorter = kernel.resized(-(-kernel.n // p))
    root = _truncated_by_digits(shorter, shorter.fold(a), upper, p)
    result = kernel.spread(_coefficient_map(kernel, root, p), min(p, kernel.n))
    return kernel.mul(result, binary(kernel, a, digit)) if digit else result


def _image(kernel: Kernel, a: Value, q: int, p: int) -> Value:
    """Return `A^q` for a power `q` of `p`."""
    if rings.is_integers_mod(kernel.ring):
        # Only the powers of x matter, and since r^p = r they repeat from x^n on.
        q = min(q, kernel.n + (q - kernel.n) % (kernel.n * (p - 1)))
    # With g = gcd(q, n), x^g is a root of y^(n/g) - r, so the exponents that collide can be folded first.
    common = gcd(q, kernel.n)
    inner = kernel.resized(kernel.n // common)
    mapped = _coefficient_map(kernel, a, q)
    if common == 1:
        return kernel.permute(mapped, q)
    rest = q // common
    # y -> y^rest sends y^(n/g) to r^rest.
    folded = inner.resized(inner.n, rings.scalar_power(kernel.r, rest)).fold(mapped)
    return kernel.spread(inner.permute(folded, rest), common)


@lru_cache(maxsize=64)
def _plan(bits: int, p: int, pass_cost: float) -> tuple[float, int, int]:
    """Return the fewest products for an exponent of this length, with the power of `p` and the window that give it."""

    def products(base: int, width: int) -> float:
        digit_bits = log2(base)
        windows_per_digit = 1 - 1 / base if 2**width >= base else digit_bits / (width + 1) + 0.5
        return digit_bits + min(2**width, base) / 2 + (1 + pass_cost) * bits / digit_bits * windows_per_digit

    bases = [p] + [p**j for j in range(2, 24) if p < 2**12 and p**j < 2**24]
    return min((products(base, width), base, width) for base in bases for width in range(1, best_width(bits) + 2))


def _folded_by_digits(kernel: Kernel, a: Value, k: int, p: int) -> Value:
    """The digits share one chain of squarings, and one table of odd powers, moved into place by the Frobenius map."""
    _, base, width = _plan(k.bit_length(), p, kernel.pass_cost)
    factors: dict[int, list[tuple[int, int]]] = defaultdict(list)
    place = 1
    while k:
        k, digit = divmod(k, base)
        for position, odd in windows(digit, width).items():
            factors[position].append((odd, place))
        place *= base
    table = odd_powers(kernel.mul, a, max(odd for found in factors.values() for odd, _ in found))
    result = None
    for position in range(max(factors), -1, -1):
        if result is not None:
            result = kernel.mul(result, result)
        for odd, place in factors[position]:
            factor = table[odd] if place == 1 else _image(kernel, table[odd], place, p)
            result = factor if result is None else kernel.mul(result, factor)
    return result
