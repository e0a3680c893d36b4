"""Both engines' arithmetic on rows of long integers, against Sage's polynomials and Python's integers."""

import os
import random
import signal
import threading
from math import prod

import pytest
from hypothesis import given, settings, strategies as st
from sage.all import ZZ, PolynomialRing

_words = pytest.importorskip("sage_circulant.kernels._words")

POLYNOMIALS = PolynomialRing(ZZ, "x")
LENGTHS = [1, 2, 3, 5, 7, 8, 9, 11, 13, 16, 31, 32, 33, 63, 64, 65, 96, 127, 128, 129, 255, 256, 257, 704, 769]

engines = pytest.mark.parametrize(
    "integers", [_words.IntegerPolynomials(True), _words.IntegerPolynomials(False)], ids=["best", "portable"]
)


def bits(entries):
    return max(((~c if c < 0 else c).bit_length() for c in map(int, entries)), default=0)


def packed(entries, spare=0):
    width = bits(entries) // 64 + 1 + spare
    return b"".join(int(c).to_bytes(8 * width, "little", signed=True) for c in entries), width


def canonical(entries):
    return packed(POLYNOMIALS(list(entries)).list())


def extreme_rows(size, length):
    """The rows whose digits are largest: all of them full, only the signed one, and the two signs in turn."""
    return [[2**size - 1] * length, [-(2**size)] * length, ([-(2**size), 2**size - 1] * length)[:length]]


def check_products(integers, a, b, n, start=0, stop=None, spare=0):
    left = packed(a, spare)
    right = left if a is b else packed(b)
    whole = (POLYNOMIALS(a) * POLYNOMIALS(b)).padded_list(2 * n)
    stop = 2 * n if stop is None else stop
    case = n, len(a), len(b), bits(a), bits(b)
    assert integers.middle_product(left, right, start, stop) == canonical(whole[start:stop]), case
    for r in (1, -1):
        folded = (low + r * high for low, high in zip(whole[:n], whole[n:], strict=True))
        assert integers.wrapped_product(left, right, n, r < 0) == canonical(folded), case


@engines
@pytest.mark.parametrize("n", [1, 4, 64])
def test_every_size_of_entry_at_its_extremes(integers, n):
    # Up to two digits for the most primes; at these lengths the bound on a coefficient is attained.
    for size in range(640):
        full, lowest, _ = extreme_rows(size, n)
        check_products(integers, full, full, n)
        check_products(integers, lowest, lowest, n)
        check_products(integers, lowest, full, n)


@engines
def test_every_size_of_a_short_factor_against_a_long_one(integers):
    for size in range(640):
        for a, b in zip(extreme_rows(size, 64), extreme_rows(1900 - size, 64), strict=True):
            check_products(integers, *((a, b) if size % 2 else (b, a)), 64)


@engines
@pytest.mark.parametrize("n", LENGTHS)
def test_every_border_of_length(integers, n):
    rng = random.Random(n)
    for size in (1, 63, 64, 255, 1000):
        row = [rng.randrange(-(2**size), 2**size) for _ in range(n)]
        for extreme in extreme_rows(size, n):
            check_products(integers, extreme, extreme, n)
            check_products(integers, row, extreme, n)


@engines
@pytest.mark.parametrize("n, size", [(5, 300000), (2, 2**18), (16, 20000), (20001, 70), (2**14, 200)])
def test_long_products(integers, n, size):
    rng = random.Random(n)
    row = [rng.getrandbits(size) - 2 ** (size - 1) for _ in range(n)]
    check_products(integers, row, row, n)
    check_products(integers, [2**size - 1] * n, [1 - 2**size] * n, n)


def entry(rng, size):
    """Runs of equal bits make the long carries, and the rare corrections in a division."""
    if rng.random() < 0.4:
        return rng.randrange(-(2**size), 2**size)
    return sum(
        rng.choice([-1, 1]) << rng.choice([size, rng.randint(0, size), 64 * rng.randint(0, size // 64)])
        for _ in range(rng.randrange(5))
    )


@st.composite
def rows(draw, longest):
    rng = random.Random(draw(st.integers()))
    size = draw(st.integers(0, 130) | st.integers(0, 1500) | st.sampled_from([62, 63, 64, 127, 128, 191, 192]))
    return [entry(rng, size) for _ in range(rng.choice([longest, rng.randint(0, longest)]))]


@engines
@settings(max_examples=400)
@given(data=st.data(), n=st.sampled_from(LENGTHS[:-2]), start=st.integers(0, 300), stop=st.integers(0, 600))
def test_products_and_their_parts(integers, data, n, start, stop):
    a, b = data.draw(rows(n)), data.draw(rows(n))
    check_products(integers, a, b, n, start % (2 * n), stop, spare=start % 3)
    check_products(integers, a, a, n, start % n, stop)


@settings(max_examples=500)
@given(rows(70), rows(70), rows(3), st.integers(0, 2))
def test_passes_over_the_entries(a, b, scalars, spare):
    integers, A, B = _words.IntegerPolynomials(), packed(a, spare), packed(b)
    assert integers.bits(A) == bits(a)
    assert integers.pointwise(A, B) == canonical(x * y for x, y in zip(a, b, strict=False))
    for c in [0, 1, -1, -(2**63), 2**64, 2**64 - 1, *scalars]:
        assert integers.add_multiple(A, B, packed([c], spare)) == canonical(POLYNOMIALS(a) + c * POLYNOMIALS(b))
        if m := abs(c):
            for row in (a, [x * m + y for x in a for y in (-1, 0)]):
                assert integers.residues(packed(row), packed([m], spare)) == canonical(x % m for x in row)


def test_results_at_the_edge_of_a_width():
    integers = _words.IntegerPolynomials()
    for left, right in [(x, y) for x in range(58, 66) for y in (0, 1, *range(60, 66))]:
        a, b = [-(2**left)], [-(2**right)]
        assert integers.pointwise(packed(a), packed(b)) == packed([prod(a + b)])
        for c in (2 ** (left + right) - 1, -(2 ** (left + right))):
            assert integers.add_multiple(packed([c]), packed(a), packed(b)) == canonical([c + prod(a + b)])


ONE = packed([1])


@pytest.mark.parametrize(
    "error, method, arguments",
    [
        (TypeError, "bits", (ONE[0],)),
        (TypeError, "bits", (([1], 1),)),
        (TypeError, "bits", ((*ONE, 1),)),
        (ValueError, "bits", ((ONE[0], 0),)),
        (ValueError, "bits", ((ONE[0], 2),)),
        (ValueError, "bits", ((memoryview(ONE[0] * 2)[1:9], 1),)),
        (ValueError, "wrapped_product", (packed([1, 1]), ONE, 1, False)),
        (OverflowError, "middle_product", (ONE, ONE, -1, 1)),
        (ValueError, "add_multiple", (ONE, ONE, packed([1, 1]))),
        (ValueError, "residues", (ONE, packed([0]))),
        (ValueError, "residues", (ONE, packed([-3]))),
    ],
)
def test_bad_arguments(error, method, arguments):
    with pytest.raises(error):
        getattr(_words.IntegerPolynomials(), method)(*arguments)


@pytest.mark.parametrize("method", ["pointwise", "residues"])
def test_a_long_pass_yields_to_an_interrupt(method):
    # One call would take minutes.
    a, b = (b"\x55" * 2**24, 2**21), (b"\x57" * 2**23, 2**20)
    timer = threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        getattr(_words.IntegerPolynomials(), method)(a, b)
    timer.join()
