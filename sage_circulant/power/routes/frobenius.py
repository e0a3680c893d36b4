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

from ... import base_rings as rings
from ...addition_chains import best_width, odd_powers, windows
from ...kernels import WORD, Kernel, Value
from ..problem import Problem
from .binary import binary

_DIGIT_MICROSECONDS = 10


def prime_and_exponent(kernel: Kernel) -> tuple[int, int] | None:
    """Return `(p, e)` if the route applies in characteristic `p^e`."""
    if kernel.characteristic in (None, 0, 1) or kernel.approximate:
        return None
    if rings.is_finite_field(kernel.ring):
        return int(kernel.characteristic), 1
    factors = rings.prime_powers(kernel.characteristic, "glance") or []
    if len(factors) != 1:
        return None
    p, e = map(int, factors[0])
    return (
        (p, e)
        if e == 1 or (rings.is_integers_mod(kernel.ring) and rings.scalar_power(kernel.r, p) == kernel.r)
        else None
    )


def obstacle(kernel: Kernel, a: Value) -> str | None:
    applies = prime_and_exponent(kernel) is not None
    return None if applies else "it needs an exact ring of prime characteristic, or Z/p^e with r^p = r"


def cost(problem: Problem) -> float:
    kernel, k = problem.kernel, problem.k
    found = None if kernel.costs.squares_freely else prime_and_exponent(kernel)
    if found is None or k < found[0] ** found[1]:
        return inf
    if found[0] > WORD and kernel.compiled and not kernel.is_semicirculant:
        # Moving such long residues takes as long as the squarings that it saves.
        return inf
    if problem.has_indeterminates():
        # A p-th power has no more terms than its base.
        return inf if kernel.is_semicirculant else problem.squarings / 10
    p, e = found
    upper, lower = divmod(k, p ** (e - 1))
    preparation = kernel.costs.power(p ** (e - 1)) + kernel.costs.power(lower + 1) + 1 if e > 1 else 0
    digits = log2(min(upper, kernel.n * p)) / log2(p)
    calls = _DIGIT_MICROSECONDS * digits / kernel.costs.product_microseconds
    if kernel.is_semicirculant:
        return preparation + calls + 2 + kernel.costs.one_pass + kernel.costs.power(p) * (1 + 1 / (p - 1))
    return preparation + calls + _plan(upper.bit_length(), p, kernel.costs.one_pass)[0]


def frobenius(kernel: Kernel, a: Value, k: int) -> Value:
    found = prime_and_exponent(kernel)
    assert found is not None
    p, e = found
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
    _, base, width = _plan(k.bit_length(), p, kernel.costs.one_pass)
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
