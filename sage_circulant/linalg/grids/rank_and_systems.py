r"""
Rank, systems and kernels of a grid, as those of the big matrix over the ground field.

Vectors stand on the left. They are plain lists over the ground field, with the coefficients of one value after another.
An identity matrix beside the grid records the row operations, and so gives the solutions and the kernel.
"""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from itertools import chain
from math import prod

from sage.all import GF, QQ

from ... import base_rings as rings
from ...base_rings import Polynomial, Scalar
from ...dense.flattening import flat_coefficients, flat_size, from_flat_coefficients
from ...dense.matrices import check_dense_size
from ...kernels import Kernel, Value, over_ring
from ...kernels.layouts import FIRST_ROW
from ...kernels.nested_spaces import Space, axes_of, inner_space, levels_of
from .. import euclid
from ..inverse import inverse
from . import Grid, costs, identity
from .bareiss import Component, components
from .howell import Howell

Line = list[Scalar]

# Any prime would do, and few ranks fall modulo a large one.
_PRIME = 998244353


def _largest_level_inside(space: Space) -> tuple[Space, list[int] | None]:
    """If it pays, return the same ring with its levels reordered, and the old position of each new coefficient."""
    levels, axes = levels_of(space)[::-1], axes_of(space._kernel)
    if axes is None or max(n for n, _ in axes) < 2 * axes[-1][0]:
        return space, None
    result, positions = rings.ground_ring(space), [0]
    for i in sorted(range(len(axes)), key=lambda i: -axes[i][0]):
        (n, r), stride = axes[i], prod(n for n, _ in axes[i + 1 :])
        result, positions = levels[i].space._relative(result, r), [p + j * stride for j in range(n) for p in positions]
    return result, positions


class GridSystem:
    """
    A grid over a space, seen as a larger one over the innermost level.

    A method returns ``None`` if the dense matrix should answer: because it is quicker, or the ring is no exact field.
    ``flattening`` is the time that it takes to make that matrix.
    """

    def __init__(self, space: Space, grid: Grid, flattening: float | None = None) -> None:
        self._flattening = costs.flattening(space._kernel, grid) if flattening is None else flattening
        self._outer, self._grid, self._size = space._kernel, grid, flat_size(space._kernel)
        self._space, self._positions = _largest_level_inside(space)
        self._kernel = kernel = levels_of(self._space)[0].space._kernel
        self._height, self._width = (count * self._size // kernel.n for count in (len(grid), len(grid[0])))
        self._fraction_free = kernel.characteristic == 0 and not kernel.is_semicirculant

    def _pays(self, task: str, kernel: Kernel, targets: int | None = None) -> bool:
        """Tell whether to eliminate with this kernel, for the rank or with so many ``targets``."""
        if not euclid.applies(kernel.ring) or euclid.lacks_gcd(kernel):
            return False
        if rings.may_hide_zeros(kernel.ring) and not self._fraction_free:
            return False
        height, width = self._height, self._width
        entries = height * width * kernel.n**2
        work = costs.dense_work(self._kernel.ring, entries * min(height, width) * kernel.n)
        # To solve, Sage eliminates more than once, and copies columns entry by entry.
        by_dense = self._flattening + (work if targets is None else 3 * work + entries / 100 + 300)
        return costs.beats_dense(task, costs.elimination(kernel, height, width, targets), by_dense)

    def beats_evaluation(self) -> bool:
        """Tell whether the rank of one nested matrix is quicker this way than by putting in the roots of its levels."""
        kernel = self._kernel
        most = 200 if kernel.characteristic == 2 else 64 if kernel.bounded else 12
        return 1 < self._height <= most and not kernel.approximate

    def _reordered(self, line: Line, back: bool = False) -> Line:
        if self._positions is None:
            return line
        order = sorted(range(self._size), key=self._positions.__getitem__) if back else self._positions
        return [line[start + i] for start in range(0, len(line), self._size) for i in order]

    def _flat_grid(self, recorded: bool) -> Grid:
        kernel, grid = self._space._kernel, self._grid
        if self._positions is not None:
            lines = ([self._reordered(flat_coefficients(self._outer, a)) for a in row] for row in grid)
            grid = [[from_flat_coefficients(kernel, line) for line in row] for row in lines]
        while (inner := inner_space(kernel.ring)) is not None:
            n = kernel.n
            bands = ([list(map(inner._unwrap, FIRST_ROW.diagonals(kernel, a))) for a in row] for row in grid)
            grid = [[c for band in row for c in band[i : i + n]] for row in bands for i in reversed(range(n))]
            kernel = inner._kernel
        return [[*a, *b] for a, b in zip(grid, identity(kernel, len(grid)), strict=True)] if recorded else grid

    def _line(self, values: list[Value]) -> Line:
        return self._reordered(list(chain.from_iterable(map(self._kernel.to_list, values))), back=True)

    def _folded(self, f: Polynomial) -> Value:
        return self._kernel.fold(self._kernel.from_polynomial(f))

    def _inverse(self, f: Polynomial) -> Value:
        invert = inverse if rings.is_number_field(self._kernel.ring) else euclid.field_inverse
        return invert(self._kernel, self._folded(f))

    def _components(self, grid: Grid, targets: Grid = ()) -> list[Component]:
        rows, rest = ([list(map(self._kernel.to_polynomial, row)) for row in part] for part in (grid, targets))
        return list(components(self._kernel.modulus(), rows, rest, self._width))

    def _rank_by_howell(self, kernel: Kernel, grid: Grid) -> int:
        total = 0
        for share, _, _ in Howell(kernel, grid).pivots(self._width):
            if (total := total + share) == self._height * kernel.n:
                break
        return total

    def rank(self) -> int | None:
        kernel = self._kernel
        if kernel.ring is QQ:
            # A rank can only fall modulo a prime, so a full one is proved. The prime may divide a denominator.
            with suppress(ZeroDivisionError):
                modular, _ = over_ring(kernel, kernel.zero, GF(_PRIME))
                if self._pays("the rank", modular):
                    grid = [
                        [modular.from_list(list(map(modular.ring, kernel.coefficients(a)))) for a in row]
                        for row in self._flat_grid(recorded=False)
                    ]
                    if (found := self._rank_by_howell(modular, grid)) == min(self._height, self._width) * kernel.n:
                        return found
        if not self._pays("the rank", kernel):
            return None
        if self._fraction_free:
            return sum(part.factor.degree() * part.rank for part in self._components(self._flat_grid(recorded=False)))
        return self._rank_by_howell(kernel, self._flat_grid(recorded=False))

    def solve(self, count: int, lines: Iterable[Line]) -> list[Line] | None:
        """Return for each of ``count`` lines `b` some `y` with `yA = b`, or raise ``ValueError``."""
        if not self._pays("the system", self._kernel, count):
            return None
        kernel, n, grid = self._kernel, self._kernel.n, self._flat_grid(recorded=True)
        # Reducing (-b, 0) by the rows of (A, 1) leaves (0, y).
        targets = [
            [kernel.neg(kernel.from_list(line[i : i + n])) for i in range(0, len(line), n)]
            for line in map(self._reordered, lines)
        ]
        if not self._fraction_free:
            form = Howell(kernel, grid, targets)
            list(form.pivots(self._width))
            return [self._line(form.unpack(target, self._height)) for target in form.targets]
        padding = [kernel.zero] * self._height
        solutions = [padding] * count
        for factor, _, _, rests, unit in self._components(grid, [target + padding for target in targets]):
            # The weight is the inverse of the unit modulo the factor, and zero modulo the other factors.
            cofactor = kernel.modulus() // factor
            weight = kernel.mul(self._folded(cofactor), self._inverse(unit % factor * cofactor + factor))
            parts = ([kernel.mul(self._folded(a % factor), weight) for a in rest] for rest in rests)
            solutions = [list(map(kernel.add, *pair)) for pair in zip(solutions, parts, strict=True)]
        return list(map(self._line, solutions))

    def null_basis(self) -> list[Line] | None:
        """Return a basis of the `y` with `yA = 0`. It consists of the first few shifts of each of some rows."""
        # Writing out a vector of the basis costs about as much as solving for one.
        if not self._pays("the kernel", self._kernel, max(0, self._height - self._width) * self._kernel.n):
            return None
        kernel, grid, generators = self._kernel, self._flat_grid(recorded=True), []
        if self._fraction_free:
            for factor, _, rows, _, _ in self._components(grid):
                cofactor = kernel.modulus() // factor
                for row in rows:
                    generators.append((factor.degree(), [self._folded(a % factor * cofactor) for a in row]))
        else:
            form = Howell(kernel, grid)
            list(form.pivots(self._width))
            for j, (share, divisor, rest) in enumerate(form.pivots(self._height)):
                row = [kernel.zero] * j + [form.leave(divisor), *form.unpack(rest, self._height - j - 1)]
                generators.append((share, row))
        check_dense_size(sum(count for count, _ in generators), self._height * kernel.n)
        return [self._line([kernel.shift(a, i) for a in row]) for count, row in generators for i in range(count)]
