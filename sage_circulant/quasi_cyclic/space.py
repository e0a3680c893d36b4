r"""
The parent of the quasi-cyclic matrices of one shape.
"""

from __future__ import annotations

import operator
from typing import Any

from sage.all import (
    Algebras,
    CommutativeRings,
    Hom,
    MatrixSpace,
    Modules,
    Parent,
    Rings,
    Sets,
    UniqueRepresentation,
    parent,
)
from sage.categories.action import Action
from sage.modules.free_module import FreeModule_generic
from sage.structure.coerce_exceptions import CoercionException
from sage.structure.element import Matrix

from .. import base_rings as rings
from ..arguments import as_natural, as_scalar, common_ring
from ..base_rings import Ring, Scalar
from ..dense.flattening import flat_size, from_flat_coefficients, in_ring_order
from ..dense.matrices import DenseMatrix
from ..kernels import Value
from ..linalg.grids import Grid, transposed
from ..matrices.core import StructuredMatrix
from ..matrices.dense_methods import with_dense_methods
from ..matrices.display import nest
from ..parents.coercion import DenseEmbedding
from ..parents.reading import as_list, is_sequence
from ..size_limits import enforce
from .core import ground_of
from .matrix import QuasiCyclicMatrix


def read_grid(rows: Any) -> list[list[Any]]:
    """Return a rectangular table as a list of rows. As in Sage, a single list is one row."""
    if not (is_sequence(rows) or isinstance(rows, Matrix)):
        raise TypeError(f"the blocks must be given as a list of rows, not as an element of {parent(rows)}")
    rows = rows.rows() if isinstance(rows, Matrix) else as_list(rows)
    if any(map(is_sequence, rows)) and not all(map(is_sequence, rows)):
        raise ValueError("the grid mixes rows with single blocks")
    grid = list(map(as_list, rows)) if rows and is_sequence(rows[0]) else [rows]
    for i, row in enumerate(grid):
        if len(row) != len(grid[0]):
            raise ValueError(f"the grid is ragged: row {i} has length {len(row)}, and row 0 has length {len(grid[0])}")
    if not grid[0]:
        raise ValueError("the grid must have at least one block")
    return grid


def dimensions_of(matrices: Any) -> tuple[int, int] | None:
    """Return the shape of the elements of any space of matrices, ours or Sage's."""
    if rings.is_structured_space(matrices):
        return (flat_size(matrices._kernel),) * 2
    return matrices.dims() if isinstance(matrices, (MatrixSpace, QuasiCyclicMatrixSpace)) else None


class Product(Action):
    """The product with a vector or with a matrix of any kind."""

    def __init__(self, space: Any, operands: Any, space_on_left: bool) -> None:
        # Sage caches an action for good, with a strong reference to its first parent: that must not be our space.
        Action.__init__(self, operands, space, not space_on_left, operator.mul)

    def codomain(self) -> Any:
        return self._act_(self.actor().zero(), self.domain().zero()).parent()

    def _act_(self, operand: Any, structured: Any) -> Any:
        return as_grid(structured)._times(operand, left=self.is_left())


def product_over_ground(space: Any, other: Any, op: Any, space_on_left: bool) -> Product | None:
    """Return the action of quasi-cyclic or nested matrices, if the sizes and the ground rings allow one."""
    own, given = (
        dimensions_of(space),
        (other.degree(),) * 2 if isinstance(other, FreeModule_generic) else dimensions_of(other),
    )
    if op is not operator.mul or own is None or given is None or given[not space_on_left] != own[space_on_left]:
        return None
    return None if common_ring(ground_of(space), ground_of(other)) is None else Product(space, other, space_on_left)


class QuasiCyclicMatrixSpace(UniqueRepresentation, Parent):
    r"""
    The matrices over the ground ring that consist of ``nrows`` by ``ncols`` blocks from a ``space`` of ours.

    They form a module, and an algebra if they are square. For ``interleaved``, see
    :func:`~sage_circulant.constructors.quasi_cyclic_matrix`. An element is made from a grid of blocks,
    from a scalar, or from a matrix that has the structure.

    EXAMPLES::

        sage: from sage_circulant import QuasiCyclicMatrixSpace, RCirculantMatrixSpace
        sage: P = QuasiCyclicMatrixSpace(RCirculantMatrixSpace(ZZ, 2), 1, 2); P
        Space of 2 x 4 quasi-cyclic matrices over Integer Ring, of 1 x 2 blocks that are 2 x 2 circulant
        sage: P(matrix([[1, 2, 3, 4], [2, 1, 4, 3]])).blocks()[0][1].first_row()
        [3, 4]
        sage: P.dims(), P.block_space().dimension(), P.matrix_space()
        ((2, 4), 2, Full MatrixSpace of 2 by 4 dense matrices over Integer Ring)
        sage: P.change_ring(GF(2)).random_element().base_ring()
        Finite Field of size 2
    """

    @staticmethod
    def __classcall_private__(cls: type, space: Ring, nrows: Any, ncols: Any = None, interleaved: bool = False) -> Any:
        if not rings.is_structured_space(space):
            raise TypeError(f"the blocks must come from a finite space of r-circulant matrices, not from {space}")
        shape = as_natural(nrows, "nrows"), as_natural(nrows if ncols is None else ncols, "ncols")
        if 0 in shape:
            raise ValueError("the grid must have at least one block")
        enforce("order", shape[0] * shape[1], "the grid has {} blocks")
        return UniqueRepresentation.__classcall__(cls, space, *shape, bool(interleaved))

    def __init__(self, space: Ring, nrows: int, ncols: int, interleaved: bool) -> None:
        self._space, self._shape, self._interleaved = space, (nrows, ncols), interleaved
        self._size, ring = flat_size(space._kernel), rings.ground_ring(space)
        category = Algebras(ring) if nrows == ncols else Modules(ring)
        dense = MatrixSpace(ring, *self.dims())
        self.Element = with_dense_methods(QuasiCyclicMatrix, category, dense)
        Parent.__init__(self, base=ring, category=category)
        self.register_embedding(DenseEmbedding(Hom(self, dense, Rings() if nrows == ncols else Sets())))

    def __reduce__(self) -> tuple[Any, ...]:
        return QuasiCyclicMatrixSpace, (self._space, *self._shape, self._interleaved)

    def _description(self, noun: str) -> str:
        (rows, columns), (a, b), kind = self.dims(), self._shape, "interleaved " * self._interleaved
        return (
            f"{rows} x {columns} quasi-cyclic {noun} over {self.base_ring()}, "
            f"of {a} x {b} {kind}blocks that are {nest(self._space)}"
        )

    def _repr_(self) -> str:
        return f"Space of {self._description('matrices')}"

    def _repr_option(self, key: str) -> Any:
        return key == "element_ascii_art" or super()._repr_option(key)

    def dims(self) -> tuple[int, int]:
        """Return the numbers of rows and of columns over the ground ring."""
        return self._shape[0] * self._size, self._shape[1] * self._size

    def block_space(self) -> Ring:
        """Return the space in which the blocks lie."""
        return self._space

    def matrix_space(self) -> Any:
        """Return Sage's space of dense matrices into which this one coerces."""
        return MatrixSpace(self.base_ring(), *self.dims())

    def change_ring(self, ring: Ring) -> QuasiCyclicMatrixSpace:
        """Return the space of the same shape over another ground ring."""
        return QuasiCyclicMatrixSpace(rings.over_ground(self._space, ring), *self._shape, self._interleaved)

    base_extend = change_ring

    def random_element(self, *args: Any, **options: Any) -> QuasiCyclicMatrix:
        """Return a matrix with random blocks; the arguments go to the ground ring's ``random_element``."""
        a, b = self._shape
        return self([[self._space.random_element(*args, **options) for _ in range(b)] for _ in range(a)])

    def _an_element_(self) -> QuasiCyclicMatrix:
        a, b = self._shape
        return self([[self._space.an_element() + i for _ in range(b)] for i in range(a)])

    def _with_grid(self, grid: Grid, space: Ring | None = None) -> QuasiCyclicMatrix:
        """Return the matrix with these values, in any shape and perhaps over another space."""
        result = QuasiCyclicMatrixSpace(
            self._space if space is None else space, len(grid), len(grid[0]), self._interleaved
        )
        return result.element_class(result, grid)

    def _order(self, length: int, left: bool) -> list[int]:
        """
        List the positions of a vector of this length, so that its entries become coefficients of ring elements.

        Their products with the blocks are then those of the vector on the ``left`` of the matrix, or on its right.
        """
        within = in_ring_order(self._space._kernel, self._space._layout, list(range(self._size)), left)
        count = length // self._size
        outer, inner = (1, count) if self._interleaved else (self._size, 1)
        return [block * outer + i * inner for block in range(count) for i in within]

    def _values(self, line: list[Scalar]) -> list[Value]:
        """Cut a list that is in the ring's order into values."""
        kernel, size = self._space._kernel, self._size
        return [from_flat_coefficients(kernel, line[i : i + size]) for i in range(0, len(line), size)]

    def _from_lines(self, lines: list[list[Scalar]], left: bool) -> QuasiCyclicMatrix:
        grid = list(map(self._values, lines))
        return self._with_grid(grid if left else transposed(grid))

    def _from_dense(self, dense: DenseMatrix, left: bool = True) -> QuasiCyclicMatrix:
        """Read the value of each block as its product with the vector that stands for 1 on this side."""
        dense = dense if left else dense.transpose()
        rows, columns = (self._order(size, left) for size in dense.dimensions())
        entries, width = dense.matrix_from_rows_and_columns(rows[:: self._size], columns).list(), len(columns)
        return self._from_lines([entries[i : i + width] for i in range(0, len(entries), width)], left)

    def _element_constructor_(self, x: Any = 0) -> QuasiCyclicMatrix:
        space, (a, b) = self._space, self._shape
        x = as_grid(x) if isinstance(x, StructuredMatrix) else x
        if isinstance(x, QuasiCyclicMatrix) and x.parent().change_ring(self.base_ring()) is self:
            return x.change_ring(self.base_ring())
        if isinstance(x, (QuasiCyclicMatrix, Matrix)) and not rings.is_structured_space(x.base_ring()):
            if x.dimensions() != self.dims():
                raise ValueError("the matrix is {} x {}, not {} x {}".format(*x.dimensions(), *self.dims()))
            dense = self.matrix_space()(x)
            result = self._from_dense(dense)
            if not all(map(rings.agree, result.matrix().list(), dense.list())):
                raise ValueError(f"the matrix is no {self._description('matrix')}")
            return result
        if is_sequence(x) or isinstance(x, Matrix):
            grid = read_grid(x)
            if any(isinstance(block, QuasiCyclicMatrix) for row in grid for block in row):
                raise TypeError(
                    "a block must lie in one of our spaces; join quasi-cyclic matrices by stack and augment"
                )
            if (len(grid), len(grid[0])) != self._shape:
                raise ValueError(f"the grid has {len(grid)} x {len(grid[0])} blocks, not {a} x {b}")
            return self.element_class(self, [[space._unwrap(space(block)) for block in row] for row in grid])
        scalar = as_scalar(self.base_ring(), x, "the scalar")
        if a != b and scalar:
            raise TypeError("nonzero scalar matrix must be square")
        value, zero = space._unwrap(space(scalar)), space._kernel.zero
        return self.element_class(self, [[value if i == j else zero for j in range(b)] for i in range(a)])

    def _coerce_map_from_base_ring(self) -> Any:
        # The category's own version would look for coercions before the embedding is registered.
        return self._generic_coerce_map(self.base_ring())

    def _coerce_map_from_(self, other: Any) -> Any:
        ring = self.base_ring()
        if rings.is_structured_space(other) and self._shape == (1, 1):
            other = QuasiCyclicMatrixSpace(other, 1, 1, self._interleaved)
        if isinstance(other, QuasiCyclicMatrixSpace):
            return ring.has_coerce_map_from(other.base_ring()) and other.change_ring(ring) is self
        return self._coerce_map_via([ring], other) if self._shape[0] == self._shape[1] else None

    def _pushout_(self, other: Any) -> Any:
        dimensions = dimensions_of(other)
        is_scalar = dimensions is None and other in CommutativeRings()
        ring = (
            common_ring(self.base_ring(), other if is_scalar else ground_of(other))
            if is_scalar or dimensions == self.dims()
            else None
        )
        if ring is None:
            # Left to itself, Sage would take a square matrix of ours for a scalar of the other parent.
            raise CoercionException(f"there is no common parent for {self} and {other}")
        result = self.change_ring(ring)
        return result if is_scalar or result.has_coerce_map_from(other) else result.matrix_space()

    def _get_action_(self, other: Any, op: Any, self_on_left: bool) -> Any:
        return product_over_ground(self, other, op, self_on_left)


def as_grid(A: Any) -> QuasiCyclicMatrix:
    """Return a structured matrix as the grid whose only block it is."""
    if isinstance(A, QuasiCyclicMatrix):
        return A
    space = QuasiCyclicMatrixSpace(A.parent(), 1, 1, False)
    return space.element_class(space, [[A._value]])
