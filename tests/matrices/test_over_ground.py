"""What a nested matrix answers over its ground ring, and the invariants that come from the same linear algebra."""

import random
import warnings

import numpy as np
import pytest
from grids_under_test import both, element
from sage.all import CDF, GF, QQ, RDF, ZZ, QuadraticField, Zmod, fibonacci, gcd, matrix, prod, sage_eval, vector

from sage_circulant import RCirculantMatrixSpace as Space, SemicirculantMatrixSpace, circulant

PREDICATES = [
    "is_symmetric",
    "is_hermitian",
    "is_skew_symmetric",
    "is_skew_hermitian",
    "is_alternating",
    "is_normal",
    "is_unitary",
]


def nests(ring):
    S = Space(ring, 3)
    lower = SemicirculantMatrixSpace(ring, 2, lower=True)
    return [
        Space(S, 2),
        Space(ring, (2, 2, 2), [-1, 1, 1]),
        Space(S, 2, S.gen()),
        Space(S, 3, 0),
        Space(lower, 3),
        Space(S, 2, 2),
    ]


def samples(ring):
    rng = random.Random(str(ring))
    for T in nests(ring):
        N, x, y = (
            element(T, lambda: ring.gen() * rng.randint(0, 1) + rng.randint(-2, 2)),
            T.gen(),
            T(T.base_ring().gen()),
        )
        mirror = N.transpose(deep=True)
        mirrors = [N + mirror, N - mirror] if mirror.parent() is T else []
        for A in [N, N * (x - 1), N * (y - 1), x * y, y, T(0), *mirrors]:
            yield A, both([[A]])[1]


@pytest.mark.parametrize("ring", [ZZ, GF(2), QuadraticField(-1), CDF], ids=str)
def test_the_deep_meaning_is_that_of_the_flattened_matrix(ring):
    for N, dense in samples(ring):
        adjoint, one = dense.H if ring is not GF(2) else dense.T, dense.parent().one()
        for found, expected in [(N.transpose(deep=True), dense.T), (N.conjugate_transpose(deep=True), adjoint)]:
            assert (found.flatten() if isinstance(found.parent(), Space) else found) == expected
        truths = [
            dense == dense.T,
            dense == adjoint,
            dense == -dense.T,
            dense == -adjoint,
            dense == -dense.T and not any(dense.diagonal()),
            dense * adjoint == adjoint * dense,
            dense * adjoint == one,
        ]
        assert [getattr(N, name)(deep=True) for name in PREDICATES] == truths


@pytest.mark.parametrize("name", [*PREDICATES, "transpose", "conjugate_transpose"])
def test_there_is_a_warning_just_where_the_meanings_differ(name):
    def flat(answer):
        return answer if isinstance(answer, bool) else both([list(row) for row in answer.rows()])[1]

    seen = set()
    for N, _ in samples(ZZ):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            shallow, deep = (getattr(N, name)(deep=deep) for deep in (False, True))
            assert not caught and getattr(N, name)() == shallow
        differ = flat(shallow) != (deep.flatten() if hasattr(deep, "flatten") else deep)
        assert len(caught) == differ and all("deep=True" in str(w.message) and w.filename == __file__ for w in caught)
        seen.add(differ)
    assert seen == {True, False} or name == "is_normal"


def test_the_short_names_warn_and_flat_matrices_do_not():
    T = Space(GF(2), (3, 3))
    for short in "TH":
        with pytest.warns(UserWarning, match="deep"):
            getattr(T(T.base_ring().gen()), short)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        A = circulant([1, 2, 3])
        assert T.gen().T == ~T.gen() and A.transpose(deep=True) == A.T and not A.is_symmetric(deep=True)
    y = Space(ZZ, 3).gen()
    assert (
        circulant([5 - y - y * y, -1, -1]).is_positive_definite()
        and not circulant([5 - y, -1, -1]).is_positive_definite()
    )


@pytest.mark.parametrize("ring", [GF(2), GF(3), QQ, ZZ], ids=str)
def test_kernels_vectors_and_systems(ring):
    for N, dense in samples(ring):
        v = vector(ring, range(dense.nrows()))
        assert N.rank() == dense.rank() and N.right_kernel() == dense.right_kernel() and N.kernel() == dense.kernel()
        assert N.right_kernel_matrix().row_space() == dense.right_kernel()
        assert N * v == dense * v and v * N == v * dense and N * dense[:, :2] == dense * dense[:, :2]
        assert dense * N.solve_right(dense * v) == dense * v and N.solve_left(list(v * dense)) * dense == v * dense


def test_vectors_over_other_rings():
    for ring in (RDF, Zmod(9)):
        S = Space(ring, 3)
        N, b = circulant([S([4, 3]), S([0, 3, 0])]), vector(ring, range(6))
        error = N.flatten() * N.solve_right(b) - b
        assert error.norm() < 1e-12 if ring is RDF else not error
    with pytest.raises(ZeroDivisionError):
        Space(RDF, (2, 2))([1, 1]).solve_right(vector(RDF, [1, 0, 0, 0]))


def test_singular_values():
    for N, dense in samples(RDF):
        assert N.singular_values() == pytest.approx(np.linalg.svd(dense.numpy(), compute_uv=False), abs=1e-12)


@pytest.mark.parametrize("ring", [QQ, QuadraticField(-1), RDF], ids=str)
def test_pseudoinverse(ring):
    for N, dense in samples(ring):
        found = N.pseudoinverse()
        found = found.flatten() if hasattr(found, "flatten") else found
        defects = [dense * found * dense - dense, found * dense * found - found]
        defects += [product - product.H for product in (dense * found, found * dense)]
        assert all(D.norm() < 1e-7 if ring is RDF else not D for D in defects)


def test_what_a_base_ring_that_is_a_field_answers_stays():
    S = Space(QQ, 2, -1)
    N = circulant([S.gen(), S.gen()])
    assert N.right_kernel().base_ring() is S and N.elementary_divisors() == [1, 0]


def test_lights_out_on_a_torus():
    """The nullities of the tori of sides 3 to 6 are 4, 0, 8 and 8."""
    for side, nullity in [(3, 4), (4, 0), (5, 8), (6, 8), (102, 40)]:
        x, y = Space(GF(2), (side, side))._first_ngens(2)
        assert (1 + x + ~x + y + ~y).nullity() == nullity


def test_sizes_and_names_of_the_levels():
    T, x, y = sage_eval("T, x, y", cmds="T.<x,y> = Space(GF(2), (12, 6))", locals={"Space": Space})
    assert T is Space(Space(GF(2), 6), 12) and (x, y) == (T.gen(), T(T.base_ring().gen())) and T.gens() == (x,)
    assert Space(ZZ, (2, 3), -1) is Space(Space(ZZ, 3, -1), 2, -1) and Space(ZZ, (2,)) is Space(ZZ, 2)
    assert Space(ZZ, (2, 3), [5, 0]) is Space(Space(ZZ, 3, 0), 2, 5)
    assert SemicirculantMatrixSpace(ZZ, (2, 3)) is Space(Space(ZZ, 3, 0), 2, 0)
    for bad in (
        lambda: Space(ZZ, ()),
        lambda: Space(ZZ, (2, 0)),
        lambda: Space(ZZ, (2, 3), [1]),
        lambda: T._first_ngens(3),
    ):
        with pytest.raises(ValueError):
            bad()


def test_a_large_binary_nest_flattens():
    for T in (Space(GF(2), (23, 29)), SemicirculantMatrixSpace(Space(GF(2), 70), 8, lower=True)):
        N = T.random_element()
        assert N.flatten() == both([[N]])[1] and len(N.flatten().subdivisions()[0]) == T.dimension() - 1


@pytest.mark.parametrize("r", [1, -1, 0, 3])
def test_elementary_divisors_of_bands(r):
    rng = random.Random(r)
    for _ in range(60):
        S = Space(ZZ, rng.randint(1, 12), r)
        band = [rng.choice([1, -1, 2, 0, 4]) for _ in range(rng.randint(1, min(4, S.dimension())))]
        A = S(band) * S.gen() ** rng.choice([0, rng.randrange(12)])
        assert A.elementary_divisors() == matrix(ZZ, A.rows()).elementary_divisors()


def test_sandpile_groups():
    """The square of a cycle has n F_n^2 spanning trees, and the 3 x 3 torus has 11664."""
    n = 10**4
    *divisors, last = Space(ZZ, n)({0: 4, 1: -1, 2: -1, n - 2: -1, n - 1: -1}).elementary_divisors()
    assert (len(divisors), prod(divisors), last) == (n - 1, n * fibonacci(n) ** 2, 0)
    x, y = Space(ZZ, (3, 3))._first_ngens(2)
    for L in (4 - x - x**2 - y - y**2, 4 - x - x**-1 - y - y**-1):
        assert prod(L.elementary_divisors()[:-1]) == 11664


def test_gcd():
    S = Space(GF(3), 6)
    for _ in range(20):
        A, B = (S.random_element() * (S.gen() - 1) for _ in range(2))
        assert gcd(A, B).row_space() == A.row_space() + B.row_space() and gcd(A, B).polynomial().is_monic()
    assert gcd(S(0), S(0)) == 0 and gcd(S([1, 1]), 2) == 1 and circulant([4, 6]).gcd() == 2
    with pytest.raises(NotImplementedError, match="field"):
        circulant([4, 6]).gcd(circulant([1, 1]))


def test_the_inverse_with_a_long_odd_level():
    x, y = Space(GF(2), (3125, 4))._first_ngens(2)
    N = x**7 + (1 + y) * x**2
    assert x**-1 == x**3124 and N.is_unit() and N * ~N == 1 and not (x + y).is_unit()
    with pytest.raises(ZeroDivisionError):
        (x + y).inverse()
