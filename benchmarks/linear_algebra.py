"""Inverses, systems and invariants, against Sage's dense matrices and its polynomials."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from sage.all import CDF, GF, ZZ, PolynomialRing, Zmod, set_random_seed, vector

from .power_peers import Problem
from .powers import random_problem
from .timing import Contender, duration, fastest, measure, print_header, print_row, ratio

_LIMIT = 10
_LARGEST_DENSE = 4096

Task = tuple[str, Problem, Callable[[Any], Any], Callable[[Any], Any] | None, Callable[[Any], Any]]


def invertible_problem(ring: Any, n: int, r: int) -> Problem:
    problem = random_problem(ring, n, r, 1)
    while not problem.matrix().is_invertible():
        problem.row[0] += 1
    return problem


def _polynomial_inverse(f: Any, modulus: Any) -> Any:
    # At this length inverse_mod would solve a dense system of 10^10 entries.
    return f.inverse_mod(modulus) if modulus.degree() <= _LARGEST_DENSE else f.xgcd(modulus)[1]


def _inverse(label: str, problem: Problem) -> Task:
    n, modulus = problem.n, problem.modulus()

    def read(result: Any) -> list[Any]:
        return list(result[0]) if hasattr(result, "nrows") else result.padded_list(n)

    by_polynomials = (lambda f: _polynomial_inverse(f, modulus)) if problem.r else (lambda f: f.inverse_series_trunc(n))
    return f"inverse, {label}", problem, lambda A: ~A, by_polynomials, read


def _solve(label: str, problem: Problem) -> Task:
    n, modulus = problem.n, problem.modulus()
    b = vector(problem.ring, range(n))

    def by_polynomials(f: Any) -> Any:
        solution = f.parent()(list(b)[::-1]) * _polynomial_inverse(f, modulus) % modulus
        return vector(problem.ring, solution.padded_list(n)[::-1])

    return f"solve_right, {label}", problem, lambda A: A.solve_right(b), by_polynomials, list


def _charpoly_by_resultant(f: Any, modulus: Any) -> Any:
    x, y = PolynomialRing(ZZ, "x,y").gens()
    return modulus(y).resultant(x - f(y), y).univariate_polynomial()


def tasks() -> Iterator[Task]:
    field = GF(998244353)
    yield _inverse("Zmod(2048), n = 509", invertible_problem(Zmod(2048), 509, 1))
    yield _inverse("GF(998244353), n = 4096", invertible_problem(field, 4096, 1))
    yield _inverse("semi, GF(998244353), n = 4096", invertible_problem(field, 4096, 0))
    yield _solve("GF(998244353), n = 4096", invertible_problem(field, 4096, 1))
    wide, narrow = random_problem(ZZ, 512, 1, 1), random_problem(ZZ, 256, 1, 1)
    yield "det, ZZ, n = 512", wide, lambda A: A.det(), wide.modulus().resultant, lambda det: det
    yield (
        "charpoly, ZZ, n = 256",
        narrow,
        lambda A: A.charpoly(),
        lambda f: _charpoly_by_resultant(f, narrow.modulus()),
        list,
    )
    set_random_seed(1)
    floats = Problem(CDF, [CDF.random_element() for _ in range(2048)], 1, 1)
    yield (
        "eigenvalues, CDF, n = 2048",
        floats,
        lambda A: A.eigenvalues(),
        None,
        lambda v: np.sort_complex(np.array(v, dtype=complex)),
    )
    yield _inverse("GF(998244353), n = 10^5", invertible_problem(field, 10**5, 1))
    yield _solve("GF(998244353), n = 10^5", invertible_problem(field, 10**5, 1))
    yield _inverse("GF(10^9+7), n = 100003", invertible_problem(GF(10**9 + 7), 100003, 1))


def run(only: list[str]) -> None:
    print_header("Linear algebra", "task", "ours", "dense", "polynomials", "ratio to dense", "ratio to the faster")
    for number, (label, problem, method, by_polynomials, read) in enumerate(tasks(), 1):
        if only and str(number) not in only:
            continue
        expected = read(method(problem.matrix()))

        def check(found: Any, expected: Any = expected) -> bool:
            return bool(np.allclose(found, expected) if isinstance(expected, np.ndarray) else found == expected)

        own, peers = measure(Contender("ours", problem.matrix, method, read), _LIMIT, check), {}
        if problem.n <= _LARGEST_DENSE and problem.r:
            peers["dense"] = measure(Contender("dense", problem.dense, method, read), _LIMIT, check)
        if by_polynomials:
            peers["polynomials"] = measure(
                Contender("polynomials", problem.polynomial, by_polynomials, read), _LIMIT, check
            )
        to_dense = ratio(peers["dense"], own) if "dense" in peers else ""
        cells = peers.get("dense", ""), peers.get("polynomials", ""), to_dense, ratio(fastest(peers)[1], own)
        print_row(label, duration(own.seconds), *cells)
