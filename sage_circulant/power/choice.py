r"""
Which route `A^k` takes: the one whose own estimate is the lowest, with the recursion favoured.

Their constants are rounded from ``make sweep``. Near a border two routes cost about the same, so none is delicate.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ..kernels import Kernel, Value
from .problem import Problem
from .routes import (
    binary,
    exp_log,
    fft,
    frobenius,
    kronecker,
    miller,
    numerators,
    recursion,
    reduction,
    transform,
    two_strips,
)

# The recursion keeps what it does in this time.
_UNNOTICED_MICROSECONDS = 100

# A power as quick as this is not worth the time of more estimates.
_ASKING_MICROSECONDS = 50

# Another route must also cost less than this share of the recursion.
_FAVOUR = 0.8


def choose(kernel: Kernel, a: Value, k: int) -> str:
    """Name the route for a non-zero value and `k \\ge 1`; a semicirculant comes without its leading zeros."""
    # There are at most k columns, and for the smallest powers it would be felt to count them.
    if k <= 3 and recursion.takes_at_most(kernel, k, k, _UNNOTICED_MICROSECONDS):
        return "recursion"
    return _cheapest(Problem(kernel, a, k))[0]


def _cheapest(problem: Problem) -> tuple[str, float]:
    kernel = problem.kernel
    if recursion.takes_at_most(kernel, problem.k, problem.columns, _UNNOTICED_MICROSECONDS):
        return "recursion", problem.columns
    chosen, lowest = "recursion", _FAVOUR * recursion.cost(problem)
    # Where entries grow, the time of a product is not known.
    enough = _ASKING_MICROSECONDS / kernel.product_microseconds() if kernel.bounded and not kernel.approximate else 0
    for name, cost in _COSTS.items():
        if (estimate := cost(problem)) < lowest:
            chosen, lowest = name, estimate
        if lowest <= enough:
            break
    return chosen, lowest


_COSTS: dict[str, Callable[[Problem], float]] = {
    "binary": binary.cost,
    "transform": transform.cost,
    "exp_log": exp_log.cost,
    "frobenius": frobenius.cost,
    "reduction": partial(reduction.cost, then=lambda smaller: _cheapest(smaller)[1]),
    "miller": miller.cost,
    "two_strips": two_strips.cost,
    "fft": fft.cost,
    "kronecker": kronecker.cost,
    "numerators": numerators.cost,
}
