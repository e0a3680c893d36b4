r"""
The paper's formula for an `r`-circulant, which holds over every ring but has more terms as `k` grows.
"""

from __future__ import annotations

from itertools import islice
from typing import Any

from .notation import Notation
from .power_formula import SHOWN, PowerFormula


class FoldedFormula(PowerFormula):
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
