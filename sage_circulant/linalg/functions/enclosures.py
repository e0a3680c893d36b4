r"""
Functions and powers of a matrix of balls or intervals.

Every value is taken by Arb, on complex balls. ``SR`` must not do that: where an interval lacks a function, it evaluates
the function at the midpoint, and the result then encloses nothing.
"""

from __future__ import annotations

from sage.all import SR, ComplexBallField

from ... import base_rings as rings, floats
from ...base_rings import Ball, Expression, Ring, Scalar
from ...kernels import Kernel, Value, over_ring
from ...power.routes.exp_log import normalized_power
from ...series.l_table import last_column, sum_in_blocks
from ...symbolic.taylor import taylor

_FAILURE = "the result cannot be enclosed: an eigenvalue may be a singular point, or Arb lacks the function"


def _without_floats(e: Expression) -> Expression:
    if any(rings.is_floating(c.parent()) for c in rings.numbers_in(e)):
        raise TypeError(f"a float in {e} has no proved error; write a rational in its place")
    return e


def _enclosed(e: Expression, point: dict[Expression, Ball], field: Ring) -> Ball:
    if (ball := rings.enclosure(e, point, field.precision())) is None:
        raise ValueError(_FAILURE)
    return ball


def _back_in(ring: Ring, balls: Kernel, value: Value) -> tuple[Kernel, Value]:
    """Return the result over ``ring``, unless that is real and the result may not be."""
    row = balls.coefficients(value)
    if not all(c.real().is_finite() and c.imag().is_finite() for c in row):
        raise ValueError(_FAILURE)
    if rings.is_real(ring) and not all(c.imag().is_zero() for c in [balls.r, *row]):
        return balls, value
    return over_ring(balls, value, ring, lambda c: ring(c.real() if rings.is_real(ring) else c))


def function(kernel: Kernel, a: Value, f: Expression, x: Expression) -> tuple[Kernel, Value]:
    """Return the value at the matrix of an expression in `x`."""
    f = _without_floats(f)
    balls, b = over_ring(kernel, a, field := ComplexBallField(kernel.ring.precision()))
    if balls.is_semicirculant:
        # An exact diagonal may be a removable singularity.
        a0, symbol = balls.coefficient(b, 0), SR.symbol()
        factors = taylor(f, x, a0.mid() if a0.is_exact() else symbol, (last_column(balls, b) or 0) + 1)
        value = sum_in_blocks(balls, b, [_enclosed(SR(c), {symbol: a0}, field) for c in factors])
    else:
        spectrum = floats.spectrum.Spectrum(balls, b)
        value = spectrum.transform.backward([_enclosed(f, {x: z}, field) for z in spectrum.values])
    return _back_in(kernel.ring, balls, value)


def power(kernel: Kernel, a: Value, k: Scalar, ring: Ring) -> tuple[Kernel, Value]:
    """Return the principal power, at the precision of the balls or intervals of ``ring``. A float counts as exact."""
    balls, b = over_ring(kernel, a, field := ComplexBallField(ring.precision()))
    k = _enclosed(_without_floats(k), {}, field) if isinstance(k, Expression) else field(k)
    if not balls.is_semicirculant:
        spectrum = floats.spectrum.Spectrum(balls, b)
        return _back_in(ring, balls, spectrum.transform.backward([z**k for z in spectrum.values]))
    if (a0 := balls.coefficient(b, 0)).contains_zero():
        raise ValueError(_FAILURE)
    return _back_in(ring, balls, balls.scale(normalized_power(balls, b, k), a0**k))
