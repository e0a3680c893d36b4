"""The rings that every method is tested over, and oracles that know nothing of the package."""

import operator
import random
from dataclasses import dataclass, field
from functools import reduce
from itertools import permutations
from math import prod

import pytest
from sage.all import (
    AA,
    CBF,
    CC,
    GF,
    QQ,
    RBF,
    RDF,
    SR,
    ZZ,
    BooleanPolynomialRing,
    CyclicPermutationGroup,
    FunctionField,
    LaurentPolynomialRing,
    LazyLaurentSeriesRing,
    MatrixSpace,
    NumberField,
    Permutation,
    PolynomialRing,
    PowerSeriesRing,
    Qp,
    QQbar,
    QuadraticField,
    SymmetricFunctions,
    UniversalCyclotomicField,
    Zmod,
    Zp,
    ZpCA,
    cartesian_product,
    next_prime,
)

from sage_circulant import RCirculantMatrixSpace


@dataclass
class Case:
    """A ring; its awkward elements (nilpotents, zero divisors, non-units, indeterminates); and how to compare in it."""

    name: str
    ring: object
    awkward: list = field(default_factory=list)
    comparison: str = "exact"

    def __post_init__(self):
        self.awkward = [self.ring(c) for c in self.awkward]

    def entry(self, rng):
        return self.ring(rng.randint(-3, 3)) + self.ring(rng.randint(0, 1)) * rng.choice(self.awkward)

    def twists(self):
        return [self.ring(r) for r in (0, 1, -1)] + self.awkward[:2]

    def samples(self, sizes=(1, 2, 3, 5), each=None):
        """Yield (first row, r) for each size, each r and each kind of first entry; or `each` of these for a size."""
        rng = random.Random(self.name)
        corners = [self.ring(0), self.ring(1), self.ring(-1), *self.awkward]
        for n in sizes:
            for r in self.twists():
                for corner in rng.sample(corners, each) if each else corners:
                    yield [corner] + [self.entry(rng) for _ in range(n - 1)], r

    def same(self, found, expected):
        """Compare two lists of entries."""
        found, expected = list(found), list(expected)
        if len(found) != len(expected):
            return False
        pairs = list(zip(found, expected, strict=True))
        if self.comparison == "float":
            scale = max([1, *(abs(c) for c in expected)])
            return all(abs(x - y) <= 1e-9 * scale for x, y in pairs)
        if self.comparison == "ball":
            return all(x.overlaps(y) for x, y in pairs)
        if self.comparison == "difference":
            return all((x - y).is_zero() for x, y in pairs)
        if self.comparison == "lazy":
            return all(x[i] == y[i] for x, y in pairs for i in range(-6, 8))
        if self.comparison == "symbolic":
            # Sage's simplification of fractions can crash, so these are compared exactly at two far-off points.
            points = [{"u": QQ((1009, 17)), "v": QQ((-7919, 101))}, {"u": 10**9 + 7, "v": QQ((3, 65537))}]
            return all(SR(x - y).subs(**point) == 0 for x, y in pairs for point in points)
        return all(x == y for x, y in pairs)


def _cases():
    x = PolynomialRing(QQ, "x").gen()
    a, b = PolynomialRing(ZZ, "a,b").gens()
    t = PolynomialRing(Zmod(4), "t").gen()
    s = PowerSeriesRing(QQ, "s", default_prec=6).gen()
    u, v = SR.var("u v")
    byte = GF(2**8, "g")
    cubic = NumberField(x**3 - 2, "c")
    dual = x.parent().quotient(x**3 * (x - 1), "e")
    pairs = cartesian_product([Zmod(4), GF(3)])
    return [
        Case("ZZ", ZZ, [2, -5]),
        Case("QQ", QQ, [QQ((2, 3)), 5]),
        Case("GF2", GF(2), [1]),
        Case("GF7", GF(7), [3, 2]),
        Case("GF256", byte, [byte.gen(), byte.gen() ** 5 + 1]),
        Case("GFbig", GF(next_prime(2**64)), [2**63 + 11, 3]),
        Case("Zmod8", Zmod(8), [2, 4, 3]),
        Case("Zmod360", Zmod(360), [30, 8, 7]),
        Case("Zmod2^70", Zmod(2**70), [2**35, 6, 3**40]),
        Case("Zmod1", Zmod(1), [0]),
        Case("number_field", cubic, [cubic.gen(), cubic.gen() ** 2 / 2 + 1]),
        Case("QQbar", QQbar, [QQbar(2).sqrt(), QQbar(-1).sqrt()]),
        Case("QQ[x]", x.parent(), [x, x**2 / 2 - 1]),
        Case("ZZ[a,b]", a.parent(), [a, b]),
        Case("Zmod4[t]", t.parent(), [t, 2 * t, 1 + 2 * t]),
        Case("quotient", dual, [dual.gen() * (dual.gen() - 1), dual.gen(), dual.gen() + 2]),
        Case("fractions", x.parent().fraction_field(), [x, 1 / (x + 1)]),
        Case("product", pairs, [(2, 0), (1, 0), (3, 2)]),
        Case("SR", SR, [u, v], "symbolic"),
        Case("Zp", Zp(5, 12), [5, Zp(5, 12)(7, 6), Zp(5, 12)(0, 4)], "precision"),
        Case("Qp", Qp(3, 12), [QQ((1, 3)), Qp(3, 12)(5, 7)], "precision"),
        Case("series", s.parent(), [s, (1 + s).add_bigoh(5)], "precision"),
        Case("RDF", RDF, [0.3, -1.7], "float"),
        Case("CC", CC, [CC(0.5, 1.25), CC(0, 1)], "float"),
        Case("RBF", RBF, [QQ((1, 3)), 2], "ball"),
        Case("CBF", CBF, [CBF(QQ((1, 3)), 1), 2], "ball"),
    ]


def _odd_cases():
    """Rings on which Sage's answers are missing, costly or wrong."""

    def generated(name, ring, *more, comparison="exact"):
        return Case(name, ring, [*ring.gens(), *more], comparison)

    def quotient(name, base, relations, comparison="exact"):
        cover = PolynomialRing(base, "a,b")
        return generated(name, cover.quotient(relations(*cover.gens())), comparison=comparison)

    def extension(name, base, modulus):
        cover = PolynomialRing(base, "t")
        ring = cover.quotient(modulus(cover.gen()), "u")
        return Case(name, ring, [ring.gen(), ring.gen() - 1, ring(base.gen()) + 1])

    def group_algebra(name, base, order):
        group = CyclicPermutationGroup(order)
        g = group.algebra(base)(group.gen())
        return Case(name, g.parent(), [g, g - 1])

    def nested(name, base, n, r):
        space = RCirculantMatrixSpace(base, n, r)
        return Case(name, space, [space.gen(), space.gen() + 1, space([2, -1])])

    s = PolynomialRing(QQ, "s").gen()
    circle = quotient("circle", QQ, lambda a, b: [a**2 + b**2 - 1]).ring
    u4, u6 = (LaurentPolynomialRing(Zmod(m), "u").gen() for m in (4, 6))
    w, w3 = FunctionField(QQ, "w").gen(), FunctionField(GF(3), "w").gen()
    schur, z = SymmetricFunctions(QQ).s(), LazyLaurentSeriesRing(QQ, "z").gen()
    y = PowerSeriesRing(QQ, "y,z", default_prec=4).gens()
    hidden = AA(2).sqrt() * AA(3).sqrt() - AA(6).sqrt()
    order = QuadraticField(-5, "w").maximal_order()
    return [
        generated("GFlarge[a,b]", PolynomialRing(GF(998244353), "a,b")),
        generated("Zmod101[a,b]", PolynomialRing(Zmod(101), "a,b")),
        generated("Zmod12[a,b]", PolynomialRing(Zmod(12), "a,b"), 6),
        generated("boolean", BooleanPolynomialRing(2, "a,b")),
        quotient("curve_over_GF2", GF(2), lambda a, b: [a**2 + b**3 + 1]),
        quotient("points_over_GF3", GF(3), lambda a, b: [a**2, b**2 - 1]),
        quotient("ZZ[a,b]/I", ZZ, lambda a, b: [a**2 + 1, 2 * b], "difference"),
        Case("curve_fractions", circle.fraction_field(), circle.gens()),
        extension("gaussian", ZZ, lambda t: t**2 + 1),
        extension("ZZ[t]/(t^2-1)", ZZ, lambda t: t**2 - 1),
        extension("QQ[s][t]/(t^2-s)", s.parent(), lambda t: t**2 - s),
        extension("GF3[t]/(t^2+1)", GF(3), lambda t: t**2 + 1),
        Case("order", order, [order.gen(1), order.gen(1) + 1]),
        Case("laurent_Zmod4", u4.parent(), [1 + 2 * u4, u4.parent()({-1: 1}), 2 * u4]),
        Case("laurent_Zmod6", u6.parent(), [3 * u6 + u6.parent()({-1: 4}), 2 * u6]),
        Case("ZZ[1/2]", ZZ.localization(2), [QQ((1, 2)), 3]),
        Case("QQ[s,1/s]", s.parent().localization(s), [s, s + 1]),
        Case("function_field", w.parent(), [w, 1 / (w + 1)]),
        Case("function_field3", w3.parent(), [w3, 1 / w3]),
        Case("symmetric", schur, [schur[1], schur[2]]),
        group_algebra("QQ[C3]", QQ, 3),
        group_algebra("GF2[C2]", GF(2), 2),
        Case("multiseries", y[0].parent(), [y[0], 1 + y[1]], "precision"),
        Case("lazy", z.parent(), [z, 1 / (1 - z)], "lazy"),
        Case("cyclotomic", UniversalCyclotomicField(), [UniversalCyclotomicField().gen(5), 2]),
        Case("AA_hidden", AA, [hidden, AA(2).sqrt()]),
        Case("QQbar_hidden", QQbar, [QQbar(2).sqrt() ** 2 - 2, QQbar(-1).sqrt()]),
        Case("ZpCA", ZpCA(3, 10), [3, ZpCA(3, 10)(5, 6)], "precision"),
        nested("nested2", QQ, 2, 1),
        nested("nested3", ZZ, 3, -1),
        nested("nested_semi", Zmod(4), 2, 0),
    ]


CASES = {case.name: case for case in _cases()}
ODD_CASES = {case.name: case for case in _odd_cases()}


def over(*names, without=()):
    """Run a test once for each named ring, or for each ring."""
    chosen = [name for name in names or CASES if name not in without]
    return pytest.mark.parametrize("case", [CASES[name] for name in chosen], ids=chosen)


def over_odd(*names, without=()):
    """Run a test once for each named odd ring, or for each one."""
    chosen = [name for name in names or ODD_CASES if name not in without]
    return pytest.mark.parametrize("case", [ODD_CASES[name] for name in chosen], ids=chosen)


def entries_of(row, r):
    """Return the rows of the matrix as lists, which serve where Sage's matrices do not."""
    n = len(row)
    return [[row[j - i] if j >= i else r * row[n + j - i] for j in range(n)] for i in range(n)]


def times(vector, entries):
    """Multiply a list by a list of rows."""
    return [reduce(operator.add, map(operator.mul, vector, column)) for column in zip(*entries, strict=True)]


def leibniz(ring, entries):
    """The determinant by its definition, which holds where Sage's matrices have none."""
    terms = (
        prod((entries[i][j] for i, j in enumerate(p)), start=ring(Permutation([j + 1 for j in p]).sign()))
        for p in permutations(range(len(entries)))
    )
    return sum(terms, ring.zero())


def dense(ring, row, r):
    """Build the matrix entry by entry, from its definition."""
    n = len(row)
    return MatrixSpace(ring, n)([c for line in entries_of(list(map(ring, row)), ring(r)) for c in line])


def dense_power_row(matrix, k):
    """Return the first row of a dense power. Sage 9.5 cannot take it over some rings, which get plain products."""
    try:
        power = matrix**k
    except AttributeError:
        power = reduce(operator.mul, [matrix] * k, matrix.parent().one())
    return power.list()[: matrix.nrows()]


def polynomial_power_row(ring, row, r, k):
    """Return the first row of a power by Sage's polynomial arithmetic, for sizes beyond dense matrices."""
    polynomials, n = PolynomialRing(ring, "z"), len(row)
    modulus = polynomials.gen() ** n - ring(r)
    base, result = polynomials(list(row)), polynomials.one()
    for digit in bin(k)[2:]:
        result = result * result % modulus
        if digit == "1":
            result = result * base % modulus
    return result.padded_list(n)
