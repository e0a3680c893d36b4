r"""
Elimination in a grid over `K[x]/(m)`, where `m = x^n - r` and `K` is a field. Nothing is factored.

Think of the rows `m e_j` as standing below the grid. In each column, invertible row operations over `K[x]` leave one
entry, a divisor `g` of `m`. The first `n - \deg g` shifts of its row are rows of an echelon form of the big matrix
over `K`. The result is Howell's form, the echelon form over a ring with zero divisors.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ...kernels import Kernel, Value
from ...series.newton import inverse_series
from .. import euclid
from . import Grid, PackedRows

# A unit clears a column at the least cost, so this many entries are tried. Over GF(2) most are often no units.
_CANDIDATES = 8


class _Pivot(NamedTuple):
    """The leading entry `g`, the cofactor `m/g`, and the packed rest of the row."""

    divisor: Value
    cofactor: Value
    rest: Value


def _exact_quotient(kernel: Kernel, a: Value, b: Value) -> Value:
    """Divide by a monic factor. Read backwards, this is a division of power series."""
    length = kernel.length(a) - kernel.length(b) + 1
    top, bottom = (kernel.low(kernel.resized(kernel.length(c)).reverse(c), length) for c in (a, b))
    reciprocal = inverse_series(kernel, bottom, kernel.ring.one(), length)
    return kernel.resized(length).reverse(kernel.low_product(top, reciprocal, length))


class Howell(PackedRows):
    """The rows of a grid that are left to eliminate, and ``targets`` that are only reduced by them."""

    def __init__(self, kernel: Kernel, grid: Grid, targets: Grid = ()) -> None:
        super().__init__(kernel)
        self._outer, wide = kernel, self.kernel
        self._modulus = wide.sub(wide.raised(wide.one, wide.n), wide.from_list([wide.r]))
        self.rows, self.targets = list(map(self.pack, grid)), list(map(self.pack, targets))

    def _bezout(self, a: Value) -> tuple[Value, Value]:
        kernel, a = self._outer, self.leave(a)
        if kernel.is_semicirculant:
            zeros = kernel.valuation(a)
            unit = kernel.high(a, zeros)
            pair = (
                kernel.raised(kernel.one, zeros),
                inverse_series(kernel, unit, ~kernel.coefficient(unit, 0), kernel.n - zeros),
            )
        else:
            pair = euclid.bezout(kernel, a)
        return self.enter(pair[0]), self.enter(pair[1])

    def _split(self, rows: list[Value]) -> list[tuple[Value, Value]]:
        kernel, room = self.kernel, self.room
        return [(kernel.fold(kernel.low(row, room)), kernel.high(row, room)) for row in rows]

    def _quotient(self, a: Value, cofactor: Value) -> Value:
        """The quotient by `g` is that of the product with `m/g` by `m`, which can be read off."""
        return self.kernel.high(self.kernel.product(a, cofactor), self.kernel.n)

    def _combined(self, a: Value, first: Value, b: Value, second: Value) -> Value:
        return self.kernel.sub(self.kernel.product(a, first), self.kernel.product(b, second))

    def _reduced(self, pivot: _Pivot, lead: Value, rest: Value) -> tuple[Value, Value]:
        """Subtract the multiple of the pivot's row that leaves the least leading entry."""
        kernel = self.kernel
        if kernel.length(lead) < kernel.length(pivot.divisor):
            return lead, rest
        if kernel.length(pivot.divisor) == 1:
            return kernel.zero, kernel.sub(rest, kernel.product(lead, pivot.rest))
        quotient = self._quotient(lead, pivot.cofactor)
        return (
            kernel.sub(lead, kernel.product(quotient, pivot.divisor)),
            kernel.sub(rest, kernel.product(quotient, pivot.rest)),
        )

    def _merged(self, pivot: _Pivot, lead: Value, rest: Value) -> tuple[_Pivot, Value]:
        """Turn the pivot's row and a reduced one into one that leads with their gcd `h`, and one with 0."""
        kernel, rest = self.kernel, self.folded(rest)
        # Multiplied by m/g, a gcd with g becomes one with m. So h = t*lead - k*g.
        scaled, t = self._bezout(kernel.product(lead, pivot.cofactor))
        multiple = kernel.product(t, lead)
        k = self._quotient(multiple, pivot.cofactor) if kernel.length(pivot.cofactor) > 1 else kernel.zero
        divisor = kernel.fold(kernel.sub(multiple, kernel.product(k, pivot.divisor)))
        ratio = self.enter(_exact_quotient(self._outer, self.leave(self._modulus), self.leave(scaled)))
        cofactor = kernel.product(pivot.cofactor, ratio)
        merged = _Pivot(divisor, cofactor, self.folded(self._combined(t, rest, k, pivot.rest)))
        return merged, self._combined(ratio, rest, self._quotient(lead, cofactor), pivot.rest)

    def _first_pivot(self, rows: list[tuple[Value, Value]]) -> _Pivot:
        """Take out a row that leads with a unit, if one is soon found. Otherwise `m` stands below the column."""
        kernel = self.kernel
        for i in [i for i, (lead, _) in enumerate(rows) if kernel.length(lead)][:_CANDIDATES]:
            divisor, multiplier = self._bezout(rows[i][0])
            if kernel.length(divisor) == 1:
                rest = self.folded(kernel.product(multiplier, self.folded(rows.pop(i)[1])))
                return _Pivot(divisor, self._modulus, rest)
        return _Pivot(self._modulus, kernel.one, kernel.zero)

    def pivots(self, columns: int) -> Iterator[tuple[int, Value, Value]]:
        """
        Clear so many more columns. Yield each pivot's share of the rank, its divisor, and the packed rest of its row.

        Raise ``ValueError`` if a target is no combination of the rows.
        """
        kernel = self.kernel
        for _ in range(columns):
            rows, self.rows = self._split(self.rows), []
            pivot = self._first_pivot(rows)
            for row in rows:
                lead, rest = self._reduced(pivot, *row)
                if kernel.length(lead):
                    pivot, rest = self._merged(pivot, lead, rest)
                if kernel.length(rest):
                    self.rows.append(rest)
            targets = [self._reduced(pivot, *target) for target in self._split(self.targets)]
            if any(kernel.length(lead) for lead, _ in targets):
                raise ValueError("matrix equation has no solutions")
            self.targets = [rest for _, rest in targets]
            yield kernel.length(pivot.cofactor) - 1, pivot.divisor, pivot.rest
