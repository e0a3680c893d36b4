import cProfile
import random
from math import prod

import pytest
from sage.all import (
    GF,
    QQ,
    SR,
    ZZ,
    FunctionField,
    Infinity,
    PolynomialRing,
    PowerSeriesRing,
    QuadraticField,
    Zmod,
    binomial,
    catalan_number,
    fibonacci,
    matrix,
)

from sage_circulant import SemicirculantMatrixSpace, limits

x = PolynomialRing(QQ, "x").gen()
RINGS = [
    ZZ,
    QQ,
    GF(2),
    GF(7),
    GF(9, "g"),
    GF(101),
    GF(998244353),
    Zmod(8),
    Zmod(360),
    Zmod(2**70),
    QuadraticField(2, "w"),
]


def space(ring):
    return SemicirculantMatrixSpace(ring, Infinity)


@pytest.fixture
def no_long_rows(monkeypatch):
    """Refuse the row before an entry, which must then be computed by itself."""
    monkeypatch.setattr(limits, "order", 30)


@pytest.mark.parametrize(
    "ring", [*RINGS, PolynomialRing(ZZ, "s"), PolynomialRing(GF(3), "s"), ZZ.localization(2)], ids=str
)
def test_against_power_series(ring, no_long_rows):
    rng, T, series = random.Random(str(ring)), space(ring), PolynomialRing(ring, "X")

    def row(first):
        return [ring(first)] + [
            ring(rng.randint(-2, 2)) + rng.randint(0, 1) * ring.gen(0) for _ in range(rng.randint(1, 3))
        ]

    for _ in range(6):
        above, below, j, k = (
            row(rng.choice([0, 1, 2, -1])),
            row(rng.choice([1, -1])),
            rng.choice([0, 1, 40]),
            rng.choice([1, 2, 9]),
        )
        f, g = series(above) ** j, series(below) ** k
        for m in (rng.randint(31, 70), 64):
            inverse = (g * g[0]).inverse_series_trunc(m + 1)
            assert (T(above) ** j * T(below).inverse_of_unit() ** k)[0, m] == sum(
                f[i] * inverse[m - i] for i in range(m + 1)
            ) * g[0], (
                above,
                below,
                j,
                k,
                m,
            )
            if ring.characteristic() == 0 or ring.is_finite():
                assert (T(above) ** 45)[2, m + 2] == (series(above) ** 45)[m], (above, m)


def test_sums_twists_roots_and_other_rings(no_long_rows):
    T, s = space(QQ), PowerSeriesRing(QQ, "s", default_prec=100).gen()
    A, B = T([4, 1, 1]), T([1, -1, -1])
    f, g = 4 + s + s**2, 1 - s - s**2
    assert (3 * A**50 - ~B)[0, 77] == (3 * f**50 - ~g)[77] and (~B).twist(10, 2)[0, 77] == 2**7 * fibonacci(78)
    assert (A.sqrt() / B)[0, 90] == (f.sqrt() / g)[90] and ((-B) ** 2).sqrt()[0, 40] == 0
    assert ((-B) ** -2).sqrt()[0, 40] == fibonacci(41)
    assert (~B).change_ring(GF(7))[0, 90] == (~B.change_ring(GF(7)))[0, 90] == fibonacci(91)
    assert space(GF(7))([1, -4]).power(QQ((-1, 2)))[0, 400] == binomial(800, 400)
    assert (T([1] * 12) ** 20)[0, 100] == (x.parent()([1] * 12) ** 20)[100]
    assert (~space(SR)([1, -SR(2).sqrt()]))[0, 100] == 2**50
    assert (space(SR)([1, SR.var("t"), 1]) ** 30)[0, 31].subs(t=3) == ((1 + 3 * x + x**2) ** 30)[31]


def test_published_far_entries():
    T, p = space(ZZ), 100003
    assert (T([1, -1, -1]) ** -1)[0, 10**6] == fibonacci(10**6 + 1)
    # The central trinomial coefficient of a prime p > 3 is 1 modulo p^2.
    assert (T([1, 1, 1]) ** p)[0, p] % p**2 == 1
    assert (T([1, -1]) ** -50)[0, 10**18] == binomial(10**18 + 49, 49)
    assert (T([1, 1]) ** 10**18)[0, 10**18 - 3] == binomial(10**18, 3)
    assert (T([1, -4]) ** QQ((-1, 2)))[0, 20000] == binomial(40000, 20000)


@pytest.mark.parametrize("p", [2, 3, 7, 101])
def test_the_theorem_of_lucas(p):
    rng = random.Random(p)
    for _ in range(5):
        top = [rng.randrange(p) for _ in range(60)]
        bottom = [rng.randint(0, digit) for digit in top]
        expected = prod(map(binomial, top, bottom))
        assert (space(GF(p))([1, 1]) ** ZZ(top, p))[0, ZZ(bottom, p)] == expected != GF(p)(0)


@pytest.mark.parametrize("ring", [GF(5), GF(998244353), Zmod(10**9), Zmod(2**64 + 1)], ids=str)
def test_fibonacci_numbers_modulo_m(ring):
    assert (~space(ring)([1, -1, -1]))[0, 10**18] == (matrix(ring, [[1, 1], [1, 0]]) ** 10**18)[0, 0]


def test_a_large_prime():
    p = 998244353
    assert (space(GF(p))([1, 1]) ** (p**3 - 1))[0, 10**5 + 1] == -1


def test_entries_that_cannot_fit_are_refused():
    T, s = space(ZZ), PolynomialRing(ZZ, "s").gen()
    for A, m in [(~T([1, -1, -1]), 10**12), (T([1, 1, 1]) ** 10**12, 10**12), (~space(s.parent())([1, s, 1]), 10**7)]:
        with pytest.raises(OverflowError, match="limit"):
            A[0, m]


def test_series_that_cannot_fit_are_refused():
    for A in (space(ZZ)([1, -1]).log(), space(ZZ)([0, 1]).exp()):
        with pytest.raises(OverflowError, match="limit"):
            A[0, 10**6]


def test_many_far_entries_share_one_row():
    A, profile = ~space(GF(101))([1, -1, -1]), cProfile.Profile()
    assert profile.runcall(lambda: [A[0, m] for m in range(5000, 5200)]) == list(map(fibonacci, range(5001, 5201)))
    calls = sum(row.callcount for row in profile.getstats() if getattr(row.code, "co_name", "") == "far_entry")
    assert 0 < calls < 10


@pytest.mark.parametrize(
    "ring", [ZZ, ZZ.localization(2), ZZ.localization(3), ZZ["s"], QuadraticField(-1).maximal_order(), QQ], ids=str
)
def test_far_entries_of_roots_over_domains(ring, no_long_rows):
    T, s = space(ring), PowerSeriesRing(QQ, "s", default_prec=90).gen()
    root, cube_root = (1 - 4 * s).sqrt(), (1 + 9 * s).nth_root(3)
    assert T([1, -4]).sqrt()[0, 80] == root[80] and (T([1, -4]) ** QQ((5, 2)))[0, 80] == (root**5)[80]
    assert T([0, 0, 9, -36]).sqrt()[0, 81] == 3 * root[80] and T([-1, -9]).nth_root(3)[0, 70] == -cube_root[70]
    assert (T([1, -4]).sqrt() * T([2, 1]) + T([1, 1]) ** 90)[0, 50] == (root * (2 + s))[50] + binomial(90, 50)


def test_far_entries_of_roots_in_other_rings(no_long_rows):
    root = space(ZZ)([9, -36]).sqrt()
    for ring in (GF(2), GF(3), GF(7), Zmod(9), Zmod(8)):
        assert [root.change_ring(ring)[0, m] for m in (40, 64, 82)] == [-6 * catalan_number(m) for m in (39, 63, 81)]
    with pytest.raises(ValueError, match="does not exist"):
        space(ZZ)({0: 1, 20: 1}).sqrt()[0, 100]


def test_rational_functions_are_rows():
    T, w, v = space(ZZ), FunctionField(QQ, "w").gen(), SR.var("v")
    assert T(x / (1 - 2 * x)) == T(w / (1 - 2 * w)) == T(v / (1 - 2 * v)) == T([0, 1]) / T([1, -2])
    assert T(1 / (1 - x - x**2))[0, 10**4] == fibonacci(10**4 + 1) and T(1 / (1 - x)).base_ring() is ZZ
    assert space(GF(7))(1 / (2 - x))[0, 2] == 1 and space(QQ)(1 / (2 - x))[0, 2] == QQ((1, 8))
    assert space(x.parent().fraction_field())(1 / (1 - x))[0, 1] == 0
    with pytest.raises(ValueError, match="pole"):
        T(1 / x)
    with pytest.raises(TypeError, match="Integer Ring"):
        T(1 / (2 - x))
