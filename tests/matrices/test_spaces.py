import gc
import weakref

import pytest
from rings_under_test import over
from sage.all import (
    GF,
    QQ,
    RBF,
    RDF,
    SR,
    ZZ,
    Algebras,
    BooleanPolynomialRing,
    Fields,
    Infinity,
    IntegerRange,
    LaurentPolynomialRing,
    MatrixSpace,
    Parent,
    PolynomialRing,
    Qp,
    QuaternionAlgebra,
    Sets,
    SymmetricFunctions,
    Zmod,
    Zq,
    cartesian_product,
    dumps,
    loads,
    vector,
)
from sage.misc import sage_unittest

from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace, circulant, semicirculant


@over()
@pytest.mark.parametrize("n, r", [(1, 1), (3, 0), (3, -1)])
def test_sage_test_suite(case, n, r):
    space = RCirculantMatrixSpace(case.ring, n, r)
    # Asking this moves a field into its category for good, and so adds the tests of fields, whatever ran before.
    is_field = space in Fields()
    # That test needs q * b + r == a exactly, and an inexact ball equals nothing.
    skip = ["_test_quo_rem"] if is_field and case.comparison == "ball" else []
    sage_unittest.TestSuite(space).run(skip=skip, raise_on_failure=True, catch=False)


def test_category():
    space = RCirculantMatrixSpace(Zmod(6), 2, 5)
    assert isinstance(space, Parent)
    assert space in Algebras(Zmod(6)).Commutative().FiniteDimensional()
    assert space in Sets().Finite()
    assert SemicirculantMatrixSpace(ZZ, 2) not in Sets().Finite()


@over()
def test_spaces_are_unique_and_survive_pickling(case):
    for r in case.twists():
        space = RCirculantMatrixSpace(case.ring, 3, r)
        assert space is RCirculantMatrixSpace(case.ring, ZZ(3), r=r)
        assert loads(dumps(space)) is space or loads(dumps(case.ring)) is not case.ring
    assert RCirculantMatrixSpace(case.ring, 3, 0) is SemicirculantMatrixSpace(case.ring, 3)


def test_r_keeps_its_precision_and_needs_no_hash():
    field = Qp(5)
    assert RCirculantMatrixSpace(field, 2, field(2, 3)).r().precision_absolute() == 3
    assert RCirculantMatrixSpace(field, 2, field(2, 9)).r().precision_absolute() == 9
    assert RCirculantMatrixSpace(field, 2, field(0, 3)) is not SemicirculantMatrixSpace(field, 2)
    assert RCirculantMatrixSpace(RBF, 2, RBF(1) / 3) is RCirculantMatrixSpace(RBF, 2, RBF(1) / 3)
    unramified = Zq(49, names="w")
    A = circulant([1, unramified.gen()], r=unramified.gen())
    assert (A**2).first_row() == [1 + unramified.gen() ** 3, 2 * unramified.gen()]
    assert hash(A) == hash(A + 0)


def test_an_exact_r_is_not_taken_for_an_inexact_one():
    inexact = RCirculantMatrixSpace(SR, 2, -1.0)
    assert inexact is not RCirculantMatrixSpace(SR, 2, -1) and circulant([1, 2], -1, SR)[1, 0].is_exact()
    mixed = cartesian_product([ZZ, Qp(5, show_prec=False)])
    rough, fine = (RCirculantMatrixSpace(mixed, 2, (1, mixed.cartesian_factors()[1](2, p))) for p in (3, 9))
    assert [space.r()[1].precision_absolute() for space in (rough, fine)] == [3, 9]


def test_structure():
    space = RCirculantMatrixSpace(Zmod(4), 3, 2)
    assert space.gen().first_row() == [0, 1, 0] and space.gen() ** 3 == 2
    assert list(space.basis()) == [space.gen() ** i for i in range(3)]
    assert (space.dimension(), space.cardinality(), space.r()) == (3, 64, 2)
    assert len(list(space)) == len(set(space)) == 64
    assert space.random_element().parent() is space
    assert space.matrix_space() is MatrixSpace(Zmod(4), 3)
    assert space.change_ring(GF(2)) is SemicirculantMatrixSpace(GF(2), 3)
    assert RCirculantMatrixSpace(ZZ, 1, 7).gen() == 7
    assert SemicirculantMatrixSpace(QQ, 2).cardinality() is Infinity
    assert next(iter(RCirculantMatrixSpace(GF(2**61 - 1), 5))) == 0
    assert len(list(RCirculantMatrixSpace(Zmod(1), 3))) == 1


def test_constructors_infer_the_ring():
    assert semicirculant([1, 2]).parent() is SemicirculantMatrixSpace(ZZ, 2)
    assert circulant([1, 2], r=QQ((1, 2))).base_ring() is QQ
    assert circulant([1, GF(5)(2)], r=-1).parent() is RCirculantMatrixSpace(GF(5), 2, 4)
    assert circulant([1, 0.5]).base_ring() is RDF
    assert circulant([1, 2], r=SR.var("r")).base_ring() is SR
    assert circulant(vector(QQ, [1, 2])).base_ring() is QQ
    assert circulant(i for i in range(4)).nrows() == 4
    assert circulant([[1, 2], [2, 1]]).first_row() == [1, 2]


def test_unusual_base_rings():
    schur = SymmetricFunctions(QQ).s()
    assert (semicirculant([schur[1], 1], base_ring=schur) ** 2).first_row() == [schur[2] + schur[1, 1], 2 * schur[1]]
    p, q = BooleanPolynomialRing(2, "p,q").gens()
    assert (circulant([p, q]) ** 7).first_row() == [p + p * q, q + p * q]
    y = PolynomialRing(ZZ, "y", sparse=True).gen()
    assert circulant([y**1000, 1, 0]).det() == y**3000 + 1
    for ring in (LaurentPolynomialRing(QQ, "z"), LaurentPolynomialRing(ZZ, "z,w")):
        z = ring.gen(0)
        A = circulant([z, ~z, 2, 0, 1], z, ring)
        assert A**20 == A.matrix() ** 20 and A.det() == A.matrix().det()
    blocks = RCirculantMatrixSpace(ZZ, 2)
    shift = blocks.gen()
    assert (RCirculantMatrixSpace(blocks, 2)([shift, 1]) ** 3).first_row() == [4 * shift, 4]


@pytest.mark.parametrize(
    "build, error, cause",
    [
        (lambda: SemicirculantMatrixSpace(MatrixSpace(ZZ, 2), 2), TypeError, "not commutative"),
        (lambda: RCirculantMatrixSpace(QuaternionAlgebra(-1, -1), 2), TypeError, "not commutative"),
        (lambda: RCirculantMatrixSpace(3, 2), TypeError, "commutative ring"),
        (lambda: RCirculantMatrixSpace(ZZ, 0), ValueError, "at least 1"),
        (lambda: RCirculantMatrixSpace(ZZ, 2.0), TypeError, "must be an integer"),
        (lambda: RCirculantMatrixSpace(ZZ, QQ((5, 2))), TypeError, "must be an integer"),
        (lambda: RCirculantMatrixSpace(ZZ, GF(5)(2)), TypeError, "must be an integer"),
        (lambda: RCirculantMatrixSpace(ZZ, Infinity), ValueError, "only semicirculant"),
        (lambda: RCirculantMatrixSpace(ZZ, 2, QQ((1, 2))), TypeError, "r, 1/2, is not in Integer Ring"),
        (lambda: circulant([1, QQ((1, 2))], base_ring=Zmod(8)), TypeError, "entry 1, 1/2, is not in"),
        (lambda: circulant([1, None], base_ring=ZZ), TypeError, "entry 1"),
        (lambda: circulant([1, "a"]), TypeError, "not an element of a ring"),
        (lambda: circulant([GF(2)(1), GF(3)(1)]), TypeError, "no common"),
        (lambda: circulant([]), ValueError, "at least 1"),
        (lambda: circulant(5), TypeError, "sequence of entries"),
        (lambda: circulant([1], first_column=[1]), TypeError, "either"),
        (lambda: circulant(first_column=[1, 2], r=2), ValueError, "unit"),
    ],
)
def test_bad_input_names_its_cause(build, error, cause):
    with pytest.raises(error, match=cause):
        build()


@pytest.mark.parametrize("ring", [ZZ, GF(7), PolynomialRing(QQ, "y")], ids=str)
def test_unused_spaces_are_collected(ring):
    def use():
        A = RCirculantMatrixSpace(ring, 11, 3)([1, 2, 3])
        M = A.matrix()
        assert (A**5 + 2 * A - 1) * vector(ring, range(11)) and A == M and A + M == 2 * A and M * A == A * M
        return weakref.ref(A.parent())

    reference = use()
    # Sage keeps its latest 128 unique objects alive, and some of them are about our space.
    for i in range(300):
        IntegerRange(i, 1000)
    gc.collect()
    gc.collect()
    assert reference() is None
