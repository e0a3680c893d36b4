r"""
Rank, kernels and singular systems over an exact field, from the common divisor of the first row and `x^n - r`.
"""

from __future__ import annotations

from typing import Any

from ..base_rings.compat import Scalar
from ..kernels import Kernel, Value
from ..kernels.dense import check_dense_size


def _common_divisor(kernel: Kernel, a: Value) -> Any:
    if kernel.truncates:
        return kernel.to_polynomial(kernel.raised(kernel.one, kernel.exact_valuation(a)))
    return kernel.modulus().gcd(kernel.to_polynomial(a)).monic()


def rank(kernel: Kernel, a: Value) -> int:
    return kernel.n - (kernel.exact_valuation(a) if kernel.truncates else int(_common_divisor(kernel, a).degree()))


def kernel_basis(kernel: Kernel, a: Value, left: bool) -> list[list[Scalar]]:
    """Return a basis of the left or right kernel: the shifts of `(x^n - r)/\\gcd`, reversed for the right one."""
    divisor = _common_divisor(kernel, a)
    nullity = int(divisor.degree())
    check_dense_size(nullity, kernel.n)
    generator = kernel.from_polynomial(kernel.modulus() // divisor)
    rows = [kernel.to_list(kernel.raised(generator, i)) for i in range(nullity)]
    return rows if left else [row[::-1] for row in reversed(rows)]


def bezout(kernel: Kernel, a: Value) -> tuple[Any, Value]:
    """Return the monic common divisor `g`, and an `s` with `s a = g` modulo `x^n - r`."""
    if kernel.exact_valuation(a) == kernel.n:
        return kernel.modulus(), kernel.zero
    divisor, multiplier, _ = kernel.to_polynomial(a).xgcd(kernel.modulus())
    scale = ~divisor.leading_coefficient()
    return divisor * scale, kernel.fold(kernel.from_polynomial(multiplier * scale))


def divide(kernel: Kernel, a: Value, targets: list[Value]) -> list[Value]:
    """Return for each target `b` some `y` with `y a = b`."""
    divisor, multiplier = bezout(kernel, a)
    solutions = []
    for b in targets:
        quotient, remainder = kernel.to_polynomial(b).quo_rem(divisor)
        if remainder:
            raise ValueError("matrix equation has no solutions")
        solutions.append(kernel.mul(kernel.from_polynomial(quotient), multiplier))
    return solutions
