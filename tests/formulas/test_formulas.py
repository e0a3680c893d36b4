import cProfile

import pytest
from rings_under_test import dense
from sage.all import CC, GF, QQ, SR, ZZ, Modules, PolynomialRing, QQbar, Zmod, binomial, dumps, latex, loads, sqrt
from sage.misc import sage_unittest

from sage_circulant import circulant, semicirculant

a, b, c, k, m, r = SR.var("a b c k m r")


def test_ways_to_evaluate():
    A = semicirculant([3, 1, 4], Zmod(8))
    F = A.power_formula()
    assert F(5) == F(k=5) == F.subs(k=5) == F.subs({k: 5}) == F.subs(k == 5) == A**5
    assert F(10**40) == A ** (10**40) and F(2 * m)(3) == A**6
    assert (A ** (k + m)).subs(k=1)(2) == (A ** (k + m)).subs(k=1, m=2) == A**3
    with pytest.raises(TypeError, match="several variables"):
        (A ** (k + m))(2)
    with pytest.raises(ValueError, match="no variable j"):
        F.subs(j=1)
    for attempt in (F, F[0, 1], lambda value: F.subs(k=value), lambda value: F.subs({k: value})):
        with pytest.raises(TypeError, match="exponent"):
            attempt(GF(5)(2))


@pytest.mark.parametrize("exponent", [sqrt(SR(2)), SR.pi(), SR(2).log()], ids=str)
def test_an_irrational_constant_is_no_exponent_of_a_formula(exponent):
    A = semicirculant([0, 1])
    for attempt in (A.power_formula, A.power_formula(), A.power_formula()[0, 1]):
        with pytest.raises(TypeError, match="exponent"):
            attempt(exponent)


def test_the_table_is_built_once():
    F = semicirculant(range(1, 31)).power_formula()
    with cProfile.Profile() as profile:
        assert F(3) * F(4) == F(7) and F[0, 29](3) == F(3)[0, 29] and repr(F)
    assert [row.callcount for row in profile.getstats() if "check_table_size" in str(row.code)] == [1]


def test_sequences_form_a_module():
    F = semicirculant([2, 4, 2, 3]).power_formula()
    s, t = F[0, 2], F[0, 3]
    assert s.parent() in Modules(ZZ) and F[1, 3] == F[-3, -1] == s and F[2, 0] == 0 and s != t
    sage_unittest.TestSuite(s.parent()).run(raise_on_failure=True, catch=False)
    assert all((3 * s - t * 2)(i) == 3 * s(i) - 2 * t(i) for i in range(6))
    assert (s * QQ((1, 4)) + t).coefficients() == {1: QQ((7, 2)), 2: 20, 3: 64}
    assert (s(k) - 16 * 2 ** (k - 2) * binomial(k, 2) - 2**k * k).simplify_full().is_zero()
    s.coefficients().clear()
    assert s == F[0, 2] and hash(s) == hash(F[0, 2])


def test_sequences_with_different_bases_compare_as_functions():
    def corner(a0):
        return semicirculant([a0], Zmod(8)).power_formula()[0, 0]

    assert 4 * corner(1) == 4 * corner(3) and corner(1) != corner(3)
    assert corner(1) + 4 * corner(1).hat() == corner(5)


def test_display():
    F = semicirculant([-2, a + 1, -1]).power_formula()
    assert repr(F[0, 2]) == "(a^2 + 2*a + 1)*(-2)^(k-2)*binomial(k,2) - (-2)^(k-1)*binomial(k,1)"
    assert latex(semicirculant([2, 3]).power_formula()[0, 1]) == r"3 \cdot {2}^{k-1} \cdot \binom{k}{1}"
    assert r"\widehat{a}_{1}^{(k)}" in semicirculant([2, 4, 2]).power_steps()._repr_latex_()
    assert repr(circulant([5, 4, 3], -1, PolynomialRing(ZZ, "s")).power_formula()).split("\n")[1:] == [
        "c_i(k) = sum of (-1)^(floor(m/3))*a_m(k) over m with m = i (mod 3)",
        "a_m(k) = sum of L(m,p)*5^(k-p)*binomial(k,p) over p with p <= m",
        "L(m,p) = coefficient of x^m in (4*x + 3*x^2)^p",
    ]
    assert len(repr(semicirculant(range(1, 500), GF(7)).power_formula()).split("\n")) < 20
    variable = PolynomialRing(ZZ, "k").gen()
    assert repr(semicirculant([variable]).power_formula()[0, 0]) == "k^kk"


@pytest.mark.parametrize("row", [[3, 1, 4], [-2, 0, 5], [0, 2, 1], [1, -1, 1]])
def test_the_printed_sequence_is_the_sequence(row):
    from sage.misc.sage_eval import sage_eval

    entry = semicirculant(row).power_formula()[0, 2]
    assert all(sage_eval(repr(entry), {"k": ZZ(i)}) == (dense(ZZ, row, 0) ** i)[0, 2] for i in range(2, 8))


def test_symbolic_entries_are_never_divided_by():
    power = semicirculant([a, b, c]) ** k
    for i in range(5):
        assert power.subs(k=i).subs(a=0) == dense(SR, [0, b, c], 0) ** i
    hidden_zero = (a + 1) ** 2 - a**2 - 2 * a - 1
    assert (semicirculant([hidden_zero, 1]) ** k).subs(k=0) == 1


@pytest.mark.parametrize(
    "row, twist",
    [
        ([1, -1], 1),
        ([1, 1, 1], 1),
        ([1] * 7, 1),
        ([2, -1], 4),
        ([2, -2, 1, 0], -4),
        ([1, 0, 1, 0, 0, 0], -1),
        ([0, 0], 3),
    ],
)
def test_singular_circulants_are_right_at_zero(row, twist):
    power = circulant(row, twist) ** k
    assert "kronecker_delta" in str(power[0, 0])
    for i in range(3):
        assert [QQbar(entry) for entry in power.subs(k=i).first_row()] == list((dense(ZZ, row, twist) ** i)[0])


def test_a_symbolic_r():
    power = circulant([a, b, c], r) ** k
    for value in (2, -3, QQ((1, 5)), sqrt(SR(-2))):
        expected = (dense(SR, [1, 2, 5], value) ** 4)[0]
        found = power.subs(k=4).subs(a=1, b=2, c=5, r=value).first_row()
        assert all(abs(CC(x) - CC(y)) < 1e-8 for x, y in zip(found, expected, strict=True))


@pytest.mark.parametrize("row", [[5, 4, 3, 2, 1, 7, 1], [3, -1, 4, 1, -5, 9, 2, 6, -5, 3, 5, 8]])
def test_sizes_that_defeat_jordan_forms(row):
    power = circulant(row) ** k
    for i in (0, 1, 5):
        expected = (dense(ZZ, row, 1) ** i)[0]
        assert all(abs(CC(x) - y) < 1e-6 for x, y in zip(power.subs(k=i).first_row(), expected, strict=True))


def test_formulas_survive_pickling():
    A, C = semicirculant([2, 4, 2, 3], Zmod(8)), circulant([1, 2, 3], 2, GF(7))
    for thing in (A**k, A ** (2 * k + 1), C**k, (A**k)[0, 2], (C**k)[1, 0]):
        assert loads(dumps(thing)) == thing and loads(dumps(thing))(3) == thing(3)
    assert repr(loads(dumps(C.power_steps()))) == repr(C.power_steps())
