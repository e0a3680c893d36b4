r"""
Rank, kernels and singular systems over an exact field, from the common divisor of the first row and `x^n - r`.
"""

from __future__ import annotations

from .. import base_rings as rings
from ..base_rings import UNKNOWN, YES, Ring, Scalar
from ..dense.matrices import check_dense_size
from ..kernels import Kernel, Value


def applies(ring: Ring) -> bool:
    """
    Tell whether ``ring`` is an exact field, or `\\ZZ/m` for a large `m` that is probably prime.

    Such an `m` need not be proved prime. Euclid's algorithm would raise an error at a leading coefficient that is no
    unit; if it ends, its result holds modulo every prime factor of `m`.
    """
    return rings.is_exact_field(ring) is YES or (rings.is_integers_mod(ring) and rings.is_domain(ring) is UNKNOWN)


def remainder_sequence(kernel: Kernel, a: Value) -> tuple[Value, Value]:
    """
    Return the last remainder, made monic, and its multiplier of ``a``; or the first one that cannot be made monic.
    """
    previous, current = kernel.modulus(), kernel.to_polynomial(a)
    previous_multiplier, multiplier = kernel.polynomials.zero(), kernel.polynomials.one()
    while current and (scale := rings.unit_inverse(current.leading_coefficient())) is not None:
        current, multiplier = current * scale, multiplier * scale
        quotient, remainder = previous.quo_rem(current)
        previous, current = current, remainder
        previous_multiplier, multiplier = multiplier, previous_multiplier - quotient * multiplier
    last, multiplier = (current, multiplier) if current else (previous, previous_multiplier)
    return kernel.from_polynomial(last), kernel.fold(kernel.from_polynomial(multiplier))


def lacks_gcd(kernel: Kernel) -> bool:
    """Over a field of fractions, Sage's gcd of polynomials asks for one of the numerators, which it may not have."""
    return rings.is_fraction_field(kernel.ring) and rings.has_gcd(kernel.ring.ring()) is not YES


def _common_divisor(kernel: Kernel, a: Value) -> Value:
    if kernel.is_semicirculant:
        return kernel.raised(kernel.one, kernel.exact_valuation(a))
    return bezout(kernel, a, with_multiplier=False)[0]


def rank(kernel: Kernel, a: Value) -> int:
    return kernel.n - (
        kernel.exact_valuation(a) if kernel.is_semicirculant else kernel.length(_common_divisor(kernel, a)) - 1
    )


def kernel_basis(kernel: Kernel, a: Value, backwards: bool) -> list[list[Scalar]]:
    """Return a basis of what ``a`` annihilates: the shifts of `(x^n - r)/\\gcd`, which may be read ``backwards``."""
    divisor = kernel.to_polynomial(_common_divisor(kernel, a))
    nullity = int(divisor.degree())
    check_dense_size(nullity, kernel.n)
    generator = kernel.from_polynomial(kernel.modulus() // divisor)
    rows = [kernel.to_list(kernel.raised(generator, i)) for i in range(nullity)]
    return [row[::-1] for row in reversed(rows)] if backwards else rows


def bezout(kernel: Kernel, a: Value, with_multiplier: bool = True) -> tuple[Value, Value]:
    """Return the monic common divisor `g`, and if asked an `s` with `s a = g` modulo `x^n - r`."""
    if kernel.exact_valuation(a) == kernel.n:
        return kernel.from_polynomial(kernel.modulus()), kernel.zero
    return remainder_sequence(kernel, a) if lacks_gcd(kernel) else kernel.bezout(a, with_multiplier)


def field_inverse(kernel: Kernel, a: Value) -> Value | None:
    divisor, multiplier = bezout(kernel, a)
    return multiplier if kernel.length(divisor) == 1 else None


def divide(kernel: Kernel, a: Value, targets: list[Value]) -> list[Value]:
    """Return for each target `b` some `y` with `y a = b`."""
    common, multiplier = bezout(kernel, a)
    divisor, solutions = kernel.to_polynomial(common), []
    for b in targets:
        quotient, remainder = kernel.to_polynomial(b).quo_rem(divisor)
        if remainder:
            raise ValueError("matrix equation has no solutions")
        solutions.append(kernel.mul(kernel.from_polynomial(quotient), multiplier))
    return solutions
