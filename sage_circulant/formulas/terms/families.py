r"""
A *family*: the terms `c_p(\lambda) \, \lambda^{k-p} \binom{k}{p}`, summed over the roots `\lambda` of a monic `g`.

The roots need not lie in the base ring `R`, but the sum does: it is a trace from `R[\lambda]/(g)`. So the polynomial
`c_p` is stored as the traces of `c_p \lambda^i` for `i < \deg g`, which takes no splitting field and no division. For
one root that lies in the ring, that is `c_p` itself.

EXAMPLES:

The Fibonacci numbers are the sum of `c(z) z^k` over the roots of `z^2 - z - 1`. The traces of `c` and `cz` are the
first two of them, and `c(z) = (2z - 1)/5` is Binet's `\pm 1/\sqrt 5`::

    sage: from sage_circulant.formulas.terms.families import Conjugates, Family
    sage: roots = Conjugates([QQ(1), QQ(1)]); roots.polynomial
    z^2 - z - 1
    sage: family = Family(roots, {int(0): [QQ(0), QQ(1)]})
    sage: [family.at(k) for k in range(8)]
    [0, 1, 1, 2, 3, 5, 8, 13]
    sage: roots.coefficient(family.traces[0])
    2/5*z - 1/5
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from itertools import chain

from sage.all import QQ, PolynomialRing

from ... import base_rings as rings
from ...addition_chains import windowed_power
from ...base_rings import YES, GrowthWatch, Polynomial, Ring, Scalar
from ...linalg.local_rings import inverse_modulo
from ...power.size_guard import guard_scalar_power
from ...series.l_table import binomials, weights


class Conjugates:
    """The roots of `y^d - \\sum_i l_i y^i`, given by the `l_i`. For `d = 1` the root is `l_0`."""

    def __init__(self, lower: Sequence[Scalar]) -> None:
        self.lower, self.degree = tuple(lower), len(lower)
        self.ring: Ring = lower[0].parent()

    @cached_property
    def polynomial(self) -> Polynomial:
        return rings.polynomials_over(self.ring, rings.unused_name(self.ring, "z"))(
            [*(-c for c in self.lower), self.ring.one()]
        )

    def is_same(self, other: Conjugates) -> bool:
        return self is other or (
            self.degree == other.degree
            and all(
                rings.identical(a, b) or rings.is_exactly_zero(a - b)
                for a, b in zip(self.lower, other.lower, strict=True)
            )
        )

    def _power(self, k: int, copies: int) -> Polynomial:
        """Return `y^k` modulo the polynomial."""
        g, watch = self.polynomial, GrowthWatch(self.ring)
        base = g.parent().gen() if k >= 0 else g.shift(-1) * rings.unit_inverse(self.lower[0])
        squarings_left = iter(range(abs(k).bit_length() - 2, -1, -1))

        def multiply(a: Polynomial, b: Polynomial) -> Polynomial:
            product = a * b % g
            if a is b and (left := next(squarings_left, 0)) > 8:
                watch.check(product.list(), left, "the power", copies)
            return product

        return windowed_power(multiply, base, abs(k), width=1) if k else g.parent().one()

    def weights(self, k: int, count: int, copies: int = 1) -> tuple[list[list[Scalar]], Scalar | None]:
        """Return for the first ``count`` of `p` the factors of the traces; and a common factor, unless that is 1."""
        if self.degree == 1:
            guard_scalar_power(self.lower[0], k, copies)
            factors, common = weights(self.lower[0], k, count)
            return [[factor] for factor in factors], common
        count = min(count, k + 1) if k >= 0 else count
        powers = [self._power(k - count + 1, copies)]
        for _ in range(count - 1):
            powers.append(powers[-1].shift(1) % self.polynomial)
        pairs = zip(binomials(k, count), reversed(powers), strict=False)
        return [(self.ring(choose) * power).padded_list(self.degree) for choose, power in pairs], None

    def numerator(self, traces: Sequence[Scalar]) -> Polynomial:
        """Return `c \\, g'` modulo `g`, for the `c` that has these traces."""
        return (self.polynomial * self.polynomial.parent()(list(traces)[::-1])).shift(-self.degree)

    def coefficient(self, traces: Sequence[Scalar]) -> Polynomial:
        """Return the polynomial `c` that has these traces, or ``None`` if the ring has no way to it."""
        if self.degree == 1:
            return self.numerator(traces)
        return None if self._inverse_slope is None else self.numerator(traces) * self._inverse_slope % self.polynomial

    @cached_property
    def _inverse_slope(self) -> Polynomial:
        g = self.polynomial
        if rings.is_exact_field(self.ring) is YES:
            return inverse_modulo(g.derivative(), g) if g.gcd(g.derivative()).is_constant() else None
        if rings.is_integers_mod(self.ring) or (rings.characteristic(self.ring) == 0 and all(c in QQ for c in g)):
            lifted = PolynomialRing(QQ, "z")([c.lift() if rings.is_integers_mod(self.ring) else QQ(c) for c in g])
            if rings.is_unit(self.ring(lifted.discriminant())) is YES:
                return g.parent()(inverse_modulo(lifted.derivative(), lifted).list())
        return None


class Family:
    """The terms at some conjugates: for each `p`, the traces of its coefficient."""

    def __init__(self, roots: Conjugates, traces: Mapping[int, Sequence[Scalar]]) -> None:
        is_zero = rings.obvious_zero_test(roots.ring)
        if rings.is_symbolic(roots.ring):
            traces = {p: [rings.expand(c) for c in values] for p, values in traces.items()}
        self.roots = roots
        self.traces = {p: tuple(values) for p, values in sorted(traces.items()) if not all(map(is_zero, values))}

    def __add__(self, other: Family) -> Family:
        total = dict(self.traces)
        for p, values in other.traces.items():
            total[p] = tuple(map(operator.add, total[p], values)) if p in total else values
        return Family(self.roots, total)

    def mapped(self, function: Callable[[Scalar], Scalar]) -> Family:
        return Family(self.roots, {p: list(map(function, values)) for p, values in self.traces.items()})

    def hat(self) -> Family:
        return Family(self.roots, {p + 1: values for p, values in self.traces.items()})

    def multiplicity(self) -> int:
        """Return one more than the last `p` whose coefficient is not a zero, hidden or not."""
        return next((p + 1 for p in reversed(self.traces) if not all(map(rings.is_exactly_zero, self.traces[p]))), 0)

    def at(self, k: int) -> Scalar:
        total = self.roots.ring.zero()
        if not self.traces:
            return total
        factors, common = self.roots.weights(k, max(self.traces) + 1)
        for p, values in self.traces.items():
            total = sum(map(operator.mul, values, factors[p]), total) if p < len(factors) else total
        return total if common is None else total * common


def merged(distinct: Sequence[Family], others: Sequence[Family]) -> list[Family]:
    """Add families to a list in which no two have the same roots."""
    result = list(distinct)
    for i, family in enumerate(others):
        # The entries of one formula list the same roots in the same order.
        places = chain(range(i, len(result)), range(min(i, len(result))))
        place = next((j for j in places if result[j].roots.is_same(family.roots)), None)
        if place is None:
            result.append(family)
        else:
            result[place] += family
    return result
