"""Powers that pass through packed rows of long integers, against Sage's polynomials."""

import random

import pytest
from sage.all import GF, QQ, ZZ, CyclotomicField, PolynomialRing, Zmod, set_random_seed

from sage_circulant import RCirculantMatrixSpace, circulant, word_arithmetic
from sage_circulant.kernels import kernel_for
from sage_circulant.kernels.integers import _packed

BLS12_381 = 0x73EDA753299D7D483339D80809A1D80553BDA402FFFE5BFEFFFFFFFF00000001
K = 10**18 + 123456789012345677

packing = pytest.mark.skipif(word_arithmetic() != "avx2", reason="only the vectorised extension packs integers")


def by_squaring(row, r, k):
    n, polynomials = len(row), PolynomialRing(row[0].parent(), "z")
    f = result = polynomials(row)

    def folded(g):
        entries = g.padded_list(2 * n)
        return polynomials([low + r * high for low, high in zip(entries[:n], entries[n:], strict=True)])

    for digit in bin(k)[3:]:
        result = folded(result * result)
        result = folded(result * f) if digit == "1" else result
    return result.padded_list(n)


def is_packed(kernel, value):
    return not isinstance(value, kernel.polynomials.element_class)


@pytest.mark.parametrize("r", [0, 1, -1, 2, -(10**50)])
@pytest.mark.parametrize("n, k", [(2, 200003), (5, 40001), (48, 2047), (257, 143), (1100, 7)])
def test_integers(n, k, r):
    rng, k = random.Random(n), k if abs(r) < 3 else k // 16 + 2
    row = [ZZ(rng.randint(-15, 15) or 3) for _ in range(n)]
    power, expected = circulant(row, r).power(k, algorithm="binary"), circulant(by_squaring(row, r, k), r)
    assert power.first_row() == expected.first_row() and power == expected and hash(power) == hash(expected)
    assert (power - expected).is_zero() and power != expected + 1 and power.transpose() == expected.transpose()


@pytest.mark.parametrize("r", [0, -1, QQ((2, 3))])
@pytest.mark.parametrize("entry", [lambda i: QQ((i * i % 31 - 15, i % 4 + 1)), lambda i: 1 / ZZ(i).factorial()])
def test_rationals(entry, r):
    row = [QQ(entry(i)) for i in range(144)]
    k = 299 if row[-1].height() < 100 else 27
    assert circulant(row, r).power(k, algorithm="binary").first_row() == by_squaring(row, r, k)


@packing
def test_a_denominator_that_cancels_does_not_pile_up():
    # The matrix is idempotent; without cancelling, the denominator would have 2^40 digits.
    A = circulant([QQ((1, 2000))] * 2000)
    kernel, value = A._kernel, _packed(A._value)
    assert is_packed(kernel, kernel.mul(value, value))
    for _ in range(40):
        value = kernel.mul(value, value)
        assert kernel.bits(value) < 500
    assert kernel.equal(value, A._value)


@packing
def test_long_results_stay_packed_unless_that_wastes_memory():
    kernel, huge = kernel_for(ZZ, 3000, ZZ(1)), ZZ(3) ** 2000
    small = kernel.from_list([ZZ(i % 7 - 3) for i in range(3000)])
    lopsided = kernel.from_list([ZZ(1)] * 2000 + [huge])
    assert is_packed(kernel, kernel.mul(small, small))
    f, g = kernel.to_polynomial(small), kernel.to_polynomial(lopsided)
    wide = kernel.mul(*[kernel.from_list([huge] * 100)] * 2)
    assert is_packed(kernel, wide)
    for value, expected in [
        (kernel.add(small, lopsided), f + g),
        (kernel.sub(wide, small), kernel.to_polynomial(wide) - f),
        (kernel.raised(wide, 2000), kernel.to_polynomial(wide) << 2000),
        (kernel.scale(small, huge), f * huge),
    ]:
        assert not is_packed(kernel, value) and value == expected


def test_number_fields_and_nested_integers():
    set_random_seed(0)
    field, inner = CyclotomicField(5), RCirculantMatrixSpace(ZZ, 3, 2)
    row = [field.random_element() * 3**100 + 1 for _ in range(16)]
    for r in (field(-1), field.gen()):
        assert (circulant(row, r) ** 129).first_row() == by_squaring(row, r, 129)
    A = circulant([inner([i, 1 - i, 300]) for i in range(12)], inner(-1))
    assert is_packed(A._kernel.ground, (A**999)._value) == (word_arithmetic() == "avx2")
    assert (A**999).flatten() == A.flatten() ** 999


@pytest.mark.parametrize(
    "ring, n, r, route",
    [
        (GF(BLS12_381), 96, 1, "transform"),
        (GF(BLS12_381), 33, 5**33, "transform"),
        (GF(BLS12_381), 64, -1, "transform"),
        (GF(BLS12_381), 301, 0, "exp_log"),
        (Zmod(2**64), 64, -1, "binary"),
        (Zmod(10**60), 50, 10**59 + 7, "binary"),
        (GF((2**31 - 1, 2), "g"), 64, -1, "frobenius"),
        (GF((2**31 - 1, 2), "g"), 70, "g", "frobenius"),
        (GF((2**31 - 1, 7), "g"), 33, 3, "frobenius"),
        (GF((2**64 - 59, 3), "g"), 70, 0, "exp_log"),
        (GF((2**89 - 1, 2), "g"), 40, 1, "binary"),
    ],
    ids=lambda x: str(x)[:30],
)
def test_finite_rings(ring, n, r, route):
    set_random_seed(n)
    row = [ring.one()] + [ring.random_element() for _ in range(n - 1)]
    A, expected = circulant(row, ring(r)), by_squaring(row, ring(r), K)
    assert A.power(K, algorithm=route).first_row() == (A**K).first_row() == expected
