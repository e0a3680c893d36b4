r"""
Powers through the eigenvalues over ``RDF`` and ``CDF``. The error is relative to the largest entry of the result.
"""

from __future__ import annotations

import operator
from math import inf

from ..addition_chains import windowed_power
from ..base_rings.kinds import ground_ring, is_double
from ..kernels import Kernel, Value
from ..kernels.nested import axes_of
from .problem import Problem


def cost(problem: Problem) -> float:
    # It takes two of the three transforms of a product.
    return 2 / 3 if problem.kernel.prefers_fft() else inf


def fft(kernel: Kernel, a: Value, k: int) -> Value:
    axes = axes_of(kernel) if is_double(ground_ring(kernel.ring)) else None
    if axes is None or not all(r for _, r in axes):
        raise ValueError("algorithm 'fft' does not apply: it needs an r-circulant over RDF or CDF with r != 0")
    import numpy

    from ..kernels.floating import Transform
    from ..kernels.long_doubles import SAFE_EXPONENT, widened

    transform = Transform(kernel)
    eigenvalues = transform.forward(a)
    with numpy.errstate(all="ignore"):
        # The inverse transform sums the powers before it divides by n.
        if abs(eigenvalues).max() > 2 ** (SAFE_EXPONENT / k):
            eigenvalues = widened(eigenvalues)
        # NumPy's power goes through a logarithm for large k: quicker than many squarings, while k is exact as a double.
        powers = eigenvalues ** float(k) if 2**16 < k < 2**53 else windowed_power(operator.mul, eigenvalues, k, 1)
    return kernel.rounded(transform.backward(powers))
