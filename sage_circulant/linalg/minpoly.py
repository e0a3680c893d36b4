r"""
The minimal polynomial over an exact field, and nilpotency over any ring.
"""

from __future__ import annotations

from typing import Any

from ..kernels import Kernel, Value
from ..power import power
from ..rings import is_domain, is_integers_mod
from ..scalars import is_nilpotent
from .charpoly import charpoly, evaluate
from .euclid import rank


def minpoly(kernel: Kernel, a: Value) -> Any:
    """Return the minimal polynomial as an element of ``kernel.polynomials``."""
    n, x = kernel.n, kernel.polynomials.gen()
    if kernel.truncates or kernel.length(a) <= 1:
        return (x - kernel.coefficient(a, 0)) ** -(-n // kernel.valuation(kernel.tail(a)))
    characteristic = kernel.polynomials(charpoly(kernel, a)[::-1])
    if not kernel.characteristic:
        # x^n - r has distinct roots, so the matrix is diagonalisable.
        return (characteristic // characteristic.gcd(characteristic.derivative())).monic()
    result = kernel.polynomials.one()
    for factor, multiplicity in characteristic.factor():
        result *= factor ** _index(kernel, a, factor, multiplicity)
    return result.monic()


def _index(kernel: Kernel, a: Value, factor: Any, multiplicity: int) -> int:
    """Return the least power of an irreducible factor that kills its whole generalised eigenspace."""
    if multiplicity == 1 or kernel.n % kernel.characteristic:
        return 1
    step = value = evaluate(kernel, a, factor.list()[::-1])
    index = 1
    while rank(kernel, value) > kernel.n - multiplicity * factor.degree():
        value, index = kernel.mul(value, step), index + 1
    return index


def is_nilpotent_matrix(kernel: Kernel, a: Value) -> bool:
    def vanishes(value: Value) -> bool:
        return all(c.is_zero() for c in kernel.coefficients(value))

    ring, n = kernel.ring, kernel.n
    if kernel.truncates:
        return is_nilpotent(kernel.coefficient(a, 0))
    if is_integers_mod(ring):
        return vanishes(power(kernel, a, n * int(kernel.characteristic).bit_length()))
    if is_domain(ring):
        # The algebra has no nilpotents unless the characteristic divides n.
        return vanishes(power(kernel, a, n) if kernel.characteristic and n % kernel.characteristic == 0 else a)
    return all(map(is_nilpotent, charpoly(kernel, a)[1:]))
