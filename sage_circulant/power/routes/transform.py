r"""
Powers through the eigenvalues, over a prime field that holds all `n` roots of `x^n - r`.

If `n` is a small multiple of a power of 2, the compiled extension has a transform of its own. Otherwise it is
Bluestein's: with `ij = \binom{i+j}{2} - \binom{i}{2} - \binom{j}{2}` it becomes one polynomial product, for any `n`.
"""

from __future__ import annotations

from itertools import count
from math import inf

from sage.all import prime_divisors

from ... import base_rings as rings
from ...addition_chains import chain_length, windowed_power
from ...base_rings import YES, Scalar
from ...kernels import WORD, Kernel, Value
from ..problem import Problem


def _splits(kernel: Kernel) -> bool:
    p, n = kernel.characteristic, kernel.n
    if kernel.is_semicirculant or not (rings.is_integers_mod(kernel.ring) and p < WORD and (p - 1) % n == 0):
        return False
    return rings.is_field(kernel.ring) is YES and bool(kernel.r ** ((p - 1) // n) == 1)


def obstacle(kernel: Kernel, a: Value) -> str | None:
    return None if _splits(kernel) else "it needs a prime field below 2^64 with n distinct roots of x^n - r"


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
    radius = ring.one() if r == 1 else r if n == 1 else r.nth_root(n)
    eigenvalues = _evaluate(kernel, kernel.dilate(a, radius), root)
    powers = windowed_power(kernel.pointwise, eigenvalues, _exponent(kernel, k))
    return kernel.dilate(kernel.scale(_evaluate(kernel, powers, ~root), ~ring(n)), ~radius)


def _root_of_unity(kernel: Kernel) -> Scalar:
    n = kernel.n
    cofactors = [n // q for q in prime_divisors(n)]
    candidates = (kernel.ring(g) ** ((kernel.characteristic - 1) // n) for g in count(1))
    return next(root for root in candidates if all(root**cofactor != 1 for cofactor in cofactors))


def _evaluate(kernel: Kernel, a: Value, root: Scalar) -> Value:
    """Return the values at the first `n` powers of the root."""
    n, weights = kernel.n, kernel.chirp(~root, kernel.n)
    weighted = kernel.reverse(kernel.pointwise(a, weights))
    return kernel.pointwise(kernel.middle_product(weighted, kernel.chirp(root, 2 * n - 1), n - 1, 2 * n - 1), weights)
