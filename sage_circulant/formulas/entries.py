r"""
An entry of a formula, as a function of the exponent.

Every entry obeys a monic linear recurrence, here called its annihilator. A sequence with a recurrence of order `d` is
zero if its first `d` values are, so two entries are compared by finitely many of their values.
"""

from __future__ import annotations

import operator
from contextlib import suppress
from functools import reduce
from typing import Any

from sage.all import QQ, SR, ZZ, Rings, SageObject, parent
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element

from .. import base_rings as rings
from ..arguments import common_ring, read_exponent
from ..base_rings import SAGE_FAILURES, UNKNOWN, YES, Answer, Exponent, Expression, Polynomial, Ring, Scalar
from ..kernels import kernel_for
from ..parents.towers import own_variables
from .notation import Notation, Written
from .terms.expressions import recurrence_order
from .terms.recurrences import least_recurrence

# An expression with no known recurrence of at most the highest order is only searched for a difference (both chosen by
# hand).
_SEARCHED = 24
_HIGHEST_ORDER = 1000


def exponent_at(exponent: Expression, args: tuple[Any, ...], values: dict[str, Any]) -> Exponent:
    """Return the exponent, given one value for its only variable, or anything that ``subs`` takes."""
    variables = exponent.variables()
    given = dict(values)
    for argument in args:
        if isinstance(argument, dict):
            given.update({str(name): value for name, value in argument.items()})
        elif isinstance(argument, Expression) and argument.is_relational():
            given[str(argument.lhs())] = argument.rhs()
        elif len(variables) == len(args) == 1:
            given[str(variables[0])] = argument
        else:
            raise TypeError(f"{exponent} has several variables, or several values were given; name them")
    by_name = {str(variable): variable for variable in variables}
    if unknown := given.keys() - by_name.keys():
        raise ValueError(f"the exponent {exponent} has no variable {min(unknown)}")
    if exponent.is_symbol() and given:
        return read_exponent(given[str(exponent)])
    return read_exponent(exponent.subs({by_name[name]: read_exponent(value) for name, value in given.items()}))


def shown_exponent(exponent: Expression, ring: Ring) -> Expression:
    """Rename an exponent that is also a variable of the ring."""
    return SR.symbol(rings.unused_name(ring, str(exponent))) if exponent.is_symbol() else exponent


def ring_with_scalar(ring: Ring, scalar: Any) -> Ring | None:
    """Return the commutative ring in which ``scalar`` multiplies elements of ``ring``, if there is one."""
    scalar = py_scalar_to_element(scalar)
    if not (isinstance(scalar, Element) and hasattr(scalar.parent(), "is_commutative")):
        return None
    # Integers map into every ring, although a product of rings has no coercion from them.
    common = ring if scalar.parent() is ZZ else common_ring(ring, scalar.parent())
    return common if common is not None and common.is_commutative() else None


def is_nothing(c: Scalar) -> bool:
    """As in Sage, an inexact ball equals nothing."""
    return bool(c.is_zero()) if rings.is_enclosure(c.parent()) else rings.decide_zero(c)


class Entry(Written):
    """A function of the variables of an exponent, with values in a ring."""

    _exponent: Expression

    def base_ring(self) -> Ring:
        raise NotImplementedError

    def _at(self, exponent: Exponent) -> Any:
        """Return the value where the whole exponent is this number or expression."""
        raise NotImplementedError

    def _annihilator(self) -> list[Scalar]:
        """Return a monic polynomial of a recurrence, its constant first."""
        raise NotImplementedError

    def _is_least(self) -> bool:
        """Tell whether that recurrence is known to be the least."""
        return False

    def _shown_exponent(self) -> Expression:
        return shown_exponent(self._exponent, self.base_ring())

    def subs(self, *args: Any, **values: Any) -> Any:
        r"""
        Return the value at an exponent; calling the entry does the same.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: s = circulant([1, 1, 0]).power_formula()[0, 0]
            sage: s.subs(k=33), s(33)
            (2863311530, 2863311530)
        """
        return self._at(exponent_at(self._exponent, args, values))

    __call__ = substitute = subs

    def _symbolic_(self, ring: Ring) -> Expression:
        value = self._at(self._shown_exponent()) if rings.fits_in_symbolic_ring(self.base_ring()) else None
        if not isinstance(value, Expression):
            raise TypeError(f"an entry over {self.base_ring()} has no form in the symbolic ring")
        return ring(value)

    def recurrence(self, var: str | None = None) -> Polynomial:
        r"""
        Return a monic polynomial `\sum_i c_i x^i` for which `\sum_i c_i \, s(k + i) = 0` at every `k \ge 0`.

        Over `\ZZ`, ``SR`` and the exact fields it is the least one.

        INPUT:

        - ``var`` -- (default: ``'x'``, lengthened if the base ring uses it) the name of the variable

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([2, 1, 1, 1, 1, 1, 1]).power_formula()[0, 1].recurrence()
            x^2 - 9*x + 8
            sage: R.<a> = ZZ[]
            sage: circulant([a, 1], r=2).power_formula()[0, 1].recurrence()
            x^2 - 2*a*x + a^2 - 2
        """
        ring, coefficients = self.base_ring(), self._annihilator()
        field, degree = QQ if ring is ZZ else ring, len(coefficients) - 1
        if degree and (rings.is_symbolic(field) or rings.is_exact_field(field) is YES) and not self._is_least():
            least = least_recurrence([field(self(k)) for k in range(2 * degree)])
            coefficients = least if len(least) <= degree else coefficients
        return rings.polynomials_over(ring, var or rings.unused_name(ring, "x"))(list(map(ring, coefficients)))

    def _as_varying(self, scalar: Any) -> Expression | None:
        """Return a scalar that holds a variable of the exponent, and so is no constant, as an expression."""
        names = set(map(str, self._shown_exponent().variables()))
        is_scalar = isinstance(scalar, Element) and scalar.parent() in Rings()
        if is_scalar and names & own_variables(parent(scalar)).keys():
            if not rings.fits_in_symbolic_ring(parent(scalar)):
                raise TypeError(f"the exponent {self._exponent} is also a variable of {parent(scalar)}")
            scalar = SR(scalar)
        return scalar if isinstance(scalar, Expression) and names & set(map(str, scalar.variables())) else None

    def _equals_expression(self, other: Expression) -> bool:
        """Compare at the integers `k \\ge 0` only: between them, two right closed forms may well differ."""
        if not rings.fits_in_symbolic_ring(self.base_ring()):
            raise TypeError(f"an entry over {self.base_ring()} cannot be compared with {other}; compare their values")
        # The entry's own form is recognised at once, where its values may be hard to simplify, or rounded.
        with suppress(TypeError):
            if rings.expand(SR(self) - other).is_trivial_zero():
                return True
        own_order = len(self._annihilator()) - 1
        (k,) = self._shown_exponent().variables()
        order = own_order + recurrence_order(other, k)

        def agrees_at(j: int) -> Answer:
            try:
                value = other.subs({k: j})
            except (*SAGE_FAILURES, RuntimeError):
                return UNKNOWN
            return rings.is_zero(SR(self(j)) - value)

        verdict = rings.all_of(map(agrees_at, range(int(order) if order <= _HIGHEST_ORDER else _SEARCHED)))
        if verdict is YES and order > _HIGHEST_ORDER:
            verdict = UNKNOWN
        return rings.decided(verdict, "{} equals {} at every integer {} >= 0", self, other, k)

    def _equals(self, other: Any) -> bool:
        """The difference of two entries obeys the product of their recurrences, so that many values decide."""
        if (varying := self._as_varying(other)) is not None:
            return self._equals_expression(varying)
        if isinstance(other, Entry):
            ring, order = common_ring(self.base_ring(), other.base_ring()), len(other._annihilator()) - 1
        else:
            ring, order = ring_with_scalar(self.base_ring(), other), 1
        return ring is not None and all(
            is_nothing(ring(self(k)) - ring(other(k) if isinstance(other, Entry) else other))
            for k in range(len(self._annihilator()) - 1 + order)
        )

    def _hash(self) -> int:
        if len(self._exponent.variables()) > 1:
            return 0
        first, second = rings.scalar_hash(self(0)), rings.scalar_hash(self(1))
        return first if first == second else hash((first, second))


def polynomial_product(ring: Ring, factors: list[list[Scalar]]) -> list[Scalar]:
    degree = sum(len(factor) - 1 for factor in factors)
    kernel = kernel_for(ring, degree + 1, ring.zero())
    values = (kernel.from_list(list(map(ring, factor))) for factor in factors)
    return kernel.to_list(kernel.expanded(reduce(kernel.mul, values, kernel.one)))


class PlainEntry(Entry, SageObject):
    """An entry that has no fixed list of terms. Its sums and multiples are kept as they were written."""

    def __eq__(self, other: object) -> Any:
        return self is other or self._equals(other)

    def __hash__(self) -> int:
        return self._hash()

    def __bool__(self) -> bool:
        return not self._equals(0)

    def __add__(self, other: Any) -> Any:
        if isinstance(other, Entry):
            return Combination([*_terms_of(self), *_terms_of(other)])
        return self if other == 0 else NotImplemented

    __radd__ = __add__

    def __mul__(self, scalar: Any) -> Any:
        if (varying := self._as_varying(scalar)) is not None:
            return SR(self) * varying
        if (ring := ring_with_scalar(self.base_ring(), scalar)) is None:
            return NotImplemented
        return Combination([(ring(scalar) * ring(c), entry) for c, entry in _terms_of(self)])

    __rmul__ = __mul__

    def __truediv__(self, scalar: Any) -> Any:
        return self * (self.base_ring().one() / scalar)

    def __neg__(self) -> Any:
        return self * -1

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: Any) -> Any:
        return -self + other


def _terms_of(entry: Entry) -> list[tuple[Scalar, Entry]]:
    return entry._terms if isinstance(entry, Combination) else [(entry.base_ring().one(), entry)]


class Combination(PlainEntry):
    """A linear combination of entries that have the same exponent."""

    def __init__(self, terms: list[tuple[Scalar, Entry]]) -> None:
        self._terms, self._exponent = terms, terms[0][1]._exponent
        self._ring = terms[0][1].base_ring()
        for c, entry in terms:
            if not (entry._exponent - self._exponent).expand().is_trivial_zero():
                raise TypeError(f"entries with the exponents {self._exponent} and {entry._exponent} cannot be added")
            if (ring := common_ring(self._ring, parent(c))) is None:
                raise TypeError(f"no common ring for {self._ring} and {parent(c)}")
            self._ring = ring

    def __reduce__(self) -> tuple[Any, ...]:
        (c, entry), *rest = self._terms
        return (operator.add, (Combination(self._terms[:1]), Combination(rest))) if rest else (operator.mul, (entry, c))

    def base_ring(self) -> Ring:
        return self._ring

    def _at(self, exponent: Exponent) -> Any:
        return reduce(operator.add, (entry._at(exponent) * c for c, entry in self._terms))

    def _annihilator(self) -> list[Scalar]:
        distinct: list[list[Scalar]] = []
        for _, entry in self._terms:
            if (annihilator := entry._annihilator()) not in distinct:
                distinct.append(annihilator)
        return polynomial_product(self._ring, distinct)

    def _written(self, notation: Notation) -> str:
        return notation.total(
            notation.product(notation.factor(c), notation.brackets(entry._written(notation)))
            for c, entry in self._terms
        )
