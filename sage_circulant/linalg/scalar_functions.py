r"""
Roots, exponential and logarithm of one ring element, within its ring.
"""

from __future__ import annotations

from sage.all import QQ

from ..base_rings.compat import Scalar
from ..base_rings.kinds import is_enclosure, is_floating, is_product, is_real, is_symbolic, is_univariate_quotient
from ..base_rings.zeros import identical


def scalar_root(c: Scalar, q: int) -> Scalar:
    """Return a `q`-th root. Raise ``ValueError`` if there is none, and ``NotImplementedError`` if Sage cannot tell."""
    ring = c.parent()
    if identical(c, ring.one()):
        return c
    if is_product(ring):
        return ring([scalar_root(part, q) for part in c])
    missing = ValueError(f"the root does not exist: {c} has no root of order {q} in {ring}")
    if is_real(ring) and c < 0:
        if q % 2 == 0:
            raise missing
        return -scalar_root(-c, q)
    if is_symbolic(ring) or is_floating(ring) or is_enclosure(ring):
        return ring(c ** QQ((1, q)))
    try:
        return ring(c.nth_root(q))
    except (ValueError, TypeError):
        raise missing from None
    except (AttributeError, NotImplementedError):
        if hasattr(c, "numerator") and c.numerator().parent() is not ring:
            return ring(scalar_root(c.numerator() * c.denominator() ** (q - 1), q)) / c.denominator()
        if is_univariate_quotient(ring) and c.lift().is_constant():
            try:
                return ring(scalar_root(c.lift()[0], q))
            except ValueError:
                pass
    raise NotImplementedError(f"a root of {c} is not implemented in {ring}")


def scalar_function(c: Scalar, name: str) -> Scalar | None:
    """Return ``exp`` or ``log`` of an element, or ``None`` if the ring has no such function to go beyond 0 and 1."""
    ring = c.parent()
    argument, value = (ring.zero(), ring.one()) if name == "exp" else (ring.one(), ring.zero())
    if identical(c, argument):
        return value
    if ring.is_exact() or not hasattr(c, name):
        return None
    try:
        if name == "exp" or not (is_real(ring) and c < 0):
            return ring(getattr(c, name)())
    except (ValueError, TypeError, ArithmeticError):
        pass
    raise ValueError(f"{name}({c}) does not exist in {ring}")
