r"""
Roots, exponential and logarithm of one ring element, within its ring.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from contextlib import suppress
from math import gcd, prod
from typing import Any

from sage.all import AA, QQ, ZZ, FunctionFields, Integer, Zmod, discrete_log, seed

from ... import base_rings as rings
from ...base_rings import SAGE_FAILURES, YES, Ring, Scalar, StructuredRing
from ...size_limits import enforce

# Sage's root in a finite field factors the number of its units.
_SAGE_FIELDS_BELOW = 2**100
_SEARCHED_RINGS_UP_TO = 4096


class NoRoot(ValueError):
    """It is proved that no root exists."""

    def __init__(self, reason: str, radicand: Scalar = None, factor: Any = None, anywhere: bool = False) -> None:
        super().__init__(reason)
        #: An element whose root is missing; or a factor of `x^n - r`, in whose field one is.
        self.radicand, self.factor = radicand, factor
        #: Whether there is none over larger fields either.
        self.anywhere = anywhere


def finite_field_root(c: Scalar, q: int, order: int) -> Scalar | None:
    """
    Return a `q`-th root of a non-zero element of a field of this order, if there is one.

    Sage's ``nth_root`` factors the number of units, which in a large field never ends. This factors only `q`.
    """
    field, units = c.parent(), Integer(order - 1)
    if c ** (units // gcd(q, units)) != 1:
        return None
    coprime = units.prime_to_m_part(q)
    root = c ** Integer(pow(q, -1, int(coprime)))
    # What is missing lies in the subgroup whose order has only the primes of q.
    error, size = c / root ** Integer(q), units // coprime
    if error == 1:
        return root
    primes = Integer(gcd(q, size)).prime_divisors()
    enforce("operations", 100 * max(primes).isqrt(), "the root needs a discrete logarithm of about {} operations")
    with seed(0):
        generator = field.zero()
        while not generator or any(generator ** (size // p) == 1 for p in primes):
            generator = field.random_element() ** coprime
    common = gcd(q, size)
    logarithm = discrete_log(error, generator, ord=size)
    return root * generator ** (logarithm // common * pow(q // common, -1, int(size // common)))


def _root_by_sage(c: Scalar, q: int) -> Scalar | None:
    """For the rings in which Sage's ``ValueError`` is a proof."""
    try:
        return c.parent()(c.nth_root(q))
    except ValueError:
        return None


def _residue_root(c: Scalar, q: int) -> Scalar | None:
    ring = c.parent()
    factors = rings.prime_powers(ring.order())
    if factors is None:
        return _found_root(c, q)
    total = ring.zero()
    for p, e in factors:
        if residue := c.lift() % p**e:
            zeros, unit = residue.val_unit(p)
            part = Zmod(p ** (e - zeros))(unit)
            root = _field_root(part, q) if e - zeros == 1 else _root_by_sage(part, q)
            if root is None or zeros % q:
                return None
            total += rings.selector(ring, p**e) * root.lift() * p ** (zeros // q)
    return total


def _field_root(c: Scalar, q: int) -> Scalar | None:
    order = c.parent().order()
    if order < _SAGE_FIELDS_BELOW and not rings.is_univariate_quotient(c.parent()):
        return _root_by_sage(c, q)
    return finite_field_root(c, q, order)


def _has_unique_factors(ring: Ring) -> bool:
    """Tell whether ``ring`` holds polynomials that Sage factors."""
    base = ring.base_ring()
    return rings.is_polynomial_ring(ring) and (base is ZZ or rings.is_number_field(base) or rings.is_finite_field(base))


def _polynomial_root(c: Scalar, q: int) -> Scalar | None:
    ring = c.parent()
    # Evaluation at zero takes a root to a root.
    constant = _root(
        c.constant_coefficient() if rings.is_polynomial_ring(ring) else c.polynomial().constant_coefficient(), q
    )
    if constant is None or rings.identical(ring(constant**q), c):
        return None if constant is None else ring(constant)
    if not _has_unique_factors(ring):
        return _found_root(c, q)
    try:
        factors = c.factor()
    except SAGE_FAILURES:
        return _found_root(c, q)
    root = _root(ring.base_ring()(factors.unit()), q)
    if root is None or any(e % q for _, e in factors):
        return None
    for factor, e in factors:
        root *= factor ** (e // q)
    return ring(root)


def _laurent_root(c: Scalar, q: int) -> Scalar | None:
    """
    Take the root of a polynomial multiple. Sage 9.5's own square root gives an element that fails at its next use.
    """
    ring = c.parent()
    polynomials = ring.polynomial_ring()
    terms = {(e,) if ring.ngens() == 1 else tuple(e): a for e, a in c.dict().items()}
    shifts = [min(column) // q for column in zip(*terms, strict=True)]
    monomials = (prod(x ** (i - q * s) for x, i, s in zip(polynomials.gens(), e, shifts, strict=True)) for e in terms)
    root = _root(polynomials(sum(map(operator.mul, terms.values(), monomials))), q)
    if root is None and not _has_unique_factors(polynomials):
        raise NotImplementedError(f"a root of order {q} of {c} is not implemented in {ring}")
    return root and ring(root) * prod(x**s for x, s in zip(ring.gens(), shifts, strict=True))


def _found_root(c: Scalar, q: int) -> Scalar | None:
    """Look for a root in a ring where nothing but an exhaustive search proves that there is none."""
    ring = c.parent()

    def below(constant: Scalar) -> Scalar | None:
        return None if constant.parent() is ring else _root(constant, q)

    guesses: list[Callable[[], Any]] = [
        lambda: c.nth_root(q),
        lambda: c.sqrt(extend=False),
        lambda: ring.gen(),
        lambda: below(ring.base_ring()(c)),
        lambda: below(c.lift().constant_coefficient()),
        lambda: below(ZZ(c)),
    ]
    for guess in guesses:
        with suppress(*SAGE_FAILURES):
            if (root := guess()) is None:
                continue
            root = ring(root)
            if q.bit_length() < 20 and rings.is_zero(rings.scalar_power(root, q) - c) is YES:
                return root
    with suppress(*SAGE_FAILURES):
        if rings.is_finite_ring(ring) is YES and ring.cardinality() <= _SEARCHED_RINGS_UP_TO:
            return next((x for x in ring if rings.scalar_power(x, q) == c), None)
    raise NotImplementedError(f"a root of order {q} of {c} is not implemented in {ring}")


def _root(c: Scalar, q: int) -> Scalar | None:
    ring = c.parent()
    if rings.identical(c, ring.one()) or rings.is_exactly_zero(c):
        return c
    if rings.is_product(ring):
        parts = [_root(part, q) for part in c]
        return None if any(part is None for part in parts) else ring(parts)
    if (rings.is_real(ring) or ring is AA) and c < 0:
        return -scalar_root(-c, q) if q % 2 else None
    if (
        rings.is_symbolic(ring)
        or rings.is_floating(ring)
        or rings.is_enclosure(ring)
        or rings.is_algebraic_closure(ring)
    ):
        return ring(c ** QQ((1, q)))
    if rings.is_galois_field(ring):
        return _field_root(c, q)
    if rings.is_integers_mod(ring):
        return _residue_root(c, q)
    if (ring is ZZ or ring is QQ) and q > QQ(c).height().nbits():
        return c if c == -1 and q % 2 else None
    if rings.is_number_field(ring) and ring is not QQ:
        enforce("operations", 100 * (q * ring.absolute_degree()) ** 2, "the root needs about {} operations")
    if ring is ZZ or rings.is_number_field(ring) or (rings.is_padic(ring) and c):
        return _root_by_sage(c, q)
    if rings.is_number_field_order(ring):
        roots = ring.number_field()(c).nth_root(q, all=True)
        return next((ring(root) for root in roots if root in ring), None)
    if rings.is_polynomial_ring(ring) or (rings.is_power_series_ring(ring) and c.prec() > 0):
        return _polynomial_root(c, q)
    if rings.is_laurent_polynomial_ring(ring) and rings.is_domain(ring) is YES:
        return _laurent_root(c, q)
    is_quotient = rings.is_fraction_field(ring) or (ring in FunctionFields() and ring.degree() == 1)
    if is_quotient and _has_unique_factors(c.numerator().parent()):
        above = _root(c.numerator() * c.denominator() ** (q - 1), q)
        return None if above is None else ring(above) / c.denominator()
    if isinstance(ring, StructuredRing):
        # The root of a real block may be complex.
        with suppress(TypeError, ValueError):
            return c.parent()(c.nth_root(q))
    return _found_root(c, q)


def scalar_root(c: Scalar, q: int) -> Scalar:
    """Return a `q`-th root. Raise ``NoRoot`` if there is none, and ``NotImplementedError`` if Sage cannot tell."""
    root = _root(c, q)
    if root is None:
        raise NoRoot(f"{c} has no root of order {q}", radicand=c)
    return root


def scalar_function(c: Scalar, name: str) -> Scalar | None:
    """Return ``exp`` or ``log`` of an element, or ``None`` if Sage finds none in its ring. A block's ring may grow."""
    ring = c.parent()
    argument, value = (ring.zero(), ring.one()) if name == "exp" else (ring.one(), ring.zero())
    if rings.identical(c, argument) or rings.is_exactly_zero(c - argument):
        return value
    if isinstance(ring, StructuredRing):
        return getattr(c, name)()
    if ring.is_exact():
        return None
    if name == "log" and rings.is_real(ring) and c < 0:
        raise ValueError(f"log({c}) does not exist in {ring}; change the base ring to a complex field")
    try:
        result = getattr(c, name)()
        return ring(result) if ring.has_coerce_map_from(result.parent()) or rings.is_padic(ring) else None
    except SAGE_FAILURES as failure:
        if rings.is_padic(ring) and isinstance(failure, ValueError):
            raise ValueError(f"{name}({c}) does not exist in {ring}") from None
        return None
