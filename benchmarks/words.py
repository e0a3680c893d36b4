"""Word-size moduli, against a FLINT that was built for this processor."""

from __future__ import annotations

from statistics import geometric_mean

from sage.all import GF, Zmod, is_prime, sage_eval

from .flint_race import has_flint, race_flint
from .powers import NEAR_10_18, random_problem
from .timing import print_header, print_row, ratio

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


def run(only: list[str]) -> None:
    if not has_flint("word-size moduli"):
        return
    cells = "matrix", "modulus", "n", "route", "ours", "FLINT", "ratio", "aim", "A * B", "nmod_poly_mul", "ratio"
    print_header("Word-size moduli", *cells)
    powers, products = [], []
    for number, (modulus, size, r, k, aim) in enumerate(ROWS, 1):
        if only and str(number) not in only:
            continue
        m, n = int(sage_eval(modulus)), int(sage_eval(size))
        problem = random_problem(GF(m) if is_prime(m) else Zmod(m), n, r, k)
        version, [(own, peer), (own_product, peer_product)] = race_flint(problem, r, with_product=True)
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
