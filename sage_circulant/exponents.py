r"""
What may stand in an exponent.
"""

from __future__ import annotations

from fractions import Fraction
from numbers import Integral
from typing import Any

from sage.all import QQ, Integer, Rational, parent
from sage.symbolic.expression import Expression

from .arguments import as_integer


def read_exponent(k: Any) -> Any:
    """Return an ``int``, a Sage rational that is not an integer, or a symbolic expression that has a variable."""
    if isinstance(k, (int, Integer, Integral)):
        return int(k)
    if isinstance(k, (Rational, Fraction)):
        k = QQ(k)
        return int(k) if k.is_integer() else k
    if isinstance(k, Expression) and not k.is_relational():
        if k.is_numeric():
            return read_exponent(k.pyobject())
        if k.variables():
            return k
        raise TypeError(f"an exponent without a variable must be an integer or a rational, not {k}")
    raise TypeError(f"an exponent must be an integer, a rational or a symbolic expression, not {k!r} from {parent(k)}")


def is_symbolic_exponent(k: Any) -> bool:
    """Tell whether a result of :func:`read_exponent` is symbolic."""
    return isinstance(k, Expression)


def refuse_modulus(modulus: Any) -> None:
    if modulus is not None:
        raise TypeError("a matrix power takes no modulus; use change_ring(Zmod(m)) first")


def read_integer_exponent(k: Any) -> int:
    exponent = read_exponent(k)
    if not isinstance(exponent, int):
        raise TypeError(f"the exponent must be an integer here, not {k}")
    return exponent


def read_root_order(q: Any) -> int:
    order = as_integer(q, "the order of a root")
    if order < 1:
        raise ValueError(f"the order of a root must be at least 1, not {order}")
    return order
