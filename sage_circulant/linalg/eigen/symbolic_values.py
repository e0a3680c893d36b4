r"""
The eigenvalues of an `r`-circulant over ``SR``, for `r \ne 0`: the values of the first row at the roots of `x^n - r`.
Entry `i` of a function `\varphi` of the matrix is the mean of `z^{-i} \varphi(f(z))` over these roots `z`.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable
from math import gcd, prod
from typing import Any

from sage.all import QQ, SR, ComplexField
from sage.symbolic.operators import mul_vararg

from ... import base_rings as rings
from ...base_rings import Expression, Rational, Scalar
from ...kernels import Kernel, Value
from ...size_limits import enforce
from ...symbolic.functions import Function, pair_term
from ...symbolic.root_sums import RootSum
from ...symbolic.writing import FloatWriter, Writer, added, in_symbolic_ring, writer_for

# A symbolic term takes about as long as this many operations on numbers (chosen by hand).
_TERM_COST = 1000
_GUARD_BITS = 40


def check_symbolic_size(n: int, task: str) -> None:
    enforce("operations", _TERM_COST * n * n, task + " needs about {} operations")


def _powers_in(size: Expression) -> list[tuple[Expression, Rational]]:
    """Write an expression as a product of rational powers, so that a root can be taken of each by itself."""
    if size.operator() is mul_vararg:
        return [pair for factor in size.operands() for pair in _powers_in(factor)]
    if size.operator() is operator.pow and (exponent := rings.as_rational(size.operands()[1])) is not None:
        return [(size.operands()[0], exponent)]
    if (number := rings.as_rational(size)) is not None:
        (above, a), (below, b) = number.numerator().perfect_power(), number.denominator().perfect_power()
        common = gcd(a if above != 1 else 0, b if below != 1 else 0) or 1
        return [(SR(above ** (a // common) / below ** (b // common)), QQ(common))]
    return [(size, QQ.one())]


def grouped(values: Iterable[Any], same: Callable[[Any, Any], bool]) -> list[tuple[Any, list[int]]]:
    """Return each distinct value with the positions at which it stands. These values have no usable hash."""
    groups: list[tuple[Any, list[int]]] = []
    for j, value in enumerate(values):
        if (known := next((positions for other, positions in groups if same(value, other)), None)) is None:
            groups.append((value, known := []))
        known.append(j)
    return groups


class Roots:
    """The roots `z_j = \\rho \\, e^{2 \\pi i (t + j)/n}` of `x^n - r`, where `r = \\rho^n e^{2 \\pi i t}`."""

    def __init__(self, r: Scalar, n: int, writer: Writer) -> None:
        self._n, self._writer = n, writer
        # The entries are divided by powers of r, so this raises unless r is proved not to be zero.
        rings.decide_zero(r)
        twist = RootSum.of(r)
        # The phase of r goes into the roots of unity, whose relations are known.
        self.offset = twist.phase() or QQ.zero()
        size = twist.turned(-self.offset)
        if isinstance(writer, FloatWriter) and not size.has_variables() and size.ball is not None:
            precision = writer.reals.precision() + _GUARD_BITS
            ball = size.accurate_ball(precision)
            number = ComplexField(precision)(ball.mid())
            self._factors = [(SR(number.real() if ball.imag().contains_zero() else number), QQ.one())]
        else:
            self._factors = _powers_in(writer.number(size))

    def radius_power(self, i: int) -> Expression:
        """Return `\\rho^i`, for `i` of either sign."""
        return prod((base ** (exponent * i / self._n) for base, exponent in self._factors), start=SR.one())

    def turn(self, j: int, i: int) -> Rational:
        """Return the angle of `z_j^i`, in turns."""
        return (self.offset + j) * i / self._n

    def conjugate(self, j: int) -> int:
        """Return the index of the conjugate root, if `2t` is an integer."""
        return int(-j - 2 * self.offset) % self._n

    def power(self, j: int, i: int) -> Scalar:
        """Return `z_j^i`."""
        return self._writer.number(RootSum.of(self.radius_power(i)).turned(self.turn(j, i)))


class ExactSpectrum:
    """The distinct eigenvalues, each with the indices of the roots at which the first row takes it."""

    def __init__(self, kernel: Kernel, a: Value) -> None:
        n, r, terms = kernel.n, in_symbolic_ring(kernel.r), [(i, in_symbolic_ring(c)) for i, c in kernel.terms(a)]
        self.writer = writer_for([r, *(c for _, c in terms)])
        self.roots = roots = Roots(r, n, self.writer)
        scaled = [(i, RootSum.of(c) * RootSum.of(roots.radius_power(i))) for i, c in terms]
        #: Whether conjugate roots have formally conjugate values.
        self.is_real = (2 * roots.offset).is_integer() and all(c.imaginary().vanishes() for _, c in scaled)
        values = (RootSum.total(c.turned(roots.turn(j, i)) for i, c in scaled) for j in range(n))
        self.groups = grouped(values, RootSum.equals)


def rank(kernel: Kernel, a: Value) -> int:
    """Count the eigenvalues that are not zero. Sage's dense matrices take a zero that they cannot prove for a pivot."""
    check_symbolic_size(kernel.n, "the rank")
    groups = ExactSpectrum(kernel, a).groups
    return sum(len(indices) for value, indices in groups if not value.decide_zero())


def function_row(kernel: Kernel, a: Value, function: Function) -> list[Scalar]:
    """Return the first row of a function of the matrix. The ring must fit in ``SR``."""
    n, spectrum = kernel.n, ExactSpectrum(kernel, a)
    roots, writer = spectrum.roots, spectrum.writer
    terms: list[list[Expression]] = [[] for _ in range(n)]
    pending = {frozenset(indices): value for value, indices in spectrum.groups}
    while pending:
        indices = next(iter(pending))
        value = pending.pop(indices)
        partner = frozenset(map(roots.conjugate, indices)) if spectrum.is_real else None
        polar = function.polar(value, writer) if partner in pending else None
        if polar is None:
            single = function.at(value.real() if partner == indices else value, writer)
        elif partner is not None:
            del pending[partner]
        for i in range(n):
            weight = RootSum.total(RootSum.unit(roots.turn(j, -i), QQ((1, n))) for j in indices)
            terms[i].append(writer.number(weight) * single if polar is None else pair_term(polar, weight, writer))
    scales = (roots.radius_power(-i) for i in range(n))
    if not writer.exact:
        scales = (writer.number(RootSum.of(scale)) for scale in scales)
    return [
        added(entry) if (scale - 1).is_trivial_zero() else added(scale * term for term in entry)
        for scale, entry in zip(scales, terms, strict=True)
    ]
