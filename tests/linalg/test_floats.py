"""Floats against exact results, with the error of the dense matrix as the yardstick."""

import random

import numpy as np
import pytest
import scipy.linalg
from hypothesis import given, strategies as st
from rings_under_test import dense, entries_of, times
from sage.all import CC, CDF, QQ, RBF, RDF, RR, Infinity, PolynomialRing, PowerSeriesRing, RealField, prod, vector

from sage_circulant import SemicirculantMatrixSpace, circulant, semicirculant
from sage_circulant.floats.long_doubles import LONG_PRECISION

x = PolynomialRing(QQ, "x").gen()
N = 300
LAST_PLACE = QQ(2) ** -52

needs_long_doubles = pytest.mark.skipif(LONG_PRECISION == 53, reason="long doubles have no more range than doubles")


def exact(c):
    return RR(c.real()).exact_rational()


def error(found, expected):
    """The largest error of an entry, relative to the largest entry up to there."""
    worst = largest = 0
    for c, right in zip(found, expected, strict=True):
        largest = max(largest, abs(right))
        worst = max(worst, abs(exact(c) - right) / largest if largest else abs(exact(c)))
    return worst


def ill_conditioned(seed):
    """Return doubles near a polynomial with repeated roots on or near the unit circle, as rationals."""
    rng = random.Random(seed)
    factors = [1 - x, 1 + x, 1 + x + x**2, 1 - x + x**2, 1 + x**2, 1 - x * 63 / 64, 1 - x * QQ((1001, 1000))]
    f = rng.choice([3, 7, QQ((1, 10))]) * prod(rng.choice(factors) ** rng.randint(2, 4) for _ in range(1 + seed % 2))
    return [exact(RDF(c)) for c in f]


def triangle(row, n=N):
    return scipy.linalg.toeplitz(np.eye(1, n)[0] * float(row[0]), np.pad(np.array(row, float), (0, n - len(row))))


def back_substituted(row, b):
    return list(map(RDF, scipy.linalg.solve_triangular(triangle(row, len(b)), np.array(b, float), trans="T")))


@pytest.mark.parametrize("ring", [RDF, CDF, RR, CC], ids=["RDF", "CDF", "RR", "CC"])
@pytest.mark.parametrize("seed", range(6))
def test_division_is_as_accurate_as_back_substitution(ring, seed):
    row, unit = ill_conditioned(seed), [1] + [0] * (N - 1)
    f, A = x.parent()(row), SemicirculantMatrixSpace(ring, N)(row)
    inverse = f.inverse_series_trunc(N)
    yardstick = 4 * error(back_substituted(row, unit), inverse.padded_list(N)) + 8 * LAST_PLACE
    assert error((~A).first_row(), inverse.padded_list(N)) <= yardstick
    assert (
        error((~SemicirculantMatrixSpace(ring, Infinity)(row)).truncate(N).first_row(), inverse.padded_list(N))
        <= yardstick
    )
    by_dense = np.linalg.matrix_power(triangle(back_substituted(row, unit)), 2)[0]
    square = inverse._mul_trunc_(inverse, N).padded_list(N)
    assert error((A**-2).first_row(), square) <= 4 * error(map(RDF, by_dense), square) + 8 * LAST_PLACE
    # The right side is a multiple of the row, so that a product by the inverse would cancel.
    b = [exact(RDF(c)) for c in (f * x.parent()([i % 7 - 3 or 5 for i in range(N)])).padded_list(2 * N)[:N]]
    solution = inverse._mul_trunc_(x.parent()(b), N).padded_list(N)
    yardstick = 4 * error(back_substituted(row, b), solution) + 8 * LAST_PLACE
    assert error(A.solve_left(vector(ring, b)), solution) <= yardstick
    assert error(A.solve_right(vector(ring, b[::-1]))[::-1], solution) <= yardstick
    slope = (x * f.derivative()).padded_list(N)
    slopes = inverse._mul_trunc_(x * f.derivative(), N).padded_list(N)
    found = [m * c for m, c in enumerate(A.log().first_row())]
    assert error(found, slopes) <= 4 * error(back_substituted(row, slope), slopes) + 8 * LAST_PLACE


@pytest.mark.parametrize("ring", [RDF, CDF], ids=["RDF", "CDF"])
def test_a_wide_band_divides_as_accurately(ring):
    n, rng = 700, random.Random(1)
    row = ((1 - x) ** 3 * x.parent()([2**20] + [rng.randint(-9, 9) for _ in range(400)])).list()
    inverse = x.parent()(row).inverse_series_trunc(n).padded_list(n)
    yardstick = 4 * error(back_substituted(row, [1] + [0] * (n - 1)), inverse) + 8 * LAST_PLACE
    assert error((~SemicirculantMatrixSpace(ring, n)(row)).first_row(), inverse) <= yardstick


@pytest.mark.parametrize("ring", [RDF, CDF, RR], ids=["RDF", "CDF", "RR"])
@pytest.mark.parametrize("seed", range(6))
def test_roots_and_exponentials_keep_their_digits(ring, seed):
    n, row = 120, ill_conditioned(seed)
    A, series = SemicirculantMatrixSpace(ring, n)(row), PowerSeriesRing(QQ, "s", default_prec=n)(row, n)
    precise = RealField(200)
    for exponent in (QQ((1, 2)), QQ((-2, 3))):
        factor = (precise(row[0]) ** exponent).exact_rational()
        expected = ((series / row[0]).log() * exponent).exp() * factor
        assert error((A**exponent).first_row(), expected.padded_list(n)) <= 32 * LAST_PLACE
    expected = (series - row[0]).exp() * precise(row[0]).exp().exact_rational()
    assert error(A.exp().first_row(), expected.padded_list(n)) <= 32 * LAST_PLACE


def test_a_long_inverse_that_decays_or_grows():
    space = SemicirculantMatrixSpace(RDF, 20000)
    assert (~space([1, -2, 1])).first_row() == list(range(1, 20001))
    decaying = (~space([1, -1, 0.25])).first_row()
    assert decaying[:900] == [(m + 1) / 2.0**m for m in range(900)] and not any(decaying[1100:])


def test_a_real_root_of_a_negative_entry():
    assert (semicirculant([-8, 12], RDF) ** QQ((1, 3))).first_row() == pytest.approx([-2, 1])
    assert (semicirculant([-8, 12], RDF) ** QQ((2, 3))).first_row() == pytest.approx([4, -4])


def test_balls_divide_as_tightly_as_back_substitution():
    found = (~SemicirculantMatrixSpace(RBF, 40)([3, -1]))[0, -1]
    assert found.contains_exact(QQ(3) ** -40) and found.rad() < 1e-13 * 3.0**-40


def fits(c):
    return c == 0 or QQ(2) ** -1000 < abs(c) < QQ(2) ** 1020


def check_entries(found, expected, tolerance=1e-12):
    """Every entry that a double can hold is right, whatever becomes of the others."""
    for c, right in zip(found, expected, strict=True):
        if fits(right):
            assert np.isfinite(complex(c)) and abs(exact(c) - right) <= QQ(tolerance) * abs(right)


# Positive, so that nothing cancels and every entry must be right in itself.
scales = st.builds(lambda m, e: QQ(m) * QQ(2) ** e, st.integers(1, 999), st.integers(-1000, 1000))
extreme_rows = st.lists(scales, min_size=2, max_size=4)


@needs_long_doubles
@given(extreme_rows, st.one_of(st.just(QQ(0)), scales), st.integers(2, 4), st.randoms())
def test_products_at_extreme_scales(row, r, k, rng):
    A, entries, other = circulant(row, r, RDF), entries_of(row, r), rng.sample(row, len(row))
    check_entries((A * circulant(other, r, RDF)).first_row(), times(other, entries))
    check_entries(vector(RDF, other) * A, times(other, entries))
    expected = (dense(QQ, row, r) ** k)[0]
    for algorithm in (None, "recursion", "multinomial", "miller"):
        check_entries(A.power(k, algorithm).first_row(), expected)


@needs_long_doubles
@given(extreme_rows, scales)
def test_invariants_at_extreme_scales(row, r):
    A, M = circulant(row, r, RDF), dense(QQ, row, r)
    check_entries(A.charpoly().padded_list(len(row) + 1), M.charpoly(), 1e-15)
    if A.rank() == len(row) and min(map(abs, A.eigenvalues())) > 1e-3 * max(map(abs, A.eigenvalues())):
        check_entries([A.det()], [M.det()], 1e-11)


@needs_long_doubles
@given(st.lists(st.integers(-330, -20), min_size=1, max_size=4), st.integers(-600, 600), st.sampled_from([0, 1, 5]))
def test_inverses_keep_their_small_entries(exponents, scale, r):
    # With these signs, the inverse has no negative terms.
    row = [QQ(2) ** scale * c for c in [3, *(-(QQ(2) ** e) for e in exponents)]]
    A, M = circulant(row, r, RDF), dense(QQ, row, r)
    check_entries((~A).first_row(), (~M)[0])
    b = vector(QQ, [row[0]] + [0] * len(exponents))
    check_entries(A.solve_left(b.change_ring(RDF)), b * ~M)


@needs_long_doubles
@pytest.mark.parametrize("r", [1, -1])
@pytest.mark.parametrize("exponent", [-1015, -504, 504, 1015])
def test_transforms_at_extreme_scales(r, exponent):
    n, scale = 256, 2.0**exponent
    row = [4.0] + [1.0] * (n - 1)
    A, B = circulant([c * scale for c in row], r, RDF), circulant([c / scale for c in row], r, RDF)
    M = dense(RDF, row, r)

    def check(found, expected, factor):
        assert np.allclose(np.array(list(found), float) / factor, np.array(expected, float), rtol=1e-10, atol=1e-11)

    check((A * B).first_row(), (M * M)[0], 1)
    check(A.solve_left(vector(RDF, A.first_row())), [1] + [0] * (n - 1), 1)
    assert A.rank() == n
    if abs(exponent) < 1000:
        check((A**2).first_row(), (M * M)[0], scale**2)
        check((~A).first_row(), (~M)[0], 1 / scale)
        check((A.sqrt() ** 2).first_row() if r == 1 else A.first_row(), row, scale)


@pytest.mark.parametrize("ring", [RDF, CDF, RR], ids=["RDF", "CDF", "RR"])
@pytest.mark.parametrize("r", [1, QQ(2) ** -130, QQ(2) ** 40])
def test_functions_of_a_small_circulant_keep_their_small_entries(ring, r):
    tiny = QQ(2) ** -100
    A, M = circulant([1, tiny, 0], r, ring), dense(QQ, [1, tiny, 0], r)
    check_entries(A.adjugate().first_row(), M.adjugate()[0])
    check_entries((~A).first_row(), (~M)[0])
    check_entries(A.sqrt().first_row(), [1, tiny / 2, -(tiny**2) / 8])
    check_entries(A.log().first_row()[1:], [tiny, -(tiny**2) / 2])
    check_entries((A - 1).exp().first_row(), [1, tiny, tiny**2 / 2])


def test_long_products_of_eigenvalues_do_not_overflow_on_the_way():
    # The eigenvalues 1 - z/2 have product 1 - 2^-n, but half of them have one beyond any long double.
    A = circulant([1, -0.5] + [0] * (10**5 - 2), base_ring=RDF)
    assert A.det() == pytest.approx(1) and A.adjugate().first_row()[:3] == pytest.approx([1, 0.5, 0.25])


@needs_long_doubles
def test_a_factor_may_leave_the_range_that_its_product_is_in():
    assert semicirculant([-800, 1e300], RDF).exp()[0, 1] == pytest.approx(float(RR(-800).exp() * 1e300), abs=0)
    assert semicirculant([1e-310, 3e-310], RDF) / semicirculant([1e-310, 1e-310], RDF) == semicirculant([1, 2])
    assert semicirculant([1e-200, 1e200, 0], RDF).adjugate()[0, 1] == pytest.approx(-1)
    assert semicirculant([1e-200, 1], RDF).solve_left(vector(RDF, [1e-300, 0]))[1] == pytest.approx(-1e100)
