"""Inputs at the edge of what the usual methods reach: huge moduli, huge sizes, and numbers beyond doubles."""

import random
from collections import Counter

import numpy as np
import pytest
from rings_under_test import dense
from sage.all import (
    AA,
    CC,
    CDF,
    GF,
    QQ,
    RDF,
    RR,
    ZZ,
    Infinity,
    LaurentPolynomialRing,
    PolynomialRing,
    QQbar,
    RealField,
    Zmod,
    dumps,
    loads,
    matrix,
    next_prime,
    vector,
)

from sage_circulant import RCirculantMatrixSpace, circulant, limits, semicirculant


@pytest.mark.parametrize("p", [2**127 - 1, next_prime(2**64), 2**521 - 1], ids=lambda p: ZZ(p).nbits())
def test_a_large_prime_modulus_needs_no_dense_matrix(p, monkeypatch):
    space = RCirculantMatrixSpace(Zmod(p), 12)
    A = space.random_element() * (space.gen() ** 4 - 1)
    M = dense(GF(p), A.first_row(), 1)
    monkeypatch.setattr(limits, "dense_entries", 100)
    assert (
        A.rank() == M.rank() == 8 and A.right_kernel().basis_matrix().list() == M.right_kernel().basis_matrix().list()
    )
    b = A * vector(Zmod(p), range(12))
    assert A * A.solve_right(b) == b and (A + 1) * ~(A + 1) == 1


@pytest.mark.parametrize("r", [1, -1])
@pytest.mark.parametrize("n", [211, 240])
def test_exact_eigenvalues_are_the_values_at_the_roots_of_unity(n, r):
    rng = random.Random(n)
    row = [rng.randint(-5, 5) for _ in range(n)]
    found = np.array([complex(CDF(z)) for z in circulant(row, r).eigenvalues()])
    expected = np.linalg.eigvals(dense(RDF, row, r).numpy())
    assert len(found) == n and abs(found[:, None] - expected).min(axis=0).max() < 1e-9


def test_such_eigenvalues_are_ordinary_algebraic_numbers():
    A = circulant([QQ((1, 2)), 3, 0, -1, -1, 0, 3])
    values = A.eigenvalues()
    assert sorted(values) == sorted(A.matrix().eigenvalues()) and sorted(Counter(values).values()) == [1, 2, 2, 2]
    assert sum(values) == A.trace() and all(z in AA and "I" not in repr(z) for z in A.eigenvalues())
    z = circulant([1, 2, 0, 0, 0]).eigenvalues()[1]
    assert (
        loads(dumps(z)) == z == 1 + 2 * QQbar.zeta(5)
        and z.minpoly().degree() == 4
        and (-z).conjugate() + z.conjugate() == 0
    )


@pytest.mark.parametrize("p", [1, 2, Infinity, "frob"])
@pytest.mark.parametrize("r", [1, 0, 3])
@pytest.mark.parametrize(
    "scale", [ZZ(10) ** 400, ZZ(10) ** -400, RR(10) ** 5000, ZZ(10) ** 200], ids=["large", "small", "RR", "fits"]
)
def test_norms_beyond_the_range_of_doubles(scale, r, p):
    A = circulant([1, -2, 5], r)
    for B, M in [(A, A.matrix()), (circulant([A, 2 * A]), circulant([A, 2 * A]).flatten())]:
        norm = (scale * B).norm(p)
        assert abs(RR(norm) / scale / RR(M.norm(p)) - 1) < 1e-12 and (norm.parent() is RDF) == (scale == 10**200)


@pytest.mark.parametrize("ring", [RDF, CDF, RR, CC, RealField(100)], ids=str)
@pytest.mark.parametrize(
    "row, r", [([-1, 1], -1e-40), ([-1, 2, 3], 1e-60), ([-4, 1e-30], -1), ([-1, 1e-50], -1e50), ([0, 1], 1e-40)]
)
def test_roots_keep_entries_that_barely_move_the_eigenvalues(ring, row, r):
    A = circulant(row, r, ring)
    root = A.sqrt()
    square = dense(root.base_ring(), root.first_row(), r) ** 2
    assert abs(square[0, 1] / ring(row[1]) - 1) < 1e-9


def test_extend_over_a_finite_field_that_is_a_quotient():
    for p, modulus, q in [(2, [1, 1, 1], 3), (3, [1, 0, 1], 8)]:
        field = PolynomialRing(GF(p), "y").quotient(modulus, "e")
        for A in (semicirculant([field.gen(), 1]), field.gen() * circulant([field(0), 1, 0, 0, 0])):
            assert A.nth_root(q, extend=True) ** q == A


@pytest.mark.parametrize("names", ["t", "t,u"])
def test_roots_over_laurent_polynomials(names):
    t = LaurentPolynomialRing(QQ, names).gen(0)
    for A in (semicirculant([4 * t**2, 1]), semicirculant([t**-2, t, 1])):
        assert A.sqrt() ** 2 == A and A.sqrt().base_ring() is t.parent()


@pytest.mark.parametrize("ring", [RDF, CDF, RR], ids=str)
@pytest.mark.parametrize("row", [[2, 1e200, 1, 1], [2, 1, 1, float("inf")]], ids=str)
def test_the_table_of_a_formula_ends_after_an_overflow(ring, row):
    assert semicirculant(row, ring).power_formula()(3).first_row()[:2] == [8, 12 * ring(row[1])]


@pytest.mark.parametrize("algorithm", ["binary", "recursion", "miller", "multinomial"])
def test_a_complex_nan_is_not_taken_for_zero(algorithm):
    nan = CDF(float("nan"))
    found = np.array(semicirculant([2, 1, nan]).power(3, algorithm).first_row(), complex)
    assert list(found[:2]) == [8, 12] and np.isnan(found[2])
    assert not circulant([nan, 0]).is_zero() and np.isnan(complex((semicirculant([nan, 0]) ** 0.5)[0, 0]))


@pytest.mark.parametrize("ring", [RDF, CDF, CC], ids=str)
def test_nan_stands_for_no_number(ring):
    nan, space = ring(float("nan")), circulant([1, 2], ring(3)).parent()
    A = circulant([1, 2], nan)
    first, second = map(complex, (A**2).first_row())
    assert A.parent() is not space and np.isnan(first) and second == 4
    with pytest.raises(ValueError, match="entry"):
        space(matrix(ring, [[1, 2], [nan, 1]]))
