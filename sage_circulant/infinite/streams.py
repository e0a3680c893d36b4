r"""
The first row of an infinite matrix, as a *stream*: a lazy power series that remembers what has been computed of it.

Each operation makes a new stream that points to its operands. Asking for a prefix runs the finite algorithms on the
operands' prefixes. Sage's lazy series compute one coefficient at a time, in quadratic time, and so are not used.

EXAMPLES:

The inverse of `1 - x - x^2` is known to be a quotient of degrees 0 and 2, which makes equality decidable. It is also
known as a product of powers of finite rows, so a far entry needs no prefix::

    sage: from sage_circulant import SemicirculantMatrixSpace
    sage: stream = SemicirculantMatrixSpace(ZZ, Infinity)([1, -1, -1]).inverse_of_unit()._stream
    sage: stream.kernel.coefficients(stream.prefix(int(6)))
    [1, 1, 2, 3, 5, 8]
    sage: stream.degrees
    Degrees(numerator=0, denominator=2)
    sage: [exponent for _, exponent in stream.product().factors]
    [-1]
    sage: stream.entry(int(10^5)) == fibonacci(10^5 + 1)
    True
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from math import inf
from typing import Any, NamedTuple

from sage.all import QQ, parent
from sage.structure.element import Element

from .. import base_rings as rings
from ..arguments import as_scalar
from ..base_rings import Exponent, Expression, Rational, Scalar
from ..kernels import Kernel, Value
from ..parents.reading import list_value
from ..size_limits import enforce
from .far_entries import far_entry, far_entry_of_root

# The constants here were chosen by hand.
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

    factors: tuple[tuple[Stream, Rational], ...]
    has_roots: bool = False

    def power(self, exponent: Exponent) -> Product:
        factors = tuple((stream, e * exponent) for stream, e in self.factors)
        return Product(factors, self.has_roots or not QQ(exponent).is_integer())

    def times(self, other: Product) -> Product | None:
        exponents = dict(self.factors)
        for stream, e in other.factors:
            exponents[stream] = exponents.get(stream, 0) + e
        factors = tuple((stream, e) for stream, e in exponents.items() if e)
        return Product(factors, self.has_roots or other.has_roots) if 0 < len(factors) <= _MOST_FACTORS else None

    def degrees(self) -> Degrees | None:
        """The series is rational if the roots have cancelled."""
        signed = [(e, int(stream.support_bound()) - 1) for stream, e in self.factors if stream.support_bound() > 1]
        if not all(e.is_integer() for e, _ in signed):
            return None
        return Degrees(*(int(sum(max(0, sign * e) * degree for e, degree in signed)) for sign in (1, -1)))


class Stream:
    """
    A series that is computed from other streams, its ``inputs``.

    - ``label`` -- the operation and its arguments. Equal labels on equal inputs mean equal series.
    - ``compute`` -- takes a kernel of the wanted length and a prefix of each input, and returns the prefix.
    - ``degrees`` -- given if the series is known to be a rational function.
    - ``product`` -- given if it is known as a product of powers of finite rows.
    - ``pointwise`` -- given if entry `m` depends on the inputs' entries `m` alone; takes `m` and those entries.
    - ``reach`` -- takes the wanted length, and returns the length that is needed of the inputs.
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
        if degrees is None and product is not None:
            self.degrees = product.degrees()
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
        if self._product is not None:
            factors = [(stream.prefix(int(stream.support_bound())), e) for stream, e in self._product.factors]
            if self._product.has_roots:
                found = far_entry_of_root(self.kernel, factors, m, self._from_row)
            else:
                found = far_entry(self.kernel, factors, m)
        if found is None and self._pointwise is not None:
            found = self._pointwise(m, *(source.entry(m) for source in self.inputs))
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

        def pointwise(m: int, c: Scalar) -> Scalar:
            return as_scalar(kernel.ring, c, f"entry {m}")

        product = self._product if is_homomorphism else None
        product = product and product._replace(factors=tuple((f.converted(kernel), e) for f, e in product.factors))
        return Stream(kernel, "convert", convert, (self,), degrees, product=product, pointwise=pointwise)


class FiniteStream(Stream):
    def __init__(self, kernel: Kernel, value: Value) -> None:
        super().__init__(kernel, None, lambda _: value, degrees=Degrees(max(0, kernel.length(value) - 1)))
        self._known = inf, value


class FunctionStream(Stream):
    """A series given entry by entry, by a function that is called once for each index."""

    def __init__(
        self, kernel: Kernel, label: Any, function: Callable[[int], Scalar], inputs: tuple[Stream, ...] = ()
    ) -> None:
        super().__init__(kernel, label, lambda cut, *_: cut.from_list(list(map(self.entry, range(cut.n)))), inputs)
        self._function = function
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


def power_degrees(a: Stream, k: Exponent) -> Degrees | None:
    """A power of a root is rational again if it undoes the root, also by way of other powers."""
    while not a.degrees and isinstance(a.label, tuple) and a.label[0] == "^":
        a, k = a.inputs[0], k * a.label[1]
    return a.degrees.power(int(k)) if a.degrees and QQ(k).is_integer() else None


def _same_label(a: Any, b: Any) -> bool:
    """Compare as written: ``==`` would take 1 for 1.0, and could search a lazy series for ever."""
    if a is b or parent(a) is not parent(b) or rings.is_lazy_series(a):
        return a is b
    if isinstance(a, dict):
        return _same_label(*(sorted(d.items(), key=lambda item: str(item[0])) for d in (a, b)))
    if isinstance(a, (tuple, list)):
        return len(a) == len(b) and all(map(_same_label, a, b))
    if isinstance(a, Expression) and (a.is_relational() or b.is_relational()):
        return a.operator() is b.operator() and _same_label(a.operands(), b.operands())
    return rings.identical(a, b) if isinstance(a, Element) else (a == b) is True


def _built_alike(a: Stream, b: Stream) -> bool:
    pending, seen = [(a, b)], set()
    while pending:
        left, right = pair = pending.pop()
        if left is right or pair in seen:
            continue
        seen.add(pair)
        if left.kernel.ring is not right.kernel.ring or not _same_label(left.label, right.label):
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
