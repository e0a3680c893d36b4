r"""
The methods that a structured matrix borrows from Sage's dense matrix over the same ring.

They are put into a subclass, one for each of Sage's classes of matrices. So Python itself finds, lists and documents
them, and no ``__getattr__`` slows down the look-up of every other name.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, wraps
from typing import Any

from .core import ImmutableMatrixError
from .element import RCirculantMatrix

_IN_PLACE = re.compile(
    r"(add_multiple_of|add_to|permute|rescale|set|swap)_\w+"
    r"|cling|echelonize|hessenbergize|matrix_window|mutate|randomize|reverse_rows_and_columns|subdivide"
)

# What happens to an entry depends on that entry alone.
_ENTRYWISE = re.compile(
    r"simplify\w*|_?derivative|apply_morphism|canonicalize_radical|expand|factor|function|lift|lift_centered"
    r"|matrix_over_field|round|zero_at|zero_pattern_matrix"
)

# Conversions to other systems. Sage's generic ones would pass on the printed form.
_CONVERSION = re.compile(r"_[a-z0-9_]+_init_|__pari__|_(libgap|mpmath|ntl|singular|sympy|vector)_")


def _borrowed(name: str) -> Callable[..., Any]:
    def in_place(self: RCirculantMatrix, *args: Any, **options: Any) -> Any:
        raise ImmutableMatrixError

    def entrywise(self: RCirculantMatrix, *args: Any, **options: Any) -> Any:
        return self._entrywise(lambda M: getattr(M, name)(*args, **options), maps_r="derivative" not in name)

    def by_dense(self: RCirculantMatrix, *args: Any, **options: Any) -> Any:
        if options.get("inplace"):
            raise ImmutableMatrixError
        return self._by_dense(name, *args, **options)

    return in_place if _IN_PLACE.fullmatch(name) else entrywise if _ENTRYWISE.fullmatch(name) else by_dense


@cache
def with_dense_methods(dense: type, from_dense_category: type, from_own_category: type) -> type[RCirculantMatrix]:
    """Return the subclass that also has the methods of a class of dense matrices, and those from their category."""
    methods: dict[str, Any] = {"__doc__": RCirculantMatrix.__doc__, "__module__": RCirculantMatrix.__module__}
    for source in (from_dense_category, dense):
        for name in dir(source):
            missing = not (name.startswith("_") or hasattr(RCirculantMatrix, name) or hasattr(from_own_category, name))
            if missing or _CONVERSION.fullmatch(name) or _ENTRYWISE.fullmatch(name):
                methods[name] = wraps(getattr(source, name), updated=())(_borrowed(name))
    return type(RCirculantMatrix.__name__, (RCirculantMatrix,), methods)
