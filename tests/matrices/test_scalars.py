"""A structured matrix that lies in the base ring is a scalar, whatever the sizes."""

import itertools

import pytest
from sage.all import GF, QQ, ZZ, MatrixSpace, PolynomialRing, diagonal_matrix, identity_matrix, matrix, vector

from sage_circulant import RCirculantMatrixSpace, block_matrix, circulant

FLAT = [RCirculantMatrixSpace(QQ, 2, r) for r in (1, 0, -1)] + [RCirculantMatrixSpace(GF(5), 3, 2)]
SPACES = [*FLAT, RCirculantMatrixSpace(FLAT[0], 2)]

each_space = pytest.mark.parametrize("S", SPACES, ids=["circulant", "semicirculant", "field", "GF5", "nested"])
each_size = pytest.mark.parametrize("m", [1, 2, 3])


def sample(S):
    return S([S.base_ring().an_element() + 3, 1])


@each_space
@each_size
def test_in_our_matrices(S, m):
    A, B = sample(S), S([1, 3])
    for r in (0, 1, -1, B):
        T = RCirculantMatrixSpace(S, m, r)
        N = T([B, A, 1][:m])
        assert T(A).first_row() == [A] + [0] * (m - 1) and T(A) == A == T(A) and hash(T(A)) == hash(A)
        assert (A * N).first_row() == (N * A).first_row() == [A * c for c in N.first_row()]
        assert (N + A).first_row() == (A + N).first_row() == [B + A, *N.first_row()[1:]]
        assert (N / A * A).first_row() == N.first_row() and T(A).is_scalar(A)
        assert T(A).solve_right(A * A) == A and T(A).with_rescaled_row(0, B)[0, 0] == A * B
    entrywise = RCirculantMatrixSpace(S, S.dimension(), S.r())(A.first_row())
    assert entrywise != A and A != entrywise and A.change_ring(S) == A.base_extend(S) == entrywise


@each_space
@each_size
def test_in_sages_matrices_vectors_and_polynomials(S, m):
    A, g = sample(S), S.gen()
    one, scalar = identity_matrix(S, m), diagonal_matrix(S, m, [A] * m)
    M = matrix(S, m, m, lambda i, j: g + 1 / S(4) if i == j else A * int(i < j))
    assert A * one == one * A == scalar == MatrixSpace(S, m)(A) and A == scalar and scalar == A and M != A
    assert (A * M).list() == (M * A).list() == [A * c for c in M.list()]
    assert M + A == A + M == M + scalar and M - 1 == M - one and M.det() == (g + 1 / S(4)) ** m
    assert M.inverse_of_unit() * M == one and scalar / A == one
    v = vector(S, M[0])
    assert list(A * v) == list(v * A) == [A * c for c in v]
    y = PolynomialRing(S, "y").gen()
    assert y.parent()(A).list() == [A] and (A * y + A).list() == [A, A] and (y * A)(g) == A * g
    assert (A * vector([y] * m))[0].list() == [0, A]
    assert block_matrix([[M, M * 0], [M, M]]).base_ring() is S


@pytest.mark.parametrize("m, r", list(itertools.product((2, 3), (1, 0))))
def test_the_ground_ring_grows(m, r):
    S, wide = RCirculantMatrixSpace(ZZ, 2), RCirculantMatrixSpace(QQ, 2)
    A, g = wide([QQ((1, 2)), 3]), S.gen()
    N = RCirculantMatrixSpace(S, m, r)([g, 1])
    for found in (A * N, N * A):
        assert found.base_ring() is wide and found.first_row()[:2] == [A * g, A]
    assert (A + N).first_row()[:2] == (N + A).first_row()[:2] == [A + g, 1]
    assert N.parent()(g) == wide.gen() == N.parent()(wide.gen()) and N.parent().gen() != wide.gen()
    assert list(A * vector(S, [g] * m)) == [A * g] * m and (A * S["y"].gen()).list() == [0, A]
    M = identity_matrix(S, m)
    assert A * M == M * A == M + A - 1 == diagonal_matrix(wide, m, [A] * m)


def test_an_outer_matrix_still_acts_on_vectors():
    S = FLAT[0]
    A, g = S([1, 2]), S.gen()
    assert list(circulant([A, g]) * vector(S, [1, g])) == [A + 1, g + A * g]
    with pytest.raises(TypeError, match="sequence of entries"):
        circulant(S, A)
