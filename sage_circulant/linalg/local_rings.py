r"""
Splitting `R[x]/(x^n - r)` into local rings: by the factors of `x^n - r` over a field, and by those of `m` over `\ZZ/m`.
"""

from __future__ import annotations

from typing import Any, NamedTuple

from sage.all import GF, Integer, Zmod

from .. import base_rings as rings
from ..base_rings import YES, Ring
from ..kernels import Kernel, Value, kernel_for

_TRIAL_BOUND = 10**5
# PARI factors a number of this size within about a second.
_QUICKLY_FACTORED = 2**150


def prime_powers(modulus: Any) -> list[tuple[Any, int]] | None:
    """Return the primes of a positive integer with their exponents, or ``None`` if they cannot be found quickly."""
    found = []
    for factor, exponent in Integer(modulus).factor(limit=_TRIAL_BOUND):
        base, times = factor.perfect_power()
        if not base.is_pseudoprime() and base > _QUICKLY_FACTORED:
            return None
        found += [(p, int(e * times * exponent)) for p, e in base.factor(proof=False)]
    return found


def is_galois_field(ring: Ring) -> bool:
    """Tell whether ``ring`` is a finite field that ``GF`` made, or a quotient of the polynomials over such a one."""
    if rings.is_univariate_quotient(ring):
        return is_galois_field(ring.base_ring()) and rings.is_field(ring) is YES
    return rings.is_finite_field(ring)


def factors_polynomials(ring: Ring) -> bool:
    """Tell whether ``ring`` is a perfect field over which Sage factors polynomials."""
    return is_galois_field(ring) or rings.is_number_field(ring)


def modulo(kernel: Kernel, a: Value, p: Any, e: int) -> tuple[Kernel, Value]:
    """Reduce a matrix over `\\ZZ/m` modulo `p^e`."""
    ring = GF(p, proof=False) if e == 1 else Zmod(p**e)
    smaller = kernel_for(ring, kernel.n, ring(kernel.r.lift()))
    return smaller, smaller.from_integers(kernel.lifts(a))


def embedded(kernel: Kernel, part: Kernel, a: Value) -> Value:
    """Return the matrix over `\\ZZ/m` that is ``a`` modulo one prime power, and zero modulo the others."""
    return kernel.scale(kernel.from_integers(part.lifts(a)), selector(kernel.ring, part.ring.order()))


def selector(ring: Ring, prime_power: Any) -> Any:
    """Return the element that is 1 modulo this prime power of the characteristic, and 0 modulo the others."""
    cofactor = rings.characteristic(ring) // prime_power
    return ring(cofactor * cofactor.inverse_mod(prime_power))


def inverse_modulo(f: Any, modulus: Any) -> Any:
    """Return the inverse of a polynomial over a field, modulo one that is prime to it."""
    divisor, multiplier, _ = (f % modulus).xgcd(modulus)
    return multiplier * ~divisor[0]


class Component(NamedTuple):
    """The ring `K[x]/(h^e)`, and the element of `K[x]/(x^n - r)` that is 1 in it and 0 in the others."""

    factor: Any
    multiplicity: int
    idempotent: Value


def components(kernel: Kernel) -> list[Component]:
    """Return the components over a field; those at `x = 1` and `x = -1` come first."""
    modulus, found = kernel.modulus(), []
    factors = [(h.monic(), int(e)) for h, e in modulus.factor()]
    for h, e in sorted(factors, key=lambda pair: (pair[0].degree(), bool(pair[0](1)), bool(pair[0](-1)))):
        cofactor = modulus // h**e
        found.append(Component(h, e, kernel.from_polynomial(cofactor * inverse_modulo(cofactor, h**e))))
    return found
