"""Mouçouf, "Arbitrary positive powers of semicirculant and r-circulant matrices", statement by statement."""

from itertools import product
from math import prod

import pytest
from rings_under_test import dense
from sage.all import QQ, ZZ, Infinity, PolynomialRing, PowerSeriesRing, Zmod, binomial, matrix, multinomial

from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace, circulant, semicirculant
from sage_circulant.multinomials import Delta, L, nabla, polynomial_sequence

R = PolynomialRing(ZZ, [f"a{i}" for i in range(8)] + ["r"])
*a, r = R.gens()
X = PolynomialRing(R, "X").gen()
INFINITE = SemicirculantMatrixSpace(R, Infinity)


def weight(a0, k, p):
    """The paper's convention: a term with p > k is 0, and 0^0 is 1."""
    return a0 ** (k - p) * binomial(k, p) if p <= k else 0


# Introduction


def test_a_semicirculant_is_a_polynomial_in_the_jordan_block():
    J = matrix(R, 5, 5, lambda i, j: int(j == i + 1))
    assert SemicirculantMatrixSpace(R, 5).gen() == J and semicirculant(a[:5]) == sum(a[i] * J**i for i in range(5))


def test_millers_recurrence():
    for k in range(5):
        b = (semicirculant(a[:6]) ** k).first_row()
        assert all(m * a[0] * b[m] == sum((i * k - m + i) * a[i] * b[m - i] for i in range(1, m + 1)) for m in range(6))


def test_delta_solves_its_system():
    for m, q, p in product(range(5), range(8), range(5)):
        tuples = product(range(p + 1), repeat=m)
        assert Delta(m, q, p) == [ks for ks in tuples if sum(ks) == p and sum(i * k for i, k in enumerate(ks, 1)) == q]
    assert Delta(6, 3) == Delta(6, 6, 3)


# Section 2


def test_the_polynomial_sequence_obeys_its_recurrence():
    terms = [polynomial_sequence(m, a, "explicit") for m in range(8)]
    assert dict(terms[0]) == {0: 1} and dict(nabla(terms[2])) == {2: a[0] * a[2], 3: a[1] ** 2}
    for m in range(7):
        assert terms[m + 1] == sum(a[i + 1] * a[0] ** i * nabla(terms[m - i]) for i in range(m + 1))


def test_theorem_explicit_expression_of_the_polynomial_sequence():
    for m in range(1, 8):
        assert dict(polynomial_sequence(m, a)) == {p: a[0] ** (m - p) * L(m, p, a) for p in range(1, m + 1)}


def test_lemma_recursion_of_l():
    for m in range(1, 7):
        for p in range(1, m + 1):
            assert L(m + 1, p + 1, a) == sum(L(m - i + 1, p, a) * a[i] for i in range(1, m - p + 2))


def test_the_steps_in_the_proof_of_the_lemma():
    assert all(Delta(7, q, p) == [ks + (0,) * (7 - q) for ks in Delta(q, p)] for q in range(8) for p in range(q + 1))
    Q = sum(a[i] * X**i for i in range(1, 8))
    for m, p in product(range(8), range(5)):
        assert (Q**p)[m] == L(m, p, a) == semicirculant(a).L(m, p) == INFINITE(a).L(m, p)


# Section 3


@pytest.mark.parametrize("k", range(9))
def test_theorem_entries_of_the_power(k):
    expected = [sum(L(m, p, a) * weight(a[0], k, p) for p in range(m + 1)) for m in range(7)]
    assert list((dense(R, a[:7], 0) ** k)[0]) == expected == list((INFINITE(a) ** k).first_row()[:7])
    assert semicirculant(a[:7]).power(k, algorithm="recursion").first_row() == expected


def test_the_entries_are_the_polynomial_sequence_at_binomials():
    for m, k in product(range(6), range(7)):
        value = sum(c * binomial(k, p) for p, c in polynomial_sequence(m, a))
        assert a[0] ** m * (semicirculant(a) ** k)[0, m] == a[0] ** k * value


def test_the_convention_for_small_exponents():
    module = semicirculant(a[:1]).power_formula()[0, 0].parent()
    assert all(module({p: 1})(k) == (k == p) for p in range(5) for k in range(p + 1))


def test_theorem_recursion_by_hats():
    entries = semicirculant(a).power_formula().first_row()
    for m in range(7):
        assert entries[m + 1] == sum(a[i + 1] * entries[m - i].hat() for i in range(m + 1))
        assert entries[m].hat()(9) == sum(L(m, p, a) * weight(a[0], 9, p + 1) for p in range(m + 1))
    assert list(semicirculant(a).power_steps()) == entries


def test_remark_the_recursion_is_a_product_of_semicirculants():
    entries = semicirculant(a).power_formula().first_row()
    for k in range(5):
        hats = semicirculant([entry.hat()(k) for entry in entries[:7]])
        assert semicirculant(a[1:]) * hats == semicirculant([entry(k) for entry in entries[1:]])


def test_remark_the_binomials_behave_as_indeterminates():
    # Over Z/2, C(k, 1)^2 = C(k, 1) as a function, but no linear relation holds; k = 0, 1, ... show each coefficient.
    module = semicirculant([1], Zmod(2)).power_formula()[0, 0].parent()
    sequences = [module(dict(enumerate(cs))) for cs in product(range(2), repeat=4)]
    assert len({tuple(s(k) for k in range(4)) for s in sequences}) == 16
    assert all((s == t) == (s is t) for s in sequences for t in sequences)


def test_remark_a_zero_sequence_has_a_zero_hat():
    row = [a[0], 0, a[2], 0]
    entry = semicirculant(row).power_formula()[0, 3]
    assert entry == 0 and entry.hat() == 0 and polynomial_sequence(3, row) == 0


def test_remark_leading_zeros_shift_out():
    for k in range(4):
        shifted = list((dense(R, a[2:] + [0, 0], 0) ** k)[0])
        assert (semicirculant([0, 0, *a[2:]]) ** k).first_row() == ([0] * (2 * k) + shifted)[:8]


def test_remark_a_band_bounds_p_and_the_support():
    A = INFINITE(a[:3])
    assert all(set(A.power_formula()[0, m].coefficients()) == set(range(-(-m // 2), m + 1)) for m in range(9))
    assert all(bool((A**k)[0, m]) == (m <= 2 * k) for k in range(4) for m in range(12))


@pytest.mark.parametrize(
    "row, table, k, power",
    [
        ([2, 4, 2, 3], [{0: 1}, {1: 4}, {1: 2, 2: 16}, {1: 3, 2: 16, 3: 64}], 3, [0, 0, 0, 4]),
        ([0, 2, 1, 1, 0], [{0: 1}, {1: 2}, {1: 1, 2: 4}, {1: 1, 2: 4, 3: 8}, {2: 5, 3: 12, 4: 16}], 2, [0, 0, 4, 4, 5]),
    ],
)
def test_examples_modulo_8(row, table, k, power):
    assert [entry.coefficients() for entry in semicirculant(row).power_formula().first_row()] == table
    A = semicirculant(row, Zmod(8))
    reduced = [{p: c % 8 for p, c in line.items() if c % 8} for line in table]
    assert [entry.coefficients() for entry in A.power_steps()] == reduced
    assert (A**k).first_row() == A.power_formula()(k).first_row() == power


# Section 4


def test_powers_of_the_basic_permutation_matrix():
    E = RCirculantMatrixSpace(R, 4, r).gen()
    assert E.charpoly("X") == E.matrix().charpoly("X") == X**4 - r
    assert all(E**k == r ** (k // 4) * dense(R, [0, 1, 0, 0], r) ** (k % 4) for k in range(14))


@pytest.mark.parametrize("n, k", list(product((1, 2, 3, 4), range(6))))
def test_theorem_folding(n, k):
    C = circulant(a[:n], r)
    b = (C.semicirculant() ** k).twist(n, r)
    blocks = sum(dense(R, [b[0, n * m + i] for i in range(n)], r) for m in range(k + 1))
    assert blocks == dense(R, a[:n], r) ** k == C.parent().fold(C.semicirculant() ** k) == C.power(k, "recursion")


def test_the_multinomial_sum_of_feng_and_jiang():
    strips = [R.zero()] * 3
    for ks in (ks for ks in product(range(6), repeat=3) if sum(ks) == 5):
        m = ks[1] + 2 * ks[2]
        strips[m % 3] += multinomial(list(ks)) * prod(c**e for c, e in zip(a, ks, strict=False)) * r ** (m // 3)
    assert circulant(a[:3], r).power(5, "multinomial").first_row() == strips == list((dense(R, a[:3], r) ** 5)[0])


def test_remark_infinite_semicirculants_are_power_series():
    series = PowerSeriesRing(R, "s")
    f, g = a[:4], a[4:]
    assert INFINITE(f) * INFINITE(g) + INFINITE(g) == INFINITE(series(f) * series(g) + series(g))
    C = circulant(a[:3], r)
    assert C**4 == sum(c * C.parent().gen().matrix() ** i for i, c in enumerate(C.polynomial() ** 4))


def test_remark_the_twist_of_a_strip_is_geometric():
    twisted = INFINITE(lambda m: 1).twist(3, r)
    assert all(twisted[0, p + 3 * j] == r**j for p in range(3) for j in range(5))


def test_example_of_jiang():
    C = circulant([5, 4, 3, 2, 1], r=-1)
    B = C.semicirculant() ** 3
    assert B == B.parent()([125, 300, 465, 574, 594, 504, 369, 234, 126, 56, 21, 6, 1])
    assert [entry.coefficients() for entry in C.power_steps(4)] == [{0: 1}, {1: 4}, {2: 16, 1: 3}, {3: 64, 2: 24, 1: 2}]
    assert (C**3).first_row() == C.parent().fold(B).first_row() == [-358, -63, 232, 448, 538]


@pytest.mark.parametrize("n, p, q", [(5, 0, 1), (5, 2, 4), (6, 1, 5), (7, 1, 4)])
def test_example_of_two_strips(n, p, q):
    C = RCirculantMatrixSpace(R, n, r)({p: a[0], q: a[1]})
    for k in range(8):
        steps = [QQ((m - k * p, q - p)) for m in range(k * q + n)]
        row = [a[0] ** (k - h) * a[1] ** h * binomial(k, h) if h in ZZ and 0 <= h <= k else 0 for h in steps]
        assert C.semicirculant() ** k == INFINITE(row)
        strips = [sum(row[m] * r ** (m // n) for m in range(i, len(row), n)) for i in range(n)]
        assert strips == C.power(k, "two_strips").first_row() == list((dense(R, C.first_row(), r) ** k)[0])
