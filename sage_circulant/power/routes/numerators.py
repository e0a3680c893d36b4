r"""
Powers over a field of fractions with the common denominator taken out, so that no sum on the way needs a gcd.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from math import inf

from ... import base_rings as rings
from ...base_rings import YES
from ...kernels import Kernel, Value, kernel_for
from ..problem import Problem


def obstacle(kernel: Kernel, a: Value) -> str | None:
    has_gcd = rings.is_fraction_field(kernel.ring) and rings.has_gcd(kernel.ring.ring()) is YES
    return (
        None
        if has_gcd and kernel.r.denominator() == 1
        else "it needs rational functions with a gcd, and a polynomial r"
    )


def cost(problem: Problem) -> float:
    kernel = problem.kernel
    # The gcds are most of the work of a product. With few columns, the recursion takes few of them.
    pays = kernel.n >= 4 and (problem.k <= problem.columns or not kernel.is_semicirculant)
    return problem.squarings / 10 if pays and not kernel.approximate and not obstacle(kernel, problem.a) else inf


def numerators(kernel: Kernel, a: Value, k: int, then: Callable[[Kernel, Value, int], Value]) -> Value:
    """Hand the matrix of numerators to the route ``then``."""
    field, entries = kernel.ring, kernel.coefficients(a)
    common = reduce(lambda x, y: x * (y // x.gcd(y)), {c.denominator() for c in entries})
    whole = kernel_for(field.ring(), kernel.n, kernel.r.numerator())
    power = then(whole, whole.from_list([c.numerator() * (common // c.denominator()) for c in entries]), k)
    denominator = rings.scalar_power(common, k)
    return kernel.from_list([field(c, denominator) for c in whole.coefficients(power)])
