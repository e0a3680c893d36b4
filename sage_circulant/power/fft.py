r"""
Powers through the eigenvalues over ``RDF`` and ``CDF``. The error is relative to the largest entry of the result.
"""

from __future__ import annotations

import operator

from ..addition_chains import windowed_power
from ..kernels import Kernel, Value
from ..rings import is_double


def fft(kernel: Kernel, a: Value, k: int) -> Value:
    if not is_double(kernel.ring) or kernel.truncates:
        raise ValueError("algorithm 'fft' does not apply: it needs an r-circulant over RDF or CDF with r != 0")
    from ..kernels.floating import FloatingKernel, Transform

    assert isinstance(kernel, FloatingKernel)
    transform = Transform(kernel)
    eigenvalues = transform.forward(a)
    # NumPy's power goes through a logarithm for large k: quicker than many squarings, while k is exact as a double.
    powers = eigenvalues ** float(k) if 2**16 < k < 2**53 else windowed_power(operator.mul, eigenvalues, k, 1)
    return transform.backward(powers)
