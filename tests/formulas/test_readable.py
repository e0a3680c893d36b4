"""How powers and exponentials over SR read. Their values are held against dense integer powers."""

import random

import pytest
from rings_under_test import dense
from sage.all import (
    AA,
    CC,
    CDF,
    GF,
    QQ,
    RDF,
    RIF,
    RR,
    SR,
    ZZ,
    CyclotomicField,
    I,
    PolynomialRing,
    QQbar,
    QuadraticField,
    cos,
    exp,
    pi,
    polygen,
    sin,
    sqrt,
)

from sage_circulant import circulant, semicirculant

a, b, c, k, t = SR.var("a b c k t")
POINT = {a: QQ((3, 4)), b: QQ((-5, 4)), c: 2, t: QQ((7, 5))}
HALF = QQ((1, 2))
CUBIC = AA.polynomial_root(polygen(QQ) ** 3 - 3 * polygen(QQ) + 1, RIF(1, 2))


def number(x):
    return CDF(SR(x).subs(POINT))


def is_right(row_at, row, r):
    M = dense(CDF, list(map(number, row)), number(r))
    return all(
        abs(number(x) - y) < 1e-9 * (1 + (M**i).norm())
        for i in range(len(row) + 3)
        for x, y in zip(row_at(i), (M**i)[0], strict=True)
    )


def checked_row(row, r=1, ring=None):
    found = (circulant(row, r, ring) ** k).first_row()
    assert is_right(lambda i: [entry.subs(k=i) for entry in found], row, r)
    return list(map(str, found))


ORDINARY = [
    *[
        (row, 1)
        for row in (
            [2, 1],
            [5, 2],
            [3, 1, 1],
            [4, 1, 2, 1],
            [1, -3],
            [HALF, 1],
            [a, b],
            [1, 1, 0],
            [1, 2, 3],
            [2, 1, 1],
            [0, 1, 0],
            [a, b, b],
        )
    ],
    *[(row, 1) for row in ([0, 1, 0, 0], [0, 1, 0, 1], [1, 2, 3, 4], [1, 2, 3, 5], [2, -1, 0, -1], [t, 1, 0, 1])],
    *[(row, 1) for row in ([1, 1, 1], [3, 1, 1, 1, 1], [0, 1, 0, 0, 0, 1], [2, 1, 1, 1, 1, 1, 1], [1, I])],
    *[([1, 1], 2), ([1, 2], -1), ([-2, 3], -1), ([1, 1], -3), ([1, 3], 4), ([a, b], -1), ([1, 1, 0], -1), ([1, 1], 5)],
    *[(row, 0) for row in ([2, 1], [2, 1, 3], [1, 1, 1, 1], [a, b], [a, b, c], [-1, 2, 0, 1], [HALF, 1, 1])],
]


@pytest.mark.parametrize("row, r", ORDINARY, ids=str)
def test_no_longer_than_the_dense_power(row, r):
    ours = checked_row(row, r)
    theirs = list((dense(circulant(row, r).base_ring(), row, r) ** k)[0])
    if not is_right(lambda i: [entry.subs(k=i) for entry in theirs], row, r):
        pytest.skip("this Sage's dense power is wrong here")
    assert all(len(x) <= 1.25 * len(str(y)) for x, y in zip(ours, theirs, strict=True))


@pytest.mark.parametrize(
    "row, r, j, expected",
    [
        ([2, 1, 1, 1, 1, 1, 1], 1, 1, 8**k / 7 - QQ((1, 7))),
        ([a, b, b], 1, 1, (a + 2 * b) ** k / 3 - (a - b) ** k / 3),
        ([a, b, b, b, b], 1, 3, (a + 4 * b) ** k / 5 - (a - b) ** k / 5),
        ([1, 1, 0], 1, 0, 2**k / 3 + 2 * cos(pi * k / 3) / 3),
        ([t, t, 0], 1, 0, (2 * t) ** k / 3 + 2 * t**k * cos(pi * k / 3) / 3),
        ([1, 1], -3, 0, 2**k * cos(pi * k / 3)),
        ([0, 1], -1, 1, sin(pi * k / 2)),
        ([a, b], t**2, 0, (a + b * t) ** k / 2 + (a - b * t) ** k / 2),
        ([1 / (t + 1), t / (t + 1)], 1, 0, HALF + ((1 - t) / (t + 1)) ** k / 2),
        ([AA(2).sqrt(), 1], 1, 1, (sqrt(2) + 1) ** k / 2 - (sqrt(2) - 1) ** k / 2),
        ([QuadraticField(5).gen() / 5, 1], 1, 1, (sqrt(5) / 5 + 1) ** k / 2 - (sqrt(5) / 5 - 1) ** k / 2),
        ([1, t, t**2 / 2], 0, 2, k**2 * t**2 / 2),
        ([1, 1, 1, 1], 0, 3, k * (k + 1) * (k + 2) / 6),
        ([2, 1, 3], 0, 2, 2**k * k * (k + 11) / 8),
    ],
    ids=str,
)
def test_forms_that_one_would_write(row, r, j, expected):
    assert checked_row(row, r)[j] == str(expected)


def test_hidden_coincidences_are_merged():
    # With z^4 = 4, the eigenvalues 2z + z^3 at the two imaginary roots both vanish.
    assert "cos" not in checked_row([0, 2, 0, 1], 4)[0]
    assert checked_row([3, (a + 1) ** 2, a**2 + 2 * a + 1])[0].count("^k") == 2
    assert checked_row([0, sqrt(2) * sqrt(3), sqrt(6)])[0].count("k") == 2
    assert checked_row([5, 2 * cos(pi / 7) - 2 * cos(2 * pi / 7) + 2 * cos(3 * pi / 7)])[0] == str(6**k / 2 + 4**k / 2)


def test_real_matrices_have_real_forms():
    rng = random.Random(1)
    for n in (3, 4, 5, 6, 7, 8):
        for r in (1, -1, rng.choice([2, -2, 4, HALF, -27])):
            text = "".join(checked_row([rng.randint(-3, 3) for _ in range(n)], r))
            assert "I" not in text and "." not in text and "e^" not in text
    for row, r in [([sqrt(2), 1, 0], 1), ([pi, 1, 2], sqrt(3)), ([CUBIC, 1, 3], 1), ([1, 2, 3], AA(2).sqrt())]:
        assert "I" not in "".join(checked_row(row, r))
    u, v = SR.var("real_u real_v", domain="real")
    entry = (circulant([u, v], r=-1) ** k)[0, 1]
    assert "I" not in str(entry) and abs(CDF(entry.subs(real_u=-1, real_v=2, k=3)) + 2) < 1e-9


@pytest.mark.parametrize(
    "row, r",
    [
        ([a, b, c], 1),
        ([1, I, 2], 1),
        ([1, 2, 3], I),
        ([1, 2], 1 + 2 * I),
        ([a, b, 1], -t),
        ([1, sqrt(-2), 0, 3], -1),
        ([1, QQbar.zeta(7), 1], 1),
        ([1, CyclotomicField(5).gen(), 0, 0, 0], 1),
        ([CUBIC, QQbar(I)], 2),
        ([exp(t), sin(t), 1 / t], 1),
        ([t / 2, RR(0.3), 1], 1),
    ],
    ids=str,
)
def test_complex_and_symbolic_matrices(row, r):
    assert checked_row(row, r)


@pytest.mark.parametrize("ring", [RDF, RR, CDF, CC], ids=["RDF", "RR", "CDF", "CC"])
@pytest.mark.parametrize("r", [1, -1, 0.3, -2.5, 0])
def test_floats_give_floats(ring, r):
    for row in ([0.5, 0.3, 0.2], [1, 2, 0, 0, 2], [0.25] * 4):
        text = "".join(checked_row(list(map(ring, row)), ring(r), ring))
        assert not any(word in text for word in ("sqrt", "pi", "I", "^(1/", "arctan"))


def test_thirty_by_thirty():
    row = [ZZ(random.Random(i).randint(-99, 99)) for i in range(30)]
    entry, M = (circulant(row) ** k)[0, 7], dense(ZZ, row, 1)
    assert "I" not in str(entry) and all(abs(CDF(entry.subs(k=i)) - (M**i)[0, 7]) < 1e-6 for i in (0, 1, 2))


def test_work_in_another_characteristic_does_not_leak_into_a_collected_entry():
    u, v = PolynomialRing(GF(3), "u,v").gens()
    assert len((u**2 - v**2).factor()) == 2
    assert checked_row([2, 4, 2], 0)[2] == str(2**k * k * (2 * k - 1))


def test_collected_entries_hold_for_an_exponent_that_is_also_an_entry():
    assert (semicirculant([1, k, 1]) ** k)[0, 2].subs(k=3) == 30 and (semicirculant([2, 1, 3]) ** (2 * k))[0, 2](
        k=1
    ) == 13


@pytest.mark.parametrize(
    "row, r",
    [
        ([-2 * t, t, 0, 0, t], 1),
        ([-t, t, 0], 1),
        ([0, 1], 1),
        ([1, 2, 3, 4], -1),
        ([a, b, c], t),
        ([0, I * t, 0, I * t], 1),
    ],
    ids=str,
)
def test_exponentials(row, r):
    found, expected = circulant(row, r).exp(), dense(CDF, list(map(number, row)), number(r)).exp()
    assert all(abs(number(x) - y) < 1e-9 * expected.norm() for x, y in zip(found.first_row(), expected[0], strict=True))
    assert r is t or I * t in row or "I" not in str(found.first_row())


def test_the_heat_kernel_of_a_cycle():
    assert str(exp(t * circulant([-2, 1, 0, 1]))[0, 0]) == str(exp(-2 * t) / 2 + exp(-4 * t) / 4 + HALF / 2)
    assert str(circulant([0, t], r=-1).exp().first_row()) == "[cos(t), sin(t)]" and circulant([0, 0]).exp() == 1
