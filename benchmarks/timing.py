"""Timing one contender in a process of its own, which can be stopped whatever library it is in."""

from __future__ import annotations

import os
import pickle
import resource
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

_MEMORY_CAP = 12 * 2**30


@dataclass
class Contender:
    """``prepare`` builds the ready-made object; ``run`` is timed on it; ``read`` turns the result into entries."""

    name: str
    prepare: Callable[[], Any]
    run: Callable[[Any], Any]
    read: Callable[[Any], Any] = list


@dataclass
class Timing:
    seconds: float | None = None
    #: The contender was stopped, and ``seconds`` is a lower bound.
    stopped: bool = False
    agrees: bool = True

    @property
    def finished(self) -> bool:
        return self.seconds is not None and not self.stopped

    def __str__(self) -> str:
        if self.seconds is None:
            return "fails"
        if not self.agrees:
            return "wrong"
        return ("> " if self.stopped else "") + duration(self.seconds)


def duration(seconds: float) -> str:
    scale, unit = (1, "s") if seconds >= 0.9995 else (1e3, "ms") if seconds >= 0.9995e-3 else (1e6, "µs")
    return f"{seconds * scale:.3g} {unit}"


def in_child(work: Callable[[], Any]) -> Any:
    """Return the result of ``work`` from a forked process: ``None`` if it fails, the signal if an alarm ends it."""
    reader, writer = os.pipe()
    if (child := os.fork()) == 0:
        try:
            os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
            signal.signal(signal.SIGALRM, signal.SIG_DFL)
            signal.signal(signal.SIGVTALRM, signal.SIG_DFL)
            signal.signal(signal.SIGABRT, signal.SIG_DFL)
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_CAP, _MEMORY_CAP))
            with os.fdopen(writer, "wb") as pipe:
                pickle.dump(work(), pipe)
        finally:
            os._exit(0)
    os.close(writer)
    with os.fdopen(reader, "rb") as pipe:
        message = pipe.read()
    if os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == -signal.SIGALRM:
        return signal.SIGALRM
    return pickle.loads(message) if message else None


def in_program(module: str, task: Any) -> Any:
    """Hand a task to a peer that cannot share a process with Sage, and return its answer."""
    command = [sys.executable, "-m", module]
    return pickle.loads(subprocess.run(command, input=pickle.dumps(task), stdout=subprocess.PIPE, check=True).stdout)


def best_time(prepare: Callable[[], Any], run: Callable[[Any], Any], limit: float, budget: float) -> tuple[float, Any]:
    """Return the best of as many runs as fit in ``budget`` seconds, each on a new object, and the last result."""
    best, began = float("inf"), None
    for _ in range(200):
        # A contender that cannot even be set up has failed; only its run can be "stopped".
        signal.setitimer(signal.ITIMER_VIRTUAL, 4 * limit + 2)
        operand = prepare()
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.setitimer(signal.ITIMER_REAL, limit if began is None else 3 * limit + 1)
        start = time.perf_counter()
        result = run(operand)
        end = time.perf_counter()
        signal.setitimer(signal.ITIMER_REAL, 0)
        best = min(best, end - start)
        # The first run also pays for the fork's page faults, so a second follows unless it is long.
        if end - start > 10 * budget or (began is not None and end - began > budget):
            break
        began = began or end
    return best, result


def measure(
    contender: Contender, limit: float, check: Callable[[Any], bool] | None = None, budget: float = 0.3
) -> Timing:
    """Time a contender, stopping it after ``limit`` seconds, and ``check`` its entries."""

    def work() -> Timing:
        seconds, result = best_time(contender.prepare, contender.run, limit, budget)
        signal.setitimer(signal.ITIMER_VIRTUAL, 4 * limit + 10)
        return Timing(seconds, agrees=check is None or bool(check(contender.read(result))))

    outcome = in_child(work)
    return Timing(limit, stopped=True) if outcome is signal.SIGALRM else outcome or Timing()


def fastest(timings: dict[str, Timing]) -> tuple[str, Timing]:
    """Return the quickest contender with a right answer, or the best lower bound."""
    usable = [(name, timing) for name, timing in timings.items() if timing.seconds is not None and timing.agrees]
    return min(usable, key=lambda item: (item[1].seconds, item[1].stopped), default=("none", Timing()))


def ratio(peer: Timing, ours: Timing) -> str:
    if peer.seconds is None or ours.seconds is None:
        return "-"
    value = peer.seconds / ours.seconds
    return ("> " if peer.stopped else "") + (f"{value:.0f}" if value >= 100 else f"{value:.3g}")


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(title: str, *cells: str) -> None:
    print(f"\n## {title}\n")
    print_row(*cells)
    print_row(*["---"] * len(cells))
