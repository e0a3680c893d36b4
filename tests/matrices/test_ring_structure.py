import itertools

import pytest
from sage.all import (
    AA,
    CC,
    GF,
    QQ,
    RDF,
    SR,
    ZZ,
    Fields,
    PolynomialRing,
    QQbar,
    Zmod,
    dumps,
    ideal,
    loads,
    matrix,
    sage_eval,
    vector,
)

from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace

t = QQ["t"].gen()


@pytest.mark.parametrize("field", [GF(2), GF(3), GF(4, "g"), GF(13), QQ], ids=str)
def test_a_space_is_a_field_when_its_modulus_is_irreducible(field):
    x = PolynomialRing(field, "x").gen()
    for n, r in itertools.product(range(1, 13), [0, 1, -1, 2, -4, 8, 9, -64] if field is QQ else field):
        S = RCirculantMatrixSpace(field, n, r)
        assert S.is_field() == S.is_integral_domain() == (x**n - r).is_irreducible()


@pytest.mark.parametrize(
    "ring, n, r, domain, field",
    [
        (ZZ, 4, -1, True, False),
        (ZZ, 2, 4, False, False),
        (ZZ, 1, 0, True, False),
        (Zmod(4), 2, 3, False, False),
        (Zmod(1), 1, 0, False, False),
        (t.parent(), 3, t, True, False),
        (t.parent(), 2, t**2, False, False),
        (RDF, 2, -1, True, True),
        (AA, 2, -3, True, True),
        (AA, 4, -1, False, False),
        (CC, 2, -1, False, False),
        (QQbar, 2, 2, False, False),
        (SR, 2, -1, False, False),
        (QQ, 10**6 + 3, 2, True, True),
    ],
    ids=str,
)
def test_domains_and_fields(ring, n, r, domain, field):
    S = RCirculantMatrixSpace(ring, n, r)
    assert (S.is_integral_domain(), S.is_field()) == (domain, field)


def test_a_space_that_is_a_field_serves_as_one():
    S = RCirculantMatrixSpace(GF(3), 2, -1)
    g, y = S.gen(), S["y"].gen()
    assert S in Fields() and S.order() == 9 and S.fraction_field() is S
    assert (y**2 + 1).gcd(y * y - g * y) == y - g
    M = matrix(S, [[g, 1], [1, g + 1]])
    assert M * M.solve_right(vector(S, [1, g])) == vector(S, [1, g]) and M.rank() == 2
    assert S([1, 1]) ** 8 == 1 and S([1, 1]).nullity() == 0 and S([1, 2]).echelon_form() == 1


def test_naming_the_generator():
    for constructor, power in [("RCirculantMatrixSpace(QQ, 3, 2", 2), ("SemicirculantMatrixSpace(QQ, 3", 0)]:
        names = {"RCirculantMatrixSpace": RCirculantMatrixSpace, "SemicirculantMatrixSpace": SemicirculantMatrixSpace}
        assert sage_eval("g^3", cmds=f"S.<g> = {constructor})", locals=names) == power


def test_homomorphisms():
    S = RCirculantMatrixSpace(ZZ, 4, -1)
    A, B = S([1, 2, 3, 5]), S([0, -1, 7])
    for image in (GF(17)(2), S.gen() ** 3, S.gen().matrix(), QQbar.zeta(8)):
        phi = S.hom([image], image.parent())
        assert phi(A) == A.polynomial()(image) and phi(A * B) == phi(A) * phi(B)
    for image in (QQ(1), GF(17)(4)):
        with pytest.raises(ValueError):
            S.hom([image])
    T = RCirculantMatrixSpace(t.parent(), 2, t)
    assert T.hom([3], QQ, base_map=t.parent().hom([QQ(9)]))(T([t, 2])) == 15


@pytest.mark.parametrize("ring, n, r", [(GF(2), 4, 1), (GF(3), 2, 0), (Zmod(4), 2, 1), (Zmod(6), 2, 5)], ids=str)
def test_ideals_of_a_finite_space(ring, n, r):
    S = RCirculantMatrixSpace(ring, n, r)
    elements = list(S)
    for A, B in zip(elements[::2], elements[::-3], strict=False):
        multiples = {A * X for X in elements}
        members = {X + Y for X in multiples for Y in {B * Z for Z in elements}}
        J = S.ideal(A, B)
        assert {X for X in elements if A.divides(X)} == multiples and {X for X in elements if X in J} == members
        assert len({X.mod(J) for X in elements}) * len(members) == len(elements)
        assert (J == S.ideal(A)) == (members == multiples) and S.ideal(A) <= J and loads(dumps(J)) == J
        Q = S.quotient(J)
        assert all((Q(X) * Q(S.gen()) == 0) == (X * S.gen() in members) for X in elements)


def test_ideals_over_infinite_rings():
    S = RCirculantMatrixSpace(ZZ, 4, -1)
    g = S.gen()
    Q = S.quotient(g - 2)
    assert Q(g) ** 4 == 16 == Q(-1) and Q(g) != 1 and 17 in ideal(g - 2) and QQ((1, 2)) not in S.ideal(1)
    T = RCirculantMatrixSpace(t.parent(), 2, t)
    assert t - 9 in T.ideal(T.gen() - 3) and t not in T.ideal(T.gen() - 3)
    U = S.change_ring(GF(2))
    assert U.ideal(0).radical() == U.ideal(U.gen() + 1) and U([1, 1]).is_prime() and not U([1, 0, 1]).is_prime()
    with pytest.raises(NotImplementedError, match="normal form"):
        RCirculantMatrixSpace(ZZ["t"], 2).quotient(2)
