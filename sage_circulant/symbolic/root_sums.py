r"""
Sums of terms `c \, m \, e^{2 \pi i t}` with rationals `c` and `t`, and a symbolic monomial `m`.

The angle `t` is measured in *turns*: a quarter turn is the root of unity `i`. The relations among roots of unity are
applied exactly, by reducing modulo a cyclotomic polynomial. Balls only serve to prove quickly that a sum is not zero.
Conjugation is formal: it sends `t` to `-t`, and leaves the monomials alone whether or not they are real.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable
from functools import cached_property, lru_cache
from math import lcm, prod
from typing import Any
from zlib import crc32

from sage.all import (
    QQ,
    SR,
    ComplexBallField,
    I,
    PolynomialRing,
    QQbar,
    cos,
    cyclotomic_polynomial,
    exp,
    parent,
    pi,
    sin,
)
from sage.rings.number_field.number_field_element import NumberFieldElement
from sage.symbolic.operators import add_vararg, mul_vararg

from .. import base_rings as rings
from ..base_rings import SAGE_FAILURES, YES, Algebraic, Ball, Expression, Polynomial, Rational, Scalar, written_alike
from .algebraic import BALLS, LARGEST_ORDER, PRECISION, guessed_turn, real_number

#: The coefficient of `e^{2 \pi i t}` for each turn `0 \le t < 1`.
Turns = dict[Rational, Rational]

QUARTER, HALF = QQ((1, 4)), QQ((1, 2))
_POLYNOMIALS = PolynomialRing(QQ, "w")
# Both chosen by hand: the most bits that are spent on telling a sum from zero, and the highest power multiplied out.
_LARGEST_PRECISION = 2**14
_EXPANDED_UP_TO = 12


class Monomial:
    """A product of an algebraic number, the ``radical``, and of the ``rest``: variables, `\\pi`, functions, ..."""

    def __init__(self, radical: Expression, rest: Expression) -> None:
        self.radical, self.rest = radical, rest
        #: Whether the radical is an element of ``QQbar`` that is shown in digits.
        self.is_opaque = radical.is_numeric() and parent(radical.pyobject()) is QQbar
        self._hash = hash(rest) if self.is_opaque else hash((radical, rest))

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: Any) -> bool:
        if self.is_opaque or other.is_opaque:
            return written_alike(self.rest, other.rest) and bool(self.algebraic == other.algebraic)
        return self is other or (written_alike(self.radical, other.radical) and written_alike(self.rest, other.rest))

    @cached_property
    def algebraic(self) -> Algebraic:
        return QQbar(self.radical)

    def is_real(self) -> bool:
        return bool(self.algebraic.imag().is_zero() and self.rest.is_real())


ONE = Monomial(SR.one(), SR.one())
#: A term: its monomial, its turn and its coefficient.
Triple = tuple[Monomial, Rational, Rational]


@lru_cache(maxsize=4096)
def _monomial_ball(monomial: Monomial, precision: int) -> Ball | None:
    """Each variable gets a value of its own between 1 and 2, at which no coincidence is to be expected."""
    point = {v: 1 + QQ((crc32(str(v).encode()), 2**32 + 15)) for v in monomial.rest.variables()}
    rest = rings.enclosure(monomial.rest, point, precision)
    return None if rest is None else rest.parent()(monomial.algebraic) * rest


@lru_cache(maxsize=4096)
def _unit_ball(turn: Rational, precision: int) -> Ball:
    return ComplexBallField(precision)(2 * turn).exppii()


@lru_cache(maxsize=4096)
def _monomial_product(first: Monomial, second: Monomial) -> RootSum:
    if first.is_opaque or second.is_opaque:
        number = RootSum.of_algebraic(first.algebraic * second.algebraic)
        return RootSum((Monomial(m.radical, first.rest * second.rest), turn, c) for m, turn, c in number.triples())
    return RootSum.of(first.radical * second.radical * first.rest * second.rest)


@lru_cache(maxsize=64)
def _relation(order: int) -> Any:
    return _POLYNOMIALS(cyclotomic_polynomial(order))


def order_of(turns: Iterable[Rational]) -> int:
    return lcm(*(int(turn.denominator()) for turn in turns))


def residue(turns: Turns) -> tuple[Polynomial, Polynomial]:
    """Return the sum as a polynomial in a root of unity, reduced by that root's minimal polynomial; and the latter."""
    order = order_of(turns)
    return _POLYNOMIALS({int(turn * order): c for turn, c in turns.items()}) % _relation(order), _relation(order)


class RootSum:
    """An immutable sum, made from its terms."""

    def __init__(self, triples: Iterable[Triple] = ()) -> None:
        parts: dict[Monomial, Turns] = {}
        for monomial, turn, c in triples:
            turns, turn = parts.setdefault(monomial, {}), turn - turn.floor()
            turns[turn] = turns.get(turn, 0) + c
        nonzero = ((monomial, {turn: c for turn, c in turns.items() if c}) for monomial, turns in parts.items())
        self.parts = {monomial: turns for monomial, turns in nonzero if turns}

    @staticmethod
    def unit(turn: Rational, c: Rational = 1) -> RootSum:
        """Return `c \\, e^{2 \\pi i t}`."""
        return RootSum([(ONE, QQ(turn), QQ(c))])

    @staticmethod
    def total(sums: Iterable[RootSum]) -> RootSum:
        return RootSum(triple for part in sums for triple in part.triples())

    @staticmethod
    def of(expression: Expression) -> RootSum:
        """Read an element of ``SR``. A float is read as the rational that it is."""
        if expression.operator() is add_vararg:
            return RootSum.total(map(RootSum.of, expression.operands()))
        return _read_term(expression)

    @staticmethod
    def of_algebraic(x: Algebraic) -> RootSum:
        """Read an element of ``QQbar``."""
        turn = QQ.zero() if x.imag().is_zero() else guessed_turn(BALLS(x))
        if turn is not None:
            turned = x / QQbar.zeta(turn.denominator()) ** turn.numerator()
            if turned.imag().is_zero():
                return _read_real(turned.real()).turned(turn)
        return _read_real(x.real()) + _read_real(x.imag()).turned(QUARTER)

    def triples(self) -> list[Triple]:
        return [(monomial, turn, c) for monomial, turns in self.parts.items() for turn, c in turns.items()]

    def __add__(self, other: RootSum) -> RootSum:
        return RootSum.total([self, other])

    def __sub__(self, other: RootSum) -> RootSum:
        return self + other.turned(0, -1)

    def __mul__(self, other: RootSum) -> RootSum:
        return RootSum(
            (monomial, s + t + u, a * b * c)
            for first, left in self.parts.items()
            for second, right in other.parts.items()
            for monomial, u, c in _product_triples(first, second)
            for s, a in left.items()
            for t, b in right.items()
        )

    def turned(self, turn: Rational, factor: Rational = 1) -> RootSum:
        """Return the product with a root of unity and a rational."""
        return RootSum((monomial, t + turn, c * factor) for monomial, t, c in self.triples())

    def conjugate(self) -> RootSum:
        return RootSum((monomial, -turn, c) for monomial, turn, c in self.triples())

    def real(self) -> RootSum:
        return (self + self.conjugate()).turned(0, HALF)

    def imaginary(self) -> RootSum:
        return self.turned(-QUARTER).real()

    def has_variables(self) -> bool:
        return any(monomial.rest.variables() for monomial in self.parts)

    def by_rest(self) -> list[tuple[Expression, RootSum]]:
        """Return the pairs of a monomial's rest and its coefficient, which is an algebraic number."""
        groups: dict[Monomial, list[Triple]] = {}
        for monomial, turns in self.parts.items():
            radical = Monomial(monomial.radical, ONE.rest)
            groups.setdefault(Monomial(ONE.radical, monomial.rest), []).extend(
                (radical, turn, c) for turn, c in turns.items()
            )
        return [(key.rest, RootSum(triples)) for key, triples in groups.items()]

    def algebraic(self) -> Algebraic:
        """Return a sum without rests as an element of ``QQbar``."""
        total = QQbar.zero()
        for monomial, turns in self.parts.items():
            total += monomial.algebraic * residue(turns)[0](QQbar.zeta(order_of(turns)))
        return total

    def expression(self) -> Expression:
        """Return the sum in ``SR``, term by term."""
        return sum((c * m.radical * m.rest * exp(2 * pi * I * turn) for m, turn, c in self.triples()), SR.zero())

    def _enclosure(self, precision: int) -> Ball | None:
        total = ComplexBallField(precision).zero()
        for monomial, turns in self.parts.items():
            if (factor := _monomial_ball(monomial, precision)) is None:
                return None
            total += factor * sum(c * _unit_ball(turn, precision) for turn, c in turns.items())
        return total

    @cached_property
    def ball(self) -> Ball:
        """An enclosure of the value at the sample point, or ``None`` if that cannot be had."""
        return self._enclosure(PRECISION)

    def accurate_ball(self, bits: int = PRECISION - 32) -> Ball:
        """Return an enclosure with so many right bits, or ``None``: that is also the answer for zero."""
        ball, precision = self.ball, PRECISION
        while ball is not None and ball.accuracy() < bits:
            precision *= 4
            ball = self._enclosure(precision) if precision <= _LARGEST_PRECISION + 4 * bits else None
        return ball

    def sign(self) -> int:
        """Return the sign of the real part at the sample point, or 0 if it cannot be told."""
        ball = None if self.vanishes() else self.accurate_ball(8)
        return 0 if ball is None else int(ball.real() > 0) - int(ball.real() < 0)

    def vanishes(self) -> bool:
        """Tell whether the sum is proved to be zero, for all values of its variables."""
        if self.ball is not None and not self.ball.contains_zero():
            return False
        if not any(residue(turns)[0] for turns in self.parts.values()):
            return True
        if self.accurate_ball(1) is not None:
            return False
        if all(coefficient.algebraic().is_zero() for _, coefficient in self.by_rest()):
            return True
        return self.ball is not None and rings.is_zero(self.expression()) is YES

    def decide_zero(self) -> bool:
        """Tell whether the sum is zero, or raise ``NotImplementedError``."""
        return self.vanishes() or (self.accurate_ball(1) is None and rings.decide_zero(self.expression()))

    def equals(self, other: RootSum) -> bool:
        if self.ball is not None and other.ball is not None and not self.ball.overlaps(other.ball):
            return False
        return (self - other).vanishes()

    def phase(self) -> Rational | None:
        """Return a rational `t` for which the sum is `e^{2 \\pi i t}` times a formally real one, if there is one."""
        if self.imaginary().vanishes():
            return HALF if self.sign() < 0 else QQ.zero()
        turn = guessed_turn(self.accurate_ball())
        return turn if turn is not None and self.turned(-turn).imaginary().vanishes() else None


def _product_triples(first: Monomial, second: Monomial) -> list[Triple]:
    if first == ONE or second == ONE:
        return [(second if first == ONE else first, 0, 1)]
    return _monomial_product(first, second).triples()


def _read_real(x: Algebraic) -> RootSum:
    written = Monomial(real_number(x), ONE.rest)
    return RootSum([(written, QQ.zero(), QQ.one())]) if written.is_opaque else RootSum.of(written.radical)


def _read_number(c: Scalar) -> RootSum | None:
    ring = parent(c)
    if QQ.has_coerce_map_from(ring):
        return RootSum.unit(0, c)
    if rings.is_floating(ring):
        parts = [c] if rings.is_real(ring) else [c.real(), c.imag()]
        return RootSum.total(RootSum.unit(i * QUARTER, _exact(part)) for i, part in enumerate(parts))
    if ring is SR(I).pyobject().parent():
        return RootSum.unit(0, c.real()) + RootSum.unit(QUARTER, c.imag())
    if rings.is_algebraic_closure(ring) or isinstance(c, NumberFieldElement):
        return RootSum.of_algebraic(QQbar(c))
    return None


def _exact(c: Scalar) -> Rational:
    return QQ(tuple(c.as_integer_ratio()))


def _read_circular(factor: Expression) -> RootSum | None:
    """Read the cosine or sine of a rational multiple of `\\pi`, or a root of unity written as an exponential."""
    function = factor.operator()
    if not any(function is known for known in (cos, sin, exp)):
        return None
    turn = rings.as_rational(factor.operands()[0] / (2 * pi * (I if function is exp else 1)))
    if turn is None or turn.denominator() > LARGEST_ORDER:
        return None
    unit = RootSum.unit(turn)
    return unit if function is exp else unit.real() if function is cos else unit.imaginary()


def _read_compound(factor: Expression) -> RootSum | None:
    """Read a low power of a sum or of a cosine. Sage's ``expand`` would also turn cosines into nested radicals."""
    base, exponent = factor.operands() if factor.operator() is operator.pow else (factor, SR.one())
    if rings.as_rational(exponent) not in range(1, _EXPANDED_UP_TO + 1):
        return None
    value = RootSum.of(base) if base.operator() is add_vararg else _read_circular(base)
    return None if value is None else prod([value] * (int(exponent) - 1), start=value)


def _as_algebraic(factor: Expression) -> Algebraic | None:
    # A radical of an element of QQbar stays in the rest: products of such numbers would need very large fields.
    if factor.variables() or factor.is_numeric() or rings.holds_algebraic(factor):
        return None
    if any(rings.is_approximate(c.parent()) for c in rings.numbers_in(factor)):
        return None
    try:
        return QQbar(factor)
    except (*SAGE_FAILURES, RuntimeError):
        return None


def _read_term(term: Expression) -> RootSum:
    radical, rest, numbers = SR.one(), SR.one(), []
    for factor in term.operands() if term.operator() is mul_vararg else [term]:
        number = _read_number(*rings.numbers_in(factor)) if factor.is_numeric() else _read_compound(factor)
        value = _as_algebraic(factor) if number is None else None
        if value is not None and not value.imag().is_zero():
            # A complex radical is taken apart if it is a real one times a root of unity.
            triples = RootSum.of_algebraic(value).triples() if guessed_turn(BALLS(value)) is not None else []
            is_plain = triples and not any(m.is_opaque for m, _, _ in triples)
            number = RootSum(triples) if is_plain else None
        if number is not None:
            numbers.append(number)
        elif value is not None:
            radical *= factor
        else:
            rest *= factor
    return prod(numbers, start=RootSum([(Monomial(radical, rest), QQ.zero(), QQ.one())]))
