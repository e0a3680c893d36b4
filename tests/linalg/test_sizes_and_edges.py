"""Larger sizes, composite moduli, floats, right sides and the hand-over to other types."""

import random

import numpy as np
import pytest
from rings_under_test import dense, over
from sage.all import CDF, GF, QQ, RDF, RR, SR, ZZ, I, MatrixSpace, Zmod, matrix, next_prime, vector

from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace, circulant, semicirculant

P, Q = next_prime(2**200), next_prime(3**150)


@pytest.mark.parametrize(
    "modulus", [6, 36, 2048, 360, 2**61 * 3, 10**30, P, P * Q, P**2 * Q, 12 * P**3], ids=lambda m: str(m)[:9]
)
def test_inverses_modulo_composites(modulus):
    rng, ring, outcomes = random.Random(1), Zmod(modulus), set()
    # Leading coefficients that share a factor with the modulus make Euclid's algorithm stumble.
    divisors = [d for d in (1, 2, 3, 5, P, Q, P * Q) if modulus % d == 0]
    for n in (3, 5, 6, 9) * 10:
        row, r = [rng.randint(-2, 2) * rng.choice(divisors) for _ in range(n)], rng.choice([1, -1, *divisors])
        A, unit = circulant(row, r, ring), ring(dense(ZZ, row, r).det()).is_unit()
        outcomes.add(unit)
        assert A.is_invertible() == unit and A.det() == dense(ZZ, row, r).det()
        if unit:
            assert dense(ring, (~A).first_row(), r) * dense(ring, row, r) == 1
    assert True in outcomes


@pytest.mark.parametrize(
    "ring", [ZZ, QQ, GF(2), GF(3), GF(998244353), Zmod(2048), Zmod(360), GF(9, "g"), GF(P)], ids=lambda R: str(R)[:32]
)
@pytest.mark.parametrize("n, r", [(33, 1), (48, -1), (130, 0), (135, 7)])
def test_sizes_on_the_tuned_kernels(ring, n, r):
    if n > 100 and ring.characteristic() in (0, P):
        n -= 90
    rng = random.Random(n)
    row = [ring(rng.randint(-9, 9)) for _ in range(n)]
    A, M = circulant(row, r, ring), dense(ring, row, r)
    charpoly = (M if ring.is_field() else M.change_ring(ZZ)).charpoly().change_ring(ring)
    assert A.charpoly() == charpoly and A.det() == (-1) ** n * charpoly[0]
    assert A.adjugate().matrix() * M == A.det()
    B = next(
        A + c * A.parent().gen() ** j + d
        for j in range(9)
        for c in range(4)
        for d in range(9)
        if ring is ZZ or (A + c * A.parent().gen() ** j + d).is_unit()
    )
    assert (~B).matrix() * B.matrix() == 1


@pytest.mark.parametrize("r", [0, 1, 3])
def test_a_hundred_thousand(r):
    field, n = GF(998244353), 10**5
    rng = random.Random(5)
    A = RCirculantMatrixSpace(field, n, r)([rng.randrange(1, 998244353) for _ in range(n)])
    b = vector(field, range(n))
    x = A.solve_right(b)
    assert all(A.row(i) * x == b[i] for i in (0, 31337, n - 1)) and A * ~A == 1


def test_right_sides():
    A, M = circulant([2, 1, 0], r=3), dense(ZZ, [2, 1, 0], 3)
    B = matrix(ZZ, 3, 2, range(6))
    assert A.solve_right(B) == M.solve_right(B) and A.solve_left(B.T) == M.solve_left(B.T)
    assert A.solve_right([1, 2, 3]) == M.solve_right(vector([1, 2, 3]))
    assert A.solve_right(vector(GF(7), [1, 2, 3])).base_ring() is GF(7)
    assert A.solve_right(A**2) == A and A.solve_right(A**2).parent() is A.parent().change_ring(QQ)
    assert M * A.solve_right(circulant([1, 2, 3])) == circulant([1, 2, 3])
    with pytest.raises(ValueError, match="size 2"):
        A.solve_right(vector([1, 2]))
    with pytest.raises(TypeError, match="vector or a matrix"):
        A.solve_right(3)


@pytest.mark.parametrize("ring", [ZZ, GF(5), Zmod(8)], ids=str)
def test_systems_without_a_solution(ring):
    for A in (
        circulant([1, -1, 0], base_ring=ring),
        semicirculant([0, 1, 1], ring),
        circulant([0, 0, 0], base_ring=ring),
    ):
        for solve in (A.solve_right, A.solve_left):
            with pytest.raises(ValueError):
                solve(vector(ring, [1, 1, 1]))


@pytest.mark.parametrize("ring", [RDF, CDF, RR], ids=["RDF", "CDF", "RR"])
def test_numerically_singular_matrices_raise(ring):
    singular = [
        circulant([0.1, 0.2, -0.3], base_ring=ring),
        circulant([1, 1e-17 - 1], base_ring=ring),
        semicirculant([0, 1], ring),
    ]
    if ring is not RR:
        singular += [semicirculant([1e-200, 1, 1], ring), circulant([1e-320, 1e-321], base_ring=ring)]
    for A in singular:
        assert not A.is_invertible()
        with pytest.raises(ZeroDivisionError, match="singular"):
            A.inverse()
        with pytest.raises(ValueError, match="singular"):
            A.solve_right(vector(ring, [1] * A.nrows()))
    assert singular[0].rank() == 2
    with pytest.raises(ValueError, match="not a number"):
        ~circulant([ring(float("nan")), 1])


@pytest.mark.parametrize("r", [1, -1, 1e-12, 1e9])
def test_floating_inverse_and_determinant_for_any_r(r):
    row = [3, 1, -1, 0.5, 2, 0.25]
    exact = dense(QQ, row, QQ(r))
    A = circulant(row, r, RDF)
    expected = (~exact)[0]
    assert max(abs(x - y) for x, y in zip((~A).first_row(), expected, strict=True)) < 1e-12 * max(map(abs, expected))
    assert abs(A.det() / exact.det() - 1) < 1e-12


def test_a_floating_charpoly_does_not_cancel():
    found = RCirculantMatrixSpace(RDF, 80).gen().charpoly()
    assert max(abs(c) for c in found - (found.parent().gen() ** 80 - 1) or [0]) < 1e-15


def test_conjugation():
    A = circulant([1, 2 + I, 3], r=I, base_ring=CDF)
    assert A.conjugate_transpose() == A.matrix().conjugate_transpose() and A.H.parent() is A.parent()
    assert (A + A.H).is_hermitian() and not A.is_hermitian()
    assert semicirculant([1, 2]).H.parent() is circulant([1, 2], r=2).T.parent() is MatrixSpace(ZZ, 2)


@over("ZZ", "GF7", "Zmod8", "GF256", "QQ[x]", "RDF")
def test_quotient_ring(case):
    for row, r in case.samples(sizes=(1, 3), each=1):
        A = circulant(row, r, case.ring)
        quotient = A.parent().quotient_ring()
        assert case.same(quotient(A).list(), row) and case.same(
            A.parent()(quotient(A) ** 3).first_row(), (A**3).first_row()
        )


def test_a_foreign_quotient_ring_is_refused():
    with pytest.raises(ValueError, match="modulus"):
        SemicirculantMatrixSpace(QQ, 3)(RCirculantMatrixSpace(QQ, 3).quotient_ring().gen())


def test_numpy_and_maps():
    for ring in (ZZ, RDF, CDF):
        A = circulant([1, 2, 3], 5, ring)
        expected = np.array([[1, 2, 3], [15, 1, 2], [10, 15, 1]], dtype={ZZ: int, RDF: float, CDF: complex}[ring])
        assert np.array_equal(A.numpy(), expected) and np.asarray(A).dtype == expected.dtype
    for r in (0, 1, 5):
        A, M = circulant([1, 2, 3], r), dense(ZZ, [1, 2, 3], r)
        for phi in (lambda c: c + 1, lambda c: c**2, lambda c: c / 2, GF(5)):
            assert A.apply_map(phi) == M.apply_map(phi)
        assert A.apply_map(lambda c: 2 * c).parent() is A.parent()
        assert A.n(100) == M.n(100) and A.n().parent() is A.parent().change_ring(RR)
    t = SR.var("t")
    assert circulant([t, 1], r=t + 1).subs(t=2) == circulant([2, 1], r=3)
    assert circulant(first_column=[1, 2, 3], r=QQ(2)).first_column() == [1, 2, 3]
