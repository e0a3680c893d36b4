r"""
The derivation of a formula in Mouçouf's paper: entry `m` is `\sum_i a_i \hat a_{m-i}(k)`, where the *hat* of a
sequence turns each term `a_0^{k-p} \binom{k}{p}` into the one for `p + 1`.
"""

from __future__ import annotations

from operator import methodcaller
from typing import Any

from sage.all import SageObject

from .. import base_rings as rings
from ..base_rings import Scalar
from ..size_limits import enforce
from .notation import Notation, Written
from .power_formula import FoldedFormula, Matrix
from .sequences import BinomialSequence, BinomialSequences


class PowerSteps(Written, SageObject):
    r"""
    The first entries of a power, each from the hats of those before it; see ``power_steps``.

    EXAMPLES::

        sage: from sage_circulant import semicirculant
        sage: steps = semicirculant([2, 4, 2]).power_steps()
        sage: steps[1], steps[1].hat()
        (4*2^(k-1)*binomial(k,1), 4*2^(k-2)*binomial(k,2))
    """

    def __init__(self, matrix: Matrix, count: int, folded: FoldedFormula | None = None) -> None:
        """Derive ``count`` entries from the entries of ``matrix``; ``folded`` is the formula that they go into."""
        self._matrix = matrix
        enforce("operations", 100 * count**3, "the derivation needs about {} operations")
        zero, orient = matrix.base_ring().zero(), matrix._layout.orient
        self._row: list[Scalar] = [matrix[orient(0, m)] if m < matrix.nrows() else zero for m in range(count)]
        self._complete, self._folded = count == matrix.nrows() and folded is None, folded
        module = BinomialSequences(matrix.base_ring(), self._row[0])
        self._entries = [module({0: 1})]
        hats = []
        for m in range(1, count):
            hats.append(self._entries[-1].hat())
            self._entries.append(sum((hats[m - i] * self._row[i] for i in range(1, m + 1)), module.zero()))

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("power_steps", len(self)), (self._matrix,)

    def __getitem__(self, m: int) -> BinomialSequence:
        return self._entries[m]

    def __eq__(self, other: object) -> Any:
        return isinstance(other, PowerSteps) and len(self) == len(other) and self._matrix == other._matrix

    def __hash__(self) -> int:
        return hash(self._matrix)

    def __len__(self) -> int:
        return len(self._entries)

    def _written(self, notation: Notation) -> str:
        k = notation.scalar(self._entries[0]._shown_exponent())
        equations = []
        for m, entry in enumerate(self._entries):
            terms = [
                notation.product(notation.factor(self._row[i]), notation.entry("a", m - i, k, hat=True))
                for i in range(m, 0, -1)
                if not rings.is_exactly_zero(self._row[i])
            ]
            from_hats = [notation.total(terms)] if terms else []
            equations.append([notation.entry("a", m, k), *from_hats, entry._written(notation)])
            if m < len(self) - 1:
                equations.append([notation.entry("a", m, k, hat=True), entry.hat()._written(notation)])
        if not self._complete:
            equations.append([notation.dots])
        if self._folded is not None:
            equations.append(self._folded._equations(notation)[0])
        return notation.lines(equations)
