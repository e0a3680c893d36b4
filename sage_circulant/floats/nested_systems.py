r"""
Rank and inverse of a nested matrix over any floating-point field, with any `r` at each level.

As for a flat matrix, it is numerically singular if an eigenvalue cannot be told from zero beside the largest. The
eigenvalues come from putting each root of `y^m - r` for the innermost variable, in the entries and in the `r` of the
outer levels, and so on outwards. A level whose `r` is zero has the one root 0, which counts `m` times.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from math import prod

import numpy as np
from sage.all import vector
from scipy import fft

from .. import base_rings as rings
from ..base_rings import Scalar
from ..dense import dense_for
from ..dense.flattening import flat_coefficients, flat_size, from_flat_coefficients, in_ring_order
from ..dense.matrices import DenseMatrix
from ..kernels import Kernel, Value
from ..kernels.layouts import FIRST_ROW
from ..kernels.nested_spaces import levels_of
from ..size_limits import enforce
from . import spectrum, triangular
from .long_doubles import Array, widened


def _eigenvalues(kernel: Kernel, a: Value) -> tuple[Array, Array]:
    """Return the size of the eigenvalue at each choice of roots, and how often it counts."""
    ground = rings.ground_ring(kernel.ring)
    kernels = [kernel, *(level.space._kernel for level in reversed(levels_of(kernel.ring)))]
    field = None if rings.is_double(ground) else spectrum.complex_field(triangular.wider_field(ground))
    if field is not None:
        lengths = [level.n for level in kernels if not level.is_semicirculant]
        enforce("operations", 20 * prod(lengths) * sum(lengths), "the eigenvalues need about {} operations")

    def grid(entries: list[Scalar], levels: list[Kernel]) -> Array:
        spectrum.check_finite(entries)
        array = np.array(entries, dtype=object).reshape([level.n for level in levels])
        array = np.asarray(array[tuple(slice(1 if level.is_semicirculant else None) for level in levels)], object)
        return widened(array.astype(complex)) if field is None else np.vectorize(field, otypes=[object])(array)

    @cache
    def fourier_matrix(n: int) -> Array:
        assert field is not None
        units = np.array(rings.successive_powers(field.zeta(n), n), dtype=object)
        return units[np.outer(range(n), range(n)) % n]

    def at_roots(array: Array, r: Scalar) -> Array:
        n = array.shape[-1]
        if not r:
            return array[..., :1]
        twisted = array * np.exp(np.log(np.array([r])) * np.arange(n).astype(array.real.dtype) / n)
        return fft.fft(twisted) if field is None else twisted.dot(fourier_matrix(n))

    def cleaned(twist: Array) -> Array:
        # The roots of an r that is only rounding would be far larger than that rounding.
        return np.where(abs(twist) > spectrum.noise(abs(twist), ground), twist, 0 * twist)

    def evaluated(array: Array, twists: list[Array]) -> Iterator[tuple[Array, int]]:
        *outer, r = twists
        values, outer = at_roots(array, r[()]), [cleaned(at_roots(twist, r[()])) for twist in outer]
        count = 1 if r[()] else kernels[len(outer)].n
        if not outer:
            yield values, count
        for j in range(values.shape[-1] if outer else 0):
            yield from ((part, count * more) for part, more in evaluated(values[..., j], [t[..., j] for t in outer]))

    twists = [
        grid(flat_coefficients(level.resized(1, level.r), level.from_list([level.r])), kernels[depth + 1 :])
        for depth, level in enumerate(kernels)
    ]
    parts = list(evaluated(grid(flat_coefficients(kernel, a), kernels), twists))
    return abs(np.concatenate([values for values, _ in parts])), np.concatenate([[m] * len(v) for v, m in parts])


def numerical_rank(matrix: DenseMatrix) -> int:
    """Return the rank to working precision. Sage's own takes any entry that is not exactly zero for a pivot."""
    ring = matrix.base_ring()
    if rings.is_double(ring):
        return int(np.linalg.matrix_rank(matrix.numpy()))
    # Other precisions have no singular values, so this counts the steps of complete pivoting.
    rows = np.array(list(map(triangular.wider_field(ring), matrix.list())), dtype=object).reshape(matrix.dimensions())
    noise = spectrum.noise(abs(rows).sum(axis=1), ring)
    rank = 0
    while rows.size and (sizes := abs(rows)).max() > noise:
        i, j = np.unravel_index(sizes.argmax(), sizes.shape)
        rows = np.delete(np.delete(rows - np.outer(rows[:, j], rows[i] * np.array([~rows[i, j]])), i, 0), j, 1)
        rank += 1
    return rank


def _vanishing(kernel: Kernel, a: Value) -> list[int]:
    """Return the multiplicity of each eigenvalue that is zero to working precision."""
    sizes, counts = _eigenvalues(kernel, a)
    return counts[~(sizes > spectrum.noise(sizes, rings.ground_ring(kernel.ring)))].tolist()


def rank(kernel: Kernel, a: Value) -> int:
    if spectrum.has_transform(kernel):
        return spectrum.Spectrum(kernel, a).rank()
    # Each vanishing eigenvalue takes from the rank at least 1, and at most its multiplicity.
    counts, size = _vanishing(kernel, a), flat_size(kernel)
    least, most = size - sum(counts), size - len(counts)
    return most if least == most else max(least, min(most, numerical_rank(dense_for("the rank", kernel, a, flat=True))))


def inverse(kernel: Kernel, a: Value) -> Value | None:
    """Halving the size, or Newton's iteration, would square the condition number."""
    if spectrum.has_transform(kernel) or kernel.is_semicirculant or kernel.is_scalar(a):
        return spectrum.inverse(kernel, a)
    if _vanishing(kernel, a):
        return None
    ground = rings.ground_ring(kernel.ring)
    matrix = dense_for("the inverse", kernel, a, flat=True).transpose()
    one = vector(ground, in_ring_order(kernel, FIRST_ROW, flat_coefficients(kernel, kernel.one), True))
    if rings.is_double(ground):
        solution = np.linalg.solve(matrix.numpy(), one.numpy()).tolist()
    else:
        # Sage 9.5 pivots only if it is asked to.
        system = matrix.augment(one).change_ring(triangular.wider_field(ground))
        solution = system.echelon_form(algorithm="partial_pivoting").column(-1)
    result = from_flat_coefficients(kernel, in_ring_order(kernel, FIRST_ROW, list(map(ground, solution)), True))
    return result if spectrum.is_finite(kernel, result) else None
