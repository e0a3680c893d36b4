import itertools
import random

import pytest
from rings_under_test import dense, entries_of, over, over_odd, polynomial_power_row, times
from sage.all import (
    AA,
    CDF,
    GF,
    QQ,
    RBF,
    RDF,
    SR,
    ZZ,
    NumberField,
    PolynomialRing,
    Qp,
    QQbar,
    QuadraticField,
    Zmod,
    gcd,
    next_prime,
)

from sage_circulant import circulant, semicirculant

x = PolynomialRing(QQ, "x").gen()
SMALL = [
    *[(GF(2), n) for n in range(1, 9)],
    *[(GF(3), n) for n in (1, 2, 3, 4)],
    *[(ring, n) for ring in (GF(4, "g"), GF(5), Zmod(4), Zmod(6)) for n in (1, 2, 3)],
    *[(ring, 2) for ring in (GF(9, "g"), Zmod(7), Zmod(8), Zmod(9))],
    *[(Zmod(m), 1) for m in (16, 27, 32, 72, 100)],
]


@pytest.mark.parametrize("ring, n", SMALL, ids=str)
def test_against_brute_force(ring, n):
    rows = list(itertools.product(ring, repeat=n))
    is_squarefree = ring.is_field() or ring.order().is_squarefree()
    for r in {ring(0), ring(1), ring(-1), ring(2), ring.gen()}:
        for q in (2, 3, 4, 6):
            powers = {row: tuple(polynomial_power_row(ring, row, r, q)) for row in rows}
            solvable = set(powers.values())
            for row in rows if len(rows) <= 32 else [*rows[:: len(rows) // 16 | 1], *sorted(solvable, key=str)[:16]]:
                A = circulant(row, r, ring)
                try:
                    assert powers[tuple(A.nth_root(q).first_row())] == row
                except ValueError as error:
                    assert row not in solvable and "extend" in str(error), (row, r, q)
                except NotImplementedError:
                    assert not (is_squarefree or (A.is_unit() and gcd(q, ring.order()) == 1)), (row, r, q)


@pytest.mark.parametrize(
    "ring, sizes",
    [
        (GF(2), (24, 63, 64)),
        (GF(3), (27, 40)),
        (GF(17), (16, 34)),
        (GF(256, "g"), (4, 12)),
        (GF(next_prime(2**130)), (1, 6)),
        (Zmod(7**5 * 11), (5, 14, 40)),
        (ZZ, (2, 6, 12)),
        (QQ, (3, 8)),
        (QuadraticField(-1, "i"), (2, 3, 4)),
        (NumberField(x**3 - 2, "c"), (3,)),
        (AA, (2, 3)),
        (QQbar, (2,)),
    ],
    ids=str,
)
def test_the_root_of_a_power_is_found(ring, sizes):
    rng, found = random.Random(str(ring)), 0
    for n, r, q in itertools.product(sizes, (0, 1, -1, 2), (2, 3)):
        row = [ring(rng.randint(-2, 2)) + rng.randint(0, 1) * ring.gen() for _ in range(n)]
        row = polynomial_power_row(ring, row, r, q)
        A = circulant(row, r, ring)
        if ring.is_integral_domain() or A.is_unit():
            root = A.nth_root(q)
            assert root.parent() is A.parent() and polynomial_power_row(ring, root.first_row(), r, q) == row
            found += 1
    assert found >= 8


def check_square_root_of_square(case, sizes):
    """A root exists, so a ValueError would be a false claim. Return how many were found."""
    found = 0
    for row, r in case.samples(sizes, each=2):
        square = times(row, entries_of(row, r))
        try:
            root = circulant(square, r, case.ring).sqrt().first_row()
        except NotImplementedError as error:
            assert "not implemented" in str(error) or "cannot tell" in str(error)
            continue
        assert case.same(times(root, entries_of(root, r)), square), (row, r)
        found += 1
    return found


@over(without=("SR", "RDF", "CC", "QQbar"))
def test_squares_over_every_ring(case):
    assert check_square_root_of_square(case, (1, 3))


@over_odd()
def test_squares_over_odd_rings(case):
    assert check_square_root_of_square(case, (1, 2))


def test_a_root_of_a_huge_order():
    q = 10**30 + 1
    assert semicirculant([-1, q], QQ).nth_root(q).first_row() == [-1, 1] and circulant([1, 0]).nth_root(q) == 1
    assert circulant([2, 1], base_ring=GF(7)).nth_root(q) ** q == circulant([2, 1])
    with pytest.raises(ValueError, match="does not exist"):
        semicirculant([2, 1], QQ).nth_root(q)


def test_the_principal_root_is_preferred():
    assert circulant([5, 4]).sqrt() == circulant([2, 1]) and circulant([1, 0, 0], base_ring=GF(7)).sqrt() == 1
    assert (circulant([4, 1, 0, 0, 1], base_ring=QQ) ** 2).sqrt().first_row() == [4, 1, 0, 0, 1]


def test_an_eigenvalue_may_have_its_root_in_the_field_of_a_factor_only():
    assert circulant([2, 0], r=2, base_ring=QQ).sqrt() ** 2 == 2 and circulant([-1, 0], r=-1).sqrt() ** 2 == -1
    assert circulant([3, 0], r=3, base_ring=GF(7)).sqrt() ** 2 == 3


def test_rational_powers_share_the_root():
    for A in (
        circulant([5, 4], base_ring=QQ),
        circulant([2, 1, 1], base_ring=GF(7)) ** 2,
        semicirculant([0, 0, 1, 1], QQ),
    ):
        assert A ** QQ((5, 2)) == A.sqrt() ** 5 and A.nth_root(1) == A
    assert circulant([5, 4]) ** QQ((-1, 2)) == ~circulant([2, 1])
    assert (semicirculant([4, 2]) ** QQ((3, 2))).first_row() == [8, 6]
    with pytest.raises(ZeroDivisionError):
        circulant([1, 1], base_ring=QQ) ** QQ((-1, 2))
    for q, error in [(0, ValueError), (-2, ValueError), (QQ((1, 2)), TypeError), (GF(5)(2), TypeError)]:
        with pytest.raises(error, match="order of a root"):
            circulant([5, 4]).nth_root(q)


@pytest.mark.parametrize(
    "A, q",
    [
        (semicirculant([1, 1, 1]), 2),
        (semicirculant([2, 1, 0], QQ), 2),
        (semicirculant([0, 0, -3, 1]), 2),
        (semicirculant([3, 1, 1], GF(7)), 2),
        (semicirculant([3, 1, 1], GF(7)), 6),
        (semicirculant([GF(4, "g").gen(), 1]), 3),
        (semicirculant([2, 1], Zmod(9)), 2),
        (semicirculant([-2, 1], AA), 2),
        (semicirculant([2, 1], Qp(5)), 2),
        (semicirculant([x, 1]), 2),
        (semicirculant([PolynomialRing(GF(5), "t").gen(), 1]), 2),
        (semicirculant([NumberField(x**3 - 2, "c").gen(), 1]), 2),
        (circulant([1, 0, 1, 0], base_ring=GF(3)), 4),
        (circulant([0, 1], base_ring=GF(7)), 2),
        (circulant([1, 1], r=3, base_ring=GF(7)), 2),
        (circulant([GF(4, "g").gen(), 1, 1]), 3),
        (circulant([2, 1], base_ring=Zmod(7)), 2),
        (circulant([2, 1]), 2),
        (circulant([1, 2, 3], base_ring=QQ), 2),
        (circulant([0, 1], base_ring=QQ), 2),
        (circulant([1, 1], r=-1, base_ring=QQ), 3),
        (circulant([NumberField(x**2 - 2, "c").gen(), 1]), 2),
    ],
    ids=lambda value: f"{value.first_row()} over {value.base_ring()}" if hasattr(value, "first_row") else None,
)
def test_the_ring_grows_on_request_only(A, q):
    with pytest.raises(ValueError, match="does not exist.*extend=True may"):
        A.nth_root(q)
    root = A.nth_root(q, extend=True)
    assert root.base_ring().has_coerce_map_from(A.base_ring()) and root**q == A


def test_real_floats_grow_to_complex_ones():
    with pytest.raises(ValueError, match="extend=True may"):
        semicirculant([-4, 1], RDF).sqrt()
    root = semicirculant([-4, 1], RDF).sqrt(extend=True)
    assert root.base_ring() is CDF and abs(root[0, 0] - CDF(0, 2)) + abs(root[0, 1] - CDF(0, -0.25)) < 1e-15


def test_what_no_field_can_mend():
    for A in (semicirculant([0, 1]), semicirculant([1, 1], GF(2)), circulant([0, 1], base_ring=GF(2))):
        with pytest.raises(ValueError, match="would not help"):
            A.sqrt(extend=True)
    assert circulant([5, 4]).sqrt(extend=True).base_ring() is ZZ


def test_a_failure_of_sage_proves_nothing():
    u = PolynomialRing(Zmod(9), "u").gen()
    with pytest.raises(NotImplementedError, match="not implemented"):
        semicirculant([1 + 3 * u, 0]).sqrt()
    with pytest.raises(NotImplementedError, match="cannot tell"):
        semicirculant([RBF(0, 0.1), 1]).sqrt()
    hidden = AA(2).sqrt() * AA(3).sqrt() - AA(6).sqrt()
    assert semicirculant([hidden, hidden, 4, 4]).sqrt().first_row() == [0, 2, 1, 0]


def test_symbolic_roots():
    a, b = SR.var("a b")
    root = circulant([a, b, b]).sqrt().subs(a=5, b=-7)
    assert (dense(CDF, list(map(CDF, root.first_row())), 1) ** 2 - dense(CDF, [5, -7, -7], 1)).norm() < 1e-12
