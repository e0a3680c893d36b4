"""The paper's three examples and one large power, each cross-checked against Sage's own arithmetic."""

import time

from sage.all import GF, Zmod

from sage_circulant import SemicirculantMatrixSpace, circulant, semicirculant


def report(title, found, expected):
    print(f"{title}\n    cross-check: {'agrees' if found == expected else 'DIFFERS'}\n")
    if found != expected:
        raise SystemExit(1)


for name, A, k in [
    ("[2, 4, 2, 3] over Z/8", semicirculant([2, 4, 2, 3], base_ring=Zmod(8)), 3),
    ("[0, 2, 1, 1, 0] over Z/8", semicirculant([0, 2, 1, 1, 0], base_ring=Zmod(8)), 2),
    ("The (-1)-circulant (5, 4, 3, 2, 1)", circulant([5, 4, 3, 2, 1], r=-1), 3),
]:
    report(f"{name}, to the power {k}, by {A.power_algorithm(k)}:\n{A**k}", (A**k).matrix(), A.matrix() ** k)

n, k = 10**5, 10**18
A = SemicirculantMatrixSpace(GF(998244353), n).random_element()
f = A.polynomial()
start = time.perf_counter()
power = A**k
middle = time.perf_counter()
by_sage = f.power_trunc(k, n)
end = time.perf_counter()
report(
    f"A random {n} x {n} semicirculant over GF(998244353), to the power 10^18, by {A.power_algorithm(k)}:\n"
    f"{middle - start:.2f} s, and {end - middle:.2f} s by Sage's power_trunc",
    power.polynomial(),
    by_sage,
)
