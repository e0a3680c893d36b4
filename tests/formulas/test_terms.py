"""The formulas of r-circulants that have a fixed number of terms."""

import itertools
import random

import pytest
from rings_under_test import dense
from sage.all import (
    CDF,
    GF,
    QQ,
    SR,
    ZZ,
    CyclotomicField,
    PolynomialRing,
    QQbar,
    QuadraticField,
    Zmod,
    binomial,
    dumps,
    latex,
    loads,
    matrix,
    next_prime,
    sage_eval,
)
from sage.misc import sage_unittest

from sage_circulant import circulant, limits, semicirculant
from sage_circulant.formulas.sequences import BinomialSequence, BinomialSequences

k, m, t = SR.var("k m t")
y = PolynomialRing(GF(3), "y").gen()
FINITE = [GF(2), GF(3), GF(7), GF(4, "g"), GF(9, "g"), *map(Zmod, (4, 7, 8, 12, 27, 49, 360, 2 * 101**2))]
RINGS = [*FINITE, ZZ, QQ, QuadraticField(5, "w"), CyclotomicField(3), y.parent().quotient(y**2 + 1, "u")]


def samples(ring, sizes, each):
    rng = random.Random(str(ring))

    def entry():
        return ring(rng.randint(-4, 4)) + rng.randint(0, 1) * ring.gen()

    for n, _ in itertools.product(sizes, range(each)):
        yield [entry() for _ in range(n)], rng.choice([ring(1), ring(-1), entry() or ring(1)])


def value_of_terms(entry, i):
    """Sum over the roots as the trace of a product modulo their polynomial."""
    present = [(g, c.shift(i - p) * binomial(i, p)) for g, p, c in entry.terms() if p <= i]
    return sum((term.shift(j) % g)[j] for g, term in present for j in range(g.degree()))


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_the_terms_give_the_dense_powers(ring):
    for row, r in samples(ring, (1, 2, 3, 4, 5, 6, 8, 9) if ring in FINITE else (1, 2, 3, 4, 6), each=2):
        A, M, n = circulant(row, r, ring), dense(ring, row, r), len(row)
        F = A.power_formula()
        entry = F[n - 1, n // 2]
        assert isinstance(entry, BinomialSequence) and "L(m,p)" not in str(F) and "floor" not in latex(F)
        for i in range(n + 4):
            assert F(i).first_row() == list((M**i)[0]) and entry(i) == (M**i)[n - 1, n // 2], (row, r, i)
            assert entry(i).parent() is ring and (i % 3 or value_of_terms(entry, i) == entry(i)), (row, r, i)
        assert all(g.is_irreducible() for g, _, _ in entry.terms() if ring.is_field())
        assert not A.is_invertible() or (F(-3) * F(5) == A**2 and entry(-3) == F(-3)[n - 1, n // 2])


@pytest.mark.parametrize("ring", [GF(2), GF(5), GF(13), GF(4, "g"), Zmod(8), Zmod(9), Zmod(105), ZZ], ids=str)
def test_eigenvalues_in_the_ring_print_as_input(ring):
    checked = 0
    for row, r in samples(ring, (1, 2, 3, 4), each=6):
        M = dense(ring, row, r)
        for j, entry in enumerate(circulant(row, r, ring).power_formula().first_row()):
            if all(g.degree() == 1 for g, _, _ in entry.terms()):
                values = [ring(sage_eval(repr(entry), {"k": ZZ(i), "g": ring.gen()})) for i in range(7)]
                assert values == [(M**i)[0, j] for i in range(7)], (row, r)
                checked += 1
    assert checked > 10


@pytest.mark.parametrize(
    "ring", [ZZ, QQ, GF(2), GF(3), GF(4, "g"), QQbar, PolynomialRing(QQ, "s").fraction_field()], ids=str
)
def test_the_recurrence_is_the_least(ring):
    for row, r in [*samples(ring, (2, 3, 4), each=2), ([1, 1, 1, 1], 1), ([2, 0, 1, 0], 1), ([2, 0, 1, 5], 0)]:
        M, n = dense(ring, row, r), len(row)
        for j, entry in enumerate(circulant(row, r, ring).power_formula().first_row()):
            values, P = [(M**i)[0, j] for i in range(2 * n + 1)], entry.recurrence()
            hankel = matrix(ring, n + 1, n + 1, lambda a, b, values=values: values[a + b])
            assert P.is_monic() and P.base_ring() is ring and P.degree() == hankel.rank(), (row, r, j)
            assert not hankel * hankel.row_space().ambient_module()(P.padded_list(n + 1))


def test_recurrences_over_sr_and_for_other_exponents():
    assert circulant([t, 1, 1]).power_formula()[0, 1].recurrence().list() == [t**2 + t - 2, -2 * t - 1, 1]
    A = circulant([2, 1, 1])
    assert A.power_formula(2 * k + 1)[0, 1].recurrence().list() == [16, -17, 1]
    assert semicirculant([3, 1]).power_formula(2 * k)[0, 1].recurrence("y").list() == [81, -18, 1]
    with pytest.raises(ValueError, match="natural numbers"):
        A.power_formula(k**2)[0, 1].recurrence()


def test_entries_of_different_matrices_add_and_compare():
    s, u = circulant([2, 1]).power_formula()[0, 1], circulant([1, 1], r=2).power_formula()[0, 0]
    three, one = (semicirculant([c]).power_formula()[0, 0] for c in (3, 1))
    assert (
        2 * s == three - one
        and (ZZ(0) + three).parent() is three.parent()
        and 2 * s + 1 == three
        and hash(2 * s) == hash(three - one)
        and s != three
        and one == 1
    )
    assert s == (3**k - 1) / 2 and s != 3**k and s == circulant([2, 1]).power_formula(m)[1, 0]
    assert [(s + u / 2)(i) for i in range(4)] == [s(i) + u(i) / 2 for i in range(4)] and (s / 2).base_ring() is QQ
    assert (s + u).recurrence() == s.recurrence() * u.recurrence() and sum([s, u, -s]) == u
    assert s == circulant([2, 1], base_ring=GF(7)).power_formula()[0, 1] == GF(7)(8) * s
    assert circulant([2, 1]).power_formula(2 * k)[0, 1] == circulant([5, 4]).power_formula()[0, 1]
    sage_unittest.TestSuite(s.parent()).run(raise_on_failure=True, catch=False)


def test_terms_that_cancel_modulo_a_prime_power():
    F = circulant([4, 3], base_ring=Zmod(9)).power_formula()
    assert len(F[0, 1].terms()) == 2 and 3 * F[0, 1] == 0 and not 3 * F[0, 1] and F[0, 1] != 0


def test_conversion_to_the_symbolic_ring():
    for A in (circulant([1, 1, 0]), circulant([1, 2, 0, 3], r=-1), circulant([1, 1], r=5), circulant([t, 1, 1])):
        F = A.power_formula()
        combined = 3 * F[0, 1] - F[1, 0]
        assert str(SR(F[0, 1])) == str((A**k)[0, 1])
        for s in (combined, loads(dumps(combined)), *([combined.hat()] if A.base_ring() is ZZ else [])):
            assert "I" not in str(SR(s))
            assert all(abs(CDF((SR(s).subs(k=i) - s(i)).subs(t=2))) < 1e-8 for i in range(6))
    variable = PolynomialRing(ZZ, "k").gen()
    assert (
        str(SR(semicirculant([variable]).power_formula()[0, 0]))
        == str(SR(semicirculant([k]).power_formula()[0, 0]))
        == "k^kk"
    )
    with pytest.raises(TypeError, match="symbolic ring"):
        SR(circulant([1, 2], base_ring=GF(7)).power_formula()[0, 0])


def test_conversion_with_complex_and_symbolic_factors():
    s, field = circulant([1, 1, 0]).power_formula()[0, 1], QuadraticField(-2, "w")
    assert repr(t * s) == "1/3*t*2^k + sum(-1/3*t*z*z^k for z in roots(z^2 - z + 1))"
    for factor in (t, field.gen(), CDF(1, 2)):
        scaled = SR(loads(dumps(factor * s)))
        assert all(abs(CDF((scaled.subs(k=i) - SR(factor) * s(i)).subs(t=2))) < 1e-9 for i in range(5))


def test_the_exponent_keeps_its_name():
    F = circulant([3, 2], base_ring=GF(7)) ** m
    assert str(F[0, 1]) == "4*5^m + 3" and F[0, 1](m=2) == F[0, 1].subs({m: 2}) == loads(dumps(F[0, 1]))(m=2) == 12
    assert F[0, 1](2 * k)(1) == 12
    with pytest.raises(ValueError, match="no variable k"):
        F[0, 1].subs(k=2)


def test_what_is_refused():
    s = circulant([2, 1, 1, 1, 1, 1, 1]).power_formula()[0, 1]
    assert repr(s) == "1/7*8^k - 1/7" and (7 * s).terms()[0][2] == 1
    with pytest.raises(ValueError, match="several eigenvalues"):
        s.coefficients()
    with pytest.raises(TypeError, match="1/7"):
        GF(7)(1) * s
    with pytest.raises(TypeError, match="other eigenvalues"):
        BinomialSequences(ZZ, 8)(7 * s)
    with pytest.raises(TypeError, match="do not lie"):
        s.parent()(s / 2)
    with pytest.raises(OverflowError):
        circulant([1, 1, 0, 0], r=-1).power_formula()[0, 0](10**12)
    assert circulant([0, 1, 0]).power_formula()[0, 1](10**100) == 1


def test_the_folded_sum_remains_where_the_terms_are_out_of_reach(monkeypatch):
    hard = Zmod(next_prime(2**100) * next_prime(2**101))
    A = circulant([1, 2, 3], base_ring=hard)
    assert "L(m,p)" in str(A.power_formula()) and A.power_formula()[0, 1](5) == (dense(hard, [1, 2, 3], 1) ** 5)[0, 1]
    assert str(circulant([1, 2, 3]).power_steps()).splitlines()[-1].startswith("c_i(k) = sum of a_m(k)")
    monkeypatch.setattr(limits, "operations", 1000)
    assert "L(m,p)" in str(circulant([1, 2, 3], base_ring=GF(7)).power_formula())
