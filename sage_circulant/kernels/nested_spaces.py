r"""
The kernel for a base ring that is itself one of our spaces, to any depth.

By Kronecker's substitution, the whole matrix is one polynomial over the ground ring. Each level has room for the
product of two of its rows, so a product is one product of the ground ring's kernel, and then a fold at each level.

For example, let the entries be `2 \times 2` circulants in a variable `y`. Each gets four places, since a product of two
reaches `y^2`, and the outer variable is `x = y^4`. The row `(1 + 2y, 3 + 5y)` becomes::

    sage: from sage_circulant import circulant
    sage: N = circulant([circulant([1, 2]), circulant([3, 5])])
    sage: N._kernel.ground.coefficients(N._value)
    [1, 2, 0, 0, 3, 5]

In its square, `x^2 = 1` adds places 8 and up to places 0 and up. Then `y^2 = 1` adds places 2 and 3 of each block of
four to places 0 and 1, and clears them::

    sage: N._kernel.ground.coefficients((N * N)._value)
    [39, 34, 0, 0, 26, 22]
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, groupby
from typing import NamedTuple, Protocol

from .. import base_rings as rings
from ..base_rings import Ring, Scalar
from .base import Costs, Kernel, Value
from .layouts import Layout


class Space(Protocol):
    """All that the code below the parents knows of a finite space that serves as a base ring."""

    _kernel: Kernel
    _layout: Layout

    def _wrap(self, value: Value) -> Scalar:
        """Return the matrix that has this value of the kernel."""

    def _unwrap(self, matrix: Scalar) -> Value:
        """Undo :meth:`_wrap`."""

    def _relative(self, ring: Ring, r: Scalar) -> Space:
        """Return the space of the same size and layout over ``ring``, with this `r`."""


def inner_space(ring: Ring) -> Space | None:
    """Return ``ring`` if it is one of our finite spaces."""
    return ring if rings.is_structured_space(ring) else None


class Level(NamedTuple):
    """An inner level: its space, the distance between its entries, and the room that one of its rows takes."""

    space: Space
    stride: int
    room: int


def levels_of(ring: Ring) -> list[Level]:
    """Return the levels of a nested ring, the innermost first."""
    if (space := inner_space(ring)) is None:
        return []
    below, size = levels_of(space._kernel.ring), space._kernel.n
    stride = below[-1].room if below else 1
    return [*below, Level(space, stride, stride * (2 * size if size > 1 else 1))]


def ground_scalar(c: Scalar) -> Scalar | None:
    """Return the element of the ground ring that ``c`` is, if it is one."""
    while (space := inner_space(c.parent())) is not None:
        if not space._kernel.is_scalar(space._unwrap(c)):
            return None
        c = space._kernel.coefficient(space._unwrap(c), 0)
    return c


def axes_of(kernel: Kernel) -> list[tuple[int, Scalar]] | None:
    """Return the size and the `r` of each level from the outside in, unless an `r` is not in the ground ring."""
    r, space = ground_scalar(kernel.r), inner_space(kernel.ring)
    inner = [] if space is None else axes_of(space._kernel)
    return None if r is None or inner is None else [(kernel.n, r), *inner]


class NestedKernel(Kernel):
    """A value is one of the kernel ``ground``, with ``block`` coefficients for each entry of the first row."""

    def __init__(self, ring: Ring, n: int, r: Scalar, ground: Kernel) -> None:
        self.ground, self.levels = ground, levels_of(ring)
        self.block = self.levels[-1].room
        self._twists = [self._digits(level.space._kernel.r) for level in self.levels]
        super().__init__(ring, n, r)

    def _set_modulus(self, n: int, r: Scalar) -> None:
        super()._set_modulus(n, r)
        twist = self._digits(r) or [self.ground.ring.zero()]
        # If r lies in the ground ring, the ground's kernel folds the outer level as it multiplies.
        self._whole = self.ground.resized(n * self.block, twist[0]) if len(twist) == 1 else None

    def prepared_for_power(self, a: Value, k: int) -> Value:
        return (self._whole or self.ground).prepared_for_power(a, k)

    def _digits(self, c: Scalar) -> list[Scalar]:
        """Return the coefficients over the ground ring of an element of any level, without trailing zeros."""
        if (space := inner_space(c.parent())) is not None:
            return self._laid_out(space._kernel.coefficients(space._unwrap(c)))
        return [] if self.ground.is_obviously_zero(c) else [c]

    def _laid_out(self, entries: Sequence[Scalar]) -> list[Scalar]:
        if not entries or not rings.is_structured_space(ring := entries[0].parent()):
            return list(entries)
        padding = [self.ground.ring.zero()] * levels_of(ring)[-1].room
        *rows, last = map(self._digits, entries)
        return [*chain.from_iterable(row + padding[len(row) :] for row in rows), *last]

    def _gathered(self, digits: list[Scalar], levels: list[Level]) -> list[Scalar]:
        """Undo :meth:`_laid_out` for elements of the last of these levels."""
        if not levels:
            return digits
        *below, (space, stride, room) = levels
        kernel = space._kernel
        rows = (digits[start : start + kernel.n * stride] for start in range(0, len(digits), room))
        return [space._wrap(kernel.from_list(self._gathered(row, below))) for row in rows]

    def from_list(self, entries: Sequence[Scalar]) -> Value:
        return self.ground.from_list(self._laid_out(entries))

    def coefficients(self, a: Value) -> list[Scalar]:
        return self._gathered(self.ground.coefficients(a), self.levels)

    def coefficient(self, a: Value, i: int) -> Scalar:
        return self.to_list(self.high(self.low(a, i + 1), i), 1)[0] if i < self.length(a) else self.ring.zero()

    def length(self, a: Value) -> int:
        return -(-self.ground.length(a) // self.block)

    def support(self, a: Value) -> Iterator[int]:
        return (i for i, _ in groupby(position // self.block for position in self.ground.support(a)))

    def equal(self, a: Value, b: Value) -> bool:
        return self.ground.equal(a, b)

    def add(self, a: Value, b: Value) -> Value:
        return self.ground.add(a, b)

    def sub(self, a: Value, b: Value) -> Value:
        return self.ground.sub(a, b)

    def low(self, a: Value, m: int) -> Value:
        return self.ground.low(a, m * self.block)

    def high(self, a: Value, m: int) -> Value:
        return self.ground.high(a, m * self.block)

    def raised(self, a: Value, m: int) -> Value:
        return self.ground.raised(a, m * self.block)

    def scale(self, a: Value, c: Scalar) -> Value:
        return self._times(a, self._digits(c), len(self.levels))

    def _times(self, a: Value, digits: list[Scalar], depth: int) -> Value:
        """Multiply by an element of one of the first ``depth`` levels."""
        ground = self.ground
        if len(digits) > 1:
            return self._folded_inside(ground.product(a, ground.from_list(digits)), depth)
        return ground.zero if not digits else a if digits[0] == 1 else ground.scale(a, digits[0])

    def _folded_inside(self, a: Value, depth: int | None = None) -> Value:
        """Reduce a product in all inner levels, or in the first ``depth``."""
        ground = self.ground
        for index, (_, stride, room) in enumerate(self.levels[:depth]):
            if room > stride:
                upper = self._times(ground.high(a, room // 2), self._twists[index], index)
                a = ground.lower_halves(ground.add(a, upper), room // 2)
        return a

    def product(self, a: Value, b: Value) -> Value:
        return self._folded_inside(self.ground.product(a, b))

    def low_product(self, a: Value, b: Value, m: int) -> Value:
        return self._folded_inside(self.ground.low_product(a, b, m * self.block))

    def mul(self, a: Value, b: Value) -> Value:
        return super().mul(a, b) if self._whole is None else self._folded_inside(self._whole.mul(a, b))

    def _estimate_costs(self) -> Costs:
        whole = self.ground.resized(self.n * self.block).costs
        microseconds = 20 * len(self.levels) + whole.column_microseconds
        # A pass takes the entries out, and may raise each one to a power.
        return Costs(microseconds, microseconds, one_pass=30.0, squares_freely=whole.squares_freely)

    def bits(self, a: Value) -> float | None:
        sizes = [self.ground.bits(part) for part in (a, *map(self.ground.from_list, self._twists))]
        return None if None in sizes else sum(size or 0 for size in sizes)
