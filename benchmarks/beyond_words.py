"""Integers, large moduli and extension fields, against a FLINT built for this processor, and against Sage's peers."""

from __future__ import annotations

import random
from statistics import geometric_mean
from typing import Any

from sage.all import GF, QQ, ZZ, CyclotomicField, Zmod, sage_eval, set_random_seed

from .flint_race import has_flint, race_flint
from .power_peers import Problem
from .powers import NEAR_10_18, race
from .timing import fastest, print_header, print_row, ratio

BLS12_381 = 0x73EDA753299D7D483339D80809A1D80553BDA402FFFE5BFEFFFFFFFF00000001
RINGS = {
    "ZZ": lambda: ZZ,
    "BLS12-381's scalar field": lambda: GF(BLS12_381),
    "Z/2^64": lambda: Zmod(2**64),
    "Z/2^128": lambda: Zmod(2**128),
    "GF(2^127-1)": lambda: GF(2**127 - 1),
    "GF((2^31-1)^2)": lambda: GF((2**31 - 1, 2), "g"),
    "GF((2^64-2^32+1)^2)": lambda: GF((2**64 - 2**32 + 1, 2), "g"),
    "GF(2013265921)": lambda: GF(2013265921),
    "GF(3^5)": lambda: GF(3**5, "g"),
    "QQ": lambda: QQ,
    "Q(zeta_5)": lambda: CyclotomicField(5),
}

# The ring, r, n, k, and the ratio aimed at.
AGAINST_FLINT = (
    ("ZZ", 0, "2000", "100", 1),
    ("ZZ", -1, "256", "1000", 1.5),
    ("ZZ", 1, "4096", "200", 1.5),
    ("ZZ", 1, "10^5", "8", 0.8),
    ("ZZ", 2, "16", "10^5", 0.6),
    ("ZZ", -1, "5", "10^6", 0.6),
    ("BLS12-381's scalar field", 1, "4096", None, 15),
    ("BLS12-381's scalar field", 0, "4096", None, 10),
    ("Z/2^64", -1, "2048", None, 12),
    ("Z/2^128", -1, "2048", None, 4),
    ("GF(2^127-1)", -1, "4096", None, 4),
    ("GF((2^31-1)^2)", -1, "4096", None, 4),
    ("GF((2^64-2^32+1)^2)", 1, "1024", None, 4),
    ("GF(2013265921)", -1, "2^14", None, 25),
    ("GF(3^5)", -1, "4096", None, ""),
)
AGAINST_SAGE = (("GF(3^5)", -1, "4096", None), ("QQ", -1, "1024", "100"), ("Q(zeta_5)", 1, "512", "50"))


def _problem(name: str, r: int, size: str, exponent: str | None) -> Problem:
    """Entries are uniform in a finite ring. Elsewhere numerators are below 16 in size, and denominators below 5."""
    ring, n = RINGS[name](), int(sage_eval(size))
    rng = random.Random(n)
    set_random_seed(n)

    def entry() -> Any:
        if ring.is_finite():
            return ring.random_element()
        if ring in (ZZ, QQ):
            return ring(rng.randint(-15, 15)) / (rng.randint(1, 4) if ring is QQ else 1)
        return ring([rng.randint(-15, 15) for _ in range(ring.degree())])

    row = [entry() for _ in range(n)]
    while not (row[0] if ring is ZZ else row[0].is_unit()):
        row[0] = entry()
    return Problem(ring, row, r, sage_eval(exponent) if exponent else NEAR_10_18)


def _labels(problem: Problem, name: str, r: int, size: str, exponent: str | None) -> tuple[str, ...]:
    route = problem.matrix().power_algorithm(problem.k)
    return name, f"r = {r}" if r else "semi", size, exponent or "≈ 10^18", route


def _against_flint(only: list[str]) -> None:
    print_header("Beyond a word", "ring", "matrix", "n", "k", "route", "ours", "FLINT", "ratio", "aim")
    over_integers = []
    for number, (*row, aim) in enumerate(AGAINST_FLINT, 1):
        if not only or str(number) in only:
            problem = _problem(*row)
            version, [(own, peer)] = race_flint(problem, row[1])
            print_row(*_labels(problem, *row), own, peer, ratio(peer, own), aim)
            over_integers += [peer.seconds / own.seconds] * (problem.ring is ZZ)
    if over_integers:
        mean = geometric_mean(over_integers)
        print(f"\nGeometric mean of the {len(over_integers)} rows over ZZ, against FLINT {version}: {mean:.2f}")


def run(only: list[str]) -> None:
    if has_flint("integers, large moduli and extension fields"):
        _against_flint(only)
    print_header("Other rings", "ring", "matrix", "n", "k", "route", "ours", "fastest peer in Sage", "ratio")
    for number, row in enumerate(AGAINST_SAGE, len(AGAINST_FLINT) + 1):
        if not only or str(number) in only:
            problem = _problem(*row)
            own, peers = race(problem)
            name, peer = fastest(peers)
            print_row(*_labels(problem, *row), own, f"{peer} ({name})", ratio(peer, own))
