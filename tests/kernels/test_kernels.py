"""Every kernel against Sage's polynomials."""

import random
from itertools import product

import pytest
from sage.all import (
    CBF,
    CC,
    CDF,
    GF,
    QQ,
    RBF,
    RDF,
    RR,
    ZZ,
    CyclotomicField,
    Infinity,
    PolynomialRing,
    PowerSeriesRing,
    Qp,
    Zmod,
    Zp,
    matrix,
    previous_prime,
    vector,
)

from sage_circulant import RCirculantMatrixSpace
from sage_circulant.base_rings import YES, is_integers_mod, is_unit
from sage_circulant.floats.doubles import FloatingKernel
from sage_circulant.kernels import gf2, kernel_for, word_arithmetic
from sage_circulant.kernels.any_ring import ListKernel
from sage_circulant.kernels.gf2 import BinaryKernel, BitKernel
from sage_circulant.kernels.gf2d_bytes import OctetKernel
from sage_circulant.kernels.gfq_arrays import ExtensionKernel
from sage_circulant.kernels.integers import IntegerKernel, RationalKernel, _packed
from sage_circulant.kernels.large_moduli import LongResidueKernel, NtlKernel
from sage_circulant.kernels.polynomial_rings import PackedKernel
from sage_circulant.kernels.sage_polynomials import FlintKernel, PolynomialKernel, TruncatingKernel
from sage_circulant.kernels.word_moduli import WordKernel

t = PolynomialRing(Zmod(4), "t").gen()
COMPILED = word_arithmetic() != "sage"


def mostly_packed(cls):
    """Return a kernel that packs the lists of even length, however short, so that both forms of values meet."""

    def from_list(self, entries):
        f = self.polynomials(list(entries))
        return f if len(entries) % 2 else _packed(f)

    return type(cls.__name__, (cls,), {"from_list": from_list})


ON_THE_EXTENSION = (WordKernel, ExtensionKernel, LongResidueKernel, RationalKernel)
KERNELS = [
    (mostly_packed(IntegerKernel), ZZ),
    (mostly_packed(RationalKernel), QQ),
    (LongResidueKernel, Zmod(2**64)),
    (LongResidueKernel, Zmod(2**127)),
    (LongResidueKernel, Zmod(6**100)),
    (LongResidueKernel, GF(2**127 - 1)),
    (kernel_for, GF((2**31 - 1, 2), "g")),
    (kernel_for, GF((2**64 - 59, 6), "g")),
    (ListKernel, ZZ),
    (ListKernel, PolynomialRing(GF(5), "a,b")),
    (FlintKernel, ZZ),
    (FlintKernel, Zmod(360)),
    (TruncatingKernel, QQ),
    (TruncatingKernel, CBF),
    (TruncatingKernel, GF((2**61 - 1) ** 2, "g")),
    (PolynomialKernel, RR),
    (BinaryKernel, GF(2)),
    (BitKernel, GF(2)),
    (NtlKernel, Zmod(2**70)),
    (NtlKernel, GF(2**127 - 1)),
    (WordKernel, GF(2)),
    (WordKernel, Zmod(2**63)),
    (WordKernel, Zmod(2**64 - 1)),
    (WordKernel, GF(998244353)),
    (OctetKernel, GF(4, "g")),
    (OctetKernel, GF(2**7, "g", modulus=[1, 0, 0, 1, 0, 0, 0, 1])),
    (OctetKernel, GF(2**8, "g", modulus=[1, 1, 0, 1, 1, 0, 0, 0, 1])),
    (ExtensionKernel, GF(2**8, "g")),
    (ExtensionKernel, GF(2**70, "g")),
    (ExtensionKernel, GF(7**9, "g")),
    (ExtensionKernel, GF(previous_prime(2**26) ** 2, "g")),
    (FloatingKernel, RDF),
    (FloatingKernel, CDF),
    (kernel_for, CyclotomicField(5)),
    (kernel_for, t.parent().quotient(t**3 + 2)),
    (kernel_for, GF(2**9, "g")),
    (kernel_for, CC),
    (kernel_for, RBF),
    (kernel_for, RCirculantMatrixSpace(GF(2), 3)),
    (kernel_for, RCirculantMatrixSpace(Zmod(9), 2, 3)),
    (kernel_for, RCirculantMatrixSpace(RCirculantMatrixSpace(ZZ, 2, 0), 2, -1)),
    (kernel_for, RCirculantMatrixSpace(GF(9, "g"), 2)),
    (kernel_for, RCirculantMatrixSpace(RDF, 3, -1)),
    (PackedKernel, t.parent()),
    (PackedKernel, t.parent().quotient(t**3 + 2)),
    (PackedKernel, CyclotomicField(5)),
]


@pytest.mark.parametrize("cls, ring", KERNELS, ids=lambda x: getattr(x, "__name__", str(x)[:40]))
@pytest.mark.parametrize("n, r", [(1, 3), (7, 0), (7, -1), (60, 3), (60, 0), (60, 1)])
def test_interface(cls, ring, n, r):
    if isinstance(cls, type) and issubclass(cls, ON_THE_EXTENSION) and not COMPILED:
        pytest.skip("needs the extension")
    rng, kernel, polynomials = random.Random(n), cls(ring, n, ring(r)), PolynomialRing(ring, "z")
    z = polynomials.gen()

    def entry():
        # Small integers are exact in floating point too.
        if not ring.is_exact() and isinstance(ring, RCirculantMatrixSpace):
            return ring([rng.randint(-9, 9), rng.randint(-9, 9)])
        return ring.random_element() if ring.is_exact() else ring(rng.randint(-9, 9))

    def check(value, expected):
        assert kernel.coefficients(value) == expected.list() and kernel.length(value) == len(expected.list())

    def folded(f):
        return sum((polynomials(f.list()[i : i + n]) * ring(r ** (i // n)) for i in range(0, f.degree() + 1, n)), 0 * z)

    c = entry()
    rows = [[], [entry()], [entry() for _ in range(n)], [ring(0)] * (n // 2) + [entry() for _ in range(n // 3)]]
    for f, a in [(polynomials(row), kernel.from_list(row)) for row in rows]:
        for g, b in [(f, a)] + [(polynomials(row), kernel.from_list(row)) for row in rows]:
            check(kernel.add(a, b), f + g)
            check(kernel.sub(a, b), f - g)
            check(kernel.product(a, b), f * g)
            check(kernel.mul(a, b), folded(f * g))
            check(kernel.rounded(kernel.unrounded_mul(a, b)), folded(f * g))
            check(kernel.low_product(a, b, n), polynomials((f * g).list()[:n]))
            check(kernel.middle_product(a, b, n // 2, n), polynomials((f * g).list()[n // 2 : n]))
            check(kernel.pointwise(a, b), polynomials([x * y for x, y in zip(f.list(), g.list(), strict=False)]))
            assert kernel.equal(a, b) == (f.list() == g.list())
        check(kernel.scale(a, c), polynomials([c * x for x in f]))
        check(kernel.lower_halves(a, 2), polynomials([x if i % 4 < 2 else 0 for i, x in enumerate(f)]))
        assert kernel.valuation(a) == (f.valuation() if f else n)
        if is_integers_mod(ring):
            assert list(map(ring, kernel.lifts(a))) == f.list()
        if ring.is_exact() and f and n < 60:
            check(kernel.power(a, 5), folded(f**5))
            check(kernel.pointwise_power(a, 5), polynomials([x**5 for x in f]))
        if (p := ZZ(ring.characteristic())).is_prime():
            check(kernel.power_of_coefficients(a, int(p)), polynomials([x**p for x in f]))
        if ring.is_exact() and all(is_unit(ring(i)) is YES for i in range(1, n + 1)):
            integral = polynomials(kernel.coefficients(kernel.integral(a)))
            assert integral.derivative() == f and integral[0] == 0
        unit = 1 + z * f
        if (inverse := kernel.short_inverse(kernel.from_list(unit.list()), n)) is not None:
            assert (polynomials(kernel.coefficients(inverse)) * unit).truncate(n) == 1 and kernel.length(inverse) <= n
        check(kernel.shift(a, 3 * n + 2), folded(f * z ** (3 * n + 2)))
        check(kernel.fold(kernel.spread(a, 5)), folded(f(z**5)))
        check(kernel.decimate(a, 2), polynomials(f.list()[::2]))
        check(kernel.reverse(a), polynomials(f.padded_list(n)[::-1]))
        assert kernel.to_vector(a) == vector(ring, f.padded_list(n)) and kernel.to_vector(a).parent() is ring**n
        check(kernel.derivative(a), f.derivative())
        check(kernel.dilate(a, ring(-1)), f(-z))
        check(kernel.dilate(a, ring(0)), polynomials(f.list()[:1]))
        check(kernel.permute(a, 11), folded(f(z**11)))
        check(kernel.from_polynomial(kernel.to_polynomial(a)), f)
        assert list(kernel.support(a)) == f.exponents() and [
            kernel.coefficient(a, i) for i in range(n + 2)
        ] == f.padded_list(n + 2)
    q, terms = c if ring.is_exact() else ring(-1), 71 if is_integers_mod(ring) else 6
    check(kernel.chirp(q, terms), polynomials([q ** (i * (i - 1) // 2) for i in range(terms)]))
    assert 0 < kernel.costs.product_microseconds <= kernel.costs.column_microseconds and kernel.costs.power(9) > 0
    check(kernel.from_integers([-1, ZZ(3), 2**40]), polynomials([-1, 3, 2**40]))


@pytest.mark.parametrize("ring", [ZZ, QQ, CyclotomicField(5), RCirculantMatrixSpace(ZZ, 3, 5)], ids=str)
def test_bits_bound_the_growth_of_powers(ring):
    kernel = kernel_for(ring, 40, ring.zero())
    a = kernel.from_list([ring.random_element() * 1000 + 1 for _ in range(4)])
    entries = kernel.coefficients(kernel.power(a, 12))
    numbers = entries if ring in (ZZ, QQ) else [x for c in entries for x in c.polynomial()]
    assert 100 < max(QQ(x).height().nbits() for x in numbers) <= 12 * kernel.bits(a) + 1


@pytest.mark.parametrize("ring", [Zp(5, 8), Qp(2, 10)], ids=["Zp", "Qp"])
def test_long_padic_products_keep_the_schoolbook_precision(ring):
    rng, p = random.Random(1), ring.prime()

    def row(lowest):
        entries = [
            ring(rng.randrange(p**9), rng.randrange(3, 12)) << rng.randrange(lowest, lowest + 3) for _ in range(70)
        ]
        return [ring(0), ring(0), ring(0, 6), *entries, ring(0), ring(0, 9)]

    fast, plain = kernel_for(ring, 75, ring(p)), ListKernel(ring, 75, ring(p))
    a, b, far = row(0), row(-4 if ring.is_field() else 2), [*row(0)[:-1], ring(p**500)]
    for x, y in [(a, a), (a, b), (b, b), (a, far)]:
        assert list(map(repr, fast.mul(x, y))) == list(map(repr, plain.mul(x, y)))


@pytest.mark.parametrize("base", [QQ, Zmod(4)], ids=str)
def test_long_series_products_keep_the_schoolbook_precision(base):
    rng, ring = random.Random(1), PowerSeriesRing(base, "s")

    def row(lowest):
        precisions = [Infinity] * 9 + [rng.randrange(lowest, 9) for _ in range(21)]
        return [ring(0), *(ring([0] * rng.randrange(lowest, 4) + [1, rng.randrange(9)], p) for p in precisions)]

    fast, plain = kernel_for(ring, 31, ring.gen()), ListKernel(ring, 31, ring.gen())
    a, b = row(0), row(2)
    for x, y in [(a, a), (a, b), (b, b)]:
        assert list(map(repr, fast.product(x, y))) == list(map(repr, plain.product(x, y)))


@pytest.mark.parametrize("ring", [GF(2), GF(3), GF(2**64 - 59), GF(4, "g"), GF(2**8, "g"), GF(9, "g")], ids=str)
def test_common_divisors_and_resultants(ring):
    for n, r in product((1, 2, 3, 6, 15, 40), (ring(0), ring(1), ring.random_element())):
        kernel = kernel_for(ring, n, r)
        x = kernel.polynomials.gen()
        for length in (1, (n + 1) // 2, n, n):
            f = kernel.polynomials([ring.random_element() for _ in range(length)]) or x**0
            rows = [(x**i * f % (x**n - r)).padded_list(n) for i in range(n)]
            a, expected = kernel.from_polynomial(f), f.gcd(x**n - r).monic()
            divisor, multiplier = map(kernel.to_polynomial, kernel.bezout(a))
            assert divisor == expected == kernel.to_polynomial(kernel.bezout(a, with_multiplier=False)[0])
            assert multiplier.degree() < n and (multiplier * f - divisor) % (x**n - r) == 0
            assert kernel.resultant(a) == matrix(ring, rows).det()


@pytest.mark.parametrize("p", [2, 3, 10**9 + 7, 2**64 - 59])
def test_long_common_divisors(p, monkeypatch):
    monkeypatch.setattr(gf2, "_NTL_GCD_UP_TO", 0)
    monkeypatch.setattr(BitKernel, "quadratic_up_to", 50)
    n, ring = 5005, GF(p)
    kernel = kernel_for(ring, n, ring(1))
    x = kernel.polynomials.gen()

    def row(length):
        return kernel.polynomials([ring.random_element() for _ in range(length)])

    # Quotients of every length occur: short ones throughout, a long one first, and long ones in the middle.
    bands = row(20) + x**20, row(33) + x**33, row(700)
    for f in (
        row(n),
        row(1700),
        *bands,
        row(n - 1001) * (x**1001 - 1),
        x**4000 + x**1700 + 2,
        row(30)(x**143) * (x + 3),
    ):
        divisor, multiplier = map(kernel.to_polynomial, kernel.bezout(kernel.from_polynomial(f)))
        assert divisor == f.gcd(x**n - 1).monic() == multiplier * f % (x**n - 1) and multiplier.degree() < n


def test_words_are_kept_from_moduli_that_would_overflow():
    assert (type(kernel_for(Zmod(2**64 - 1), 10**4, Zmod(2**64 - 1)(1))) is WordKernel) == COMPILED
    beyond = LongResidueKernel if word_arithmetic() == "avx2" else NtlKernel
    assert type(kernel_for(Zmod(2**64), 10**4, Zmod(2**64)(1))) is beyond
    field = GF(previous_prime(2**26) ** 3, "g")
    assert type(kernel_for(field, 100, field(1))) is not ExtensionKernel
