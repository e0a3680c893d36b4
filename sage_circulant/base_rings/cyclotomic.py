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

from sage.all import QQ, ComplexBallField, ComplexIntervalField, QQbar
from sage.rings.qqbar import AlgebraicNumber, ANDescr

from .compat import Algebraic, Ball, Polynomial


@lru_cache(maxsize=8)
def _roots_of_unity(order: int, precision: int) -> list[Ball]:
    field = ComplexBallField(precision)
    return [(field(2 * j) / order).exppii() for j in range(order)]


class _CyclotomicNumber(ANDescr):
    """Sage's algebraic numbers are trees of such descriptions. This leaf is a polynomial at `e^{2 \\pi i/order}`."""

    def __init__(self, polynomial: Polynomial, order: int, is_real: bool) -> None:
        self._polynomial, self._order, self._is_real = polynomial, order, is_real

    def is_complex(self) -> bool:
        return True

    def _interval_fast(self, prec: int) -> Any:
        total: Ball = sum(map(operator.mul, _roots_of_unity(self._order, prec + 32), self._polynomial.list()))
        return ComplexIntervalField(prec)(total.real() if self._is_real else total)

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
    # Sage's arithmetic knows only its own classes of descriptions, so the leaf hides under one of those: a negation.
    return -AlgebraicNumber(_CyclotomicNumber(-polynomial, order, is_real))
