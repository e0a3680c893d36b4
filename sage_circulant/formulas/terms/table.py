r"""
Single numbers `L(m, p)`, and their whole table, kept so that it is built once.
"""

from __future__ import annotations

from collections.abc import Callable

from ... import base_rings as rings
from ...base_rings import Scalar
from ...kernels import Kernel, Value
from ...power import power
from ...power.size_guard import guard_scalar_power, guard_size
from ...series.l_table import check_column_cost, columns, last_column, power_from_columns
from ...size_limits import enforce


def l_number(kernel: Kernel, a: Value, m: int, p: int) -> Scalar:
    """Return `L(m, p)` for the entries of ``a``, continued by zeros."""
    if p == 0:
        return kernel.ring.one() if m == 0 else kernel.ring.zero()
    if not p <= m <= p * (kernel.length(a) - 1):
        return kernel.ring.zero()
    enforce("order", m - p + 1, "L(m, p) needs a row of {} entries")
    series = kernel.resized(m - p + 1, kernel.ring.zero())
    return series.coefficient(power(series, series.fold(series.high(a, 1)), p), m - p)


def check_table_size(kernel: Kernel, a: Value) -> None:
    count = (last_column(kernel, a) or 0) + 1
    entries = count * kernel.n // 2
    enforce("dense_entries", entries, "the formula's table has {} entries")
    check_column_cost(kernel, a, count, "the formula")
    if not kernel.bounded:
        tail = kernel.tail(a)
        bits = count * rings.extent_of_sum(kernel.coefficients(tail)).bits / 3
        enforce("result_bytes", entries * bits / 8, "the formula's table needs about {} bytes")
        # The table has the terms of a power with a0 = 1.
        guard_size(kernel, kernel.add(kernel.one, tail), count)


class LTable:
    """
    The rows of `L` up to ``size``, or without end; ``leading(m)`` returns the leading `m \\times m` submatrix.

    The table grows by half at a time, so printing a few rows is quick and reading all in turn wastes little.
    """

    def __init__(self, leading: Callable[[int], tuple[Kernel, Value]], size: int | None) -> None:
        self._leading, self._size = leading, size
        self._built: tuple[Kernel, list[Value]] | None = None

    def _reaching(self, rows: int) -> tuple[Kernel, list[Value]]:
        known = self._built[0].n if self._built else 0
        if self._built is None or known < rows:
            rows = max(rows, 3 * known // 2)
            kernel, a = self._leading(rows if self._size is None else min(self._size, max(rows, 20)))
            check_table_size(kernel, a)
            self._built = kernel, list(columns(kernel, a))
        return self._built

    def row(self, m: int) -> dict[int, Scalar]:
        """Return the non-zero `L(m, p)`, by `p`."""
        kernel, table = self._reaching(m + 1)
        entries = ((p, kernel.coefficient(column, m)) for p, column in enumerate(table[: m + 1]))
        return {p: c for p, c in entries if not kernel.is_obviously_zero(c)}

    def power(self, a0: Scalar, k: int) -> Value:
        """Return the power of a finite matrix, in `O(n^2)` operations and one power of `a_0`."""
        assert self._size is not None
        kernel, table = self._reaching(self._size)
        guard_scalar_power(a0, k, copies=kernel.n)
        return power_from_columns(kernel, a0, k, table, len(table))
