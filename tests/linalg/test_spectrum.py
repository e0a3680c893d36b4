from collections import Counter

import pytest
from rings_under_test import dense, over
from sage.all import (
    AA,
    CC,
    CDF,
    GF,
    QQ,
    RBF,
    RDF,
    RR,
    SR,
    ZZ,
    PolynomialRing,
    QQbar,
    QuadraticField,
    Zmod,
    matrix,
    prod,
    vector,
)

from sage_circulant import circulant, semicirculant


def embedding(ring, target):
    if target.has_coerce_map_from(ring):
        return target
    return ring.embeddings(target)[0]


def check_eigenvectors(A, M):
    check_triples(A.eigenvectors_right(), M)
    check_triples(A.eigenvectors_left(), M.transpose())


def check_triples(triples, M):
    assert sum(multiplicity for _, _, multiplicity in triples) == M.nrows()
    assert len(triples) == len({(id(value.parent()), value) for value, _, _ in triples})
    for value, vectors, multiplicity in triples:
        field = vectors[0].base_ring()
        shifted = M.apply_map(embedding(M.base_ring(), field), field) - field(value)
        assert all(shifted * v == 0 for v in vectors)
        assert matrix(vectors).rank() == len(vectors) == M.nrows() - shifted.rank() <= multiplicity


@over("ZZ", "QQ", "GF2", "GF7")
def test_against_dense_eigenvalues(case):
    for row, r in case.samples(sizes=(1, 2, 3, 4) if case.ring in (ZZ, QQ) else (1, 2, 3, 4, 6, 7), each=1):
        A, M = circulant(row, r, case.ring), dense(case.ring, row, r)
        found, expected = A.eigenvalues(), list(M.eigenvalues())
        closure = case.ring.fraction_field().algebraic_closure()
        assert all(
            sum(closure(x) == closure(z) for x in found) == sum(closure(y) == closure(z) for y in expected)
            for z in expected
        )
        assert Counter(A.eigenvalues(extend=False)) == Counter(dict(M.charpoly().roots(case.ring.fraction_field())))
        if M.nrows() < 4 or case.ring.is_finite():
            check_eigenvectors(A, M)


@pytest.mark.parametrize(
    "A",
    [
        circulant([0, 1, 0, 0, 1]),
        circulant([1, 0, 2, 0, 0, 0], r=-1),
        circulant([QuadraticField(2).gen(), 1, 0]),
        circulant([1, QuadraticField(-1).gen()], r=3),
        circulant([QQbar(2).sqrt(), 1, 1]),
        circulant([AA(2).sqrt(), 1], r=-1),
        circulant([1, 2, 3], base_ring=Zmod(5)),
        circulant([1, 0, 1, 0, 0, 0], base_ring=GF(2)),
        semicirculant([3, 0, 1, 1, 0], QQ),
        circulant([3, 0, 0]),
    ],
    ids=lambda A: str(A.first_row()),
)
def test_repeated_and_irrational_eigenvalues(A):
    check_eigenvectors(A, dense(A.base_ring(), A.first_row(), A.parent().r()))


@over("GF256", "GFbig", "number_field")
def test_eigenvalues_are_the_roots_of_the_charpoly(case):
    for row, r in case.samples(sizes=(2, 3) if case.name == "number_field" else (2, 3, 4, 7), each=1):
        A, M = circulant(row, r, case.ring), dense(case.ring, row, r)
        values = A.eigenvalues()
        inside = A.eigenvalues(extend=False)
        assert Counter(inside) == Counter(dict(M.charpoly().roots())) and len(values) == len(row)
        outside = [value for value in values if value.parent() is not case.ring]
        if outside:
            field = CC if case.name == "number_field" else outside[0].parent()
            rest = M.charpoly() // prod(M.charpoly().parent().gen() - value for value in inside)
            found = prod(PolynomialRing(field, "x").gen() - field(value) for value in outside)
            images = (
                [phi(c) for c in rest]
                for phi in ([field] if field.has_coerce_map_from(case.ring) else case.ring.embeddings(field))
            )
            close = (lambda x, y: abs(x - y) < 1e-8) if field is CC else (lambda x, y: x == y)
            assert any(all(map(close, found, image)) for image in images)


@over("SR", "ZZ[a,b]", "QQ[x]", "fractions")
def test_symbolic_spectrum(case):
    point = {SR.var(name): SR(3 + 2 * i) / 4 for i, name in enumerate("a b u v x".split())}
    for row, r in case.samples(sizes=(1, 2, 3, 5), each=1):
        A, M = circulant(row, r, case.ring), dense(SR, row, r).subs(point).change_ring(CDF)
        values = [CDF(SR(value).subs(point)) for value in A.eigenvalues()]
        assert all(abs(sum(v**j for v in values) - (M**j).trace()) < 1e-8 * M.norm() ** j + 1e-9 for j in range(1, 6))
        for value, vectors, _ in A.eigenvectors_right():
            for v in vectors:
                v = vector(CDF, [SR(c).subs(point) for c in v])
                assert v.norm() >= 1 and (M * v - CDF(SR(value).subs(point)) * v).norm() < 1e-8


@over("RDF", "CC")
def test_numerical_spectrum(case):
    for row, r in case.samples(sizes=(1, 2, 5, 8), each=1):
        A, M = circulant(row, r, case.ring), dense(CDF, row, r)
        triples = A.eigenvectors_right()
        assert [value for value, _, count in triples for _ in range(count)] == A.eigenvalues()
        vectors = [(CDF(value), v.change_ring(CDF)) for value, basis, _ in triples for v in basis]
        assert all(abs(v.norm() - 1) < 1e-12 and (M * v - value * v).norm() < 1e-11 for value, v in vectors)
        assert r == 0 or abs(matrix([v for _, v in vectors]).det()) > 1e-3


def test_balls_enclose_the_eigenvalues():
    first, second = circulant([1, 3], r=4, base_ring=RBF).eigenvalues()
    assert first.contains_exact(ZZ(7)) and second.contains_exact(ZZ(-5)) and first.rad() < 1e-13


def test_eigenvalues_need_a_domain():
    with pytest.raises(NotImplementedError, match="integral domains"):
        circulant([1, 2], base_ring=Zmod(8)).eigenvalues()


@pytest.mark.parametrize("ring", [RDF, RR, CDF, ZZ, AA, SR], ids=str)
@pytest.mark.parametrize("row, r", [([0, 1, 0, 1], 1), ([3, 1, 2, 2, 1], 1), ([1, 2, 0, -2], -1), ([1, 2, -2], -1)])
def test_a_real_symmetric_matrix_has_real_eigenvectors(ring, row, r):
    A, M = circulant(row, r, ring), dense(CDF, row, r)
    (D, P), (E, Q) = A.eigenmatrix_right(), A.eigenmatrix_left()
    assert ring not in (RDF, RR) or P.base_ring() is D.base_ring() is ring
    D, P, E, Q = (X.change_ring(CDF) for X in (D, P, E, Q))
    assert all(abs(c.imag()) < 1e-14 for c in P.list() + Q.list()) and min(abs(P.det()), abs(Q.det())) > 1e-3
    assert (M * P - P * D).norm() < 1e-12 and (Q * M - E * Q).norm() < 1e-12


@over("QQ", "GF2", "GF7")
def test_eigenmatrices_and_left_eigenvectors_follow_sage(case):
    for row, r in case.samples(sizes=(1, 2, 3), each=1):
        A, M = circulant(row, r, case.ring), dense(case.ring, row, r)
        (D, P), (E, Q) = A.eigenmatrix_right(), A.eigenmatrix_left()
        assert M * P == P * D and Q * M == E * Q and D.is_diagonal()
        assert P.rank() == Q.rank() == sum(len(basis) for _, basis, _ in A.eigenvectors_right())
        found, expected = ({t[0]: (list(t[1]), t[2]) for t in X.eigenvectors_left(extend=False)} for X in (A, M))
        assert found == expected


@over("RDF", "CC")
def test_the_factors_of_a_floating_point_charpoly(case):
    for row, r in case.samples(sizes=(1, 4, 5), each=1):
        factors = circulant(row, r, case.ring).fcp()
        assert case.same(factors.value(), dense(case.ring, row, r).charpoly(algorithm="df"))
        assert all(f.degree() == 1 or f.discriminant() < 0 for f, _ in factors)


def test_eigenvalues_within_a_ring_of_polynomials():
    for field in (QQ, GF(5)):
        u = field["u"].gen()
        ((value, (v,), count),) = circulant([u, 1, 2]).eigenvectors_right(extend=False)
        assert (value, list(v), count) == (u + 3, [1, 1, 1], 1)
    assert set(circulant([u, 1]).eigenvalues()) == {u + 1, u - 1}
    with pytest.raises(NotImplementedError, match="extend=False"):
        circulant([u, 1, 2]).eigenvalues()


def test_a_hidden_zero_adds_an_eigenvector():
    hidden = AA(2).sqrt() * AA(3).sqrt() - AA(6).sqrt()
    assert len(semicirculant([1, hidden, 1]).eigenvectors_right()[0][1]) == 2


def test_gaussian_eigenvalues_print_exactly():
    found = circulant([1, 0, 2, 0, 0, 0, 0, 0]).eigenvalues()
    assert sorted(found) == sorted([3, -1, 1 + 2 * QQbar.zeta(4), 1 - 2 * QQbar.zeta(4)] * 2) and "?" not in str(found)
