r"""
Norms, singular values and the pseudoinverse in double precision, where a value is an array.

With `|r| = 1` a matrix is normal, and its singular values are the sizes of its eigenvalues.
"""

from __future__ import annotations

import numpy as np
from sage.all import RDF

from .. import base_rings as rings
from ..kernels import Kernel, Value
from ..kernels.nested_spaces import axes_of
from . import spectrum
from .doubles import on_unit_circle
from .long_doubles import Array

_EPSILON = 2.0**-52

# NumPy's pinv, which Sage calls, drops the singular values below 10^-15 of the largest.
_WELL_CONDITIONED = 1e14


def largest(a: Value) -> float:
    return float(abs(a).max(initial=0))


def distance_to_normal(kernel: Kernel, a: Value) -> float:
    """Return how far an entry must move to give the matrix an `r` of size 1."""
    return abs(abs(complex(kernel.r)) - 1) * largest(a[1:])


def has_unitary_eigenvectors(kernel: Kernel) -> bool:
    axes = axes_of(kernel)
    return axes is not None and all(on_unit_circle(r) for _, r in axes)


def distance_to_unitary(kernel: Kernel, a: Value) -> float:
    """Return the largest entry of the first row of `AA^* - 1`, for a matrix that is close to a normal one."""
    if kernel.is_semicirculant:
        return abs(abs(complex(kernel.coefficient(a, 0))) ** 2 - 1)
    return largest(kernel.sub(kernel.reverse(kernel.mul(kernel.reverse(a.conj()), a)), kernel.one))


def sizes(kernel: Kernel, a: Value) -> Array:
    """Return the absolute values of the first `n` coefficients as doubles, over any ring that has them."""
    if rings.is_double(kernel.ring):
        return np.pad(abs(a), (0, kernel.n - len(a)))
    return np.array([RDF(abs(c)) for c in kernel.to_list(a)], float)


def line_sums(upper: Array, lower: Array) -> Array:
    """Return the sums of the rows from the sizes in the first row and column. Reversed, they are the columns' sums."""
    return upper.cumsum()[::-1] + np.append(0, lower[1:].cumsum())


def frobenius_norm(upper: Array, lower: Array) -> float:
    n, scale = len(upper), max(upper.max(), lower.max())
    if not 0 < scale < np.inf:
        return float(scale)
    counts = np.arange(n, 0, -1)
    return float(scale * np.sqrt(counts @ (upper / scale) ** 2 + counts[1:] @ (lower[1:] / scale) ** 2))


def singular_values(kernel: Kernel, a: Value) -> Array | None:
    """Return them from the largest down, or ``None`` if the structure does not give them."""
    if kernel.is_scalar(a):
        return np.full(kernel.n, largest(a))
    if not has_unitary_eigenvectors(kernel):
        return None
    return np.sort(kernel.rounded(abs(spectrum.Spectrum(kernel, a, for_values_only=True).values)))[::-1]


def least_eigenvalue_sign(kernel: Kernel, a: Value) -> int:
    """For a Hermitian matrix with `|r| = 1`; an eigenvalue within the rounding of the transform counts as zero."""
    values = spectrum.Spectrum(kernel, a, for_values_only=True).values
    least, noise = values.real.min(), 8 * _EPSILON * abs(values).max()
    return 1 if least > noise else -1 if least < -noise else 0


def pseudoinverse(kernel: Kernel, a: Value) -> Value | None:
    """Return the Moore-Penrose inverse, or ``None`` if it may lack the structure."""
    if has_unitary_eigenvectors(kernel):
        transformed = spectrum.Spectrum(kernel, a)
        kept = abs(transformed.values) > transformed.noise()
        return kernel.rounded(transformed.transform.backward(kept / np.where(kept, transformed.values, 1)))
    if not kernel.length(a):
        return a
    result = spectrum.inverse(kernel, a)
    if result is None:
        return None
    # The sum of the sizes of all diagonals bounds the norm.
    condition = (1 + abs(complex(kernel.r))) ** 2 * abs(a).sum() * abs(result).sum()
    return result if condition < _WELL_CONDITIONED else None
