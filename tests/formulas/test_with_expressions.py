"""Entries of formulas meet symbolic expressions: the exponent is an integer k >= 0, and no constant."""

import operator
import subprocess
import sys
from pathlib import Path

import pytest
from rings_under_test import dense
from sage.all import (
    CDF,
    GF,
    QQ,
    SR,
    ZZ,
    I,
    arctan,
    binomial,
    cos,
    exp,
    factorial,
    floor,
    kronecker_delta,
    pi,
    prod,
    sin,
    sqrt,
)

from sage_circulant import circulant, semicirculant
from sage_circulant.formulas.sequences import BinomialSequences

a, k, t = SR.var("a k t")
w, golden = exp(2 * pi * I / 3), (1 + sqrt(5)) / 2


def entry(row, r=1, j=0, exponent=k, ring=None):
    return circulant(row, r, ring).power_formula(exponent)[0, j]


@pytest.mark.parametrize(
    "s, e",
    [
        (entry([1, 2], -1), ((1 + 2 * I) ** k + (1 - 2 * I) ** k) / 2),
        (entry([1, 2], -1), 5 ** (k / 2) * cos(k * arctan(2))),
        (entry([1, 2], -1, 1), sqrt(5) ** k * sin(k * arctan(2))),
        (entry([0, 1, 0]), (1 + w**k + w ** (2 * k)) / 3),
        (entry([0, 1]), cos(pi * k / 2) ** 2),
        (entry([QQ((1, 2))] * 2, 5, 1), (golden**k - (-golden) ** -k) / (2 * sqrt(5))),
        (entry([1, 1]), 2 ** (k - 1) + kronecker_delta(k, 0) / 2),
        (entry([-1, 1], 0, 1), -k * cos(pi * k)),
        (entry([2, 1, 0], 0, 2), binomial(k, 2) * 2 ** (k - 2) + sin(pi * k)),
        (entry([a, 1], -1), ((a + I) ** k + (a - I) ** k) / 2),
        (entry([0, 1], 1, 1, 2 * k + 1), cos(2 * pi * k)),
        (entry([1, 2], exponent=t), (3**t + cos(pi * t)) / 2),
        (entry([1, 1], 0, 1), ZZ["k"].gen()),
        (entry([1, 1], 0), SR(1)),
        (entry([1, 1], 0), ZZ(1)),
        (entry([1, 1], 0, ring=GF(5)), GF(5)(1)),
    ],
    ids=lambda x: type(x).__name__,
)
def test_a_right_closed_form_is_equal_on_either_side(s, e):
    assert (s == e) is (e == s) is True and (s != e) is (e != s) is False
    assert (s == e + 1) is (e + 1 == s) is False


def test_a_closed_form_that_goes_wrong_late_is_unequal():
    s = entry([2, 1], 0)
    for late in (prod(k - i for i in range(40)), kronecker_delta(k, 50), binomial(k, 30), floor(k / 10)):
        assert s != 2**k + late and 2**k + late != s
    assert s != 2**t and s != factorial(k) and entry([1, 1]) != 2 ** (k - 1)


def test_an_entry_equals_its_own_expression():
    for s in (entry([0.1, 0.7, 0.3]), entry([0.1, 0.7, 0.3], 0, 2), entry([1, 2], exponent=k**2), entry(range(7), 2)):
        assert s == SR(s) and SR(s) == s


def test_what_cannot_be_proved_is_an_error():
    for compare in (operator.eq, lambda s, e: e == s):
        with pytest.raises(NotImplementedError, match="every integer"):
            compare(entry([2, 1], 0), 2**k + floor(k / 1000))
        with pytest.raises(TypeError, match="compare their values"):
            compare(entry([3, 1], 0, ring=GF(7)), 3**k)


@pytest.mark.parametrize("s", [entry([2, 1]), entry([2, 1], 0, 1), entry([a, 1]), entry([2, 1], 1, 0, 2 * k)], ids=str)
def test_a_scalar_that_holds_the_exponent_is_no_constant(s):
    for product, factor in [(k * s, 3), (s * k, 3), (s / 3**k, QQ((1, 27))), (ZZ["k"].gen() * s, 3), (t * s, t)]:
        assert (product.subs(k=3) - factor * s(3)).expand() == 0


def test_the_exponent_is_no_scalar_of_other_rings_either():
    for attempt in (lambda: k * entry([2, 1], ring=GF(7)), lambda: BinomialSequences(SR)(k), lambda: entry([2, 1]) + k):
        with pytest.raises(TypeError):
            attempt()


def test_entries_in_two_variables_are_not_added():
    in_k, in_t = [entry([1, 1, 0]), entry([2, 1], 0), entry([a, 1])], entry([1, 2], exponent=t)
    for s in [*in_k, t * entry([1, 1], 0)]:
        for attempt in (operator.add, operator.sub, lambda x, y: y + x):
            with pytest.raises(TypeError, match="cannot be added"):
                attempt(s, in_t)
    assert (1 + in_t).subs(t=2) == (in_t + 1).subs(t=2) == 6 and sum([in_t, in_t]) == 3**t + (-1) ** t
    assert in_t == entry([1, 2])


@pytest.mark.parametrize("c", [SR(1.5), cos(0.3 * pi), 2**0.5 * t, t**0.5, exp(0.25 * pi * I)], ids=str)
@pytest.mark.parametrize("r", [0, 1, -2, SR(0.5), exp(0.5 * I)], ids=str)
def test_python_floats_inside_expressions(c, r):
    A, M = circulant([c, 1, t], r), dense(SR, [c, 1, t], r)
    assert abs(CDF((A**k)[0, 1].subs(k=3, t=2)) - CDF((M**3)[0, 1].subs(t=2))) < 1e-9
    assert abs(CDF(sum(A.eigenvalues()).subs(t=2)) - CDF(3 * c.subs(t=2))) < 1e-9 and A.rank() == 3
    assert A.power_formula()[0, 1].recurrence().degree() == (3 if r else 2)


def test_the_blocks_of_a_nested_formula_print_on_one_line():
    B, C = circulant([1, 2]), circulant([3, 5])
    assert repr(semicirculant([B, C]).power_formula()[0, 1]) == "[3, 5]*[1, 2]^(k-1)*binomial(k,1)"
    deep = circulant([B, C])
    for N in (deep, circulant([B, C, B], C), circulant([deep, deep + 1]), semicirculant([deep, 1, deep])):
        assert len(repr(N.power_formula()).split("\n")) <= 4 and "\n" not in repr(N.power_formula()[1, 0] * C)
        assert all(" = " in line or line == "..." for line in repr(N.power_steps()).split("\n"))


# A failure here can end the process.
ALGEBRAIC = """
from sage.all import *
from sage_circulant import *
k, x = SR.var('k'), polygen(QQ)
p, q = NumberField(x**3 - x - 1, 'p', embedding=RR(1.3)).gen(), QQbar((x**5 - x - 1).roots(AA)[0][0])
again = (q * q + 1 - 1) / q
rows = [([j, 0, 2, 0, -1, 0], p) for j in (1, 2, 3)] + [([1, p, 2], -p), ([1, 1], q), ([q, again, q * q, -q], 0)]
for row, r in [*rows, ([SR(q) * pi, SR(again), 1], 0), ([1, SR(again).sqrt()], SR(q))]:
    A = circulant(row, r)
    assert abs(CDF((A**k)[0, -2].subs(k=4)) - CDF((A.matrix() ** 4)[0, -2])) < 1e-8
assert semicirculant([SR(q) * k - SR(again) * (k + 1) + SR(q), 1]).rank() == 1
"""


def test_algebraic_numbers_without_radicals_never_reach_pari_from_within_sr():
    subprocess.run([sys.executable, "-c", ALGEBRAIC], check=True, cwd=Path(__file__).parents[2], timeout=300)
