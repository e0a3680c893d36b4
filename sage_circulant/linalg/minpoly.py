r"""
The minimal polynomial over an exact field, and nilpotency over any ring.
"""

from __future__ import annotations

from typing import Any

from .. import base_rings as rings
from ..base_rings import NO, YES, Answer
from ..kernels import Kernel, Value
from ..power import power
from ..size_limits import enforce
from .charpoly import charpoly, evaluate
from .euclid import lacks_gcd, rank


def minpoly(kernel: Kernel, a: Value) -> Any:
    """Return the minimal polynomial as an element of ``kernel.polynomials``."""
    n, x = kernel.n, kernel.polynomials.gen()
    if kernel.is_semicirculant or kernel.is_scalar(a):
        return (x - kernel.coefficient(a, 0)) ** -(-n // kernel.exact_valuation(kernel.tail(a)))
    if (kernel.characteristic != 0 and not rings.is_finite_field(kernel.ring)) or lacks_gcd(kernel):
        return _first_relation(kernel, a)
    characteristic = kernel.polynomials(charpoly(kernel, a)[::-1])
    if kernel.characteristic == 0:
        # x^n - r has distinct roots, so the matrix is diagonalisable.
        return (characteristic // characteristic.gcd(characteristic.derivative())).monic()
    result = kernel.polynomials.one()
    for factor, multiplicity in characteristic.factor():
        result *= factor ** _index(kernel, a, factor, multiplicity)
    return result.monic()


def _first_relation(kernel: Kernel, a: Value) -> Any:
    """Eliminate among the powers until one vanishes. This needs no characteristic, gcd or factoring."""
    enforce("operations", kernel.n**3, "the minimal polynomial needs about {} operations")
    pivots: list[tuple[int, Value, Any]] = []
    row, polynomial = kernel.one, kernel.polynomials.one()
    while (position := kernel.exact_valuation(row)) < kernel.n:
        factor = ~kernel.coefficient(row, position)
        pivots.append((position, kernel.scale(row, factor), polynomial * factor))
        row, polynomial = kernel.mul(row, a), polynomial.shift(1)
        for position, pivot_row, pivot_polynomial in pivots:
            c = kernel.coefficient(row, position)
            row, polynomial = kernel.sub(row, kernel.scale(pivot_row, c)), polynomial - pivot_polynomial * c
    return polynomial


def _index(kernel: Kernel, a: Value, factor: Any, multiplicity: int) -> int:
    """Return the least power of an irreducible factor that kills its whole generalised eigenspace."""
    if multiplicity == 1 or kernel.n % kernel.characteristic:
        return 1
    step = value = evaluate(kernel, a, factor.list()[::-1])
    index = 1
    while rank(kernel, value) > kernel.n - multiplicity * factor.degree():
        value, index = kernel.mul(value, step), index + 1
    return index


def is_nilpotent_matrix(kernel: Kernel, a: Value) -> Answer:
    def vanishes(value: Value) -> Answer:
        return rings.all_of(map(rings.is_zero, kernel.coefficients(value)))

    ring, n = kernel.ring, kernel.n
    if kernel.is_semicirculant:
        return rings.is_nilpotent(kernel.coefficient(a, 0))
    if rings.is_integers_mod(ring):
        return vanishes(power(kernel, a, n * int(kernel.characteristic).bit_length()))
    if rings.is_domain(ring) is YES:
        # If nr is not zero, x^n - r has distinct roots, and the algebra has no nilpotents.
        return vanishes(a if rings.is_zero(ring(n) * kernel.r) is NO else power(kernel, a, n))
    return rings.all_of(map(rings.is_nilpotent, charpoly(kernel, a)[1:]))
