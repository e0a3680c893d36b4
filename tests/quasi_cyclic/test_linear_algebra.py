"""Rank, kernels and systems over fields, by the structure and by the dense matrix, with and without repeated roots."""

import random
from contextlib import suppress

import pytest
from grids_under_test import both, element, grid_of
from sage.all import (
    CC,
    GF,
    QQ,
    RDF,
    RR,
    SR,
    ZZ,
    QuadraticField,
    RealField,
    Zmod,
    arctan,
    matrix,
    next_prime,
    pi,
    random_matrix,
    set_random_seed,
    vector,
)

from sage_circulant import (
    RCirculantMatrixSpace,
    RCirculantMatrixSpace as Space,
    SemicirculantMatrixSpace,
    circulant,
    limits,
    quasi_cyclic_matrix,
)
from sage_circulant.linalg.grids import costs


@pytest.fixture(params=["structure", "dense"])
def route(request, monkeypatch):
    """Small matrices would nearly all go one way."""
    monkeypatch.setattr(costs, "beats_dense", lambda *_: request.param == "structure")


def lower(ring, n):
    return SemicirculantMatrixSpace(ring, n, lower=True)


SPACES = [
    *(Space(GF(2), n, r) for n, r in [(1, 1), (7, 1), (8, 1), (12, 1), (5, 0), (66, 1)]),
    *(Space(GF(3), n, r) for n, r in [(6, 1), (9, -1), (4, -1), (4, 0)]),
    Space(Zmod(5), 10, 2),
    Space(GF(4, "g"), 6, GF(4, "g").gen()),
    Space(GF(9, "g"), 6),
    Space(GF(next_prime(2**64)), 4),
    *(Space(QQ, n, r) for n, r in [(6, 1), (4, -4), (3, 8), (3, 0)]),
    Space(QuadraticField(-1), 4),
    Space(GF(2)["t"].fraction_field(), 2),
    lower(GF(3), 4),
    Space(Space(GF(2), 4), 2),
    Space(Space(GF(2), 2), 6),
    Space(Space(QQ, 2), 3, -1),
    Space(Space(GF(3), 3), 2, Space(GF(3), 3).gen() + 1),
    Space(lower(Space(GF(3), 2, -1), 5), 2),
    lower(Space(GF(2), 2, 0), 3),
]


def name(space):
    return str(space).replace("Space of ", "").replace(" matrices over", "")


def singular_grid(space, height, width, rng):
    """Multiply the rows and columns by zero divisors, and make the last row depend on the others."""
    ground = both([[space(1)]])[1].base_ring()

    def entry():
        return ground.random_element() if ground.is_finite() else ground(rng.randint(-2, 2))

    x = space.gen()
    factors = [1, 1, x, x - 1, (x - 1) ** 2, x + 1, x * x + x + 1, x - 2, x * x + 2 * x + 2, 0]
    rows, columns = rng.choices(factors[:-1], k=height), rng.choices(factors[:-1], k=width)
    grid = grid_of(space, height, width, entry)
    grid = [[A * rows[i] * columns[j] * rng.choice(factors) for j, A in enumerate(row)] for i, row in enumerate(grid)]
    if height > 2 and rng.random() < 0.5:
        c = element(space, entry)
        grid[-1] = [a * c + b for a, b in zip(grid[0], grid[1], strict=True)]
    return grid, entry


@pytest.mark.parametrize("space", SPACES, ids=name)
def test_rank_kernels_and_systems(space, route):
    rng = random.Random(name(space))
    set_random_seed(1)
    for height, width in [(1, 1), (1, 3), (2, 2), (3, 2), (3, 3), (3, 4)]:
        grid, entry = singular_grid(space, height, width, rng)
        M, dense = both(grid)
        assert M.rank() == dense.rank() and M.right_nullity() == dense.right_nullity()
        assert M.left_kernel() == dense.left_kernel() and M.right_kernel() == dense.right_kernel()
        assert M.right_kernel_matrix() == dense.right_kernel().basis_matrix()
        (X, x), (Y, y) = both(grid_of(space, width, 1, entry)), both(grid_of(space, 2, height, entry))
        assert dense * M.solve_right(dense * x.column(0)) == dense * x.column(0)
        assert M.solve_left(y[:2] * dense) * dense == y[:2] * dense
        right, left = M.solve_right(M * X), M.solve_left(Y * M)
        assert right.parent() is X.parent() and dense * right.matrix() == dense * x
        assert left.parent() is Y.parent() and left.matrix() * dense == y * dense
        for v in dense.left_kernel().basis()[:2]:
            with pytest.raises(ValueError, match="no solutions"):
                M.solve_right(v.parent().ambient_module().gen(v.support()[0]))


@pytest.mark.parametrize("space", SPACES, ids=name)
def test_determinants_inverses_powers_and_transposes(space, route):
    rng = random.Random(name(space))
    set_random_seed(1)
    for size in (1, 2, 3, 3):
        grid, _ = singular_grid(space, size, size, rng)
        M, dense = both([[A + (i == j) for j, A in enumerate(row)] for i, row in enumerate(grid)])
        assert M.det() == dense.det() and M.is_invertible() == dense.is_invertible() and M.T.list() == dense.T.list()
        assert (M**5).matrix() == dense**5 and M * dense[:, :2] == dense * dense[:, :2]
        assert (
            M.matrix(sparse=True) == dense
            and [M[i, -2 % M.ncols()] for i in range(M.nrows())] == dense.T[-2 % M.ncols()].list()
        )
        if dense.is_invertible():
            assert (~M).matrix() * dense == 1
        else:
            with pytest.raises(ZeroDivisionError):
                M.inverse()


@pytest.mark.parametrize("field", [GF(2), GF(3), GF(256, "g"), GF(9, "g"), QQ], ids=str)
def test_longer_blocks_and_more_of_them(field, route):
    rng, space = random.Random(1), Space(field, 36)
    M, dense = both(singular_grid(space, 4, 5, rng)[0])
    v = dense * vector(field, range(180))
    assert M.rank() == dense.rank() and dense * M.solve_right(v) == v
    M, dense = both(singular_grid(Space(field, 4), 11, 9, rng)[0])
    assert M.rank() == dense.rank() and M.left_kernel() == dense.left_kernel()


def test_a_rank_that_falls_only_modulo_the_prime():
    S, p = Space(ZZ, 200), 998244353
    assert quasi_cyclic_matrix([[S(p), S.gen() * p]]).rank() == 200
    assert quasi_cyclic_matrix([[S(1) / p, 1], [1, p]]).rank() == 200


def test_rings_that_are_no_fields():
    x = Space(ZZ, 3).gen()
    M, dense = both([[2 - 2 * x, 4 + 0 * x], [x, x + 1]])
    assert M[:3].right_kernel() == dense[:3].right_kernel() and (~M).matrix() == ~dense and not M.is_invertible()
    with pytest.raises(ZeroDivisionError):
        M.inverse_of_unit()
    M, dense = both([[A.change_ring(Zmod(8)) for A in M.blocks()[0]]])
    assert M * M.solve_right([2, 2, 0]) == vector(Zmod(8), [2, 2, 0])
    with pytest.raises(ValueError):
        M.solve_right([1, 0, 0])


def test_beyond_dense_matrices():
    x = Space(GF(2), 100002).gen()
    g = 1 + x + x**2
    M = quasi_cyclic_matrix([[g * (1 + x**5), g * x**77, 0], [0, 1 + x**14, 1 + x**21]])
    assert M.rank() == 2 * 100002 - 9 and M[100003, 200005] == 1
    b = M.column(5) + M.column(200005)
    assert M * M.solve_right(b) == b
    with pytest.raises(OverflowError, match="kernel"):
        M.right_kernel()


def test_the_shape_of_a_large_standard_code():
    rng = random.Random(5)
    table = [[rng.randrange(384) for _ in range(68)] for _ in range(46)]
    # Each row of blocks adds up to the same row of ones.
    assert quasi_cyclic_matrix(shifts=table, size=384, base_ring=GF(2)).rank() <= 46 * 384 - 45
    table = [[s if j < 22 + i else -1 if j > 22 + i else 0 for j, s in enumerate(row)] for i, row in enumerate(table)]
    assert quasi_cyclic_matrix(shifts=table, size=384, base_ring=GF(2)).rank() == 46 * 384


def test_what_is_too_large_is_refused(monkeypatch):
    M = quasi_cyclic_matrix(random_matrix(Space(ZZ, 5), 2, 2)) + 100
    with pytest.raises(OverflowError, match="power"):
        M ** (10**18)
    P = quasi_cyclic_matrix(shifts=[[-1, 1], [0, -1]], size=5, base_ring=ZZ)
    assert P ** (10**18 + 1) == P
    monkeypatch.setattr(limits, "operations", 100)
    with pytest.raises(OverflowError, match="operations"):
        quasi_cyclic_matrix(matrix(Space(GF(5), 50), 4, 4, range(16))).rank()


def test_a_symbolic_zero_that_sage_does_not_see():
    A = circulant([arctan(QQ((1, 2))) + arctan(QQ((1, 3))), pi / 4])
    M, u = quasi_cyclic_matrix([[A, 2 * A]]), SR.var("u")
    for question in (M.rank, A.rank, lambda: 4 - M.right_kernel().dimension(), lambda: 2 - A.kernel().dimension()):
        with suppress(NotImplementedError):
            assert question() == 1
    with suppress(NotImplementedError):
        assert M.left_kernel_matrix().nrows() == 1
    M = quasi_cyclic_matrix([[circulant([u, 1]), 1], [circulant([u * u + 1, 2 * u]), circulant([u, 1])]])
    assert M.rank() == 2 and M.right_kernel().dimension() == 2
    assert M.left_kernel_matrix().nrows() == 2


@pytest.mark.parametrize("ring", [RDF, RR, CC, RealField(120)], ids=str)
def test_floats_are_singular_to_working_precision(ring):
    x, tenth = RCirculantMatrixSpace(ring, 4).gen(), ring(1) / 10
    assert quasi_cyclic_matrix([[tenth * (1 - x), 3 * tenth * (1 - x**2)]]).rank() == 3
    M = quasi_cyclic_matrix([[tenth + 2 * tenth * x - 3 * tenth * x**2, 0], [x, 1]])
    assert M.rank() == 7 and not M.is_invertible() and (M + 1).is_invertible()
    for attempt in (M.inverse, lambda: M.solve_right(vector(ring, range(8)))):
        with pytest.raises(ZeroDivisionError, match="singular to working precision"):
            attempt()


def test_a_large_prime_modulus_is_eliminated_without_a_proof():
    p = 2**127 - 1
    x = RCirculantMatrixSpace(Zmod(p), 60).gen()
    M = quasi_cyclic_matrix([[1 - x, 1 - x**2], [x - x**3, 5 - 5 * x]])
    dense = M.matrix().change_ring(GF(p))
    b = M * vector(Zmod(p), range(120))
    assert M.rank() == dense.rank() and M * M.solve_right(b) == b and (M + 1) * ~(M + 1) == 1
