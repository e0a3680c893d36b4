r"""
Elements of a cyclotomic field as algebraic numbers, without the cost of Sage's own conversion.

``QQbar(c)`` evaluates the polynomial of `c` by exact arithmetic, and then encloses it by Horner's rule, whose intervals
widen at every step. In a field of degree 1000 each takes about a second. Here the enclosure is a plain sum, and the
exact form is left until Sage asks for it.
"""

from __future__ import annotations

import operator
from functools import lru_cache
from typing import Any

from sage.all import QQ, ComplexBallField, ComplexIntervalField, QQbar, RealIntervalField
from sage.rings.qqbar import AlgebraicNumber, ANDescr

from .compat import Algebraic, Polynomial


@lru_cache(maxsize=8)
def _scaled_roots_of_unity(order: int, bits: int) -> tuple[list[Any], list[Any]]:
    """Return integers that are within 1 of `2^{bits}` times the real parts, and the imaginary parts."""
    field = ComplexBallField(bits + 32)
    balls = [(field(2 * j) / order).exppii() << bits for j in range(order)]
    assert all(ball.rad() < 0.25 for ball in balls)
    return [ball.real().mid().round() for ball in balls], [ball.imag().mid().round() for ball in balls]


class _CyclotomicNumber(ANDescr):
    """Sage's algebraic numbers are trees of such descriptions. This leaf is a polynomial at `e^{2 \\pi i/order}`."""

    def __init__(self, polynomial: Polynomial, order: int, is_real: bool) -> None:
        self._polynomial, self._order, self._is_real = polynomial, order, is_real

    def is_complex(self) -> bool:
        return True

    def _interval_fast(self, prec: int) -> Any:
        coefficients, bits, reals = self._polynomial.numerator().list(), prec + 32, RealIntervalField(prec)
        error, scale = sum(map(abs, coefficients)), self._polynomial.denominator() << bits
        sums = (sum(map(operator.mul, parts, coefficients)) for parts in _scaled_roots_of_unity(self._order, bits))
        real, imaginary = (reals(total - error, total + error) / scale for total in sums)
        return ComplexIntervalField(prec)(real, 0 if self._is_real else imaginary)

    def exactify(self) -> ANDescr:
        value = self._polynomial(QQbar.zeta(self._order))
        value.exactify()
        return value._descr

    def handle_sage_input(self, *args: Any, **options: Any) -> Any:
        return self.exactify().handle_sage_input(*args, **options)

    def __reduce__(self) -> Any:
        return self.exactify().__reduce__()


def cyclotomic_number(polynomial: Polynomial, order: int, is_real: bool) -> Algebraic:
    """Return the value at `e^{2 \\pi i/order}` of a rational polynomial that is reduced modulo the cyclotomic one."""
    if polynomial.is_constant():
        return QQ(polynomial[0])
    if order % 4 == 0 and set(polynomial.exponents()) <= {0, order // 4}:
        # Sage prints a number without digits only if it knows its real and imaginary parts for rationals.
        return QQbar(polynomial[0]) + polynomial[order // 4] * QQbar.zeta(4)
    # Sage's arithmetic knows only its own classes of descriptions, so the leaf hides under one of those: a negation.
    return -AlgebraicNumber(_CyclotomicNumber(-polynomial, order, is_real))
