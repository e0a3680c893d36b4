"""The manual's picture of time against n."""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path

from matplotlib.figure import Figure
from sage.all import GF

from .power_peers import ours, python_flint, sage_peers
from .powers import NEAR_10_18, random_problem
from .timing import measure

_LIMIT = 3


def _curves(r: int) -> dict[str, list[tuple[int, float]]]:
    curves, stopped = defaultdict(list), set()
    for n in (4**j for j in range(1, 9)):
        problem = random_problem(GF(10**9 + 7), n, r, NEAR_10_18)
        expected = (problem.matrix() ** problem.k).first_row()
        contenders = [c for c in (ours(problem), *sage_peers(problem)) if c.name not in stopped]
        timings = {c.name: measure(c, _LIMIT, expected.__eq__, budget=0.1) for c in contenders}
        timings["python-flint"] = python_flint(problem, expected, _LIMIT)
        for name, timing in timings.items():
            if timing.finished and timing.agrees:
                curves[name].append((n, timing.seconds))
            else:
                stopped.add(name)
    return curves


def run(only: list[str]) -> None:
    figure, colours = Figure(figsize=(9, 4), layout="tight"), {"ours": "black"}
    for axes, (title, r) in zip(
        figure.subplots(1, 2, sharey=True), (("semicirculant", 0), ("5-circulant", 5)), strict=True
    ):
        for name, points in _curves(r).items():
            colour = colours.setdefault(name, f"C{len(colours) - 1}")
            label, width = ("sage_circulant", 2.5) if name == "ours" else (name, 1)
            axes.loglog(*zip(*points, strict=True), marker=".", color=colour, label=label, linewidth=width)
        axes.set(title=f"{title} over GF($10^9+7$), $k \\approx 10^{{18}}$", xlabel="n", ylabel="seconds")
        axes.legend(fontsize=8, ncol=2, loc="lower right")
    target = Path(__file__).parent.parent / "doc" / "time_against_n.png"
    figure.savefig(target, dpi=110)
    print(f"wrote {target}")
