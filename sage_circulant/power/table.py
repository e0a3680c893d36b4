r"""
The table of the routes to `A^k`, and the choice among them.

Each route estimates its own cost, and the cheapest runs. Mouçouf's recursion is favoured, because it is the one that
never divides and needs nothing of the ring. The constants in the estimates are rounded from ``make sweep``. Near a
border two routes cost about the same, so none of them is delicate.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from math import inf
from typing import NamedTuple

from ..kernels import Kernel, Value
from .problem import Problem
from .routes import (
    binary,
    cross_checks,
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

# The recursion runs if it takes less than this time, or if no other route costs less than this share of it.
_UNNOTICED_MICROSECONDS = 100
_FAVOUR = 0.8

# A power as quick as this is not worth the time of more estimates.
_ASKING_MICROSECONDS = 50


class Route(NamedTuple):
    """An algorithm for a non-zero value and a Python integer `k \\ge 1`. A semicirculant has lost its leading zeros."""

    run: Callable[[Kernel, Value, int], Value]
    #: Its estimate in products, which is infinite where it does not apply. Without one, it runs only when asked for.
    cost: Callable[[Problem], float] | None = None
    #: Says why it does not apply to a matrix, or returns ``None`` if it does.
    obstacle: Callable[[Kernel, Value], str | None] | None = None
    #: Whether it adds terms that can be far larger than their sum, so that floats need extra bits.
    cancels: bool = False


def run_cheapest(kernel: Kernel, a: Value, k: int) -> Value:
    return ROUTES[choose(kernel, a, k)].run(kernel, a, k)


#: The keys are the values of ``algorithm=``. Costs are asked for in this order, until one is low enough.
ROUTES: dict[str, Route] = {
    "recursion": Route(recursion.recursion, recursion.cost, cancels=True),
    "binary": Route(binary.binary, binary.cost),
    "miller": Route(miller.miller, miller.cost, cancels=True),
    "multinomial": Route(cross_checks.multinomial, cancels=True),
    "dense": Route(cross_checks.dense),
    "transform": Route(transform.transform, transform.cost, transform.obstacle),
    "exp_log": Route(exp_log.exp_log, exp_log.cost, exp_log.obstacle),
    "frobenius": Route(frobenius.frobenius, frobenius.cost, frobenius.obstacle),
    "reduction": Route(
        partial(reduction.reduction, then=run_cheapest), partial(reduction.cost, then=lambda rest: _cheapest(rest)[1])
    ),
    "two_strips": Route(two_strips.two_strips, two_strips.cost, two_strips.obstacle, cancels=True),
    "fft": Route(fft.fft, fft.cost, fft.obstacle),
    "kronecker": Route(kronecker.kronecker, kronecker.cost, kronecker.obstacle),
    "numerators": Route(partial(numerators.numerators, then=run_cheapest), numerators.cost, numerators.obstacle),
}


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
    chosen, lowest = "recursion", inf
    # Where entries grow, the time of a product is not known.
    enough = (
        _ASKING_MICROSECONDS / kernel.costs.product_microseconds if kernel.bounded and not kernel.approximate else 0
    )
    for name, route in ROUTES.items():
        if route.cost is not None and (estimate := route.cost(problem)) < lowest:
            chosen, lowest = name, _FAVOUR * estimate if name == "recursion" else estimate
        if lowest <= enough and name != "recursion":
            break
    return chosen, lowest
