r"""
Roots and rational powers.

Each function returns a kernel with its value, because the result may lie in a larger ring. It raises ``ValueError``
for what is proved not to exist, and ``NotImplementedError`` for what might.
"""

from __future__ import annotations

from typing import Any

from sage.all import QQ

from ... import base_rings as rings
from ...kernels import Kernel, Value, over_ring
from ...power import power
from ..inverse import inverse_or_raise, is_invertible
from .analytic import Result, floating_power, has_floating_spectrum
from .larger_ring import larger_ring
from .of_scalars import NoRoot
from .semicirculant_roots import field_root, has_units, unit_power
from .within_ring import first_within, root, within


def _explained(kernel: Kernel, missing: NoRoot) -> ValueError:
    hint = "extend=True would not help" if missing.anywhere else "nth_root or sqrt with extend=True may grow the ring"
    return ValueError(f"the root does not exist over {kernel.ring}: {missing}; {hint}")


def _power_in_ring(kernel: Kernel, a: Value, exponent: Any) -> Result:
    p, q = int(exponent.numerator()), int(exponent.denominator())
    if has_floating_spectrum(kernel):
        return floating_power(kernel, a, exponent)
    if kernel.is_semicirculant and has_units(kernel, a, q):
        return kernel, unit_power(kernel, a, exponent)
    base = root(kernel, a if p > 0 else inverse_or_raise(kernel, a), q)
    return kernel, base if abs(p) == 1 else power(kernel, base, abs(p))


def nth_root(kernel: Kernel, a: Value, q: int, extend: bool) -> Result:
    """Return a root of order `q \\ge 1`; with ``extend``, over a larger ring if need be."""
    while True:
        try:
            return (kernel, a) if q == 1 else _power_in_ring(kernel, a, QQ((1, q)))
        except NoRoot as missing:
            if missing.anywhere or not extend:
                raise _explained(kernel, missing) from None
            kernel, a = over_ring(kernel, a, larger_ring(kernel, a, q, missing))


def rational_power(kernel: Kernel, a: Value, exponent: Any) -> Result:
    """As for the inverse, a negative power over a domain may lie over the fraction field."""
    fractions = rings.fraction_field_or_self(kernel.ring)
    if exponent < 0 and fractions is not kernel.ring and not is_invertible(kernel, a):
        return rational_power(*over_ring(kernel, a, fractions), exponent)
    try:
        return _power_in_ring(kernel, a, exponent)
    except NoRoot as missing:
        if fractions is kernel.ring or exponent.numerator() == 1:
            raise _explained(kernel, missing) from None
        # A power of a root can lie in the ring although the root does not.
        larger, value = rational_power(*over_ring(kernel, a, fractions), exponent)
        if exponent < 0:
            return larger, value
        if (inside := within(kernel, larger, value)) is None:
            raise _explained(kernel, missing) from None
        return kernel, inside


def series_root(kernel: Kernel, a: Value, q: int) -> Value:
    """Return the root of a semicirculant over a domain. Up to its free entries, it is the same for every size."""
    try:
        larger, b = over_ring(kernel, a, rings.fraction_field_or_self(kernel.ring))
        return first_within(kernel, larger, [field_root(larger, b, q)], q)
    except NoRoot as missing:
        raise _explained(kernel, missing) from None
