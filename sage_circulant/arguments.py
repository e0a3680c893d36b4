r"""
Checking the rings, sizes, scalars, exponents and functions that a user passes.
"""

from __future__ import annotations

from fractions import Fraction
from math import inf
from numbers import Integral
from typing import Any

from sage.all import QQ, SR, ZZ, CommutativeRings, Infinity, Integer, Rational, parent
from sage.categories.pushout import pushout
from sage.structure.coerce import py_scalar_to_element
from sage.structure.coerce_exceptions import CoercionException
from sage.structure.element import Element, Matrix, RingElement
from sage.symbolic.expression import Expression

from . import base_rings as rings
from .base_rings import Ring, Scalar, StructuredRing
from .size_limits import enforce


def check_base_ring(ring: Any) -> None:
    if not (hasattr(ring, "category") and hasattr(ring, "is_commutative") and hasattr(ring, "one")):
        raise TypeError(f"the base ring must be a commutative ring, not {ring!r}")
    if ring not in CommutativeRings() and not ring.is_commutative():
        raise TypeError(f"the base ring must be a commutative ring, and {ring} is not commutative")


def as_integer(x: Any, name: str) -> int:
    """Return a Python, NumPy or Sage integer as an ``int``. Residues have ``__index__`` too, and are refused."""
    if isinstance(x, (Integral, Integer)):
        return int(x)
    if isinstance(x, Element) and x.parent().has_coerce_map_from(ZZ) and rings.characteristic(x.parent()) == 0:
        if not rings.is_floating(x.parent()) and x in ZZ:
            return int(ZZ(x))
    raise TypeError(f"{name} must be an integer, not {x!r} from {parent(x)}")


def as_natural(x: Any, name: str) -> int:
    value = as_integer(x, name)
    if value < 0:
        raise ValueError(f"{name} must not be negative, but is {value}")
    return value


def is_infinite(n: Any) -> bool:
    return n is Infinity or (isinstance(n, float) and n == inf)


def as_order(n: Any) -> int:
    order = as_integer(n, "the size n")
    if order < 1:
        raise ValueError(f"the size n must be at least 1, not {order}")
    enforce("order", order, "the matrix has size {}")
    return order


def as_scalar(ring: Ring, x: Any, name: str) -> Scalar:
    """Convert into ``ring``, or say that ``name`` is not in it."""
    if type(x).__module__ == "numpy":
        x = x.tolist()
    try:
        if x is not None:
            return ring(x)
    except (TypeError, ValueError, ArithmeticError):
        pass
    raise TypeError(f"{name}, {x!r}, is not in {ring}")


def common_ring(first: Ring, second: Ring) -> Ring | None:
    """Return the ring in which Sage would combine elements of the two, if there is one."""
    if first.has_coerce_map_from(second):
        return first
    if second.has_coerce_map_from(first):
        return second
    try:
        return pushout(first, second)
    except CoercionException:
        return None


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


def general_exponent(k: Any) -> Scalar | None:
    """Return ``k`` as an element of a ring of characteristic 0, or ``None`` if it is one for :func:`read_exponent`."""
    if isinstance(k, Expression):
        if k.is_relational() or k.variables():
            return None
        if not k.is_numeric():
            return k
        k = k.pyobject()
    if isinstance(k, (int, Integer, Integral, Rational, Fraction)):
        return None
    k = py_scalar_to_element(k.item() if type(k).__module__ == "numpy" else k)
    is_number = isinstance(k, RingElement) and not (isinstance(k, Matrix) or isinstance(k.parent(), StructuredRing))
    if not (is_number and rings.characteristic(k.parent()) == 0):
        raise TypeError(f"an exponent must be symbolic, or a number of characteristic 0, not {k!r} from {parent(k)}")
    return k


def is_symbolic_exponent(k: Any) -> bool:
    """Tell whether a result of :func:`read_exponent` is symbolic."""
    return isinstance(k, Expression)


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


def read_function(f: Any, default: Expression) -> tuple[Expression, Expression]:
    """Return a function as an expression, and its variable."""
    if not isinstance(f, Expression) and callable(f):
        # The function may have a parameter that is named like the default.
        value = SR(f(fresh := SR.symbol()))
        return (value, fresh) if value.has(default) else (value.subs({fresh: default}), default)
    if isinstance(f, Expression) and f.is_callable() and len(f.arguments()) == 1:
        return SR(f(*f.arguments())), f.arguments()[0]
    if isinstance(f, Expression) and not f.is_relational() and not f.is_callable() and len(f.variables()) <= 1:
        return f, (*f.variables(), default)[0]
    raise TypeError(f"the function must be callable or an expression in one variable, not {f!r}; try f.function(x)")
