"""What is read as a scalar, what as a series, and at which precision."""

import pytest
from sage.all import (
    GF,
    QQ,
    SR,
    ZZ,
    ComplexField,
    FunctionField,
    I,
    Infinity,
    LaurentPolynomialRing,
    LazyLaurentSeriesRing,
    PolynomialRing,
    PowerSeriesRing,
    QuadraticField,
    RealBallField,
    RealField,
    pi,
    sin,
    sqrt,
)

from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace

t, u, x = SR.var("t u x")
SPACES = [
    lambda ring: SemicirculantMatrixSpace(ring, Infinity),
    lambda ring: SemicirculantMatrixSpace(ring, 3),
    lambda ring: RCirculantMatrixSpace(ring, 3, 2),
]


def ways_to_write_one_plus_t():
    for parent in (QQ["t"].fraction_field(), ZZ["t"].fraction_field(), FunctionField(QQ, "t"), SR):
        s = parent("t") if parent is SR else parent.gen()
        yield (1 - s**2) / (1 - s)
    sparse = PolynomialRing(QQ, "t", sparse=True)
    for parent in (QQ["t"], sparse, PowerSeriesRing(QQ, "t"), LaurentPolynomialRing(QQ, "t"), SR):
        yield 1 + (parent("t") if parent is SR else parent.gen())


@pytest.mark.parametrize("space", SPACES)
@pytest.mark.parametrize(
    "ring", [ZZ["t"], QQ["t"], ZZ["t"]["u"], QQ["u,t"], GF(5)["t"], RCirculantMatrixSpace(ZZ["t"], 2)], ids=str
)
def test_a_variable_of_the_base_ring_is_a_scalar(space, ring):
    S, scalar = space(ring), ring(1 + ZZ["t"].gen())
    for written in ways_to_write_one_plus_t():
        assert (S(written)[0, 0], S(written)[0, 1]) == (scalar, 0), written.parent()


@pytest.mark.parametrize("space", SPACES)
def test_a_scalar_outside_the_ring_is_no_series(space):
    s = QQ["t"].gen()
    for written in (1 / (1 - s), s / 2, 1 / (1 - t), 1 / (1 - LazyLaurentSeriesRing(ZZ, "t").gen())):
        with pytest.raises(TypeError, match="the scalar"):
            space(ZZ["t"])(written)


@pytest.mark.parametrize("space", SPACES)
@pytest.mark.parametrize("ring", [QQ[["t"]], QQ["t"].quotient("t^3", "u"), FunctionField(QQ, "t")], ids=str)
def test_a_fraction_that_the_base_ring_can_divide_is_a_scalar(space, ring):
    for s in (QQ["t"].gen(), t):
        A = space(ring)(1 / (1 - s))
        assert A[0, 0] * (1 - ring.gen()) == 1 and A[0, 1] == 0


@pytest.mark.parametrize("space", SPACES)
def test_other_variables_stand_for_the_shift(space):
    for ring, shift in [(ZZ["t"], ZZ["t"]["t"].gen()), (ZZ["t"], QQ["u"].gen()), (GF(9, "x"), ZZ["x"].gen())]:
        assert space(ring)(shift) == space(ring)([0, 1])


def test_a_series_with_the_base_ring_s_variable_in_its_coefficients():
    assert SPACES[0](ZZ["t"])(1 / (1 - t * x))[0, 5] == ZZ["t"].gen() ** 5


def test_symbolic_rows_keep_their_precision():
    R, C = RealField(200), ComplexField(200)
    for ring, c in [(R, R(pi)), (R, pi), (C, C(pi, 1)), (C, sqrt(2) + I), (R, R(1) / 3)]:
        A = SPACES[0](ring)(1 / (3 - c * x) + x / (1 - x))
        assert abs(A[0, 4] - (ring(c) ** 4 / 3**5 + 1)) < 1e-55, c
    assert SPACES[0](RealBallField(200))(1 / (1 - pi * x))[0, 2].accuracy() > 190


def test_symbolic_rows_are_cancelled():
    T = SPACES[0](ZZ)
    assert T((2 + 3 * x + x**2) / (2 + x)) == T((x**2 + x) / x) == T([1, 1]) and T(x**5000) == T({5000: 1})
    assert SPACES[0](QuadraticField(2))(1 / (1 - sqrt(2) * x))[0, 4] == 4
    with pytest.raises(TypeError, match="-1/6, is not in Integer Ring"):
        T(sin(x))
