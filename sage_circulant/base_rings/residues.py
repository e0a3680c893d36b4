r"""
The arithmetic of a modulus `m`: its prime powers, and what follows from them for `\ZZ/m` and other rings of that
characteristic.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any, Literal

from sage.all import Integer

from .compat import Ring, Scalar
from .properties import characteristic

# How far trial division goes, and up to what size PARI may factor the rest. A glance takes at most milliseconds, for
# work that only gains time by the factors. A search takes about a second, for work that cannot be done without them.
_EFFORTS = {"glance": (2**12, 2**64), "search": (10**5, 2**150)}


@lru_cache(maxsize=64)
def prime_powers(modulus: Any, effort: Literal["glance", "search"] = "search") -> list[tuple[Any, int]] | None:
    """
    Return the primes of a positive integer with their exponents, or ``None`` if that effort does not find them.

    A glance gives primes below `2^{64}` only, where the quick test of primality is a proof.
    """
    trial_bound, largest = _EFFORTS[effort]
    found = []
    for factor, exponent in Integer(modulus).factor(limit=trial_bound):
        base, times = factor.perfect_power()
        if base >= largest and (effort == "glance" or not base.is_pseudoprime()):
            return None
        found += [(p, int(e * times * exponent)) for p, e in base.factor(proof=False)]
    return found


def selector(ring: Ring, prime_power: Any) -> Scalar:
    """Return the element that is 1 modulo this prime power of the characteristic, and 0 modulo the others."""
    cofactor = characteristic(ring) // prime_power
    return ring(cofactor * cofactor.inverse_mod(prime_power))


def binomial_period(modulus: Any, n: int) -> int:
    """Return a period in `k` of all `\\binom{k}{j}` with `j < n`, modulo a number. Only primes below `n` matter."""
    period, rest = modulus, modulus
    while rest > 1 and (p := rest.trial_division(n)) < n:
        period *= p ** Integer(n - 1).exact_log(p)
        rest = rest.prime_to_m_part(p)
    return int(period)
