r"""
Operations on elements of ``SR`` whose versions in Sage cannot be relied on.

- Converting an expression to an interval evaluates most functions, such as ``arctan``, in plain floats. The result is
  then narrower than its error, and a zero can seem to be none.
- ``expand`` and ``is_trivially_equal`` run inside cysignals' ``sig_on()``. If the expression holds elements of
  ``QQbar``, comparing them calls PARI, and freeing a PARI object there raises ``SystemError`` or ends the process. Sums
  and products of expressions run outside ``sig_on()``, and are safe.
- ``is_exact`` fails on a Python float.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from functools import reduce
from math import prod
from zlib import crc32

from sage.all import QQ, SR, ZZ, ComplexBallField, parent
from sage.structure.coerce import py_scalar_to_element
from sage.symbolic.function import SymbolicFunction
from sage.symbolic.operators import FDerivativeOperator, add_vararg, mul_vararg

from .answers import SAGE_FAILURES
from .compat import Ball, Expression, Rational, Ring, Scalar
from .kinds import is_algebraic_closure, is_enclosure


def numbers_in(e: Expression) -> Iterator[Scalar]:
    """Yield the numbers that an expression holds, as elements of Sage's rings."""
    if e.is_numeric():
        yield py_scalar_to_element(e.pyobject())
    for operand in e.operands():
        yield from numbers_in(operand)


def as_rational(e: Expression) -> Rational | None:
    """Return the expression as a rational, if it is written as an exact one."""
    return QQ(e.pyobject()) if e.is_numeric() and QQ.has_coerce_map_from(parent(e.pyobject())) else None


def holds_algebraic(e: Expression) -> bool:
    """Tell whether the expression holds an element of ``QQbar`` or ``AA``."""
    return any(is_algebraic_closure(parent(c)) for c in numbers_in(e))


def written_alike(a: Expression, b: Expression) -> bool:
    """Return ``a.is_trivially_equal(b)``."""
    if not (holds_algebraic(a) or holds_algebraic(b)):
        return bool(a.is_trivially_equal(b))
    if a.is_numeric() and b.is_numeric():
        return bool(a.pyobject() == b.pyobject())
    left, right = a.operands(), b.operands()
    return a.operator() is b.operator() and len(left) == len(right) > 0 and all(map(written_alike, left, right))


def expand(e: Expression) -> Expression:
    """Return ``e.expand()``."""
    if not holds_algebraic(e):
        return e.expand()
    factors = e.operands()
    if e.operator() is add_vararg:
        return SR.zero().add(*map(expand, factors))
    if e.operator() is operator.pow and (n := as_rational(factors[1])) is not None and n in ZZ and n > 1:
        return reduce(_distributed, [expand(factors[0])] * int(n))
    return reduce(_distributed, map(expand, factors)) if e.operator() is mul_vararg else e


def _distributed(a: Expression, b: Expression) -> Expression:
    left, right = (e.operands() if e.operator() is add_vararg else [e] for e in (a, b))
    return SR.zero().add(*(x * y for x in left for y in right))


# The functions that are not simply the ball's method of the same name.
_ON_BALLS: dict[str, Callable[..., Ball]] = {
    "abs": abs,
    "real_part": lambda z: z.real(),
    "imag_part": lambda z: z.imag(),
    "factorial": lambda z: (z + 1).gamma(),
    "arccot": lambda z: (~z).arctan(),
    "arcsec": lambda z: (~z).arccos(),
    "arccsc": lambda z: (~z).arcsin(),
    "arctan2": lambda y, x: ((x + y * x.parent().gen(0)) / (x * x + y * y).sqrt()).log() / x.parent().gen(0),
    "lambert_w": lambda branch, z: z.lambert_w(ZZ(branch)),
    "polylog": lambda s, z: z.polylog(s),
    **{f"bessel_{kind}": lambda nu, z, kind=kind: getattr(z, f"bessel_{kind}")(nu) for kind in "JYIK"},
}


def _ball(e: Expression, point: dict[Expression, Scalar], field: Ring, generic: bool) -> Ball:
    function, operands = e.operator(), e.operands()
    if function is None:
        return field(py_scalar_to_element(e.pyobject()) if e.is_numeric() else point.get(e, e))
    balls = [_ball(operand, point, field, generic) for operand in operands]
    if function in (add_vararg, mul_vararg):
        return (sum if function is add_vararg else prod)(balls)
    if function is operator.pow:
        return balls[0] ** (ZZ(n) if (n := as_rational(operands[1])) is not None and n in ZZ else balls[1])
    if isinstance(function, (SymbolicFunction, FDerivativeOperator)):
        if not generic:
            raise TypeError("an undefined function has no value")
        # Mixed derivatives are equal in any order, so the characters of the name are sorted.
        s = sum((z / (i + 3) for i, z in enumerate(balls)), field(crc32(bytes(sorted(str(function).encode())))) / 2**32)
        return s.exp() + s * s
    value = field(_ON_BALLS.get(name := function.name(), lambda z: getattr(z, name)())(*balls))
    if name.startswith("arc") and len(balls) == 1 and not value.imag().is_zero():
        # Conventions differ on the branch cuts, where no value is real. A wider ball holds the values on both sides.
        wider = balls[0].add_error(field.base()(2) ** -field.precision())
        return field(_ON_BALLS.get(name, operator.methodcaller(name))(wider))
    return value


def enclosure(e: Expression, point: dict[Expression, Scalar], precision: int, generic: bool = False) -> Ball | None:
    """
    Return a ball that is proved to hold the value at a point, or ``None`` if it cannot be evaluated there.

    The point may hold balls. With ``generic``, each undefined function is replaced by an arbitrary analytic one.
    """
    exact = {v: c for v, c in point.items() if not is_enclosure(parent(c))}
    try:
        ball = _ball(e.subs(exact) if exact else e, point, ComplexBallField(precision), generic)
    except (*SAGE_FAILURES, RuntimeError):
        return None
    return ball if ball.real().is_finite() and ball.imag().is_finite() else None
