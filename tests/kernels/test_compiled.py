"""Both engines of the extension against Sage's polynomials over ZZ, at the borders of each method."""

import os
import random
import signal
import subprocess
import sys
import threading
from array import array
from math import gcd, isqrt, prod
from pathlib import Path

import pytest
from hypothesis import given, settings, strategies as st
from sage.all import GF, ZZ, PolynomialRing

_words = pytest.importorskip("sage_circulant.kernels._words")

POLYNOMIALS = PolynomialRing(ZZ, "x")
SHARED_PRIMES = {
    True: [998244353, 897581057, 880803841, 754974721, 645922817],
    False: [4611613450659954689, 4611615649683210241],
}
# Primes with roots of unity, next to each limit on a lane; then odd composites in which -1 is a power as well.
WITH_ROOTS = [
    17,
    257,
    3329,
    12289,
    65537,
    998244353,
    2**30 - 2**18 + 1,
    2**30 + 2**17 + 1,
    2013265921,
    2**31 + 5 * 2**14 + 1,
    2**32 - 2**20 + 1,
    2**32 + 1,
    2**64 - 2**32 + 1,
    3277,
    1729,
]
MODULI = sorted(
    {3, 10**9, 10**9 + 7, 2**64 - 59, 2**64 - 1, 4 * 595591169, 4 * 998244353, 4 * 998244353 + 1, *WITH_ROOTS}
    | {2**bits + offset for bits in (2, 11, 16, 17, 30, 31, 32, 33, 61, 62, 63) for offset in (-1, 0, 1)}
    | {2, 2**30 - 35, *SHARED_PRIMES[False]}
)
SIZES = [1, 2, 7, 8, 9, 16, 63, 64, 65, 128, 192, 255, 256, 257, 509, 704, 768, 769, 1024, 1536, 1537]

engines = pytest.mark.parametrize("vectorised", [True, False], ids=["best", "portable"])


def packed(entries):
    return array("Q", entries).tobytes()


def reduced(entries, m):
    return packed(POLYNOMIALS([c % m for c in entries]).list())


def folded(f, n, r, m):
    entries = f.padded_list(2 * n)
    return POLYNOMIALS([(low + r * high) % m for low, high in zip(entries[:n], entries[n:], strict=True)])


def power_by_squaring(f, k, n, r, m):
    result = f
    for digit in bin(k)[3:]:
        result = folded(result * result, n, r, m)
        result = folded(result * f, n, r, m) if digit == "1" else result
    return result


def check_product(words, m, a, b, n, r):
    left = packed(a)
    found = words.mul(left, left if a is b else packed(b), n, r)
    assert found == packed(folded(POLYNOMIALS(a) * POLYNOMIALS(b), n, r, m)), (m, n, r, len(a), len(b))


@engines
@pytest.mark.parametrize("m", MODULI)
def test_products_of_the_worst_and_of_random_rows(m, vectorised):
    rng, words = random.Random(m), _words.Polynomials(m, vectorised)
    for n in SIZES:
        worst, row = [m - 1] * n, [rng.randrange(m) for _ in range(n)]
        for r in (0, 1, m - 1, pow(rng.randrange(m), 64, m)):
            check_product(words, m, worst, worst, n, r)
            check_product(words, m, row, worst, n, r)


@engines
@pytest.mark.parametrize("n", [1024, 1000])
def test_moduli_at_which_another_prime_is_needed(n, vectorised):
    primes = SHARED_PRIMES[vectorised]
    for count in range(1, len(primes) + 1):
        for share in (0.49, 0.4994, 0.5, 0.501, 0.998, 1, 1.001):
            m = isqrt(int(prod(primes[:count]) * share) // n) + 1
            if m < 2**64:
                worst = [m - 1] * n
                # Modulo x^n + 1, the first coefficient is the most negative, and the last the most positive.
                for r in (0, 1, m - 1):
                    check_product(_words.Polynomials(m, vectorised), m, worst, [0, *worst[1:]], n, r)
                    check_product(_words.Polynomials(m, vectorised), m, worst, worst, n, r)


@engines
@pytest.mark.parametrize("m, n, r", [(998244353, 2**15, 1), (10**9 + 7, 20001, 5), (2**64 - 1, 11 * 2**10, 2**64 - 2)])
def test_long_products(m, n, r, vectorised):
    rng = random.Random(n)
    a, b = ([rng.randrange(m) for _ in range(n)] for _ in range(2))
    check_product(_words.Polynomials(m, vectorised), m, a, b, n, r)


@st.composite
def problems(draw, largest=800):
    m = draw(st.sampled_from(MODULI) | st.sampled_from(WITH_ROOTS) | st.integers(2, 2**64 - 1))
    smooth = [block << depth for block in range(1, 14) for depth in range(9) if block << depth <= largest]
    n, rng = draw(st.integers(1, largest) | st.sampled_from(smooth)), random.Random(draw(st.integers()))
    r = draw(st.sampled_from([0, 1, m - 1, rng.randrange(m), pow(rng.randrange(m), 256, m)]))
    a, b = ([rng.randrange(m) for _ in range(rng.choice([n, rng.randrange(n + 1)]))] for _ in range(2))
    return _words.Polynomials(m, draw(st.booleans())), m, a, b, n, r


@settings(max_examples=600)
@given(problems(), st.integers(0, 1600), st.integers(0, 1600))
def test_products_and_their_parts(problem, start, stop):
    words, m, a, b, n, r = problem
    check_product(*problem)
    for other in (a, b):
        whole, left = (POLYNOMIALS(a) * POLYNOMIALS(other)).list(), packed(a)
        found = words.middle_product(left, left if other is a else packed(b), start, stop)
        assert found == reduced(whole[start:stop], m)


@settings(max_examples=250)
@given(problems(largest=400), st.integers(2, 40) | st.integers(2, 2**70))
def test_powers(problem, k):
    words, m, a, _, n, r = problem
    expected = power_by_squaring(POLYNOMIALS(a), k, n, r, m)
    assert words.power(packed(a), k.to_bytes(9, "little"), n, r) == packed(expected)


@engines
@pytest.mark.parametrize(
    "m, n",
    [(3329, 256), (12289, 1024), (2**64 - 2**32 + 1, 96), (998244353, 7 * 64), (2**32 - 2**20 + 1, 320), (10**9, 20)],
)
def test_powers_with_the_widest_windows(m, n, vectorised):
    rng, words, k = random.Random(n), _words.Polynomials(m, vectorised), 3**250
    a, r = [rng.randrange(m) for _ in range(n)], pow(3, n, m) if n != 256 else m - 1
    assert words.costs(n, r)[2] == (m != 10**9)
    expected = power_by_squaring(POLYNOMIALS(a), k, n, r, m)
    assert words.power(packed(a), k.to_bytes(50, "little"), n, r) == packed(expected)


@settings(max_examples=300)
@given(problems(largest=40), st.integers(0, 2**64), st.integers(1, 50))
def test_passes_over_the_coefficients(problem, c, step):
    words, m, a, b, n, r = problem
    f, g, A, B, c = POLYNOMIALS(a), POLYNOMIALS(b), packed(a), packed(b), c % m
    for factor in (c, 1, m - 1):
        assert words.add_multiple(A, B, factor) == reduced(f + factor * g, m)
    assert words.pointwise(A, B) == reduced([x * y for x, y in zip(a, b, strict=False)], m)
    assert words.decimate(A, step) == reduced(a[::step], m)
    assert words.spread(A, step) == reduced(f(POLYNOMIALS.gen() ** step), m)
    assert words.reverse(A, n) == reduced(f.padded_list(n)[::-1], m)
    assert words.dilate(A, c, r) == reduced([x * c**i * pow(r, i * (i - 1) // 2, m) for i, x in enumerate(a)], m)
    assert words.derivative(A) == reduced(f.derivative(), m)
    if gcd(m, prod(range(1, n + 1))) == 1:
        assert words.integral(A) == reduced([0] + [x * pow(i, -1, m) for i, x in enumerate(a, 1)], m)
    if step < n and gcd(step, n) == 1:
        moved = f(c * POLYNOMIALS.gen() ** step) % (POLYNOMIALS.gen() ** n - r)
        assert words.permute(A, n, r, step, c) == reduced(moved, m)


@pytest.mark.skipif(not _words.HAS_CARRYLESS, reason="the processor has no such instruction")
@given(*[st.lists(st.integers(0, 2**64 - 1) | st.just(2**64 - 1), max_size=9)] * 2)
def test_carryless_products(a, b):
    f, g = (PolynomialRing(GF(2), "x")([word >> i & 1 for word in row for i in range(64)]) for row in (a, b))
    found = _words.Polynomials(2).carryless_product(packed(a), packed(b))
    assert int.from_bytes(found, "little") == (f * g).change_ring(ZZ)(2)


@pytest.mark.parametrize("p", [2, 3, 3329, 2**63 - 25, 2**64 - 59])
def test_euclid(p):
    rng, words, ring = random.Random(p), _words.Polynomials(p), PolynomialRing(GF(p), "x")
    for _ in range(60):
        n = rng.randrange(1, 14)
        f, g = (
            ring([rng.randrange(p) for _ in range(n)] + [1]),
            ring([rng.randrange(p) for _ in range(rng.randint(0, n + 1))]),
        )
        *remainders, resultant = words.euclid(packed(f.list()), packed(g.list()), 0, 2)
        (divisor, t, s), (zero, v, u) = ([ring(array("Q", part).tolist()) for part in parts] for parts in remainders)
        assert divisor.monic() == f.gcd(g) and divisor == s * f + t * g and zero == u * f + v * g == 0
        assert resultant == (f.change_ring(ZZ).resultant(g.change_ring(ZZ)) % p if g else 0)


@pytest.mark.parametrize(
    "error, method, arguments",
    [
        (TypeError, "mul", (b"", b"", 1)),
        (TypeError, "mul", ([1], b"", 1, 0)),
        (TypeError, "mul", (b"", b"", 1.0, 0)),
        (ValueError, "mul", (b"\1", b"", 1, 0)),
        (ValueError, "mul", (memoryview(packed([1, 1]))[1:9], b"", 1, 0)),
        (ValueError, "mul", (packed([1, 1]), packed([1]), 1, 1)),
        (ValueError, "mul", (b"", b"", 1, 6)),
        (OverflowError, "mul", (b"", b"", -1, 0)),
        (ValueError, "power", (packed([1]), b"\1\0", 1, 0)),
        (ValueError, "power", (packed([1, 1]), b"\2", 1, 0)),
        (ValueError, "costs", (0, 0)),
        (ValueError, "decimate", (b"", 0)),
        (ValueError, "permute", (packed([1]), 2, 1, 2, 1)),
        (ValueError, "euclid", (packed([1]), packed([1, 1]), 0, 0)),
        (ZeroDivisionError, "euclid", (packed([1, 1]), packed([2]), 0, 0)),
        (ZeroDivisionError, "integral", (packed([1, 1]),)),
        (MemoryError, "reverse", (b"", 2**62)),
        (MemoryError, "spread", (packed([1] * 9), 2**38)),
    ],
)
def test_bad_arguments(error, method, arguments):
    with pytest.raises(error):
        getattr(_words.Polynomials(6), method)(*arguments)


@pytest.mark.parametrize("m", [-1, 0, 1, 2**64])
def test_bad_moduli(m):
    with pytest.raises((ValueError, OverflowError)):
        _words.Polynomials(m)


@pytest.mark.skipif(sys.platform != "linux" or "asan" in os.environ.get("LD_PRELOAD", ""), reason="needs RLIMIT_AS")
def test_a_failed_allocation_is_a_memory_error():
    # There is room for each result, but not for the work.
    program = """if True:
        import resource, _words
        words, n = _words.Polynomials(2**64 - 1), 2**22
        a = bytes([1]) * (8 * n)
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 12 * n,) * 2)
        for method, *rest in [("mul", a, n, 5), ("power", b"5", n, 5), ("euclid", a[8:], 0, 2)]:
            try:
                getattr(words, method)(a, *rest)
            except MemoryError:
                print(method)
        print(len(words.mul(a[:80], a[:80], 10, 0)))
    """
    loader = f"import sys; sys.path.append({str(Path(_words.__file__).parent)!r})\n"
    output = subprocess.check_output([sys.executable, "-I", "-c", loader + program], text=True)
    assert output.split() == ["mul", "power", "euclid", "80"]


@pytest.mark.parametrize("m", [998244353, 10**9 + 7, 2**16])
def test_a_long_call_lets_threads_run_and_yields_to_an_interrupt(m):
    # The power would take minutes, and the thread can only send its signal if the lock is released.
    words, a = _words.Polynomials(m), packed(range(1, 2**14 + 1))
    timer = threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        words.power(a, b"\x55" * 2**22, 2**14, 1)
    timer.join()
    assert words.mul(packed([2]), packed([3]), 1, 0) == packed([6])
