"""Any function of a matrix, and any exponent, against SciPy's dense functions and published series."""

import numpy as np
import pytest
import scipy.linalg
from grids_under_test import both, element
from rings_under_test import dense
from sage.all import (
    AA,
    CBF,
    CC,
    CDF,
    GF,
    QQ,
    RBF,
    RDF,
    RIF,
    RR,
    SR,
    ZZ,
    ComplexBallField,
    ComplexField,
    I,
    Infinity,
    PolynomialRing,
    Qp,
    QuadraticField,
    RealField,
    Zmod,
    arccos,
    arccosh,
    arcsin,
    arcsinh,
    arctan,
    arctanh,
    bell_number,
    bernoulli,
    bessel_J,
    binomial,
    catalan_number,
    cos,
    dumps,
    erf,
    exp,
    factorial,
    floor,
    gamma,
    heaviside,
    loads,
    log,
    pi,
    sin,
    sqrt,
    tan,
)

from sage_circulant import (
    RCirculantMatrixSpace,
    SemicirculantMatrixSpace,
    base_rings as rings,
    circulant,
    semicirculant,
)

t = SR.var("t")
MATRICES = [
    ([2, 1, -1, 3], 0),
    ([-2, 0, 1, 1, 4], 0),
    ([5, 1, 2], 1),
    ([3, 1, -1, 1], -1),
    ([7, 1, 1], 2),
    ([1, 3], 1),
    ([2], 0),
]


def close(A, M, tolerance=1e-9):
    found = np.array([complex(CDF(c)) for c in A.matrix().list()]).reshape(M.shape)
    return abs(found - M).max() <= tolerance * abs(M).max()


FUNCTIONS = {
    "sin": (sin, scipy.linalg.sinm),
    "lambda": (lambda z: cos(z) * exp(z / 2), lambda M: scipy.linalg.cosm(M) @ scipy.linalg.expm(M / 2)),
    "expression": (tan(t / 9), lambda M: scipy.linalg.tanm(M / 9)),
    "removable": (sin(t) / t, lambda M: scipy.linalg.sinm(M) @ np.linalg.inv(M)),
    "rational": (
        (t + 1) / (2 * t**2 + 3),
        lambda M: (M + np.eye(len(M))) @ np.linalg.inv(2 * M @ M + 3 * np.eye(len(M))),
    ),
    "exp": (exp, scipy.linalg.expm),
    "log": (log, scipy.linalg.logm),
    "sqrt": (sqrt, scipy.linalg.sqrtm),
    "of a root": (
        cos(sqrt(t + 3)),
        lambda M: scipy.linalg.cosm(scipy.linalg.sqrtm(M + 3 * np.eye(len(M))).astype(complex)),
    ),
}


@pytest.mark.parametrize("f, oracle", FUNCTIONS.values(), ids=FUNCTIONS)
@pytest.mark.parametrize("ring", [ZZ, SR, RDF, CDF, RealField(80)], ids=str)
def test_functions_against_scipy(ring, f, oracle):
    for row, r in MATRICES:
        A, expected = circulant(row, r, ring).matrix_function(f), oracle(dense(RDF, row, r).numpy())
        assert close(A, expected), (row, r)
        if ring is RDF:
            assert A.base_ring() is (RDF if abs(expected.imag).max() < 1e-9 else CDF)


EXPONENTS = [
    0.3,
    RDF(-1.7),
    np.float64(2.5),
    1 + 2j,
    CC(0, -1),
    RealField(100)(0.25),
    sqrt(SR(2)),
    pi / 7,
    I,
    AA(3).sqrt(),
    2.0,
    RR(-3),
]


@pytest.mark.parametrize("k", EXPONENTS, ids=repr)
@pytest.mark.parametrize("ring", [ZZ, QuadraticField(5), SR, RDF, CC], ids=str)
def test_exponents_against_scipy(ring, k):
    for row, r in MATRICES:
        logarithm = scipy.linalg.logm(dense(RDF, row, r).numpy())
        assert close(circulant(row, r, ring) ** k, scipy.linalg.expm(complex(k) * logarithm)), (row, r)


@pytest.mark.parametrize("ring", [RDF, CDF], ids=str)
@pytest.mark.parametrize("sizes, rs", [((3, 2), [1, 1]), ((2, 3), [-1, 2]), ((2, 2, 3), [1, -1, -1])], ids=str)
@pytest.mark.parametrize("shift", [9, -1.25])
def test_nested_doubles_against_scipy(ring, sizes, rs, shift):
    rng = np.random.default_rng(1)
    N = element(RCirculantMatrixSpace(ring, sizes, rs), rng.random) + shift
    M = both([[N]])[1].numpy()
    # SciPy's rounding would choose the side of the cut for a negative eigenvalue.
    above = M + 1e-12j * np.eye(len(M))
    logarithm = scipy.linalg.logm(above)
    results = [(N**k, scipy.linalg.expm(complex(k) * logarithm)) for k in (0.3, QQ((-1, 2)), pi, 1j, 2.0)]
    results += [(N.matrix_function(f), oracle(above)) for f, oracle in FUNCTIONS.values()]
    for found, expected in results:
        assert abs(found.numpy() - expected).max() <= 1e-8 * abs(expected).max()
        assert found.flatten().base_ring() is (ring if abs(expected.imag).max() < 1e-6 else CDF)


@pytest.mark.parametrize("ring", [ZZ, QQ, RDF, RR, RBF], ids=str)
@pytest.mark.parametrize(
    "r, diagonal", [(0, [3, 1, 1]), (1, [3, 1, 1]), (-1, [3, 1, 1]), (1, [-3, 1, 0]), (-1, [-3, 1, 0])], ids=str
)
def test_exp_and_log_grow_the_ring_of_the_blocks(ring, r, diagonal):
    lines = [diagonal, [1, 2, 0], [0, 1, -1]]
    M = sum(np.kron(np.eye(3, k=j), dense(RDF, line, r).numpy()) for j, line in enumerate(lines))
    N = semicirculant([circulant(line, r, ring) for line in lines])
    results = [(N.exp(), scipy.linalg.expm(M)), (N.log(), scipy.linalg.logm(M + 1e-12j * np.eye(9)))]
    for found, expected in results:
        entries = [CBF(c) for block in found.first_row() for c in block.first_row()]
        assert all(abs(c - CBF(CDF(e))).lower() < 1e-8 for c, e in zip(entries, expected[0], strict=True))


@pytest.mark.parametrize("ring", [RDF, RealField(80), RBF, RIF], ids=str)
@pytest.mark.parametrize("n", [3, Infinity])
def test_the_logarithm_of_a_negative_diagonal_needs_a_complex_field(ring, n):
    A = SemicirculantMatrixSpace(ring, n)([-2, 1, 3])
    with pytest.raises(ValueError, match="change the base ring to a complex field"):
        A.log()
    found = A.change_ring(ring.algebraic_closure()).log()
    expected = scipy.linalg.logm(dense(CDF, [-2, 1, 3], 0).numpy())[0]
    assert all(abs(CBF(found[0, j]) - CBF(CDF(expected[j]))).upper() < 1e-14 for j in range(3))


def test_the_ring_of_a_power():
    A, R = semicirculant([2, 1]), RealField(200)
    assert [(A**k).base_ring() for k in (RR(0.5), 0.5, R(0.5), CC(0, 1), sqrt(SR(2)))] == [RR, RDF, R, CC, SR]
    assert ((-A) ** RR(0.5)).base_ring() is CC and (A.change_ring(RDF) ** pi).base_ring() is RDF
    assert abs((A ** R.pi())[0, 1] - R.pi() * 2 ** (R.pi() - 1)) < 1e-57
    assert abs((A.change_ring(R) ** 0.25)[0, 0] - R(2).nth_root(4)) < 1e-58
    assert semicirculant([4, 1]).matrix_function(sqrt).first_row() == [2, QQ((1, 4))]
    assert (A.change_ring(RBF) ** 0.5)[0, 1].overlaps(1 / RBF(8).sqrt())
    assert (A ** (RBF(1) / 3)).base_ring() is RBF and (A ** (RBF(1) / 3))[0, 1].overlaps(1 / (3 * RBF(4) ** QQ((1, 3))))
    assert A.change_ring(RBF).matrix_function(sin).base_ring() is RBF
    assert (semicirculant([t, 1]) ** 0.5)[0, 1].subs(t=4) == 0.25
    assert (semicirculant([1, RBF(1) / 3, 0]) ** RBF(0.5))[0, 2].overlaps(RBF(-1) / 72)


@pytest.mark.parametrize("ring", [RBF, RIF, CBF], ids=str)
@pytest.mark.parametrize("r", [0, 1, -2])
def test_an_enclosure_holds_the_value_at_each_point(ring, r):
    wide = ring(RIF(2.875, 3.125))
    operations = [lambda A, f=f: A.matrix_function(f) for f in (erf, bessel_J(0, t), arctan, sin(t) / t, exp, log)]
    operations += [lambda A, k=k: A**k for k in (0.3, pi, I)]
    for operation in operations:
        found = operation(circulant([wide, 1, 0], r, ring))
        assert rings.is_enclosure(found.base_ring()) and max(CBF(c).rad() for c in found.first_row()) < 100
        for a0 in (2.875, 3, 3.125):
            expected = operation(circulant([a0, 1, 0], r, RealField(100))).first_row()
            assert all(CBF(c).overlaps(CBF(d)) for c, d in zip(found.first_row(), expected, strict=True))


def test_the_ring_of_an_enclosure():
    A, third = semicirculant([2, 1], RIF), RBF(1) / 3
    assert [B.base_ring() for B in (A.matrix_function(arctan), A**0.5, A**I, (-A) ** 0.5)] == [RIF, RIF, CBF, CBF]
    assert (circulant([-1, 2]) ** third)[0, 1].overlaps((1 - CBF(-3) ** third) / 2)
    assert semicirculant([0, 1], RBF) ** RBF(1.5) == 0 and semicirculant([0, 1], RBF).matrix_function(sin(t) / t) == 1
    for attempt in (lambda B: B.matrix_function(abs), lambda B: B**0.5, lambda B: B.matrix_function(log(t + 1))):
        with pytest.raises(ValueError, match="cannot be enclosed"):
            attempt(semicirculant([RIF(-1, 2), 1]))
    with pytest.raises(TypeError, match="a float"):
        A.matrix_function(exp(0.3 * t))


@pytest.mark.parametrize("ring", [RDF, CDF, RR], ids=str)
def test_a_negative_zero_does_not_choose_the_branch(ring):
    A = circulant([1, 3], base_ring=ring)
    for f, oracle in [(sqrt(-t), np.sqrt), (log(-t), np.log)]:
        expected = (oracle(-4 + 0j) + oracle(2 + 0j) * np.array([[1, -1], [-1, 1]])) / 2
        assert close(A.matrix_function(f), expected)


def test_exponents_from_a_ring():
    s = PolynomialRing(QQ, "s").gen()
    for A in (semicirculant([1, 1] + [0] * 38), semicirculant(first_column=[1, 1] + [0] * 38, base_ring=s.parent())):
        assert (A**s).polynomial().list() == [binomial(s, m) for m in range(40)] and (A**s).subs(s=3) == A**3
    B = semicirculant([1, s, 2, 5])
    assert B**s * B ** (1 - s) == B and (B.semicirculant() ** s).truncate(4) == B**s
    root, third = QuadraticField(2).gen(), Qp(5)(1) / 3
    assert (semicirculant([1, 1, 0]) ** root).first_row() == [1, root, 1 - root / 2]
    assert (semicirculant([1, 1, 0]) ** third) ** 3 == semicirculant([1, 1, 0])
    for A, k in [
        (2 * B, s),
        (circulant([1, 1]), s),
        (B, GF(5)(2)),
        (B, circulant([1, 2], base_ring=QQ)),
        (semicirculant([1, 1], GF(5)), 0.5),
        (semicirculant([1, 1], Zmod(8)), pi),
    ]:
        with pytest.raises(TypeError, match="exponent"):
            A**k


@pytest.mark.parametrize("ring", [QQ, SR, RDF], ids=str)
def test_a_missing_derivative_is_named(ring):
    N = semicirculant([0, 1, 0], ring)
    for attempt in (
        lambda: N.matrix_function(sqrt),
        lambda: N**1.5,
        lambda: N ** sqrt(SR(2)),
        lambda: N.matrix_function(abs),
        lambda: N.matrix_function(heaviside),
        lambda: (N + 2).matrix_function(floor),
        lambda: (N + 2).matrix_function(t.real_part()),
    ):
        with pytest.raises(ValueError, match="lacks a derivative"):
            attempt()
    for A, f in [(N, 1 / t), (N, exp(1 / t)), (circulant([1, 1], base_ring=ring), cos(t) / t)]:
        with pytest.raises(ValueError, match="lacks a value"):
            A.matrix_function(f)
    assert N**2.5 == N**pi == N.matrix_function(t ** QQ((5, 2))) == (0 * N).matrix_function(sqrt) == 0
    assert close(N.matrix_function(cos(sqrt(t))), np.array([[1, -1 / 2, 1 / 24], [0, 1, -1 / 2], [0, 0, 1]]))
    assert (N + 2).matrix_function(heaviside) == 1 and (N - 2).matrix_function(t * heaviside(-t)) == N - 2
    for k in (pi, 0.5):
        assert close(circulant([1, 1], base_ring=ring) ** k, np.full((2, 2), 2 ** float(k - 1)))


@pytest.mark.parametrize("ring", [QQ, RDF], ids=str)
def test_a_singularity_that_sage_does_not_report(ring):
    N, J = semicirculant([0, 1, 0], ring), circulant([1, 1], base_ring=ring)
    for A, f in [(N, sqrt(t**2)), (N, sqrt(1 - cos(t))), (N + QQ((1, 2)), tan(pi * t)), (N + 1, log(sin(pi * t)))]:
        with pytest.raises(ValueError, match="lacks a"):
            A.matrix_function(f)
    for f in (t**-pi, cos(t) / t**pi, exp(-1 / t)):
        with pytest.raises((ValueError, ZeroDivisionError), match="lacks a value|singular"):
            J.matrix_function(f)
    assert N.matrix_function(t**pi) == 0 and "0^" not in str(J**pi)
    assert close(J.parent().one().matrix_function(sin(pi * t) / (t - 1)), -np.pi * np.eye(2))
    assert (N + 1).change_ring(RR).matrix_function(sin(pi * t))[0, 0] == 0


@pytest.mark.parametrize("f", [g(t) for g in (arcsin, arccos, arctan, arcsinh, arccosh, arctanh, gamma, log)], ids=str)
@pytest.mark.parametrize("z", [1 + 1j, -1.5 + 1j, -1.5 - 1j, 0.25 - 2j], ids=str)
def test_derivatives_are_those_of_the_principal_branch(f, z):
    field, h = ComplexField(200), QQ(2) ** -50
    below, middle, above = (field(f(t=field(z) + step)) for step in (-h, 0, h))
    expected = [middle, (above - below) / (2 * h), (above - 2 * middle + below) / (2 * h * h)]
    found = semicirculant([z, 1, 0], CDF).matrix_function(f).first_row()
    assert all(abs(c - CDF(d)) <= 1e-15 * abs(d) for c, d in zip(found, expected, strict=True))


def test_functions_within_the_ring():
    N, x = semicirculant([0, 1, 0, 0, 0], GF(7)), PolynomialRing(GF(7), "x").gen()
    assert N.matrix_function(sin) == N - N**3 / 6 and N.matrix_function(x**2 + 3) == N**2 + 3 == N.matrix_function(
        t**2 + 3
    )
    assert (
        circulant([2, 1]).matrix_function(1 / (1 + t)).base_ring()
        is QQ
        is semicirculant([0, 1, 1]).matrix_function(arctan).base_ring()
    )
    assert semicirculant([1, 2]).matrix_function((t * sin(SR.var("w"))).function(t))[0, 1] == 2 * sin(SR.var("w"))
    with pytest.raises(ValueError, match="divides by 6"):
        N.change_ring(ZZ).change_ring(GF(3)).matrix_function(sin)
    with pytest.raises(TypeError, match="one variable"):
        N.matrix_function(t * SR.var("w"))


def test_the_variable_of_the_function_may_stand_in_the_matrix():
    z = SR.var("z")
    assert semicirculant([t, 1]).matrix_function(t * sin(t)).first_row() == [t * sin(t), t * cos(t) + sin(t)]
    assert semicirculant([z, 1]).matrix_function(lambda w: z * sin(w)).first_row() == [z * sin(z), z * cos(z)]
    assert circulant([z, 1]).matrix_function(sin)[0, 0] == (sin(z + 1) + sin(z - 1)) / 2


def test_floats_outlast_the_cancellation():
    row = [1, 3, -7, 5] + [0] * 56
    found, expected = (semicirculant(row, ring).matrix_function(sin).first_row() for ring in (RDF, RealField(500)))
    rotation = (semicirculant(row, RealField(500).complex_field()) * I).exp().first_row()
    assert all(
        abs(c - z.imag()) <= 1e-15 * abs(c) and abs(d - z.imag()) < 1e-120
        for c, d, z in zip(found, expected, rotation, strict=True)
    )


def test_a_function_of_a_long_full_row():
    row = 1 / np.arange(1.0, 401)
    rotation = (PolynomialRing(ComplexBallField(300), "x")(list(map(RDF, row))) * I)._exp_series(400)
    found = semicirculant(row).matrix_function(sin).first_row()
    assert all(abs(c - z.imag().mid()) <= 2e-16 * abs(c) for c, z in zip(found, rotation, strict=True))


SERIES = [
    ((1 - sqrt(1 - 4 * t)) / (2 * t), catalan_number),
    (exp(exp(t) - 1), lambda m: bell_number(m) / factorial(m)),
    (t / (exp(t) - 1), lambda m: bernoulli(m) / factorial(m)),
    ((1 + t) ** QQ((1, 3)), lambda m: binomial(QQ((1, 3)), m)),
    (cos(sqrt(t)), lambda m: (-1) ** m / factorial(2 * m)),
    (sqrt(pi) * erf(t) / 2, lambda m: m % 2 * (-1) ** (m // 2) / (m * factorial(m // 2) or ZZ(1))),
]


@pytest.mark.parametrize("f, term", SERIES, ids=[str(f) for f, _ in SERIES])
@pytest.mark.parametrize("ring", [QQ, GF(101), RDF], ids=str)
def test_an_infinite_row_from_an_expression(ring, f, term):
    A = SemicirculantMatrixSpace(ring, Infinity)(f)
    found, expected = list(A.first_row()[:20]), [ring(term(ZZ(m))) for m in range(20)]
    assert (
        found == expected
        if ring.is_exact()
        else np.allclose(np.array(found, float), np.array(expected, float), 1e-15, 0)
    )
    assert loads(dumps(A)) == A


def test_infinite_matrices():
    T = SemicirculantMatrixSpace(ZZ, Infinity)
    assert T(SERIES[0][0])[0, 700] == catalan_number(700)
    for f in (sqrt(t), log(t), exp(t) / t):
        with pytest.raises(ValueError, match="lacks a"):
            T(f)
    A = T([2, -1, 3])
    for operation in (
        lambda M: M**0.4,
        lambda M: M ** sqrt(SR(3)),
        lambda M: M.matrix_function(sin),
        lambda M: M.matrix_function(1 / t),
    ):
        assert close(operation(A).truncate(9), operation(A.truncate(9)).n().numpy(complex))
        assert loads(dumps(operation(A))) == operation(A) and operation(A.T)[3, 0] == operation(A)[0, 3]
