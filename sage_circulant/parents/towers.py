r"""
Telling a scalar from a matrix when a space of structured matrices is itself a base ring.

The sizes cannot tell: a `2 \times 2` matrix may be an entry of another. What does is the tower of base rings.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.structure.element import Element

from .. import base_rings as rings
from ..arguments import common_ring
from ..base_rings import Ring
from ..kernels import Kernel


def same_twist(ring: Ring, first: Kernel, second: Kernel) -> bool:
    """Tell whether two values of `r` become the same in ``ring``. A capped `p`-adic zero need not stay zero."""
    r, s = (ring.zero() if kernel.is_semicirculant else ring(kernel.r) for kernel in (first, second))
    return rings.identical(r, s)


def _levels(ring: Ring) -> Iterator[Ring]:
    """Yield the finite spaces in the tower of base rings that starts with ``ring``, from the outside in."""
    while ring is not None:
        if rings.is_structured_space(ring):
            yield ring
        below = ring.base_ring()
        ring = None if below is ring else below


def _same_level(first: Kernel, second: Kernel) -> bool:
    ring = common_ring(first.ring, second.ring) if first.n == second.n else None
    return ring is not None and same_twist(ring, first, second)


def holds_scalars(space: Ring, ring: Ring) -> bool:
    """Tell whether the elements of a space are scalars to ``ring``, which may first need a larger ground ring."""
    if ring.has_coerce_map_from(space):
        return True
    outer = list(_levels(ring))
    if not outer:
        return False
    inner = list(_levels(space))
    return len(inner) <= len(outer) and _same_level(space._kernel, outer[-len(inner)]._kernel)


def is_entry(ring: Ring, x: Any) -> bool:
    """Tell whether ``x`` is an entry, and not a description of a whole matrix over ``ring``."""
    if not isinstance(x, Element):
        return False
    source = x.parent()
    return holds_scalars(source, ring) if rings.is_structured_space(source) else bool(ring.has_coerce_map_from(source))
