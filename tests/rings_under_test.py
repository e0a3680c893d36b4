"""The rings that every method is tested over, and oracles that know nothing of the package."""

import operator
import random
from dataclasses import dataclass, field
from functools import reduce

import pytest
from sage.all import (
    CBF,
    CC,
    GF,
    QQ,
    RBF,
    RDF,
    SR,
    ZZ,
    MatrixSpace,
    NumberField,
    PolynomialRing,
    PowerSeriesRing,
    Qp,
    QQbar,
    Zmod,
    Zp,
    cartesian_product,
    next_prime,
)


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


CASES = {case.name: case for case in _cases()}


def over(*names, without=()):
    """Run a test once for each named ring, or for each ring."""
    chosen = [name for name in names or CASES if name not in without]
    return pytest.mark.parametrize("case", [CASES[name] for name in chosen], ids=chosen)


def dense(ring, row, r):
    """Build the matrix entry by entry, from its definition."""
    n = len(row)
    entries = [ring(row[j - i]) if j >= i else ring(r) * ring(row[n + j - i]) for i in range(n) for j in range(n)]
    return MatrixSpace(ring, n)(entries)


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
