"""Powers of two-level circulants, beside our own flat ones of the same size, Sage's quotient ring and NumPy."""

from __future__ import annotations

import random
from typing import Any

import numpy as np
from sage.all import GF, RDF, ZZ, PolynomialRing

from sage_circulant import RCirculantMatrixSpace

from .powers import NEAR_10_18
from .timing import Contender, duration, measure, print_header, print_row, ratio

_LIMIT = 5

ROWS = [
    ("GF(2)", GF(2), 12, 6, NEAR_10_18),
    ("GF(2)", GF(2), 64, 64, NEAR_10_18),
    ("GF(2)", GF(2), 255, 63, NEAR_10_18),
    ("GF(10^9+7)", GF(10**9 + 7), 12, 6, NEAR_10_18),
    ("GF(10^9+7)", GF(10**9 + 7), 64, 64, NEAR_10_18),
    ("GF(10^9+7)", GF(10**9 + 7), 100, 100, NEAR_10_18),
    ("ZZ", ZZ, 12, 6, 100),
    ("ZZ", ZZ, 64, 64, 10),
    ("ZZ", ZZ, 64, 64, 100),
    ("RDF", RDF, 64, 64, 1000),
    ("RDF", RDF, 256, 256, 1000),
]


def _grid(ring: Any, m: int, n: int) -> list[list[Any]]:
    rng = random.Random(m * n)
    if ring is RDF:
        weights = np.random.default_rng(m).random((m, n))
        return (weights / weights.sum()).tolist()
    low, high = (-9, 10) if ring is ZZ else (0, int(ring.order()))
    return [[rng.randrange(low, high) for _ in range(n)] for _ in range(m)]


def _peer(ring: Any, grid: list[list[Any]], k: int) -> Contender:
    m, n = len(grid), len(grid[0])
    if ring is RDF:
        return Contender("fft2", lambda: np.array(grid), lambda c: np.fft.ifft2(np.fft.fft2(c) ** k), np.real)

    def prepare() -> Any:
        x, y = PolynomialRing(ring, "x,y").gens()
        terms = {(i, j): c for i, row in enumerate(grid) for j, c in enumerate(row)}
        return x.parent().quotient([x**m - 1, y**n - 1])(x.parent()(terms))

    def read(f: Any) -> list[list[Any]]:
        terms = {tuple(exponents): c for exponents, c in f.lift().dict().items()}
        return [[terms.get((i, j), 0) for j in range(n)] for i in range(m)]

    return Contender("quotient ring", prepare, lambda f: f**k, read)


def _row(label: str, ring: Any, m: int, n: int, k: int) -> None:
    grid, inner = _grid(ring, m, n), RCirculantMatrixSpace(ring, n)
    N, flat = RCirculantMatrixSpace(inner, m)(list(map(inner, grid))), RCirculantMatrixSpace(ring, m * n)(sum(grid, []))
    route, expected = N.power_algorithm(k), [c.first_row() for c in (N**k).first_row()]

    def check(found: Any) -> bool:
        return bool(np.allclose(found, np.array(expected, float), atol=0) if ring is RDF else found == expected)

    own = measure(Contender("ours", lambda: N, lambda A: A**k), _LIMIT)
    one_level = measure(Contender("flat", lambda: flat, lambda A: A.power(k, route)), _LIMIT)
    peer = _peer(ring, grid, k)
    exponent = "≈ 10^18" if k == NEAR_10_18 else k
    cells = duration(own.seconds), one_level, ratio(own, one_level), f"{measure(peer, _LIMIT, check)} ({peer.name})"
    print_row(label, f"{m} × {n}", exponent, route, *cells)


def run(only: list[str]) -> None:
    print_header("Nested powers", "ring", "size", "k", "route", "nested", "flat", "nested / flat", "peer")
    for number, row in enumerate(ROWS, 1):
        if not only or str(number) in only:
            _row(*row)
