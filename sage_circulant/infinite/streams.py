r"""
Infinite first rows: power series that remember what has been computed of them.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from math import inf
from typing import Any, NamedTuple

from sage.all import QQ

from .. import base_rings as rings
from ..arguments import as_scalar
from ..base_rings import Scalar
from ..kernels import Kernel, Value
from ..parents.reading import list_value
from ..size_limits import enforce
from .far_entries import far_entry

# How many entries are compared before two rows of unknown form are called undecidable.
_SEARCHED = 64

# An entry this far beyond those that are known is computed by itself, if the band is no wider than this.
_FAR = 1000
_NARROW = 40
# A series with more factors, wider ones, or a longer chain of sums above them has only its row.
_MOST_FACTORS = 12
_WIDEST_FACTOR = 10**5
_DEEPEST = 50


class Degrees(NamedTuple):
    """Bounds on the degrees of `P` and `Q` in a series `P/Q` whose `Q(0)` is a unit."""

    numerator: int
    denominator: int = 0

    def power(self, k: int) -> Degrees:
        above, below = (self.numerator, self.denominator) if k >= 0 else (self.denominator, self.numerator)
        return Degrees(abs(k) * above, abs(k) * below)


class Product(NamedTuple):
    """A series as a product of powers of finite rows. If a root was taken, that is so up to a constant factor only."""

    factors: tuple[tuple[Stream, Any], ...]
    has_roots: bool = False

    def power(self, exponent: Any) -> Product:
        factors = tuple((stream, e * exponent) for stream, e in self.factors)
        return Product(factors, self.has_roots or not QQ(exponent).is_integer())

    def times(self, other: Product) -> Product | None:
        exponents = dict(self.factors)
        for stream, e in other.factors:
            exponents[stream] = exponents.get(stream, 0) + e
        factors = tuple((stream, e) for stream, e in exponents.items() if e)
        return Product(factors, self.has_roots or other.has_roots) if 0 < len(factors) <= _MOST_FACTORS else None


class Stream:
    """
    A series computed from others: ``compute`` takes the kernel of some length, and the ``inputs`` to that length, or to
    ``reach`` of it.

    Equal ``label`` on equal inputs means an equal series. ``degrees`` is ``None`` unless it is known to be rational.
    One entry can be had by itself from a ``product``, or ``pointwise`` from its position and the inputs' entries there.
    """

    def __init__(
        self,
        kernel: Kernel,
        label: Any,
        compute: Callable[..., Value],
        inputs: tuple[Stream, ...] = (),
        degrees: Degrees | None = None,
        *,
        product: Product | None = None,
        pointwise: Callable[..., Scalar] | None = None,
        reach: Callable[[int], int] = int,
    ) -> None:
        self.kernel, self.label, self.inputs, self.degrees = kernel, label, inputs, degrees
        self._compute, self._product, self._reach = compute, product, reach
        self._depth: int = 1 + max(source._depth for source in inputs) if pointwise else 0
        self._pointwise = pointwise if self._depth <= _DEEPEST else None
        self._known: tuple[float, Value] = 0, kernel.zero
        self._far: dict[int, Scalar] = {}

    def support_bound(self) -> float:
        """Return a length from which all entries are known to vanish."""
        return self.degrees.numerator + 1 if self.degrees and not self.degrees.denominator else inf

    def product(self) -> Product | None:
        if self._product is None and self.support_bound() <= _WIDEST_FACTOR:
            return Product(((self, QQ.one()),))
        return self._product

    def prefix(self, length: int) -> Value:
        """Return the first ``length`` entries. A stack of our own lets a chain of any length be evaluated."""
        pending = [(self, length)]
        while pending:
            stream, wanted = pending[-1]
            if stream._known[0] < wanted:
                bound = stream.support_bound()
                needed = int(min(wanted, bound))
                reach = stream._reach(needed)
                enforce("order", reach, "the first {} entries are needed")
                if missing := [(source, reach) for source in stream.inputs if source._known[0] < reach]:
                    pending += missing
                    continue
                values = [source._cut(reach) for source in stream.inputs]
                if len(stream.inputs) == 2 and stream.inputs[0] is stream.inputs[1]:
                    values[1] = values[0]
                stream._known = (
                    inf if needed == bound else needed,
                    stream._compute(stream.kernel.resized(needed), *values),
                )
            pending.pop()
        return self._cut(length)

    def _cut(self, length: int) -> Value:
        value = self._known[1]
        return self.kernel.low(value, length) if length < self.kernel.length(value) else value

    def entry(self, m: int) -> Scalar:
        if m >= self.support_bound():
            return self.kernel.ring.zero()
        if m < self._known[0]:
            return self.kernel.coefficient(self._known[1], m)
        if m in self._far:
            return self._far[m]
        first, second = (self._alone, self._from_row) if self._is_far(m) else (self._from_row, self._alone)
        try:
            found = first(m)
        except OverflowError:
            with suppress(OverflowError):
                if (found := second(m)) is not None:
                    return found
            raise
        return second(m) if found is None else found

    def _is_far(self, m: int) -> bool:
        """Many far entries together cost more than the row before them, and so does one of a wide band."""
        width = sum(stream.support_bound() for stream, _ in self._product.factors) if self._product else 0
        return m > 2 * self._known[0] + _FAR * (1 + len(self._far)) and width <= _NARROW

    def _alone(self, m: int) -> Scalar | None:
        found = None
        if self._pointwise is not None:
            found = self._pointwise(m, *(source.entry(m) for source in self.inputs))
        elif self._product is not None:
            factors = [(stream.prefix(int(stream.support_bound())), e) for stream, e in self._product.factors]
            corner = self.kernel.coefficient(self.prefix(1), 0) if self._product.has_roots else None
            found = far_entry(self.kernel, factors, m, corner)
        if found is not None:
            self._far[m] = found
        return found

    def _from_row(self, m: int) -> Scalar:
        known = self._known[0]
        try:
            # Reading ahead keeps the cost of going through the entries within a few times that of the last step.
            self.prefix(max(m + 1, int(1.5 * known)))
        except Exception:
            # Entries that nobody asked for may be undefined, too large, or defined through this very one.
            if m + 1 >= int(1.5 * known):
                raise
            self.prefix(m + 1)
        return self.kernel.coefficient(self._known[1], m)

    def leading_zeros(self) -> int | None:
        """Count them; the zero series has ``None``. Raise ``ValueError`` if the search is in vain."""
        decisive = self.degrees.numerator + 1 if self.degrees else None
        length = 1
        while (zeros := self.kernel.resized(length).exact_valuation(self.prefix(length))) == length:
            if decisive is not None and length >= decisive:
                return None
            if decisive is None and length >= _SEARCHED:
                raise ValueError(f"it is undecidable whether the matrix is zero: its first {length} entries are")
            length *= 2
        return zeros

    def converted(self, kernel: Kernel) -> Stream:
        """Return the series over another ring."""
        # A conversion that is no homomorphism keeps zeros, but not recurrences.
        ground = rings.ground_ring(self.kernel.ring)
        # The zeros of a capped p-adic ring are inexact in any other.
        keeps_zeros = not rings.is_padic(ground) or ground.is_capped_relative()
        is_homomorphism = keeps_zeros and kernel.ring.has_coerce_map_from(self.kernel.ring)
        degrees = self.degrees if is_homomorphism or (keeps_zeros and self.support_bound() < inf) else None

        def convert(cut: Kernel, a: Value) -> Value:
            return list_value(cut, self.kernel.resized(cut.n).entries(a))

        if is_homomorphism and self._product is not None:
            factors = tuple((stream.converted(kernel), e) for stream, e in self._product.factors)
            return Stream(
                kernel, "convert", convert, (self,), degrees, product=Product(factors, self._product.has_roots)
            )
        return Stream(
            kernel, "convert", convert, (self,), degrees, pointwise=lambda m, c: as_scalar(kernel.ring, c, f"entry {m}")
        )


class FiniteStream(Stream):
    def __init__(self, kernel: Kernel, value: Value) -> None:
        super().__init__(kernel, None, lambda _: value, degrees=Degrees(max(0, kernel.length(value) - 1)))
        self._known = inf, value


class FunctionStream(Stream):
    """A series given entry by entry; ``source`` identifies it. The function is called once for each index."""

    def __init__(self, kernel: Kernel, source: Any, function: Callable[[int], Scalar]) -> None:
        super().__init__(
            kernel, ("function", id(source)), lambda cut: cut.from_list(list(map(self.entry, range(cut.n))))
        )
        # Holding the source keeps its id from being reused.
        self._source, self._function = source, function
        self._entries: dict[int, Scalar] = {}
        self._in_progress: set[int] = set()

    def entry(self, m: int) -> Scalar:
        if m not in self._entries:
            if m in self._in_progress:
                raise ValueError(f"entry {m} is defined in terms of itself")
            self._in_progress.add(m)
            try:
                self._entries[m] = self._function(m)
            finally:
                self._in_progress.discard(m)
        return self._entries[m]


def sum_degrees(a: Stream, b: Stream) -> Degrees | None:
    if not (a.degrees and b.degrees):
        return None
    (p, q), (s, t) = a.degrees, b.degrees
    return Degrees(max(p + t, s + q), q + t)


def product_degrees(a: Stream, b: Stream) -> Degrees | None:
    if a is b:
        return power_degrees(a, 2)
    if not (a.degrees and b.degrees):
        return None
    return Degrees(a.degrees.numerator + b.degrees.numerator, a.degrees.denominator + b.degrees.denominator)


def power_degrees(a: Stream, k: int) -> Degrees | None:
    """A power of a root is rational again, if it undoes the root."""
    if (
        isinstance(a.label, tuple)
        and a.label[0] == "^"
        and not a.degrees
        and (whole := QQ(k * a.label[1])).is_integer()
    ):
        a, k = a.inputs[0], int(whole)
    return a.degrees and a.degrees.power(k)


def _built_alike(a: Stream, b: Stream) -> bool:
    pending, seen = [(a, b)], set()
    while pending:
        left, right = pair = pending.pop()
        if left is right or pair in seen:
            continue
        seen.add(pair)
        if left.label != right.label or left.kernel.ring is not right.kernel.ring:
            return False
        if left.label is None and not left.kernel.equal(left._known[1], right._known[1]):
            return False
        pending += zip(left.inputs, right.inputs, strict=True)
    return True


def equal(a: Stream, b: Stream) -> bool:
    """Decide equality, or raise ``ValueError``."""

    def agree_on(length: int) -> bool:
        return a.kernel.equal(a.prefix(length), b.prefix(length))

    if _built_alike(a, b):
        return True
    difference = sum_degrees(a, b)
    if difference is not None:
        # A rational series is zero if it vanishes as far as the degree of its numerator.
        decisive = difference.numerator + 1
        return agree_on(min(decisive, _SEARCHED)) and agree_on(decisive)
    searched = int(max(_SEARCHED, *(s._known[0] for s in (a, b) if s._known[0] < inf), 0))
    if not (agree_on(4) and agree_on(searched)):
        return False
    raise ValueError(f"equality is undecidable: the first {searched} entries agree; compare truncations instead")
