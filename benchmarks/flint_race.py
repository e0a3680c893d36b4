"""Racing a FLINT that was built for this processor. FLINT_PREFIX says where it is installed."""

from __future__ import annotations

import os
from typing import Any

from sage.all import ZZ

from .power_peers import Problem, ours
from .timing import Contender, Timing, fastest, in_program, measure

_TURNS = 3


def has_flint(table: str) -> bool:
    if not os.environ.get("FLINT_PREFIX"):
        print(f"\nFor the table of {table}, give the prefix of a FLINT built here: make bench FLINT_PREFIX=...")
        return False
    return True


def race_flint(problem: Problem, r: int, with_product: bool = False) -> tuple[str, list[tuple[Timing, Timing]]]:
    """Return FLINT's version; and our time and FLINT's for the power, and then for a product if that is asked for."""
    ring, A = problem.ring, problem.matrix()
    degree = 1 if ring is ZZ else ring.degree()

    def plain(M: Any) -> list[Any]:
        return [list(map(int, c.polynomial().padded_list(degree))) if degree > 1 else int(c) for c in M.first_row()]

    contenders, tasks = [ours(problem)], [("power", (plain(A), r, int(problem.k)), plain(A**problem.k))]
    if with_product:
        B = A.parent()(problem.row[::-1])
        contenders.append(Contender("ours", lambda: A, lambda A: A * B))
        tasks.append(("product", (plain(A), plain(B), r), plain(A * B)))
    description = int(ring.characteristic()), list(map(int, ring.modulus())) if degree > 1 else None
    turns = []
    # The machine's speed drifts, so the two sides take turns, and each keeps its best.
    for _ in range(_TURNS):
        version, peers = in_program("benchmarks.compiled_flint", (os.environ["FLINT_PREFIX"], description, tasks))
        if not all(peer.finished and peer.agrees for peer in peers):
            raise SystemExit("FLINT does not confirm our result")
        turns.append(
            [timing for own, peer in zip(contenders, peers, strict=True) for timing in (measure(own, 60), peer)]
        )
    best = [fastest(dict(enumerate(timings)))[1] for timings in zip(*turns, strict=True)]
    return version, list(zip(best[::2], best[1::2], strict=True))
