"""Every closed form against integer powers of the dense matrix, for k = 0, ..., n + 3."""

import pytest
from rings_under_test import dense, dense_power_row, over
from sage.all import CC, SR, Infinity, latex

from sage_circulant import SemicirculantMatrixSpace, circulant
from sage_circulant.formulas.power_formula import PowerFormula

IN_SR = ("ZZ", "QQ", "QQbar", "QQ[x]", "ZZ[a,b]", "fractions", "SR", "RDF", "CC", "RBF", "CBF")
k = SR.var("k")


def powers(case, sizes, each=2):
    for row, r in case.samples(sizes, each):
        M = dense(case.ring, row, r)
        yield circulant(row, r, case.ring), [dense_power_row(M, i) for i in range(len(row) + 4)]


@over()
def test_formulas(case):
    for A, rows in powers(case, (1, 2, 4) if case.name not in ("SR", "QQbar") else (1, 3)):
        F, infinite = A.power_formula(), A.semicirculant().power_formula()
        entries, steps = F.first_row(), A.power_steps()
        assert repr(F) and latex(F) and repr(steps) and latex(steps)
        for i, row in enumerate(rows):
            assert case.same(F(i).first_row(), row) and F.subs(k=i).parent() is A.parent(), (A, i)
            assert case.same([entry(i) for entry in entries], row), (A, i)
            assert case.same(A.parent().fold(infinite(i)).first_row(), row), (A, i)
            if A.parent() is SemicirculantMatrixSpace(case.ring, A.nrows()):
                assert case.same([step(i) for step in steps], row), (A, i)
                assert case.same([infinite[1, 1 + m](i) for m in range(A.nrows())], row), (A, i)


@over()
def test_negative_exponents_need_an_inverse(case):
    for A, rows in powers(case, (1, 3)):
        F = A.power_formula()
        if A.is_invertible():
            assert case.same((F(-2) * F(3)).first_row(), rows[1]) and F(-2).parent() is A.parent()
            assert case.same([entry(-2) for entry in F.first_row()], F(-2).first_row())
        else:
            for attempt in (F, F[0, 0]):
                with pytest.raises(ZeroDivisionError):
                    attempt(-1)


@over()
def test_generating_function(case):
    for A, rows in powers(case, (1, 2, 3)):
        numerators, denominator = A.generating_function()
        assert case.same([denominator[0]], [case.ring.one()]) and len(numerators) == A.nrows()
        for m, numerator in enumerate(numerators):
            product = denominator * denominator.parent()([row[m] for row in rows])
            scale = [rows[-1][m]]
            assert case.same([product[i] for i in range(len(rows))] + scale, numerator.padded_list(len(rows)) + scale)


@over(*IN_SR)
def test_symbolic_exponents(case):
    point = {SR.var(name): SR(3 + 2 * i) / 4 for i, name in enumerate("a b u v x".split())}

    def number(c):
        c = SR(c).subs(point)
        c = c.pyobject() if c.is_numeric() else c
        return CC(c.mid() if hasattr(c, "mid") else c)

    for A, rows in powers(case, (1, 2, 3, 4), each=1 if case.name == "QQbar" else 2):
        power, odd = A**k, A ** (2 * k + 1)
        if case.comparison == "ball" and A.parent().r():
            assert isinstance(power, PowerFormula)
            continue
        assert power.parent() is A.parent().change_ring(SR)
        for i, row in enumerate(rows):
            found = [power.subs(k=i)] + ([odd.subs(k=i // 2)] if i % 2 else [])
            tolerance = 1e-9 * max(1, *(abs(number(c)) for c in row))
            for matrix in found:
                assert all(abs(number(x) - number(y)) < tolerance for x, y in zip(matrix.first_row(), row, strict=True))


@over(without=IN_SR)
def test_rings_outside_sr_give_the_formula(case):
    for A, rows in powers(case, (3,), each=1):
        F = A ** (2 * k + 1)
        assert isinstance(F, PowerFormula) and A**k == A.power_formula()
        assert case.same(F(2).first_row(), rows[5]) and case.same([F[0, m](k=1) for m in range(3)], rows[3])
        assert isinstance(SemicirculantMatrixSpace(case.ring, Infinity)(A.first_row()) ** k, PowerFormula)
