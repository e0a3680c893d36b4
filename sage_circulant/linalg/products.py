r"""
Products with vectors, and the transpose. A vector is held as the value with the same entries.
"""

from __future__ import annotations

from ..kernels import Kernel, Value


def times_row(kernel: Kernel, a: Value, v: Value) -> Value:
    """Return `vA`. Row `i` of `A` is `x^i a`, so this is the product in the ring."""
    return kernel.mul(v, a)


def times_column(kernel: Kernel, a: Value, v: Value) -> Value:
    """Return `Av`. Reversing the rows and the columns of a Toeplitz matrix transposes it."""
    return kernel.reverse(kernel.mul(kernel.reverse(v), a))


def first_column(kernel: Kernel, a: Value) -> Value:
    """Return `(c_0, r c_{n-1}, \\dots, r c_1)`."""
    corner = kernel.low(a, 1)
    if kernel.is_semicirculant:
        return corner
    below = kernel.raised(kernel.low(kernel.reverse(a), kernel.n - 1), 1)
    return kernel.add(corner, kernel.scale(below, kernel.r))
