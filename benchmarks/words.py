"""Word-size moduli, against a FLINT that was built for this processor. FLINT_PREFIX says where it is installed."""

from __future__ import annotations

import os
from statistics import geometric_mean

from sage.all import GF, Zmod, is_prime, sage_eval

from .power_peers import Problem, ours
from .powers import NEAR_10_18, random_problem
from .timing import Contender, Timing, fastest, in_program, measure, print_header, print_row, ratio

# The modulus, n, r, k, and the ratio aimed at.
ROWS = (
    ("998244353", "2^16", 0, NEAR_10_18, 6),
    ("10^9+7", "10^4", 0, NEAR_10_18, 5),
    ("2^32", "4096", 0, NEAR_10_18, 1.5),
    ("998244353", "2^14", 1, NEAR_10_18, 30),
    ("3329", "256", -1, NEAR_10_18, 5),
    ("12289", "1024", -1, NEAR_10_18, 10),
    ("2^64-2^32+1", "4096", -1, NEAR_10_18, 10),
    ("2048", "509", 1, 3**600, 3),
    ("4096", "821", 1, 3**600, 3),
    ("10^9+7", "10^4", 5, NEAR_10_18, 1.5),
    ("10^9+7", "10^5", 1, NEAR_10_18, 1.2),
    ("10^9", "2000", 1, NEAR_10_18, 1.5),
    ("2^61-1", "4096", 1, NEAR_10_18, 1),
    ("10^9+7", "16", 1, NEAR_10_18, 1),
)
_PRODUCTS_FROM = 500
_TURNS = 3


def _race(prefix: str, problem: Problem) -> tuple[str, list[Timing]]:
    """Return FLINT's version; then our time and FLINT's for the power, and the same for a product."""
    A = problem.matrix()
    B = A.parent()(problem.row[::-1])
    rows = [list(map(int, M.first_row())) for M in (A, B, A**problem.k, A * B)]
    task = prefix, int(problem.ring.order()), *rows[:2], int(problem.r), int(problem.k), rows[2:]
    turns = []
    # The machine's speed drifts, so the two sides take turns, and each keeps its best.
    for _ in range(_TURNS):
        version, power, product = in_program("benchmarks.compiled_flint", task)
        if not (power.finished and power.agrees and product.finished and product.agrees):
            raise SystemExit("FLINT does not confirm our result")
        own_product = measure(Contender("ours", lambda: A, lambda A: A * B), 60)
        turns.append((measure(ours(problem), 60), power, own_product, product))
    return version, [fastest(dict(enumerate(timings)))[1] for timings in zip(*turns, strict=True)]


def run(only: list[str]) -> None:
    if not (prefix := os.environ.get("FLINT_PREFIX")):
        print("\nFor the table of word-size moduli, give the prefix of a FLINT built here: make bench FLINT_PREFIX=...")
        return
    cells = "matrix", "modulus", "n", "route", "ours", "FLINT", "ratio", "aim", "A * B", "nmod_poly_mul", "ratio"
    print_header("Word-size moduli", *cells)
    powers, products = [], []
    for number, (modulus, size, r, k, aim) in enumerate(ROWS, 1):
        if only and str(number) not in only:
            continue
        m, n = int(sage_eval(modulus)), int(sage_eval(size))
        problem = random_problem(GF(m) if is_prime(m) else Zmod(m), n, r, k)
        version, (own, peer, own_product, peer_product) = _race(prefix, problem)
        label = (f"r = {r}" if r else "semi") + ("" if k == NEAR_10_18 else ", k = 3^600")
        power_cells = problem.matrix().power_algorithm(k), own, peer, ratio(peer, own), aim
        print_row(label, modulus, size, *power_cells, own_product, peer_product, ratio(peer_product, own_product))
        powers.append(peer.seconds / own.seconds)
        if n >= _PRODUCTS_FROM:
            products.append(peer_product.seconds / own_product.seconds)
    for name, ratios in (("powers", powers), (f"products with n >= {_PRODUCTS_FROM}", products)):
        if ratios:
            print(
                f"\nGeometric mean of the {len(ratios)} {name}, against FLINT {version}: {geometric_mean(ratios):.2f}"
            )
