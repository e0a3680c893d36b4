r"""
What the routes ask about a power when they estimate their cost.

A cost is counted in products of the kernel. Where entries grow, that is the average product of repeated squaring.
A route that does not apply, or that is not to be chosen, costs infinitely much.
"""

from __future__ import annotations

from functools import cached_property
from itertools import islice

from sage.all import QQ, ZZ

from .. import base_rings as rings
from ..addition_chains import chain_length
from ..kernels import Kernel, Value
from ..series.l_table import last_column


def column_count(kernel: Kernel, a: Value, k: int) -> int:
    """Return how many columns of `L` the power needs, once the leading zeros are shifted out."""
    zeros = kernel.valuation(a)
    last = last_column(kernel, kernel.high(a, zeros) if zeros else a)
    return 1 + (k if last is None else min(k, last))


class Problem:
    """A non-zero value and `k \\ge 1`; a semicirculant comes without its leading zeros."""

    def __init__(self, kernel: Kernel, a: Value, k: int) -> None:
        self.kernel, self.a, self.k = kernel, a, k
        #: The products that repeated squaring takes, and those that the recursion takes.
        self.squarings, self.columns = chain_length(k), column_count(kernel, a, k) - 1
        self.over_rationals = kernel.ring is ZZ or kernel.ring is QQ

    def strips(self, enough: int) -> int:
        """Count the non-zero entries, but no further than ``enough``."""
        return len(list(islice(self.kernel.support(self.a), enough)))

    def has_indeterminates(self) -> bool:
        return not self.kernel.compiled and self._has_indeterminates

    @cached_property
    def _has_indeterminates(self) -> bool:
        kernel = self.kernel
        if rings.is_symbolic(kernel.ring):
            return not all(c.is_numeric() for c in kernel.coefficients(self.a))
        return rings.is_multivariate(kernel.ring) and not all(c.is_constant() for c in kernel.coefficients(self.a))

    @cached_property
    def variables(self) -> int:
        """The number of variables in `r` and the entries, if they are indeterminate polynomials; otherwise 0."""
        kernel = self.kernel
        if not (self.has_indeterminates() and rings.is_multivariate(kernel.ring)):
            return 0
        return len({v for c in [kernel.r, *kernel.coefficients(self.a)] for v in c.variables()})
