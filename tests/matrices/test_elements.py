import copy
import itertools
import pickle

import numpy as np
import pytest
from rings_under_test import dense, over
from sage.all import (
    GF,
    QQ,
    RDF,
    ZZ,
    LazyLaurentSeriesRing,
    PolynomialRing,
    PowerSeriesRing,
    Zmod,
    latex,
    matrix,
    vector,
)

from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace, circulant, semicirculant

x = PolynomialRing(ZZ, "x").gen()
s = PowerSeriesRing(ZZ, "s").gen()


@over()
def test_ring_operations_and_entries(case):
    for row, r in case.samples(each=1):
        other = [c + row[0] for c in reversed(row)]
        A, B = circulant(row, r, case.ring), circulant(other, r, case.ring)
        M, N, n, c = dense(case.ring, row, r), dense(case.ring, other, r), len(row), case.awkward[0]
        for found, expected in [(A, M), (A + B, M + N), (A - B, M - N), (-A, -M), (A * B, M * N)]:
            assert case.same(found.matrix().list(), expected.list())
        assert case.same((c * A).first_row(), [c * entry for entry in row])
        assert case.same([A[i, j] for i in range(n) for j in range(n)], M.list())
        assert case.same(A.first_column(), M.list()[::n])
        assert case.same(pickle.loads(pickle.dumps(A)).first_row(), row)
        assert hash(A) == hash(circulant(row, r, case.ring))
        assert hash(A.parent()(c)) == hash(c)
        assert repr(A) == A.matrix().str()


@pytest.mark.parametrize("ring", [ZZ, Zmod(360), GF(4, "g"), RDF, Zmod(2**70)], ids=str)
@pytest.mark.parametrize("n", [4, 300])
def test_every_description_of_a_row(ring, n):
    space = SemicirculantMatrixSpace(ring, n)
    expected = [ring(c) for c in [1, 2, 3] + [0] * (n - 3)]
    descriptions = [
        [1, 2, 3],
        (1, 2, 3),
        range(1, 4),
        (i for i in (1, 2, 3)),
        vector(ZZ, [1, 2, 3]),
        np.array([1, 2, 3], dtype=np.int8),
        list(np.array([1, 2, 3])),
        {2: 3, 0: 1, ZZ(1): 2},
        1 + 2 * x + 3 * x**2 + x**n,
        PolynomialRing(ZZ, "y", sparse=True)({0: 1, 1: 2, 2: 3, 10**30: 1}),
        (1 + 2 * s + 3 * s**2).add_bigoh(n),
        LazyLaurentSeriesRing(ZZ, "z")(lambda i: i + 1 if i < 3 else 0, valuation=0),
        semicirculant([1, 2, 3] + [0] * (n - 3)),
    ]
    if n == 4:
        M = dense(ZZ, [1, 2, 3, 0], 0)
        descriptions += [
            M,
            M.sparse_matrix(),
            [list(row) for row in M],
            M.rows(),
            np.array(M.list(), dtype=int).reshape(4, 4),
        ]
    for description in descriptions:
        assert space(description).first_row() == expected, type(description)
    assert space(3).first_row() == [ring(3)] + [0] * (n - 1) and space() == space([]) == space({}) == 0


def test_a_polynomial_folds_and_one_from_the_base_ring_is_a_scalar():
    assert RCirculantMatrixSpace(ZZ, 2, 10)(1 + x**2 + x**7).first_row() == [11, 1000]
    space = SemicirculantMatrixSpace(x.parent(), 2)
    assert space(x).first_row() == [x, 0]
    assert space(space([x, 1]).polynomial()).first_row() == [x, 1]


@pytest.mark.parametrize(
    "description, error, cause",
    [
        ([1, 2, 3, 4], ValueError, "4 entries"),
        ([1, 2, 3, 0], ValueError, "4 entries"),
        (itertools.count(), ValueError, "at least 4 entries"),
        (range(10**30), ValueError, "too many"),
        ({3: 1}, ValueError, "position 3"),
        ({-1: 1}, ValueError, "position -1"),
        ({0.5: 1}, TypeError, "position must be an integer"),
        (s.add_bigoh(2), ValueError, "precision 2"),
        (LazyLaurentSeriesRing(ZZ, "z")(lambda i: 1, valuation=-1), ValueError, "negative powers"),
        (matrix(ZZ, 2, 3), ValueError, "2 x 3"),
        ([[1, 2, 3], [0, 1, 2], [0, 7, 9]], ValueError, r"entry \(2, 1\) is 7, not 0"),
        ([[1, 2, 3], [0, 1], [0, 0, 1]], ValueError, "same length"),
        (circulant([1, 0, 3]), ValueError, r"entry \(1, 0\) is 3, not 0"),
        (semicirculant([1, 2]), ValueError, "2 x 2"),
        (QQ((1, 2)), TypeError, "not in Integer Ring"),
        ("123", TypeError, "str"),
        ({1, 2}, TypeError, "set"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_bad_rows_name_their_cause(description, error, cause):
    with pytest.raises(error, match=cause):
        SemicirculantMatrixSpace(ZZ, 3)(description)


def test_a_series_does_not_determine_a_circulant():
    with pytest.raises(ValueError, match="no precision is enough"):
        RCirculantMatrixSpace(ZZ, 3)(s.add_bigoh(10))


@pytest.mark.parametrize("r", [0, 7])
def test_indexing_follows_sage(r):
    A, M = circulant([1, 2, 3, 4], r), dense(ZZ, [1, 2, 3, 4], r)
    keys = [0, -1, 2, slice(None), slice(1, 3), slice(None, None, -2), slice(2, 2), [3, 0], (1, -1)]
    for key in itertools.product(keys, repeat=2):
        assert A[key] == M[key] and A[key].parent() is M[key].parent(), key
    assert A[-2] == M[-2] and A[1:] == M[1:] and list(A) == M.rows()
    assert [A.column(j) for j in range(-4, 4)] == M.columns() * 2
    for key in [4, (0, 4), (-5, 0), (0, 0, 0)]:
        with pytest.raises(IndexError):
            A[key]
    with pytest.raises(TypeError):
        A[0, 0] = 1


def test_printing():
    assert latex(circulant([1, 2])) == latex(matrix([[1, 2], [2, 1]]))
    large = circulant(range(10**4), r=-1)
    assert repr(large).startswith("10000 x 10000 (-1)-circulant matrix over Integer Ring") and "\n" not in repr(large)
    assert r"0, 1, 2, \ldots, 9999" in latex(large)


def test_hashes_follow_equality():
    assert {circulant([1, 2]): "found"}[circulant([QQ(1), 2])] == "found"
    assert hash(circulant([5, 0, 0], r=3)) == hash(semicirculant([5, 0, 0])) == hash(5)
    assert len({hash(A) for A in RCirculantMatrixSpace(GF(5), 4)}) == 625


@pytest.mark.parametrize("ring", [ZZ, GF(7), RDF, PolynomialRing(ZZ, "a,b")], ids=str)
@pytest.mark.parametrize("n", [3, 200])
def test_nothing_passed_in_or_out_can_change_an_element(ring, n):
    expected = [ring(i % 5) for i in range(n)]
    for source in (list(expected), np.arange(n) % 5, vector(ring, expected), dense(ring, expected, 1)):
        A = RCirculantMatrixSpace(ring, n)(source)
        source[0] = source[1]
        for result in (A.first_row(), A.first_column(), A.row(0), A.column(0), A.matrix(), matrix(A), A[:, :]):
            result[0] = result[1]
        assert A.first_row() == copy.deepcopy(A).first_row() == expected
