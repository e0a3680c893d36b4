r"""
Writing a :class:`RootSum` as an expression in ``SR``.

One number has many forms, such as `2 \cos(\pi/5)`, `(1 + \sqrt 5)/2` and a sum of exponentials. A :class:`Writer` picks
the exact form that prints shortest. A :class:`FloatWriter` rounds the constants, for a matrix that holds floats.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from sage.all import CDF, QQ, RDF, SR, ComplexField, I, QQbar, RealField, cos, exp, pi, prime_divisors, sin
from sage.rings.number_field.number_field_element import NumberFieldElement

from .. import base_rings as rings
from ..base_rings import Expression, Rational, Ring, Scalar
from .algebraic import in_radicals, square_root
from .rational_functions import in_lowest_terms
from .root_sums import HALF, ONE, QUARTER, RootSum, Turns, order_of, residue


def shortest(candidates: Iterable[Expression | None]) -> Expression:
    """Return the first of the expressions that print in the fewest characters."""
    present = [c for c in candidates if c is not None]
    return present[0] if len(present) == 1 else min(present, key=lambda c: len(repr(c)))


def added(terms: Iterable[Expression]) -> Expression:
    return SR.zero().add(*terms)


def plain(c: Expression) -> Expression:
    """Drop the digits of a float that is 0 or 1, which Sage would print in a sum or product."""
    return next((SR(i) for i in (0, 1, -1) if c.is_numeric() and (c - i).is_trivial_zero()), c)


def _upper_half(turns: Turns) -> Turns:
    """Use `e^{\\pi i} = -1` to bring every turn below 1/2."""
    folded: Turns = {}
    for turn, c in turns.items():
        turn, c = (turn, c) if turn < HALF else (turn - HALF, -c)
        folded[turn] = folded.get(turn, 0) + c
    return {turn: c for turn, c in folded.items() if c}


def _thinned(turns: Turns) -> Turns:
    """The corners of a regular polygon add up to zero, so their commonest coefficient can be taken from them all."""
    turns = _upper_half(turns)
    for p in prime_divisors(order_of(turns)):
        for start in list(turns) if 2 < p <= 2 * len(turns) + 1 else []:
            corners = [(2 * start + QQ((2 * j, p))) for j in range(p)]
            places = [((corner - corner.floor()) / 2, -1 if corner.floor() % 2 else 1) for corner in corners]
            counts = Counter(sign * turns.get(turn, 0) for turn, sign in places)
            common = max(counts, key=lambda c: (counts[c], -abs(c), c))
            for turn, sign in places if common else []:
                turns[turn] = turns.get(turn, 0) - sign * common
    return {turn: c for turn, c in turns.items() if c}


def _cosines(turns: Turns) -> Turns:
    """Return the real part as coefficients of cosines in the first quadrant."""
    folded: Turns = {}
    for turn, c in _upper_half(turns).items():
        turn, c = (turn, c) if turn <= QUARTER else (HALF - turn, -c)
        folded[turn] = folded.get(turn, 0) + c
    return {turn: c for turn, c in folded.items() if c and turn != QUARTER}


def _cosine(turn: Rational) -> Expression:
    """Sage would write some cosines as nested radicals that are several times as long."""
    angle, rest = 2 * turn, HALF - 2 * turn
    function, angle = (sin, rest) if rest.denominator() < angle.denominator() else (cos, angle)
    return function(angle * pi, hold=angle.denominator() > 6 or angle.denominator() == 5)


def _unit(turn: Rational) -> Expression:
    return exp(2 * turn * pi * I, hold=turn.denominator() not in (1, 2, 4))


def _quadratic(turns: Turns) -> Expression | None:
    """Write a sum that is rational or the root of a quadratic polynomial; return ``None`` for any other."""
    value, relation = residue(turns)
    if value.is_constant():
        return SR(value[0])
    square = value * value % relation
    trace = square[value.degree()] / value.leading_coefficient()
    constant = square - trace * value
    if not constant.is_constant():
        return None
    discriminant = trace**2 / 4 + constant[0]
    offset = RootSum((ONE, *term) for term in turns.items()) - RootSum.unit(0, trace / 2)
    sign = (offset if discriminant > 0 else offset.imaginary()).sign()
    return trace / 2 + sign * square_root(abs(discriminant)) * (1 if discriminant > 0 else I) if sign else None


def _cyclotomic(turns: Turns) -> Expression:
    value = RootSum((ONE, *term) for term in turns.items())
    quadratic = _quadratic(turns)
    if value.imaginary().vanishes():
        if quadratic is not None:
            return quadratic
        cosines = min(_cosines(turns), _cosines(_thinned(turns)), key=len)
        return added(c * _cosine(turn) for turn, c in cosines.items())
    if quadratic is not None and quadratic.is_numeric():
        return quadratic
    units = min(turns, _thinned(turns), key=len)
    return shortest([quadratic, added(c * _unit(turn if turn <= HALF else turn - 1) for turn, c in units.items())])


def _has_denominator(rest: Expression) -> bool:
    return not all(rest.is_polynomial(v) for v in rest.variables())


@lru_cache(maxsize=8)
def _generator(field: Ring) -> RootSum:
    return RootSum.of_algebraic(QQbar(field.gen()))


def in_symbolic_ring(c: Scalar) -> Expression:
    """Convert a scalar. Sage would write roots of unity as nested radicals, and ``sqrt(2)`` from ``AA`` in digits."""
    ring = c.parent()
    if rings.is_algebraic_closure(ring):
        return Writer().number(RootSum.of(SR(c)))
    if hasattr(c, "to_cyclotomic_field"):
        return in_symbolic_ring(c.to_cyclotomic_field())
    if isinstance(c, NumberFieldElement) and QQbar.has_coerce_map_from(field := ring.fraction_field()):
        if field.is_absolute():
            generator, total = _generator(field), RootSum()
            for coefficient in reversed(field(c).list()):
                total = total * generator + RootSum.unit(0, coefficient)
            return Writer().number(total)
    return SR(c)


class Writer:
    """Exact expressions."""

    exact = True

    def number(self, value: RootSum) -> Expression:
        total = added(rest * self._algebraic(coefficient) for rest, coefficient in value.by_rest())
        has_fractions = self.exact and any(_has_denominator(monomial.rest) for monomial in value.parts)
        return shortest([total, in_lowest_terms(total)]) if has_fractions else total

    def angle(self, turn: Rational) -> Expression:
        return 2 * turn * pi

    def _algebraic(self, value: RootSum) -> Expression:
        if value.vanishes():
            return SR.zero()
        if all(monomial == ONE for monomial in value.parts):
            return _cyclotomic(value.parts[ONE])
        ball = value.accurate_ball()
        is_real = ball is not None and ball.imag().contains_zero()
        is_opaque = any(monomial.is_opaque for monomial in value.parts)
        simple = in_radicals(ball, value.algebraic, 6 if is_opaque else 1) if is_real else None
        if simple is not None and simple.is_numeric():
            return simple
        if is_opaque:
            # A number that has no radicals takes in the rest of the sum.
            number = value.algebraic()
            real = all(monomial.is_real() for monomial in value.parts) and value.imaginary().vanishes()
            return shortest([simple, SR(QQbar(number.real()) if real else number)])
        return shortest([simple, added(m.radical * _cyclotomic(turns) for m, turns in value.parts.items())])


class FloatWriter(Writer):
    """Every constant is rounded to the precision of a floating-point field."""

    exact = False

    def __init__(self, field: Ring) -> None:
        self.reals = RDF if rings.is_double(field) else RealField(field.precision())
        self._complexes = CDF if rings.is_double(field) else ComplexField(field.precision())

    def number(self, value: RootSum) -> Expression:
        constant = RootSum(triple for triple in value.triples() if not triple[0].rest.variables())
        if constant.ball is None:
            return super().number(value)
        return self._algebraic(constant) + super().number(value - constant)

    def angle(self, turn: Rational) -> Expression:
        return SR(2 * turn * self.reals.pi() if turn else 0)

    def _algebraic(self, value: RootSum) -> Expression:
        # The formal real and imaginary parts are rounded apart, so that a small one keeps its digits. Either may be
        # complex itself, if a monomial is.
        total = self._complexes.zero()
        for unit, part in ((1, value.real()), (self._complexes.gen(), value.imaginary())):
            ball = None if part.vanishes() else part.accurate_ball(self.reals.precision() + 8)
            if ball is not None:
                middles = (0 if c.contains_zero() else c.mid() for c in (ball.real(), ball.imag()))
                total += unit * self._complexes(*middles)
        return SR(total) if total.imag() else plain(SR(self.reals(total.real())))


def writer_for(expressions: Iterable[Expression]) -> Writer:
    """Return the writer for the least precise floats that the expressions hold, or the exact one if they hold none."""
    fields = [c.parent() for e in expressions for c in rings.numbers_in(e) if rings.is_floating(c.parent())]
    return FloatWriter(min(fields, key=lambda field: field.precision())) if fields else Writer()
