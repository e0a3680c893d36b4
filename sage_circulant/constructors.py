r"""
Making a matrix from its first row or from its blocks, with the size and the ring inferred.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, TypeVar, cast

from sage.all import ZZ, Parent, Rings, parent
from sage.misc.decorators import sage_wraps
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, Matrix, get_coercion_model

from . import base_rings as rings
from .arguments import as_integer, as_order, as_scalar, check_base_ring, common_ring
from .base_rings import Ring
from .kernels.layouts import FIRST_COLUMN, transposed_value
from .matrices.core import StructuredMatrix
from .matrices.dense_methods import LikeSageMatrix
from .matrices.element import RCirculantMatrix
from .parents.reading import array_ring, as_list, is_array, is_line, is_sequence, row_from_positions
from .parents.towers import is_entry
from .quasi_cyclic.matrix import QuasiCyclicMatrix
from .quasi_cyclic.space import QuasiCyclicMatrixSpace, read_grid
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

    The entries may be square Sage matrices, here and in :func:`semicirculant`. They need not commute, and the result is
    the block matrix as a :func:`quasi-cyclic one <quasi_cyclic_matrix>`.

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
    if isinstance(entries, list) and _has_square_blocks(entries):
        return _block_circulant(entries, r, base_ring)
    if base_ring is None:
        base_ring = _common_parent(entries, r)
    check_base_ring(base_ring)
    space = RCirculantMatrixSpace(base_ring, size, as_scalar(base_ring, r, "r"))
    is_lower = is_structured and row._layout is FIRST_COLUMN and space._kernel.is_semicirculant
    return (space._transposed() if is_lower else space)(entries)


def _has_square_blocks(entries: list[Any]) -> bool:
    """Sage's `1 \\times 1` matrices are a commutative ring, and so are entries like any other."""
    kinds = tuple(kind for kind in set(map(type, entries)) if issubclass(kind, (Matrix, QuasiCyclicMatrix)))
    return bool(kinds) and any(isinstance(B, kinds) and B.dimensions() != (1, 1) for B in entries)


def _block_circulant(entries: list[Any], r: Any, base_ring: Ring | None) -> Any:
    r"""Listed by their place within a block first, the rows and columns make the grid `\sum B_j x^j`."""

    def dense(B: Any) -> Any:
        has_blocks = isinstance(B, LikeSageMatrix) or (
            isinstance(B, Matrix) and rings.is_structured_space(B.base_ring())
        )
        return quasi_cyclic_matrix(B).matrix() if has_blocks else B

    blocks = list(map(dense, entries))
    shapes = sorted({B.dimensions() for B in blocks if isinstance(B, Matrix)})
    if shapes != [(m := shapes[0][0], m)] or not m:
        found = " and ".join(f"{rows} x {columns}" for rows, columns in shapes)
        raise ValueError(f"the blocks must be square matrices of one size, not {found}")
    if base_ring is None:
        base_ring = _common_parent([B.base_ring().zero() if isinstance(B, Matrix) else B for B in blocks], r)
    lists = [B.list() if isinstance(B, Matrix) else [0 if i % (m + 1) else B for i in range(m * m)] for B in blocks]
    rows = list(map(list, zip(*lists, strict=True)))
    grid = [rows[i : i + m] for i in range(0, m * m, m)]
    return quasi_cyclic_matrix(grid, base_ring, size=len(blocks), r=r, interleaved=True)


def _from_first_column(misread: Any) -> Any:
    """Return the matrix whose first column is the first row of ``misread``."""
    if isinstance(misread, QuasiCyclicMatrix):
        return quasi_cyclic_matrix([list(map(_from_first_column, row)) for row in misread.blocks()], interleaved=True)
    space = misread.parent()
    if misread._kernel.is_semicirculant:
        return misread if misread._layout is FIRST_COLUMN else misread.transpose(structured=True, deep=False)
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


def _common_space(blocks: list[Any], base_ring: Ring | None) -> Ring:
    """Return the space of the structured blocks, over a ground ring that also holds the scalars."""
    spaces = list({id(A.parent()): A.parent() for A in blocks if isinstance(A, StructuredMatrix)}.values())
    if not spaces:
        raise TypeError("no block is a structured matrix, so give their size= or their space")
    if base_ring is not None:
        spaces = [rings.over_ground(space, base_ring) for space in spaces]
    result = spaces[0]
    for space in spaces:
        if not rings.is_structured_space(common := common_ring(result, space)):
            raise TypeError(f"the blocks must lie in one space, but some are in {result} and some in {space}")
        result = common
    for c in {id(parent(c)): py_scalar_to_element(c) for c in blocks}.values() if base_ring is None else ():
        if isinstance(c, Element) and not isinstance(c, StructuredMatrix) and c.parent() is not ZZ:
            ring = c.base_ring() if isinstance(c, (Matrix, LikeSageMatrix)) or is_sequence(c) else c.parent()
            if isinstance(ring, rings.StructuredRing):
                raise TypeError(f"the blocks must lie in one finite space, but one is in {c.parent()}")
            if (ground := common_ring(rings.ground_ring(result), ring)) is None:
                raise TypeError(f"there is no common ring for the blocks in {result} and one over {ring}")
            result = rings.over_ground(result, ground)
    return result


def quasi_cyclic_matrix(
    blocks: Any = None,
    base_ring: Ring | None = None,
    *,
    shifts: Any = None,
    size: Any = None,
    r: Any = 1,
    interleaved: bool = False,
) -> QuasiCyclicMatrix:
    r"""
    Return the matrix over the ground ring that consists of these blocks.

    INPUT:

    - ``blocks`` -- a list of rows of matrices from one of our finite spaces, flat or nested, or a Sage matrix over
      such a space; a scalar stands for its multiple of the identity. With ``size``, also a dense matrix that has the
      structure.
    - ``base_ring`` -- (default: that of the blocks) the ground ring, or the space of the blocks; it may also come first
    - ``shifts`` -- in place of ``blocks``, a table of integers: `s` stands for the identity shifted `s` places to the
      right, and `-1` for a zero block
    - ``size``, ``r`` -- with ``base_ring``, the space of the blocks; its elements may then be given as first rows
    - ``interleaved`` -- (default: ``False``) whether rows and columns are listed by their place within a block first

    EXAMPLES::

        sage: from sage_circulant import circulant, quasi_cyclic_matrix
        sage: quasi_cyclic_matrix([[circulant([1, 2]), 3]])
        [1 2|3 0]
        [2 1|0 3]
        sage: quasi_cyclic_matrix(shifts=[[1, -1, 0]], size=3, base_ring=GF(2))
        [0 1 0|0 0 0|1 0 0]
        [0 0 1|0 0 0|0 1 0]
        [1 0 0|0 0 0|0 0 1]
    """
    if isinstance(blocks, Parent):
        blocks, base_ring = base_ring, blocks
    if (blocks is None) == (shifts is None):
        raise TypeError("give either the blocks or the shifts")
    if isinstance(blocks, QuasiCyclicMatrix):
        blocks, interleaved = blocks.blocks(), blocks.parent()._interleaved
    if isinstance(blocks, Matrix) and size is not None and not rings.is_structured_space(blocks.base_ring()):
        n, ring = as_order(size), blocks.base_ring() if base_ring is None else base_ring
        height, width = (max(1, length // n) for length in blocks.dimensions())
        return QuasiCyclicMatrixSpace(RCirculantMatrixSpace(ring, n, r), height, width, interleaved)(blocks)
    grid = [[blocks]] if isinstance(blocks, StructuredMatrix) else read_grid(shifts if blocks is None else blocks)
    space: Ring
    if size is not None and base_ring is not None:
        space = RCirculantMatrixSpace(base_ring, as_order(size), r)
    elif size is None and r == 1 and rings.is_structured_space(base_ring):
        space = base_ring
    elif size is None and r == 1 and shifts is None:
        space = _common_space([block for row in grid for block in row], base_ring)
    else:
        raise TypeError("give both size= and base_ring= for the space of the blocks")

    @cache
    def shifted(s: int) -> StructuredMatrix:
        if s < -1:
            raise ValueError(f"a shift must not be negative, except for the -1 of a zero block, but one is {s}")
        return space.zero() if s == -1 else space._monomial(s)

    if shifts is not None:
        grid = [[shifted(as_integer(s, "a shift")) for s in row] for row in grid]
    return QuasiCyclicMatrixSpace(space, len(grid), len(grid[0]), interleaved)(grid)
