"""Yes and no are proofs; the rest is unknown."""

import pytest
from rings_under_test import CASES, ODD_CASES
from sage.all import (
    AA,
    GF,
    QQ,
    RBF,
    SR,
    ZZ,
    LaurentSeriesRing,
    LazyLaurentSeriesRing,
    Zmod,
    arccos,
    arcsin,
    arcsinh,
    arctan,
    arctan2,
    bessel_J,
    cos,
    erf,
    erfc,
    exp,
    function,
    gamma,
    log,
    pi,
    sin,
    sqrt,
    struve_H,
    tanh,
    zeta,
)

from sage_circulant import circulant, semicirculant
from sage_circulant.base_rings.answers import NO, UNKNOWN, YES
from sage_circulant.base_rings.properties import characteristic, has_exact_division, is_domain
from sage_circulant.base_rings.units import is_unit, unit_inverse
from sage_circulant.base_rings.zeros import is_zero, obvious_zero_test

RINGS = {name: case.ring for name, case in (CASES | ODD_CASES).items()}
t = SR.var("t")
z = LazyLaurentSeriesRing(QQ, "z").gen()


def test_an_answer_cannot_be_negated():
    with pytest.raises(TypeError, match="may be unknown"):
        assert not UNKNOWN


@pytest.mark.parametrize(
    "name, expected",
    [
        ("curve_over_GF2", 2),
        ("curve_fractions", 0),
        ("GF2[C2]", 2),
        ("symmetric", 0),
        ("ZZ[a,b]/I", None),
        ("product", 12),
    ],
)
def test_characteristics(name, expected):
    assert characteristic(RINGS[name]) == expected


def test_domains_and_division():
    assert is_domain(RINGS["boolean"]) is is_domain(RINGS["product"]) is is_domain(RINGS["laurent_Zmod6"]) is NO
    assert is_domain(Zmod(2**127 - 1)) is is_domain(RINGS["ZZ[a,b]/I"]) is UNKNOWN
    assert has_exact_division(ZZ["s"]["t"]) is has_exact_division(GF(7)["a,b"]) is YES
    assert has_exact_division(RINGS["GFlarge[a,b]"]) is has_exact_division(RINGS["gaussian"]) is UNKNOWN


@pytest.mark.parametrize(
    "c, expected",
    [
        (AA(2).sqrt() * AA(3).sqrt() - AA(6).sqrt(), YES),
        ((t + 1) ** 2 - t**2 - 2 * t - 1, YES),
        (sin(t) ** 2 + cos(t) ** 2 - 1, YES),
        (sqrt(SR(2)) * sqrt(SR(3)) - sqrt(SR(6)), YES),
        (exp(pi * sqrt(SR(163))) - 262537412640768744, NO),
        (abs(t) - t, NO),
        (t.conjugate() - t, NO),
        (RBF(1) / 3 * 3 - 1, UNKNOWN),
        (z.parent()(lambda i: 0, valuation=0), UNKNOWN),
        (z.parent()(lambda i: int(i == 20), valuation=0), NO),
    ],
    ids=lambda c: type(c).__name__,
)
def test_zeros_that_are_not_obvious(c, expected):
    assert not obvious_zero_test(c.parent())(c) and is_zero(c) is expected


f, third, n = function("f"), SR(1) / 3, SR.var("whole", domain="integer")
HIDDEN_ZEROS = [
    arctan(SR(1) / 2) + arctan(third) - pi / 4,
    4 * arctan(SR(1) / 5) - arctan(SR(1) / 239) - pi / 4,
    arcsin(SR(3) / 5) + arcsin(SR(4) / 5) - pi / 2,
    arccos(third) - 2 * arctan(1 / sqrt(2)),
    arctan2(sqrt(2), -3, hold=True) + arctan(sqrt(2) / 3) - pi,
    arcsinh(2) - log(2 + sqrt(5)),
    erf(third) + erfc(third) - 1,
    gamma(third) * gamma(2 * third) - 2 * pi / sqrt(3),
    bessel_J(0, 2) + bessel_J(2, 2) - bessel_J(1, 2),
    tanh(third) - (exp(2 * third) - 1) / (exp(2 * third) + 1),
    t * (arcsin(t) + arccos(t) - pi / 2),
    f(arctan(2) + arctan(3)) - f(3 * pi / 4),
    sin(pi * n * (n + 1) / 2),
]


@pytest.mark.parametrize("c", HIDDEN_ZEROS, ids=str)
def test_a_zero_of_special_functions_is_never_denied(c):
    assert is_zero(c) is not NO and is_zero(c + SR(10) ** -40) is NO


def test_what_cannot_be_evaluated_is_unknown():
    assert is_zero(struve_H(1, 2)) is UNKNOWN
    assert {is_zero(c) for c in (f(t), f(t) - f(2 * t), f(t).diff(t) - f(t), zeta(3), arccos(t), 0.3 * pi)} == {NO}
    for attempt in (circulant([HIDDEN_ZEROS[1] + 1, 1]).rank, lambda: circulant([1, 1], HIDDEN_ZEROS[1]) ** t):
        with pytest.raises(NotImplementedError, match="cannot tell"):
            attempt()


def test_the_rank_over_the_symbolic_ring():
    assert circulant([t, t, t]).rank() == 1 and circulant([sin(t) ** 2, 1 - cos(t) ** 2]).rank() == 1
    assert circulant([sqrt(t), -1], t).rank() == 1 and circulant([f(t), arctan(2), 0, 1], t).rank() == 4


def test_units_that_sage_denies():
    for c in (ODD_CASES["laurent_Zmod4"].awkward[0], ODD_CASES["laurent_Zmod6"].awkward[0]):
        assert unit_inverse(c) * c == 1 and unit_inverse(c + c.parent().gen() ** 3) is None
    assert is_unit(2 + LaurentSeriesRing(Zmod(4), "y").gen()) is not NO


def test_a_hidden_zero_counts_where_it_matters():
    hidden = AA(2).sqrt() * AA(3).sqrt() - AA(6).sqrt()
    A = semicirculant([hidden, hidden, 1])
    assert (A.rank(), A.minpoly().degree(), A.right_kernel().dimension()) == (1, 2, 2)
    assert circulant([0, 1], (t + 1) ** 2 - t**2 - 2 * t - 1).is_nilpotent()
    with pytest.raises(NotImplementedError, match="cannot tell"):
        ~semicirculant([z.parent()(lambda i: 0, valuation=0), 1])


def test_a_capped_zero_is_not_exact_over_the_fraction_field():
    ring = RINGS["ZpCA"]
    for A in (semicirculant([3, 0], ring), circulant([3, 0], 2, ring), circulant([0], 1, ring)):
        found, expected = (A / 3**4).first_row(), (A.matrix() / 3**4)[0]
        assert [c.precision_absolute() for c in found] == [c.precision_absolute() for c in expected]
    assert (~semicirculant([3, 0], ring))[0, 1].precision_absolute() == 8
