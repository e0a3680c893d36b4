r"""
Eigenvalues and eigenvectors. At each root `z` of `x^n - r`, the vector `(1, z, \dots, z^{n-1})` is an eigenvector,
and the first row evaluated at `z` is its eigenvalue.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from math import lcm
from typing import Any

from sage.all import QQ, SR, ZZ, ComplexIntervalField, PolynomialRing, QQbar, vector

from ..base_rings.answers import YES
from ..base_rings.compat import Ring, Scalar
from ..base_rings.kinds import is_algebraic_closure, is_enclosure, is_finite_field, is_floating, is_number_field
from ..base_rings.properties import fits_in_symbolic_ring, is_field
from ..base_rings.scalars import successive_powers
from ..kernels import Kernel, Value, over_ring
from ..size_limits import enforce
from . import numerical, symbolic_spectrum
from .charpoly import charpoly
from .euclid import kernel_basis


@dataclass
class Eigenspace:
    value: Scalar
    multiplicity: int
    #: Computes a basis of right eigenvectors.
    basis: Callable[[], list[Any]]
    #: Whether the eigenvalue lies in the fraction field of the base ring.
    rational: bool = True


def eigenspaces(kernel: Kernel, a: Value) -> list[Eigenspace]:
    """Return the eigenspaces of a matrix over an integral domain."""
    ring = kernel.ring
    if kernel.truncates or kernel.length(a) <= 1:
        return [Eigenspace(kernel.coefficient(a, 0), kernel.n, partial(_triangular_basis, kernel, a))]
    if is_floating(ring) or is_enclosure(ring):
        return _numerical(kernel, a)
    if kernel.characteristic and kernel.bounded and is_field(ring) is YES:
        return _finite(kernel, a)
    if ring is ZZ or is_number_field(ring.fraction_field()):
        return _algebraic(*over_ring(kernel, a, ring.fraction_field()))
    if is_algebraic_closure(ring):
        return _closed(kernel, a)
    if fits_in_symbolic_ring(ring):
        return _symbolic(*over_ring(kernel, a, SR))
    raise NotImplementedError(f"eigenvalues are not implemented over {ring}")


def _triangular_basis(kernel: Kernel, a: Value) -> list[Any]:
    count = next((i for i, c in kernel.terms(a) if i and not c.is_zero()), kernel.n)
    return list((kernel.ring.fraction_field() ** kernel.n).basis()[:count])


def _vandermonde(roots: list[Scalar], n: int) -> list[Any]:
    return [vector(z.parent(), successive_powers(z, n)) for z in roots]


def _kernel_vectors(
    kernel: Kernel, a: Value, value: Scalar, out: Callable[[Scalar], Scalar] | None = None
) -> list[Any]:
    rows = kernel_basis(kernel, kernel.sub(a, kernel.from_list([value])), left=False)
    echelon = (kernel.ring**kernel.n).span(rows).basis()
    return [v if out is None else vector(list(map(out, v))) for v in echelon]


def _numerical(kernel: Kernel, a: Value) -> list[Eigenspace]:
    ratios: list[Scalar] = []

    def basis(j: int) -> list[Any]:
        ratios[:] = ratios or numerical.eigenvector_ratios(kernel)
        (v,) = _vandermonde([ratios[j]], kernel.n)
        return [v / v.hermitian_inner_product(v).real().sqrt()]

    values = numerical.eigenvalues(kernel, a)
    return [Eigenspace(c, 1, partial(basis, j), c.parent() is kernel.ring) for j, c in enumerate(values)]


def _finite(kernel: Kernel, a: Value) -> list[Eigenspace]:
    ring, f = kernel.ring, kernel.to_polynomial(a)
    factors = kernel.modulus().factor()
    field, embed, publish = _splitting_field(ring, lcm(*(int(h.degree()) for h, _ in factors)))
    polynomials, q = PolynomialRing(field, "x"), ring.order()
    counts: Counter[Scalar] = Counter()
    known = {}
    for h, multiplicity in factors:
        residue = kernel.polynomials(f(-h[0])) if h.degree() == 1 else f % h
        if residue.is_constant():
            value = embed(residue[0])
            known[value] = residue[0]
        else:
            value = polynomials(list(map(embed, residue)))(_one_root(polynomials(list(map(embed, h)))))
        # The other roots of h are conjugates, and so are the values at them.
        for _ in range(h.degree()):
            counts[value] += int(multiplicity)
            value = value**q

    def extended(value: Scalar) -> list[Any]:
        return _kernel_vectors(*over_ring(kernel, a, field, embed), value, publish)

    return [
        Eigenspace(known[value], count, partial(_kernel_vectors, kernel, a, known[value]))
        if value in known
        else Eigenspace(publish(value), count, partial(extended, value), rational=False)
        for value, count in counts.items()
    ]


def _one_root(polynomial: Any) -> Scalar:
    return polynomial.roots(multiplicities=False)[0]


def _splitting_field(ring: Ring, degree: int) -> tuple[Ring, Callable[[Scalar], Scalar], Callable[[Scalar], Scalar]]:
    """Return the extension of this degree, the map into it, and the map to where results are to be shown."""
    if degree == 1:
        return ring, ring, ring
    if not is_finite_field(ring):
        ring = ring.field()
    # Sage shows eigenvalues in the algebraic closure, which it can only build by factoring the field's order less 1.
    if ring.degree() == 1 and ring.order() ** degree < 2**100:
        field, into_closure = ring.algebraic_closure().subfield(degree)
        return field, lambda c: field(c.lift()), into_closure
    field, embed = ring.extension(degree, "z", map=True)
    return field, lambda c: embed(ring(c)), field


def _algebraic_roots(r: Scalar, n: int) -> list[Scalar]:
    radius = QQbar(r).nth_root(n) if r != 1 else QQbar.one()
    return [radius * unit for unit in successive_powers(QQbar.zeta(n), n)]


def _algebraic(kernel: Kernel, a: Value) -> list[Eigenspace]:
    """Over a number field, the eigenvalues come from the factors of the characteristic polynomial, already minimal."""
    ring, n = kernel.ring, kernel.n
    embed = QQbar.coerce_map_from(ring) or ring.embeddings(QQbar)[0]
    factors = kernel.polynomials(charpoly(kernel, a)[::-1]).factor()
    spaces = []
    images: list[Scalar] = []
    roots_of: dict[int, list[Scalar]] = {}

    def basis(index: int) -> list[Any]:
        if not roots_of:
            entries = list(map(embed, kernel.coefficients(a)))
            for z in _algebraic_roots(embed(kernel.r), n):
                roots_of.setdefault(_index_of_value(entries, z, images), []).append(z)
        return _vandermonde(roots_of[index], n)

    for factor, multiplicity in factors:
        if factor.degree() == 1:
            value = -factor[0] / factor[1]
            spaces.append(Eigenspace(value, multiplicity, partial(_kernel_vectors, kernel, a, value)))
            images.append(embed(value))
            continue
        over_closure = factor if ring is QQ else PolynomialRing(QQbar, "x")(list(map(embed, factor)))
        for value in over_closure.roots(QQbar, multiplicities=False):
            spaces.append(Eigenspace(value, multiplicity, partial(basis, len(images)), rational=False))
            images.append(value)
    return spaces


def _index_of_value(entries: list[Scalar], z: Scalar, candidates: list[Scalar]) -> int:
    """Find which of some distinct algebraic numbers the polynomial takes at ``z``: intervals rule out the others."""
    indices, precision = list(range(len(candidates))), 64
    while len(indices) > 1:
        field = ComplexIntervalField(precision)
        value, point = field.zero(), field(z)
        for c in reversed(entries):
            value = value * point + field(c)
        indices = [i for i in indices if field(candidates[i]).overlaps(value)]
        precision *= 2
    return indices[0]


def _grouped(values: list[Scalar], same: Callable[[Scalar, Scalar], bool]) -> list[list[int]]:
    groups: list[list[int]] = []
    for j, value in enumerate(values):
        group = next((group for group in groups if same(values[group[0]], value)), None)
        if group is None:
            groups.append([j])
        else:
            group.append(j)
    return groups


def _closed(kernel: Kernel, a: Value) -> list[Eigenspace]:
    enforce("operations", 100 * kernel.n**2, "the eigenvalues need about {} operations")
    roots, f = _algebraic_roots(kernel.r, kernel.n), kernel.to_polynomial(a)
    values = [QQbar(f(z)) for z in roots]
    return [
        Eigenspace(
            values[group[0]],
            len(group),
            partial(_vandermonde, [roots[j] for j in group], kernel.n),
            values[group[0]] in kernel.ring,
        )
        for group in _grouped(values, lambda x, y: x == y)
    ]


def _symbolic(kernel: Kernel, a: Value) -> list[Eigenspace]:
    roots, values = symbolic_spectrum.eigenvalues(kernel, a)

    def basis(group: list[int]) -> list[Any]:
        return [vector(SR, [roots.power(j, i) for i in range(kernel.n)]) for j in group]

    groups = _grouped(values, lambda x, y: (x - y).is_trivial_zero())
    return [Eigenspace(values[group[0]], len(group), partial(basis, group)) for group in groups]
