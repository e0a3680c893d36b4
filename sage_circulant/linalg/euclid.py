r"""
Rank, kernels and singular systems over an exact field, from the common divisor of the first row and `x^n - r`.
"""

from __future__ import annotations

from .. import base_rings as rings
from ..base_rings import YES, Scalar
from ..dense.matrices import check_dense_size
from ..kernels import Kernel, Value


def _remainder_sequence(kernel: Kernel, a: Value) -> tuple[Value, Value]:
    """Return what :func:`bezout` does. Over a field of fractions, Sage would ask for a gcd of the numerators."""
    previous, current = kernel.modulus(), kernel.to_polynomial(a)
    previous_multiplier, multiplier = kernel.polynomials.zero(), kernel.polynomials.one()
    while current:
        quotient, remainder = previous.quo_rem(current)
        previous, current = current, remainder
        previous_multiplier, multiplier = multiplier, previous_multiplier - quotient * multiplier
    scale = ~previous.leading_coefficient()
    return kernel.from_polynomial(previous * scale), kernel.fold(kernel.from_polynomial(previous_multiplier * scale))


def lacks_gcd(kernel: Kernel) -> bool:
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
    return _remainder_sequence(kernel, a) if lacks_gcd(kernel) else kernel.bezout(a, with_multiplier)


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
