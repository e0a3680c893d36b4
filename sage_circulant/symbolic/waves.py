r"""
The terms `w \, \varphi(\lambda)` of a function of a matrix.
A conjugate pair of them is one wave, `a \cos(\theta + \psi)`.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any, NamedTuple

from sage.all import QQ, SR, arctan, arctan2, cos, exp, kronecker_delta, sin
from sage.symbolic.function import BuiltinFunction

from .root_sums import HALF, QUARTER, RootSum
from .spelling import FloatSpelling, Spelling, shortest

# With more monomials than this, the square of a modulus is longer when it is multiplied out.
_EXPANDED_UP_TO = 4


class Wave(NamedTuple):
    """The value ``size * exp(I * direction * angle)``, whose conjugate is the value at the conjugate eigenvalue."""

    size: Any
    angle: Any
    direction: int


class Function(ABC):
    """A function of an eigenvalue, with values in ``SR``."""

    @abstractmethod
    def at(self, eigenvalue: RootSum, spelling: Spelling) -> Any: ...

    def wave(self, eigenvalue: RootSum, spelling: Spelling) -> Wave | None:
        """Return the value at an eigenvalue that is not real, if it has this form."""
        return None


def power(base: Any, k: Any, p: int = 0) -> Any:
    """Return `b^{k-p}`, where it stands beside `\\binom{k}{p}`. Sage would divide by zero in `0^{k-p}`."""
    if base.is_trivial_zero():
        return kronecker_delta(k, p)
    # Sage raises on a symbolic power of the float 1.0.
    return SR.one() if (base - 1).is_trivial_zero() else base ** (k - p)


class Power(Function):
    """The power to a symbolic exponent that stands for an integer."""

    def __init__(self, k: Any) -> None:
        self._k = k

    def at(self, eigenvalue: RootSum, spelling: Spelling) -> Any:
        return power(SR.zero() if eigenvalue.vanishes() else spelling.number(eigenvalue), self._k)

    def wave(self, eigenvalue: RootSum, spelling: Spelling) -> Wave | None:
        if (turn := eigenvalue.phase()) is not None:
            sizes = [self.at(eigenvalue.turned(-turn).real(), spelling)]
            if spelling.exact and not eigenvalue.has_variables() and _is_real(eigenvalue):
                sizes.insert(0, self._modulus_power(eigenvalue, spelling, 1))
            return Wave(shortest(sizes), self._k * spelling.angle(abs(turn)), -1 if turn < 0 else 1)
        if not _is_real(eigenvalue):
            return None
        real, imaginary = eigenvalue.real(), eigenvalue.imaginary()
        if eigenvalue.has_variables() or not (real.sign() and imaginary.sign()):
            angle = arctan2(spelling.number(imaginary), spelling.number(real), hold=True)
            return Wave(self._modulus_power(eigenvalue, spelling, 1), self._k * angle, 1)
        if isinstance(spelling, FloatSpelling):
            value = eigenvalue.accurate_ball(spelling.reals.precision() + 8).mid()
            modulus, angle = (SR(spelling.reals(abs(part))) for part in (value, value.argument()))
            return Wave(power(modulus, self._k), self._k * angle, imaginary.sign())
        # The sign of the real part goes to the modulus, which leaves an acute angle.
        rise, run = (spelling.number(part.turned(0, part.sign())) for part in (imaginary, real))
        size = self._modulus_power(eigenvalue, spelling, real.sign())
        return Wave(size, self._k * arctan(rise / run, hold=True), real.sign() * imaginary.sign())

    def _modulus_power(self, eigenvalue: RootSum, spelling: Spelling, sign: int) -> Any:
        squares = []
        if len(eigenvalue.parts) <= _EXPANDED_UP_TO:
            squares.append(spelling.number(eigenvalue * eigenvalue.conjugate()))
        if not (squares and squares[0].is_numeric()):
            squares.append(spelling.number(eigenvalue.real()) ** 2 + spelling.number(eigenvalue.imaginary()) ** 2)
        square = shortest(squares)
        whole = power(sign * square.sqrt(), self._k)
        if sign < 0 or (square.is_numeric() and square.sqrt().is_numeric()):
            return whole
        return power(square, self._k / 2)


def _is_real(value: RootSum) -> bool:
    """Tell whether the formal real and imaginary parts are the true ones."""
    return all(monomial.is_real() for monomial in value.parts)


class Exponential(Function):
    def at(self, eigenvalue: RootSum, spelling: Spelling) -> Any:
        return exp(spelling.number(eigenvalue))

    def wave(self, eigenvalue: RootSum, spelling: Spelling) -> Wave:
        direction = eigenvalue.imaginary().sign() or 1
        angle = spelling.number(eigenvalue.imaginary().turned(0, direction))
        return Wave(self.at(eigenvalue.real(), spelling), angle, direction)


class PrincipalRoot(Function):
    def __init__(self, q: int) -> None:
        self._q = q

    def at(self, eigenvalue: RootSum, spelling: Spelling) -> Any:
        return spelling.number(eigenvalue) ** QQ((1, self._q))


def _holds_function(e: Any) -> bool:
    return isinstance(e.operator(), BuiltinFunction) or any(map(_holds_function, e.operands()))


def wave_term(wave: Wave, weight: RootSum, spelling: Spelling) -> Any:
    """Return the weight times the wave's value, plus the conjugate of that."""
    weight = (weight if wave.direction > 0 else weight.conjugate()).turned(0, 2)
    if weight.vanishes():
        return SR.zero()
    # Sage would multiply out the argument, and write the cosines in it as nested radicals.
    turn, hold = weight.phase(), _holds_function(wave.angle)
    if turn is None:
        real, imaginary = spelling.number(weight.real()), spelling.number(weight.imaginary())
        return wave.size * (real * cos(wave.angle, hold=hold) - imaginary * sin(wave.angle, hold=hold))
    # The amplitude takes a sign, so that the shift stays within a quarter turn.
    turn -= HALF * (2 * turn + HALF).floor()
    oscillation = sin(wave.angle, hold=hold) if turn == -QUARTER else cos(wave.angle + spelling.angle(turn), hold=hold)
    return spelling.number(weight.turned(-turn).real()) * wave.size * oscillation
