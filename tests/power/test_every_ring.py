"""Every route against Sage's dense powers, over every ring."""

from collections import Counter

import pytest
from rings_under_test import CASES, dense, dense_power_row, over
from sage.all import CBF, QQ, RBF, RDF

from sage_circulant import circulant
from sage_circulant.power import ROUTES

UNIVERSAL = {None, "recursion", "binary", "multinomial", "dense", "reduction"}

# Each of the other routes must have served at least these rings, so that refusing everything cannot pass.
SERVED = {
    "miller": {"ZZ", "QQ", "GFbig", "number_field", "QQ[x]", "ZZ[a,b]", "SR", "RDF"},
    "two_strips": set(CASES) - {"Zmod1"},
    "exp_log": {"QQ", "GF7", "GFbig", "number_field", "fractions"},
    "frobenius": {"GF2", "GF7", "GF256", "GFbig", "Zmod8", "Zmod2^70"},
    "transform": {"GF7"},
    "fft": {"RDF"},
    "numerators": {"fractions"},
    "kronecker": {"ZZ[a,b]"},
}


def test_every_route_is_accounted_for():
    assert set(ROUTES) == (UNIVERSAL - {None}) | set(SERVED)


@over()
def test_routes_agree_with_dense_powers(case):
    served = Counter()
    for row, r in case.samples():
        A, M, n = circulant(row, r, case.ring), dense(case.ring, row, r), len(row)
        slow = case.name in ("SR", "QQbar", "fractions")
        for k in sorted({0, 1, 2, n - 1, n + 2} if not slow or n < 5 else {0, 3}):
            expected = dense_power_row(M, k)
            for algorithm in [None, *ROUTES]:
                try:
                    power = A.power(k, algorithm=algorithm)
                except ValueError:
                    assert algorithm not in UNIVERSAL
                    continue
                assert power.parent() is A.parent()
                assert case.same(power.first_row(), expected), (row, r, k, algorithm)
                served[algorithm] += n > 1 and k > 1 and bool(row[0])
    assert all(served[algorithm] for algorithm, names in SERVED.items() if case.name in names)


@over("GF2", "GF7", "GF256", "GFbig", "Zmod8", "Zmod360", "Zmod2^70", "Zmod1", "product")
def test_huge_exponents_over_finite_rings(case):
    for row, r in case.samples(sizes=(1, 3) if case.name == "product" else (1, 4, 6, 7), each=2):
        A, M = circulant(row, r, case.ring), dense(case.ring, row, r)
        for k in (2**64, 10**30 + 7):
            expected = dense_power_row(M, k)
            assert (A**k).first_row() == expected
            for algorithm in ("binary", "reduction", "frobenius", "exp_log", "transform"):
                try:
                    assert A.power(k, algorithm=algorithm).first_row() == expected, (row, r, k, algorithm)
                except ValueError as error:
                    assert "does not apply" in str(error)


@over(without=("SR", "QQbar", "fractions"))
def test_sizes_beyond_the_schoolbook(case):
    for row, r in case.samples(sizes=(50,), each=1):
        A, M = circulant(row, r, case.ring), dense(case.ring, row, r)
        assert case.same((A**3).first_row(), (M[:1] * M * M).list()), (row, r)


@over("Zp", "Qp", "series")
def test_precision_is_no_worse_than_dense(case):
    def precision(c):
        return c.precision_absolute()

    for row, r in case.samples():
        for k in (2, 5, 9, 25):
            found = (circulant(row, r, case.ring) ** k).first_row()
            expected = dense_power_row(dense(case.ring, row, r), k)
            assert all(precision(x) >= precision(y) for x, y in zip(found, expected, strict=True)), (row, r, k)


@pytest.mark.parametrize("field", [RBF, CBF], ids=["RBF", "CBF"])
@pytest.mark.parametrize("r", [0, -1, QQ((2, 7))])
@pytest.mark.parametrize("algorithm", [None, "recursion", "multinomial", "miller"])
def test_balls_enclose_the_true_value(field, r, algorithm):
    row = [QQ((1, 3)), QQ((-2, 7)), QQ((5, 11)), 1]
    found = circulant(row, r, field).power(13, algorithm=algorithm).first_row()
    assert all(ball.contains_exact(c) for ball, c in zip(found, dense_power_row(dense(QQ, row, r), 13), strict=True))
    if algorithm is None:
        widest = max(ball.rad() for ball in dense_power_row(dense(field, row, r), 13))
        assert max(ball.rad() for ball in found) <= 4 * widest


@pytest.mark.parametrize("algorithm", [None, "recursion", "multinomial", "miller", "two_strips"])
def test_a_rotation_does_not_cancel_itself_away(algorithm):
    row = [RDF(0.6), RDF(0.8)]
    exact = dense_power_row(dense(QQ, [c.sign_mantissa_exponent()[1] * QQ(2) ** -53 for c in row], -1), 1000)
    found = circulant(row, -1).power(1000, algorithm=algorithm).first_row()
    assert all(abs(x - y) < 1e-12 for x, y in zip(found, exact, strict=True))
