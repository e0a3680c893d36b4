r"""
Terms of a power as expressions in ``SR``, for a symbolic exponent. They are right for every integer `k \ge 0`.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import Any

from sage.all import QQ, SR, Integer, PolynomialRing, QQbar, factorial

from ... import base_rings as rings
from ...base_rings import YES, Scalar
from ...symbolic.rational_functions import factored, is_rational_polynomial
from ...symbolic.root_sums import RootSum
from ...symbolic.spelling import Spelling, added, in_symbolic_ring, plain, shortest, spelling_for
from ...symbolic.waves import Power, power, wave_term
from .families import Family

# A polynomial in the exponent of a higher degree reads no better for being multiplied out.
_COLLECTED_UP_TO = 40


def _binomial(k: Any, p: int) -> Any:
    """Sage's own gives the same product, but raises ``SystemError`` if PARI's garbage is collected meanwhile."""
    return SR(1 / factorial(Integer(p))).mul(*(k - i for i in range(p)))


@cache
def _placeholder() -> Any:
    """Stands for the exponent, whose own variables may occur in the entries."""
    return SR.symbol()


@cache
def _binomial_polynomial(p: int) -> Any:
    return _binomial(_placeholder(), p).expand()


def _collected(base: Any, coefficients: Mapping[int, Any], k: Any) -> Any:
    """Return the power of the base times a polynomial in `k`; or ``None`` if that would divide by a variable."""
    scaled = {p: (c / base**p).expand() for p, c in coefficients.items()}
    if base.variables() and not all(map(is_rational_polynomial, scaled.values())):
        return None
    x = _placeholder()
    polynomial = added(c * _binomial_polynomial(p) for p, c in scaled.items()).expand()
    if (product := factored(polynomial)) is None:
        lowest = min(coefficients) and 1
        product = x**lowest * (polynomial / x**lowest).expand().collect(x)
    return power(base, k) * product.subs({x: k})


def one_eigenvalue(a0: Scalar, coefficients: Mapping[int, Scalar], k: Any) -> Any:
    """Return `\\sum_p c_p \\, a_0^{k-p} \\binom{k}{p}`."""
    base = SR.zero() if rings.is_zero(a0) is YES else in_symbolic_ring(a0)
    terms = {p: plain(in_symbolic_ring(c)) for p, c in coefficients.items()}
    if base.is_trivial_zero():
        return added(c * power(base, k, p) for p, c in terms.items())
    termwise = added(c * power(base, k, p) * _binomial(k, p) for p, c in terms.items())
    # In floats, the multiplied-out polynomial would cancel where the binomials do not.
    exact = not rings.is_approximate(a0.parent()) and spelling_for([base, *terms.values()]).exact
    collected = _collected(base, terms, k) if exact and 0 < max(terms, default=0) <= _COLLECTED_UP_TO else None
    if collected is not None and len(terms) > 1 and (base.is_numeric() or base.variables()):
        return collected
    return shortest([termwise, collected])


def _algebraic(c: Scalar) -> Any:
    return RootSum.of(SR(c)).algebraic() if rings.is_floating(c.parent()) else QQbar(QQ(c) if c in QQ else c)


def family_expression(family: Family, k: Any) -> Any:
    """Return the terms of a family. Roots outside the ring must be algebraic, and their polynomial squarefree."""
    roots = family.roots
    if roots.degree == 1:
        return one_eigenvalue(roots.lower[0], {p: values[0] for p, values in family.traces.items()}, k)
    spelling, lower = Spelling(), list(map(_algebraic, roots.lower))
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
                wave = function.wave(value, spelling) if paired else None
                term = (
                    wave_term(wave, weight, spelling)
                    if wave
                    else spelling.number(weight) * function.at(value, spelling)
                )
                terms.append(factor * _binomial(k, p) * term)
    return added(terms)
