"""The search for everyday calls that take over 3 times as long as on Sage's dense matrix, plus 50 µs."""

from __future__ import annotations

import operator
import random
from collections.abc import Callable
from copy import copy
from itertools import product
from typing import Any

from sage.all import GF, ZZ, Zmod, set_random_seed, vector

from .power_peers import Problem
from .timing import Contender, Timing, fastest, measure, print_header, print_row

RINGS = {
    "ZZ": ZZ,
    "GF2": GF(2),
    "GF256": GF(2**8, "g"),
    "GF3329": GF(3329),
    "GF10^9+7": GF(10**9 + 7),
    "GF2^61-1": GF(2**61 - 1),
    "Zmod2048": Zmod(2048),
    "Zmod10^9": Zmod(10**9),
}
SIZES = (4, 5, 8, 15, 16, 31, 32, 64, 150, 256, 509, 512)
TWISTS = (0, 1, -1)
CALLS: dict[str, Callable[[Any, Any], Any]] = {
    "A * B": operator.mul,
    "A * v": operator.mul,
    "det": lambda A, _: A.det(),
    "rank": lambda A, _: A.rank(),
    "inverse": lambda A, _: ~A,
}
FACTOR, ALLOWANCE = 3, 50e-6

_BUDGET = 0.01


def _problem(ring: Any, n: int, r: int) -> Problem:
    """Draw until the matrix has an inverse. Entries are uniform, or of one digit over ZZ."""
    while True:
        row = [random.randint(-9, 9) if ring is ZZ else ring.random_element() for _ in range(n)]
        problem = Problem(ring, row, r, 1)
        if problem.matrix().det() if ring is ZZ else problem.matrix().is_invertible():
            return problem


def _contenders(problem: Problem, name: str) -> list[Contender]:
    """Each run gets a new matrix, since the dense ones remember their rank and determinant."""
    other, call, dense = Problem(problem.ring, problem.row[::-1], problem.r, 1), CALLS[name], problem.dense()
    seconds = (other.matrix(), other.dense()) if name == "A * B" else (vector(problem.ring, other.row),) * 2

    return [
        Contender(name, prepare, lambda A, second=second: call(A, second))
        for prepare, second in zip((problem.matrix, lambda: copy(dense)), seconds, strict=True)
    ]


def _is_slow(own: Timing, dense: Timing) -> bool:
    return dense.finished and (own.seconds is None or own.seconds > FACTOR * dense.seconds + ALLOWANCE)


def _race(ours: Contender, peer: Contender) -> tuple[Timing, Timing]:
    own = measure(ours, 20, budget=_BUDGET)
    if own.finished and own.seconds < ALLOWANCE:
        return own, Timing()
    limit = (own.seconds or 1) + 0.02
    dense = measure(peer, limit, budget=_BUDGET)
    # The machine's speed drifts, so a suspect is raced again, and each side keeps its best.
    for _ in range(2):
        if _is_slow(own, dense):
            own = fastest({"first": own, "again": measure(ours, 20, budget=5 * _BUDGET)})[1]
            dense = fastest({"first": dense, "again": measure(peer, limit, budget=5 * _BUDGET)})[1]
    return own, dense


def run(only: list[str]) -> None:
    print_header("Slow everyday calls", "ring", "r", "n", "call", "ours", "dense")
    random.seed(0)
    set_random_seed(0)
    compared = slow = 0
    for ring, r, n in product(only or RINGS, TWISTS, SIZES):
        if r == -1 and RINGS[ring].characteristic() == 2:
            continue
        problem = _problem(RINGS[ring], n, r)
        for name in CALLS:
            own, dense = _race(*_contenders(problem, name))
            compared += 1
            if _is_slow(own, dense):
                slow += 1
                print_row(ring, r, n, name, own, dense)
    print(f"\n{slow} slow calls among {compared}")
