r"""
What makes one of our matrices usable in place of a Sage matrix: it borrows the dense matrix's other methods.

The borrowed methods are put into a subclass, one for each of Sage's classes of matrices. So Python itself finds, lists
and documents them, and no ``__getattr__`` slows down the look-up of every other name.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, wraps
from typing import Any

from .. import base_rings as rings
from ..base_rings import Ring
from ..dense.matrices import DenseMatrix
from ..parents.towers import is_entry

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


class ImmutableMatrixError(ValueError, TypeError):
    """It is both the error of Sage's immutable matrices and that of Python's immutable objects."""

    def __str__(self) -> str:
        return "matrix is immutable; please change a dense copy instead (i.e., use A.matrix() to change a copy of A)"


class LikeSageMatrix:
    """The base of a class that borrows dense methods. It is immutable, and says so as Sage's matrices do."""

    base_ring: Callable[[], Ring]
    matrix: Callable[[], DenseMatrix]

    # Makes NumPy leave its products with a matrix to our own methods, and to Sage.
    __array_ufunc__ = None

    def _by_dense(self, name: str, /, *args: Any, **options: Any) -> Any:
        """Call a method of the dense matrix. Structured arguments turn dense too, unless they are entries."""

        def dense(x: Any) -> Any:
            return x.matrix() if isinstance(x, LikeSageMatrix) and not is_entry(self.base_ring(), x) else x

        return getattr(self.matrix(), name)(*map(dense, args), **{key: dense(x) for key, x in options.items()})

    def _entrywise(self, operation: Callable[[DenseMatrix], DenseMatrix], maps_r: bool = True) -> Any:
        """Apply an operation on each entry. A subclass may keep its structure."""
        return operation(self.matrix())

    def __copy__(self) -> Any:
        return self

    def __setitem__(self, key: Any, value: Any) -> None:
        raise ImmutableMatrixError

    def is_immutable(self) -> bool:
        r"""
        Return ``True``. ``set_immutable`` does nothing, and the methods that would change the matrix raise an error.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: A = circulant([1, 2])
            sage: A.is_immutable(), A.is_mutable()
            (True, False)
            sage: A.swap_rows(0, 1)
            Traceback (most recent call last):
            ...
            ImmutableMatrixError: matrix is immutable; please change a dense copy instead (i.e., use A.matrix() ...)
        """
        return True

    def is_mutable(self) -> bool:
        return False

    def set_immutable(self) -> None:
        pass

    def is_dense(self) -> bool:
        return True

    def is_sparse(self) -> bool:
        return False

    def _symbolic_(self, ring: Any) -> Any:
        # Sage would wrap the matrix up as a number, and fill a whole slice of a symbolic matrix with it.
        raise TypeError("a matrix is not a symbolic expression; use A.change_ring(SR), or A.matrix() for a block")


def borrowed(name: str) -> Callable[..., Any]:
    def in_place(self: LikeSageMatrix, *args: Any, **options: Any) -> Any:
        raise ImmutableMatrixError

    def entrywise(self: LikeSageMatrix, *args: Any, **options: Any) -> Any:
        return self._entrywise(lambda M: getattr(M, name)(*args, **options), maps_r="derivative" not in name)

    def by_dense(self: LikeSageMatrix, *args: Any, **options: Any) -> Any:
        if options.get("inplace"):
            raise ImmutableMatrixError
        return self._by_dense(name, *args, **options)

    return in_place if _IN_PLACE.fullmatch(name) else entrywise if _ENTRYWISE.fullmatch(name) else by_dense


@cache
def _subclass(own: type, own_category: type, sources: tuple[type, ...], ground: type) -> type:
    methods: dict[str, Any] = {"__doc__": own.__doc__, "__module__": own.__module__}
    lent = {name: source for source in sources for name in dir(source)}
    lent.update((name, ground) for name in dir(ground) if _ENTRYWISE.fullmatch(name))
    for name, source in lent.items():
        missing = not (name.startswith("_") or hasattr(own, name) or hasattr(own_category, name))
        if missing or _CONVERSION.fullmatch(name) or _ENTRYWISE.fullmatch(name):
            methods[name] = wraps(getattr(source, name), updated=())(borrowed(name))
    return type(own.__name__, (own,), methods)


def with_dense_methods(own: type, category: Any, dense: Any) -> type:
    """
    Return the subclass of ``own``, for a parent in this category, with the methods of a dense matrix space's elements.
    """
    # Operations on each entry go down to the ground ring, so a nested matrix has those of that ring's matrices.
    ring = rings.ground_ring(dense.base_ring())
    ground = dense if ring is dense.base_ring() else dense.change_ring(ring)
    return _subclass(own, category.element_class, (dense.category().element_class, dense.Element), ground.Element)
