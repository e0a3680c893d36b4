r"""
The inverse over `\ZZ/m`, without factoring `m`.

Euclid's algorithm runs as if `m` were prime. A leading coefficient that is not a unit reveals a factor of `m`, and the
problem splits. If `u` inverts `a` modulo `d` and `v` does modulo `d'`, then `(1 - ua)(1 - va)` vanishes modulo `dd'`,
so `u + v - uva` inverts `a` there. The two need not be coprime: with `u = v` this is Newton's step.
"""

from __future__ import annotations

from typing import Any

from .. import base_rings as rings
from ..kernels import Kernel, Value
from .euclid import applies, field_inverse, remainder_sequence
from .local_rings import modulo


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
    if applies(kernel.ring):
        return field_inverse(kernel, a)
    factors = rings.prime_powers(modulus, "glance")
    if (factor := factors[0][0] if factors else modulus.trial_division(2**12)) == modulus:
        last, multiplier = remainder_sequence(kernel, a)
        # If the last remainder is monic, it divides both polynomials modulo every prime.
        if (factor := kernel.coefficient(last, kernel.length(last) - 1).lift().gcd(modulus)) == 1:
            return multiplier if kernel.is_scalar(last) else None
    rest = modulus.prime_to_m_part(factor)
    parts = (modulus // rest, rest) if rest > 1 else (factor, modulus // factor)
    first = _inverse_modulo(kernel, a, parts[0])
    second = None if first is None else _inverse_modulo(kernel, a, parts[1])
    return None if second is None else _combined(kernel, a, first, second)


def _combined(kernel: Kernel, a: Value, u: Value, v: Value) -> Value:
    return kernel.add(u, kernel.mul(v, kernel.sub(kernel.one, kernel.mul(u, a))))


def _inverse_modulo(kernel: Kernel, a: Value, divisor: Any) -> Value | None:
    """Invert modulo a divisor of the characteristic, and lift the result in any way."""
    smaller, b = modulo(kernel, a, divisor, 1)
    result = modular_inverse(smaller, b)
    return None if result is None else kernel.from_integers(smaller.lifts(result))
