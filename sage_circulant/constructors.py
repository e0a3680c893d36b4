r"""
Making a matrix from its first row, with the size and the ring inferred.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, TypeVar, cast

from sage.all import ZZ, Parent, Rings, parent
from sage.misc.decorators import sage_wraps
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, Matrix, get_coercion_model

from . import base_rings as rings
from .arguments import as_scalar, check_base_ring
from .base_rings import Ring
from .kernels.layouts import FIRST_COLUMN, transposed_value
from .matrices.element import RCirculantMatrix
from .parents.reading import array_ring, as_list, is_array, is_line, is_sequence, row_from_positions
from .parents.towers import is_entry
from .spaces import RCirculantMatrixSpace

Constructor = TypeVar("Constructor", bound=Callable[..., RCirculantMatrix])


def _ring_may_come_first(constructor: Constructor) -> Constructor:
    """Also accept the order of Sage's ``matrix(R, rows)``."""

    @sage_wraps(constructor)
    def reordered(*args: Any, **options: Any) -> RCirculantMatrix:
        if args and isinstance(args[0], Parent) and args[0] in Rings():
            return constructor(*args[1:], base_ring=args[0], **options)
        return constructor(*args, **options)

    return cast(Constructor, reordered)


@_ring_may_come_first
def semicirculant(row: Any = None, base_ring: Ring | None = None, *, first_column: Any = None) -> RCirculantMatrix:
    r"""
    Return the semicirculant, or upper triangular Toeplitz, matrix with this first row.

    INPUT:

    - ``row`` -- a sequence of entries, or a square matrix that has the structure
    - ``base_ring`` -- (default: the common parent of the entries) a commutative ring; it may also come first
    - ``first_column`` -- in place of ``row``, for the lower triangular matrix

    EXAMPLES::

        sage: from sage_circulant import semicirculant
        sage: semicirculant(first_column=[1, 2])
        [1 0]
        [2 1]
        sage: semicirculant([1, 2, 1/3])
        [  1   2 1/3]
        [  0   1   2]
        [  0   0   1]
    """
    return circulant(row, 0, base_ring, first_column=first_column)


@_ring_may_come_first
def circulant(
    row: Any = None,
    r: Any = None,
    base_ring: Ring | None = None,
    *,
    first_column: Any = None,
    sparse: bool | None = None,
) -> RCirculantMatrix:
    r"""
    Return the `r`-circulant matrix with this first row.

    INPUT:

    - ``row`` -- a sequence of entries, or a square matrix that has the structure
    - ``r`` -- (default: 1, or that of a structured matrix) the factor on the entries below the diagonal
    - ``base_ring`` -- (default: the common parent of the entries and ``r``) a commutative ring; it may also come first
    - ``first_column`` -- in place of ``row``, as in SciPy; ``r`` must then be a unit, or 0 for a lower triangular
      matrix
    - ``sparse`` -- not used; Sage's ``matrix.circulant`` has it

    EXAMPLES::

        sage: from sage_circulant import circulant
        sage: circulant([1, 2, 3], r=1/2)
        [  1   2   3]
        [3/2   1   2]
        [  1 3/2   1]
        sage: circulant(first_column=[1, 2, 3]).first_row()
        [1, 3, 2]
        sage: circulant(GF(2), [1, 2])
        [1 0]
        [0 1]
    """
    if (row is None) == (first_column is None):
        raise TypeError("give either the first row or the first column")
    if isinstance(r, (bool, Parent)):
        raise TypeError(f"the second argument is the factor r, not {r}; pass base_ring and sparse by name")
    if first_column is not None:
        return _from_first_column(circulant(first_column, r, base_ring))
    is_structured = isinstance(row, RCirculantMatrix) and not (base_ring in Rings() and is_entry(base_ring, row))
    if r is None:
        r = row.parent().r() if is_structured else 1
    if is_structured or isinstance(row, Matrix):
        entries, size = row, row.nrows()
    elif is_line(row):
        entries, size = row, len(row)
    elif is_sequence(row) or isinstance(row, Mapping):
        entries = row_from_positions(row) if isinstance(row, Mapping) else as_list(row)
        size = len(entries)
    else:
        raise TypeError(f"the first row must be a sequence of entries, not {row!r}; a space takes other descriptions")
    if base_ring is None:
        base_ring = _common_parent(entries, r)
    check_base_ring(base_ring)
    space = RCirculantMatrixSpace(base_ring, size, as_scalar(base_ring, r, "r"))
    is_lower = is_structured and row._layout is FIRST_COLUMN and space._kernel.is_semicirculant
    return (space._transposed() if is_lower else space)(entries)


def _from_first_column(misread: RCirculantMatrix) -> RCirculantMatrix:
    """Return the matrix whose first column is the first row of ``misread``."""
    space = misread.parent()
    if misread._kernel.is_semicirculant:
        return misread if misread._layout is FIRST_COLUMN else misread.transpose(structured=True)
    inverse = rings.unit_inverse(space.r())
    if inverse is None:
        raise ValueError(f"the first column determines the matrix only if r is a unit or 0, and {space.r()} is not")
    # That is the first column of the transpose, which has the inverse of r.
    kernel = misread._kernel
    return misread._with(transposed_value(kernel.resized(kernel.n, inverse), misread._value))


def _common_parent(entries: Any, r: Any) -> Ring:
    if not isinstance(entries, list):
        entries = [(array_ring(entries) if is_array(entries) else entries.base_ring()).zero()]
    elif entries and is_sequence(entries[0]):
        entries = [c for row in entries for c in (as_list(row) if is_sequence(row) else [row])]
    parents = {}
    for c in {id(parent(c)): c for c in [*entries, r]}.values():
        element = py_scalar_to_element(c)
        if not isinstance(element, Element):
            raise TypeError(f"{c!r} is not an element of a ring")
        parents[id(element.parent())] = element.parent()
    # Integers map into every ring, although a product of rings has no coercion from them.
    others = [ring for ring in parents.values() if ring is not ZZ]
    return get_coercion_model().common_parent(*others) if others else ZZ
