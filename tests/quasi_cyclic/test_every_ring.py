"""The quasi-cyclic matrix against its dense matrix, over every ring."""

import random

import pytest
from grids_under_test import both, grid_of
from rings_under_test import CASES, leibniz, over, over_odd, times
from sage.all import MatrixSpace, dumps, loads, vector

from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace, quasi_cyclic_matrix

# Sage 9.5 has no vectors over a product of rings.
NO_VECTORS = () if hasattr(CASES["product"].ring, "is_field") else ("product",)


def spaces(case, sizes=(1, 2, 3)):
    yield from (RCirculantMatrixSpace(case.ring, n, r) for n in sizes for r in case.twists())
    yield SemicirculantMatrixSpace(case.ring, 2, lower=True)


def product(A, B):
    return [c for row in A.rows() for c in times(row.list(), [line.list() for line in B.rows()])]


def check_arithmetic(case, space, rng):
    def make(height, width):
        return both(grid_of(space, height, width, lambda: case.entry(rng)))

    (A, a), (B, b), (C, c) = make(2, 3), make(2, 3), make(3, 3)
    scalar, (rows, columns) = case.entry(rng), a.dimensions()
    assert A.dimensions() == (rows, columns) and A.base_ring() is a.base_ring()
    assert case.same(A.matrix().list(), a.list())
    assert case.same([A[i, j] for i in range(rows) for j in range(columns)], a.list())
    assert case.same(A[-1], a[-1]) and case.same(A.column(1), a.column(1))
    assert case.same((A - B + A * scalar).list(), [x - y + x * scalar for x, y in zip(a.list(), b.list(), strict=True)])
    assert (A * C).parent() is A.parent() and case.same((A * C).list(), product(a, c))
    assert case.same((A * c).list(), product(a, c)) and case.same((a * C).list(), product(a, c))
    assert case.same(A * c[0], product(a, c[:1].T)) and case.same(b.column(0) * A, product(b.T[:1], a))
    assert case.same((C**3).list(), product(c.parent()(product(c, c)), c))
    assert case.same(A.T.list(), a.T.list())
    assert case.same(A.stack(B).list(), a.list() + b.list()) and case.same(A.augment(B)[0], [*a[0], *b[0]])
    assert case.same([C.trace()], [sum(c.diagonal(), c.base_ring().zero())])


@over(without=NO_VECTORS)
def test_arithmetic(case):
    rng = random.Random(case.name)
    for space in spaces(case, (1, 3)):
        check_arithmetic(case, space, rng)


@over_odd(without=("nested2", "nested3", "nested_semi"))
def test_arithmetic_and_determinant_over_odd_rings(case):
    rng = random.Random(case.name)
    space = RCirculantMatrixSpace(case.ring, 2, case.awkward[0])
    check_arithmetic(case, space, rng)
    M, dense = both(grid_of(space, 2, 2, lambda: case.entry(rng)))
    assert case.same([M.det()], [leibniz(case.ring, dense.rows())])


@over(without=NO_VECTORS)
def test_determinant_inverse_and_systems(case):
    rng = random.Random(case.name)
    for space in spaces(case, (2,)):
        M, dense = both(grid_of(space, 2, 2, lambda: case.entry(rng)))
        assert case.same([M.det()], [leibniz(case.ring, dense.rows())])
        (a, b), (c, _) = M.blocks()
        U, dense = both([[space.one(), a], [c, space.one() + c * a]])
        one, v = dense.parent().one(), vector(case.ring, b.first_row() * 2)
        assert U.is_invertible() and case.same(product((U**-1).matrix(), dense), one.list())
        assert case.same(U * U.solve_right(v), v) and case.same(U.solve_left(v) * U, v)


@over()
def test_sparse_form_and_pickles(case):
    rng = random.Random(case.name)
    for space in spaces(case, (3,)):
        M, dense = both(grid_of(space, 1, 2, lambda: case.entry(rng)))
        sparse = M.matrix(sparse=True)
        assert sparse.parent() is MatrixSpace(case.ring, *dense.dimensions(), sparse=True)
        assert case.same(sparse.list(), dense.list())
        assert case.same(quasi_cyclic_matrix(M.blocks()).list(), dense.list())
        if case.comparison == "exact":
            assert loads(dumps(M)) == M and hash(loads(dumps(M))) == hash(M)


@over("ZZ", "QQ", "GF2", "GF7", "GF256", "GFbig", "number_field", "QQbar", "QQ[x]", "fractions", "RDF")
@pytest.mark.parametrize("shape", [(1, 2), (2, 2), (3, 1)], ids=str)
def test_rank(case, shape):
    rng = random.Random(case.name)
    for space in spaces(case, (2,)):
        grid = grid_of(space, *shape, lambda: case.entry(rng))
        M, dense = both([[A * (space.gen() - 1) for A in grid[0]], *grid[1:]])
        if case.name == "RDF":
            assert M.rank() == sum(value > 1e-9 for value in dense.singular_values())
        else:
            assert M.rank() == dense.rank() and M.nullity() == dense.nullity()
