r"""
Terms of a power as expressions in ``SR``, for a symbolic exponent. They are right for every integer `k \ge 0`.
"""

from __future__ import annotations

import operator
from collections.abc import Mapping
from functools import cache
from itertools import zip_longest
from math import comb, inf, prod

from sage.all import QQ, SR, Integer, PolynomialRing, QQbar, factorial
from sage.symbolic.operators import add_vararg, mul_vararg

from ... import base_rings as rings
from ...base_rings import NO, YES, Algebraic, Expression, Scalar, expand
from ...symbolic.functions import Power, pair_term, power
from ...symbolic.rational_functions import factored, is_rational_polynomial
from ...symbolic.root_sums import RootSum
from ...symbolic.writing import Writer, added, in_symbolic_ring, plain, shortest, writer_for
from .families import Family

# A polynomial in the exponent of a higher degree reads no better for being multiplied out (chosen by hand).
_COLLECTED_UP_TO = 40


def _binomial(k: Expression, p: int) -> Expression:
    """Sage's own gives the same product, but raises ``SystemError`` if PARI's garbage is collected meanwhile."""
    return SR(1 / factorial(Integer(p))).mul(*(k - i for i in range(p)))


@cache
def _placeholder() -> Expression:
    """Stands for the exponent, whose own variables may occur in the entries."""
    return SR.symbol()


@cache
def _binomial_polynomial(p: int) -> Expression:
    return _binomial(_placeholder(), p).expand()


def _collected(base: Expression, coefficients: Mapping[int, Expression], k: Expression) -> Expression | None:
    """Return the power of the base times a polynomial in `k`; or ``None`` if that would divide by a variable."""
    scaled = {p: expand(c / base**p) for p, c in coefficients.items()}
    if base.variables() and not all(map(is_rational_polynomial, scaled.values())):
        return None
    x = _placeholder()
    polynomial = expand(added(c * _binomial_polynomial(p) for p, c in scaled.items()))
    if (product := factored(polynomial)) is None:
        lowest = min(coefficients) and 1
        # The coefficients of like powers are added here, since Sage's collect has the fault of its expand.
        by_degree = [_binomial_polynomial(p).list(x) for p in scaled]
        columns = list(zip_longest(*by_degree, fillvalue=0))[lowest:]
        totals = (expand(added(map(operator.mul, scaled.values(), column))) for column in columns)
        product = x**lowest * added(c * x**i for i, c in enumerate(totals))
    return power(base, k) * product.subs({x: k})


def one_eigenvalue(a0: Scalar, coefficients: Mapping[int, Scalar], k: Expression) -> Expression:
    """Return `\\sum_p c_p \\, a_0^{k-p} \\binom{k}{p}`."""
    is_zero = rings.decide_zero(a0) if rings.is_symbolic(a0.parent()) else rings.is_zero(a0) is YES
    base = SR.zero() if is_zero else in_symbolic_ring(a0)
    terms = {p: plain(in_symbolic_ring(c)) for p, c in coefficients.items()}
    if base.is_trivial_zero():
        return added(c * power(base, k, p) for p, c in terms.items())
    termwise = added(c * power(base, k, p) * _binomial(k, p) for p, c in terms.items())
    # In floats, the multiplied-out polynomial would cancel where the binomials do not.
    exact = not rings.is_approximate(a0.parent()) and writer_for([base, *terms.values()]).exact
    collected = _collected(base, terms, k) if exact and 0 < max(terms, default=0) <= _COLLECTED_UP_TO else None
    if collected is not None and len(terms) > 1 and (base.is_numeric() or base.variables()):
        return collected
    return shortest([termwise, collected])


def _algebraic(c: Scalar) -> Algebraic:
    return RootSum.of(SR(c)).algebraic() if rings.is_floating(c.parent()) else QQbar(QQ(c) if c in QQ else c)


def family_expression(family: Family, k: Expression) -> Expression:
    """Return the terms of a family. Roots outside the ring must be algebraic, and their polynomial squarefree."""
    roots = family.roots
    if roots.degree == 1:
        return one_eigenvalue(roots.lower[0], {p: values[0] for p, values in family.traces.items()}, k)
    writer, lower = Writer(), list(map(_algebraic, roots.lower))
    g = PolynomialRing(QQbar, "y")([*(-c for c in lower), 1])
    numbers = [t for values in family.traces.values() for t in values] if QQbar.has_coerce_map_from(roots.ring) else []
    is_real = all(_algebraic(c).imag().is_zero() for c in [*roots.lower, *numbers])
    terms = []
    for root in g.roots(multiplicities=False) if family.traces else []:
        paired = is_real and not root.imag().is_zero()
        if paired and root.imag() < 0:
            continue
        value, dual = RootSum.of_algebraic(root), (g // (g.parent().gen() - root) / g.derivative()(root)).list()
        for p, traces in family.traces.items():
            # The root's coefficient is linear in the traces; unless they are algebraic, they stay outside as factors.
            if QQbar.has_coerce_map_from(roots.ring) or (roots.ring.is_exact() and all(t in QQ for t in traces)):
                parts = [(SR.one(), sum(_algebraic(t) * d for t, d in zip(traces, dual, strict=True)))]
            else:
                parts = list(zip(map(in_symbolic_ring, traces), dual, strict=True))
            function = Power(k - p)
            for factor, number in parts:
                weight = RootSum.of_algebraic(QQbar(number))
                polar = function.polar(value, writer) if paired else None
                term = pair_term(polar, weight, writer) if polar else writer.number(weight) * function.at(value, writer)
                terms.append(factor * _binomial(k, p) * term)
    return added(terms)


def recurrence_order(e: Expression, k: Expression) -> float:
    """Bound the order of a monic linear recurrence that ``e`` obeys at the integers `k \\ge 0`; or return ``inf``."""
    if not e.has(k):
        return 1
    if e.is_polynomial(k):
        return int(expand(e).degree(k)) + 1
    function, operands = e.operator(), e.operands()
    orders = [recurrence_order(operand, k) for operand in operands]
    if function in (add_vararg, mul_vararg):
        return (sum if function is add_vararg else prod)(orders)
    is_linear = [order <= 2 and part.is_polynomial(k) for order, part in zip(orders, operands, strict=True)]
    name, last = "pow" if function is operator.pow else str(function), rings.as_rational(operands[-1])
    if name in ("exp", "cos", "sin", "cosh", "sinh") and is_linear[0]:
        return 1 if name == "exp" else 2
    if name == "pow" and not operands[0].has(k) and is_linear[1]:
        # A base that is zero has its one non-zero value, 0^0, at k = 0, unless the exponent falls.
        return 1 if rings.is_zero(operands[0]) is NO or (operands[1] - k).is_trivial_zero() else inf
    if name in ("pow", "binomial") and last is not None and last.is_integer() and orders[0] < inf:
        # A power is a sum of monomials in the sequences of a basis; a binomial has the lower powers too.
        count = int(orders[0]) + (name == "binomial" and not is_linear[0])
        return comb(count + int(last) - 1, int(last)) if last >= 0 else 1 if count == 1 else inf
    if name == "kronecker_delta" and all(is_linear):
        slope, start = (rings.as_rational(SR(c)) for c in expand(operands[0] - operands[1]).list(k)[::-1])
        return max(1, int(-start / slope) + 1) if slope and start is not None else inf
    return inf
