r"""
The symbolic exponent of a formula: giving it a value, and naming it.
"""

from __future__ import annotations

from typing import Any

from sage.all import SR, ZZ
from sage.symbolic.expression import Expression

from .. import base_rings as rings
from ..arguments import read_exponent
from ..base_rings import Ring


def exponent_at(exponent: Expression, args: tuple[Any, ...], values: dict[str, Any]) -> Any:
    """Return the exponent, given one value for its only variable, or anything that ``subs`` takes."""
    variables = exponent.variables()
    given = dict(values)
    for argument in args:
        if isinstance(argument, dict):
            given.update({str(name): value for name, value in argument.items()})
        elif isinstance(argument, Expression) and argument.is_relational():
            given[str(argument.lhs())] = argument.rhs()
        elif len(variables) == len(args) == 1:
            given[str(variables[0])] = argument
        else:
            raise TypeError(f"{exponent} has several variables, or several values were given; name them")
    by_name = {str(variable): variable for variable in variables}
    if unknown := given.keys() - by_name.keys():
        raise ValueError(f"the exponent {exponent} has no variable {min(unknown)}")
    if exponent.is_symbol() and given:
        return read_exponent(given[str(exponent)])
    return read_exponent(exponent.subs({by_name[name]: read_exponent(value) for name, value in given.items()}))


def shown_exponent(exponent: Expression, ring: Ring) -> Expression:
    """Rename an exponent that is also a variable of the ring."""
    return SR.symbol(rings.unused_name(ring, str(exponent))) if exponent.is_symbol() else exponent


def step_of(exponent: Expression) -> int:
    """Return `a` for an exponent `ak + b` with natural numbers `a` and `b`."""
    if len(exponent.variables()) == 1:
        (k,) = exponent.variables()
        parts = [exponent.derivative(k), (exponent - exponent.derivative(k) * k).expand()]
        if all(part.is_numeric() and part in ZZ and part >= 0 for part in parts):
            return int(parts[0])
    raise ValueError(f"a recurrence needs an exponent a*k + b with natural numbers a and b, not {exponent}")
