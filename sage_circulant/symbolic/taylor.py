r"""
The Taylor coefficients `f^{(p)}(c)/p!` of a symbolic expression.

Three methods are tried in turn. PARI's power series are by far the quickest, and serve if every coefficient is rational
or is wanted as a float. Otherwise the expression is differentiated. If a derivative cannot be evaluated, as that of
`\sin(x)/x` at 0, Maxima finds out whether the singularity is only apparent. Sage's own ``series`` is not used: it is
slow for long series, and returns nonsense at a branch point where it should raise an error.
"""

from __future__ import annotations

import operator
import re
import threading
from collections.abc import Callable, Iterator
from functools import reduce
from typing import Any

from cypari2.handle_error import PariError
from sage.all import QQ, SR, ComplexField, I, Integer, dirac_delta, pari
from sage.symbolic.operators import add_vararg, mul_vararg

from .. import base_rings as rings
from ..base_rings import SAGE_FAILURES, YES, Expression, Scalar
from ..size_limits import enforce
from .writing import shortest

# PARI's series of arccosh is left out: in the left half-plane its derivatives have the wrong sign.
_IN_PARI = {
    **{name: name for name in "exp log sin cos tan sinh cosh tanh gamma".split()},
    **{"arc" + name: "a" + name for name in "sin cos tan sinh tanh".split()},
}

# Maxima expands these from one side of a point at which they have no derivative.
_KINKED = set(
    "abs sgn heaviside unit_step dirac_delta floor ceil frac max min conjugate real_part imag_part arg".split()
)

# Sage gives these for a value, where it should raise an error: the last is a derivative such as D[0](floor)(2).
_UNDEFINED = re.compile(rf"NaN|dirac_delta\(0\)|\]\(({'|'.join(_KINKED)})\)")

# A float that has not settled with this many extra bits is zero, or infinite, but for its rounding.
_MOST_GUARD_BITS = 2**12


def in_main_thread() -> bool:
    """PARI and Maxima crash in any other thread, and ``multiprocessing`` loads its results in one."""
    return threading.current_thread() is threading.main_thread()


def _in_pari(e: Expression, x: Expression, series: Any, bits: int | None) -> Any:
    """Put a series for `x`. Without ``bits``, all constants must be rational."""
    if not e.has(x):
        if (number := rings.as_rational(e)) is None:
            if not bits:
                raise TypeError(f"{e} is not rational")
            number = ComplexField(bits)(e)
        return pari(number if number.imag() else number.real())
    if e.is_symbol():
        return series
    function, parts, precision = e.operator(), [_in_pari(part, x, series, bits) for part in e.operands()], bits or 64
    if function in (add_vararg, mul_vararg):
        return reduce(operator.add if function is add_vararg else operator.mul, parts)
    if function is not operator.pow:
        return getattr(pari, _IN_PARI[str(function)])(parts[0], precision=precision)
    base, exponent = parts
    # PARI's own power would take the real root of a negative number, and an irrational root to 64 bits only.
    if exponent.type() == "t_INT" or (
        exponent.type() == "t_FRAC" and (base.polcoef(0) == 1 if bits else base.polcoef(0) > 0)
    ):
        return base**exponent
    return pari.exp(exponent * pari.log(base, precision=precision), precision=precision)


def _by_pari(f: Expression, x: Expression, point: Expression, count: int, bits: int | None) -> list[Scalar] | None:
    enforce("operations", 20 * count * count, "the Taylor series needs about {} operations")
    try:
        # A division by a power of x uses up terms.
        for spare in (4, 64):
            series = pari.Ser([_in_pari(point, x, None, bits), 1], "x", count + spare)
            result = _in_pari(f, x, series, bits) + 0 * series
            if result.serprec("x") >= count and result.valuation("x") >= 0:
                numbers = [result.polcoef(p) for p in range(count)]
                if bits:
                    return list(map(ComplexField(bits), numbers))
                return list(map(QQ, numbers)) if all(c.type() in ("t_INT", "t_FRAC") for c in numbers) else None
    except (KeyError, PariError, TypeError):
        # The expression is beyond PARI, or singular there; the other methods will tell which.
        pass
    return None


def _parts(e: Expression) -> Iterator[Expression]:
    """Yield the subexpressions, the innermost first."""
    for operand in e.operands():
        yield from _parts(operand)
    yield e


def _value(e: Expression, x: Expression, point: Expression) -> Expression | None:
    try:
        value = e.subs({x: point})
    except (*SAGE_FAILURES, RuntimeError):
        return None
    # Sage leaves 0^pi as it is, and 0^(-pi) too.
    for part in _parts(value):
        if part.operator() is operator.pow and part.operands()[0].is_trivial_zero() and not part.variables():
            if not part.operands()[1].real() > 0:
                return None
            return _value(value.subs({part: x}), x, SR.zero())
    return None if value.is_infinity() or _UNDEFINED.search(str(value)) else value


def _by_maxima(f: Expression, x: Expression, point: Expression, count: int) -> list[Expression] | None:
    """Maxima looks to the right only, and takes `\\sqrt{x^2}` for `x`. So the left side must give the same series."""
    if not in_main_thread() or any(str(part.operator()) in _KINKED for part in _parts(f)):
        return None
    try:
        right, left = (f.subs({x: point + side * x}).taylor(x, 0, count - 1).expand() for side in (1, -1))
    except (*SAGE_FAILURES, RuntimeError):
        return None
    if not (right.is_polynomial(x) and left.is_polynomial(x)):
        return None
    found = [right.coefficient(x, p) for p in range(count)]
    differences = (c - (-1) ** p * left.coefficient(x, p) for p, c in enumerate(found))
    return found if all(rings.is_zero(c) is YES for c in differences) else None


def taylor(f: Expression, x: Expression, point: Scalar, count: int, bits: int | None = None) -> list[Scalar]:
    r"""
    Return the first ``count`` coefficients at ``point``: as rationals or expressions, or as floats of so many ``bits``.

    The point is an expression, or a complex float, which counts as the exact number that it is.

    EXAMPLES::

        sage: from sage_circulant.symbolic.taylor import taylor
        sage: taylor(sin(x) / x, x, SR(0), 5), taylor(sin(x), x, SR(1), 3)
        ([1, 0, -1/6, 0, 1/120], [sin(1), cos(1), -1/2*sin(1)])
    """
    if not isinstance(point, Expression):
        point = SR(QQ(point.real().as_integer_ratio())) + QQ(point.imag().as_integer_ratio()) * SR(I)
    if point.has(x):
        return taylor(f.subs({x: (fresh := SR.symbol())}), fresh, point, count, bits)
    if in_main_thread() and (found := _by_pari(f, x, point, count, bits)) is not None:
        return found
    found, derivative = [], f
    while (value := _value(derivative, x, point)) is not None:
        found.append(value / Integer(len(found)).factorial())
        if len(found) == count:
            break
        enforce("operations", 300 * len(str(derivative)) * count, "the derivatives need about {} operations")
        # Away from its spike the delta function is constant, but Sage knows no derivative of it.
        for spike in derivative.find(dirac_delta(SR.wild())):
            if rings.as_rational(spike.subs({x: point})) == 0:
                derivative = derivative.subs({spike: 0})
        derivative = derivative.derivative(x)
        derivative = shortest([derivative, rings.expand(derivative)])
    else:
        if (expanded := _by_maxima(f, x, point, count)) is None:
            lacking = f"a derivative of order {len(found)}" if found else "a value"
            raise ValueError(f"{f} lacks {lacking} at {x} = {point}, or Sage cannot find it")
        found = expanded
    if bits:
        return list(map(ComplexField(bits), found))
    return [c if rings.as_rational(c) is None else rings.as_rational(c) for c in map(SR, found)]


def settled(compute: Callable[[int], list[Scalar]], precision: int) -> list[Scalar]:
    """Call ``compute`` with ever more bits, until two results agree to this precision."""
    guard, previous = 32, compute(precision + 16)
    while True:
        pairs = list(zip(found := compute(precision + guard), previous, strict=True))
        agree = [abs(c - d) <= abs(c) >> precision for c, d in pairs]
        if all(agree):
            return found
        if guard >= _MOST_GUARD_BITS:
            if any(abs(c) > abs(d) + 1 for (c, d), same in zip(pairs, agree, strict=True) if not same):
                raise ValueError("the function lacks a value or a derivative there: it grows with the precision")
            return [c if same else c.parent().zero() for c, same in zip(found, agree, strict=True)]
        guard, previous = 2 * guard, found
