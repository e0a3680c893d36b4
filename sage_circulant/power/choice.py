r"""
Which route `A^k` takes. The recursion keeps every input on which no other route saves a noticeable time.
"""

from __future__ import annotations

from itertools import islice
from math import log2

from sage.all import QQ, ZZ

from ..kernels import Kernel, Value
from ..rings import is_algebraic_closure, is_field, is_integers_mod, is_multivariate, is_symbolic
from . import exp_log, frobenius, multinomial, transform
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
        return "fft" if kernel.prefers_fft(a) and k > 1 else "binary"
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
    terms = kernel.terms(a)
    variables = len({v for _, c in terms for v in c.variables()})
    # With a variable to each strip, no two terms of the multinomial sum combine: no method can form fewer.
    if variables >= len(terms) and multinomial.term_count(kernel, [i for i, _ in terms], k, 10**7) <= 10**7:
        return "multinomial"
    return "recursion" if variables > 1 and k > 4 else "binary"


def _for_positive_characteristic(kernel: Kernel, a: Value, k: int, columns: int) -> str:
    products = _squaring_products(k)
    if kernel.truncates:
        if 2 * columns <= min(products, 24):
            return "recursion"
        if products > 12 and kernel.n > 24 and kernel.bounded and exp_log.obstacle(kernel, a) is None:
            return "exp_log"
    elif products > 8 and kernel.n >= 128 and transform.splits(kernel):
        return "transform"
    if products > 6 and reduced_exponent(kernel, k).bit_length() < k.bit_length() - 1:
        return "reduction"
    found = frobenius.prime_and_exponent(kernel)
    if found and not (kernel.characteristic == 2 and is_integers_mod(kernel.ring)):
        # Over GF(2), squaring is already a spread of bits. Elsewhere the digits must outweigh their preparation.
        p, e = found
        if k.bit_length() > (2.5 * e - 1.3) * log2(p) + 2 and (kernel.n >= 128 or not kernel.compiled):
            return "frobenius"
    return "binary"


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
