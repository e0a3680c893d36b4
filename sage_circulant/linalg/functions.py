r"""
Rational powers, exponential and logarithm.

Each function returns a kernel with its value, because the result may lie in a larger ring. It raises ``ValueError``
for what cannot exist, and ``NotImplementedError`` for what might.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from sage.all import QQ, SR, Integer

from ..base_rings.answers import YES
from ..base_rings.compat import Scalar
from ..base_rings.kinds import is_floating
from ..base_rings.properties import fits_in_symbolic_ring, fraction_field_or_self, is_domain
from ..base_rings.scalars import scalar_power
from ..base_rings.units import unit_inverse
from ..kernels import Kernel, Value, over_ring
from ..l_table import binomials, check_column_cost, columns, last_column
from ..power.exp_log import normalized_power
from ..power.size_guard import guard_scalar_power
from ..series import exp_series, integers_are_units, log_series
from . import float_series, numerical
from .scalar_functions import scalar_function, scalar_root

Result = tuple[Kernel, Value]

# Beyond this size, five products beat the n of the formula.
_FORMULA_UP_TO = 32


def _has_fractions(kernel: Kernel) -> bool:
    return kernel.characteristic == 0 and fraction_field_or_self(kernel.ring) is not kernel.ring


def _of_circulant(kernel: Kernel, a: Value, function: Callable[[Any], Any], name: str, cut: bool, pole: bool) -> Result:
    if not is_floating(kernel.ring):
        raise NotImplementedError(f"the {name} of an r-circulant is implemented over floating-point fields only")
    if pole and numerical.Spectrum(kernel, a).rank() < kernel.n:
        raise numerical.NumericallySingularError()
    result = numerical.on_eigenvalues(kernel, a, function, name, cut)
    if result is None:
        return _of_circulant(*over_ring(kernel, a, numerical.complex_field(kernel.ring)), function, name, cut, pole)
    return kernel, result


def _series_in_tail(kernel: Kernel, a: Value, coefficients: Callable[[int], list[Any]], task: str) -> Value:
    """Sum a series with rational coefficients in the nilpotent part, by the columns of `L`."""
    count = (last_column(kernel, a) or 0) + 1
    check_column_cost(kernel, a, count, task)

    def in_ring(c: Any) -> Scalar:
        below = unit_inverse(kernel.ring(c.denominator()))
        if below is None:
            raise ValueError(f"{task} does not exist over {kernel.ring}: its series divides by {c.denominator()}")
        return kernel.ring(c.numerator()) * below

    # A column is drawn before its coefficient, so one that vanishes early spares the division.
    total = kernel.zero
    for column, c in zip(columns(kernel, a), coefficients(count), strict=False):
        total = kernel.add(total, kernel.scale(column, in_ring(QQ(c))))
    return total


def rational_power(kernel: Kernel, a: Value, exponent: Any) -> Result:
    ring, p, q = kernel.ring, int(exponent.numerator()), int(exponent.denominator())
    if not kernel.truncates:
        return _of_circulant(kernel, a, partial(numerical.principal_powers, exponent), "root", cut=True, pole=p < 0)
    a0 = kernel.coefficient(a, 0)
    first, reciprocal = unit_inverse(a0), unit_inverse(ring(q))
    if first is None or reciprocal is None:
        return _root_without_units(kernel, a, exponent)
    root = scalar_root(a0, q)
    if is_floating(ring):
        return kernel, float_series.rational_power(kernel, a, exponent)
    guard_scalar_power(root, p, copies=kernel.n)
    factor = scalar_power(root if p > 0 else unit_inverse(root), abs(p))
    if kernel.n > _FORMULA_UP_TO and ring.is_exact() and integers_are_units(kernel):
        unipotent = normalized_power(kernel, a, ring(p) * reciprocal)
    else:
        unipotent = _series_in_tail(kernel, kernel.scale(a, first), lambda n: list(binomials(exponent, n)), "the root")
    return kernel, kernel.scale(unipotent, factor)


def _root_without_units(kernel: Kernel, a: Value, exponent: Any) -> Result:
    ring, q, a0 = kernel.ring, int(exponent.denominator()), kernel.coefficient(a, 0)
    if exponent < 0 and unit_inverse(a0) is None and not (a0 and _has_fractions(kernel)):
        raise ZeroDivisionError(f"a negative power needs an invertible matrix, but {a0} is not a unit in {ring}")
    if not kernel.length(a):
        return kernel, a
    if a0 and _has_fractions(kernel):
        fractions, root = rational_power(*over_ring(kernel, a, ring.fraction_field()), exponent)
        if exponent < 0:
            return fractions, root
        if all(c in ring for c in fractions.coefficients(root)):
            return over_ring(fractions, root, ring)
        raise ValueError(f"the root does not exist over {ring}; it does over {fractions.ring}")
    if exponent.numerator() == 1:
        if a0:
            # This raises if already a0 has no root.
            scalar_root(a0, q)
        if is_domain(ring) is YES and kernel.valuation(a) % q:
            raise ValueError(f"the root does not exist: the number of leading zeros is not a multiple of {q}")
        p = kernel.characteristic
        if is_domain(ring) is YES and p and q % p == 0 and any(i % p for i in kernel.support(a)):
            raise ValueError(
                f"the root does not exist: in characteristic {p} it needs entries at multiples of {p} only"
            )
    raise NotImplementedError(f"this root is not implemented: it needs {a0} and {q} to be units in {ring}")


def _corner_value(kernel: Kernel, a: Value, name: str) -> tuple[Kernel, Value, Scalar]:
    """Move to a ring that holds the function's value at `a_0`, and the fractions of its series."""
    if _has_fractions(kernel) and not integers_are_units(kernel):
        kernel, a = over_ring(kernel, a, kernel.ring.fraction_field())
    a0 = kernel.coefficient(a, 0)
    value = scalar_function(a0, name)
    if value is not None:
        return kernel, a, value
    if fits_in_symbolic_ring(kernel.ring):
        return _corner_value(*over_ring(kernel, a, SR), name)
    if kernel.characteristic and is_domain(kernel.ring) is YES:
        raise ValueError(f"{name}({a0}) does not exist in {kernel.ring}")
    raise NotImplementedError(f"{name}({a0}) is not implemented in {kernel.ring}")


def exponential(kernel: Kernel, a: Value) -> Result:
    if not kernel.truncates:
        import numpy

        return _of_circulant(kernel, a, numpy.exp, "exponential", cut=False, pole=False)
    if is_floating(kernel.ring):
        return kernel, float_series.exponential(kernel, a)
    kernel, a, factor = _corner_value(kernel, a, "exp")
    if integers_are_units(kernel) and kernel.ring is not SR:
        unipotent = exp_series(kernel, a)
    else:
        unipotent = _series_in_tail(
            kernel, a, lambda n: [1 / Integer(p).factorial() for p in range(n)], "the exponential"
        )
    return kernel, kernel.scale(unipotent, factor)


def logarithm(kernel: Kernel, a: Value) -> Result:
    if not kernel.truncates:
        import numpy

        return _of_circulant(kernel, a, numpy.log, "logarithm", cut=True, pole=True)
    if kernel.coefficient(a, 0).is_zero() and kernel.characteristic != 1:
        raise ValueError("the logarithm does not exist: the matrix is singular")
    kernel, a, constant = _corner_value(kernel, a, "log")
    first = unit_inverse(kernel.coefficient(a, 0))
    if first is None:
        raise ValueError(f"the logarithm does not exist: the matrix is not invertible over {kernel.ring}")
    if is_floating(kernel.ring):
        nilpotent = float_series.logarithm(kernel, a)
    elif integers_are_units(kernel) and kernel.ring is not SR:
        nilpotent = log_series(kernel, a, first)
    else:
        nilpotent = _series_in_tail(
            kernel, kernel.scale(a, first), lambda n: [0] + [-(QQ(-1) ** p) / p for p in range(1, n)], "the logarithm"
        )
    return kernel, kernel.add(nilpotent, kernel.from_list([constant]))
