"""Exponents, the choice of route, and the numbers L(m, p)."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, strategies as st
from rings_under_test import dense
from sage.all import GF, QQ, SR, ZZ, PolynomialRing, Qp, Zmod

from sage_circulant import circulant, semicirculant


@pytest.mark.parametrize(
    "k", [3, ZZ(3), np.int8(3), np.uint64(3), QQ(3), Fraction(3), SR(3)], ids=lambda k: type(k).__name__
)
def test_every_kind_of_integer(k):
    assert (circulant([1, 2]) ** k).first_row() == [13, 14]


@pytest.mark.parametrize("k", [GF(5)(3), Zmod(8)(3), "3", None, PolynomialRing(ZZ, "k").gen()], ids=repr)
def test_bad_exponents(k):
    with pytest.raises(TypeError, match="exponent"):
        circulant([1, 2]) ** k


def test_an_unknown_algorithm_lists_the_known_ones():
    with pytest.raises(ValueError, match="'fast'.*'recursion', 'binary', 'miller', 'multinomial', 'dense'"):
        circulant([1, 2]).power(0, algorithm="fast")


@pytest.mark.parametrize(
    "A, cause",
    [
        (semicirculant([2, 1, 1], Zmod(8)), "a0"),
        (semicirculant([1, 1, 1], GF(2)), "m = 2"),
        (semicirculant([1, 1, 1, 1], Qp(3)), "m = 3.*precision"),
    ],
)
def test_miller_says_which_division_is_impossible(A, cause):
    with pytest.raises(ValueError, match=cause):
        A.power(5, algorithm="miller")


def test_the_recursion_is_the_default():
    assert semicirculant([2, 4, 2, 3], Zmod(8)).power_algorithm(3) == "recursion"
    assert semicirculant([2, 4, 2, 3], Zmod(8)).power_algorithm(10**30) == "recursion"
    assert semicirculant([0, 2, 1, 1, 0], Zmod(8)).power_algorithm(2) == "recursion"
    assert circulant([5, 4, 3, 2, 1], r=-1).power_algorithm(3) == "recursion"
    for entries in (PolynomialRing(ZZ, "a", 14).gens(), SR.var("a b c d e f")):
        assert {semicirculant(entries).power_algorithm(k) for k in (2, 10, 1000)} == {"recursion"}


def test_a_ring_without_variables_leaves_x_free():
    assert circulant([1, 2]).polynomial().parent() is PolynomialRing(ZZ, "x")


def test_l_numbers_continue_past_the_matrix():
    A = circulant([5, 4, 3, 2, 1], r=-1)
    tail = PolynomialRing(ZZ, "x")([0, 4, 3, 2, 1])
    assert all(A.L(m, p) == (tail**p)[m] for m in range(15) for p in range(15))
    with pytest.raises(ValueError, match="must not be negative"):
        A.L(-1, 0)


moduli = st.sampled_from([0, 2, 4, 9, 12, 17, 360, 2**61 - 1, 2**64, 10**30])
rows = st.lists(st.integers(-9, 9), min_size=1, max_size=9)


@given(moduli, rows, st.integers(-3, 3), st.integers(0, 40))
def test_powers_are_dense_powers(modulus, row, r, k):
    ring = Zmod(modulus)
    assert (circulant(row, r, ring) ** k).matrix() == dense(ring, row, r) ** k


@given(moduli.filter(bool), rows, st.integers(-3, 3), st.integers(0, 10**40), st.integers(0, 10**40))
def test_laws_of_exponents(modulus, row, r, j, k):
    A = circulant(row, r, Zmod(modulus))
    assert A**j * A**k == A ** (j + k) and (A**j) ** k == A ** (j * k)


@given(moduli, rows, st.integers(-3, 3), st.integers(0, 200))
def test_powers_commute_with_reduction(modulus, row, r, k):
    A = circulant(row, r)
    assert (A**k).change_ring(Zmod(modulus)) == A.change_ring(Zmod(modulus)) ** k
