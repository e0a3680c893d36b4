r"""
Exponential and logarithm, and what the roots share with them.

Each function returns a kernel with its value, because the result may lie in a larger ring. It raises ``ValueError``
for what cannot exist, and ``NotImplementedError`` for what might.
"""

from __future__ import annotations

from collections.abc import Callable
from math import e, log2
from typing import Any

from sage.all import QQ, SR, Integer

from ... import base_rings as rings, floats
from ...base_rings import YES, Scalar
from ...kernels import Kernel, Value, over_ring
from ...series.l_table import check_column_cost, columns, last_column
from ...series.newton import exp_series, integers_are_units, log_series
from ...size_limits import enforce
from ...symbolic.functions import Exponential
from ..eigen.symbolic_values import check_symbolic_size, function_row
from .of_scalars import scalar_function, scalar_root

Result = tuple[Kernel, Value]


def _over_floats(function: Callable[..., Value | None], kernel: Kernel, a: Value, *arguments: Any) -> Result:
    """Call a function of ``floats.spectrum``; and again over the complex field, if the result is not real."""
    if (result := function(kernel, a, *arguments)) is None:
        return _over_floats(function, *over_ring(kernel, a, floats.spectrum.complex_field(kernel.ring)), *arguments)
    return kernel, result


def series_in_tail(kernel: Kernel, a: Value, coefficients: Callable[[int], list[Any]], task: str) -> Value:
    """Sum a series with rational coefficients in the nilpotent part, by the columns of `L`."""
    count = (last_column(kernel, a) or 0) + 1
    check_column_cost(kernel, a, count, task)

    # A column is drawn before its coefficient, so one that vanishes early spares the division.
    ring, total = kernel.ring, kernel.zero
    for column, c in zip(columns(kernel, a), map(QQ, coefficients(count)), strict=False):
        if (below := rings.unit_inverse(ring(c.denominator()))) is not None:
            total = kernel.add(total, kernel.scale(column, ring(c.numerator()) * below))
        elif all(map(rings.is_exactly_zero, kernel.coefficients(column))):
            break
        elif kernel.characteristic:
            raise ValueError(f"{task} does not exist over {ring}: its series divides by {c.denominator()}")
        else:
            raise NotImplementedError(f"{task} is not implemented over {ring}: it divides by {c.denominator()}")
    return total


def floating_power(kernel: Kernel, a: Value, exponent: Any) -> Result:
    """Return a rational power over floats. A semicirculant must not have a zero diagonal."""
    if not kernel.is_semicirculant:
        return _over_floats(floats.spectrum.power, kernel, a, exponent)
    # This raises if the diagonal has no root.
    scalar_root(kernel.coefficient(a, 0), int(exponent.denominator()))
    return kernel, floats.triangular.power(kernel, a, exponent)


def _with_fractions(kernel: Kernel, a: Value, bits: float, task: str) -> Result:
    """Move to a ring that holds the fractions of a series, whose last entry has so many bits for each one before it."""
    if kernel.characteristic != 0:
        return kernel, a
    if not kernel.bounded and (steps := last_column(kernel, a)):
        enforce("result_bytes", kernel.n * steps * bits / 8, task + " needs about {} bytes")
    return (
        (kernel, a) if integers_are_units(kernel) else over_ring(kernel, a, rings.fraction_field_or_self(kernel.ring))
    )


def _corner_value(kernel: Kernel, a: Value, name: str) -> Scalar:
    """Return the function's value at `a_0`, in ``SR`` if the ring does not hold it."""
    a0 = kernel.coefficient(a, 0)
    value = scalar_function(a0, name)
    if value is None and rings.fits_in_symbolic_ring(kernel.ring):
        value = scalar_function(SR(a0), name)
    if value is not None:
        return value
    if kernel.characteristic and rings.is_domain(kernel.ring) is YES:
        raise ValueError(f"{name}({a0}) does not exist in {kernel.ring}")
    raise NotImplementedError(f"{name}({a0}) is not implemented in {kernel.ring}")


def _circulant_exponential(kernel: Kernel, a: Value) -> Result:
    if rings.is_floating(kernel.ring):
        return kernel, floats.spectrum.exponential(kernel, a)
    if not kernel.length(a):
        return kernel, kernel.one
    if not rings.fits_in_symbolic_ring(kernel.ring) or rings.is_enclosure(kernel.ring):
        raise NotImplementedError(f"the exponential of an r-circulant is not implemented over {kernel.ring}")
    check_symbolic_size(kernel.n, "the exponential")
    row, larger = function_row(kernel, a, Exponential()), over_ring(kernel, kernel.zero, SR)[0]
    return larger, larger.from_list(row)


def exponential(kernel: Kernel, a: Value) -> Result:
    if not kernel.is_semicirculant:
        return _circulant_exponential(kernel, a)
    if rings.is_floating(kernel.ring):
        return kernel, floats.triangular.exponential(kernel, a)
    kernel, a = _with_fractions(kernel, a, log2(kernel.n), "the exponential")
    factor = _corner_value(kernel, a, "exp")
    if integers_are_units(kernel) and kernel.ring is not SR:
        unipotent = exp_series(kernel, a)
    else:
        unipotent = series_in_tail(
            kernel, a, lambda n: [1 / Integer(p).factorial() for p in range(n)], "the exponential"
        )
    kernel, unipotent = over_ring(kernel, unipotent, factor.parent())
    return kernel, kernel.scale(unipotent, factor)


def logarithm(kernel: Kernel, a: Value) -> Result:
    if not kernel.is_semicirculant:
        if not rings.is_floating(kernel.ring):
            raise NotImplementedError("the logarithm of an r-circulant is implemented over floating-point fields only")
        return _over_floats(floats.spectrum.logarithm, kernel, a)
    if rings.is_zero(kernel.coefficient(a, 0)) is YES and kernel.characteristic != 1:
        raise ValueError("the logarithm does not exist: the matrix is singular")
    kernel, a = _with_fractions(kernel, a, log2(e), "the logarithm")
    constant = _corner_value(kernel, a, "log")
    if rings.is_symbolic(constant.parent()) and rings.unit_inverse(kernel.coefficient(a, 0)) is None:
        kernel, a = over_ring(kernel, a, SR)
    first = rings.unit_inverse(kernel.coefficient(a, 0))
    if first is None and rings.is_enclosure(kernel.ring):
        raise ValueError("the logarithm cannot be enclosed: the diagonal may be zero")
    if first is None:
        raise ValueError(f"the logarithm does not exist: the matrix is not invertible over {kernel.ring}")
    if rings.is_floating(kernel.ring):
        nilpotent = floats.triangular.logarithm(kernel, a)
    elif integers_are_units(kernel) and kernel.ring is not SR:
        nilpotent = log_series(kernel, a, first)
    else:
        nilpotent = series_in_tail(
            kernel, kernel.scale(a, first), lambda n: [0] + [-(QQ(-1) ** p) / p for p in range(1, n)], "the logarithm"
        )
    kernel, nilpotent = over_ring(kernel, nilpotent, constant.parent())
    return kernel, kernel.add(nilpotent, kernel.from_list([constant]))
