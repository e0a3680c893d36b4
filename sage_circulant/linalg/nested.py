r"""
Linear algebra of a nested matrix over its ground ring.

Putting a root of `y^m - r` for the variable of each level gives the eigenvalues. Where that does not help, ``rank``,
``eigenvalues`` and ``minpoly`` return ``None``, and the flattened matrix must answer.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from math import lcm, prod
from typing import Any, NamedTuple

from sage.all import QQ, CyclotomicField, PolynomialRing, euler_phi, matrix

from .. import base_rings as rings, floats
from ..base_rings import YES, Map, Ring, Scalar
from ..dense.flattening import flat_coefficients
from ..kernels import Kernel, Value, over_ring
from ..kernels.nested_spaces import Space, axes_of, levels_of
from ..size_limits import enforce
from . import euclid


def _is_finite_field(ring: Ring) -> bool:
    return rings.is_finite_field(ring) or (rings.is_integers_mod(ring) and rings.is_field(ring) is YES)


def _has_distinct_roots(ring: Ring, n: int, r: Scalar) -> bool:
    return n == 1 or bool(ring(n) * r)


def rank(kernel: Kernel, a: Value) -> int | None:
    """The innermost level is a product of fields, and over each of them the matrix has one level less."""
    if not rings.is_structured_space(kernel.ring):
        return euclid.rank(kernel, a)
    inner = levels_of(kernel.ring)[0].space._kernel
    ring = inner.ring
    if not (_is_finite_field(ring) or rings.is_number_field(ring)) or not _has_distinct_roots(ring, inner.n, inner.r):
        return None
    total = 0
    for factor, _ in inner.modulus().factor():
        part = rank(*over_ring(kernel, a, *_at_root(kernel.ring, *rings.adjoin_root(factor))))
        if part is None:
            return None
        total += factor.degree() * part
    return total


def _at_root(space: Space, embed: Map, root: Scalar) -> tuple[Ring, Map]:
    """Return the ring in which the innermost variable has become ``root``, and the homomorphism onto it."""
    kernel, field = space._kernel, root.parent()
    if not rings.is_structured_space(kernel.ring):
        powers = rings.successive_powers(root, kernel.n)
        return field, lambda c: sum(
            (embed(digit) * powers[i] for i, digit in kernel.terms(space._unwrap(c))), field.zero()
        )
    base, phi = _at_root(kernel.ring, embed, root)
    image = space._relative(base, phi(kernel.r))
    return image, lambda c: image._wrap(image._kernel.from_list(list(map(phi, kernel.to_list(space._unwrap(c))))))


class _Splitting(NamedTuple):
    """A field with the roots of every level, each as often as it counts; and the maps into it and out of it."""

    roots: list[list[Scalar]]
    embed: Map
    #: Returns an eigenvalue in the ground ring if it lies there, and otherwise where Sage shows eigenvalues.
    publish: Map


def _cyclotomic(axes: list[tuple[int, Scalar]], check: Callable[[int], None]) -> _Splitting:
    order = lcm(*(n * (2 if r == -1 else 1) for n, r in axes if r))
    check(euler_phi(order))
    field = CyclotomicField(order)
    units = rings.successive_powers(field.gen(), order)
    roots = [units[order // (2 * n) if r == -1 else 0 :: order // n] if r else [field.zero()] * n for n, r in axes]
    return _Splitting(roots, field, lambda c: rings.cyclotomic_number(c.polynomial(), order, c == c.conjugate()))


def _finite(ring: Ring, axes: list[tuple[int, Scalar]], check: Callable[[int], None]) -> _Splitting:
    x = PolynomialRing(ring, "x").gen()
    degree = lcm(*(int(factor.degree()) for n, r in axes for factor, _ in (x**n - r).factor()))
    check(degree)
    field, embed, show = rings.finite_extension(ring, degree)
    y = PolynomialRing(field, "y").gen()

    def publish(c: Scalar) -> Scalar:
        if degree == 1 or c ** ring.order() != c:
            return show(c)
        return next(z for z in x.parent()(c.minpoly().list()).roots(multiplicities=False) if embed(z) == c)

    roots = [[z for z, count in (y**n - embed(r)).roots() for _ in range(count)] for n, r in axes]
    return _Splitting(roots, embed, publish)


def _exact_values(kernel: Kernel, a: Value) -> tuple[list[Scalar], Map] | None:
    """Return the eigenvalues in one field, and the map to where they are shown."""
    ring, axes = rings.ground_ring(kernel.ring), axes_of(kernel)
    if axes is None:
        return None
    sizes = [n for n, _ in axes]

    def check(degree: int) -> None:
        enforce("operations", prod(sizes) * sum(sizes) * degree, "the eigenvalues need about {} operations")

    if ring is QQ and all(r in (0, 1, -1) for _, r in axes):
        splitting = _cyclotomic(axes, check)
    elif _is_finite_field(ring):
        splitting = _finite(ring, axes, check)
    else:
        return None
    values = list(map(splitting.embed, flat_coefficients(kernel, a)))
    field = values[0].parent()
    # Each product evaluates along the last axis, and makes it the first.
    for roots in reversed(splitting.roots):
        powers = matrix(field, [rings.successive_powers(z, len(roots)) for z in roots])
        values = (powers * matrix(field, len(values) // len(roots), len(roots), values).transpose()).list()
    return values, splitting.publish


def eigenvalues(kernel: Kernel, a: Value) -> list[Scalar] | None:
    if rings.is_double(rings.ground_ring(kernel.ring)) and floats.spectrum.has_transform(kernel):
        return floats.spectrum.eigenvalues(kernel, a)
    if (found := _exact_values(kernel, a)) is None:
        return None
    values, publish = found
    return list(map(cache(publish), values))


def minpoly(kernel: Kernel, a: Value) -> Any:
    """With distinct roots at every level, the matrix is diagonalisable."""
    ring, axes = rings.ground_ring(kernel.ring), axes_of(kernel)
    if not (ring is QQ or rings.is_integers_mod(ring)) or not all(
        _has_distinct_roots(ring, *axis) for axis in axes or []
    ):
        return None
    if (found := _exact_values(kernel, a)) is None:
        return None
    polynomials = PolynomialRing(ring, "x")
    return prod({polynomials(c.minpoly().list()) for c in set(found[0])})
