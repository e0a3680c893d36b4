"""Yes and no are proofs; the rest is unknown."""

import pytest
from rings_under_test import CASES, ODD_CASES
from sage.all import AA, GF, QQ, RBF, SR, ZZ, LaurentSeriesRing, LazyLaurentSeriesRing, Zmod, cos, exp, pi, sin, sqrt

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
