r"""
The Chinese remainder theorem for `R[x]/(x^n - r)`.

Over a field the algebra is a product of local rings, one for each irreducible factor of `x^n - r`. Over `\ZZ/m` it is a
product with one part for each prime power of `m`. Roots and closed forms are found in each part and then added up.
"""

from __future__ import annotations

from typing import Any, NamedTuple

from sage.all import GF, Zmod

from .. import base_rings as rings
from ..kernels import Kernel, Value, kernel_for


def modulo(kernel: Kernel, a: Value, p: Any, e: int) -> tuple[Kernel, Value]:
    """Reduce a matrix over `\\ZZ/m` modulo a divisor `p^e` of `m`. If that is a prime, the result lies over ``GF``."""
    ring = GF(p, proof=False) if e == 1 and p.is_pseudoprime() else Zmod(p**e)
    smaller = kernel_for(ring, kernel.n, ring(kernel.r.lift()))
    return smaller, smaller.from_integers(kernel.lifts(a))


def embedded(kernel: Kernel, part: Kernel, a: Value) -> Value:
    """Return the matrix over `\\ZZ/m` that is ``a`` modulo one prime power, and zero modulo the others."""
    return kernel.scale(kernel.from_integers(part.lifts(a)), rings.selector(kernel.ring, part.ring.order()))


def inverse_modulo(f: Any, modulus: Any) -> Any:
    """
    Return the inverse of a polynomial over a field, modulo one that is prime to it.

    Sage's ``inverse_mod`` solves a dense linear system for most rings, which takes over 10 s at degree 4096.
    """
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
