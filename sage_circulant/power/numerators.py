r"""
Powers over a field of fractions with the common denominator taken out, so that no sum on the way needs a gcd.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce

from sage.rings.fraction_field import FractionField_generic

from ..kernels import Kernel, Value, kernel_for
from ..scalars import scalar_power


def applies(kernel: Kernel) -> bool:
    return isinstance(kernel.ring, FractionField_generic) and not kernel.approximate and kernel.r.denominator() == 1


def numerators(kernel: Kernel, a: Value, k: int, then: Callable[[Kernel, Value, int], Value]) -> Value:
    """Hand the matrix of numerators to the route ``then``."""
    if not applies(kernel):
        raise ValueError(
            "algorithm 'numerators' does not apply: it needs a field of rational functions, and a polynomial r"
        )
    field, entries = kernel.ring, kernel.coefficients(a)
    common = reduce(lambda x, y: x * (y // x.gcd(y)), {c.denominator() for c in entries})
    whole = kernel_for(field.ring(), kernel.n, kernel.r.numerator())
    power = then(whole, whole.from_list([c.numerator() * (common // c.denominator()) for c in entries]), k)
    denominator = scalar_power(common, k)
    return kernel.from_list([field(c, denominator) for c in whole.coefficients(power)])
