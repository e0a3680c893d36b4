r"""
Cancelling and factoring expressions that are rational functions over `\QQ`.

``SR`` has methods for this, but they run in whichever characteristic Singular used last, and are then silently wrong.
"""

from __future__ import annotations

import operator
from collections.abc import Mapping, Sequence
from math import prod
from typing import Any

from sage.all import QQ, SR, PolynomialRing
from sage.symbolic.operators import add_vararg, mul_vararg

_LARGEST_EXPONENT = 1000


def _evaluated(e: Any, values: Mapping[str, Any]) -> Any:
    if e.is_symbol():
        return values[str(e)]
    if e.is_numeric() and e.is_exact() and QQ.has_coerce_map_from(e.pyobject().parent()):
        return QQ(e.pyobject())
    if e.operator() in (add_vararg, mul_vararg):
        return (sum if e.operator() is add_vararg else prod)(_evaluated(part, values) for part in e.operands())
    if e.operator() is operator.pow:
        base, exponent = e.operands()
        if exponent.is_numeric() and exponent.is_integer() and abs(int(exponent)) <= _LARGEST_EXPONENT:
            return _evaluated(base, values) ** int(exponent)
    raise TypeError(f"{e} is no rational function")


def _parts(e: Any) -> tuple[Any, Any] | None:
    """Return the numerator and the denominator, in one indeterminate for each variable."""
    ring = PolynomialRing(QQ, len(e.variables()) + 1, "x")
    try:
        fraction = ring.fraction_field()(_evaluated(e, dict(zip(map(str, e.variables()), ring.gens(), strict=False))))
    except TypeError:
        return None
    return fraction.numerator(), fraction.denominator()


def _written(polynomial: Any, variables: Sequence[Any]) -> Any:
    terms = (prod(map(operator.pow, variables, degrees), start=SR(c)) for degrees, c in polynomial.dict().items())
    return SR.zero().add(*terms)


def is_rational_polynomial(e: Any) -> bool:
    parts = _parts(e)
    return parts is not None and bool(parts[1].is_constant())


def in_lowest_terms(e: Any) -> Any:
    """Return one fraction, or ``None`` if the expression is no rational function."""
    parts = _parts(e)
    return None if parts is None else _written(parts[0], e.variables()) / _written(parts[1], e.variables())


def factored(e: Any) -> Any:
    """Return a product of irreducible polynomials, or ``None`` if the expression is no polynomial."""
    parts = _parts(e)
    if parts is None or not parts[0] or not parts[1].is_constant():
        return None
    factors = parts[0].factor()
    constant = SR(QQ(factors.unit()) / QQ(parts[1]))
    return constant.mul(*(_written(factor, e.variables()) ** times for factor, times in factors))
