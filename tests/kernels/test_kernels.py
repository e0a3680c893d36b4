"""Every kernel against Sage's polynomials."""

import random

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
    previous_prime,
)

from sage_circulant.kernels import kernel_for
from sage_circulant.kernels.binary import BinaryKernel
from sage_circulant.kernels.extension import ExtensionKernel
from sage_circulant.kernels.floating import FloatingKernel
from sage_circulant.kernels.generic import ListKernel
from sage_circulant.kernels.modular import ModularKernel
from sage_circulant.kernels.ntl import NtlKernel
from sage_circulant.kernels.packed import PackedKernel
from sage_circulant.kernels.polynomial import FlintKernel, PolynomialKernel, TruncatingKernel

t = PolynomialRing(Zmod(4), "t").gen()
KERNELS = [
    (ListKernel, ZZ),
    (ListKernel, PolynomialRing(GF(5), "a,b")),
    (FlintKernel, ZZ),
    (FlintKernel, Zmod(360)),
    (TruncatingKernel, QQ),
    (TruncatingKernel, CBF),
    (TruncatingKernel, GF((2**61 - 1) ** 2, "g")),
    (PolynomialKernel, RR),
    (BinaryKernel, GF(2)),
    (NtlKernel, Zmod(2**70)),
    (NtlKernel, GF(2**127 - 1)),
    (ModularKernel, GF(2)),
    (ModularKernel, Zmod(2**62)),
    (ModularKernel, Zmod(2**62 - 1)),
    (ModularKernel, GF(998244353)),
    (ExtensionKernel, GF(2**8, "g")),
    (ExtensionKernel, GF(2**70, "g")),
    (ExtensionKernel, GF(7**9, "g")),
    (ExtensionKernel, GF(previous_prime(2**26) ** 2, "g")),
    (FloatingKernel, RDF),
    (FloatingKernel, CDF),
    (kernel_for, CyclotomicField(5)),
    (kernel_for, t.parent().quotient(t**3 + 2)),
    (kernel_for, GF(2**8, "g")),
    (kernel_for, CC),
    (kernel_for, RBF),
    (PackedKernel, t.parent()),
    (PackedKernel, t.parent().quotient(t**3 + 2)),
    (PackedKernel, CyclotomicField(5)),
]


@pytest.mark.parametrize("cls, ring", KERNELS, ids=lambda x: getattr(x, "__name__", str(x)[:40]))
@pytest.mark.parametrize("n, r", [(1, 3), (7, 0), (7, -1), (60, 3), (60, 0), (60, 1)])
def test_interface(cls, ring, n, r):
    rng, kernel, polynomials = random.Random(n), cls(ring, n, ring(r)), PolynomialRing(ring, "z")
    z = polynomials.gen()

    def entry():
        # Small integers are exact in floating point too.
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
            check(kernel.middle_product(a, b, n // 2, n), polynomials((f * g).list()[n // 2 : n]))
            assert kernel.equal(a, b) == (f.list() == g.list())
        check(kernel.scale(a, c), c * f)
        check(kernel.shift(a, 3 * n + 2), folded(f * z ** (3 * n + 2)))
        check(kernel.fold(kernel.spread(a, 5)), folded(f(z**5)))
        check(kernel.decimate(a, 2), polynomials(f.list()[::2]))
        check(kernel.reverse(a), polynomials(f.padded_list(n)[::-1]))
        check(kernel.derivative(a), f.derivative())
        check(kernel.dilate(a, ring(-1)), f(-z))
        check(kernel.permute(a, 11), folded(f(z**11)))
        check(kernel.from_polynomial(kernel.to_polynomial(a)), f)
        assert list(kernel.support(a)) == f.exponents() and [
            kernel.coefficient(a, i) for i in range(n + 2)
        ] == f.padded_list(n + 2)
    check(kernel.from_integers([-1, ZZ(3), 2**40]), polynomials([-1, 3, 2**40]))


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


def test_arrays_are_kept_from_moduli_that_would_overflow():
    assert type(kernel_for(Zmod(2**62), 10**4, Zmod(2**62)(1))) is ModularKernel
    assert type(kernel_for(Zmod(2**62 + 1), 10**4, Zmod(2**62 + 1)(1))) is NtlKernel
    field = GF(previous_prime(2**26) ** 3, "g")
    assert type(kernel_for(field, 100, field(1))) is not ExtensionKernel
