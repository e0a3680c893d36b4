import pytest
from rings_under_test import over, over_odd
from sage.all import (
    GF,
    QQ,
    RDF,
    SR,
    ZZ,
    Infinity,
    PowerSeriesRing,
    Zmod,
    ZpCA,
    bell_number,
    catalan_number,
    diff,
    dumps,
    e,
    expand,
    factorial,
    loads,
)

from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace


def space(ring):
    return SemicirculantMatrixSpace(ring, Infinity)


T, Q = space(ZZ), space(QQ)


def test_published_series():
    assert [T([1, -4]).sqrt()[0, m + 1] for m in range(30)] == [-2 * catalan_number(m) for m in range(30)]
    assert [(T.gen().exp() - 1).exp()[0, m] * factorial(m) for m in range(30)] == list(map(bell_number, range(30)))
    s = PowerSeriesRing(QQ, "s", default_prec=50).gen()
    assert list(T(lambda m: m + 1).log().first_row()[:50]) == ((1 - s) ** -2).log().padded_list(50)
    assert T([1, 2]).exp()[0, 2] == 2 * e and abs(space(RDF)([0, 1]).exp()[0, 20] * factorial(20) - 1) < 1e-13


@pytest.mark.parametrize(
    "ring, row, q",
    [
        (QQ, [0, 0, 4, 1], 2),
        (ZZ, [0, 0, 0, 1, 9], 3),
        (GF(2), [1, 0, 1, 0, 0, 0, 1], 2),
        (GF(2), [0] * 6 + [1, 0, 1], 6),
        (GF(3), [1, 1], 2),
        (Zmod(27), [4, 1], 2),
        (QQ, [], 5),
    ],
    ids=str,
)
def test_roots_are_the_same_however_far_they_are_read(ring, row, q):
    A = space(ring)(row)
    root, in_turn = A.nth_root(q), A.nth_root(q)
    assert root.truncate(70) ** q == A.truncate(70) and root**q == A and loads(dumps(root)) == root
    assert [in_turn[0, m] for m in range(70)] == root.truncate(70).first_row()
    assert (A ** QQ((q + 1, q))).truncate(20) == (root * A).truncate(20)


def test_roots_that_do_not_exist():
    for A in (T([1, 1]), Q([2, 1]), Q([0, 1]), space(GF(2))({0: 1, 501: 1}), space(Zmod(8))([3, 1])):
        with pytest.raises(ValueError, match="does not exist.*extend"):
            A.sqrt()
    late = T({0: 1, 20: 1}).sqrt()
    assert late[0, 19] == 0 and T({0: 1, 20: 1}).sqrt(extend=True)[0, 20] == QQ((1, 2))
    with pytest.raises(ValueError, match="does not exist"):
        late[0, 20]
    with pytest.raises(ValueError, match="undecidable"):
        Q(lambda m: 0).sqrt()
    for A in (Q([2, 1]), space(GF(7))([0, 0, 3, 1])):
        assert A.sqrt(extend=True).truncate(6) ** 2 == A.truncate(6)
    for attempt in (Q([0, 1]).log, space(GF(3))([0, 1]).exp, lambda: space(GF(11))([1, 1]).log()[0, 11]):
        with pytest.raises(ValueError, match="does not exist"):
            attempt()


@over("QQ", "GFbig", "number_field", "QQ[x]", "quotient", "SR", "Qp", "RDF", "CBF")
def test_exp_undoes_log(case):
    for row, _ in case.samples(sizes=(3,), each=1):
        A = space(case.ring)([1, *row])
        assert case.same(A.log().exp().truncate(5).first_row(), [case.ring(1), *row, case.ring(0)])


@over_odd()
def test_arithmetic_over_odd_rings(case):
    one, c = case.ring.one(), case.awkward[0]
    A = space(case.ring)([one, c])
    assert case.same((A**2 - A).truncate(3).first_row(), [0 * one, c, c * c])
    assert case.same(A.inverse_of_unit().truncate(4).first_row(), [one, -c, c * c, -c * c * c])


@pytest.mark.parametrize("inner", [RCirculantMatrixSpace(QQ, 2), SemicirculantMatrixSpace(QQ, 2), Q], ids=str)
def test_an_element_of_the_base_ring_is_a_scalar(inner):
    outer, c = space(inner), inner([1, 2])
    A = outer([c, 1])
    assert outer(c) == outer([c]) == c and outer([1, 2]) != c and outer(c)[0, 1] == 0 and outer([1, 2])[0, 1] == 2
    assert c * A == A * c == outer([c * c, c]) and A + c == outer([2 * c, 1]) and (A / c)[0, 0] == 1
    assert (~A)[0, 1] == -(c**-2) and ~A * A == 1 and (A + T([0, 1]).change_ring(inner))[0, 1] == 2
    lifted = Q([1, 2]).change_ring(inner)
    assert lifted[0, 1] == 2 and loads(dumps(lifted)) == lifted


def test_entry_by_entry():
    k, t = SR.var("k t")
    power = T([1, 1]) ** k
    assert power.subs(k=5).truncate(8) == power(k=5).truncate(8) == (T([1, 1]) ** 5).truncate(8)
    assert str(expand(space(SR)([(t + 1) ** 2]))[0, 0]) == "t^2 + 2*t + 1" and diff(space(SR)([t, t**2]), t) == space(
        SR
    )([1, 2 * t])
    s = ZZ["s"].gen()
    assert (~space(s.parent())([1, -s])).subs(s=2)[0, 5] == 32 and space(s.parent())([1, s]).subs(s=t)[0, 1] == t
    assert T([5, 7]).mod(3).base_ring() is Zmod(3) and T([5, 7]).mod(3)[0, 1] == 1 and Q([QQ((1, 4))]).n()[0, 0] == 0.25
    assert loads(dumps(power.subs(k=5)))[0, 2] == 10


def test_a_capped_zero_stays_inexact():
    ring = ZpCA(3, 10)
    assert space(ring)([3, 0]).change_ring(ring.fraction_field())[0, 1].precision_absolute() == 10
