r"""
Cancelling and factoring expressions that are rational functions over `\QQ`.

``SR`` has methods for this, but they run in whichever characteristic Singular used last, and are then silently wrong.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from math import prod

from sage.all import QQ, SR, PolynomialRing
from sage.symbolic.operators import add_vararg, mul_vararg

from ..base_rings import Expression, Polynomial, Scalar, as_rational, identical
from ..size_limits import limits

# An expression with a higher power is left as it is written.
_LARGEST_EXPONENT = 1000


class _NotRational(Exception):
    pass


def _leaves(e: Expression, is_leaf: Callable[[Expression], bool]) -> list[Expression]:
    return [e] if is_leaf(e) else [leaf for part in e.operands() for leaf in _leaves(part, is_leaf)]


def _evaluated(e: Expression, leaves: Sequence[Expression], values: Sequence[Scalar], largest: float) -> Scalar:
    if (number := as_rational(e)) is not None:
        return number
    for leaf, value in zip(leaves, values, strict=False):
        if identical(e, leaf):
            return value
    if e.operator() in (add_vararg, mul_vararg):
        parts = (_evaluated(part, leaves, values, largest) for part in e.operands())
        return (sum if e.operator() is add_vararg else prod)(parts)
    if e.operator() is operator.pow:
        base, exponent = e.operands()
        if (n := as_rational(exponent)) is not None and n.is_integer() and abs(n) <= largest:
            return _evaluated(base, leaves, values, largest) ** int(n)
    raise _NotRational


def _parts(
    e: Expression, leaves: Sequence[Expression], largest: float = _LARGEST_EXPONENT
) -> tuple[Polynomial, Polynomial] | None:
    """Return the numerator and the denominator, with one indeterminate for each of these subexpressions."""
    ring = PolynomialRing(QQ, len(leaves) + 1, "x")
    try:
        fraction = ring.fraction_field()(_evaluated(e, leaves, ring.gens(), largest))
    except _NotRational:
        return None
    return fraction.numerator(), fraction.denominator()


def _term(c: Scalar, leaves: Sequence[Expression], degrees: Sequence[int]) -> Expression:
    return prod((leaf**d for leaf, d in zip(leaves, degrees, strict=False) if d), start=SR(c))


def _written(polynomial: Polynomial, leaves: Sequence[Expression]) -> Expression:
    return SR.zero().add(*(_term(c, leaves, degrees) for degrees, c in polynomial.dict().items()))


def quotient_in(e: Expression, x: Expression) -> tuple[list[Expression], list[Expression]] | None:
    """
    Return the coefficients of the numerator and the denominator of a rational function of `x`, or ``None``.

    What is free of `x` is carried along untouched. Sage's ``simplify_rational`` would round floats to 53 bits.
    """
    leaves = [x]
    for leaf in _leaves(e, lambda part: not part.has(x) and part.operator() not in (add_vararg, mul_vararg)):
        leaves += [] if as_rational(leaf) is not None or any(identical(leaf, known) for known in leaves) else [leaf]
    if (parts := _parts(e, leaves, limits.order)) is None:
        return None
    above, below = ([SR.zero()] * (max(0, part.degrees()[0]) + 1) for part in parts)
    for row, part in zip((above, below), parts, strict=True):
        for (degree, *others), c in part.dict().items():
            row[degree] += _term(c, leaves[1:], others)
    return above, below


def integer_quotient(e: Expression, x: Expression) -> tuple[Polynomial, Polynomial] | None:
    """Return a rational function of `x` over `\\QQ` as two coprime integer polynomials, or ``None`` if it is none."""
    if (parts := _parts(e, [x])) is None:
        return None
    above, below = (PolynomialRing(QQ, "x")({degrees[0]: c for degrees, c in part.dict().items()}) for part in parts)
    fraction = (above.numerator() * below.denominator()) / (below.numerator() * above.denominator())
    return fraction.numerator(), fraction.denominator()


def is_rational_polynomial(e: Expression) -> bool:
    parts = _parts(e, e.variables())
    return parts is not None and bool(parts[1].is_constant())


def in_lowest_terms(e: Expression) -> Expression | None:
    """Return one fraction, or ``None`` if the expression is no rational function."""
    parts = _parts(e, e.variables())
    return None if parts is None else _written(parts[0], e.variables()) / _written(parts[1], e.variables())


def factored(e: Expression) -> Expression | None:
    """Return a product of irreducible polynomials, or ``None`` if the expression is no polynomial."""
    parts = _parts(e, e.variables())
    if parts is None or not parts[0] or not parts[1].is_constant():
        return None
    factors = parts[0].factor()
    constant = SR(QQ(factors.unit()) / QQ(parts[1]))
    return constant.mul(*(_written(factor, e.variables()) ** times for factor, times in factors))
