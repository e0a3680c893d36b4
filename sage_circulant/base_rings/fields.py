r"""
Extensions of finite fields and number fields, each with the map into it.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.all import QQ, PolynomialRing

from .compat import Ring, Scalar
from .kinds import is_finite_field, is_number_field, unused_name

Map = Callable[[Scalar], Scalar]


def _extension(ring: Ring, degree: int) -> tuple[Ring, Map]:
    if degree == 1:
        return ring, ring
    base = ring if is_finite_field(ring) else ring.field()
    field, embed = base.extension(degree, "z", map=True)
    return field, lambda c: embed(base(c))


def finite_extension(ring: Ring, degree: int) -> tuple[Ring, Map, Map]:
    """Return the extension of this degree, the map into it, and the map to where Sage shows eigenvalues."""
    # That is the algebraic closure, which Sage can only build by factoring the field's order less 1.
    if degree > 1 and ring.order() == ring.characteristic() and ring.order() ** degree < 2**100:
        field, into_closure = (ring if is_finite_field(ring) else ring.field()).algebraic_closure().subfield(degree)
        return field, lambda c: field(c.lift()), into_closure
    field, embed = _extension(ring, degree)
    return field, embed, field


def adjoin_root(irreducible: Any) -> tuple[Map, Scalar]:
    """Return the map into a field that has a root of the polynomial, and that root."""
    ring = irreducible.base_ring()
    if irreducible.degree() == 1:
        return ring, -irreducible[0] / irreducible[1]
    if not is_number_field(ring):
        field, embed = _extension(ring, irreducible.degree())
        return embed, PolynomialRing(field, "x")(list(map(embed, irreducible))).roots(multiplicities=False)[0]
    relative = ring.extension(irreducible.monic(), unused_name(ring, "z"))
    if ring is QQ:
        return relative, relative.gen()
    into_absolute = relative.absolute_field(unused_name(relative, "w")).structure()[1]
    return lambda c: into_absolute(relative(c)), into_absolute(relative.gen())
