r"""
Infinite first rows: power series that remember what has been computed of them.
"""

from __future__ import annotations

from collections.abc import Callable
from math import inf
from typing import Any, NamedTuple

from ..base_rings.compat import Scalar
from ..kernels import Kernel, Value
from ..size_limits import enforce

# How many entries are compared before two rows of unknown form are called undecidable.
_SEARCHED = 64


class Degrees(NamedTuple):
    """Bounds on the degrees of `P` and `Q` in a series `P/Q` whose `Q(0)` is a unit."""

    numerator: int
    denominator: int = 0


class Stream:
    """
    A series computed from others: ``compute`` takes the kernel of some length, and the ``inputs`` to that length.

    Equal ``label`` on equal inputs means an equal series. ``degrees`` is ``None`` unless it is known to be rational.
    """

    def __init__(
        self,
        kernel: Kernel,
        label: Any,
        compute: Callable[..., Value],
        inputs: tuple[Stream, ...] = (),
        degrees: Degrees | None = None,
    ) -> None:
        self.kernel, self.label, self.inputs, self.degrees = kernel, label, inputs, degrees
        self._compute = compute
        self._known: tuple[float, Value] = 0, kernel.zero

    def support_bound(self) -> float:
        """Return a length from which all entries are known to vanish."""
        return self.degrees.numerator + 1 if self.degrees and not self.degrees.denominator else inf

    def prefix(self, length: int) -> Value:
        """Return the first ``length`` entries. A stack of our own lets a chain of any length be evaluated."""
        pending = [(self, length)]
        while pending:
            stream, wanted = pending[-1]
            if stream._known[0] < wanted:
                bound = stream.support_bound()
                needed = int(min(wanted, bound))
                enforce("order", needed, "the first {} entries are needed")
                if missing := [(source, needed) for source in stream.inputs if source._known[0] < needed]:
                    pending += missing
                    continue
                values = [source._cut(needed) for source in stream.inputs]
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
        known = self._known[0]
        if m >= known:
            try:
                # Reading ahead keeps the cost of going through the entries within a few times that of the last step.
                self.prefix(max(m + 1, int(1.5 * known)))
            except Exception:
                # Entries that nobody asked for may be undefined, too large, or defined through this very one.
                if m + 1 >= int(1.5 * known):
                    raise
                self.prefix(m + 1)
        return self.kernel.coefficient(self._known[1], m)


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
    if not (a.degrees and b.degrees):
        return None
    return Degrees(a.degrees.numerator + b.degrees.numerator, a.degrees.denominator + b.degrees.denominator)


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
