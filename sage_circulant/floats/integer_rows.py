r"""
The exact product of two rows of floats, by way of integers.

A float is an integer times a power of 2, so a row is a row of long integers times the power of 2 of its smallest entry.
Here such integers are the lines of an array of 64-bit words, in two's complement with the lowest word first.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from sage.all import Integer

from ..kernels.c_library import word_arithmetic
from ..kernels.numpy_arrays import Array
from .long_doubles import LONG_PRECISION

#: So many leading bits of each entry are multiplied: they must fit in a word, with their sign.
BITS = min(LONG_PRECISION, 63)

_WORD = np.dtype("<i8")
# A long double holds a digit exactly.
_DIGIT = _WORD if LONG_PRECISION >= 64 else np.dtype("<i4")


def _as_integers(a: Array) -> tuple[Array, int]:
    """Return integers, and the power of 2 by which they must be multiplied to give a row that is not zero."""
    fractions, exponents = np.frexp(a)
    mantissas = (fractions * 2.0**BITS).astype(_WORD)
    in_use = int(np.bitwise_or.reduce(mantissas))
    unused = (in_use & -in_use).bit_length() - 1
    mantissas >>= unused
    least = int(exponents[mantissas != 0].min())
    shifts = np.where(mantissas, exponents - least, 0)
    words = np.empty((len(a), (int(shifts.max()) + BITS - unused) // 64 + 1), _WORD)
    for i, column in enumerate(words.T):
        column[:] = mantissas << np.maximum(shifts - 64 * i, 0) >> np.maximum(64 * i - shifts, 0)
    return words, least + unused - BITS


def _by_kronecker(a: Array, b: Array, start: int, stop: int) -> tuple[bytes, int]:
    """Without the C extension, pack each row into one integer. Adding half the range makes each entry positive."""
    width, half = a.shape[1] + b.shape[1] + 1, np.iinfo(_WORD).min

    def halves(words: int, count: int) -> int:
        return int.from_bytes((1 << 64 * words - 1).to_bytes(8 * width, "little") * count, "little")

    def packed(row: Array) -> Integer:
        padded = np.pad(row, ((0, 0), (0, width - row.shape[1])))
        padded[:, row.shape[1] - 1] ^= half
        return Integer(int.from_bytes(padded.tobytes(), "little") - halves(row.shape[1], len(row)))

    count = len(a) + len(b)
    # Sage's operator does not hear Ctrl-C, and this method does.
    whole = (int(packed(a)._mul_(packed(b))) + halves(width, count)).to_bytes(8 * width * count, "little")
    words = np.frombuffer(whole, _WORD).reshape(count, width)[start:stop].copy()
    words[:, -1] ^= half
    return words.tobytes(), width


def exact_terms(a: Array, b: Array, start: int, stop: int) -> Iterator[Array]:
    """Yield rows of long doubles whose exact sum is the entries ``start:stop`` of the product of finite real rows."""
    if not (a.any() and b.any()):
        return
    (left, left_exponent), (right, right_exponent) = _as_integers(a), _as_integers(b)
    if word_arithmetic() == "sage":
        product, width = _by_kronecker(left, right, start, stop)
    else:
        from ..kernels._words import IntegerPolynomials

        integers = IntegerPolynomials(word_arithmetic() == "avx2")
        product, width = integers.middle_product((left, left.shape[1]), (right, right.shape[1]), start, stop)
    digits = np.frombuffer(product, _DIGIT).reshape(-1, max(width, 1) * 8 // _DIGIT.itemsize)
    # Each digit is read with a sign, and the next one makes up for that. So a small negative number has small digits.
    borrowed: Array = 0
    for i, column in enumerate(digits.T):
        term = np.zeros(stop - start, np.longdouble)
        np.add(column, borrowed, out=term[: len(column)], dtype=term.dtype)
        borrowed = column < 0
        yield np.ldexp(term, left_exponent + right_exponent + 8 * _DIGIT.itemsize * i, out=term)
