"""Rank, systems and powers of quasi-cyclic matrices, beside Sage's ready-made dense matrix."""

from __future__ import annotations

import random
from collections.abc import Callable
from copy import copy
from typing import Any

from sage.all import GF, QQ, random_vector, set_random_seed

from sage_circulant import RCirculantMatrixSpace, quasi_cyclic_matrix

from .timing import Contender, Timing, measure, print_header, print_row, ratio

_LIMIT = 10

# The ring, the shape of the grid, the size of a block, and whether the blocks are shifts or have random entries.
ROWS = [
    ("GF(2)", GF(2), 3, 5, 31, "shifts"),
    ("GF(2)", GF(2), 12, 24, 27, "shifts"),
    ("GF(2)", GF(2), 12, 24, 96, "shifts"),
    ("GF(2)", GF(2), 46, 68, 8, "shifts"),
    ("GF(2)", GF(2), 46, 68, 64, "shifts"),
    ("GF(2)", GF(2), 3, 6, 1024, "random"),
    ("GF(3329)", GF(3329), 12, 24, 4, "random"),
    ("GF(3329)", GF(3329), 3, 3, 256, "random"),
    ("GF(2^8)", GF(256, "g"), 3, 6, 128, "random"),
    ("QQ", QQ, 3, 3, 100, "random"),
]

# No dense matrix of these fits within the limits. One with the smaller blocks of the last column gives a lower bound.
LARGE = [
    ("GF(3329)", GF(3329), 3, 6, 4096, "random", 1280),
    ("GF(2)", GF(2), 3, 6, 10**5, "random", None),
    ("GF(2)", GF(2), 46, 68, 384, "shifts", 176),
]


def _blocks(ring: Any, height: int, width: int, n: int, kind: str) -> list[list[Any]]:
    set_random_seed(n)
    rng, space = random.Random(n), RCirculantMatrixSpace(ring, n)
    if kind == "shifts":
        table = [[rng.choice([-1, rng.randrange(n)]) for _ in range(width)] for _ in range(height)]
        return quasi_cyclic_matrix(shifts=table, base_ring=space).blocks()
    return [[space.random_element() for _ in range(width)] for _ in range(height)]


def _dense(blocks: list[list[Any]]) -> Any:
    dense = quasi_cyclic_matrix(blocks).matrix()
    dense.subdivide(None, None)
    return dense


def _compare(
    name: str, task: str, blocks: list[list[Any]], run: Callable[[Any], Any], check: Callable[[Any], bool]
) -> None:
    """Each run has a new matrix, so that neither side keeps anything from the last one."""
    dense = _dense(blocks)
    own = measure(Contender("ours", lambda: quasi_cyclic_matrix(blocks), run, lambda found: found), _LIMIT, check)
    peer = measure(Contender("dense", lambda: copy(dense), run), _LIMIT)
    print_row(name, task, own, peer, ratio(peer, own))


def _row(name: str, blocks: list[list[Any]]) -> None:
    dense, square = _dense(blocks), [row[: len(blocks)] for row in blocks]
    b, k = dense * random_vector(dense.base_ring(), dense.ncols()), 10**9 + 7 if dense.base_ring().is_finite() else 20
    _compare(name, "rank", blocks, lambda M: M.rank(), lambda rank: rank == dense.rank())
    _compare(name, "solve", blocks, lambda M: M.solve_right(b), lambda x: dense * x == b)
    _compare(name, f"^{k}", square, lambda M: M**k, lambda power: power == _dense(square) ** k)


def _large_row(name: str, blocks: list[list[Any]], smaller: list[list[Any]] | None) -> None:
    own = measure(Contender("ours", lambda: quasi_cyclic_matrix(blocks), lambda M: M.rank()), _LIMIT)
    if smaller is None:
        print_row(name, "rank", own, "", "")
        return
    peer = measure(Contender("dense", lambda: _dense(smaller), lambda M: M.rank()), _LIMIT)
    bound = Timing(peer.seconds, stopped=True)
    print_row(name, "rank", own, bound, ratio(bound, own))


def run(only: list[str]) -> None:
    print_header("Quasi-cyclic matrices", "blocks", "task", "ours", "dense", "ratio")
    for number, (label, ring, height, width, n, kind, *smaller) in enumerate([*ROWS, *LARGE], 1):
        if not only or str(number) in only:
            name, blocks = f"{label}, {height} × {width} {kind}, n = {n}", _blocks(ring, height, width, n, kind)
            if smaller:
                _large_row(name, blocks, _blocks(ring, height, width, smaller[0], kind) if smaller[0] else None)
            else:
                _row(name, blocks)
    if not only:
        torus = RCirculantMatrixSpace(GF(2), (80, 80)).random_element()
        flattening = measure(Contender("ours", lambda: torus, lambda N: N.flatten()), _LIMIT)
        print_row("GF(2), nested 80 × 80", "flatten", flattening, "", "")
