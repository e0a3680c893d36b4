r"""
The routes to `A^k`, one to a file.

A route is a function of a kernel, a non-zero value and a Python integer `k \ge 1`. It gets a semicirculant without
its leading zeros. If it does not serve its input, it raises ``ValueError``.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from .. import base_rings as rings
from ..kernels import Kernel, Value
from .choice import choose
from .guard_bits import with_guard_bits
from .routes import (
    binary,
    dense,
    exp_log,
    fft,
    frobenius,
    kronecker,
    miller,
    multinomial,
    numerators,
    recursion,
    reduction,
    transform,
    two_strips,
)
from .size_guard import guard_size


def _chosen(kernel: Kernel, a: Value, k: int) -> Value:
    """The route of a simpler problem that another route has handed on."""
    return ROUTES[choose(kernel, a, k)](kernel, a, k)


ROUTES: dict[str, Callable[[Kernel, Value, int], Value]] = {
    "recursion": recursion.recursion,
    "binary": binary.binary,
    "miller": miller.miller,
    "multinomial": multinomial.multinomial,
    "dense": dense.dense,
    "two_strips": two_strips.two_strips,
    "exp_log": exp_log.exp_log,
    "frobenius": frobenius.frobenius,
    "reduction": partial(reduction.reduction, then=_chosen),
    "transform": transform.transform,
    "fft": fft.fft,
    "kronecker": kronecker.kronecker,
    "numerators": partial(numerators.numerators, then=_chosen),
}

# These add terms that can be far larger than their sum.
_CANCELLING = {"recursion", "miller", "multinomial", "two_strips"}


def check_algorithm(algorithm: str | None) -> None:
    if algorithm is not None and not (isinstance(algorithm, str) and algorithm in ROUTES):
        raise ValueError(f"unknown algorithm {algorithm!r}; the known ones are {', '.join(map(repr, ROUTES))}")


def _without_leading_zeros(kernel: Kernel, a: Value, k: int) -> tuple[Kernel, Value, int] | None:
    """Return a smaller problem and the shift to apply to its answer, or ``None`` if the power is plainly zero."""
    zeros = kernel.valuation(a)
    if zeros == kernel.n or (kernel.is_semicirculant and zeros * k >= kernel.n):
        return None
    if not zeros or not kernel.is_semicirculant:
        return kernel, a, 0
    shorter = kernel.resized(kernel.n - zeros * k)
    return shorter, shorter.fold(kernel.high(a, zeros)), zeros * k


def power_algorithm(kernel: Kernel, a: Value, k: int) -> str:
    """Name the route that :func:`power` takes by itself."""
    problem = _without_leading_zeros(kernel, a, k) if k else None
    return choose(problem[0], problem[1], k) if problem else "recursion"


def power(kernel: Kernel, a: Value, k: int, algorithm: str | None = None) -> Value:
    r"""
    Return `a^k` for `k \ge 0`.

    EXAMPLES::

        sage: from sage_circulant.kernels import kernel_for
        sage: from sage_circulant.power import power
        sage: kernel = kernel_for(ZZ, 4, 0)
        sage: kernel.to_list(power(kernel, kernel.from_list([1, 1]), int(10)))
        [1, 10, 45, 120]
    """
    if k == 0:
        return kernel.one
    problem = _without_leading_zeros(kernel, a, k)
    if problem is None:
        return kernel.zero
    inner, b, shift = problem
    result = guard_size(inner, b, k, copies=kernel.n if algorithm == "dense" else 1)
    if algorithm == "dense":
        # A cross-check takes none of our shortcuts.
        return dense.dense(kernel, a, k)
    if result is None or algorithm is not None:
        route = ROUTES[algorithm or choose(inner, b, k)]
        if algorithm in _CANCELLING and rings.is_floating(kernel.ring):
            result = with_guard_bits(route, inner, b, k)
        else:
            result = route(inner, b, k)
    return kernel.raised(result, shift) if shift else result
