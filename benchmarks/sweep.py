"""The search for cliffs: inputs that take a peer in Sage over 1 ms, and take us over 1.25 times as long."""

from __future__ import annotations

import random
from itertools import product

from sage_circulant import limits
from tests.rings_under_test import CASES, Case

from .power_peers import Problem, ours, sage_peers
from .timing import Timing, duration, fastest, measure, print_header, print_row

SIZES = (2, 5, 16, 64, 256, 1000, 10**4)
EXPONENTS = (2, 3, 10, 100, 10**4, 10**9, 10**30)
TWISTS = (0, -1)
TOLERANCE = 1.25
NOTICEABLE = 1e-3

# An input on which nobody finishes in this time is left out, with all larger ones.
_LIMIT = 0.4
_BUDGET = 0.01


def _problem(case: Case, n: int, r: int, k: int) -> Problem:
    rng, ring = random.Random(n), case.ring
    finite = ring.characteristic() and ring.is_finite()
    row = [ring.random_element() if finite else case.entry(rng) for _ in range(n - 1)]
    return Problem(ring, [ring.one(), *row], r, k)


def _best_peer(case: Case, problem: Problem, own: Timing) -> tuple[str, Timing]:
    def check(entries: list) -> bool:
        return entries == (problem.matrix() ** problem.k).first_row()

    # Inexact rows may overflow or lose all their digits, and equality in QQbar costs more than the power.
    comparable = case.comparison == "exact" and case.name != "QQbar"
    # PARI cannot hold these rings; it would work on floats or plain lists instead.
    foreign = case.name in ("QQbar", "product", "SR", "RBF", "CBF")
    peers = {}
    for peer in sage_peers(problem):
        too_large = peer.name == "dense" and problem.n > (1000 if own.seconds > 0.1 else 256)
        if not too_large and not (foreign and peer.name == "PARI"):
            timing = measure(peer, 1.2 * own.seconds + 0.02, budget=_BUDGET)
            if comparable and timing.finished and timing.seconds * TOLERANCE < own.seconds and own.finished:
                timing.agrees = measure(peer, 2 * own.seconds + 0.1, check, budget=0).agrees
            peers[peer.name] = timing
    return fastest(peers)


def _compare(case: Case, problem: Problem) -> tuple[Timing, str, Timing]:
    own = measure(ours(problem), _LIMIT, budget=_BUDGET)
    if own.seconds is None or own.seconds < TOLERANCE * NOTICEABLE:
        return own, "", Timing()
    return own, *_best_peer(case, problem, own)


def _is_cliff(own: Timing, peer: Timing) -> bool:
    return peer.finished and peer.seconds > NOTICEABLE and own.seconds > TOLERANCE * peer.seconds


def run(only: list[str]) -> None:
    print_header("Cliffs", "ring", "r", "n", "k", "route", "ours", "peer", "its time", "ours / its")
    limits.result_bytes = 2 * 10**7
    compared = cliffs = 0
    for case, r in product((CASES[name] for name in only or CASES), TWISTS):
        too_large: list[tuple[int, int]] = []
        for n, k in product(SIZES, EXPONENTS):
            if any(n >= m and k >= j for m, j in too_large):
                continue
            problem = _problem(case, n, r, k)
            own, name, peer = _compare(case, problem)
            # The machine's speed drifts, so a suspect is raced again, and each side keeps its best.
            for _ in range(3):
                if own.finished and _is_cliff(own, peer):
                    rival = next(rival for rival in sage_peers(problem) if rival.name == name)
                    own = fastest({"first": own, "again": measure(ours(problem), _LIMIT, budget=0.1)})[1]
                    peer = fastest({"first": peer, "again": measure(rival, _LIMIT, budget=0.1)})[1]
            if not own.finished:
                too_large.append((n, k))
            compared += own.finished or peer.finished
            if _is_cliff(own, peer):
                cliffs += 1
                route, slower = problem.matrix().power_algorithm(k), f"{own.seconds / peer.seconds:.2f}"
                print_row(case.name, r, n, f"{k:g}", route, own, name, duration(peer.seconds), slower)
    print(f"\n{cliffs} cliffs among {compared} inputs")
