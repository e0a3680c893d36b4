r"""
The power of a matrix as a function of the exponent, over any commutative ring.

A semicirculant's formula has its terms from the table of `L(m, p)`, and an `r`-circulant's from its eigenvalues. Where
those cannot be found, it is the paper's folded sum, which has more terms as `k` grows.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from itertools import islice
from operator import methodcaller
from typing import Any, Protocol, cast

from sage.all import SR, ZZ, Infinity, SageObject
from sage.misc.lazy_list import lazy_list

from .. import base_rings as rings
from ..arguments import is_symbolic_exponent, read_exponent
from ..base_rings import Exponent, Expression, Ring, Scalar
from ..kernels import Kernel, Value
from ..kernels.layouts import Layout
from ..linalg.charpoly import charpoly
from .entries import Entry, PlainEntry, exponent_at, polynomial_product, shown_exponent
from .notation import TEXT, Notation, Written
from .sequences import BinomialSequences
from .terms.circulant import SpectralTerms
from .terms.families import Conjugates, Family
from .terms.table import LTable, check_table_size

# How many entries are printed.
SHOWN = 12
_SHOWN_OF_INFINITE = 5


class Matrix(Protocol):
    """What a formula needs of a matrix, finite or infinite."""

    @property
    def _layout(self) -> Layout: ...
    def base_ring(self) -> Ring: ...
    def nrows(self) -> Any: ...
    def is_invertible(self) -> bool: ...
    def inverse_of_unit(self) -> Any: ...
    def __pow__(self, k: Exponent) -> Any: ...
    def __getitem__(self, key: Any) -> Scalar: ...
    def _index(self, index: Any) -> int: ...
    def _leading(self, size: int) -> tuple[Kernel, Value]: ...


class FiniteMatrix(Matrix, Protocol):
    _kernel: Kernel
    _value: Value

    def _with(self, value: Value) -> Any: ...


def _step_of(exponent: Expression) -> int:
    """Return `a` for an exponent `ak + b` with natural numbers `a` and `b`."""
    if len(exponent.variables()) == 1:
        (k,) = exponent.variables()
        parts = [exponent.derivative(k), (exponent - exponent.derivative(k) * k).expand()]
        if all(part.is_numeric() and part in ZZ and part >= 0 for part in parts):
            return int(parts[0])
    raise ValueError(f"a recurrence needs an exponent a*k + b with natural numbers a and b, not {exponent}")


class PowerFormula(Written, SageObject):
    r"""
    The power `A^k` for every `k` at once; see ``power_formula``.

    ``F(5)``, ``F(k=5)`` and ``F.subs(k=5)`` give the matrix. A negative `k` needs a matrix that is invertible over its
    own base ring. ``F[i, j]`` gives an entry as a function of `k`, which can be called, added, scaled and compared, and
    has a ``recurrence()``.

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

    def __init__(self, matrix: Matrix, exponent: Expression | None = None) -> None:
        if exponent is not None and not is_symbolic_exponent(read_exponent(exponent)):
            raise TypeError(f"the exponent of a formula must be a symbolic expression with a variable, not {exponent}")
        self._matrix = matrix
        self._exponent = SR.symbol("k") if exponent is None else exponent

    @property
    def _finite(self) -> FiniteMatrix:
        return cast(FiniteMatrix, self._matrix)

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

    def __iter__(self) -> Any:
        raise TypeError("a formula cannot be iterated over; use first_row()")

    def subs(self, *args: Any, **values: Any) -> Matrix:
        r"""
        Return the power for a value of the exponent's variable.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: F = semicirculant([2, 4, 2, 3], base_ring=Zmod(8)).power_formula()
            sage: F.subs(k=3).first_row()
            [0, 0, 0, 4]
        """
        return self._at(exponent_at(self._exponent, args, values))

    __call__ = substitute = subs

    def _at(self, k: Exponent) -> Matrix:
        if not isinstance(k, int):
            return self._matrix**k
        if k < 0 and not self._matrix.is_invertible():
            raise ZeroDivisionError(f"a negative power needs an inverse over {self._matrix.base_ring()}; there is none")
        return self._value(k)

    def _value(self, k: int) -> Matrix:
        return self._matrix**k if k >= 0 else self._matrix.inverse_of_unit() ** -k

    def __getitem__(self, key: Any) -> Entry:
        if not (isinstance(key, tuple) and len(key) == 2):
            raise IndexError("an entry of a formula takes a row index and a column index")
        return self._entry(self._matrix._index(key[0]), self._matrix._index(key[1]))

    def _entry(self, i: int, j: int) -> Entry:
        return FormulaEntry(self, i, j)

    def first_row(self) -> Any:
        r"""
        Return the entries of the first row as functions of the exponent; lazily, for an infinite matrix.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([1, 1, 1]).power_formula().first_row()
            [1, binomial(k,1), binomial(k,2) + binomial(k,1)]
        """
        return self._line(lambda m: self[0, m])

    def first_column(self) -> Any:
        r"""
        Return the entries of the first column, as :meth:`first_row` does.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant(first_column=[2, 1]).power_formula().first_column()
            [2^k, 2^(k-1)*binomial(k,1)]
        """
        return self._line(lambda m: self[m, 0])

    def _line(self, entry: Callable[[int], Entry]) -> Any:
        n = self._matrix.nrows()
        return lazy_list(entry) if n is Infinity else list(map(entry, range(n)))

    def _k(self, notation: Notation) -> str:
        return notation.scalar(shown_exponent(self._exponent, self._matrix.base_ring()))

    def _annihilator(self, step: int, i: int, j: int) -> list[Scalar]:
        """Return a recurrence of `k \\mapsto (A^{step \\cdot k + b})[i, j]`; by Cayley-Hamilton, this is one."""
        return charpoly(self._finite._kernel, (self._matrix**step)._value)[::-1]

    def _entry_written(self, notation: Notation, i: int, j: int) -> str:
        raise NotImplementedError

    def _equations(self, notation: Notation) -> list[list[str]]:
        raise NotImplementedError

    def _written(self, notation: Notation) -> str:
        lines = notation.lines(self._equations(notation))
        if notation is not TEXT:
            return lines
        line, ring = self._matrix._layout.value, self._matrix.base_ring()
        return f"First {line} of the power {self._k(notation)} over {ring}:\n{lines}"


class FormulaEntry(PlainEntry):
    """An entry of a folded formula, or of one whose exponent is more than a variable."""

    def __init__(self, formula: PowerFormula, i: int, j: int) -> None:
        self._formula, self._position, self._exponent = formula, (i, j), formula._exponent

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("__getitem__", self._position), (self._formula,)

    def base_ring(self) -> Ring:
        return self._formula._matrix.base_ring()

    def _at(self, exponent: Exponent) -> Any:
        return self._formula._at(exponent)[self._position]

    def _annihilator(self) -> list[Scalar]:
        return self._formula._annihilator(_step_of(self._exponent), *self._position)

    def _equals(self, other: Any) -> bool:
        if isinstance(other, FormulaEntry) and self._formula == other._formula:
            (i, j), (s, t) = self._position, other._position
            if j - i == t - s:
                return True
        return super()._equals(other)

    def _written(self, notation: Notation) -> str:
        return self._formula._entry_written(notation, *self._position)


class FormulaWithTerms(PowerFormula):
    """A formula whose entries are binomial sequences."""

    _letter: str
    _sequences: BinomialSequences

    def _families(self, i: int, j: int) -> list[Family]:
        raise NotImplementedError

    def _entry(self, i: int, j: int) -> Entry:
        if not self._exponent.is_symbol():
            return super()._entry(i, j)
        module = self._sequences
        return module.element_class(module, self._families(i, j), self._exponent, self._in_matrices(i, j))

    def _in_matrices(self, i: int, j: int) -> list[Any]:
        return []

    def _entry_written(self, notation: Notation, i: int, j: int) -> str:
        return notation.sequence(self._families(i, j), self._k(notation))

    def _equations(self, notation: Notation) -> list[list[str]]:
        size, k = self._matrix.nrows(), self._k(notation)
        shown = _SHOWN_OF_INFINITE if size is Infinity else min(size, SHOWN)
        equations = [
            [notation.entry(self._letter, m, k), self._entry_written(notation, *self._matrix._layout.orient(0, m))]
            for m in range(shown)
        ]
        return equations if shown == size else [*equations, [notation.dots]]


class SemicirculantFormula(FormulaWithTerms):
    """Entry `m` of the first row, or column if it is lower triangular, is `\\sum_p L(m, p) a_0^{k-p} \\binom{k}{p}`."""

    _letter = "a"

    def __init__(self, matrix: Matrix, exponent: Expression | None = None) -> None:
        super().__init__(matrix, exponent)
        self._size = None if matrix.nrows() is Infinity else int(matrix.nrows())
        if self._size is not None:
            check_table_size(*matrix._leading(self._size))
        self._table = LTable(matrix._leading, self._size)
        self._a0 = matrix[0, 0]
        self._roots, self._sequences = Conjugates([self._a0]), BinomialSequences(matrix.base_ring(), self._a0)

    def _value(self, k: int) -> Matrix:
        # On floats the terms of the formula can be far larger than their sum.
        if self._size is None or rings.is_floating(self._matrix.base_ring()):
            return super()._value(k)
        return self._finite._with(self._table.power(self._a0, k))

    def _families(self, i: int, j: int) -> list[Family]:
        i, j = self._matrix._layout.orient(i, j)
        return [Family(self._roots, {p: [c] for p, c in self._table.row(j - i).items()} if j >= i else {})]

    def _annihilator(self, step: int, i: int, j: int) -> list[Scalar]:
        i, j = self._matrix._layout.orient(i, j)
        return polynomial_product(self._matrix.base_ring(), [[-rings.scalar_power(self._a0, step), 1]] * (j - i + 1))


class CirculantFormula(FormulaWithTerms):
    """The entries are sums over the eigenvalues. The terms are found when they are first needed."""

    _letter = "c"

    def __init__(self, matrix: Matrix, exponent: Expression | None = None) -> None:
        super().__init__(matrix, exponent)
        self._sequences = BinomialSequences(matrix.base_ring())

    @cached_property
    def _terms(self) -> SpectralTerms:
        return SpectralTerms(self._finite._kernel, self._finite._value)

    def _value(self, k: int) -> Matrix:
        return self._finite._with(self._terms.power(k))

    def _families(self, i: int, j: int) -> list[Family]:
        kernel = self._finite._kernel
        return self._terms.entry((j - i) % kernel.n, kernel.ring.one() if j >= i else kernel.r)

    def _in_matrices(self, i: int, j: int) -> list[Any]:
        return [(self._matrix.base_ring().one(), lambda k: (self._matrix**k)[i, j])]


class FoldedFormula(PowerFormula):
    """Entry `i` adds up the entries `m \\equiv i` of the power of the infinite semicirculant with the same row."""

    def _strip_written(self, notation: Notation, strip: int | str) -> str:
        kernel, a = self._finite._kernel, self._finite._value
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
        kernel = self._finite._kernel
        strip = self._strip_written(notation, (j - i) % kernel.n)
        return strip if j >= i else notation.product(notation.factor(kernel.r), notation.brackets(strip))

    def _equations(self, notation: Notation) -> list[list[str]]:
        kernel, a = self._finite._kernel, self._finite._value
        k = self._k(notation)
        equations = [[notation.entry("c", "i", k), self._strip_written(notation, "i")]]
        if len(list(islice(kernel.support(a), 3))) == 2:
            return equations
        a0 = kernel.coefficient(a, 0)
        term = notation.product("L(m,p)", notation.power(a0, f"{notation.grouped(k)}-p"), notation.binomial(k, "p"))
        band = [(i, kernel.coefficient(a, i)) for i in islice(kernel.support(kernel.tail(a)), SHOWN + 1)]
        monomials = [
            notation.product(notation.factor(c), notation.raised("x", str(i)) if i > 1 else "x") for i, c in band
        ]
        tail = notation.total(monomials if len(band) <= SHOWN else [*monomials[:SHOWN], notation.dots])
        return [
            *equations,
            [notation.entry("a", "m", k), notation.sum(term, "p", notation.at_most("p", "m"))],
            [
                "L(m,p)",
                notation.coefficient_of(notation.raised("x", "m"), notation.raised(notation.brackets(tail), "p")),
            ],
        ]
