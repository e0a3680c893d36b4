r"""
Powers through the eigenvalues, over a prime field that holds all `n` roots of `x^n - r`.

If `n` is a small multiple of a power of 2, the compiled extension has a transform of its own. Otherwise it is
Bluestein's: with `ij = \binom{i+j}{2} - \binom{i}{2} - \binom{j}{2}` it becomes one polynomial product, for any `n`.
"""

from __future__ import annotations

from itertools import count
from math import inf

from sage.all import pari, prime_divisors

from ... import base_rings as rings
from ...addition_chains import chain_length
from ...base_rings import YES, Scalar
from ...kernels import WORD, Kernel, Value
from ..problem import Problem


def _splits(kernel: Kernel) -> bool:
    p, n = kernel.characteristic, kernel.n
    if kernel.is_semicirculant or not (rings.is_integers_mod(kernel.ring) and (p - 1) % n == 0):
        return False
    # A proof that a long modulus is prime can take longer than the power, unless the ring was made as a field.
    known_field = rings.is_field(kernel.ring) is YES if p < WORD else rings.is_finite_field(kernel.ring)
    return known_field and bool(kernel.r ** ((p - 1) // n) == 1)


def obstacle(kernel: Kernel, a: Value) -> str | None:
    return None if _splits(kernel) else "it needs GF(p) with n distinct roots of x^n - r"


def _exponent(kernel: Kernel, k: int) -> int:
    # A positive exponent keeps zero eigenvalues at zero.
    return (k - 1) % int(kernel.characteristic - 1) + 1


def cost(problem: Problem) -> float:
    kernel = problem.kernel
    if not _splits(kernel):
        return inf
    k = _exponent(kernel, problem.k)
    if kernel.costs.powers_in_spectrum:
        return kernel.costs.power(k)
    return 3 + (12 + chain_length(k) / 2) * kernel.costs.one_pass + 50 / kernel.costs.product_microseconds


def transform(kernel: Kernel, a: Value, k: int) -> Value:
    if kernel.costs.powers_in_spectrum:
        return kernel.power(a, _exponent(kernel, k))
    ring, n, r, root = kernel.ring, kernel.n, kernel.r, _root_of_unity(kernel)
    # Sage's own n-th root may factor p - 1.
    radius = ring.one() if r == 1 else r if n == 1 else ring(pari(r).sqrtn(n)[0])
    weights, chirp = kernel.chirp(~root, n), kernel.chirp(root, 2 * n - 1)

    def evaluated(f: Value) -> Value:
        """Return the values at the first `n` powers of the root."""
        weighted = kernel.reverse(kernel.pointwise(f, weights))
        return kernel.pointwise(kernel.middle_product(weighted, chirp, n - 1, 2 * n - 1), weights)

    powers = kernel.pointwise_power(evaluated(kernel.dilate(a, radius)), _exponent(kernel, k))
    # A second transform gives n times the coefficients 0, n - 1, ..., 1.
    coefficients = kernel.resized(n, ring.one()).shift(kernel.reverse(evaluated(powers)), 1)
    return kernel.dilate(kernel.scale(coefficients, ~ring(n)), ~radius)


def _root_of_unity(kernel: Kernel) -> Scalar:
    n = kernel.n
    cofactors = [n // q for q in prime_divisors(n)]
    candidates = (kernel.ring(g) ** ((kernel.characteristic - 1) // n) for g in count(1))
    return next(root for root in candidates if all(root**cofactor != 1 for cofactor in cofactors))
