r"""
Telling a scalar from the description of a whole matrix, by the tower of base rings.

A `2 \times 2` matrix may be an entry of another, and a polynomial may be an entry or a first row. Sizes and types
cannot tell which; the spaces and the variables in the tower under the matrix can.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from sage.all import QQ, PolynomialRing
from sage.rings.function_field.function_field import FunctionField
from sage.structure.element import Element

from .. import base_rings as rings
from ..arguments import as_scalar, common_ring
from ..base_rings import SAGE_FAILURES, Expression, Ring, Scalar
from ..kernels.nested_spaces import Space
from ..symbolic.rational_functions import in_lowest_terms


def same_structure(ring: Ring, first: Space, second: Space) -> bool:
    """Tell whether two spaces have one size and layout, and values of `r` that become the same in ``ring``."""
    if first._kernel.n != second._kernel.n or first._layout is not second._layout:
        return False
    # A capped p-adic zero need not stay zero.
    r, s = (ring.zero() if space._kernel.is_semicirculant else ring(space._kernel.r) for space in (first, second))
    return rings.identical(r, s)


def _tower(ring: Ring) -> Iterator[Ring]:
    """Yield ``ring``, its base ring, and so on."""
    while ring is not None:
        yield ring
        below = ring.base_ring()
        ring = None if below is ring else below


def _levels(ring: Ring) -> Iterator[Ring]:
    """Yield the finite spaces in the tower, from the outside in."""
    return filter(rings.is_structured_space, _tower(ring))


def _same_level(first: Ring, second: Ring) -> bool:
    ring = common_ring(first.base_ring(), second.base_ring()) if first.dimension() == second.dimension() else None
    return ring is not None and same_structure(ring, first, second)


def holds_scalars(space: Ring, ring: Ring) -> bool:
    """Tell whether the elements of a space are scalars to ``ring``, which may first need a larger ground ring."""
    if ring.has_coerce_map_from(space):
        return True
    outer = list(_levels(ring))
    if not outer:
        return False
    inner = list(_levels(space))
    return len(inner) <= len(outer) and _same_level(space, outer[-len(inner)])


def is_entry(ring: Ring, x: Any) -> bool:
    """Tell whether ``x`` is an entry, and not a description of a whole matrix over ``ring``."""
    if not isinstance(x, Element):
        return False
    source = x.parent()
    return holds_scalars(source, ring) if rings.is_structured_space(source) else bool(ring.has_coerce_map_from(source))


def _has_variables(ring: Ring) -> bool:
    """The generator of a number field or a finite field is a number, whatever its name."""
    return rings.adjoins_indeterminates(ring) or rings.is_fraction_field(ring) or isinstance(ring, FunctionField)


def _names(ring: Ring) -> tuple[str, ...]:
    if rings.is_univariate_quotient(ring) or rings.is_general_quotient(ring):
        return (*ring._names, *_names(ring.cover_ring())) if _has_variables(ring.cover_ring()) else ()
    return (ring._names or ()) if _has_variables(ring) else ()


def own_variables(ring: Ring) -> dict[str, Ring]:
    """Return the names of the variables in the tower, each with the outermost ring that has it."""
    return {name: level for level in reversed(list(_tower(ring))) for name in _names(level)}


def as_entry(ring: Ring, x: Any) -> Scalar | None:
    """
    Return ``x`` as an element of ``ring``, or ``None`` if it is not known for a scalar.

    What is written in the variables of ``ring`` is a scalar, whatever its parent: over `\\ZZ[t]`, so is the fraction
    `t/1`. If it does not lie in the ring, as `1/(1 - t)` does not, that is a ``TypeError``.
    """
    if is_entry(ring, x):
        return ring(x)
    if not isinstance(x, Element) or not (own := own_variables(ring)):
        return None
    if isinstance(x.parent(), FunctionField) and x.parent().degree() == 1:
        x = x.element()
    source = x.parent()
    if isinstance(x, Expression):
        names = list(map(str, x.variables()))
    elif _has_variables(source):
        # In R[t][t], the outer t is another variable than that of R[t].
        names = [name for name in source._names or () if name not in own_variables(source.base_ring())]
    else:
        return None
    if not names or not set(names) <= own.keys():
        return None
    if isinstance(x, Expression) and (cancelled := in_lowest_terms(x)) is not None:
        x = PolynomialRing(QQ, names).fraction_field()(cancelled) if len(names) == 1 else cancelled
    # Sage converts between rings in one variable by position, not by name, so go by way of the ring that has the name.
    level = next(level for level in _tower(ring) if any(own[name] is level for name in names))
    if rings.is_fraction_field(x.parent()):
        # Sage converts no fraction into a ring of series or residues, even if its denominator is a unit there.
        with suppress(*SAGE_FAILURES):
            above, below = (part / x.denominator().coefficients()[0] for part in (x.numerator(), x.denominator()))
            if (inverse := rings.unit_inverse(level(below))) is not None:
                return ring(level(above) * inverse)
    return ring(as_scalar(level, x, "the scalar"))
