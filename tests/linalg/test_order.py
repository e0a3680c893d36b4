import pytest
from rings_under_test import CASES, dense, over
from sage.all import GF, QQ, RDF, Infinity, PolynomialRing, Zmod, cartesian_product

from sage_circulant import RCirculantMatrixSpace, circulant, semicirculant

y = PolynomialRing(Zmod(4), "y").gen()
z = PolynomialRing(GF(2), "z").gen()


def stepped(M):
    """Return the preperiod and the period by going through the powers."""
    seen, power = {}, M.parent().one()
    while (key := tuple(power.list()[: M.nrows()])) not in seen:
        seen[key] = len(seen)
        power = power * M
    return seen[key], len(seen) - seen[key]


@over("GF2", "GF7", "GF256", "Zmod8", "Zmod360", "Zmod1", "product")
def test_against_stepping(case):
    sizes = {"GF2": range(1, 10), "GF256": (1, 3), "Zmod8": (1, 2, 3, 4, 6)}.get(case.name, (1, 2, 3))
    for row, r in case.samples(sizes, each=2):
        if case.name == "GF256" and r not in (0, 1) and len(row) > 1:
            continue
        A = circulant(row, r, case.ring)
        preperiod, period = stepped(dense(case.ring, row, r))
        assert (A.preperiod(), A.period()) == (preperiod, period), A
        if preperiod:
            with pytest.raises(ArithmeticError):
                A.multiplicative_order()
        else:
            assert A.multiplicative_order() == period


@pytest.mark.parametrize(
    "ring", [y.parent().quotient(y**2 + y + 1), z.parent().quotient(z**3 + z)], ids=["galois", "local"]
)
def test_finite_quotient_rings(ring):
    for r in (0, 1, ring.gen()):
        space = RCirculantMatrixSpace(ring, 2, r)
        cycles = {A: stepped(dense(ring, A.first_row(), r)) for A in space}
        assert space.number_of_units() == sum(preperiod == 0 for preperiod, _ in cycles.values())
        assert all(A.is_unit() == (cycles[A][0] == 0) and (not A.is_unit() or A * ~A == 1) for A in list(cycles)[::5])
        assert all((A.preperiod(), A.period()) == cycles[A] for A in list(cycles)[::7])


@pytest.mark.parametrize("name", ["GFbig", "Zmod2^70"])
def test_orders_too_large_to_step_through(name):
    ring = CASES[name].ring
    for row, r in [([3, 1, 4], 0), ([3, 2, 4], 1), ([1, 2], 5)]:
        order, M = circulant(row, r, ring).multiplicative_order(), dense(ring, row, r)
        assert M**order == 1 and all(M ** (order // p) != 1 for p in order.prime_divisors())


def test_only_the_factors_that_matter_are_found():
    # The unit group has exponent 2^508 - 1.
    assert RCirculantMatrixSpace(GF(2), 509).gen().multiplicative_order() == 509


def test_orders_over_the_rationals():
    for row, r, order in [
        ([-1, 0], 0, 2),
        ([1], 0, 1),
        ([0, -1, 0], 1, 6),
        ([0, 1, 0, 0], -1, 8),
        ([QQ((1, 2)), QQ((1, 2))], -3, 6),
        ([0, QQ((1, 2))], 4, 2),
        ([QQ((2, 3)), QQ((2, 3)), QQ((-1, 3))], 1, 6),
    ]:
        assert circulant(row, r).multiplicative_order() == order == stepped(dense(QQ, row, r))[1]
    for A in (semicirculant([1, 1]), circulant([2, 1]), circulant([QQ((3, 5)), QQ((4, 5))], -1), circulant([1, 1], 2)):
        assert A.multiplicative_order() is Infinity
    with pytest.raises(ArithmeticError):
        circulant([1, 1]).multiplicative_order()


@pytest.mark.parametrize(
    "ring, sizes",
    [(GF(3), range(1, 7)), (GF(4, "g"), range(1, 5)), (GF(5), (2, 4)), (Zmod(12), (1, 2)), (Zmod(1), (2,))],
    ids=str,
)
def test_number_of_units_by_counting(ring, sizes):
    for n in sizes:
        for r in ring:
            space = RCirculantMatrixSpace(ring, n, r)
            assert space.number_of_units() == sum(dense(ring, A.first_row(), r).det().is_unit() for A in space)


def test_number_of_units_of_a_product():
    space = RCirculantMatrixSpace(cartesian_product([Zmod(4), GF(3)]), 3, (2, 1))
    assert space.number_of_units() == RCirculantMatrixSpace(Zmod(12), 3, 10).number_of_units()


def test_infinite_rings_are_refused():
    for attempt in (circulant([1, 2]).period, circulant([1, 2], base_ring=RDF).multiplicative_order):
        with pytest.raises(NotImplementedError, match="finite rings"):
            attempt()
