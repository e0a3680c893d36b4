r"""
The inverse over `\ZZ/m`, without factoring `m`.

Euclid's algorithm runs as if `m` were prime. A leading coefficient that is not a unit reveals a factor of `m`, and the
problem splits. If `u` inverts `a` modulo `d` and `v` does modulo `d'`, then `(1 - ua)(1 - va)` vanishes modulo `dd'`,
so `u + v - uva` inverts `a` there. The two need not be coprime: with `u = v` this is Newton's step.
"""

from __future__ import annotations

from typing import Any

from sage.all import GF, Zmod

from ..kernels import Kernel, Value, kernel_for
from .euclid import field_inverse

_TRIAL_BOUND = 2**12


def modular_inverse(kernel: Kernel, a: Value) -> Value | None:
    modulus = kernel.characteristic
    if modulus == 1:
        return a
    base, exponent = modulus.perfect_power()
    if exponent > 1:
        result = _inverse_modulo(kernel, a, base)
        for _ in range(int(exponent - 1).bit_length() if result is not None else 0):
            result = _combined(kernel, a, result, result)
        return result
    if modulus < 2**64 and modulus.is_pseudoprime():
        return field_inverse(kernel, a)
    factor = modulus.factor()[0][0] if modulus < 2**64 else modulus.trial_division(_TRIAL_BOUND)
    if factor == modulus:
        factor, result = _euclid(kernel, a)
        if factor == 1:
            return result
    rest = modulus.prime_to_m_part(factor)
    parts = (modulus // rest, rest) if rest > 1 else (factor, modulus // factor)
    first = _inverse_modulo(kernel, a, parts[0])
    second = None if first is None else _inverse_modulo(kernel, a, parts[1])
    return None if second is None else _combined(kernel, a, first, second)


def _combined(kernel: Kernel, a: Value, u: Value, v: Value) -> Value:
    return kernel.add(u, kernel.mul(v, kernel.sub(kernel.one, kernel.mul(u, a))))


def _inverse_modulo(kernel: Kernel, a: Value, divisor: Any) -> Value | None:
    """Invert modulo a divisor of the characteristic, and lift the result in any way."""
    ring = GF(divisor) if divisor < 2**64 and divisor.is_pseudoprime() else Zmod(divisor)
    smaller = kernel_for(ring, kernel.n, ring(kernel.r.lift()))
    result = modular_inverse(smaller, smaller.from_integers(kernel.lifts(a)))
    return None if result is None else kernel.from_integers(smaller.lifts(result))


def _euclid(kernel: Kernel, a: Value) -> tuple[Any, Value | None]:
    """Return a proper factor of the modulus; or 1, with the inverse or with ``None`` if there is none."""
    polynomials = kernel.polynomials
    previous, current = kernel.modulus(), kernel.to_polynomial(a)
    previous_multiplier, multiplier = polynomials.zero(), polynomials.one()
    while current:
        leading = current.leading_coefficient()
        factor = leading.lift().gcd(kernel.characteristic)
        if factor > 1:
            return factor, None
        current, multiplier = current * ~leading, multiplier * ~leading
        if current.degree() == 0:
            return 1, kernel.from_polynomial(multiplier)
        quotient, remainder = previous.quo_rem(current)
        previous, current = current, remainder
        previous_multiplier, multiplier = multiplier, previous_multiplier - quotient * multiplier
    # The last divisor is monic, so it divides both polynomials modulo every prime.
    return 1, None
