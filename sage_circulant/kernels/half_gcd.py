r"""
Euclid's algorithm on long polynomials over a prime field, in `O(\log n)` products.

The quotients whose degrees add up to at most `d` depend only on the top `2d + 1` coefficients. So half of them are
found from a problem of half the size, and are then applied all at once, as one matrix.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from .base import Value

if TYPE_CHECKING:
    from .gf2 import BitKernel
    from .word_moduli import WordKernel

    #: A kernel with a quadratic ``euclid``, which is the quicker one up to a fall in degree of ``quadratic_up_to``,
    #: and for any fall if the divisor is no longer than ``narrow_up_to``.
    EuclidKernel = BitKernel | WordKernel

#: Two successive remainders, each as its multipliers of the first and of the second polynomial.
Steps = tuple[tuple[Value, Value], tuple[Value, Value]]


def last_remainder(kernel: EuclidKernel, a: Value, b: Value, with_multiplier: bool) -> tuple[Value, Value]:
    """Return a greatest common divisor of `a` and a shorter `b`, and its multiplier of `b` if that is wanted."""
    # The quadratic algorithm passes over a multiplier as long as a, once for each degree of b.
    if kernel.length(a) <= 8 * kernel.quadratic_up_to or kernel.length(b) <= kernel.narrow_up_to:
        (divisor, multiplier, _), _, _ = kernel.euclid(a, b, 0, int(with_multiplier))
        return divisor, multiplier
    (s, t), _ = _steps(kernel, a, b, kernel.length(a) - 1)
    return _combined(kernel, (s, t), a, b), t


def _combined(kernel: EuclidKernel, multipliers: tuple[Value, Value], a: Value, b: Value) -> Value:
    return kernel.add(kernel.product(multipliers[0], a), kernel.product(multipliers[1], b))


def _divided(kernel: EuclidKernel, a: Value, b: Value) -> tuple[Value, Value]:
    """Return the negative of the quotient, and the remainder."""
    fall = kernel.length(a) - kernel.length(b)
    if fall < 0:
        return kernel.zero, a
    if fall <= kernel.quadratic_up_to:
        remainder, multiplier, _ = kernel.euclid(a, b, kernel.length(b) - 1, 1)[1]
        return multiplier, remainder
    if (unseen := kernel.length(b) - 1 - fall) > 0:
        factor = _divided(kernel, kernel.high(a, unseen), kernel.high(b, unseen))[0]
        return factor, kernel.add(a, kernel.product(factor, b))
    half = fall // 2
    upper, remainder = _divided(kernel, kernel.high(a, half), b)
    lower, remainder = _divided(kernel, kernel.add(kernel.raised(remainder, half), kernel.low(a, half)), b)
    return kernel.add(kernel.raised(upper, half), lower), remainder


def _steps(kernel: EuclidKernel, a: Value, b: Value, fall: int) -> Steps:
    """Go on for as long as the first remainder's degree is at most ``fall`` below that of `a`."""
    if kernel.length(b) < kernel.length(a) - fall:
        return (kernel.one, kernel.zero), (kernel.zero, kernel.one)
    unseen = max(0, kernel.length(a) - 1 - 2 * fall)
    a, b = kernel.high(a, unseen), kernel.high(b, unseen)
    shortest = kernel.length(a) - fall
    if fall <= kernel.quadratic_up_to:
        (_, t, s), (_, v, u), _ = kernel.euclid(a, b, shortest - 1, 2)
        return (s, t), (u, v)
    upper, lower = _steps(kernel, a, b, fall // 2)
    a, b = _combined(kernel, upper, a, b), _combined(kernel, lower, a, b)
    if kernel.length(b) < shortest:
        return upper, lower
    factor, remainder = _divided(kernel, a, b)
    s, t = lower
    u, v = (kernel.add(x, kernel.product(factor, y)) for x, y in zip(upper, lower, strict=True))
    first, second = _steps(kernel, b, remainder, kernel.length(b) - shortest)
    return (
        (_combined(kernel, first, s, u), _combined(kernel, first, t, v)),
        (_combined(kernel, second, s, u), _combined(kernel, second, t, v)),
    )
