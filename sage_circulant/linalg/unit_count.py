r"""
Counting the invertible matrices over a finite ring.

A matrix is invertible when it is so in each residue field of `R[x]/(x^n - r)`, and these conditions are independent.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from sage.all import GF, ZZ, Integer, PolynomialRing

from .. import base_rings as rings
from ..base_rings import YES, Ring, Scalar
from ..kernels import Kernel

Reduction = Callable[[Scalar], Scalar]


def _residue_fields(ring: Ring) -> Iterator[tuple[Ring, Reduction]]:
    """Yield each residue field of a finite ring, with the map onto it."""
    if rings.is_finite_field(ring):
        yield ring, ring
    elif rings.is_integers_mod(ring):
        for p in ring.order().prime_divisors():
            yield GF(p), GF(p)
    elif rings.is_product(ring):
        for i, factor in enumerate(ring.cartesian_factors()):
            for field, reduce in _residue_fields(factor):
                yield field, partial(_of_component, reduce, i)
    elif rings.is_univariate_quotient(ring):
        for base, reduce in _residue_fields(ring.base_ring()):
            for factor, _ in PolynomialRing(base, "t")(list(map(reduce, ring.modulus()))).factor():
                embed, root = rings.adjoin_root(factor)
                field = root.parent()
                yield field, partial(_at_root, reduce, embed, root)
    else:
        raise NotImplementedError(f"counting units is not implemented over {ring}")


def _of_component(reduce: Reduction, i: int, c: Scalar) -> Scalar:
    return reduce(c[i])


def _at_root(reduce: Reduction, embed: Reduction, root: Scalar, c: Scalar) -> Scalar:
    return sum(embed(reduce(digit)) * root**i for i, digit in enumerate(c.list()))


def _factor_degrees(field: Ring, n: int, r: Scalar) -> dict[int, int]:
    """Count the distinct irreducible factors of `x^n - r` by degree, from its numbers of roots in each extension."""
    if r == 0:
        return {1: 1}
    q = field.order()
    # A p-th root of r has the order of r, and only that matters.
    separable = Integer(n).prime_to_m_part(field.characteristic())
    counts: dict[int, int] = {}
    degree, size, missing = 0, Integer(1), separable
    while missing:
        degree, size = degree + 1, size * q % (separable * (q - 1))
        common = separable.gcd(size - 1)
        # The field's group of order N has gcd(n, N) roots if r^(N / gcd) = 1; N is only needed modulo n (q - 1).
        roots = common if r ** ((size - 1) // common % (q - 1)) == 1 else 0
        if new := roots - sum(d * count for d, count in counts.items() if degree % d == 0):
            counts[degree], missing = new // degree, missing - new
    return counts


def number_of_units(kernel: Kernel) -> Any:
    ring = kernel.ring
    if rings.is_finite_ring(ring) is not YES:
        raise NotImplementedError(f"units are counted over finite rings only, not over {ring}")
    fields = list(_residue_fields(ring))
    total = ZZ(ring.cardinality()) ** kernel.n
    for field, reduce in fields:
        for degree, count in _factor_degrees(field, kernel.n, reduce(kernel.r)).items():
            size = field.order() ** degree
            total = total // size**count * (size - 1) ** count
    return total
