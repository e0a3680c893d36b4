r"""
Recognising algebraic numbers. Digits only suggest a form; it is used once exact arithmetic has confirmed it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from sage.all import QQ, SR, ComplexBallField, QQbar, RealField, pari

from ..base_rings import Algebraic, Ball, Expression, Rational, Scalar

PRECISION = 256
BALLS = ComplexBallField(PRECISION)
_REALS = RealField(PRECISION)

# Roots of unity of a higher order, and polynomials with larger coefficients, are not looked for (chosen by hand).
LARGEST_ORDER = 10**4
_LARGEST_HEIGHT = 2**48


def square_root(c: Rational) -> Expression:
    """Return the root of a positive rational, as a rational times the root of an integer."""
    return SR(c.numerator() * c.denominator()).sqrt() / c.denominator()


def guessed_turn(ball: Ball | None) -> Rational | None:
    """Return a rational `t` for which a number seems to be a positive multiple of `e^{2 \\pi i t}`, or ``None``."""
    if ball is None or ball.accuracy() < PRECISION // 2:
        return None
    turn = ball.mid().argument() / (2 * _REALS.pi())
    near = turn.nearby_rational(max_denominator=LARGEST_ORDER)
    return near if abs(turn - near) < 2.0 ** (-PRECISION // 3) else None


def _quadratic_guesses(x: Scalar) -> Iterator[Expression]:
    """Yield a rational or quadratic irrational that agrees with the real number ``x`` to many digits."""
    for degree in (1, 2):
        coefficients = [QQ(c) for c in pari(x).algdep(degree).Vec()]
        if len(coefficients) != degree + 1 or max(map(abs, coefficients)) > _LARGEST_HEIGHT:
            continue
        middle = -coefficients[1] / coefficients[0] / degree
        if degree == 1:
            yield SR(middle)
        elif (square := middle**2 - coefficients[2] / coefficients[0]) > 0:
            yield middle + (x - middle).sign() * square_root(square)


def in_radicals(ball: Ball, exact: Callable[[], Algebraic], highest: int = 6) -> Expression | None:
    """Write a real number as a root of a quadratic irrational, or return ``None``. ``exact()`` is the number."""
    if ball.accuracy() < PRECISION - 40 or not 2.0**-40 < abs(ball.mid()) < 2.0**40:
        return None
    x = _REALS(ball.real().mid())
    for order in range(1, highest + 1):
        for guess in _quadratic_guesses(abs(x) ** order):
            root = x.sign() * guess ** QQ((1, order))
            if BALLS(root).overlaps(ball) and QQbar(root) == exact():
                return root
    return None


def real_number(x: Algebraic) -> Expression:
    """Write an element of ``AA``: in radicals if those are simple, and else as itself."""
    if x.is_zero():
        return SR.zero()
    written = in_radicals(BALLS(x), lambda: x)
    # SR cannot multiply an element of AA by I.
    return SR(QQbar(x)) if written is None else written
