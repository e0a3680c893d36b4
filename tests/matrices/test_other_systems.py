"""Handing a matrix to Sage's functions, to NumPy and to other systems."""

import numpy as np
import pytest
import sage.all
from rings_under_test import dense
from sage.all import (
    CDF,
    GF,
    GL,
    QQ,
    RDF,
    RR,
    SL,
    SR,
    ZZ,
    Infinity,
    LinearCode,
    identity_matrix,
    libgap,
    matrix,
    pari,
    sage_eval,
    sage_input,
    vector,
    zero_matrix,
)
from sage.interfaces.maxima_lib import maxima

from sage_circulant import (
    RCirculantMatrixSpace,
    SemicirculantMatrixSpace,
    block_diagonal_matrix,
    block_matrix,
    circulant,
    semicirculant,
)

A, M = circulant([1, 2, 4], 3), dense(ZZ, [1, 2, 4], 3)


@pytest.mark.parametrize(
    "name, arguments, options",
    [
        ("block_matrix", lambda H: ([[ZZ(1), H], [ZZ(0), ZZ(7)]],), {}),
        ("block_matrix", lambda H: (2, 2, (H, identity_matrix(3), H / 2, H)), {"subdivide": False}),
        ("block_matrix", lambda H: (GF(5), [[H, H]]), {"sparse": True}),
        ("block_matrix", lambda H: ([H, H],), {"ncols": 1, "ring": QQ}),
        ("block_matrix", lambda H: (H,), {}),
        ("block_diagonal_matrix", lambda H: (H, identity_matrix(2), H), {}),
        ("block_diagonal_matrix", lambda H: ([H, H],), {"subdivide": False}),
    ],
)
def test_block_matrices_are_sages(name, arguments, options):
    ours = {"block_matrix": block_matrix, "block_diagonal_matrix": block_diagonal_matrix}[name]
    found, expected = ours(*arguments(A), **options), getattr(sage.all, name)(*arguments(M), **options)
    assert found == expected and found.parent() is expected.parent() and found.subdivisions() == expected.subdivisions()


@pytest.mark.parametrize("row, parameters", [([1, 1, 0, 1, 0, 0, 0], (4, 3)), ([1, 1, 1, 0], (4, 1))])
def test_linear_codes(row, parameters):
    code = LinearCode(circulant(GF(2), row))
    assert code == LinearCode(dense(GF(2), row, 1)) and (code.dimension(), code.minimum_distance()) == parameters
    assert code.encode(vector(GF(2), [1, 0, 0, 0])) in code


def test_matrix_groups():
    assert A.mod(11).change_ring(GF(11)) in GL(3, 11) and A in GL(3, QQ) and semicirculant([1, 5]) in SL(2, ZZ)
    assert A not in GL(2, QQ) and circulant(GF(7), [1, 1, 5]) not in GL(3, 7)
    g = GL(3, QQ)(A)
    assert A * g == g * A == M * M


def test_other_systems():
    assert pari(A) == pari(M) and libgap(A) == libgap(M) and A._sympy_() == M._sympy_()
    assert maxima(A).sage() == M
    for B in (A, semicirculant(GF(3).list()), circulant([A, 1], A), circulant(RDF, [0.1, 0])):
        rebuilt = sage_eval(sage_input(B))
        assert rebuilt == B and rebuilt.parent() is B.parent()


def test_a_matrix_is_no_symbolic_expression():
    with pytest.raises(TypeError, match="not a symbolic expression"):
        zero_matrix(SR, 4)[:3, :3] = A


def test_str_has_the_entries_up_to_a_size():
    assert str(circulant(range(30))) == str(dense(ZZ, range(30), 1)) == f"{circulant(range(30))}"
    assert str(circulant(range(1001))) == repr(circulant(range(1001)))


@pytest.mark.parametrize("ring", [RDF, CDF, RR, ZZ, QQ], ids=str)
@pytest.mark.parametrize("n, r", [(1, 1), (4, 0), (4, 3), (300, 1), (300, -1)])
def test_products_with_arrays(ring, n, r):
    rng = np.random.default_rng(n)
    row = rng.integers(-9, 9, n)
    B, D = circulant(row, r, ring), dense(ZZ, row.tolist(), r).numpy()
    for x in (rng.random(n), rng.integers(0, 9, (n, 2)), rng.random((n, 5)) * 1j, np.zeros((n, 0))):
        for found, expected in [(B @ x, D @ x), (x.T @ B, x.T @ D)]:
            assert type(found) is np.ndarray and found.shape == expected.shape
            assert np.allclose(found.astype(complex), expected)


def test_products_with_arrays_stay_exact():
    assert (circulant([2**62, -1]) @ np.array([3, 0])).tolist() == [3 * 2**62, -3]
    assert (circulant(GF(7), [3, 1]) @ np.array([5, 1])).tolist() == [2, 1]
    assert A @ A == A @ M == M * M and A @ vector([1, 0, 0]) == M.column(0)
    with pytest.raises(ValueError, match="shape"):
        A @ np.ones(4)
    with pytest.raises(TypeError, match="no common ring"):
        circulant(GF(7), [3, 1]) @ np.ones(2)


def test_building_and_solving_from_arrays():
    column, b = np.array([2.0, 2, 4]), np.array([1.0, 2, 3])
    C = circulant(first_column=column)
    column[0] = 0
    assert C.base_ring() is RDF and np.allclose(C.solve_right(b), [0.75, -0.25, 0.25])
    assert np.allclose(C.solve_left(np.array([b, 2 * b])).numpy() @ C, [b, 2 * b])
    assert circulant(b * 1j).base_ring() is CDF and circulant(np.arange(3)).base_ring() is ZZ
    with pytest.raises(TypeError, match="entry 0"):
        circulant(RDF, b * 1j)


def test_constructors_take_sages_order_and_a_structured_matrix():
    assert circulant(QQ, [1, 2, 4], 3).parent() is circulant(QQ, [1, 2, 4], r=3).parent() is (A / 1).parent()
    assert semicirculant(GF(7), [1, 2]).parent() is SemicirculantMatrixSpace(GF(7), 2)
    assert circulant(A) == circulant(A, 3) == A and circulant(GF(5), A).parent() is RCirculantMatrixSpace(GF(5), 3, 3)
    assert semicirculant(circulant([5, 0])).parent().r() == 0 and circulant([1, 2], sparse=False) == circulant([1, 2])


@pytest.mark.parametrize(
    "build, error, cause",
    [
        (lambda: circulant(A, 1), ValueError, "not circulant"),
        (lambda: semicirculant(matrix([[1, 0], [2, 1]])), ValueError, "lower=True"),
        (lambda: semicirculant([[1, 0], [2, 3]]), ValueError, "is 2, not 0$"),
        (lambda: circulant([1, 2, 3], GF(7)), TypeError, "base_ring"),
        (lambda: circulant([1, 2, 3], False), TypeError, "sparse"),
        (lambda: circulant(QQ, [1, 2], base_ring=ZZ), TypeError, "base_ring"),
        (lambda: semicirculant(SemicirculantMatrixSpace(ZZ, Infinity)([1, 1]).first_row()), ValueError, "slice"),
    ],
)
def test_constructors_name_the_cause(build, error, cause):
    with pytest.raises(error, match=cause):
        build()
