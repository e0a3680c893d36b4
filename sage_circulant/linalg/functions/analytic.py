r"""
Functions of a matrix by Taylor's formula: ``exp``, ``log``, powers to any exponent, and any symbolic expression.

A semicirculant is `a_0 + N` with `N` nilpotent, so `f(A) = \sum_p f^{(p)}(a_0)/p! \, N^p`, and `N^p` is column `p` of
Mouçouf's table `L`. An `r`-circulant in characteristic 0 is diagonalisable, and `f` is applied to its eigenvalues. The
exponential, the logarithm and powers obey differential equations, which are quicker than the formula, and need no
``SR``.

Each function returns a kernel with its value, because the result may lie in a larger ring. It raises ``ValueError``
for what cannot exist, and ``NotImplementedError`` for what might.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from math import e, log2
from typing import Any

from sage.all import QQ, SR, ZZ, ComplexBallField, ComplexField, Integer, QQbar

from ... import base_rings as rings, floats
from ...arguments import common_ring
from ...base_rings import YES, Expression, Ring, Scalar
from ...kernels import Kernel, Value, over_ring
from ...power import power
from ...power.routes.exp_log import normalized_power
from ...series.l_table import check_column_cost, columns, combine, last_column, sum_in_blocks
from ...series.newton import exp_series, integers_are_units, log_series
from ...size_limits import enforce
from ...symbolic.functions import Exponential, Function, Given, Logarithm
from ...symbolic.taylor import settled, taylor
from ...symbolic.writing import in_symbolic_ring
from ..eigen.symbolic_values import check_symbolic_size, function_row
from ..inverse import inverse_or_raise
from . import enclosures
from .of_scalars import scalar_function, scalar_root

Result = tuple[Kernel, Value]

#: The variable of the functions that are made here.
Z = SR.symbol("z")


def has_floating_spectrum(kernel: Kernel) -> bool:
    """Tell whether ``floats.spectrum`` serves: a flat `r`-circulant of floats, or a nested one of doubles."""
    if rings.is_double(rings.ground_ring(kernel.ring)) and rings.is_structured_space(kernel.ring):
        return floats.spectrum.has_transform(kernel)
    return rings.is_floating(kernel.ring) and not kernel.is_semicirculant


def _over_complex(kernel: Kernel, a: Value) -> Result:
    field = floats.spectrum.complex_field(rings.ground_ring(kernel.ring))
    return over_ring(kernel, a, rings.over_ground(kernel.ring, field))


def _over_floats(function: Callable[..., Value | None], kernel: Kernel, a: Value, *arguments: Any) -> Result:
    """Call a function of ``floats.spectrum``; and again over the complex field, if the result is not real."""
    if (result := function(kernel, a, *arguments)) is None:
        return _over_floats(function, *_over_complex(kernel, a), *arguments)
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


def at_eigenvalues(kernel: Kernel, a: Value, function: Function, task: str) -> Result:
    """Apply a function to an exact or symbolic `r`-circulant; the result lies over ``SR``."""
    if not rings.fits_in_symbolic_ring(kernel.ring):
        raise NotImplementedError(f"{task} of an r-circulant is not implemented over {kernel.ring}")
    check_symbolic_size(kernel.n, task)
    row, larger = function_row(kernel, a, function), over_ring(kernel, kernel.zero, SR)[0]
    return larger, larger.from_list(row)


def exponential(kernel: Kernel, a: Value) -> Result:
    if not kernel.is_semicirculant:
        if has_floating_spectrum(kernel):
            return kernel, floats.spectrum.exponential(kernel, a)
        if not kernel.length(a):
            return kernel, kernel.one
        if rings.is_enclosure(kernel.ring):
            return enclosures.function(kernel, a, Z.exp(), Z)
        return at_eigenvalues(kernel, a, Exponential(), "the exponential")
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
        if has_floating_spectrum(kernel):
            return _over_floats(floats.spectrum.logarithm, kernel, a)
        if rings.is_enclosure(kernel.ring):
            return enclosures.function(kernel, a, Z.log(), Z)
        return at_eigenvalues(kernel, a, Logarithm(), "the logarithm")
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


def _powers_of_tail(kernel: Kernel, a: Value) -> int:
    """Return how many powers of `N` are not zero, from `N^0` on; that many Taylor coefficients are needed."""
    tail = kernel.tail(a)
    return -(-kernel.n // (kernel.valuation(tail) if kernel.approximate else kernel.exact_valuation(tail)))


def _floating_taylor_sum(kernel: Kernel, a: Value, f: Expression, x: Expression, count: int) -> Result:
    """The terms can be far larger than their sum, so it is formed at rising precisions, on Arb's quick product."""
    ring = kernel.ring
    floats.spectrum.check_finite(kernel.coefficients(a))

    def first_row(bits: int) -> list[Scalar]:
        factors = taylor(f, x, ComplexField(ring.precision())(kernel.coefficient(a, 0)), count, bits)
        real = rings.is_real(ring) and all(abs(c.imag()) <= abs(c.real()) >> ring.precision() for c in factors)
        balls, b = over_ring(kernel, a, ComplexBallField(bits))
        row = balls.to_list(sum_in_blocks(balls, b, list(map(balls.ring, factors))))
        return [c.mid().real() if real else c.mid() for c in row]

    row = settled(first_row, ring.precision())
    field = ring if rings.is_real(row[0].parent()) else floats.spectrum.complex_field(ring)
    larger = over_ring(kernel, kernel.zero, field)[0]
    return larger, larger.from_list(list(map(field, row)))


def function(kernel: Kernel, a: Value, f: Expression, x: Expression) -> Result:
    """Return the value at the matrix of an expression in `x`, by its principal branch."""
    ring, task, a0 = kernel.ring, "the function", kernel.coefficient(a, 0)
    if not kernel.is_semicirculant:
        if has_floating_spectrum(kernel):
            return _over_floats(floats.spectrum.apply, kernel, a, f, x)
        if rings.is_enclosure(ring):
            return enclosures.function(kernel, a, f, x)
        return at_eigenvalues(kernel, a, Given(f, x), task)
    count = _powers_of_tail(kernel, a)
    check_column_cost(kernel, a, count, task)
    if rings.is_floating(ring):
        return _floating_taylor_sum(kernel, a, f, x, count)
    if rings.is_enclosure(ring):
        return enclosures.function(kernel, a, f, x)
    symbolic = rings.fits_in_symbolic_ring(ring)
    if rings.is_exactly_zero(a0) or rings.identical(a0, ring.one()):
        a0 = ZZ.zero() if rings.is_exactly_zero(a0) else ZZ.one()
    elif not symbolic:
        raise NotImplementedError(f"{f} at {a0} is not implemented over {ring}, which does not fit in SR")
    factors = taylor(f, x, in_symbolic_ring(a0), count)
    if all(c.parent() is QQ for c in factors):
        if kernel.characteristic == 0 and not all(rings.is_unit(ring(c.denominator())) is YES for c in factors):
            kernel, a = over_ring(kernel, a, rings.fraction_field_or_self(ring))
        kernel, a = _with_fractions(kernel, a, log2(kernel.n), task)
        return kernel, series_in_tail(kernel, a, lambda _: factors, task)
    if not symbolic:
        raise NotImplementedError(f"the derivatives of {f} at {a0} are not rational, and {ring} does not fit in SR")
    kernel, a = over_ring(kernel, a, SR, in_symbolic_ring)
    return kernel, combine(kernel, map(SR, factors), columns(kernel, a))


def _floating_power(kernel: Kernel, a: Value, k: Scalar) -> Result:
    """Return the principal power for an exponent in the kernel's floating-point field."""
    if not rings.is_finite_float(k):
        raise ValueError(f"the exponent must be finite, not {k}")
    if not k.imag() and k.real().is_integer():
        return kernel, power(kernel, a if k.real() >= 0 else inverse_or_raise(kernel, a), abs(int(k.real())))
    if not kernel.is_semicirculant:
        return _over_floats(floats.spectrum.power, kernel, a, k)
    if kernel.is_obviously_zero(a0 := kernel.coefficient(a, 0)):
        return _power_of_nilpotent(kernel, a, k)
    if rings.is_real(kernel.ring) and a0 < 0:
        kernel, a = _over_complex(kernel, a)
    return kernel, floats.triangular.power(kernel, a, k)


def _power_of_nilpotent(kernel: Kernel, a: Value, k: Scalar) -> Result:
    """At 0, the derivatives of `z^k` vanish up to the order `\\Re k`, and then cease to exist."""
    if not k.real() > _powers_of_tail(kernel, a) - 1:
        raise ValueError(f"z^({k}) lacks a derivative of order {_powers_of_tail(kernel, a) - 1} at the eigenvalue 0")
    return kernel, kernel.zero


def _in_floats(kernel: Kernel, a: Value, k: Scalar, field: Ring) -> tuple[Kernel, Value, Scalar] | None:
    """Symbolic and algebraic numbers do not coerce, and show only in the attempt whether they are real."""
    for candidate in (field, floats.spectrum.complex_field(field)):
        with suppress(TypeError, ValueError):
            return *over_ring(kernel, a, rings.over_ground(kernel.ring, candidate)), candidate(k)
    return None


def general_power(kernel: Kernel, a: Value, k: Scalar) -> Result:
    """Return the principal power for an exponent that is neither rational nor a symbolic variable."""
    ring = rings.ground_ring(kernel.ring) if has_floating_spectrum(kernel) else kernel.ring
    source = k.parent()
    if kernel.characteristic != 0:
        raise TypeError(f"the exponent {k} from {source} needs a ring of characteristic 0, not {ring}")
    common = common_ring(ring, source)
    is_number = rings.is_floating(source) or (SR.has_coerce_map_from(source) and not SR(k).variables())
    if is_number and (rings.is_enclosure(ring) or (rings.is_enclosure(source) and QQbar.has_coerce_map_from(ring))):
        field = ring if rings.is_enclosure(ring) else source
        if kernel.is_semicirculant and rings.is_exactly_zero(kernel.coefficient(a, 0)):
            return _power_of_nilpotent(*over_ring(kernel, a, field), k)
        return enclosures.power(kernel, a, k, field)
    if is_number and (rings.is_floating(ring) or rings.is_floating(source)) and not rings.is_structured_space(ring):
        if (moved := _in_floats(kernel, a, k, ring if rings.is_floating(ring) else source)) is not None:
            return _floating_power(*moved)
    unipotent = kernel.is_semicirculant and rings.is_exactly_zero(kernel.coefficient(a, 0) - ring.one())
    if unipotent and common is not None and not rings.is_symbolic(common) and common.has_coerce_map_from(QQ):
        # With a0 = 1, the paper's formula is a polynomial in k.
        kernel, a = over_ring(kernel, a, common)
        if not kernel.bounded:
            terms = kernel.n if rings.adjoins_indeterminates(source) else 1
            enforce("result_bytes", kernel.n**2 * terms * log2(kernel.n) / 24, "the power needs about {} bytes")
        return kernel, normalized_power(kernel, a, common(k))
    if not is_number:
        raise TypeError(
            f"an exponent from {source} needs a semicirculant with the diagonal 1, over a ring that contains QQ"
        )
    k = in_symbolic_ring(k)
    if kernel.is_semicirculant and rings.is_zero(kernel.coefficient(a, 0)) is YES:
        return _power_of_nilpotent(*over_ring(kernel, a, SR), k)
    return function(kernel, a, Z**k, Z)
