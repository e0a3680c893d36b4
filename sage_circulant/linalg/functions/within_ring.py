r"""
A root over the matrix's own ring, by way of a field.

Over `\ZZ/m` the root is taken modulo each prime and lifted. Over a domain it is taken over the fraction field, and then
checked for lying in the ring.
"""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress

from sage.all import QQ, ZZ
from sage.rings.localization import Localization

from ... import base_rings as rings
from ...base_rings import SAGE_FAILURES, YES, Ring
from ...kernels import Kernel, Value, over_ring
from ...power import power
from ...symbolic.functions import Given
from ..inverse import inverse_or_raise, is_invertible
from ..local_rings import embedded, modulo
from .analytic import Z, at_eigenvalues
from .circulant_roots import algebraic_root, finite_root, number_field_roots
from .of_scalars import NoRoot, scalar_root
from .semicirculant_roots import field_root, has_units, unit_power


def within(kernel: Kernel, larger: Kernel, value: Value) -> Value | None:
    """Return a matrix over the fraction field as one over the kernel's ring, or ``None`` if it is proved to be none."""
    ring, entries = kernel.ring, []
    for c in larger.coefficients(value):
        if rings.is_approximate(ring) and hasattr(c, "valuation") and c and c.valuation() < 0:
            return None
        try:
            entries.append(ring(c))
        except SAGE_FAILURES:
            # Elsewhere Sage may just have failed to cancel a fraction.
            if rings.has_exact_division(ring) is YES or isinstance(ring, Localization):
                return None
            raise NotImplementedError(f"Sage cannot tell whether the root's entry {c} lies in {ring}") from None
    return kernel.from_list(entries)


def root(kernel: Kernel, a: Value, q: int) -> Value:
    """Return a root, or raise ``NoRoot``."""
    ring = kernel.ring
    if kernel.is_scalar(a):
        with suppress(*([] if kernel.n == 1 else [NoRoot, NotImplementedError])):
            return kernel.from_list([scalar_root(kernel.coefficient(a, 0), q)])
    if kernel.is_semicirculant and has_units(kernel, a, q):
        return unit_power(kernel, a, QQ((1, q)))
    if rings.is_integers_mod(ring) and not rings.is_galois_field(ring):
        return _root_by_primes(kernel, a, q)
    if rings.is_field(ring) is YES:
        return field_root(kernel, a, q) if kernel.is_semicirculant else _circulant_root(kernel, a, q)
    fractions = rings.fraction_field_or_self(ring)
    if fractions is not ring and (kernel.is_semicirculant or rings.is_number_field(fractions)):
        larger, b = over_ring(kernel, a, fractions)
        roots = [field_root(larger, b, q)] if kernel.is_semicirculant else number_field_roots(larger, b, q)
        return first_within(kernel, larger, roots, q)
    if not kernel.is_semicirculant:
        raise NotImplementedError(f"the root of an r-circulant is not implemented over {ring}")
    if all(map(rings.is_exactly_zero, kernel.coefficients(a))):
        return kernel.zero
    # This raises if already the diagonal has no root.
    scalar_root(kernel.coefficient(a, 0), q)
    raise NotImplementedError(f"this root is not implemented: it needs {kernel.coefficient(a, 0)} and {q} to be units")


def _circulant_root(kernel: Kernel, a: Value, q: int) -> Value:
    ring = kernel.ring
    if rings.is_galois_field(ring):
        return finite_root(kernel, a, q)
    if rings.is_number_field(ring):
        return next(number_field_roots(kernel, a, q))
    if rings.is_algebraic_closure(ring):
        return algebraic_root(kernel, a, q)
    if rings.is_symbolic(ring):
        return at_eigenvalues(kernel, a, Given(Z ** QQ((1, q)), Z), "the root")[1]
    raise NotImplementedError(f"the root of an r-circulant is not implemented over {ring}")


def _is_integrally_closed(ring: Ring) -> bool:
    if rings.is_polynomial_ring(ring):
        return _is_integrally_closed(ring.base_ring())
    return (
        ring is ZZ
        or rings.is_padic(ring)
        or rings.is_field(ring) is YES
        or rings.ask(ring, "is_integrally_closed") is YES
    )


def first_within(kernel: Kernel, larger: Kernel, roots: Iterable[Value], q: int) -> Value:
    """Choose among roots over the fraction field: all those of an `r`-circulant, or one of a semicirculant."""
    for candidate in roots:
        if (inside := within(kernel, larger, candidate)) is not None:
            return inside
    # The roots of a semicirculant differ by roots of unity, and in entries that are free.
    if not kernel.is_semicirculant or q == 2 or _is_integrally_closed(kernel.ring):
        raise NoRoot(f"it does over {larger.ring}")
    raise NotImplementedError(f"a root exists over {larger.ring}; finding one over {kernel.ring} is not implemented")


def _root_by_primes(kernel: Kernel, a: Value, q: int) -> Value:
    """Take a root modulo each prime, and lift it by Newton's iteration."""
    factors = rings.prime_powers(kernel.characteristic)
    if factors is None:
        raise NotImplementedError(f"this root is not implemented: it needs the factors of {kernel.characteristic}")
    total, unsolved = kernel.zero, None
    for p, e in factors:
        (field, residue), (local, b) = modulo(kernel, a, p, 1), modulo(kernel, a, p, e)
        try:
            x = local.from_integers(field.lifts(root(field, residue, q)))
        except NoRoot as missing:
            raise NoRoot(f"modulo {p}, {missing}", anywhere=missing.anywhere) from None
        if e > 1 and q % p and is_invertible(field, residue):
            for _ in range((e - 1).bit_length()):
                lower = power(local, x, q - 1)
                slope = inverse_or_raise(local, local.scale(lower, local.ring(q)))
                x = local.sub(x, local.mul(local.sub(local.mul(lower, x), b), slope))
        elif e > 1 and not local.equal(power(local, x, q), b):
            unsolved = p
        total = kernel.add(total, embedded(kernel, local, x))
    if unsolved is None:
        return total
    if kernel.is_semicirculant:
        scalar_root(kernel.coefficient(a, 0), q)
    raise NotImplementedError(
        f"this root is not implemented: it needs the matrix and {q} to be units modulo {unsolved}"
    )
