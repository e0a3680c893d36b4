r"""
Powers through the eigenvalues, over a prime field that holds all `n` roots of `x^n - r`.

The number-theoretic transform is Bluestein's: with `ij = \binom{i+j}{2} - \binom{i}{2} - \binom{j}{2}` it becomes one
polynomial product, for any `n`.
"""

from __future__ import annotations

from itertools import count
from typing import Any

from sage.all import prime_divisors

from ..addition_chains import windowed_power
from ..base_rings.answers import YES
from ..base_rings.compat import Scalar
from ..base_rings.kinds import is_integers_mod
from ..base_rings.properties import is_field
from ..kernels import LARGEST_ARRAY_MODULUS, Kernel, Value, on_arrays


def splits(kernel: Kernel) -> bool:
    """Tell whether the route applies."""
    p, n = kernel.characteristic, kernel.n
    if not (is_integers_mod(kernel.ring) and p <= LARGEST_ARRAY_MODULUS and (p - 1) % n == 0):
        return False
    return is_field(kernel.ring) is YES and not kernel.truncates and bool(kernel.r ** ((p - 1) // n) == 1)


def _root_of_unity(kernel: Kernel) -> Scalar:
    n = kernel.n
    cofactors = [n // q for q in prime_divisors(n)]
    candidates = (kernel.ring(g) ** ((kernel.characteristic - 1) // n) for g in count(1))
    return next(root for root in candidates if all(root**cofactor != 1 for cofactor in cofactors))


def transform(kernel: Kernel, a: Value, k: int) -> Value:
    if not splits(kernel):
        raise ValueError(
            "algorithm 'transform' does not apply: it needs a prime field below 2^62 with n distinct roots of x^n - r"
        )
    return on_arrays(_by_eigenvalues, kernel, a, k)


def _by_eigenvalues(arrays: Any, a: Value, k: int) -> Value:
    import numpy as np

    from ..kernels.convolution import negacyclic_product
    from ..kernels.negacyclic_fft import transform_length

    ring, n, r, p = arrays.ring, arrays.n, arrays.r, int(arrays.characteristic)
    roots = arrays.geometric(_root_of_unity(arrays), n)
    indices = np.arange(2 * n - 1, dtype=np.int64)
    triangular = indices * (indices - 1) // 2 % n
    chirp, inverse_chirp = roots[triangular], roots[-triangular[:n]]

    def evaluate(values: Value) -> Value:
        weighted = arrays.pointwise(values, inverse_chirp)[::-1]
        sums = negacyclic_product(weighted, chirp, p, transform_length(2 * n), n - 1, 2 * n - 1)
        return arrays.pointwise(sums, inverse_chirp)

    radius = ring.one() if r == 1 else r if n == 1 else r.nth_root(n)
    eigenvalues = evaluate(arrays.padded(arrays.dilate(a, radius), n))
    # A positive exponent keeps zero eigenvalues at zero.
    powers = windowed_power(arrays.pointwise, eigenvalues, (k - 1) % (p - 1) + 1)
    # The inverse transform is the transform itself, read backwards and divided by n.
    return arrays.dilate(arrays.scale(np.roll(evaluate(powers)[::-1], 1), ~ring(n)), ~radius)
