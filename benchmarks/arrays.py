"""Circulants on NumPy arrays, against SciPy's ``solve_circulant``."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from scipy.linalg import solve_circulant

from sage_circulant import circulant

from .timing import Contender, Timing, measure, print_header, print_row, ratio

_LIMIT = 20
_SIZE = 10**6


def _tasks(column: Any, x: Any) -> Iterator[tuple[str, Contender, Any]]:
    """Yield a label, our contender and the right result."""

    def ready(run: Callable[[Any], Any], read: Callable[[Any], Any]) -> Contender:
        return Contender("ours", lambda: circulant(first_column=column), run, read)

    spectrum, transformed = np.fft.fft(column), np.fft.fft(x)
    product = np.fft.ifft(spectrum * transformed)
    yield "building", ready(lambda _: circulant(first_column=column), lambda C: C.column(0).numpy()), column
    yield "C @ x", ready(lambda C: C @ x, np.asarray), product
    yield "x @ C", ready(lambda C: x @ C, np.asarray), np.fft.ifft(np.roll(spectrum[::-1], 1) * transformed)
    yield "solve_right", ready(lambda C: C.solve_right(x), lambda v: v.numpy()), solve_circulant(column, x)


def _solving_by_scipy(column: Any, x: Any) -> Timing:
    return measure(Contender("SciPy", lambda: column, lambda c: solve_circulant(c, x)), _LIMIT, budget=1)


def run(only: list[str]) -> None:
    print_header(f"NumPy arrays, n = {_SIZE}", "task", "ours", "solve_circulant", "ratio")
    real = np.random.default_rng(1).standard_normal((4, _SIZE))
    number = 0
    for name, (column, x) in {"RDF": real[:2], "CDF": real[:2] + 1j * real[2:]}.items():
        peer = _solving_by_scipy(column, x)
        for label, contender, expected in _tasks(column, x):
            number += 1
            if not only or str(number) in only:
                own = measure(contender, _LIMIT, lambda found, right=expected: np.allclose(found, right), budget=1)
                print_row(f"{label}, {name}", own, peer, ratio(peer, own))
