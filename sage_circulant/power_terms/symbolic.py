r"""
The first row of `A^k` in ``SR``, for a symbolic exponent. It is right for every integer `k \ge 0`.
"""

from __future__ import annotations

from typing import Any

from sage.all import SR, binomial, kronecker_delta

from ..base_rings.compat import Scalar
from ..kernels import Kernel, Value
from ..linalg.symbolic_spectrum import eigenvalues
from ..size_limits import enforce

# A symbolic term takes about as long as this many operations on numbers.
_TERM_COST = 1000


def check_symbolic_size(n: int) -> None:
    enforce("operations", _TERM_COST * n * n, "the symbolic power needs about {} operations")


def _weight(base: Any, k: Any, p: int) -> Any:
    """Return `b^{k-p} \\binom{k}{p}`. Sage would divide by zero at `k < p` if `0^{k-p}` were written out."""
    if base.is_trivial_zero():
        return kronecker_delta(k, p)
    # Sage raises on a symbolic power of the float 1.0.
    return (base if (base - 1).is_trivial_zero() else base ** (k - p)) * binomial(k, p)


def semicirculant_entry(a0: Scalar, row_of_l: dict[int, Scalar], k: Any) -> Any:
    base = SR.zero() if a0.is_zero() else SR(a0)
    return sum((SR(c) * _weight(base, k, p) for p, c in row_of_l.items()), SR.zero())


def circulant_row(kernel: Kernel, a: Value, k: Any) -> list[Any]:
    """Entry `i` is the mean of `z^{-i} f(z)^k` over the roots `z` of `x^n - r`. The kernel is over ``SR``."""
    n = kernel.n
    roots, values = eigenvalues(kernel, a)
    powers = [_weight(value, k, 0) for value in values]
    return [sum((roots.power(j, -i) * power / n for j, power in enumerate(powers)), SR.zero()) for i in range(n)]
