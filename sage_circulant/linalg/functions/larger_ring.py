r"""
The next larger ring in which to look for a root. The matrix's own ring coerces into it.
"""

from __future__ import annotations

from contextlib import suppress
from itertools import count
from math import gcd, lcm

from sage.all import AA, GF, SR, Integer, PolynomialRing, QQbar, power_mod, seed

from ... import base_rings as rings
from ...base_rings import SAGE_FAILURES, YES, Ring
from ...kernels import Kernel, Value
from ...size_limits import enforce
from .of_scalars import NoRoot

_TASK = "the extension that holds the root needs about {} operations"


def _finite_degree(kernel: Kernel, a: Value, q: int) -> int:
    """Return the degree of an extension in which the leading digit of every component has a root."""
    f, degree = kernel.to_polynomial(a), 1
    for h, multiplicity in kernel.modulus().factor():
        if not (b := f % h**multiplicity):
            continue
        digit = b // h ** b.valuation(h) % h
        order, steps = kernel.ring.order() ** h.degree(), 1
        while power_mod(digit, (order**steps - 1) // gcd(q, order**steps - 1) % (order - 1), h) != 1:
            steps += 1
            enforce("operations", steps**3, _TASK)
        # An extension of K of degree t extends the field of h by t / gcd(t, deg h) only.
        degree = lcm(degree, int(steps * h.degree() // Integer(h.degree()).prime_to_m_part(steps)))
    return degree


def _finite_extension(field: Ring, degree: int) -> Ring:
    name = rings.unused_name(field, "z")
    if field.order() == field.characteristic():
        return GF(field.order() ** degree, name)
    # Sage's own finite fields have no coercion from a subfield that the user has named, and it finds irreducible
    # polynomials over them only. About one monic polynomial in `degree` is irreducible.
    polynomials = PolynomialRing(field, "y")
    with seed(0):
        candidates = (polynomials([*(field.random_element() for _ in range(degree)), 1]) for _ in count())
        modulus = (
            polynomials.irreducible_element(degree)
            if rings.is_finite_field(field)
            else next(f for f in candidates if f.is_irreducible())
        )
    return field.extension(modulus, name)


def larger_ring(kernel: Kernel, a: Value, q: int, missing: NoRoot) -> Ring:
    ring = kernel.ring
    if (fractions := rings.fraction_field_or_self(ring)) is not ring:
        return fractions
    if rings.is_real(ring) or ring is AA:
        return ring.algebraic_closure()
    if rings.is_galois_field(ring):
        return _finite_extension(ring, _finite_degree(kernel, a, q))
    if rings.is_integers_mod(ring) and rings.is_field(ring) is YES:
        return GF(ring.order())
    if kernel.is_semicirculant and rings.fits_in_symbolic_ring(ring):
        return SR
    if not kernel.is_semicirculant and QQbar.has_coerce_map_from(ring):
        return AA if AA.has_coerce_map_from(ring) else QQbar
    inseparable = kernel.characteristic and gcd(q, kernel.characteristic) > 1
    if inseparable or (missing.radicand is None and missing.factor is None):
        raise NotImplementedError(f"an extension of {ring} that holds the root is not implemented")
    enforce("operations", q**3, _TASK)
    polynomial = missing.factor or PolynomialRing(ring, rings.unused_name(ring, "y")).gen() ** q - missing.radicand
    if rings.is_field(ring) is YES:
        with suppress(*SAGE_FAILURES):
            polynomial = polynomial.factor()[0][0].monic()
    if rings.is_number_field(ring):
        enforce("operations", (ring.absolute_degree() * polynomial.degree()) ** 5, _TASK)
        return ring.extension(polynomial, rings.unused_name(ring, "z"))
    return polynomial.parent().quotient(polynomial, rings.unused_name(ring, "z"))
