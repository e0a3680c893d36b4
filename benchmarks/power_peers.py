"""The ways to compute A^k."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from sage.all import ZZ, Integer, MatrixSpace, PolynomialRing, PowerSeriesRing, pari

from sage_circulant import RCirculantMatrixSpace
from sage_circulant.base_rings.kinds import is_integers_mod

from .timing import Contender, Timing, in_program

_LARGEST_DENSE = 2048


@dataclass
class Problem:
    ring: Any
    row: list[Any]
    r: Any
    k: int

    def __post_init__(self) -> None:
        self.row, self.r, self.k = list(map(self.ring, self.row)), self.ring(self.r), Integer(self.k)
        self.n = len(self.row)

    def matrix(self) -> Any:
        return RCirculantMatrixSpace(self.ring, self.n, self.r)(self.row)

    def dense(self) -> Any:
        n, band = self.n, [self.r * c for c in self.row] + self.row
        return MatrixSpace(self.ring, n)([c for i in range(n) for c in band[n - i : 2 * n - i]])

    def polynomial(self) -> Any:
        return PolynomialRing(self.ring, "X")(self.row)

    def modulus(self) -> Any:
        return PolynomialRing(self.ring, "X")([-self.r] + [self.ring(0)] * (self.n - 1) + [self.ring(1)])

    def padded(self, f: Any) -> list[Any]:
        return [self.ring(c) for c in f.list()] + [self.ring(0)] * (self.n - len(f.list()))


def ours(problem: Problem) -> Contender:
    return Contender("ours", problem.matrix, lambda A: A**problem.k, lambda A: A.first_row())


def sage_peers(problem: Problem) -> Iterator[Contender]:
    n, k, padded = problem.n, problem.k, problem.padded
    if problem.r == 0:
        yield Contender("power_trunc", problem.polynomial, lambda f: f.power_trunc(k, n), padded)
        yield Contender("series", lambda: PowerSeriesRing(problem.ring, "X")(problem.row, n), lambda f: f**k, padded)
    yield Contender(
        "pow(f,k,m)", lambda: (problem.polynomial(), problem.modulus()), lambda x: pow(x[0], k, x[1]), padded
    )
    yield Contender("PARI", lambda: _in_pari(problem), lambda f: f ** pari(k), lambda f: _from_pari(problem, f))
    yield Contender("quotient", lambda: _in_quotient(problem), lambda f: f**k, padded)
    if n <= _LARGEST_DENSE:
        yield Contender("dense", problem.dense, lambda M: M**k, lambda M: M.list()[:n])


def _in_quotient(problem: Problem) -> Any:
    modulus = problem.modulus()
    return modulus.parent().quotient(modulus)(problem.polynomial())


def _in_pari(problem: Problem) -> Any:
    # A stack that must grow makes PARI start over, so it gets a large one.
    if pari.stacksize() < 2**30:
        pari.allocatemem(2**30, 2**33, silent=True)
    entries = pari(problem.row)
    variable = pari('varhigher("X")')
    if problem.r == 0:
        return pari("(c, X, n) -> Polrev(c, X) + O(X^n)")(entries, variable, problem.n)
    return entries.Polrev(variable).Mod(variable**problem.n - pari(problem.r))


def _from_pari(problem: Problem, f: Any) -> list[Any]:
    ring = problem.ring
    polynomial = f.truncate() if problem.r == 0 else pari("f -> f.pol")(f)
    entries = list(polynomial.Vecrev(problem.n))
    if is_integers_mod(ring):
        return [ring(ZZ(c.lift())) for c in entries]
    if ring.ngens() == 1:
        return list(map(ring, entries))
    names = ring.gens_dict()
    return [ring(c.sage(names)) for c in entries]


def python_flint(problem: Problem, expected: list[Any], limit: float) -> Timing | None:
    """Time python-flint, or return ``None`` if it has no polynomials over the ring."""
    if not (problem.ring is ZZ or is_integers_mod(problem.ring)):
        return None
    integers = [int(c) for c in problem.row]
    task = int(problem.ring.characteristic()), integers, int(problem.r), int(problem.k), list(map(int, expected)), limit
    return in_program("benchmarks.flint_peer", task)
