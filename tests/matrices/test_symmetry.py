"""The answers that come from the structure, against their definitions on the dense matrix."""

import itertools

import numpy as np
import pytest
from grids_under_test import both
from rings_under_test import dense, over
from sage.all import AA, CC, CDF, GF, QQ, RDF, ZZ, Infinity, QuadraticField, Zmod

from sage_circulant import circulant, semicirculant

NINE = GF(9, "g")


def all_matrices(ring, n):
    for *row, r in itertools.product(ring, repeat=n + 1):
        yield circulant(row, r, ring), dense(ring, row, r)


@pytest.mark.parametrize(
    "ring, n", [(GF(2), 5), (GF(5), 3), (GF(4, "g"), 3), (NINE, 2), (Zmod(4), 4), (Zmod(10), 2)], ids=str
)
def test_normal_and_unitary_for_every_matrix(ring, n):
    for A, M in all_matrices(ring, n):
        H = M.T if ring.characteristic() == ring.order() else M.conjugate_transpose()
        assert (A.is_normal(), A.is_unitary(), A.is_hermitian()) == (M * H == H * M, M * H == 1, M == H)


@pytest.mark.parametrize("ring, n", [(GF(2), 4), (GF(3), 3), (GF(5), 2), (GF(4, "g"), 2)], ids=str)
def test_pseudoinverse_and_diagonalizability_for_every_matrix(ring, n):
    for A, M in all_matrices(ring, n):
        assert (A.is_diagonalizable(), A.fcp(), A.nullity()) == (M.is_diagonalizable(), M.fcp(), M.nullity())
        if (M * M.T).rank() == (M.T * M).rank() == M.rank():
            X = A.pseudoinverse()
            assert M * X * M == M and X * M * X == X and (M * X).is_symmetric() and (X * M).is_symmetric()
        else:
            with pytest.raises(ZeroDivisionError):
                A.pseudoinverse()


def test_a_complex_pseudoinverse_conjugates():
    field = QuadraticField(-1)
    i = field.gen()
    A, M = circulant([1, i, 0], -i, field), dense(field, [1, i, 0], -i)
    assert M.is_singular() and A.pseudoinverse() == M.pseudoinverse() and A.pseudoinverse().parent() is A.parent()


@pytest.mark.parametrize("ring", [ZZ, QQ, AA, RDF], ids=str)
def test_definiteness(ring):
    for corner, c, r in itertools.product(range(-1, 5), (-1, 0, 1, 2), (1, -1, 0)):
        row = [corner, c, 0, r * c]
        A, M = circulant(row, r, ring), dense(QQ, row, r)
        assert A.is_positive_definite() == M.is_positive_definite()
        assert A.is_positive_semidefinite() == M.is_positive_semidefinite()
    with pytest.raises(ValueError, match="real or complex"):
        circulant(GF(7), [1, 0]).is_positive_definite()


@pytest.mark.parametrize(
    "ring, r", [(RDF, 1), (RDF, -1), (RDF, 0), (RDF, 2.5), (CDF, CDF(0.6, 0.8)), (CDF, 1)], ids=str
)
@pytest.mark.parametrize("row", [[3], [0, 0], [1, -1, 0, 0], [2, 0.5, -1, 4, 1], [0, 1, 0], [1e200, -3e200]], ids=str)
def test_norms_and_pseudoinverse_in_doubles(ring, r, row):
    A, M = circulant(row, r, ring), dense(ring, row, r)
    scale = max(map(abs, row)) or 1
    for p in (1, 2, Infinity, "frob", -1, -2, -Infinity):
        assert abs(A.norm(p) / scale - (M / scale).norm(p)) < 1e-12
    assert np.allclose(A.singular_values(), M.singular_values(), atol=1e-12 * scale)
    assert np.allclose(A.pseudoinverse().numpy() * scale, np.linalg.pinv(M.numpy() / scale, 1e-13))
    if scale < 10:
        assert (A.is_normal(), A.is_unitary()) == (M.is_normal(), M.is_unitary())


def test_small_singular_values_are_cut_off():
    A = circulant(RDF, [0.1, 0.2, -0.3])
    assert A.singular_values(eps="auto")[-1] == 0 and A.singular_values(eps=1) == [0, 0, 0]


@over("QQ", "number_field", "QQbar")
def test_diagonalizability_in_characteristic_zero(case):
    for row, r in case.samples(sizes=(1, 2), each=1):
        assert circulant(row, r, case.ring).is_diagonalizable() == dense(case.ring, row, r).is_diagonalizable()


def test_bad_arguments():
    with pytest.raises(ValueError, match="from a field"):
        semicirculant([1, 0]).is_diagonalizable()
    with pytest.raises(ValueError, match="norm must be"):
        circulant([1, 2]).norm(3)
    with pytest.raises(TypeError, match="tolerance"):
        circulant([1, 2]).is_symmetric(tol=0.1)


def test_the_coefficients_of_a_polynomial_are_conjugated():
    s = CC["s"].gen()
    assert not circulant([CC.gen() * s, 0]).is_hermitian() and circulant([s, CC.gen(), -CC.gen()]).is_hermitian()


@pytest.mark.parametrize("r", [QuadraticField(-1).gen(), CDF(1, 2), NINE.gen()], ids=str)
def test_conjugation_moves_to_the_conjugate_r(r):
    ring = r.parent()
    A, M = circulant([r + 1, 2, r], r), dense(ring, [r + 1, 2, r], r)
    assert A.C == M.C and A.C.parent().r() == r.conjugate()
    N = circulant([A, A * A], A + 1)
    flat = both([[N]])[1]
    assert N.C.flatten() == flat.C and not N.is_hermitian(deep=True)
    with pytest.raises(NotImplementedError, match="deep=True"):
        N.is_hermitian(deep=False)
    Q, whole = both([[A, A * A]])
    assert Q.C == whole.C and (ring is CDF or Q.H == whole.H)
