"""Long semicirculants of doubles, against one product by SciPy's ``matmul_toeplitz``."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from scipy.linalg import matmul_toeplitz

from sage_circulant import semicirculant

from .timing import Contender, Timing, measure, print_header, print_row, ratio

_LIMIT = 120
_SIZES = (10**5, 10**6)

#: A first row, as a function of the array of its indices.
Row = Callable[[Any], Any]

_ROWS: dict[str, Row] = {
    "1/(j+1)": lambda j: 1 / (j + 1),
    "(-0.9995)^j/(j+1)": lambda j: (-0.9995) ** j / (j + 1),
    "exp(ij)/(j+1)": lambda j: np.exp(1j * j) / (j + 1),
    "1 - x": lambda j: (j == 0) - 1.0 * (j == 1),
    "(1 - x)(1 - x/3)": lambda j: (j == 0) - 4 / 3 * (j == 1) + (j == 2) / 3,
}


def _is_product(a: Any, b: Any, c: Any) -> bool:
    """Check some entries by direct sums, each relative to its own terms."""
    places = (1, len(a) // 2, len(a) - 1)
    terms = (a[: m + 1] * b[m::-1] for m in places)
    return all(abs(t.sum() - c[m]) <= 1e-12 * abs(t).sum() for m, t in zip(places, terms, strict=True))


def _is_power(a: Any, s: float, y: Any) -> bool:
    """A power satisfies `(ay)' = (s + 1) a' y`."""
    j = np.arange(len(a))
    terms = [a[: m + 1] * ((s + 1) * j[: m + 1] - m) * y[m::-1] for m in (1, len(a) // 2, len(a) - 1)]
    return y[0] == 1 and all(abs(t.sum()) <= 1e-10 * abs(t).sum() for t in terms)


def _tasks(name: str, a: Any) -> Iterator[tuple[str, Callable[[Any], Any], Callable[[Any], bool]]]:
    """Yield a label, the work on the matrix, and a check of the first row of the result."""
    j = np.arange(len(a))
    if np.count_nonzero(a) <= 3:
        yield "A^0.4", lambda A: A**0.4, lambda y: _is_power(a, 0.4, y)
        return
    x = np.cos(j)
    yield "A @ x", lambda A: A @ x, lambda y: _is_product(a, x[::-1], y[::-1])
    yield "A * A", lambda A: A * A, lambda y: _is_product(a, a, y)
    yield "~A", lambda A: ~A, lambda y: _is_product(a, y, j == 0)
    yield "A.sqrt()", lambda A: A.sqrt(), lambda y: _is_product(y, y, a)
    if name == "1/(j+1)":
        yield "A.log()", lambda A: A.log(), lambda y: _is_product(a, j * y, j * a)
        yield "A.exp()", lambda A: A.exp(), lambda y: _is_product(j * a, y, j * y)
        yield "A^100", lambda A: A**100, lambda y: _is_power(a, 100, y)


def _time(a: Any, work: Callable[[Any], Any], check: Callable[[Any], bool]) -> Timing:
    def read(result: Any) -> Any:
        return result if isinstance(result, np.ndarray) else result.row(0).numpy()

    return measure(Contender("ours", lambda: semicirculant(a), work, read), _LIMIT, check)


def _product_by_scipy(a: Any) -> Timing:
    column, x = np.eye(1, len(a))[0] * a[0], np.cos(np.arange(len(a)))
    return measure(Contender("SciPy", lambda: (column, a), lambda matrix: matmul_toeplitz(matrix, x)), _LIMIT)


def run(only: list[str]) -> None:
    columns = ("n = 10^5", "n = 10^6", "growth", "matmul_toeplitz, n = 10^6", "ours / SciPy")
    print_header("Long rows of doubles", "first row", "task", *columns)
    number = 0
    for name, row in _ROWS.items():
        short, long = (row(np.arange(float(n))) for n in _SIZES)
        peer = _product_by_scipy(long)
        for (label, *on_short), (_, *on_long) in zip(_tasks(name, short), _tasks(name, long), strict=True):
            number += 1
            if not only or str(number) in only:
                first, second = _time(short, *on_short), _time(long, *on_long)
                print_row(name, label, first, second, ratio(second, first), peer, ratio(second, peer))
