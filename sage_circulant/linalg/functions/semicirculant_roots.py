r"""
Roots of a semicirculant: by Mouçouf's formula if `a_0` and `q` are units, and over a field whenever there is one.
"""

from __future__ import annotations

from typing import Any

from sage.all import QQ, Integer

from ... import base_rings as rings
from ...base_rings import YES
from ...kernels import Kernel, Value
from ...power import power
from ...power.routes.exp_log import normalized_power
from ...power.size_guard import guard_scalar_power
from ...series.l_table import binomials
from ...series.newton import integers_are_units
from .analytic import floating_power, series_in_tail
from .of_scalars import NoRoot, scalar_root

# Beyond this size, five products beat the n of the formula.
_FORMULA_UP_TO = 32


def has_units(kernel: Kernel, a: Value, q: int) -> bool:
    return rings.is_unit(kernel.ring(q)) is YES and rings.is_unit(kernel.coefficient(a, 0)) is YES


def unit_power(kernel: Kernel, a: Value, exponent: Any) -> Value:
    """Return the power `p/q`, where `a_0` and `q` are units."""
    if rings.is_floating(kernel.ring):
        return floating_power(kernel, a, exponent)[1]
    p, q = int(exponent.numerator()), int(exponent.denominator())
    root = scalar_root(kernel.coefficient(a, 0), q)
    guard_scalar_power(root, p, copies=kernel.n)
    factor = rings.scalar_power(root if p > 0 else rings.unit_inverse(root), abs(p))
    return kernel.scale(_unipotent_power(kernel, a, exponent), factor)


def _unipotent_power(kernel: Kernel, a: Value, exponent: Any) -> Value:
    """Return the power of `A/a_0` whose diagonal is 1."""
    ring, p, q = kernel.ring, int(exponent.numerator()), int(exponent.denominator())
    long = kernel.n > _FORMULA_UP_TO and ring.is_exact()
    if long and integers_are_units(kernel):
        return normalized_power(kernel, a, ring(p) * rings.unit_inverse(ring(q)))
    unipotent = kernel.scale(a, rings.unit_inverse(kernel.coefficient(a, 0)))
    if long and kernel.characteristic and kernel.bounded:
        # The matrix has an order that is prime to q, so its root is one of its powers.
        order = rings.binomial_period(kernel.characteristic, kernel.n)
        return power(kernel, unipotent, p * pow(q, -1, order) % order)
    return series_in_tail(kernel, unipotent, lambda count: list(binomials(exponent, count)), "the root")


def _frobenius_root(kernel: Kernel, a: Value, q: int) -> tuple[Kernel, Value]:
    """For `q` a power of the characteristic, the power `q` raises each entry and spreads them out."""
    if any(i % q and not rings.decide_zero(c) for i, c in kernel.terms(a)):
        reason = f"in characteristic {kernel.characteristic} it needs entries at multiples of {q} only"
        raise NoRoot(reason, anywhere=True)
    shorter = kernel.resized(-(-kernel.n // q))
    return shorter, shorter.from_list([scalar_root(c, q) for c in kernel.coefficients(a)[::q]])


def field_root(kernel: Kernel, a: Value, q: int) -> Value:
    """Return a root over a field. The last entries of the root may be free; they are then zero."""
    zeros = kernel.exact_valuation(a)
    if zeros == kernel.n:
        return kernel.zero
    if zeros % q:
        raise NoRoot(f"the number of leading zeros is not a multiple of {q}", anywhere=True)
    shorter, unit, rest = kernel.resized(kernel.n - zeros), kernel.high(a, zeros), q
    if kernel.characteristic and q % kernel.characteristic == 0:
        rest = int(Integer(q).prime_to_m_part(kernel.characteristic))
        shorter, unit = _frobenius_root(shorter, unit, q // rest)
    if not has_units(shorter, unit, rest):
        raise NotImplementedError(f"this root is not implemented: Sage cannot tell the units of {kernel.ring}")
    if rest > 1:
        unit = unit_power(shorter, unit, QQ((1, rest)))
    return kernel.raised(unit, zeros // q)
