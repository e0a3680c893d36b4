"""Lower triangular semicirculants against dense matrices that are built entry by entry."""

import random
from itertools import product

import numpy as np
import pytest
from rings_under_test import entries_of, over, times
from sage.all import (
    GF,
    QQ,
    RDF,
    SR,
    ZZ,
    Infinity,
    MatrixSpace,
    Zmod,
    dumps,
    latex,
    loads,
    matrix,
    sage_eval,
    sage_input,
    vector,
)

from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace, circulant, semicirculant


def lower_rows(column):
    zero = column[0].parent().zero()
    return [[column[i - j] if i >= j else zero for j in range(len(column))] for i in range(len(column))]


def lower(ring, column):
    column = list(map(ring, column))
    return semicirculant(first_column=column, base_ring=ring), MatrixSpace(ring, len(column))(
        sum(lower_rows(column), [])
    )


def columns(case):
    return (row for row, r in case.samples(each=2) if r == 0)


@over()
def test_entries_products_and_powers(case):
    for column in columns(case):
        (L, M), n, rows = lower(case.ring, column), len(column), lower_rows(column)
        transposed = entries_of(column, case.ring.zero())
        assert case.same(L.matrix().list(), M.list()) and case.same(
            [L[i, j] for i in range(n) for j in range(n)], M.list()
        )
        assert case.same(L.first_row() + L.first_column(), rows[0] + column)
        assert all(case.same([*L.row(i), *L.column(i)], rows[i] + transposed[i]) for i in range(n))
        assert case.same(L.T.first_row(), column) and L.T.parent() is SemicirculantMatrixSpace(case.ring, n)
        assert case.same(L.parent()(M).first_column(), column) and loads(dumps(L)).parent().dimension() == n
        cube = times(times(column, transposed), transposed)
        assert case.same((L**3).first_column(), cube) and case.same((L * L * L).first_column(), cube)
        if case.name != "product":
            v = column[::-1]
            assert case.same(vector(case.ring, v) * L, times(v, rows))
            assert case.same(L * vector(case.ring, v), times(v, transposed))


@over(without=("product", "Zmod1"))
def test_inverses_and_systems(case):
    rng = random.Random(case.name)
    L, M = lower(case.ring, [1] + [case.entry(rng) for _ in range(3)])
    b = vector(case.ring, [case.entry(rng) for _ in range(4)])
    assert case.same(L.inverse_of_unit().matrix() * M[:, 0].column(0), map(case.ring, [1, 0, 0, 0]))
    assert case.same(M * L.solve_right(b), b.change_ring(L.solve_right(b).base_ring()))
    assert case.same(L.solve_left(b) * M, b.change_ring(L.solve_left(b).base_ring()))


@pytest.mark.parametrize("ring", [ZZ, QQ, GF(2), GF(9, "g")], ids=str)
def test_singular_matrices_and_eigenvectors(ring):
    L, M = lower(ring, [0, 0, 1, 3, 1])
    assert (L.left_kernel(), L.right_kernel(), L.rank()) == (M.left_kernel(), M.right_kernel(), M.rank())
    b = M * vector(ring, [1, 2, 3, 4, 5])
    assert M * L.solve_right(b) == b and L.solve_left(b[::-1]) * M == b[::-1]
    with pytest.raises(ValueError, match="no solutions"):
        L.solve_right(vector(ring, [1, 0, 0, 0, 0]))
    ((_, right, _),), ((_, left, _),) = (L + 1).eigenvectors_right(), (L + 1).eigenvectors_left()
    assert len(right) == len(left) == 2 and not any(M * v for v in right) and not any(v * M for v in left)
    D, P = (L + 1).eigenmatrix_right()
    assert (M + 1) * P == P * D and P


def test_upper_and_lower_meet_only_as_dense_matrices():
    (L, M), U = lower(ZZ, [1, 2, 3]), semicirculant([1, 2, 3])
    assert L != U and L == M and not U.parent().has_coerce_map_from(L.parent()) and L not in U.parent()
    assert (L + U, L * U, U * L / 2) == (M + M.T, M * M.T, M.T * M / 2) and (L * U).parent() is MatrixSpace(ZZ, 3)
    assert (L / 2).parent() is SemicirculantMatrixSpace(QQ, 3, lower=True) is (L + L / 2).parent()
    assert L.parent()(5) == U.parent()(5) == L.parent()(U.parent()(5)) and hash(L.parent()(5)) == hash(5)
    assert L * circulant([1, 2, 3]) == M * matrix.circulant([1, 2, 3])
    assert L * M[:, :2] == M * M[:, :2] and M[:2] * L == M[:2] * M and M * L.solve_right(M.T) == M.T
    for space, wrong in [(U.parent(), L), (L.parent(), U), (L.parent(), M.T), (U.parent(), M)]:
        with pytest.raises(ValueError, match="is not (lower )?semicirculant: entry"):
            space(wrong)
    with pytest.raises(ValueError, match=r"entry \(0, 1\) is 2, not 0"):
        L.parent()(U)
    with pytest.raises(TypeError, match="lower must be True or False"):
        SemicirculantMatrixSpace(ZZ, 3, 2)


def test_transposes():
    (L, M), U = lower(ZZ, [1, 2, 3]), semicirculant([1, 2, 3])
    assert U.T == M and U.T.is_mutable() and U.transpose(structured=True).parent() is L.parent()
    assert L.T.parent() is L.H.parent() is U.parent() and L.transpose(structured=False).parent() is M.parent()
    assert (
        circulant(L).parent()
        is semicirculant(L).parent()
        is circulant(first_column=[1, 2, 3], r=0).parent()
        is L.parent()
    )
    with pytest.raises(ValueError, match="structured only if"):
        circulant([1, 2], r=2).transpose(structured=True)


def test_functions_entrywise_operations_and_printing():
    L, M = lower(QQ, [1, 2, 3])
    assert L.sqrt().matrix() ** 2 == M and L.log().exp() == M and L.sqrt().parent() is L.parent()
    assert L.apply_map(lambda c: c + 1) == M.apply_map(lambda c: c + 1) and L.apply_map(abs).parent() is L.parent()
    assert lower(ZZ, [0, 0])[0].apply_map(lambda c: 1) == matrix.ones(2) and L.change_ring(Zmod(7)) == M.change_ring(
        Zmod(7)
    )
    assert latex(L) == latex(M) and sage_eval(sage_input(L)) == L == loads(dumps(L))
    large = SemicirculantMatrixSpace(ZZ, 30, lower=True)([1, 2])
    assert repr(large).startswith("30 x 30 lower semicirculant matrix") and "first_column" in repr(large)
    assert latex(large) != latex(large.T) and L.parent().fold(L.semicirculant() ** 2) == M**2


@pytest.mark.parametrize("ring", [ZZ, RDF], ids=str)
def test_arrays(ring):
    L, M = lower(ring, [1, 2, 3])
    x, X = np.array([1, 10, 100]), np.arange(12).reshape(3, 4)
    assert np.array_equal(L.numpy(), M.numpy()) and np.array_equal(L @ X, M.numpy() @ X)
    assert np.array_equal(L @ x, M.numpy() @ x) and np.array_equal(x @ L, x @ M.numpy())


@pytest.mark.parametrize("ring", [ZZ, GF(2), RDF], ids=str)
@pytest.mark.parametrize("inner, outer", [pair for pair in product([0, -1, "lower"], repeat=2) if "lower" in pair])
def test_nesting(ring, inner, outer):
    def space(base, n, kind):
        return (
            SemicirculantMatrixSpace(base, n, lower=True) if kind == "lower" else RCirculantMatrixSpace(base, n, kind)
        )

    def rows(line, kind):
        return lower_rows(line) if kind == "lower" else entries_of(line, kind)

    S, lines = space(ring, 2, inner), [[1, 2], [3, -1], [1, 1]]
    N = space(S, 3, outer)(list(map(S, lines)))
    blocks = [
        [matrix(ring, rows(c.polynomial().padded_list(2), inner)) for c in line]
        for line in rows(list(map(S, lines)), outer)
    ]
    M, x = matrix.block(blocks), np.arange(6)
    assert outer != "lower" or semicirculant(first_column=list(map(S, lines))).flatten() == M
    assert N.flatten() == M and (N**3).flatten() == M**3 and N.rank() == M.rank()
    assert list(N @ x) == list(M * vector(ring, x.tolist())) and list(x @ N) == list(vector(ring, x.tolist()) * M)
    assert not M.is_invertible() or ((~N).flatten() * M - 1).change_ring(ZZ if ring is GF(2) else RDF).norm() < 1e-12


def test_infinite_matrices():
    T, t = SemicirculantMatrixSpace(ZZ, Infinity, lower=True), SR.var("t")
    L, M = T([1, -1, -1]), lower(ZZ, [1, -1, -1, 0, 0, 0])[1]
    assert (L**3)[:6, :6] == M**3 == (L**3).truncate(6) and (~L)[:6, :6] == ~M and (~L)[0, 10**6] == 0
    assert L.truncate(6).parent() is SemicirculantMatrixSpace(ZZ, 6, lower=True) and (L / 2).parent() is T.change_ring(
        QQ
    )
    assert (
        list(L.first_row()[:3]) == [1, 0, 0] and list(L.first_column()[:3]) == [1, -1, -1] and T(1 / (1 - t))[5, 0] == 1
    )
    assert L.T[:6, :6] == M.T and L.T.T == L == loads(dumps(L.T.T)) and L.T != L and L.T not in T
    assert (L ** SR.var("k")).subs(k=3)[:6, :6] == M**3 and (L.sqrt(extend=True) ** 2)[:6, :6] == M
    with pytest.raises(TypeError):
        L * L.T
    assert T(3) == T(3).T / 1 and not T(3) != T(3).T and T(3) != T(2).T and T(3) != (L + 2).T and L + 2 != T(3).T
