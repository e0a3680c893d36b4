r"""
Which route `A^k` takes. The recursion keeps every input on which no other route saves a noticeable time.

The constants are rounded from ``make sweep``. Near a border two routes cost about the same, so none is delicate.
"""

from __future__ import annotations

from itertools import islice
from math import log2

from sage.all import QQ, ZZ

from ..base_rings.answers import YES
from ..base_rings.kinds import is_multivariate, is_symbolic
from ..base_rings.properties import has_exact_division, may_hide_zeros
from ..kernels import Kernel, Value, converts_to_arrays
from . import exp_log, frobenius, kronecker, numerators, transform
from .recursion import column_count
from .reduction import reduced_exponent

_UNNOTICED_MICROSECONDS = 100


def choose(kernel: Kernel, a: Value, k: int) -> str:
    """Name the route for a non-zero value and `k \\ge 1`; a semicirculant comes without its leading zeros."""
    if k <= 3 and _is_unnoticed(kernel, k):
        return "recursion"
    columns = column_count(kernel, a, k) - 1
    if columns == 0:
        return "recursion"
    if kernel.approximate:
        # The terms of the recursion can be far larger than their sum, which costs precision.
        return "fft" if kernel.prefers_fft() and k > 1 else "binary"
    if _is_unnoticed(kernel, columns) and (kernel.bounded or k < 1000):
        return "recursion"
    if _has_indeterminates(kernel, a):
        return _for_indeterminates(kernel, a, k)
    if kernel.n >= 4 and k > 1 and (k <= columns or not kernel.truncates) and numerators.applies(kernel):
        return "numerators"
    if kernel.characteristic:
        return _for_positive_characteristic(kernel, a, k, columns)
    if kernel.ring is ZZ or kernel.ring is QQ:
        return _for_rationals(kernel, a, k, columns)
    return _for_other_rings(kernel, a, k, columns)


def _is_unnoticed(kernel: Kernel, columns: int) -> bool:
    return not kernel.approximate and columns <= _UNNOTICED_MICROSECONDS // kernel.step_microseconds()


def _squaring_products(k: int) -> float:
    return min(k.bit_length() + k.bit_count() - 2, 1.3 * k.bit_length())


def _strips(kernel: Kernel, a: Value, enough: int) -> int:
    return len(list(islice(kernel.support(a), enough)))


def _has_indeterminates(kernel: Kernel, a: Value) -> bool:
    if kernel.compiled:
        return False
    if is_symbolic(kernel.ring):
        return not all(c.is_numeric() for c in kernel.coefficients(a))
    return is_multivariate(kernel.ring) and not all(c.is_constant() for c in kernel.coefficients(a))


def _for_indeterminates(kernel: Kernel, a: Value, k: int) -> str:
    """In many variables, a product of two powers forms far more terms than the recursion's products by the row."""
    if is_symbolic(kernel.ring):
        return "recursion" if kernel.truncates else "binary"
    if not kernel.truncates and frobenius.prime_and_exponent(kernel) and k >= kernel.characteristic:
        return "frobenius"
    variables = len({v for c in [kernel.r, *kernel.coefficients(a)] for v in c.variables()})
    if variables <= 2 and kernel.n * min(k, 16) >= 80 and kronecker.is_dense(kernel, a):
        if not kernel.truncates or 3 * k <= kernel.n:
            return "kronecker"
        if kernel.n >= 12 and kernel.characteristic == 0:
            return "miller"
    return "recursion" if kernel.truncates or (variables > 2 and k > 4) else "binary"


def _for_positive_characteristic(kernel: Kernel, a: Value, k: int, columns: int) -> str:
    """Take the route with the fewest products. Those on arrays pay for NumPy's calls, and for converting."""
    n, products = kernel.n, _squaring_products(k)
    if products <= 4:
        return "binary"
    smaller = reduced_exponent(kernel, k)
    costs = {"binary": products, "reduction": _squaring_products(smaller) + 2, "recursion": 2.5 * min(columns, 10**6)}
    weight, conversion, pass_cost = 1.0, 0.0, kernel.pass_cost
    if converts_to_arrays(kernel):
        weight, conversion = 1.2 + 2000 / n, 750 / (2 * log2(kernel.characteristic) + log2(n))
    if kernel.squares_freely or conversion + 3 * weight > min(costs.values()):
        return min(costs, key=costs.__getitem__)
    if kernel.bounded and kernel.truncates:
        # Newton's iteration also pays for its many short steps.
        cost = conversion + weight * (7 + 4 * pass_cost + (300 / n**0.5 if kernel.compiled else 0))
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
        pays = kernel.n > 8 and 16 < k < 60 * kernel.n
        return "two_strips" if pays and _strips(kernel, a, 3) == 2 else "binary"
    # An entry of the result has about `growth` bits. Miller spends a call and a short product on each term of the
    # band; a squaring spends some 4 ns a bit, and the last few squarings outweigh the rest until k passes n.
    spare_bits = log2(k + columns) - log2(columns)
    growth = columns * (spare_bits + 2) / 2
    widest_band = (1 + 1.3 * spare_bits) * 4 * growth / (250 + growth / 20)
    if kernel.n <= 2 * widest_band or _strips(kernel, a, int(widest_band) + 3) <= widest_band + 1:
        return "recursion" if columns <= 4 else "miller"
    return "recursion" if columns <= _squaring_products(k) and columns < k else "binary"


def _for_other_rings(kernel: Kernel, a: Value, k: int, columns: int) -> str:
    if not kernel.truncates or (k <= columns and kernel.compiled):
        return "binary"
    # Miller's n^2 / 2 terms beat the squarings once there are enough of those.
    enough = k > 8 and kernel.n > 5 and kernel.n <= (3 * _squaring_products(k) if kernel.compiled else 8 * k)
    if (
        enough
        and kernel.characteristic == 0
        and not may_hide_zeros(kernel.ring)
        and has_exact_division(kernel.ring) is YES
    ):
        return "miller"
    return "recursion" if columns < k and columns * (2 if kernel.compiled else 1) <= _squaring_products(k) else "binary"
