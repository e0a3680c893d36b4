r"""
Which route `A^k` takes. The recursion keeps every input on which no other route saves a noticeable time.
"""

from __future__ import annotations

from itertools import islice
from math import log2

from sage.all import QQ, ZZ

from ..kernels import Kernel, Value, converts_to_arrays
from ..rings import is_algebraic_closure, is_field, is_multivariate, is_symbolic
from . import exp_log, frobenius, transform
from .recursion import column_count
from .reduction import reduced_exponent


def choose(kernel: Kernel, a: Value, k: int) -> str:
    """Name the route for a non-zero value and `k \\ge 1`; a semicirculant comes without its leading zeros."""
    if k <= 3 and _is_tiny(kernel, k):
        return "recursion"
    columns = column_count(kernel, a, k) - 1
    if columns == 0:
        return "recursion"
    if kernel.approximate:
        # The terms of the recursion can be far larger than their sum, which costs precision.
        return "fft" if kernel.prefers_fft() and k > 1 else "binary"
    if _is_tiny(kernel, columns) and (kernel.bounded or k < 1000):
        return "recursion"
    if _has_indeterminates(kernel, a):
        return _for_indeterminates(kernel, a, k)
    if kernel.characteristic:
        return _for_positive_characteristic(kernel, a, k, columns)
    if kernel.ring is ZZ or kernel.ring is QQ:
        return _for_rationals(kernel, a, k, columns)
    return _for_other_rings(kernel, a, k, columns)


def _is_tiny(kernel: Kernel, columns: int) -> bool:
    """Tell whether the recursion takes no more than some 100 microseconds on entries of ordinary size."""
    if kernel.approximate:
        return False
    return columns <= 8 and kernel.n <= 32 if kernel.compiled else columns * kernel.n**2 <= 100


def _squaring_products(k: int) -> float:
    return min(k.bit_length() + k.bit_count() - 2, 1.3 * k.bit_length())


def _strips(kernel: Kernel, a: Value, enough: int) -> int:
    return len(list(islice(kernel.support(a), enough)))


def _has_indeterminates(kernel: Kernel, a: Value) -> bool:
    """Tell whether the entries involve so many variables that products of powers have far more terms than powers."""
    if kernel.compiled:
        return False
    if is_symbolic(kernel.ring):
        return not all(c.is_numeric() for c in kernel.coefficients(a))
    return is_multivariate(kernel.ring) and not all(c.is_constant() for c in kernel.coefficients(a))


def _for_indeterminates(kernel: Kernel, a: Value, k: int) -> str:
    if kernel.truncates:
        return "recursion"
    if is_symbolic(kernel.ring):
        return "binary"
    if kernel.characteristic and k >= kernel.characteristic and frobenius.prime_and_exponent(kernel):
        return "frobenius"
    variables = {v for c in kernel.coefficients(a) + [kernel.r] for v in c.variables()}
    return "recursion" if len(variables) > 2 and k > 4 else "binary"


def _for_positive_characteristic(kernel: Kernel, a: Value, k: int, columns: int) -> str:
    """Take the route with the fewest products. Those on arrays pay for NumPy's calls, and for converting."""
    n, products = kernel.n, _squaring_products(k)
    if products <= 4:
        return "binary"
    smaller = reduced_exponent(kernel, k)
    costs = {"binary": products, "reduction": _squaring_products(smaller) + 2, "recursion": 2.5 * min(columns, 10**6)}
    weight, conversion = 1.0, 0.0
    if converts_to_arrays(kernel):
        weight, conversion = 1.2 + 2000 / n, 750 / (2 * log2(kernel.characteristic) + log2(n))
        # Over GF(2), squaring is already a spread of bits.
        if kernel.characteristic == 2 or conversion + 7 * weight > min(costs.values()):
            return min(costs, key=costs.__getitem__)
    if kernel.bounded and kernel.truncates:
        cost = conversion + weight * (7 + 300 / n**0.5 if kernel.compiled else 7)
        if cost < min(costs.values()) and exp_log.obstacle(kernel, a) is None:
            costs["exp_log"] = cost
    elif conversion + 7 * weight < min(costs.values()) and transform.splits(kernel):
        costs["transform"] = conversion + 7 * weight
    if found := frobenius.prime_and_exponent(kernel):
        cost = conversion + weight * frobenius.product_count(kernel, smaller, *found)
        if smaller.bit_length() < k.bit_length():
            costs["reduction"] = min(costs["reduction"], cost + 2)
        else:
            costs["frobenius"] = cost
    return min(costs, key=costs.__getitem__)


def _for_rationals(kernel: Kernel, a: Value, k: int, columns: int) -> str:
    if not kernel.truncates:
        # The formula handles k numbers as long as the result's; the last squaring is worth some 60 for each entry.
        return (
            "two_strips" if 16 < k < 60 * min(kernel.n, k) and kernel.n > 8 and _strips(kernel, a, 3) == 2 else "binary"
        )
    # An entry of the result has about `growth` bits. Miller spends a call and a short product on each term of the
    # band; a squaring spends some 4 ns a bit, and the last few squarings outweigh the rest until k passes n.
    growth = min(k, columns) * max(2.0, log2(k / columns + 1) + 2) / 2
    squarings = 2 + 1.3 * log2(k / columns)
    band_limit = squarings * 4 * growth / (250 + growth / 20)
    if _strips(kernel, a, int(band_limit) + 3) <= band_limit + 1 or kernel.n <= 2 * band_limit:
        return "recursion" if columns <= 4 else "miller"
    return "recursion" if columns <= _squaring_products(k) else "binary"


def _for_other_rings(kernel: Kernel, a: Value, k: int, columns: int) -> str:
    if not kernel.truncates:
        return "binary"
    if columns <= _squaring_products(k) or (columns < k and kernel.n <= 16):
        return "recursion"
    if k > 8 and is_field(kernel.ring) and not is_algebraic_closure(kernel.ring) and kernel.n <= 8 * k:
        return "miller"
    return "binary"
