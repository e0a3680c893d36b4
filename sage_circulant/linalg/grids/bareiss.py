r"""
Elimination in a grid over `K[x]/(m)`, where `m` has no repeated root and the elements of `K` can grow.

The inverse of an entry is `n` times as long as the entry, and Howell's form would invert products of such inverses.
Bareiss's elimination over `K[x]` inverts nothing, and all its entries are minors. The ring is a product of fields, so
where a pivot is neither zero nor a unit, it splits `m` into two factors that are treated apart.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ...base_rings import Polynomial

Rows = list[list[Polynomial]]


class Component(NamedTuple):
    """What is left after elimination modulo a ``factor`` of `m`. Rows and targets were multiplied by a ``unit``."""

    factor: Polynomial
    rank: int
    rows: Rows
    targets: Rows
    unit: Polynomial


def components(factor: Polynomial, grid: Rows, targets: Rows, columns: int) -> Iterator[Component]:
    """Clear the first ``columns``, or raise ``ValueError`` if a target is no combination of the rows."""
    rows, rest = ([[a % factor for a in row] for row in part] for part in (grid, targets))
    previous = factor.parent().one()
    for _ in range(columns):
        index = next((i for i, row in enumerate(rows) if row[0] % factor), None)
        if index is None:
            if any(row[0] % factor for row in rest):
                raise ValueError("matrix equation has no solutions")
            rows, rest = ([row[1:] for row in part] for part in (rows, rest))
            continue
        pivot, *top = rows.pop(index)
        if (common := factor.gcd(pivot)).degree() > 0:
            for part in (common, factor // common):
                yield from components(part, grid, targets, columns)
            return
        rows, rest = (
            [[(pivot * a - lead * b) // previous for a, b in zip(row, top, strict=True)] for lead, *row in part]
            for part in (rows, rest)
        )
        previous = pivot
    yield Component(factor, len(grid) - len(rows), rows, rest, previous)
