"""Rows of doubles that are long enough for the quasi-linear methods, against Arb's balls of high precision."""

from functools import cache

import numpy as np
import pytest
from sage.all import CC, CDF, QQ, RDF, RR, ZZ, ComplexBallField, Infinity, PolynomialRing, RealField, binomial, vector

from sage_circulant import SemicirculantMatrixSpace, circulant, limits, semicirculant
from sage_circulant.floats import integer_rows, substitution, triangular
from sage_circulant.floats.long_doubles import LONG_PRECISION
from sage_circulant.floats.long_products import long_product

LAST_PLACE = 2.0**-52
TINY = 2.0**-1020

needs_long_doubles = pytest.mark.skipif(LONG_PRECISION == 53, reason="long doubles are doubles")


def noise(j):
    return np.random.default_rng(1).standard_normal(len(j))


#: Each has an inverse and roots that doubles can hold.
TAME = {
    "ones": lambda j: 0 * j + 1,
    "decaying power": lambda j: (j + 1) ** -3,
    "alternating power": lambda j: (-1) ** j * (j + 1) ** -0.5,
    "growing power": lambda j: (j + 1) ** 1.5,
    "alternating square": lambda j: 0.3 * (-1) ** j * (j + 1) ** 2,
    "turning power": lambda j: np.exp(1j * j) * (j + 1),
    "momentum": lambda j: (1 - 0.9 ** (j + 1)) / 0.1,
    "decaying geometric": lambda j: 2 ** (-600 * j / len(j)) / (j + 1),
    "growing geometric": lambda j: (-1) ** j * 2 ** (600 * j / len(j)) / (j + 1),
    "underflowing": lambda j: 0.3**j / (j + 1),
    "complex": lambda j: np.exp(1j * j) / (j + 1),
    "even": lambda j: (1 - j % 2) / (j + 1),
    "tiny where odd": lambda j: np.where(j % 2, 1e-60, 1) / (j + 1),
    "band": lambda j: (j < 400) / (j + 1),
    "huge": lambda j: 1e300 / (j + 1),
    "tiny": lambda j: 1e-290 / (j + 1),
}
WILD = {
    "noise": noise,
    "steep power": lambda j: (j + 1) ** 80 * noise(j),
    "bell": lambda j: 2 ** (-4000 * (j / len(j) - 0.5) ** 2),
    "scattered": lambda j: 2 ** (200 * noise(j)),
    "two trends": lambda j: 0.5**j + 1e-200 * (j + 1) ** -2,
    "late": lambda j: (j > len(j) / 3) * 0.9 ** (len(j) - j),
}


def row(name, n):
    return (TAME | WILD)[name](np.arange(float(n)))


def series(a, bits=200):
    return PolynomialRing(ComplexBallField(bits), "x")(list(map(CDF, a.tolist())))


def midpoints(f, n):
    return np.array([complex(c.mid()) for c in f.padded_list(n)[:n]])


def first_row(A):
    return np.array(A.first_row(), complex)


def assert_close(found, expected, sizes, places):
    """Each entry that a double can hold is within so many last places of its size."""
    held = sizes < 1e307
    assert (abs(found[held] - expected[held]) <= places * LAST_PLACE * np.maximum(sizes[held], TINY)).all()
    assert not np.isfinite(found[np.isinf(expected)]).any()


def check_product(found, a, b):
    n = len(found)
    sizes = midpoints(series(abs(a), 64) * series(abs(b), 64), n).real
    assert_close(found, midpoints(series(a, 100) * series(b, 100), n), sizes, 2 if LONG_PRECISION > 53 else 8)
    assert not found[sizes == 0].any()


@pytest.mark.parametrize("name", [*TAME, *WILD])
def test_each_entry_of_a_product_is_accurate_relative_to_its_terms(name):
    a = row(name, 3000)
    for other in (name, "decaying geometric" if name in TAME else "ones"):
        b = row(other, 3000)
        if min(len(np.trim_zeros(x, "b")) for x in (a, b)) > 2500:
            check_product(first_row(semicirculant(a) * semicirculant(b)), a, b)
        else:
            with np.errstate(over="ignore"):
                check_product(long_product(a, b, 0, 3000).astype(complex), a, b)


@pytest.mark.parametrize("name", ["noise", "scattered", "complex", "even"])
def test_the_product_without_the_extension_is_the_same(name, monkeypatch):
    a, b = row(name, 700), row("alternating power", 400)
    expected = long_product(a, b, 150, 2000)
    monkeypatch.setattr(integer_rows, "word_arithmetic", lambda: "sage")
    assert len(expected) == 949 and (long_product(a, b, 150, 2000) == expected).all()


def test_a_complex_square():
    a = row("complex", 3000) * row("noise", 3000)
    check_product(first_row(semicirculant(a) ** 2), a, a)


def test_integers_stay_exact():
    a, b = np.random.default_rng(2).integers(-(10**6), 10**6, (2, 3000))
    assert (np.ones(1) * b @ semicirculant(1.0 * a) == np.convolve(a, b)[:3000]).all()
    assert (~semicirculant(np.ones(5000))).first_row() == [1, -1] + [0] * 4998


def test_vectors_arrays_and_other_matrices_take_the_same_product():
    n = 3000
    a, x = row("decaying geometric", n), row("complex", n)
    A = semicirculant(a)
    check_product(x @ A, a, x)
    check_product((A @ np.stack([x, x], axis=1))[::-1, 1], a, x[::-1])
    check_product((A * vector(RDF, a)).numpy()[::-1], a, a[::-1])
    check_product(first_row(A.change_ring(CC) * semicirculant(x).change_ring(CC)), a, x)
    check_product(first_row((SemicirculantMatrixSpace(RDF, Infinity)(list(a)) ** 2).truncate(n)), a, a)
    whole = midpoints(series(a) ** 2, 2 * n)
    expected = whole[:n] + 1e150 * whole[n:]
    assert_close(first_row(circulant(a, 1e150) ** 2), expected, abs(expected), 4)


@pytest.mark.parametrize("special", [[np.inf], [np.nan], [np.inf, -np.inf], [-np.inf, -np.inf]])
def test_infinite_entries_reach_what_they_reach_in_a_direct_sum(special):
    a, b = row("decaying power", 3000), row("ones", 2600)
    a[1000 : 1000 + len(special)], b[500:] = special, np.sign(noise(b[500:])) * (np.arange(2100) % 7 > 0)
    found, expected = long_product(a, b, 0, 6000).astype(float), np.convolve(a, b)
    assert np.isfinite(expected[:1000]).all() and np.allclose(found, expected, rtol=1e-9, equal_nan=True)


@needs_long_doubles
@pytest.mark.parametrize("name", ["ones", "decaying power", "underflowing"])
def test_a_high_power(name):
    a = row(name, 3000)
    expected = midpoints(series(a)._power_trunc(1000, 3000), 3000)
    assert_close(first_row(semicirculant(a) ** 1000), expected, abs(expected), 2000)


@cache
def logarithm_of(name, n):
    return series(row(name, n), 900)._log_series(n)


def check_solution(found, expected, a, places=2):
    """An entry is right to its own size, unless it is over a thousand times smaller than its terms."""
    n = len(found)
    radii, expected = np.array([float(c.rad()) for c in expected.padded_list(n)[:n]]), midpoints(expected, n)
    with np.errstate(all="ignore"):
        terms = np.convolve(abs(a / a[0]), abs(expected))[:n]
    sizes = np.minimum(np.maximum.accumulate(abs(expected)), abs(expected) + terms / 2**10)
    assert (radii <= np.maximum(sizes, TINY) * LAST_PLACE / 8).all()
    assert_close(found, expected, sizes if LONG_PRECISION > 53 else terms, places if LONG_PRECISION > 53 else 32)


@pytest.mark.parametrize("name", TAME)
def test_inverses_solutions_and_logarithms(name, monkeypatch):
    n = 4200 if name == "decaying power" else 1100
    monkeypatch.setattr(triangular, "_SHORT_QUOTIENT", min(n - 1, triangular._SHORT_QUOTIENT))
    a, b = row(name, n), row("noise", n) * abs(row(name, n))
    A, f = semicirculant(a), series(a, 900)
    inverse = f.inverse_series_trunc(n)
    check_solution(first_row(~A), inverse, a)
    check_solution(A.solve_left(vector(A.base_ring(), b)).numpy(), inverse._mul_trunc_(series(b, 900), n), a)
    check_solution(first_row(A.log() - A[0, 0].log()), f.parent()([0, *f._log_series(n).list()[1:]]), a)


@pytest.fixture
def without_recurrence(monkeypatch):
    if LONG_PRECISION > 53:
        monkeypatch.setattr(limits, "operations", 0)


@pytest.mark.parametrize("name", TAME)
@pytest.mark.parametrize("exponent", [QQ((1, 2)), QQ((-2, 3))])
def test_roots(name, exponent, without_recurrence):
    n = 1500
    a, expected = row(name, n), (logarithm_of(name, n) * exponent)._exp_series(n)
    check_solution(first_row(semicirculant(a) ** exponent), expected, a, 4)


@pytest.mark.parametrize("name", ["ones", "decaying power", "alternating power", "complex", "even", "band"])
@pytest.mark.parametrize("factor", [1, -0.3])
def test_exponentials(name, factor, without_recurrence):
    a = factor * row(name, 1500)
    check_solution(first_row(semicirculant(a).exp()), series(a, 900)._exp_series(1500), a, 4)


@needs_long_doubles
@pytest.mark.parametrize("name", ["ones", "decaying power", "growing power", "complex", "even"])
def test_floats_of_53_bits_share_the_methods_of_doubles(name, without_recurrence):
    n = 1500
    a = row(name, n)
    ring, f = CC if np.iscomplexobj(a) else RR, series(a, 900)
    A = semicirculant(a).change_ring(ring)
    assert (A ** RR(0.5)).base_ring() is (~A).base_ring() is ring
    check_solution(first_row(A ** RR(0.5)), (logarithm_of(name, n) / 2)._exp_series(n), a, 4)
    check_solution(first_row(~A), f.inverse_series_trunc(n), a)
    if name != "growing power":
        check_solution(first_row((A / 64).exp()), (f / 64)._exp_series(n), a, 4)


@pytest.mark.parametrize("ring", [RR, RealField(20), RealField(200), CC], ids=str)
@pytest.mark.parametrize("ratio", [1, QQ((1, 8)), -8])
def test_other_floats_keep_their_range_and_precision(ring, ratio):
    n, x = 600, PolynomialRing(QQ, "x").gen()
    exact = [QQ(ratio) ** j * (3 - j % 3) for j in range(n)]
    A, f = semicirculant(exact, ring), x.parent()(exact)
    for found, expected in [(A * A, f * f), (~A, f.inverse_series_trunc(n)), (A.sqrt() ** 2, f)]:
        sizes = [max(abs(expected[j]), abs(exact[j])) * QQ(2) ** (12 - ring.precision()) for j in range(n)]
        assert all(abs(c - expected[j]) <= sizes[j] for j, c in enumerate(found.first_row()))


def test_a_result_below_the_range_of_doubles_is_kept_in_rr():
    found = (SemicirculantMatrixSpace(ZZ, 3000)([2, -1]) ** RR(0.5))[0, 2999]
    assert abs(found / (RR(2).sqrt() * binomial(QQ((1, 2)), 2999) / (-2) ** 2999) - 1) < 1e-14
    B, tiny = semicirculant([1] * 600, RR), RR(2) ** -2000
    assert abs((B**tiny)[0, 500] / tiny * 500 - 1) < 1e-14 and abs((B - 2001).exp()[0, 1] / RR(-2000).exp() - 1) < 1e-14
    A = semicirculant([1] * 200 + [RR("inf")] + [1] * 199, RR)
    assert (A * A).first_row()[199:201] == [200, RR("inf")]


def test_a_trend_is_taken_out_of_a_very_long_row(monkeypatch, without_recurrence):
    monkeypatch.setattr(substitution, "_WORTH_A_TREND", 0)
    for name in ("decaying geometric", "growing geometric"):
        expected = (logarithm_of(name, 1500) / 2)._exp_series(1500)
        check_solution(first_row(semicirculant(row(name, 1500)).sqrt()), expected, row(name, 1500), 4)


def test_what_precedes_an_overflow_or_an_undefined_entry_is_right(without_recurrence):
    n, j = 1500, np.arange(1500.0)
    a = (j + 1) ** 3
    found, expected = (
        first_row(semicirculant(a).sqrt()),
        midpoints((series(a, 900)._log_series(n) / 2)._exp_series(n), n),
    )
    assert_close(found, expected, abs(expected), 8)
    assert not np.isfinite(found[600:]).any()
    a = np.where(j == 1000, np.nan, 1 / (j + 1))
    found = first_row(semicirculant(a).exp())
    check_solution(found[:1000], series(a[:1000], 900)._exp_series(1000), a[:1000], 4)
    assert np.isnan(found[1000:]).all()


@needs_long_doubles
@pytest.mark.parametrize("a0, a1, step", [(1, -1, 1), (3, 2.9999, 1), (0.7, 0.7j, 1), (1, -1, 12)])
def test_a_binomial_series_gathers_no_error(a0, a1, step, without_recurrence):
    n, field, s = 200000, ComplexBallField(200), RDF(0.4)
    A = SemicirculantMatrixSpace(CDF if a1.imag else RDF, n)({0: a0, step: a1})
    found, d = triangular.power(A._kernel, A._value, s), field(s)
    for m in (0, 1, 2, 1000, (n - 1) // step):
        binomial = (field(m) - d).gamma() / (-d).gamma() / field(m + 1).gamma()
        expected = complex((binomial * (-field(CDF(a1)) / field(a0)) ** m * field(a0) ** d).mid())
        assert abs(found[m * step] - expected) <= 2 * LAST_PLACE * abs(expected)
    assert np.count_nonzero(found) == -(-n // step)


@pytest.mark.parametrize("turn", [1, 1j])
@pytest.mark.parametrize("exponent", [QQ((1, 2)), RDF(-0.4)])
def test_the_weights_of_convolution_quadrature(turn, exponent):
    """The rule BDF2 has the symbol (1 - x)(3 - x)/2, and the row is long enough for several batches of weights."""
    n, a = triangular._WEIGHTS_AT_ONCE, np.array([1.5, -2 * turn, 0.5 * turn**2])
    factors = series(np.array([1, -turn])), series(np.array([1.5, -0.5 * turn]))
    expected = (sum(f._log_series(n) for f in factors) * factors[0].base_ring()(exponent))._exp_series(n)
    A = SemicirculantMatrixSpace(CDF if turn.imag else RDF, n)(a.tolist())
    check_solution(first_row(A**exponent), expected, a, 4)


@pytest.mark.parametrize("at_once", [1, 150])
def test_a_recurrence_whose_batches_end_within_the_band(at_once, monkeypatch):
    monkeypatch.setattr(triangular, "_WEIGHTS_AT_ONCE", at_once)
    a = np.r_[row("complex", 20), np.zeros(30)]
    check_solution(first_row(semicirculant(a).exp()), series(a)._exp_series(50), a, 4)
    check_solution(first_row(semicirculant(a).sqrt()), (series(a)._log_series(50) / 2)._exp_series(50), a, 4)


def test_an_ill_conditioned_row_falls_back_on_the_recurrence(monkeypatch):
    # The root is a polynomial, but the logarithm grows like 2^m.
    root = np.convolve([1, -2], np.r_[64, np.ones(20)])
    A = SemicirculantMatrixSpace(RDF, 600)(list(np.convolve(root, root)))
    assert A.sqrt().first_row() == list(root) + [0] * (600 - len(root))
    monkeypatch.setattr(limits, "operations", 10**4)
    with pytest.raises(OverflowError, match="ill-conditioned"):
        A.sqrt()
    with pytest.raises(OverflowError, match=r"limits\.operations"):
        ~A.change_ring(RealField(100))


@pytest.mark.parametrize("corrections", [0, 6])
def test_a_quotient_whose_terms_cancel_with_or_without_corrections(corrections, monkeypatch):
    monkeypatch.setattr(substitution, "_MOST_CORRECTIONS", corrections)
    # The inverse of this row is (1 - x)^3/(1 + x).
    assert (~semicirculant(np.arange(1.0, 20001) ** 2)).first_row() == [1, -4, 7] + [-8, 8] * 9998 + [-8]
