"""The closed forms of a lower triangular matrix are the transposes of the usual ones."""

import pytest
from rings_under_test import dense
from sage.all import GF, QQ, SR, ZZ, Infinity, PowerSeriesRing, Zmod, dumps, loads

from sage_circulant import SemicirculantMatrixSpace, semicirculant

k = SR.var("k")
COLUMN = [3, 1, 4, 2]
PLACES = [(i, j) for i in range(4) for j in range(4)]


@pytest.mark.parametrize("ring", [ZZ, GF(7), Zmod(8)], ids=str)
@pytest.mark.parametrize("size", [4, Infinity], ids=str)
@pytest.mark.parametrize("exponent", [k, 2 * k + 1], ids=str)
def test_formulas_against_dense_powers(ring, size, exponent):
    A, M = SemicirculantMatrixSpace(ring, size, lower=True)(COLUMN), dense(ring, COLUMN, 0).transpose()
    F, upper = A.power_formula(exponent), SemicirculantMatrixSpace(ring, size)(COLUMN).power_formula(exponent)
    powers = [M ** ZZ(exponent.subs(k=e)) for e in range(6)]
    for i, j in PLACES:
        assert [F[i, j](e) for e in range(6)] == [P[i, j] for P in powers]
        assert F[i, j] == upper[j, i] and repr(F[i, j]) == repr(upper[j, i])
        assert sum(c * P[i, j] for c, P in zip(F[i, j].recurrence(), powers, strict=False)) == 0
    assert F(3).parent() is A.parent() and F(3)[:4, :4] == powers[3]
    assert [s(2) for s in F.first_column()[:4]] == list(powers[2].column(0))
    assert [s(2) for s in F.first_row()[:4]] == list(powers[2][0])
    assert repr(F) == repr(upper).replace("First row", "First column") and F != upper
    assert loads(dumps(F)) == F and loads(dumps(F[3, 1])) == F[3, 1] != 0
    assert repr(loads(dumps(A.power_steps(4)))) == repr(upper._matrix.power_steps(4))


@pytest.mark.parametrize("size", [4, Infinity], ids=str)
def test_the_symbolic_power(size):
    power = SemicirculantMatrixSpace(ZZ, size, lower=True)(COLUMN) ** k
    assert power.subs(k=5)[:4, :4] == dense(ZZ, COLUMN, 0).transpose() ** 5


def test_the_generating_function_and_the_infinite_matrix():
    A, M = semicirculant(first_column=COLUMN), dense(ZZ, COLUMN, 0).transpose()
    numerators, denominator = A.generating_function()
    series = PowerSeriesRing(QQ, "t")
    assert [(series(f) / denominator)[5] for f in numerators] == list((M**5).column(0))
    assert A.semicirculant()[:4, :4] == M and A.semicirculant()[4, 0] == 0
