"""NumPy's integers and floats at the edges of what each piece of code accepts."""

import random
from math import isqrt

import numpy as np
import pytest
from sage.all import ZZ, ComplexField
from scipy import fft

from sage_circulant.kernels import convolution, negacyclic_fft, residues

MODULI = sorted(
    {3, 3329, 998244353, isqrt(2**63), isqrt(2**63) + 1, 2**62 - 57}
    | {2**bits + offset for bits in (1, 12, 15, 26, 27, 30, 31, 32, 44, 45, 52, 53, 61) for offset in (0, 1)}
    | {2**bits - 1 for bits in (26, 32, 44, 52, 62)}
    | {2**62}
)


def extremes(modulus):
    return [0, 1, modulus - 1, modulus - 2, modulus // 2, (modulus // 2 + 1) % modulus]


@pytest.mark.parametrize("modulus", MODULI)
def test_pointwise_products(modulus):
    rng = random.Random(modulus)
    values = extremes(modulus) + [rng.randrange(modulus) for _ in range(40)]
    left, right = np.repeat(values, len(values)), np.tile(values, len(values))
    assert residues.multiply(left, right, modulus).tolist() == [x * y % modulus for x in values for y in values]
    assert residues.multiply(left, modulus - 1, modulus).tolist() == [-x % modulus for x in left.tolist()]
    assert residues.geometric(values[-1], 300, modulus).tolist() == [pow(values[-1], i, modulus) for i in range(300)]


def worst_residues(modulus):
    """Residues whose limbs are all as large as they can be, for each way of cutting."""
    cuts = convolution._cuts(modulus)[:4]
    return (
        {sum(-largest << width * i for i in range(count)) % modulus for count, width, largest in cuts}
        | {sum((largest - 1) << width * i for i in range(count)) % modulus for count, width, largest in cuts}
        | set(extremes(modulus)[2:])
    )


@pytest.mark.parametrize("modulus", MODULI)
@pytest.mark.parametrize("lengths", [(8, 900), (50, 50), (700, 1100), (20000, 20000)])
def test_products_of_extreme_residues(modulus, lengths):
    la, lb = lengths
    overlaps = np.minimum(np.minimum(np.arange(1, la + lb), np.arange(la + lb - 1, 0, -1)), la)
    for c in worst_residues(modulus):
        found = convolution.convolve(np.full(la, c), np.full(lb, c), modulus, 0, la + lb)
        by_overlap = np.array([c * c * count % modulus for count in range(la + 1)])
        assert np.array_equal(found, by_overlap[overlaps])


@pytest.mark.parametrize("modulus", [3, 998244353, 2**32, 2**62 - 57])
def test_random_products(modulus):
    rng = random.Random(1)
    a, b = ([rng.randrange(modulus) for _ in range(length)] for length in (40000, 30001))
    expected = [c % modulus for c in (ZZ["x"](a) * ZZ["x"](b)).padded_list(70000)]
    assert convolution.convolve(np.array(a), np.array(b), modulus, 0, 10**6).tolist() == expected
    assert convolution.convolve(np.array(a), np.array(b), modulus, 30000, 40000).tolist() == expected[30000:40000]


@pytest.mark.parametrize("size", [2**12, 3 * 2**10, 5 * 2**10, 9 * 2**9, 15 * 2**8, 25 * 2**7, 2**18])
def test_this_fft_meets_the_premises_of_the_bound(size):
    # The transform of a shifted impulse is the table of roots of unity.
    roots, field = fft.fft(np.eye(1, size, 1, dtype=complex)[0]), ComplexField(100)
    sample = range(0, size // 2, 1 + size // 3000)
    ours = negacyclic_fft.quarter_turns(-4 * np.array(sample), size)
    exact = [(-2 * field.pi() * field.gen() * j / size).exp() for j in sample]
    for table in (roots[list(sample)], ours):
        assert max(abs(field(complex(x)) - y) for x, y in zip(table, exact, strict=True)) < 4 * 2**-53
    half, transform = size // 2, negacyclic_fft.NegacyclicFFT(size)
    for x in (np.full(half, 2.0**14), np.random.default_rng(0).choice([-(2.0**14), 2.0**14], half)):
        exact = np.array((ZZ["x"](x.astype(int).tolist()) ** 2).padded_list(size), dtype=float)
        assert (
            abs(transform.sum_of_products([(transform.forward(x),) * 2], 0, size) - exact).max()
            < convolution.error_bound(x @ x, size) / 10
        )
