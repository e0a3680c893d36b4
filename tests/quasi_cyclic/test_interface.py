"""Making quasi-cyclic matrices, and using them with the rest of Sage."""

import numpy as np
import pytest
from sage.all import (
    CDF,
    GF,
    QQ,
    RDF,
    SR,
    ZZ,
    Infinity,
    LinearCode,
    MatrixSpace,
    TestSuite as SageTests,
    Zmod,
    block_matrix as sage_block_matrix,
    copy,
    dumps,
    latex,
    loads,
    matrix,
    random_matrix,
    sage_eval,
    sage_input,
    vector,
)

from sage_circulant import (
    QuasiCyclicMatrixSpace,
    RCirculantMatrixSpace as Space,
    block_matrix,
    circulant,
    quasi_cyclic_matrix,
    semicirculant,
)

x = Space(ZZ, 2, -1).gen()
M = quasi_cyclic_matrix([[1 + 2 * x, 3], [x, 5]])
DENSE = matrix([[1, 2, 3, 0], [-2, 1, 0, 3], [0, 1, 5, 0], [-1, 0, 0, 5]])
TANNER = [[1, 2, 4, 8, 16], [5, 10, 20, 9, 18], [25, 19, 7, 14, 28]]


def test_tanners_code():
    """Tanner, Sridhara and Fuja's code has length 155 and dimension 64."""
    H = quasi_cyclic_matrix(shifts=TANNER, size=31, base_ring=GF(2))
    ones = {
        (31 * a + i, 31 * b + (i + s) % 31)
        for a, row in enumerate(TANNER)
        for b, s in enumerate(row)
        for i in range(31)
    }
    assert set(H.nonzero_positions()) == ones and H.rank() == 91 and H.right_kernel().dimension() == 64
    assert H * H.right_kernel_matrix().T == 0 and LinearCode(H).dual_code().dimension() == 64
    assert H == quasi_cyclic_matrix(shifts=np.array(TANNER) + 31, size=31, base_ring=GF(2))
    assert H == quasi_cyclic_matrix(shifts=matrix(TANNER), base_ring=Space(GF(2), 31))


def test_ways_to_give_the_blocks():
    S, rows = x.parent(), [[[1, 2], 3], [[0, 1], [5]]]
    for other in (
        quasi_cyclic_matrix(matrix(S, M.blocks())),
        quasi_cyclic_matrix(S, rows),
        quasi_cyclic_matrix(rows, ZZ, size=2, r=-1),
        quasi_cyclic_matrix([[1 + 2 * x, DENSE[:2, 2:]], [x, 5]]),
        quasi_cyclic_matrix(M),
        M.parent()(DENSE),
        quasi_cyclic_matrix(DENSE, size=2, r=-1),
        sage_eval(sage_input(M)),
    ):
        assert other.parent() is M.parent() and other.matrix() == DENSE
    assert quasi_cyclic_matrix([x, QQ((1, 2))]).matrix() == matrix([[0, 2, 1, 0], [-2, 0, 0, 1]]) / 2
    assert quasi_cyclic_matrix(M, GF(3)).matrix() == DENSE.change_ring(GF(3)) and quasi_cyclic_matrix(x) == x
    T = Space(S, 2)
    assert quasi_cyclic_matrix([[T.gen(), x]]).blocks() == [[T.gen(), T(x)]] and S(quasi_cyclic_matrix(x)) == x
    N = T([x, 3])
    assert quasi_cyclic_matrix(N.matrix()) == N and N == quasi_cyclic_matrix(N.matrix()) and N != M


@pytest.mark.parametrize(
    "make, error, words",
    [
        (lambda: quasi_cyclic_matrix([[x, x], [x]]), ValueError, "ragged"),
        (lambda: quasi_cyclic_matrix([[x], x]), ValueError, "mixes"),
        (lambda: quasi_cyclic_matrix([]), ValueError, "at least one"),
        (lambda: quasi_cyclic_matrix([[]]), ValueError, "at least one"),
        (lambda: quasi_cyclic_matrix([[x, circulant([1, 2])]]), TypeError, "one space"),
        (lambda: quasi_cyclic_matrix([[x, circulant([1, 2, 3], -1)]]), TypeError, "one space"),
        (lambda: quasi_cyclic_matrix([[circulant(GF(2), [1]), circulant(GF(3), [1])]]), TypeError, "one space"),
        (lambda: quasi_cyclic_matrix([[x, matrix([[1, 2], [3, 4]])]]), ValueError, "not .*circulant"),
        (lambda: quasi_cyclic_matrix([[x, None]]), TypeError, "None"),
        (lambda: quasi_cyclic_matrix([[x, Space(ZZ, Infinity, 0).gen()]]), TypeError, "finite space"),
        (lambda: quasi_cyclic_matrix(DENSE, size=3), ValueError, "4 x 4, not 3 x 3"),
        (lambda: quasi_cyclic_matrix([[x, M]]), TypeError, "stack"),
        (lambda: quasi_cyclic_matrix([[1, 2]]), TypeError, "size"),
        (lambda: quasi_cyclic_matrix("ab"), TypeError, "list of rows"),
        (lambda: quasi_cyclic_matrix(), TypeError, "either"),
        (lambda: quasi_cyclic_matrix([[x]], shifts=[[1]]), TypeError, "either"),
        (lambda: quasi_cyclic_matrix(shifts=[[1]], size=3), TypeError, "base_ring"),
        (lambda: quasi_cyclic_matrix(shifts=[[1]], base_ring=ZZ), TypeError, "size"),
        (lambda: quasi_cyclic_matrix(shifts=[[1]], size=0, base_ring=ZZ), ValueError, "at least 1"),
        (lambda: quasi_cyclic_matrix(shifts=[[-2]], size=3, base_ring=ZZ), ValueError, "shift"),
        (lambda: quasi_cyclic_matrix(shifts=[[0.5]], size=3, base_ring=ZZ), TypeError, "shift"),
        (lambda: circulant([DENSE, DENSE[:2, :2]]), ValueError, "one size"),
        (lambda: circulant([DENSE[:2], DENSE[:2]]), ValueError, "square"),
        (lambda: M.parent()(DENSE.T[::-1] + matrix(4, 4, range(16))), ValueError, "no .*quasi-cyclic"),
        (lambda: M * vector([1, 2]), TypeError, "unsupported"),
        (lambda: M * x, TypeError, "unsupported"),
        (lambda: matrix(3, 3) * M, TypeError, "unsupported"),
        (lambda: M + M.stack(M), TypeError, "unsupported"),
        (lambda: M.stack(M) * M.stack(M), TypeError, "same shape"),
        (lambda: M.stack(M) + 1, TypeError, "unsupported"),
        (lambda: M.stack(x), TypeError, "columns"),
        (lambda: M.stack(M) ** 2, ArithmeticError, "square"),
        (lambda: M.stack(M).det(), ValueError, "square"),
        (lambda: M ** QQ((1, 2)), TypeError, "integer"),
        (lambda: M.solve_right([1, 2]), ValueError, "size 2"),
        (lambda: M[4, 0], IndexError, "range"),
        (lambda: M.swap_rows(0, 1), ValueError, "immutable"),
    ],
)
def test_bad_input(make, error, words):
    with pytest.raises(error, match=words):
        make()


def test_coercion():
    half, t = QQ((1, 2)), ZZ["t"].gen()
    other = quasi_cyclic_matrix([[circulant([1, 2, 3, 4])]])
    for found, expected, structured in [
        (M + 1, DENSE + 1, True),
        (half - M, half - DENSE, True),
        (M / 2, DENSE / 2, True),
        (t * M.stack(M), t * DENSE.stack(DENSE), True),
        (M + M.change_ring(GF(7)), 2 * DENSE.change_ring(GF(7)), True),
        (M.stack(M) * (M / 2), DENSE.stack(DENSE) * DENSE / 2, True),
        (M / M, DENSE / DENSE, True),
        (x * quasi_cyclic_matrix([[x, 1]]), x.matrix() * x.matrix().augment(matrix.identity(2)), True),
        (M + DENSE / 2, 3 * DENSE / 2, False),
        (DENSE[:1] * M, DENSE[:1] * DENSE, False),
        (M + other, DENSE + other.matrix(), False),
        (M * other, DENSE * other.matrix(), False),
        (other.blocks()[0][0] * M, other.matrix() * DENSE, False),
        (other.blocks()[0][0] - M, other.matrix() - DENSE, False),
        (M.stack(DENSE), DENSE.stack(DENSE), False),
        (M.augment(vector([1, 2, 3, 4])), DENSE.augment(vector([1, 2, 3, 4])), False),
        (block_matrix([[M, ZZ(1)]]), sage_block_matrix([[DENSE, ZZ(1)]]), False),
    ]:
        assert found == expected and found.base_ring() is expected.base_ring()
        assert isinstance(found.parent(), QuasiCyclicMatrixSpace) == structured
    assert MatrixSpace(QQ, 8, 4).has_coerce_map_from(M.stack(M).parent()) and matrix(M) == DENSE == copy(M)
    assert M != other and M != DENSE.T and M != M.stack(M) and M - M == 0 and M.stack(M) != 0
    assert M * vector([half, 0, 0, 0]) == DENSE.column(0) / 2 and (M @ np.ones(4)).tolist() == [6, 2, 6, 4]
    assert (np.ones((1, 4)) @ M).tolist() == [[-2, 4, 8, 8]]


def test_lent_methods_and_indices():
    assert M.charpoly() == DENSE.charpoly() and M.echelon_form() == DENSE.echelon_form() and M.LLL() == DENSE.LLL()
    assert M[1:, ::2] == DENSE[1:, ::2] and M[[0, 2]] == DENSE[[0, 2]] and list(M) == list(DENSE) and M[-1] == DENSE[-1]
    assert M.n() == DENSE.n() and M % 3 == DENSE % 3 and np.array(M).tolist() == DENSE.numpy().tolist()
    t = ZZ["t"].gen()
    assert (M * t).subs(t=2) == (M * t)(t=2) == 2 * DENSE
    dense = M.matrix()
    dense[0, 0] = 9
    assert M.matrix() == DENSE


def test_a_slice_that_is_too_large():
    with pytest.raises(OverflowError, match="dense"):
        quasi_cyclic_matrix(shifts=TANNER, size=10**4, base_ring=GF(2))[1:]


def test_printing_and_plots():
    assert repr(M) == "[ 1  2| 3  0]\n[-2  1| 0  3]\n[-----+-----]\n[ 0  1| 5  0]\n[-1  0| 0  5]"
    assert r"\hline" in latex(M) and len(M.plot()) == 1
    H = quasi_cyclic_matrix(shifts=TANNER, size=10**4, base_ring=GF(2))
    assert str(H).startswith("30000 x 50000 quasi-cyclic matrix over Finite Field of size 2, of 3 x 5 blocks")
    assert (
        len(H.plot()) == 1 and len(H.nonzero_positions()) == 15 * 10**4 and H[:2, :3] == matrix([[0, 1, 0], [0, 0, 1]])
    )


@pytest.mark.parametrize("shape", [(2, 2), (1, 3)], ids=str)
def test_sages_own_tests(shape):
    parent = QuasiCyclicMatrixSpace(Space(GF(5), 3, 2), *shape)
    SageTests(parent).run(raise_on_failure=True)
    SageTests(parent.random_element()).run(raise_on_failure=True)


@pytest.mark.parametrize("ring", [ZZ, GF(2), Zmod(8), QQ], ids=str)
@pytest.mark.parametrize("r", [1, -1, 0, 3])
def test_blocks_that_do_not_commute(ring, r):
    A, B = (random_matrix(ring, 3) for _ in range(2))
    one, v = A.parent().one(), vector(ring, range(12))
    row = [one, A, 0 * one, B]
    dense = sage_block_matrix([[row[j - i] * (r if j < i else 1) for j in range(4)] for i in range(4)])
    C = circulant([1, A, 0, B], r=r)
    assert C.matrix() == dense == C.matrix(sparse=True) and C.str() == dense.str() and loads(dumps(C)) == C
    assert [C[i, j] for i in range(12) for j in range(12)] == dense.list()
    assert (C**30).parent() is C.parent() and C**30 == dense**30 and C.det() == dense.det() and C.T == dense.T
    assert C * v == dense * v and v * C == v * dense and C * C.solve_right(dense * v) == dense * v
    assert (
        C.stack(C) == dense.stack(dense)
        and C * quasi_cyclic_matrix(C.blocks()) == dense * quasi_cyclic_matrix(C.blocks()).matrix()
    )
    if ring.is_field():
        assert C.rank() == dense.rank() and (C - 1).kernel() == (dense - 1).kernel()
    if r == 0:
        assert semicirculant(row) == C and semicirculant(first_column=[X.T for X in row]) == dense.T
    elif ring(r).is_unit():
        assert circulant(first_column=[one, r * B, 0, r * A], r=r) == C


def test_a_long_power_of_blocks_that_do_not_commute():
    A, B = matrix(GF(101), [[1, 2], [0, 1]]), matrix(GF(101), [[0, 1], [1, 1]])
    C = circulant([A, B] + [0] * 19998)
    # A vector that repeats one block is multiplied by the sum of the blocks.
    assert C ** (10**18) * vector([1, 2] * 20000) == vector(list((A + B) ** (10**18) * vector([1, 2])) * 20000)


def test_a_symbolic_power_is_that_of_the_dense_matrix():
    A, k = circulant([2, 1]), SR.var("k")
    dense = matrix([[2, 1, 1, 0], [1, 2, 0, 1], [0, 0, 2, 1], [0, 0, 1, 2]])
    assert (quasi_cyclic_matrix([[A, 1], [0, A]]) ** k).subs({k: 5}) == dense**5


def test_large_systems_of_floats():
    S = Space(RDF, 10**4)
    N = quasi_cyclic_matrix([[S([4, 1]), S([0, 1])], [S([1, 0, 1]), S([3, -1])]])
    b = vector(RDF, range(2 * 10**4))
    assert (N * N.solve_right(b) - b).norm() < 1e-9 * b.norm()


@pytest.mark.parametrize(
    "S", [Space(RDF, 33), Space(RDF, 32, -2), Space(CDF, 32, CDF(0, 1)), Space(RDF, (6, 7))], ids=str
)
def test_floats_through_the_transform(S):
    N = QuasiCyclicMatrixSpace(S, 3).random_element() / 4
    dense = N.matrix()
    assert abs(N.det() / dense.det() - 1) < 1e-9 and ((~N).matrix() * dense - 1).norm() < 1e-9
    singular = quasi_cyclic_matrix([*N.blocks()[:2], [A * S.gen() for A in N.blocks()[0]]])
    assert singular.rank() == 2 * N.nrows() // 3 and N.is_invertible()
    with pytest.raises(ZeroDivisionError):
        singular.inverse()
