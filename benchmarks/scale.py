"""Large sizes: time and memory up to n = 10^6, and floating point against NumPy."""

from __future__ import annotations

import ast
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
from sage.all import CDF, GF, RDF, ZZ

from sage_circulant import RCirculantMatrixSpace

from .powers import NEAR_10_18
from .timing import Contender, duration, measure, print_header, print_row, ratio


def _megabytes(field: str) -> float:
    return int(re.findall(field + r":\s+(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


def _time_and_memory(n: int, r: int, over_integers: bool) -> tuple[float, float, str]:
    """Return the best time of a power, and the most memory that the matrix and its power add to the process."""
    before = _megabytes("VmRSS")
    ring, low, high, k = (ZZ, -15, 16, 8) if over_integers else (GF(998244353), 1, 998244353, NEAR_10_18)
    A = RCirculantMatrixSpace(ring, n, r)(np.random.default_rng(n).integers(low, high, n))
    times = []
    while sum(times) < (5 if n > 10**5 else 1):
        start = time.perf_counter()
        A**k
        times.append(time.perf_counter() - start)
    return min(times), _megabytes("VmHWM") - before, A.power_algorithm(k)


def _in_new_process(*arguments: int) -> tuple[float, float, str]:
    # A fork would reuse memory that earlier rows have freed, and so hide what this one needs.
    program = f"from benchmarks.scale import _time_and_memory; print(_time_and_memory{arguments})"
    return ast.literal_eval(subprocess.check_output([sys.executable, "-c", program], text=True))


def _growth() -> None:
    title = "Scale, over GF(998244353) with k ≈ 10^18, and over ZZ with k = 8"
    print_header(title, "matrix", "n", "route", "time", "growth", "memory", "growth")
    for label, r in (("semi", 0), ("r = 1", 1), ("r = 1, ZZ", 1)):
        last = None
        for n in (10**4, 10**5, 10**6):
            seconds, memory, route = _in_new_process(n, r, "ZZ" in label)
            slower, larger = (f"{seconds / last[0]:.1f}", f"{memory / last[1]:.1f}") if last else ("", "")
            print_row(label, n, route, duration(seconds), slower, f"{memory:.0f} MB", larger)
            last = seconds, memory


def _floating_row(ring: Any, r: int, k: int) -> None:
    n, rng = 2**20, np.random.default_rng(0)
    row = rng.random(n) + (0.1j * rng.random(n) if ring is CDF else 0)
    row /= abs(row.sum())
    A = RCirculantMatrixSpace(ring, n, r)(row)
    own = measure(Contender("ours", lambda: A, lambda A: A**k), 20, budget=1)
    # For r != 1 NumPy's line is only a yardstick: it leaves out the twist.
    expected = np.array((A**k).first_row(), dtype=complex)
    check = (lambda found: np.allclose(found, expected, atol=1e-18)) if r == 1 else None
    by_hand = measure(
        Contender("NumPy", row.copy, lambda c: np.fft.ifft(np.fft.fft(c) ** k), np.array), 20, check, budget=1
    )
    print_row(ring, r, k, A.power_algorithm(k), own, by_hand, ratio(by_hand, own))


def run(only: list[str]) -> None:
    if "floats" not in only:
        _growth()
    print_header("Floating point, n = 2^20", "ring", "r", "k", "route", "ours", "ifft(fft(c)**k)", "ratio")
    for ring, r, k in ((RDF, 1, 1000), (RDF, -1, 1000), (CDF, 1, 2), (CDF, -1, 2), (CDF, 1, 1000), (CDF, 1, 10**6)):
        _floating_row(ring, r, k)
