r"""
The characteristic polynomial, over any commutative ring.

Where the ring can divide by `1, \dots, n`, Newton's identities give it from the traces of the powers, and those take
only `2 \sqrt{n}` products. Elsewhere Berkowitz's method serves, which never divides but takes `n^4` operations.
"""

from __future__ import annotations

import operator
from collections import deque
from collections.abc import Callable, Iterator
from math import isqrt

from sage.all import Integer, Zmod

from .. import base_rings as rings, floats
from ..base_rings import YES, Scalar
from ..dense import dense_for
from ..kernels import Kernel, Value, over_ring
from ..kernels.layouts import FIRST_ROW, transposed_value
from ..series.l_table import binomials
from ..series.newton import integers_are_units
from ..size_limits import enforce

_TASK = "the characteristic polynomial needs about {} operations"


def charpoly(kernel: Kernel, a: Value) -> list[Scalar]:
    """Return the `n + 1` coefficients, that of `x^n` first."""
    ring, n = kernel.ring, kernel.n
    enforce("operations", n * n // (64 if kernel.is_semicirculant else 1), _TASK)
    if kernel.is_semicirculant or kernel.is_scalar(a):
        powers = rings.successive_powers(-kernel.coefficient(a, 0), n + 1)
        return [ring(choose) * c for choose, c in zip(binomials(n, n + 1), powers, strict=True)]
    if rings.is_floating(ring):
        return floats.spectrum.charpoly(kernel, a)
    if rings.is_integers_mod(ring) and not integers_are_units(kernel, n + 1):
        return _with_spare_digits(kernel, a)
    if rings.has_exact_division(ring) is YES and (kernel.characteristic == 0 or (kernel.characteristic or 0) > n):
        return _from_traces(kernel, a, lambda c, j: rings.exact_quotient(c, ring(j)))
    if rings.is_finite_field(ring):
        return dense_for("the characteristic polynomial", kernel, a).charpoly().list()[::-1]
    if not kernel.approximate and integers_are_units(kernel, n + 1):
        return _from_traces(kernel, a, lambda c, j: c * kernel.reciprocal(j))
    return _berkowitz(kernel, a)


def _dot(kernel: Kernel, left: list[Scalar], right: list[Scalar]) -> Scalar:
    total = sum(map(operator.mul, left, right), kernel.ring.zero())
    return rings.expand(total) if rings.is_symbolic(kernel.ring) else total


def _traces(kernel: Kernel, a: Value) -> list[Scalar]:
    """Return the traces of `A, \\dots, A^n`. Each is `n` times a row of one power by a column of another."""
    n = kernel.n
    rows, step = [], kernel.one
    for _ in range(isqrt(n) + 1):
        rows.append(kernel.coefficients(step))
        step = kernel.expanded(kernel.mul(step, a))
    corners: list[Scalar] = []
    giant = kernel.one
    while True:
        column = kernel.coefficients(transposed_value(kernel, giant))
        corners += [_dot(kernel, row, column) for row in rows[: n + 1 - len(corners)]]
        if len(corners) > n:
            return [kernel.ring(n) * c for c in corners[1:]]
        giant = kernel.expanded(kernel.mul(giant, step))


def _from_traces(kernel: Kernel, a: Value, divide: Callable[[Scalar, int], Scalar]) -> list[Scalar]:
    """Newton's identities."""
    traces = _traces(kernel, a)
    coefficients = [kernel.ring.one()]
    for j in range(1, kernel.n + 1):
        coefficients.append(divide(-_dot(kernel, traces, coefficients[::-1]), j))
    return coefficients


def _with_spare_digits(kernel: Kernel, a: Value) -> list[Scalar]:
    """Over `\\ZZ/m`, work to a modulus that is larger by all that the divisions by `1, \\dots, n` will take."""
    modulus = kernel.characteristic
    all_divisors = Integer(kernel.n).factorial()
    wide = Zmod(modulus * all_divisors // all_divisors.prime_to_m_part(modulus))

    def divide(c: Scalar, j: int) -> Scalar:
        unit = Integer(j).prime_to_m_part(modulus)
        return wide(c.lift() // (j // unit)) / unit

    return [kernel.ring(c.lift()) for c in _from_traces(*over_ring(kernel, a, wide, lambda c: wide(c.lift())), divide)]


def _berkowitz(kernel: Kernel, a: Value) -> list[Scalar]:
    """Berkowitz's method, which never divides: border the leading submatrix by one row and column at a time."""
    n = kernel.n
    enforce("operations", n**4 // 4, _TASK)
    band, middle = FIRST_ROW.diagonals(kernel, a), n - 1
    polynomial = kernel.one
    for m in range(n):
        row, column = kernel.from_list(band[middle - m : middle]), band[middle + m : middle : -1]
        factor = [kernel.ring.one(), -band[middle]]
        for _ in range(m):
            factor.append(-_dot(kernel, kernel.coefficients(row), column))
            row = kernel.low(kernel.mul(row, a), m)
        polynomial = kernel.low_product(polynomial, kernel.from_list(factor), m + 2)
    return kernel.to_list(polynomial, n + 1)


def horner_steps(kernel: Kernel, a: Value, coefficients: list[Scalar]) -> Iterator[Value]:
    """Yield the value at the matrix of each leading part of a polynomial, given its highest coefficient first."""
    total = kernel.zero
    for c in coefficients:
        total = kernel.expanded(kernel.add(kernel.mul(total, a), kernel.from_list([c])))
        yield total


def evaluate(kernel: Kernel, a: Value, coefficients: list[Scalar]) -> Value:
    return deque(horner_steps(kernel, a, coefficients), maxlen=1).pop()
