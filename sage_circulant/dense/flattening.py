r"""
A nested matrix as the dense matrix over its ground ring.
"""

from __future__ import annotations

from itertools import chain
from typing import Any

from sage.all import MatrixSpace

from .. import base_rings as rings
from ..base_rings import Ring, Scalar
from ..kernels.base import Kernel, Value
from .matrices import check_dense_size, diagonals


def flat_size(kernel: Kernel) -> int:
    return kernel.n * (flat_size(kernel.ring._kernel) if rings.is_structured_space(kernel.ring) else 1)


def flat_first_row(kernel: Kernel, a: Value) -> list[Scalar]:
    entries = kernel.to_list(a)
    if not rings.is_structured_space(kernel.ring):
        return entries
    return list(chain.from_iterable(flat_first_row(c._kernel, c._value) for c in entries))


def from_flat_first_row(kernel: Kernel, entries: list[Scalar]) -> Value:
    space: Ring = kernel.ring
    if not rings.is_structured_space(space):
        return kernel.from_list(entries)
    size = flat_size(space._kernel)
    values = (from_flat_first_row(space._kernel, entries[i : i + size]) for i in range(0, len(entries), size))
    return kernel.from_list([space.element_class(space, value) for value in values])


def _flat_rows(kernel: Kernel, a: Value) -> list[list[Scalar]]:
    n, band = kernel.n, diagonals(kernel, a)
    if not rings.is_structured_space(kernel.ring):
        return [band[n - i : 2 * n - i] for i in range(n)]
    # Line i of all the blocks, side by side, holds line i of every row of blocks.
    lines = [list(chain(*parts)) for parts in zip(*(_flat_rows(c._kernel, c._value) for c in band), strict=True)]
    size = len(lines)
    return [line[(n - i) * size : (2 * n - i) * size] for i in range(n) for line in lines]


def flattened(kernel: Kernel, a: Value) -> Any:
    """Return a new dense matrix over the ground ring, subdivided into the blocks of the outer level."""
    size = flat_size(kernel)
    check_dense_size(size, size)
    result = MatrixSpace(rings.ground_ring(kernel.ring), size)(_flat_rows(kernel, a))
    if rings.is_structured_space(kernel.ring):
        borders = list(range(size // kernel.n, size, size // kernel.n))
        result.subdivide(borders, borders)
    return result
