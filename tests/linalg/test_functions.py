import numpy as np
import pytest
import scipy.linalg
from rings_under_test import dense, dense_power_row, over
from sage.all import CDF, GF, QQ, RDF, RR, SR, ZZ, PolynomialRing, Zmod, e, factorial, log

from sage_circulant import SemicirculantMatrixSpace, circulant, semicirculant


@over(without=("ZZ", "ZZ[a,b]"))
def test_roots_of_semicirculants(case):
    q = next(
        q
        for q in (2, 3, 5, 7)
        if case.ring.characteristic() % q or case.name == "Zmod1" or not case.ring.characteristic()
    )
    corners = (
        [1]
        if case.name in ("Zmod4[t]", "product")
        else [1, 2**q if case.ring.characteristic() % 2 or not case.ring.characteristic() else (-1) ** q]
    )
    for row, _ in case.samples(sizes=(1, 4), each=1):
        for corner in corners:
            row = [case.ring(corner), *row[1:]]
            A, M = semicirculant(row, case.ring), dense(case.ring, row, 0)
            root = A ** QQ((q + 1, q))
            assert root.parent() is A.parent()
            assert case.same(dense_power_row(dense(case.ring, root.first_row(), 0), q), dense_power_row(M, q + 1))
            assert case.same((A ** QQ((-1, q)) * root).first_row(), row)


@pytest.mark.parametrize("ring", [QQ, GF(1009), GF(7), Zmod(3**5)], ids=str)
def test_long_square_roots(ring):
    A = semicirculant([4, *range(149)], ring)
    assert dense(ring, A.sqrt().first_row(), 0) ** 2 == A.matrix()


def test_a_root_that_happens_to_be_integral():
    assert semicirculant([4, 4, 1]).sqrt() == semicirculant([2, 1, 0]) and semicirculant([0, 0]).sqrt() == 0


@pytest.mark.parametrize(
    "A, method, error",
    [
        (semicirculant([2, 1], QQ), "sqrt", ValueError),
        (semicirculant([3, 1], GF(7)), "sqrt", ValueError),
        (semicirculant([1, 1]), "sqrt", ValueError),
        (semicirculant([0, 1], QQ), "sqrt", ValueError),
        (semicirculant([1, 1], GF(2)), "sqrt", ValueError),
        (semicirculant([-1, 1], RDF), "sqrt", ValueError),
        (semicirculant([0, 0, 2], QQ), "sqrt", ValueError),
        (semicirculant([1, 2], Zmod(8)), "sqrt", NotImplementedError),
        (circulant([5, 3], base_ring=QQ), "sqrt", ValueError),
        (circulant([5, 4], base_ring=PolynomialRing(QQ, "t")), "sqrt", NotImplementedError),
        (circulant([5, 4], base_ring=GF(7)), "exp", NotImplementedError),
        (circulant([5, 4], base_ring=GF(7)), "log", NotImplementedError),
        (circulant([5, 5]), "log", ValueError),
        (semicirculant([0, 1, 1, 1], GF(3)), "exp", ValueError),
        (semicirculant([1, 1], GF(3)), "exp", ValueError),
        (semicirculant([0, 1], QQ), "log", ValueError),
        (semicirculant([-1, 1], RDF), "log", ValueError),
        (circulant([1, 1], base_ring=RDF), "log", ValueError),
    ],
)
def test_impossible_is_kept_apart_from_not_implemented(A, method, error):
    with pytest.raises(error, match="implemented" if error is NotImplementedError else "does not exist|singular"):
        getattr(A, method)()


@over(
    "QQ",
    "GF7",
    "GFbig",
    "number_field",
    "QQbar",
    "QQ[x]",
    "quotient",
    "fractions",
    "SR",
    "Qp",
    "series",
    "RDF",
    "CC",
    "RBF",
)
def test_exp_and_log_of_semicirculants(case):
    for row, _ in case.samples(sizes=(1, 5), each=1):
        row = [case.ring(0), *row[1:]]
        N = dense(case.ring, row, 0)
        series = sum((N**p * case.ring(1 / case.ring(factorial(ZZ(p)))) for p in range(5)), 0 * N)
        found = semicirculant(row, case.ring).exp()
        assert case.same(found.first_row(), series[0]) and case.same(found.log().first_row(), row)


def test_exp_and_log_extend_the_ring_as_needed():
    assert semicirculant([0, 1, 0]).exp().first_row() == [1, 1, QQ((1, 2))]
    assert semicirculant([2, 3]).exp().first_row() == [e**2, 3 * e**2]
    assert semicirculant([2, 3]).log().first_row() == [log(SR(2)), QQ((3, 2))]
    a = PolynomialRing(ZZ, "a").gen()
    assert semicirculant([0, a, 0]).exp()[0, 2] == a**2 / 2
    assert semicirculant([0, 0, 1, 1], GF(2)).exp().first_row() == [1, 0, 1, 1]


def test_small_entries_of_an_exponential_stay_accurate():
    found = SemicirculantMatrixSpace(RDF, 100).gen().exp().first_row()
    assert all(abs(c * factorial(ZZ(m)) - 1) < 1e-13 for m, c in enumerate(found))


@pytest.mark.parametrize("ring", [RDF, CDF, RR], ids=["RDF", "CDF", "RR"])
@pytest.mark.parametrize("r", [1, -1, 0.5, 1e-9, 0])
def test_floating_functions_against_scipy(ring, r):
    row = [4, 0.5, -1, 0.25, 0.75]
    A, M = circulant(row, r, ring), np.array(dense(CDF, row, r).list(), dtype=complex).reshape(5, 5)
    for found, expected in [
        (A.exp(), scipy.linalg.expm(M)),
        (A.log(), scipy.linalg.logm(M)),
        (A.sqrt(), scipy.linalg.sqrtm(M)),
        (A ** QQ((-2, 3)), scipy.linalg.fractional_matrix_power(M, -2 / 3)),
    ]:
        assert found.parent() is A.parent()
        assert np.allclose(np.array(found.first_row(), dtype=complex), expected[0], rtol=1e-10, atol=1e-12)


def test_roots_with_negative_and_zero_eigenvalues():
    for row, field in [([0, 1, 0, 1], CDF), ([1, 1, 1], RDF), ([-1, 0, 0], CDF)]:
        root = circulant(row, base_ring=RDF).sqrt()
        assert root.base_ring() is field and (root.matrix() ** 2 - dense(CDF, row, 1)).norm() < 1e-14
