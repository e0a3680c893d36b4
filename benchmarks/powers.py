"""The table of powers: ours against every peer, on samples of each class of input."""

from __future__ import annotations

import random
from collections.abc import Iterator
from statistics import geometric_mean
from typing import Any

from sage.all import GF, ZZ, PolynomialRing, Zmod

from .power_peers import Problem, ours, python_flint, sage_peers
from .timing import Timing, duration, fastest, measure, print_header, print_row, ratio

NEAR_10_18 = 10**18 + 123456789012345677
PEERS = ("power_trunc", "series", "quotient", "pow(f,k,m)", "dense", "PARI", "python-flint")


def random_problem(ring: Any, n: int, r: int, k: int) -> Problem:
    """Entries are uniform, or of one digit over ZZ; the first is a unit."""
    rng = random.Random(n)
    low, high = (-9, 10) if ring is ZZ else (0, int(ring.order()))
    row = [rng.randrange(low, high) for _ in range(n)]
    while not ring(row[0]).is_unit():
        row[0] = 1 if ring is ZZ else rng.randrange(high)
    return Problem(ring, row, r, k)


def rows() -> Iterator[tuple[str, Problem, float | None]]:
    """Yield a label, the problem, and the ratio aimed at; rows without one stay out of the mean."""
    ntt, large = GF(998244353), GF(10**9 + 7)
    five = PolynomialRing(ZZ, "a,b,c,d,r")
    yield "semi, GF(998244353), n = 2^16, k ≈ 10^18", random_problem(ntt, 2**16, 0, NEAR_10_18), 12
    yield "semi, GF(3), n = 2^16, k ≈ 10^18", random_problem(GF(3), 2**16, 0, NEAR_10_18), 40
    yield "semi (1,1,1), ZZ, n = 5000, k = 10^4", Problem(ZZ, [1, 1, 1] + [0] * 4997, 0, 10**4), 10
    yield "semi, ZZ, n = 200, k ≈ 10^18", random_problem(ZZ, 200, 0, NEAR_10_18), 10
    indeterminates = PolynomialRing(ZZ, "a", 14)
    yield "semi (a0, …, a13), ZZ[a0..a13], k = 1000", Problem(indeterminates, indeterminates.gens(), 0, 1000), 7
    yield "semi, Zmod(2^32), n = 4096, k = 3^600", random_problem(Zmod(2**32), 4096, 0, 3**600), 2
    yield "r = 1, GF(998244353), n = 2^14, k ≈ 10^18", random_problem(ntt, 2**14, 1, NEAR_10_18), 15
    yield "r = 5, GF(10^9+7), n = 10^4, k ≈ 10^18", random_problem(large, 10**4, 5, NEAR_10_18), 1.5
    yield "r = -1, GF(3329), n = 256, k ≈ 10^18", random_problem(GF(3329), 256, -1, NEAR_10_18), 1.5
    yield "r = 1, Zmod(2048), n = 509, k = 3^600", random_problem(Zmod(2048), 509, 1, 3**600), 1.5
    yield "r = 1, GF(2), n = 12323, k = 3^600", random_problem(GF(2), 12323, 1, 3**600), 3
    yield "r = -1, ZZ, n = 256, k = 1000", random_problem(ZZ, 256, -1, 1000), 2
    yield "r = 1, (0,1,0,…,0,1), ZZ, n = 1000, k = 10^4", Problem(ZZ, [0, 1] + [0] * 997 + [1], 1, 10**4), 10
    yield "r, 4 entries indeterminate, k = 30", Problem(five, five.gens()[:4], five.gen(4), 30), 1
    yield "semi, GF(10^9+7), n = 10^4, k ≈ 10^18", random_problem(large, 10**4, 0, NEAR_10_18), None
    yield "the paper's 5 × 5 cube", Problem(ZZ, [5, 4, 3, 2, 1], -1, 3), None


def race(problem: Problem, patience: float = 1.5) -> tuple[Timing, dict[str, Timing]]:
    """Time everyone. A peer is stopped once it has had ``patience`` seconds and is well behind another peer."""
    expected = (problem.matrix() ** problem.k).first_row()
    own, peers = measure(ours(problem), 60, expected.__eq__), {}

    def limit() -> float:
        best = fastest(peers)[1]
        return max(patience, 1.2 * best.seconds) if best.finished else 20

    if (timing := python_flint(problem, expected, limit())) is not None:
        peers["python-flint"] = timing
    for peer in sage_peers(problem):
        peers[peer.name] = measure(peer, limit(), expected.__eq__)
    # The machine's speed drifts, so a close race is run again in turns, and each side keeps its best.
    name, best = fastest(peers)
    for _ in range(3 if best.finished and best.seconds < 0.2 else 0):
        own = fastest({"first": own, "again": measure(ours(problem), 60)})[1]
        rival = next((measure(peer, patience) for peer in sage_peers(problem) if peer.name == name), None)
        peers[name] = fastest({"first": peers[name], "again": rival or python_flint(problem, expected, patience)})[1]
    if not any(timing.finished and timing.agrees for timing in peers.values()):
        raise SystemExit("no peer confirms our result")
    return own, peers


def run(only: list[str]) -> None:
    print_header("Powers", "input", "route", "ours", *PEERS, "ratio", "aim")
    ratios = []
    for number, (label, problem, aim) in enumerate(rows(), 1):
        if only and str(number) not in only:
            continue
        own, peers = race(problem)
        best, route = fastest(peers)[1], problem.matrix().power_algorithm(problem.k)
        print_row(
            label, route, duration(own.seconds), *(peers.get(name, "") for name in PEERS), ratio(best, own), aim or ""
        )
        if aim:
            ratios.append(best.seconds / own.seconds)
    if ratios:
        print(f"\nGeometric mean of the {len(ratios)} ratios with an aim: {geometric_mean(ratios):.1f}")
