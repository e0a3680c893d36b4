"""Each method against Sage's dense matrices, or its defining identity, over every ring."""

import pytest
from rings_under_test import dense, leibniz, over
from sage.all import ZZ, PolynomialRing, vector

from sage_circulant import circulant

DOMAINS = ("ZZ", "QQ", "GF2", "GF7", "GF256", "GFbig", "number_field", "QQbar", "QQ[x]", "ZZ[a,b]", "fractions")
NON_DOMAINS = ("Zmod8", "Zmod360", "Zmod2^70", "Zmod1", "Zmod4[t]", "quotient", "product")


def matrices(case, sizes=(1, 2, 3, 4, 5), each=2):
    if case.name in ("SR", "QQbar", "fractions"):
        sizes = [n for n in sizes if n < 5]
    for row, r in case.samples(sizes, each):
        M = dense(case.ring, row, r)
        yield circulant(row, r, case.ring), M, [M.list()[i * len(row) : (i + 1) * len(row)] for i in range(len(row))]


def scalar_matrix(c, n):
    return [c if i == j else 0 * c for i in range(n) for j in range(n)]


@over()
def test_determinant_trace_and_adjugate(case):
    for A, M, entries in matrices(case):
        det = leibniz(case.ring, entries)
        assert case.same([A.det(), A.trace()], [det, M.trace()]), A
        assert A.det().parent() is case.ring and A.adjugate().parent() is A.parent()
        n = M.nrows()
        minors = [leibniz(case.ring, [row[1:] for i, row in enumerate(entries) if i != j]) for j in range(n)]
        assert case.same(A.adjugate().first_row(), [-c if j % 2 else c for j, c in enumerate(minors)]), A


@over()
def test_charpoly(case):
    polynomials = PolynomialRing(case.ring, "z")
    for A, M, entries in matrices(case, sizes=(1, 2, 3, 4)):
        n = M.nrows()
        shifted = [
            [polynomials([-c, case.ring(int(i == j))]) for j, c in enumerate(row)] for i, row in enumerate(entries)
        ]
        assert case.same(A.charpoly().padded_list(n + 1), leibniz(polynomials, shifted).padded_list(n + 1)), A


@over()
def test_inverse(case):
    inverted = 0
    for A, M, entries in matrices(case, each=3):
        det, n = leibniz(case.ring, entries), M.nrows()
        if case.comparison in ("float", "ball"):
            singular = bool(abs(det).mid() < 1e-9 if case.comparison == "ball" else abs(det) < 1e-9)
            unit = not singular
        elif case.name == "product":
            unit = all(part.is_unit() for part in det)
            singular = not unit
        else:
            unit = not det.expand().is_zero() if case.name == "SR" else det.is_unit()
            singular = not unit if case.name in NON_DOMAINS else not unit and det.is_zero()
        if case.comparison == "precision" and det.is_zero():
            continue
        assert A.is_invertible() == A.is_unit() == unit, A
        if singular:
            for attempt in (A.inverse, A.inverse_of_unit, lambda A=A: A**-2, lambda A=A: A / A):
                with pytest.raises(ZeroDivisionError):
                    attempt()
            continue
        inverse, inverted = ~A, inverted + 1
        ring = inverse.base_ring()
        assert ring is (case.ring if case.name in NON_DOMAINS else case.ring.fraction_field())
        assert case.same((dense(ring, inverse.first_row(), inverse.parent().r()) * M).list(), scalar_matrix(ring(1), n))
        assert case.same((A**-2 * A).first_row(), inverse.first_row())
        assert case.same((A * A / A).first_row(), A.change_ring(ring).first_row())
        if unit:
            assert A.inverse_of_unit().parent() is A.parent()
            assert case.same(A.inverse_of_unit().change_ring(ring).first_row(), inverse.first_row())
        else:
            with pytest.raises(ArithmeticError):
                A.inverse_of_unit()
    assert inverted > 5


@over(*DOMAINS)
def test_rank_minpoly_and_kernels(case):
    for A, M, _ in matrices(case, sizes=(1, 2, 3, 4)):
        # A factor that vanishes at x = 1 makes circulants singular.
        for B, N in [(A, M), (A * (A.parent().gen() - 1), M * (A.parent().gen().matrix() - 1))]:
            over_field = N.change_ring(case.ring.fraction_field())
            assert B.rank() == over_field.rank()
            minpoly, n = B.minpoly(), N.nrows()
            krylov = over_field.matrix_space(n + 1, n)([(over_field**i)[0] for i in range(n + 1)])
            assert minpoly.is_monic() and minpoly.degree() == krylov.rank()
            assert sum(c * N**i for i, c in enumerate(minpoly.list())) == 0
            if case.ring is ZZ or case.ring.is_field():
                assert B.right_kernel() == N.right_kernel() and B.left_kernel() == B.kernel() == N.left_kernel()


@over(without=("product", "Zmod1"))
def test_solving(case):
    solved = 0
    singular_too = case.name in (*DOMAINS, "Zmod8", "Zmod360")
    for A, M, entries in matrices(case, sizes=(1, 2, 3, 4)):
        if not (singular_too or A.is_invertible()):
            continue
        x = vector(case.ring, entries[-1][::-1]) + vector(case.ring, [1] * M.nrows())
        assert case.same(M * A.solve_right(M * x), M * x) and case.same(A.solve_left(x * M) * M, x * M), A
        solved += 1
    assert solved > 3


@over()
def test_symmetry_and_transpose(case):
    for A, M, entries in matrices(case, each=1):
        transposed = [row[j] for j in range(M.nrows()) for row in entries]
        found = A.transpose()
        assert case.same((found if found.parent() is M.parent() else found.matrix()).list(), transposed)
        assert A.is_symmetric() == case.same(M.list(), transposed)
        if A.parent().r() == 1:
            assert found.parent() is A.parent() and (A + found).is_symmetric()


@over(*DOMAINS, *NON_DOMAINS)
def test_nilpotency(case):
    for A, M, _ in matrices(case, sizes=(1, 2, 3, 4), each=3):
        power = M
        for _ in range(9 if case.name == "Zmod2^70" else 2 if case.name in DOMAINS else 4):
            power = power * power
        assert A.is_nilpotent() == all(c.is_zero() for c in power.list()), A
