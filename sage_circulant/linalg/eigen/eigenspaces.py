r"""
Eigenvalues and eigenvectors. At each root `z` of `x^n - r`, the vector `(1, z, \dots, z^{n-1})` is an eigenvector,
and the first row evaluated at `z` is its eigenvalue.
"""

from __future__ import annotations

import operator
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from math import lcm
from typing import Any

from sage.all import QQ, SR, ZZ, ComplexIntervalField, PolynomialRing, QQbar, vector

from ... import base_rings as rings, floats
from ...base_rings import SAGE_FAILURES, YES, Polynomial, Ring, Scalar
from ...kernels import Kernel, Value, over_ring
from ...kernels.layouts import transposed_value
from ...size_limits import enforce
from ..charpoly import charpoly
from ..euclid import kernel_basis
from .symbolic_values import ExactSpectrum, check_symbolic_size, grouped


@dataclass
class Eigenspace:
    value: Scalar
    multiplicity: int
    #: Computes a basis of right eigenvectors.
    basis: Callable[[], list[Any]]
    #: Whether the eigenvalue lies in the fraction field of the base ring.
    rational: bool = True

    def left_basis(self) -> list[Any]:
        """Reversing the rows and the columns of a Toeplitz matrix transposes it."""
        vectors = [vector(v.base_ring(), v.list()[::-1]) for v in reversed(self.basis())]
        field = vectors[0].base_ring()
        if rings.may_hide_zeros(field) and len(vectors) == 1 and not rings.decide_zero(vectors[0][0]):
            return [vectors[0] / vectors[0][0]]
        if rings.may_hide_zeros(field) or rings.is_approximate(field):
            return vectors
        return list((field ** len(vectors[0])).span(vectors).basis())


def eigenspaces(kernel: Kernel, a: Value, extend: bool) -> list[Eigenspace]:
    """Return the eigenspaces of a matrix over an integral domain; without ``extend``, only the rational ones."""
    ring = kernel.ring
    if rings.is_domain(ring) is not YES:
        raise NotImplementedError(f"eigenvalues are implemented over integral domains, and {ring} is not known as one")
    field = rings.fraction_field_or_self(ring)
    if kernel.is_semicirculant or kernel.is_scalar(a):
        spaces = [Eigenspace(kernel.coefficient(a, 0), kernel.n, partial(_triangular_basis, kernel, a))]
    elif rings.is_floating(ring) or rings.is_enclosure(ring):
        spaces = _numerical(kernel, a)
    elif rings.is_finite_field(ring) or rings.is_integers_mod(ring):
        spaces = _finite(kernel, a)
    elif field is QQ and kernel.r in (1, -1):
        spaces = _cyclotomic(*over_ring(kernel, a, QQ))
    elif rings.is_number_field(field):
        spaces = _algebraic(*over_ring(kernel, a, field))
    elif rings.is_algebraic_closure(ring):
        spaces = _closed(kernel, a)
    elif rings.is_symbolic(ring) or (extend and rings.fits_in_symbolic_ring(ring)):
        spaces = _symbolic(kernel, a)
    else:
        spaces = _rational(kernel, a, field)
        if extend and sum(space.multiplicity for space in spaces) < kernel.n:
            raise NotImplementedError(f"eigenvalues outside {field} are not implemented; pass extend=False")
    return [space for space in spaces if extend or space.rational]


def _rational(kernel: Kernel, a: Value, field: Ring) -> list[Eigenspace]:
    """Return the eigenspaces that Sage finds from the characteristic polynomial, within the field of fractions."""
    polynomial = kernel.polynomials(charpoly(kernel, a)[::-1])
    # A monic polynomial over polynomials over a field gains no roots from fractions, where Sage may not find any.
    within = (
        kernel.ring
        if rings.is_polynomial_ring(kernel.ring) and rings.is_field(kernel.ring.base_ring()) is YES
        else field
    )
    try:
        roots = polynomial.change_ring(within).roots()
    except SAGE_FAILURES as failure:
        raise NotImplementedError(f"Sage cannot find the roots of a polynomial over {within}") from failure

    def basis(value: Scalar) -> list[Any]:
        if rings.is_exact_field(field) is not YES:
            raise NotImplementedError(f"eigenvectors are not implemented over {kernel.ring}")
        return _kernel_vectors(*over_ring(kernel, a, field), field(value))

    return [Eigenspace(value, count, partial(basis, value)) for value, count in roots]


def _triangular_basis(kernel: Kernel, a: Value) -> list[Any]:
    count = kernel.exact_valuation(kernel.tail(a))
    return list((rings.fraction_field_or_self(kernel.ring) ** kernel.n).basis()[:count])


def _is_symmetric(kernel: Kernel, a: Value) -> bool:
    """Tell whether `r = \\pm 1` and the matrix is known to be symmetric; then conjugate roots share an eigenvalue."""
    difference = kernel.sub(a, transposed_value(kernel, a))
    entries = (kernel.coefficient(difference, i) for i in kernel.support(difference))
    return rings.is_exactly_zero(kernel.r * kernel.r - 1) and all(map(rings.is_exactly_zero, entries))


def _real_vector(v: Any, below_axis: bool) -> Any:
    """Of two conjugate roots that share an eigenvalue, one gives the real part of its vector and one the other."""
    return vector([c.imag() if below_axis else c.real() for c in v])


def _algebraic_vectors(kernel: Kernel, a: Value, roots: list[Scalar]) -> list[Any]:
    vectors = [vector(QQbar, rings.successive_powers(z, kernel.n)) for z in roots]
    if not _is_symmetric(kernel, a):
        return vectors
    return [_real_vector(v, v[1].imag() < 0).change_ring(QQbar) for v in vectors]


def _kernel_vectors(
    kernel: Kernel, a: Value, value: Scalar, out: Callable[[Scalar], Scalar] | None = None
) -> list[Any]:
    rows = kernel_basis(kernel, kernel.sub(a, kernel.from_list([value])), backwards=True)
    echelon = (kernel.ring**kernel.n).span(rows).basis()
    return [v if out is None else vector(list(map(out, v))) for v in echelon]


def _numerical(kernel: Kernel, a: Value) -> list[Eigenspace]:
    ring, n = kernel.ring, kernel.n
    values = floats.spectrum.eigenvalues(kernel, a)
    symmetric = rings.is_floating(ring) and _is_symmetric(kernel, a)
    if symmetric and rings.is_real(ring):
        values = [ring(c.real()) for c in values]
    ratios: list[Scalar] = []

    def basis(j: int) -> list[Any]:
        ratios[:] = ratios or floats.spectrum.eigenvector_ratios(kernel)
        v = vector(ratios[j].parent(), rings.successive_powers(ratios[j], n))
        if symmetric or (rings.is_floating(ring) and rings.is_real(ring)):
            # For a real r, this is the index of the conjugate root.
            partner = (int(kernel.r.real() < 0) - j) % n
            if values[j].parent() is values[partner].parent() is ring:
                v = _real_vector(v, j > partner).change_ring(ring)
        return [v / v.hermitian_inner_product(v).real().sqrt()]

    return [Eigenspace(c, 1, partial(basis, j), c.parent() is ring) for j, c in enumerate(values)]


def _finite(kernel: Kernel, a: Value) -> list[Eigenspace]:
    ring, f = kernel.ring, kernel.to_polynomial(a)
    factors = kernel.modulus().factor()
    field, embed, publish = rings.finite_extension(ring, lcm(*(int(h.degree()) for h, _ in factors)))
    polynomials, q = PolynomialRing(field, "x"), ring.order()
    counts: Counter[Scalar] = Counter()
    known = {}
    for h, multiplicity in factors:
        residue = kernel.polynomials(f(-h[0])) if h.degree() == 1 else f % h
        if residue.is_constant():
            value = embed(residue[0])
            known[value] = residue[0]
        else:
            root = polynomials(list(map(embed, h))).roots(multiplicities=False)[0]
            value = polynomials(list(map(embed, residue)))(root)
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


def _algebraic_roots(r: Scalar, n: int) -> list[Scalar]:
    radius = QQbar(r).nth_root(n) if r != 1 else QQbar.one()
    return [radius * unit for unit in rings.successive_powers(QQbar.zeta(n), n)]


def _cyclotomic(kernel: Kernel, a: Value) -> list[Eigenspace]:
    """For `r = \\pm 1` the roots are powers of one root of unity, and putting one in the row only moves its entries."""
    enforce("operations", 20 * kernel.n**2, "the eigenvalues need about {} operations")
    order, f = kernel.n * (1 if kernel.r == 1 else 2), kernel.to_polynomial(a)
    terms, integers = list(f.numerator().dict().items()), PolynomialRing(ZZ, "x")
    modulus = integers.cyclotomic_polynomial(order)
    exponents_of: dict[Polynomial, list[int]] = defaultdict(list)
    for e in range(order) if kernel.r == 1 else range(1, order, 2):
        moved = [ZZ.zero()] * order
        for i, c in terms:
            moved[i * e % order] += c
        exponents_of[integers(moved) % modulus].append(e)

    def basis(exponents: list[int]) -> list[Any]:
        return _algebraic_vectors(kernel, a, [QQbar.zeta(order) ** e for e in exponents])

    spaces = []
    for numerator, exponents in exponents_of.items():
        value = rings.cyclotomic_number(numerator / f.denominator(), order, -exponents[0] % order in exponents)
        vectors = partial(_kernel_vectors, kernel, a, value) if value.parent() is QQ else partial(basis, exponents)
        spaces.append(Eigenspace(value, len(exponents), vectors, value.parent() is QQ))
    return sorted(spaces, key=lambda space: not space.rational)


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
        return _algebraic_vectors(kernel, a, roots_of[index])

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


def _closed(kernel: Kernel, a: Value) -> list[Eigenspace]:
    enforce("operations", 100 * kernel.n**2, "the eigenvalues need about {} operations")
    roots, f = _algebraic_roots(kernel.r, kernel.n), kernel.to_polynomial(a)
    return [
        Eigenspace(
            value, len(group), partial(_algebraic_vectors, kernel, a, [roots[j] for j in group]), value in kernel.ring
        )
        for value, group in grouped((QQbar(f(z)) for z in roots), operator.eq)
    ]


def _symbolic(kernel: Kernel, a: Value) -> list[Eigenspace]:
    check_symbolic_size(kernel.n, "finding the symbolic eigenvalues")
    spectrum = ExactSpectrum(kernel, a)

    def basis(group: list[int]) -> list[Any]:
        vectors = [vector(SR, [spectrum.roots.power(j, i) for i in range(kernel.n)]) for j in group]
        return [_real_vector(v, bool(v[1].imag() < 0)) for v in vectors] if _is_symmetric(kernel, a) else vectors

    return [
        Eigenspace(SR.zero() if value.vanishes() else spectrum.writer.number(value), len(group), partial(basis, group))
        for value, group in spectrum.groups
    ]
