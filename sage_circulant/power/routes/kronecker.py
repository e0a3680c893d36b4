r"""
Powers over a polynomial ring as one power over its base ring, by Kronecker's substitution.

Each variable becomes a power of one variable `X`, far enough from the others for the degrees that `A^k` can reach, and
`x` becomes the highest, `X^s`. Then `x^n - r` is `X^{ns} - r`: the matrix is an `r`-circulant of size `ns`.
"""

from __future__ import annotations

from itertools import accumulate, product
from math import inf, prod
from operator import mul, sub

from sage.all import QQ, ZZ, matrix

from ... import base_rings as rings
from ...kernels import Kernel, Value, kernel_for
from ...size_limits import enforce
from ..problem import Problem
from .binary import binary


def obstacle(kernel: Kernel, a: Value) -> str | None:
    base = kernel.ring.base_ring() if rings.is_multivariate(kernel.ring) else None
    applies = (base is ZZ or base is QQ or rings.is_integers_mod(base)) and kernel.r.is_constant()
    return None if applies else "it needs polynomials in several variables over ZZ, QQ or Z/m, and a constant r"


def is_dense(problem: Problem) -> bool:
    """Tell whether the route applies to a large power that fills a fair share of its room, in at most two variables."""
    kernel = problem.kernel
    if not 0 < problem.variables <= 2 or kernel.n * min(problem.k, 16) < 80:
        return False
    entries = kernel.coefficients(problem.a)
    if obstacle(kernel, problem.a) or 2 * sum(map(bool, entries)) < kernel.n:
        return False
    first, *others = monomials = {tuple(exponents) for c in entries for exponents in c.exponents()}
    degrees = [max(column) for column in zip(*monomials, strict=True)]
    # Homogeneous entries, for one, keep to a diagonal of that room.
    dimension = matrix(ZZ, [list(map(sub, exponents, first)) for exponents in others]).rank()
    return dimension == sum(map(bool, degrees)) and prod(d + 1 for d in degrees) <= 3 * len(monomials)


def cost(problem: Problem) -> float:
    kernel = problem.kernel
    # In a semicirculant with a large k, most of the room would hold terms that are cut off.
    if (kernel.is_semicirculant and 3 * problem.k > kernel.n) or not is_dense(problem):
        return inf
    return problem.squarings / 5


def _widths(kernel: Kernel, a: Value, k: int) -> list[int]:
    """Return for each variable a number above its degree in the power."""
    first, *rest = ([max(0, d) for d in c.degrees()] for c in kernel.coefficients(a))
    # In a semicirculant, fewer than n of the factors come from outside the diagonal.
    outside = min(k, kernel.n - 1) if kernel.is_semicirculant else k
    highest = map(max, zip(first, *rest, strict=True))
    return [int(outside * top + (k - outside) * d) + 1 for d, top in zip(first, highest, strict=True)]


def kronecker(kernel: Kernel, a: Value, k: int) -> Value:
    ring, base, widths = kernel.ring, kernel.ring.base_ring(), _widths(kernel, a, k)
    *strides, block = accumulate(widths, mul, initial=1)
    enforce("order", kernel.n * block, "Kronecker's substitution needs a matrix of size {}")
    flat = kernel_for(base, kernel.n * block, kernel.r.constant_coefficient())
    digits = [base.zero()] * flat.n
    for i, c in kernel.terms(a):
        for exponents, digit in c.dict().items():
            digits[i * block + sum(map(mul, exponents, strides))] = digit
    digits = flat.coefficients(binary(flat, flat.from_list(digits), k))
    monomials = [exponents[::-1] for exponents in product(*map(range, reversed(widths)))]
    rows = (zip(monomials, digits[start : start + block], strict=False) for start in range(0, len(digits), block))
    return kernel.from_list([ring({exponents: digit for exponents, digit in row if digit}) for row in rows])
