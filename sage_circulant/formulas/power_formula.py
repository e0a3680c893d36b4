r"""
The power of a matrix as a function of the exponent, over any commutative ring.
"""

from __future__ import annotations

from functools import cached_property
from itertools import islice
from operator import methodcaller
from typing import Any

from sage.all import SR, Infinity, SageObject
from sage.misc.lazy_list import lazy_list
from sage.symbolic.expression import Expression

from ..base_rings.kinds import is_floating, unused_name
from ..exponents import is_symbolic_exponent, read_exponent
from ..power_terms.table import LTable, check_table_size
from .notation import TEXT, Notation, Written
from .sequences import BinomialSequences

# How many entries are printed.
_SHOWN = 12
_SHOWN_OF_INFINITE = 5


class PowerFormula(Written, SageObject):
    r"""
    The power `A^k` for every `k` at once; see ``power_formula``.

    ``F(5)``, ``F(k=5)`` and ``F.subs(k=5)`` give the matrix. A negative `k` needs a matrix that is invertible over its
    own base ring. ``F[i, j]`` gives an entry as a function of `k`.

    EXAMPLES::

        sage: from sage_circulant import semicirculant
        sage: A = semicirculant([3, 1], base_ring=GF(7))
        sage: k = var('k')
        sage: F = A^(2*k + 1); F
        First row of the power 2*k + 1 over Finite Field of size 7:
        a_0(2*k + 1) = 3^(2*k + 1)
        a_1(2*k + 1) = 3^((2*k + 1)-1)*binomial(2*k + 1,1)
        sage: F(2) == A^5
        True
    """

    def __init__(self, matrix: Any, exponent: Any = None) -> None:
        if exponent is not None and not (is_symbolic_exponent(read_exponent(exponent)) and exponent.variables()):
            raise TypeError(f"the exponent of a formula must be a symbolic expression with a variable, not {exponent}")
        self._matrix = matrix
        self._exponent = SR.symbol("k") if exponent is None else exponent

    def __reduce__(self) -> tuple[Any, ...]:
        arguments = () if self._exponent.is_symbol() and str(self._exponent) == "k" else (self._exponent,)
        return methodcaller("power_formula", *arguments), (self._matrix,)

    def __eq__(self, other: object) -> Any:
        return (
            isinstance(other, PowerFormula)
            and (self._exponent - other._exponent).expand().is_trivial_zero()
            and self._matrix == other._matrix
        )

    def __hash__(self) -> int:
        return hash(self._matrix)

    def _exponent_at(self, args: tuple[Any, ...], values: dict[str, Any]) -> Any:
        """Return the exponent, given one value for its only variable, or anything that ``subs`` takes."""
        variables = self._exponent.variables()
        given = dict(values)
        for argument in args:
            if isinstance(argument, dict):
                given.update({str(name): value for name, value in argument.items()})
            elif isinstance(argument, Expression) and argument.is_relational():
                given[str(argument.lhs())] = argument.rhs()
            elif len(variables) == len(args) == 1:
                given[str(variables[0])] = argument
            else:
                raise TypeError(f"{self._exponent} has several variables, or several values were given; name them")
        by_name = {str(variable): variable for variable in variables}
        if unknown := given.keys() - by_name.keys():
            raise ValueError(f"the exponent {self._exponent} has no variable {min(unknown)}")
        return read_exponent(
            self._exponent.subs({by_name[name]: read_exponent(value) for name, value in given.items()})
        )

    def subs(self, *args: Any, **values: Any) -> Any:
        r"""
        Return the power for a value of the exponent's variable.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: F = semicirculant([2, 4, 2, 3], base_ring=Zmod(8)).power_formula()
            sage: F.subs(k=3).first_row()
            [0, 0, 0, 4]
        """
        k = self._exponent_at(args, values)
        if not isinstance(k, int):
            return self._matrix**k
        if k < 0 and not self._matrix.is_invertible():
            raise ZeroDivisionError(f"a negative power needs an inverse over {self._matrix.base_ring()}; there is none")
        return self._value(k)

    __call__ = substitute = subs

    def _value(self, k: int) -> Any:
        return self._matrix**k if k >= 0 else self._matrix.inverse_of_unit() ** -k

    def _position(self, key: Any) -> tuple[int, int]:
        if not (isinstance(key, tuple) and len(key) == 2):
            raise IndexError("an entry of a formula takes a row index and a column index")
        index = self._matrix._index
        return index(key[0]), index(key[1])

    def __getitem__(self, key: Any) -> Any:
        return FormulaEntry(self, *self._position(key))

    def first_row(self) -> Any:
        r"""
        Return the entries of the first row as functions of the exponent; lazily, for an infinite matrix.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([1, 1, 1]).power_formula().first_row()
            [1, binomial(k,1), binomial(k,2) + binomial(k,1)]
        """
        n = self._matrix.nrows()
        if n is Infinity:
            return lazy_list(lambda m: self[0, m])
        return [self[0, m] for m in range(n)]

    def _k(self, notation: Notation) -> str:
        if self._exponent.is_symbol():
            name = unused_name(self._matrix.base_ring(), str(self._exponent))
            return notation.scalar(SR.symbol(name))
        return notation.scalar(self._exponent)

    def _entry_written(self, notation: Notation, i: int, j: int) -> str:
        raise NotImplementedError

    def _equations(self, notation: Notation) -> list[list[str]]:
        raise NotImplementedError

    def _written(self, notation: Notation) -> str:
        lines = notation.lines(self._equations(notation))
        if notation is not TEXT:
            return lines
        return f"First row of the power {self._k(notation)} over {self._matrix.base_ring()}:\n{lines}"


class FormulaEntry(Written, SageObject):
    """An entry of a formula that is no plain binomial sequence. Call it as the formula is called."""

    def __init__(self, formula: PowerFormula, i: int, j: int) -> None:
        self._formula, self._position = formula, (i, j)

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("__getitem__", self._position), (self._formula,)

    def __eq__(self, other: object) -> Any:
        return isinstance(other, FormulaEntry) and (self._position, self._formula) == (other._position, other._formula)

    def __hash__(self) -> int:
        return hash((self._formula, self._position))

    def __call__(self, *args: Any, **values: Any) -> Any:
        return self._formula(*args, **values)[self._position]

    def _written(self, notation: Notation) -> str:
        return self._formula._entry_written(notation, *self._position)


class SemicirculantFormula(PowerFormula):
    """Entry `m` of the first row is `\\sum_p L(m, p) a_0^{k-p} \\binom{k}{p}`."""

    def __init__(self, matrix: Any, exponent: Any = None) -> None:
        super().__init__(matrix, exponent)
        self._size = None if matrix.nrows() is Infinity else int(matrix.nrows())
        if self._size is not None:
            check_table_size(*matrix._leading(self._size))
        self._table = LTable(matrix._leading, self._size)
        self._a0 = matrix[0, 0]

    @cached_property
    def _sequences(self) -> Any:
        return BinomialSequences(self._matrix.base_ring(), self._a0)

    def _value(self, k: int) -> Any:
        # On floats the terms of the formula can be far larger than their sum.
        if self._size is None or is_floating(self._matrix.base_ring()):
            return super()._value(k)
        return self._matrix._with(self._table.power(self._a0, k))

    def _row_of_l(self, i: int, j: int) -> dict[int, Any]:
        return self._table.row(j - i) if j >= i else {}

    def __getitem__(self, key: Any) -> Any:
        if not self._exponent.is_symbol():
            return super().__getitem__(key)
        return self._sequences(self._row_of_l(*self._position(key)))

    def _entry_written(self, notation: Notation, i: int, j: int) -> str:
        return notation.sequence(self._a0, self._row_of_l(i, j), self._k(notation))

    def _equations(self, notation: Notation) -> list[list[str]]:
        shown = _SHOWN_OF_INFINITE if self._size is None else min(self._size, _SHOWN)
        k = self._k(notation)
        equations = [[notation.entry("a", m, k), self._entry_written(notation, 0, m)] for m in range(shown)]
        return equations if shown == self._size else [*equations, [notation.dots]]


class CirculantFormula(PowerFormula):
    """The folded sum over the entries of the infinite semicirculant with the same first row."""

    def _strip_written(self, notation: Notation, strip: Any) -> str:
        kernel, a = self._matrix._kernel, self._matrix._value
        k, n = self._k(notation), kernel.n
        positions = list(islice(kernel.support(a), 3))
        if len(positions) != 2:
            term = notation.product(notation.power(kernel.r, notation.floor("m", n)), notation.entry("a", "m", k))
            return notation.sum(term, "m", notation.congruent("m", strip, n))
        p, q = positions
        whole = notation.grouped(k)
        degree = notation.total([notation.product(str(p), whole)] * bool(p) + [notation.product(str(q - p), "h")])
        term = notation.product(
            notation.binomial(k, "h"),
            notation.power(kernel.coefficient(a, p), f"{whole}-h"),
            notation.power(kernel.coefficient(a, q), "h"),
            notation.power(kernel.r, notation.floor(degree, n)),
        )
        return notation.sum(term, "h", notation.congruent(degree, strip, n))

    def _entry_written(self, notation: Notation, i: int, j: int) -> str:
        kernel = self._matrix._kernel
        strip = self._strip_written(notation, (j - i) % kernel.n)
        return strip if j >= i else notation.product(notation.factor(kernel.r), notation.brackets(strip))

    def _equations(self, notation: Notation) -> list[list[str]]:
        kernel, a = self._matrix._kernel, self._matrix._value
        k = self._k(notation)
        equations = [[notation.entry("c", "i", k), self._strip_written(notation, "i")]]
        if len(list(islice(kernel.support(a), 3))) == 2:
            return equations
        a0 = kernel.coefficient(a, 0)
        term = notation.product("L(m,p)", notation.power(a0, f"{notation.grouped(k)}-p"), notation.binomial(k, "p"))
        band = [(i, kernel.coefficient(a, i)) for i in islice(kernel.support(kernel.tail(a)), _SHOWN + 1)]
        monomials = [
            notation.product(notation.factor(c), notation.raised("x", str(i)) if i > 1 else "x") for i, c in band
        ]
        tail = notation.total(monomials if len(band) <= _SHOWN else [*monomials[:_SHOWN], notation.dots])
        return [
            *equations,
            [notation.entry("a", "m", k), notation.sum(term, "p", notation.at_most("p", "m"))],
            [
                "L(m,p)",
                notation.coefficient_of(notation.raised("x", "m"), notation.raised(notation.brackets(tail), "p")),
            ],
        ]
