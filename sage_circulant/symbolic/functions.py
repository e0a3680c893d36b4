r"""
Functions of an eigenvalue: its symbolic power, its exponential and logarithm, and any given expression.

An entry of `\varphi(A)` is a sum of terms `w \, \varphi(\lambda)`. For a real matrix they come in conjugate pairs. If
`\varphi(\lambda)` has the polar form `\rho e^{i \theta}` and `w = a e^{i \psi}`, a pair adds up to the real term
`2 a \rho \cos(\theta + \psi)`.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import NamedTuple

from sage.all import SR, arctan, arctan2, cos, exp, kronecker_delta, sin
from sage.symbolic.function import BuiltinFunction

from ..base_rings import Expression
from .root_sums import HALF, QUARTER, RootSum
from .taylor import taylor
from .writing import FloatWriter, Writer, shortest

# With more monomials than this, the square of a modulus is longer when multiplied out (chosen by hand).
_EXPANDED_UP_TO = 4


class Polar(NamedTuple):
    """The value ``size * exp(I * direction * angle)``, whose conjugate is the value at the conjugate eigenvalue."""

    size: Expression
    angle: Expression
    direction: int


class Function(ABC):
    """A function of an eigenvalue, with values in ``SR``."""

    @abstractmethod
    def at(self, eigenvalue: RootSum, writer: Writer) -> Expression: ...

    def polar(self, eigenvalue: RootSum, writer: Writer) -> Polar | None:
        """Return the value at an eigenvalue that is not real, in polar form if it has one."""
        return None


def power(base: Expression, k: Expression, p: int = 0) -> Expression:
    """Return `b^{k-p}`, where it stands beside `\\binom{k}{p}`. Sage would divide by zero in `0^{k-p}`."""
    if base.is_trivial_zero():
        return kronecker_delta(k, p)
    # Sage raises on a symbolic power of the float 1.0.
    return SR.one() if (base - 1).is_trivial_zero() else base ** (k - p)


class Power(Function):
    """The power to a symbolic exponent that stands for an integer."""

    def __init__(self, k: Expression) -> None:
        self._k = k

    def at(self, eigenvalue: RootSum, writer: Writer) -> Expression:
        return power(SR.zero() if eigenvalue.vanishes() else writer.number(eigenvalue), self._k)

    def polar(self, eigenvalue: RootSum, writer: Writer) -> Polar | None:
        if (turn := eigenvalue.phase()) is not None:
            sizes = [self.at(eigenvalue.turned(-turn).real(), writer)]
            if writer.exact and not eigenvalue.has_variables() and _is_real(eigenvalue):
                sizes.insert(0, self._modulus_power(eigenvalue, writer, 1))
            return Polar(shortest(sizes), self._k * writer.angle(abs(turn)), -1 if turn < 0 else 1)
        if not _is_real(eigenvalue):
            return None
        real, imaginary = eigenvalue.real(), eigenvalue.imaginary()
        if eigenvalue.has_variables() or not (real.sign() and imaginary.sign()):
            angle = arctan2(writer.number(imaginary), writer.number(real), hold=True)
            return Polar(self._modulus_power(eigenvalue, writer, 1), self._k * angle, 1)
        if isinstance(writer, FloatWriter):
            value = eigenvalue.accurate_ball(writer.reals.precision() + 8).mid()
            modulus, angle = (SR(writer.reals(abs(part))) for part in (value, value.argument()))
            return Polar(power(modulus, self._k), self._k * angle, imaginary.sign())
        # The sign of the real part goes to the modulus, which leaves an acute angle.
        rise, run = (writer.number(part.turned(0, part.sign())) for part in (imaginary, real))
        size = self._modulus_power(eigenvalue, writer, real.sign())
        return Polar(size, self._k * arctan(rise / run, hold=True), real.sign() * imaginary.sign())

    def _modulus_power(self, eigenvalue: RootSum, writer: Writer, sign: int) -> Expression:
        squares = []
        if len(eigenvalue.parts) <= _EXPANDED_UP_TO:
            squares.append(writer.number(eigenvalue * eigenvalue.conjugate()))
        if not (squares and squares[0].is_numeric()):
            squares.append(writer.number(eigenvalue.real()) ** 2 + writer.number(eigenvalue.imaginary()) ** 2)
        square = shortest(squares)
        whole = power(sign * square.sqrt(), self._k)
        if sign < 0 or (square.is_numeric() and square.sqrt().is_numeric()):
            return whole
        return power(square, self._k / 2)


def _is_real(value: RootSum) -> bool:
    """Tell whether the formal real and imaginary parts are the true ones."""
    return all(monomial.is_real() for monomial in value.parts)


class Exponential(Function):
    def at(self, eigenvalue: RootSum, writer: Writer) -> Expression:
        return exp(writer.number(eigenvalue))

    def polar(self, eigenvalue: RootSum, writer: Writer) -> Polar:
        direction = eigenvalue.imaginary().sign() or 1
        angle = writer.number(eigenvalue.imaginary().turned(0, direction))
        return Polar(self.at(eigenvalue.real(), writer), angle, direction)


class Logarithm(Function):
    def at(self, eigenvalue: RootSum, writer: Writer) -> Expression:
        if eigenvalue.decide_zero():
            raise ValueError("the logarithm does not exist: the matrix is singular")
        return writer.number(eigenvalue).log()


class Given(Function):
    """Any expression in the variable `x`."""

    def __init__(self, f: Expression, x: Expression) -> None:
        self._f, self._x = f, x

    def at(self, eigenvalue: RootSum, writer: Writer) -> Expression:
        return SR(taylor(self._f, self._x, SR.zero() if eigenvalue.vanishes() else writer.number(eigenvalue), 1)[0])


def _holds_function(e: Expression) -> bool:
    return isinstance(e.operator(), BuiltinFunction) or any(map(_holds_function, e.operands()))


def pair_term(polar: Polar, weight: RootSum, writer: Writer) -> Expression:
    """Return the weight times the value, plus the conjugate of that."""
    weight = (weight if polar.direction > 0 else weight.conjugate()).turned(0, 2)
    if weight.vanishes():
        return SR.zero()
    # Sage would multiply out the argument, and write the cosines in it as nested radicals.
    turn, hold = weight.phase(), _holds_function(polar.angle)
    if turn is None:
        real, imaginary = writer.number(weight.real()), writer.number(weight.imaginary())
        return polar.size * (real * cos(polar.angle, hold=hold) - imaginary * sin(polar.angle, hold=hold))
    # The amplitude takes a sign, so that the shift stays within a quarter turn.
    turn -= HALF * (2 * turn + HALF).floor()
    oscillation = sin(polar.angle, hold=hold) if turn == -QUARTER else cos(polar.angle + writer.angle(turn), hold=hold)
    return writer.number(weight.turned(-turn).real()) * polar.size * oscillation
