r"""
Powers by squaring, for any associative product.

The method of sliding windows reads the exponent a few bits at a time, and multiplies by a stored odd power for each
such window. Sage's ``generic_power`` reads one bit at a time, and needs an object with ``*``, which a kernel's values
are not.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar

T = TypeVar("T")

# A table holds 2^(width-1) operands; this bounds its memory.
_WIDEST_WINDOW = 6


@lru_cache(maxsize=256)
def best_width(bits: int) -> int:
    """Return the window width that needs the fewest products for exponents of ``bits`` bits in all."""
    if bits <= 8:
        return 1
    return min(range(2, _WIDEST_WINDOW + 1), key=lambda width: 2 ** (width - 1) + bits / (width + 1))


def chain_length(k: int) -> float:
    """Estimate the number of products in a power by sliding windows."""
    return min(k.bit_length() + k.bit_count() - 2, 1.3 * k.bit_length())


def windows(k: int, width: int) -> dict[int, int]:
    """Write `k` as a sum of ``odd << position`` with each ``odd`` below ``2^width``; return ``{position: odd}``."""
    digits = bin(k)[2:]
    found = {}
    start = digits.find("1")
    while start >= 0:
        window = digits[start : start + width].rstrip("0")
        found[len(digits) - start - len(window)] = int(window, 2)
        start = digits.find("1", start + width)
    return found


def odd_powers(multiply: Callable[[T, T], T], base: T, largest: int) -> dict[int, T]:
    """Return the powers of ``base`` with exponents 1, 3, ..., ``largest``."""
    table = {1: base}
    if largest > 1:
        square = multiply(base, base)
        for odd in range(3, largest + 1, 2):
            table[odd] = multiply(table[odd - 2], square)
    return table


def windowed_power(multiply: Callable[[T, T], T], base: T, k: int, width: int | None = None) -> T:
    r"""
    Return ``base`` to the power `k \ge 1`, by sliding windows from the left.

    EXAMPLES::

        sage: from sage_circulant.addition_chains import windowed_power
        sage: windowed_power(operator.mul, 3, int(1000)) == 3^1000
        True
    """
    steps = windows(k, width or best_width(k.bit_length()))
    table = odd_powers(multiply, base, max(steps.values()))
    top = max(steps)
    result = table[steps[top]]
    for position in range(top - 1, -1, -1):
        result = multiply(result, result)
        if position in steps:
            result = multiply(result, table[steps[position]])
    return result


def right_to_left_power(multiply: Callable[[T, T], T], base: T, k: int) -> T:
    """Return ``base`` to the power `k \\ge 1` by the very products that Sage's dense matrices form."""
    result = None
    while True:
        if k & 1:
            result = base if result is None else multiply(base, result)
        k >>= 1
        if not k:
            assert result is not None
            return result
        base = multiply(base, base)
