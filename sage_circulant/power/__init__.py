r"""
`A^k` for an integer `k \ge 0`.

:func:`power` shifts out the leading zeros of a semicirculant, lets ``size_guard`` refuse a result that cannot fit, and
runs the algorithm that ``table`` chooses. The algorithms are called *routes*, and lie in ``routes/``.
"""

from __future__ import annotations

from .. import base_rings as rings
from ..kernels import Kernel, Value
from ..kernels.c_library import warn_if_missed
from .guard_bits import with_guard_bits
from .size_guard import guard_size
from .table import ROUTES, choose, run_cheapest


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


def _run_named(name: str, kernel: Kernel, a: Value, k: int) -> Value:
    route = ROUTES[name]
    if route.obstacle is not None and (reason := route.obstacle(kernel, a)):
        raise ValueError(f"algorithm '{name}' does not apply: {reason}")
    if route.cancels and rings.is_floating(kernel.ring):
        return with_guard_bits(route.run, kernel, a, k)
    return route.run(kernel, a, k)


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
    warn_if_missed(kernel.ring, inner.n * k.bit_length())
    result = guard_size(inner, b, k, copies=kernel.n if algorithm == "dense" else 1)
    if algorithm == "dense":
        # A cross-check takes none of our shortcuts.
        return _run_named(algorithm, kernel, a, k)
    if algorithm is not None:
        result = _run_named(algorithm, inner, b, k)
    elif result is None:
        result = run_cheapest(inner, b, k)
    return kernel.raised(result, shift) if shift else result
