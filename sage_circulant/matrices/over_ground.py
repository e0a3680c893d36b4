r"""
The keyword ``deep`` of a nested matrix, which has two transposes.

Over the base ring the blocks only change places. Over the ground ring, which is how the matrix prints, each block is
transposed as well. The second is worked out on the quasi-cyclic matrix whose only block is the nested one.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from typing import Any
from warnings import warn

from .. import base_rings as rings
from ..base_rings import SAGE_FAILURES
from ..dense.flattening import flat_coefficients
from ..quasi_cyclic.core import transposition
from ..quasi_cyclic.matrix import QuasiCyclicMatrix
from ..quasi_cyclic.space import as_grid
from .core import StructuredMatrix

# What must vanish for each property to hold.
_DEFECTS: dict[str, Callable[[Any], Any]] = {
    "is_symmetric": lambda A: A - A.T,
    "is_hermitian": lambda A: A - A.H,
    "is_skew_symmetric": lambda A: A + A.T,
    "is_skew_hermitian": lambda A: A + A.H,
    "is_alternating": lambda A: A + (A.T if rings.agree(A[0, 0], A.base_ring().zero()) else 1 - A),
    "is_normal": lambda A: A * A.H - A.H * A,
    "is_unitary": lambda A: A * A.H - 1,
}

# Beyond this size, no dense matrix is made only to decide on a warning.
_COMPARED_UP_TO = 300


def _holds(N: StructuredMatrix, name: str, tol: Any = None, algorithm: str | None = None) -> bool:
    A = as_grid(N)
    tolerance = N._tolerance(tol, A.base_ring())
    if algorithm is not None:
        return A._by_dense(name, tolerance, algorithm)
    if name not in _DEFECTS:
        return A._by_dense(name)
    defect = _DEFECTS[name](A)
    entries = flat_coefficients(A._kernel, defect._grid[0][0]) if A._shares_blocks(defect) else defect.list()
    return all(rings.agree(c, c.parent().zero()) if tolerance is None else abs(c) <= tolerance for c in entries)


def _transposed(N: StructuredMatrix, structured: bool | None = None) -> Any:
    result = as_grid(N).transpose()
    if isinstance(result, QuasiCyclicMatrix):
        return result.matrix() if structured is False else result.blocks()[0][0]
    if structured:
        raise ValueError("the transpose is structured only if each r is 0 or known to be a unit")
    return result


def _meanings_differ(N: StructuredMatrix, name: str, answer: Any, deep: Callable[[], Any]) -> bool:
    """They cannot if every block is symmetric."""
    if all(block.is_symmetric(deep=True) for block in [*N.first_row(), *N.first_column()] if block):
        return False
    if name.endswith("transpose"):
        return True
    keeps_space = (transposition(N.parent()) or [None])[0] is N.parent()
    return not (keeps_space or as_grid(N).nrows() <= _COMPARED_UP_TO) or deep() != answer


def with_deep(method: Callable[..., Any]) -> Callable[..., Any]:
    """Give the keyword to a transpose, or to a predicate that is defined over the base ring."""
    name = method.__name__

    @wraps(method)
    def either(self: StructuredMatrix, *args: Any, deep: bool | None = None, **options: Any) -> Any:
        def over_ground() -> Any:
            if name.startswith("is_"):
                return _holds(self, name, *args, **options)
            return _transposed(self if name == "transpose" else self.conjugate(), *args, **options)

        if not rings.is_structured_space(self.base_ring()) or (deep is not None and not deep):
            return method(self, *args, **options)
        if deep or name.endswith("definite"):
            return over_ground()
        answer, differ = method(self, *args, **options), True
        with suppress(*SAGE_FAILURES):
            differ = _meanings_differ(self, name, answer, over_ground)
        if differ:
            warn(
                f"{name}() takes the blocks of this nested matrix for entries, and does not transpose them. Pass "
                "deep=True for the matrix as it prints, or deep=False for this meaning without the warning.",
                stacklevel=2,
            )
        return answer

    return either
