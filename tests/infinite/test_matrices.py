import cProfile
import itertools

import pytest
from rings_under_test import dense, dense_power_row, over
from sage.all import (
    GF,
    QQ,
    SR,
    ZZ,
    Infinity,
    LazyLaurentSeriesRing,
    PolynomialRing,
    PowerSeriesRing,
    binomial,
    catalan_number,
    dumps,
    factorial,
    fibonacci,
    loads,
)
from sage.misc import sage_unittest

from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace, circulant, semicirculant

S = SemicirculantMatrixSpace(ZZ, Infinity)


def ones(m):
    return 1


@pytest.mark.parametrize("ring", [ZZ, GF(2), GF(7)], ids=str)
def test_sage_test_suite(ring):
    space = SemicirculantMatrixSpace(ring, Infinity)
    assert space is SemicirculantMatrixSpace(ring, float("inf"))
    sage_unittest.TestSuite(space).run(raise_on_failure=True, catch=False)


@over()
def test_arithmetic_against_dense_truncations(case):
    space = SemicirculantMatrixSpace(case.ring, Infinity)
    for row, _ in itertools.islice(case.samples(sizes=(5,)), 5):
        A, B = space(lambda m, row=row: row[m % 5]), space(row[:2])
        M, N = dense(case.ring, row, 0), dense(case.ring, [*row[:2], 0, 0, 0], 0)
        assert case.same((A * B - A + (-B))[:5, :5].list(), (M * N - M - N).list())
        assert case.same((A**3).truncate(5).first_row(), dense_power_row(M, 3))
        if A.is_invertible():
            assert case.same((A**-2 * A**3).truncate(5).first_row(), row)


def test_descriptions():
    x = PolynomialRing(ZZ, "x").gen()
    assert (
        S([1, 0, 3]) == S((1, 0, 3, 0)) == S({0: 1, 2: 3}) == S(1 + 3 * x**2) == S(PowerSeriesRing(ZZ, "s")([1, 0, 3]))
    )
    z = LazyLaurentSeriesRing(ZZ, "z").gen()
    assert S(1 / (1 - z - z**2))[3, 103] == fibonacci(101)
    m = SR.var("m")
    assert S((m**2).function(m))[0, 7] == 49
    with pytest.raises(ValueError, match="precision"):
        S(PowerSeriesRing(ZZ, "s").gen().add_bigoh(5))
    with pytest.raises(TypeError, match="never end"):
        S(itertools.count())
    with pytest.raises(TypeError, match="entry 1"):
        S(lambda m: m / 2)[0, 1]
    with pytest.raises(IndexError):
        S(ones)[0, -1]


def test_entries_are_computed_on_demand_and_once():
    asked = []
    A = S(lambda m: asked.append(m) or 1)
    B = A**3 + A
    assert asked == [] and A[0, 10**20] == 1 and B[0, 5] == 22 and B[1, 4] == 11
    assert sorted(asked) == [0, 1, 2, 3, 4, 5, 10**20]


def test_far_entries_and_long_chains_do_not_overflow_the_stack():
    assert (S(ones) ** 5)[0, 2000] == binomial(2004, 4)
    total = S(ones)
    for _ in range(3000):
        total = total * S([1, 1])
    assert total[0, 2] == 1 + 3000 + binomial(3000, 2)


def test_reading_one_by_one_computes_few_prefixes():
    B, profile = S(ones) ** 3, cProfile.Profile()
    assert profile.runcall(lambda: [B[0, m] for m in range(2000)]) == [binomial(m + 2, 2) for m in range(2000)]
    calls = sum(row.callcount for row in profile.getstats() if getattr(row.code, "co_name", "") == "prefix")
    assert 0 < calls < 30


def test_reading_ahead_never_shows():
    row = list(range(1, 12))
    square = S(row.__getitem__) ** 2
    assert [square[0, m] for m in range(11)] == (semicirculant(row) ** 2).first_row()
    catalan = S(lambda m: catalan_square[0, m - 1] if m else 1)
    catalan_square = catalan**2
    assert [catalan[0, m] for m in range(30)] == list(map(catalan_number, range(30)))


def test_equality_is_exact_or_refused():
    assert S([1, 1]) ** 200 == S([1, 2, 1]) ** 100 != S([1, 1]) ** 200 + S({150: 1})
    assert S([1, 1]) - S([1, 1]) == 0 and ~S([1, -1]) * S([1, -1]) == 1
    assert ~S([1, -1]) != S([1] * 500)
    assert S([1, 1]) ** 10**18 == S([1, 1]) ** 10**18 != S([1, 1]) ** (10**18 + 1)
    A = S(ones)
    assert A == A and A**2 + A == A**2 + A and A != A**2 and A != S([1, 1])
    for other in (S(lambda m: 1), S(lambda m: int(m < 1000)), ~S([1, -1])):
        with pytest.raises(ValueError, match="undecidable"):
            assert A == other
    with pytest.raises(OverflowError):
        assert S([1, 1]) ** 10**18 == S([1, 2, 1]) ** (10**18 // 2)
    assert hash(S(5)) == hash(5) and hash(S([1, 1]) ** 2) == hash(S([1, 2, 1]))


def test_matrices_built_alike_are_equal():
    k, t = SR.var("k t")
    A, B = S([1, 2]), ~SemicirculantMatrixSpace(SR, Infinity)([1, t])
    assert A**k == S([1, 2]) ** k != S([1, 3]) ** k and A ** (k + 1) == A ** (1 + k) != A**k
    assert S(ones) ** k == S(ones) ** k and (A**k).subs(k=3) == (A**k).subs(k=3) != (A**k).subs(k=4)
    for build in (lambda c: B.subs(t=c), lambda c: B.subs({t: c}), lambda c: B.subs(t == c), lambda c: B.diff(t, c)):
        assert build(2) == build(2) != build(3)
    assert B.expand() == B.expand() and S((k**2).function(k)) == S((k**2).function(k)) and B.exp() == B.exp()
    assert loads(dumps(A**k)) == A**k


@pytest.mark.parametrize("ring", [ZZ, QQ, GF(7)], ids=str)
def test_a_power_that_undoes_a_root_is_compared_exactly(ring):
    T, half = SemicirculantMatrixSpace(ring, Infinity), QQ((1, 2))
    for A in (T([1, -4]), T([1, -4]) + 4 * T.gen() ** 2 * T([1, -1]).inverse_of_unit()):
        assert (A ** (3 * half)) ** 2 == A**3 != A**3 + T({100: 1}) and (A.sqrt() ** 3) ** 4 == A**6
        assert (A ** (-3 * half)) ** 2 == A**-3 and A.sqrt().inverse_of_unit() ** 2 * A == 1
    A = T([1, -4])
    assert A.sqrt() * A ** (3 * half) == A**2 and (A**2).sqrt() == A and (~A.sqrt()) ** 2 == ~A
    assert (T([0, 0, 1, -4]) ** (3 * half)) ** 2 == T([0, 0, 1, -4]) ** 3


def test_base_rings_extend():
    A = S(ones)
    assert (A / 2)[0, 9] == QQ((1, 2)) and (A + A / 2).base_ring() is QQ and (GF(3)(2) * A)[0, 1] == -1
    assert (A / S([2, 1]))[0, 1] == QQ((1, 4)) and A.twist(2, QQ((1, 2)))[0, 5] == QQ((1, 4))
    with pytest.raises(ZeroDivisionError):
        ~S([0, 1])
    with pytest.raises(ZeroDivisionError):
        S([2, 1]).inverse_of_unit()


def test_symbolic_and_rational_exponents():
    k = SR.var("k")
    assert (S(ones) ** k)[0, 6].subs(k=4) == binomial(9, 3)
    assert (S([1, -4]).change_ring(QQ) ** QQ((-1, 2)))[0, 100] == binomial(200, 100)


def test_folding_needs_finite_support():
    space = RCirculantMatrixSpace(GF(7), 3, 2)
    assert space.fold(S([1, 1]) ** 50) == space([1, 1]) ** 50 and space.fold(semicirculant([1, 0, 0, 1])) == 3
    with pytest.raises(ValueError, match="finitely many"):
        space.fold(S(ones))
    with pytest.raises(TypeError, match="semicirculant"):
        space.fold(circulant([1, 2, 3]))


def test_pickling():
    for A in (S([1, 2]), (~S([1, -1]) + 2 * S(factorial) ** 3).twist(2, 3), S([1, 1]) ** SR.var("k")):
        assert loads(dumps(A)).truncate(6) == A.truncate(6)
