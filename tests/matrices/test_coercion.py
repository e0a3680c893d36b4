import numpy as np
import pytest
from rings_under_test import dense, over
from sage.all import GF, QQ, RDF, SR, ZZ, MatrixSpace, PolynomialRing, QuadraticField, Zmod, matrix, vector

from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace, circulant, semicirculant

t = PolynomialRing(ZZ, "t").gen()
RING_PAIRS = [(ZZ, ZZ), (ZZ, QQ), (QQ, ZZ), (ZZ, GF(5)), (Zmod(8), ZZ), (QQ, t.parent()), (t.parent(), QQ), (ZZ, SR)]


@pytest.mark.parametrize("ours, theirs", RING_PAIRS, ids=str)
@pytest.mark.parametrize("sparse", [False, True])
@pytest.mark.parametrize("r", [0, 3])
def test_meeting_sage_matrices(ours, theirs, sparse, r):
    A, D = circulant([1, 2, 4], r, ours), dense(ours, [1, 2, 4], r)
    M = matrix(theirs, 3, 3, range(9), sparse=sparse)
    assert matrix(A) == D and matrix(A).base_ring() is ours
    for found, expected in [(A + M, D + M), (M - A, M - D), (A * M, D * M), (M * A, M * D)]:
        assert found == expected and found.base_ring() is expected.base_ring()
    same = MatrixSpace(theirs, 3, sparse=sparse)(A)
    assert same == D and A == same and same == A and A != M and M != A
    assert A * M[:, :2] == D * M[:, :2] and M[:1] * A == M[:1] * D
    v = vector(theirs, [3, 1, 2], sparse=sparse)
    assert A * v == D * v and v * A == v * D and (A * v).base_ring() is (D * v).base_ring()


@over(without=("product",))
def test_vector_products(case):
    for row, r in case.samples(each=1):
        A, M, v = circulant(row, r, case.ring), dense(case.ring, row, r), vector(case.ring, row[::-1])
        assert case.same(A * v, M * v) and case.same(v * A, v * M)


def test_vector_products_never_build_the_dense_matrix():
    n = 10**5
    shift, v = RCirculantMatrixSpace(GF(101), n, 5).gen(), vector(GF(101), range(1, n + 1))
    assert list(shift * v) == [*v[1:], 5 * v[0]] and list(v * shift) == [5 * v[-1], *v[:-1]]


def test_sizes_must_match():
    A = circulant([1, 2, 3])
    for other in (vector([1, 2]), matrix(ZZ, 2, 2), circulant([1, 2])):
        with pytest.raises(TypeError):
            A * other
        with pytest.raises(TypeError):
            other * A
        assert A != other
    with pytest.raises(TypeError):
        circulant([1, 2], base_ring=GF(2)) + circulant([1, 2], base_ring=GF(3))


def test_base_rings_extend():
    A, root = circulant([1, 2], r=3), QuadraticField(2).gen()
    assert (A / 2).parent() is RCirculantMatrixSpace(QQ, 2, 3) and (A / 2).first_row() == [QQ((1, 2)), 1]
    assert (A + QQ((1, 2))).first_row() == [QQ((3, 2)), 2]
    assert (A / 2 * t).parent() is RCirculantMatrixSpace(PolynomialRing(QQ, "t"), 2, 3)
    assert (t * A + A / 2).first_row() == [t + QQ((1, 2)), 2 * t + 1]
    assert (root * A).first_row() == [root, 2 * root]
    assert (SR.var("y") * A).parent() is (A + SR.var("y")).parent() is RCirculantMatrixSpace(SR, 2, 3)
    assert (A * GF(3)(2)).parent() is SemicirculantMatrixSpace(GF(3), 2)
    assert (np.int64(2) * A).parent() is A.parent() and (A * 0.5).base_ring() is RDF
    assert circulant([1, 2], base_ring=Zmod(9)) / 2 == circulant([5, 1])


def test_different_r_meet_in_the_dense_space():
    A, B = circulant([1, 2]), circulant([QQ((1, 2)), 1], r=-1)
    assert (A + B).parent() is (A * B).parent() is MatrixSpace(QQ, 2)
    assert A * B == dense(QQ, [1, 2], 1) * dense(QQ, [QQ((1, 2)), 1], -1)
    assert A != circulant([1, 2], r=2) and circulant([3, 0]) == semicirculant([3, 0])
    assert circulant([1, 4], 1, Zmod(8)) == circulant([1, 4], 3, Zmod(8)) != circulant([1, 4], 2, Zmod(8))
    assert (circulant([1, 2], r=8) + circulant([1, 2], base_ring=GF(7))).parent() is RCirculantMatrixSpace(GF(7), 2)
