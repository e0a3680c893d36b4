r"""
Arithmetic modulo `m \le 2^{62}` on NumPy arrays of ``int64``.
"""

from __future__ import annotations

from typing import Any

import numpy as np

Array = Any

# Below this many entries, one slow pass beats three quick ones.
_SHORT = 256


def cache_blocks(count: int, entries_each: int = 1) -> list[slice]:
    """Cut ``count`` items into runs that stay in the processor's cache over several passes."""
    step = max(1, 2**14 // entries_each)
    return [slice(start, start + step) for start in range(0, count, step)]


def reduce(a: Array, modulus: int) -> Array:
    """Return the residues in `[0, m)` of entries that are at least `m - 2^{63}`."""
    if modulus & (modulus - 1) == 0:
        return a & (modulus - 1)
    if a.size < _SHORT:
        return a % modulus
    # NumPy vectorises the quotient by a constant, but not the remainder.
    multiples = a // modulus
    multiples *= modulus
    return np.subtract(a, multiples, out=multiples)


def small_multiple(a: Array, factor: Any, modulus: int) -> Array:
    """
    Return integers congruent to ``a * factor`` and below `0.51 m` in size, for `|a| \\le m` and a factor to `2^{44}`.

    The floating quotient has five roundings, so it is within `5 \\cdot 2^{44-53} < 0.01` of the true one. The
    remainder then fits in a word, and so arithmetic that wraps modulo `2^{64}` gives it exactly.
    """
    quotient = np.rint(a * (factor * (1.0 / modulus))).astype(np.int64)
    return a * factor - quotient * modulus


def multiply(a: Array, b: Any, modulus: int) -> Array:
    """Multiply residues entry by entry; ``b`` may be one residue."""
    if modulus**2 < 2**63 or modulus & (modulus - 1) == 0:
        return reduce(a * b, modulus)
    if modulus <= 2**44:
        return reduce(small_multiple(a, b, modulus), modulus)
    upper = small_multiple(small_multiple(a, b >> 31, modulus), 1 << 31, modulus)
    return (upper + small_multiple(a, b & ((1 << 31) - 1), modulus)) % modulus


def geometric(ratio: int, count: int, modulus: int) -> Array:
    """Return the first ``count`` powers of ``ratio``."""
    powers = np.ones(count, dtype=np.int64)
    known = 1
    while known < count:
        more = min(known, count - known)
        powers[known : known + more] = multiply(powers[:more], pow(ratio, known, modulus), modulus)
        known += more
    return powers


def inverses(units: Array, modulus: int) -> Array:
    """Invert every entry at the cost of three products each, up and down a product tree."""
    if len(units) <= 8:
        return np.array([pow(unit, -1, modulus) for unit in units.tolist()], dtype=np.int64)
    padded = np.append(units, 1) if len(units) % 2 else units
    left, right = np.split(padded, 2)
    of_pairs = inverses(multiply(left, right, modulus), modulus)
    return np.concatenate([multiply(of_pairs, right, modulus), multiply(of_pairs, left, modulus)])[: len(units)]
