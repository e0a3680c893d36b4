"""The fast routes at the sizes where they are chosen, against Sage's polynomials."""

import random

import numpy as np
import pytest
from rings_under_test import dense, polynomial_power_row
from sage.all import CC, CDF, GF, QQ, RBF, RDF, ZZ, PolynomialRing, Zmod, binomial, next_prime

from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace, circulant, semicirculant
from sage_circulant.kernels import word_arithmetic
from sage_circulant.power.routes.reduction import reduced_exponent

K = 10**18 + 9


def rows(ring, n):
    """Yield a first row with a unit, one with a non-unit, one with leading zeros, and a multiple of x - 1."""
    row = [ring.random_element() for _ in range(n)]
    non_unit = ring.characteristic().trial_division(1000) if ring.characteristic() < 2**80 else 0
    yield [ring(-1), *row[1:]]
    yield [ring(non_unit), *row[1:]]
    yield [ring(0), ring(0), *row[2:]]
    yield [row[i] - row[i - 1] for i in range(n)]


over_finite_rings = pytest.mark.parametrize(
    "ring, n, r, k, route",
    [
        (GF(998244353), 3001, 0, K, "exp_log"),
        (GF(2**61 - 1), 3001, 0, K, "exp_log"),
        (GF(2**127 - 1), 500, 0, 3**70, "exp_log"),
        (Zmod(1000003 * 1000033), 3001, 0, K, "exp_log"),
        (GF(3), 3100, 0, K, "frobenius"),
        (GF(3), 26000, 0, 3000, "frobenius"),
        (GF(257), 3100, 0, K, "frobenius"),
        (GF(2), 700, 0, K, "reduction"),
        (GF(9, "g"), 100, 0, K, "frobenius"),
        (Zmod(2**32), 300, 0, 3**60, "reduction"),
        (Zmod(360), 200, 0, K, "reduction"),
        (GF(998244353), 7 * 512, 1, K, "transform"),
        (GF(998244353), 4096, -1, K, "transform"),
        (GF(2**61 - 1), 3003, 3**3003, K, "transform"),
        (GF(10**9 + 7), 3001, 5, K, "frobenius"),
        (GF(3), 25002, 2, 3**20 + 5, "frobenius"),
        (GF(2**8, "g"), 106, "g", K, "binary"),
        (GF(2**20, "g"), 106, "g", K, "frobenius"),
        (GF(7**3, "g"), 59, "g", K, "frobenius"),
        (GF(next_prime(2**64)), 101, 3, 7**100, "binary"),
        (GF(3329), 256, -1, K, "binary"),
        (GF(3329), 256, -1, 3**2000, "reduction"),
        (Zmod(2048), 509, 1, 3**400, "reduction"),
        (Zmod(360), 12, 6, K, "binary"),
        (Zmod(360), 12, 6, 3**2000, "reduction"),
        (GF(2), 1019, 1, 3**100, "binary"),
    ],
    ids=lambda x: str(x)[-16:],
)


@pytest.mark.skipif(
    word_arithmetic() != "avx2", reason="with other arithmetic the costs, and so the choice, are others"
)
@over_finite_rings
def test_the_choice_of_route(ring, n, r, k, route):
    assert circulant(next(iter(rows(ring, n))), ring(r), ring).power_algorithm(k) == route


@over_finite_rings
def test_finite_rings(ring, n, r, k, route):
    r = ring(r)
    for index, row in enumerate(rows(ring, n)):
        A = circulant(row, r, ring)
        assert (A**k).first_row() == polynomial_power_row(ring, row, r, k)
        assert index or A.power(k, route) == A.power(k, "reduction") == A**k


@pytest.mark.parametrize("ring", [GF(2), GF(5), Zmod(27), Zmod(16), GF(4, "g"), Zmod(25)], ids=str)
def test_frobenius_and_reduction_for_every_size_and_r(ring):
    rng, p = random.Random(0), ring.characteristic().prime_divisors()[0]
    for n in [*range(1, 13), 18, 32, 50]:
        for r in ring:
            row, k = [ring.random_element() for _ in range(n)], rng.randrange(2 ** rng.randrange(1, 120))
            A, expected = circulant(row, r, ring), polynomial_power_row(ring, row, r, k)
            assert A.power(k, "reduction").first_row() == expected
            if ring.is_field() or r**p == r:
                assert A.power(k, "frobenius").first_row() == expected


def test_reduction_respects_the_start_of_the_cycle():
    for modulus, n, r in [(8, 4, 1), (8, 3, 2), (9, 3, 1), (12, 2, 0), (2, 8, 1), (16, 2, 0)]:
        for A in list(RCirculantMatrixSpace(Zmod(modulus), n, r))[1::29]:
            power = A.matrix()
            for k in range(1, 130):
                assert A.power(k, "reduction").first_row() == power.list()[:n]
                power *= A.matrix()


def test_reduction_never_factors_a_large_modulus():
    ring = Zmod(next_prime(2**600) * next_prime(3**400))
    for r in (0, 1):
        A = circulant([2, 3, 5, 7, 11] * 8, r, ring)
        assert (A**3**900).first_row() == polynomial_power_row(ring, A.first_row(), r, 3**900)
    assert reduced_exponent(semicirculant([2, 3], ring)._kernel, 3**900) <= ring.order() + 2


@pytest.mark.parametrize("base", [ZZ, QQ, Zmod(9)], ids=str)
@pytest.mark.parametrize("r, k, route", [(0, 6, "kronecker"), (-2, 7, "kronecker"), (0, 40, "miller")])
def test_dense_rows_in_two_variables(base, r, k, route):
    ring = PolynomialRing(base, "a,b,c")
    a, _, c = ring.gens()
    row = [1 + a] + [i % 3 + (i % 2) * a - (i % 5) * c for i in range(1, 20)]
    A = circulant(row, r, ring)
    assert A.power_algorithm(k) == route or (route == "miller" and base.characteristic())
    assert (A**k).first_row() == polynomial_power_row(ring, row, r, k)


@pytest.mark.parametrize("r", [0, 1, "t"])
def test_rational_functions(r):
    field = PolynomialRing(QQ, "t").fraction_field()
    row = [(field.gen() + i) / (2 * field.gen() ** 2 + i % 3) for i in range(9)]
    A = circulant(row, field(r))
    assert A.power_algorithm(5) == "numerators" and (A**5).first_row() == list((dense(field, row, r) ** 5)[0])


def test_frobenius_over_a_polynomial_ring():
    a, b = PolynomialRing(GF(3), "a,b").gens()
    A = circulant([a, b, 1, 0], r=a)
    assert A.power_algorithm(3**5 + 2) == "frobenius"
    assert (A ** (3**5 + 2)).first_row() == polynomial_power_row(a.parent(), [a, b, 1, 0], a, 3**5 + 2)


@pytest.mark.parametrize(
    "row, n, r, k, route",
    [
        ([1, 1, 1], 700, 0, 1000, "miller"),
        ([-3, 0, 7], 700, 0, 200, "miller"),
        ([0, 0, 2, 5], 700, 0, 300, "miller"),
        ([QQ((2, 3)), QQ((1, 5)), -1], 300, 0, 500, "miller"),
        ([-1, *range(-9, 9)] * 2, 38, 0, K, "miller"),
        ([0, 1, 0, 0, 0, 0, 0, 1], 100, 1, 1000, "two_strips"),
        ([0, 0, -2, 0, 0, 3], 50, -7, 333, "two_strips"),
        ([QQ((1, 2)), 0, QQ((-2, 3))], 50, QQ((5, 7)), 333, "two_strips"),
        (list(range(-9, 9)), 18, -1, 1000, "binary"),
    ],
)
def test_integers_and_rationals(row, n, r, k, route):
    A = circulant(row + [0] * (n - len(row)), r)
    assert A.power_algorithm(k) == route
    assert (A**k).first_row() == polynomial_power_row(A.base_ring(), A.first_row(), r, k)


@pytest.mark.parametrize("ring, r", [(RDF, 1), (RDF, -1), (CDF, 1), (CDF, CDF(0.6, 0.8))])
@pytest.mark.parametrize("k", [2, 37, 10**5])
def test_large_floating_circulants_go_by_fft(ring, r, k):
    row = [ring(1)] + [ring.random_element() / (10 * k) for _ in range(299)]
    A, M = circulant(row, r, ring), dense(CDF, row, r).numpy()
    assert A.power_algorithm(k) == "fft"
    assert np.allclose(
        np.array((A**k).first_row(), dtype=complex), np.linalg.matrix_power(M, k)[0], rtol=0, atol=1e-14 * k
    )
    assert np.allclose(np.array((A * A).first_row(), dtype=complex), (M @ M)[0], rtol=0, atol=1e-14)


@pytest.mark.parametrize("ring", [CC, RBF], ids=["CC", "RBF"])
def test_long_products_of_other_inexact_rings(ring):
    # The larger and smaller scales are beyond the range of doubles.
    for scale in (1, QQ(2) ** 900, QQ(2) ** -2000):
        row = [(i % 7 - 3) * scale for i in range(1, 201)]
        assert (circulant(row, -1, ring) ** 3).first_row() == polynomial_power_row(QQ, row, -1, 3)


def test_a_floating_permutation_stays_exact():
    shift = RCirculantMatrixSpace(RDF, 1000)({999: -1})
    assert shift ** (10**30 + 1) == shift and shift * shift == shift.parent()({998: 1})


@pytest.mark.parametrize("ring", [RDF, CDF, CC], ids=["RDF", "CDF", "CC"])
def test_floating_semicirculants_keep_their_small_entries(ring):
    found = (SemicirculantMatrixSpace(ring, 600)([1, 0.5]) ** 599).first_row()
    assert all(abs(c * ZZ(2) ** m / binomial(599, m) - 1) < 1e-12 for m, c in enumerate(found))
