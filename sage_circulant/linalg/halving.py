r"""
Graeffe's step, which halves an even size over any ring.

`f(x) f(-x)` is a polynomial `g` in `y = x^2`, and so an `r`-circulant of half the size. It has the same determinant
as `f`, and `1/f(x) = f(-x)/g(x^2)`.
"""

from __future__ import annotations

from sage.all import QQ, ZZ

from .. import base_rings as rings
from ..kernels import Kernel, Value


def halves_first(kernel: Kernel) -> bool:
    """Tell whether a determinant or an inverse begins with this step, rather than with Euclid's algorithm."""
    if kernel.n % 2:
        return False
    ring = kernel.ring
    return kernel.n > kernel.costs.euclid_up_to or not (ring is ZZ or ring is QQ or rings.is_finite_field(ring))


def halve(kernel: Kernel, a: Value) -> tuple[Kernel, Value]:
    """Return `g` and its kernel."""
    half = kernel.resized(kernel.n // 2)
    even, odd = kernel.decimate(a, 2), kernel.decimate(kernel.high(a, 1), 2)
    return half, half.expanded(half.sub(half.mul(even, even), half.shift(half.mul(odd, odd), 1)))


def restore(kernel: Kernel, a: Value, of_half: Value) -> Value:
    """Turn the inverse or the adjugate of `g` into that of `f`."""
    return kernel.mul(kernel.dilate(a, -kernel.ring.one()), kernel.spread(of_half, 2))
