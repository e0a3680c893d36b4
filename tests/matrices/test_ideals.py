"""Ideals and quotients, against their elements listed one by one."""

import pytest
from sage.all import GF, QQ, ZZ, Infinity, Zmod, cartesian_product, dumps, loads

from sage_circulant import RCirculantMatrixSpace as Space, SemicirculantMatrixSpace

u, v = Zmod(4)["u"].gen(), GF(2)["v"].gen()

FINITE = {
    "Z/4": Space(Zmod(4), 2),
    "Z/6": Space(Zmod(6), 2, 5),
    "Z/4 semi": Space(Zmod(4), 3, 0),
    "nested GF(2)": Space(Space(GF(2), 2), 3),
    "nested Z/4": Space(Space(Zmod(4), 1), 2, -1),
    "nested twist": Space(Space(GF(3), 2, 0), 2, Space(GF(3), 2, 0).gen()),
    "three levels": Space(Space(Space(GF(2), 2, 0), 1), 2),
    "lower inside": Space(SemicirculantMatrixSpace(GF(2), 2, lower=True), 3),
    "Galois ring": Space(u.parent().quotient(u**2 + u + 1), 1),
    "chain ring": Space(v.parent().quotient(v**2), 3),
}


def members(elements, *generators):
    found = {elements[0] * 0}
    for g in generators:
        found = {X + Y for X in found for Y in {g * Z for Z in elements}}
    return found


@pytest.mark.parametrize("S", FINITE.values(), ids=FINITE)
def test_membership_sizes_and_units(S):
    elements = list(S)
    for A, B in zip(elements[1 :: len(elements) // 7], elements[:: -len(elements) // 6], strict=False):
        for generators in ([A], [2 * A, A * B * B]):
            J, inside = S.ideal(generators), members(elements, *generators)
            assert {X for X in elements if X in J} == inside and J.cardinality() == len(inside)
            Q = S.quotient(J)
            assert Q.cardinality() * len(inside) == len(elements)
            for X in [S(0), *elements[1::7]]:
                is_unit = any(X * Y - 1 in inside for Y in elements)
                assert Q(X).is_unit() == is_unit
                if is_unit:
                    assert ~Q(X) * Q(X) == 1 and Q(X) ** -2 * Q(X) == 1 / Q(X) and Q(B) / Q(X) * Q(X) == Q(B)
                else:
                    with pytest.raises(ZeroDivisionError):
                        ~Q(X)


def test_units_of_quotients_over_infinite_rings():
    S = Space(ZZ, 3)
    Q = S.quotient(S.gen() - 2)
    assert Q.cardinality() == 7 and [Q(i).is_unit() for i in (0, 3, 7)] == [False, True, False] and ~Q(3) == 5
    assert loads(dumps(Q(3))) == 3 and S.ideal(2).cardinality() == Infinity
    Q = S.quotient(S.gen() - 1)
    assert Q.cardinality() == Infinity and not Q(2).is_unit() and Q(6) / Q(2) == 3 and ~Q(S([2, -3])) == -1
    t = QQ["t"].gen()
    T = Space(t.parent(), 2, t)
    Q = T.quotient(T.gen() - 3)
    assert not Q(0).is_unit() and not Q(t - 9).is_unit() and ~Q(t) == Q(QQ((1, 9)))
    assert T.quotient(1).cardinality() == 1 and T.quotient(1)(0).is_unit()


def test_sizes_over_a_product_of_rings():
    R = cartesian_product([Zmod(4), GF(3)])
    S = Space(R, 2)
    assert S.ideal(S([R((2, 1)), R((0, 1))])).cardinality() == 4 * 3


def test_the_size_of_a_quotient_beyond_dense_matrices():
    x, y = Space(GF(2), (102, 102))._first_ngens(2)
    T = x.parent()
    assert T.quotient(T.ideal(1 + x + x**101 + y + y**101)).cardinality() == 2**40
    assert T.ideal(x**3 + 1, y**6 + 1).cardinality() == 2 ** (102**2 - 18)
