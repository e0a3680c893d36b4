"""Every closed form against integer powers of the dense matrix, for k = 0, ..., n + 3."""

import pytest
from rings_under_test import dense, dense_power_row, entries_of, over, over_odd, times
from sage.all import CC, SR, ZZ, Infinity, latex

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


def annihilates(case, polynomial, values):
    """Inexact sums are compared as two sides, so that the tolerance follows the size of the terms."""
    *lower, leading = polynomial.list()
    sums = [
        sum((-c * v for c, v in zip(lower, values[start:], strict=False)), case.ring.zero())
        for start in range(len(values) - len(lower))
    ]
    return case.same([leading], [case.ring.one()]) and case.same(sums, values[len(lower) :])


@over(without=("Zmod1",))
def test_entries_obey_their_recurrences_and_add_up(case):
    for row, r in case.samples((1, 3), each=1):
        M, F = dense(case.ring, row, r), circulant(row, r, case.ring).power_formula()
        s, t, c = F[0, 0], F[-1, 0], case.awkward[0]
        degree = t.recurrence().degree()
        powers = [M.parent().one()]
        while len(powers) < degree + 4:
            powers.append(powers[-1] * M)
        assert annihilates(case, t.recurrence(), [P[-1, 0] for P in powers]), (row, r)
        assert case.same([(c * s - t).subs(k=i) for i in range(4)], [c * P[0, 0] - P[-1, 0] for P in powers[:4]])
        if case.comparison in ("exact", "symbolic"):
            assert s == F[-1, -1] and s + t - s == t and s + s != s


@over("GF2", "GF7", "GF256", "GFbig", "Zmod8", "Zmod360", "Zmod2^70", "Zmod1", "product", "ZZ", "QQ", "number_field")
def test_a_huge_exponent(case):
    huge = ZZ(10) ** 30 + 7 if case.ring.characteristic() else ZZ(1001)
    for row, r in case.samples((2, 3, 4, 6), each=1):
        F, expected = circulant(row, r, case.ring).power_formula(), dense(case.ring, row, r)
        if case.name == "product":
            expected = [
                dense(ring, [c[i] for c in row], r[i]) ** huge for i, ring in enumerate(case.ring.cartesian_factors())
            ]
            assert [tuple(c) for c in F(huge).first_row()] == list(zip(*(M[0] for M in expected), strict=True))
        else:
            expected = list((expected**huge)[0])
            assert F(huge).first_row() == expected == [entry(huge) for entry in F.first_row()], (row, r)


@over_odd()
def test_formulas_over_odd_rings(case):
    for row, r in case.samples((2,), each=1):
        A, rows = circulant(row, r, case.ring), [[case.ring.one(), case.ring.zero()]]
        while len(rows) < 6:
            rows.append(times(rows[-1], entries_of(row, r)))
        F = A.power_formula()
        assert repr(F) and latex(F) and repr(A.power_steps())
        for i, expected in enumerate(rows):
            assert case.same(F(i).first_row(), expected) and case.same([s(i) for s in F.first_row()], expected), (A, i)
        assert annihilates(case, F[0, 1].recurrence(), [expected[1] for expected in rows]), (row, r)
