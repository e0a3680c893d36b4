r"""
The entries and arithmetic of a quasi-cyclic matrix, which behaves as the big matrix over the ground ring.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from copy import copy
from typing import TYPE_CHECKING, Any

from sage.all import latex, matrix, vector
from sage.modules.free_module import FreeModule_generic
from sage.structure.element import Matrix, ModuleElement, Vector
from sage.structure.richcmp import op_EQ, op_NE, richcmp

from .. import base_rings as rings
from ..addition_chains import chain_length
from ..arguments import common_ring, read_exponent, read_integer_exponent
from ..base_rings import YES, Expression, Ring, Scalar
from ..dense.flattening import flat_coefficients, flattened_grid, sparse_grid
from ..dense.matrices import DenseMatrix, check_dense_size
from ..kernels import Kernel, Value, kernel_for
from ..kernels.layouts import transposed_value
from ..linalg import grids
from ..linalg.grids import Grid, costs
from ..matrices.core import StructuredMatrix
from ..matrices.dense_methods import LikeSageMatrix, borrowed
from ..matrices.rectangular import Rectangular
from ..parents.reading import array_ring, list_value
from ..size_limits import limits

if TYPE_CHECKING:
    from .matrix import QuasiCyclicMatrix

# These are lent by the sparse matrix, which a large code still has.
_SPARSE_METHODS = {"density", "dict", "nonzero_positions", "plot", "sparse_matrix"}


def ground_of(operands: Any) -> Ring:
    """Return the ring of the entries of a free module, or of a space of matrices of any kind."""
    if isinstance(operands, FreeModule_generic):
        return operands.coordinate_ring()
    return rings.ground_ring(operands) if rings.is_structured_space(operands) else operands.base_ring()


def transposition(space: Ring) -> tuple[Ring, Callable[[Value], Value]] | None:
    """Return the space of the transposes over the ground ring, and the map on values, if they are structured."""
    kernel, ring, entrywise = space._kernel, space.base_ring(), lambda c: c
    if rings.is_structured_space(inner := ring):
        if (found := transposition(inner)) is None:
            return None
        ring, entrywise = found[0], lambda c: found[0]._wrap(found[1](inner._unwrap(c)))
    if kernel.is_semicirculant:
        image = space._relative(ring, 0)._transposed()
    elif rings.is_unit(kernel.r) is YES:
        image = space._relative(ring, rings.unit_inverse(entrywise(kernel.r)))
    else:
        return None

    def transpose(a: Value) -> Value:
        a = a if kernel.is_semicirculant else transposed_value(kernel, a)
        is_flat = not rings.is_structured_space(ring)
        return a if is_flat else image._kernel.from_list(list(map(entrywise, kernel.coefficients(a))))

    return image, transpose


def _vector(ring: Ring, entries: list[Scalar]) -> Any:
    """The kernels know the quickest way into Sage's vectors."""
    kernel = kernel_for(ring, len(entries), ring.zero())
    return kernel.to_vector(kernel.from_list(entries))


def from_array(x: Any) -> Any:
    return (vector if x.ndim == 1 else matrix)(array_ring(x), x.tolist())


def scattered(line: list[Scalar], order: list[int]) -> list[Scalar]:
    """Undo ``[entries[i] for i in order]``."""
    entries = line[:]
    for i, c in zip(order, line, strict=True):
        entries[i] = c
    return entries


class GridOfBlocks(Rectangular, ModuleElement):
    """A parent, and a grid of values of the kernel of its block space."""

    def __init__(self, parent: Any, grid: Grid | None, dense: DenseMatrix | None = None) -> None:
        # With many small blocks, passing between the two forms takes longer than the work, so either may be kept.
        ModuleElement.__init__(self, parent)
        self._known_grid, self._known_dense, self._space = grid, dense, parent._space
        self._kernel: Kernel = parent._space._kernel

    @property
    def _grid(self) -> Grid:
        if self._known_grid is None:
            self._known_grid = self.parent()._from_dense(self._known_dense)._grid
        return self._known_grid

    def _flattening_cost(self) -> float:
        return costs.flattening(self._kernel, self._grid) if self._known_dense is None else 0

    def _dense_cost(self, products: float) -> float:
        """Estimate the time of so many products of square matrices, or of as many eliminations, by the dense matrix."""
        rows, columns = self.parent().dims()
        return self._flattening_cost() + costs.dense_work(
            self.base_ring(), products * rows * columns * min(rows, columns)
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent(), (self.blocks(),)

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        constructor = builder.import_name("sage_circulant", "quasi_cyclic_matrix")
        return constructor(self.blocks(), interleaved=self.parent()._interleaved)

    def _mapped(self, function: Callable[..., Value], *others: GridOfBlocks, space: Ring = None) -> Any:
        rows = zip(self._grid, *(other._grid for other in others), strict=True)
        return self.parent()._with_grid([list(map(function, *row)) for row in rows], space)

    def _blockwise(self, function: Callable[[StructuredMatrix], StructuredMatrix], space: Ring) -> QuasiCyclicMatrix:
        return self._mapped(lambda a: space._unwrap(function(self._space._wrap(a))), space=space)

    def _shares_blocks(self, other: Any) -> bool:
        return (
            isinstance(other, GridOfBlocks)
            and other._space is self._space
            and other.parent()._interleaved == self.parent()._interleaved
        )

    def _as_grid(self, other: Any) -> Any:
        is_block = isinstance(other, StructuredMatrix)
        return self.parent()._with_grid([[other._value]], other.parent()) if is_block else other

    def _with_operand(self, other: Any) -> tuple[QuasiCyclicMatrix, Any]:
        """Bring the matrix and a vector or another matrix over one ring."""
        other = self._as_grid(other)
        if not isinstance(other, (Vector, Matrix, GridOfBlocks)):
            raise TypeError(f"a vector or a matrix is needed, not {other!r}")
        ring = common_ring(self.base_ring(), ground_of(other.parent()))
        if ring is None or rings.is_structured_space(ring):
            raise TypeError(f"no common ground ring for {self.base_ring()} and {other.base_ring()}")
        return self.change_ring(ring), other if other.base_ring() is ring else other.change_ring(ring)

    # Entries.

    def blocks(self) -> list[list[StructuredMatrix]]:
        r"""
        Return the grid of blocks, as a new list of rows.

        EXAMPLES::

            sage: from sage_circulant import circulant, quasi_cyclic_matrix
            sage: [A.first_row() for A in quasi_cyclic_matrix([[circulant([1, 2]), 3]]).blocks()[0]]
            [[1, 2], [3, 0]]
        """
        return [list(map(self._space._wrap, row)) for row in self._grid]

    def matrix(self, sparse: bool = False) -> DenseMatrix:
        r"""
        Return a new dense or ``sparse`` Sage matrix, subdivided into the blocks; ``flatten`` is a synonym.

        EXAMPLES::

            sage: from sage_circulant import quasi_cyclic_matrix
            sage: H = quasi_cyclic_matrix(shifts=[[0, -1, 7]], size=10^4, base_ring=GF(2))
            sage: H.matrix(sparse=True).nonzero_positions()[:2]
            [(0, 0), (0, 20007)]
        """
        parent, size = self.parent(), self.parent()._size
        if sparse or self._known_dense is None:
            result = (sparse_grid if sparse else flattened_grid)(self._kernel, self._grid, self._space._layout)
            if parent._interleaved:
                orders = ([block * size + i for i in range(size) for block in range(count)] for count in parent._shape)
                result = result.matrix_from_rows_and_columns(*orders)
            if not sparse and self._is_small():
                self._known_dense = copy(result)
        else:
            result = copy(self._known_dense)
        steps = parent._shape if parent._interleaved else (size, size)
        result.subdivide(*(list(range(step, end, step)) for step, end in zip(steps, parent.dims(), strict=True)))
        return result

    flatten = matrix

    def _matrix_(self, ring: Ring | None = None) -> DenseMatrix:
        return self.matrix() if ring is None else self.matrix().change_ring(ring)

    def _by_dense(self, name: str, /, *args: Any, **options: Any) -> Any:
        if name in _SPARSE_METHODS and not self._is_small():
            with suppress(OverflowError):
                return getattr(self.matrix(sparse=True), name)(*args, **options)
        return super()._by_dense(name, *args, **options)

    # Every element of Sage has some of these, which know nothing of entries.
    __call__, __mod__, additive_order, n, numerical_approx, subs, substitute = map(
        borrowed, "__call__ __mod__ additive_order n numerical_approx subs subs".split()
    )

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return self.matrix().numpy(dtype)

    def _is_small(self) -> bool:
        return self.nrows() * self.ncols() <= min(10**6, limits.dense_entries)

    def _dims(self) -> tuple[int, int]:
        return self.parent().dims()

    _ground_dims = _dims

    def _entries_of_line(self, index: int, left: bool) -> list[Scalar]:
        ring, parent = self.base_ring(), self.parent()
        unit = [ring.one() if i == index else ring.zero() for i in parent._order(parent.dims()[not left], left)]
        return scattered(self._times_lines([unit], left)[0], parent._order(parent.dims()[left], left))

    def _line(self, index: int, left: bool) -> Any:
        return _vector(self.base_ring(), self._entries_of_line(index, left))

    def __iter__(self) -> Iterator[Any]:
        return iter(self.matrix()) if self._is_small() else map(self.row, range(self.nrows()))

    def _submatrix(self, rows: Any, columns: Any) -> DenseMatrix:
        whole = self.matrix(sparse=self.nrows() * self.ncols() > limits.dense_entries)
        return whole.matrix_from_rows_and_columns(list(rows), list(columns)).dense_matrix()

    def _entry(self, i: int, j: int) -> Scalar:
        parent, size = self.parent(), self.parent()._size
        if parent._interleaved:
            (i, top), (j, left) = map(divmod, (i, j), parent._shape)
        else:
            (top, i), (left, j) = divmod(i, size), divmod(j, size)
        entry = self._space._wrap(self._grid[top][left])
        while isinstance(entry, StructuredMatrix):
            size //= entry._kernel.n
            entry, i, j = entry._entry(i // size, j // size), i % size, j % size
        return entry

    def __bool__(self) -> bool:
        return any(self._space._wrap(a) for row in self._grid for a in row)

    def __eq__(self, other: object) -> Any:
        # A nested matrix would coerce into the dense matrices over its base ring, and not over the ground ring.
        return ModuleElement.__eq__(self, self._as_grid(other))

    def _richcmp_(self, other: GridOfBlocks, op: int) -> Any:
        if op not in (op_EQ, op_NE):
            return richcmp(self.matrix(), other.matrix(), op)
        rows = zip(self._grid, other._grid, strict=True)
        return all(all(map(self._kernel.equal, *pair)) for pair in rows) == (op == op_EQ)

    def __hash__(self) -> int:
        return hash(tuple(map(rings.scalar_hash, self._entries_of_line(0, True) + self._entries_of_line(0, False))))

    def change_ring(self, ring: Ring) -> QuasiCyclicMatrix:
        r"""
        Return the matrix over another ground ring; ``base_extend`` does so if there is a coercion.

        EXAMPLES::

            sage: from sage_circulant import circulant, quasi_cyclic_matrix
            sage: quasi_cyclic_matrix([[circulant([1, 2]), 3]]).change_ring(GF(2))[0]
            (1, 0, 1, 0)
        """
        if ring is self.base_ring():
            return self
        space = rings.over_ground(self._space, ring)
        return self._mapped(lambda a: list_value(space._kernel, self._kernel.entries(a)), space=space)

    def base_extend(self, ring: Ring) -> QuasiCyclicMatrix:
        return self.change_ring(self.parent().matrix_space().base_extend(ring).base_ring())

    def _prints_whole(self) -> bool:
        """Sage's own matrices give way to a summary at these sizes."""
        return self.nrows() < 20 and self.ncols() < 50

    def _repr_(self) -> str:
        if self._prints_whole():
            return str(self.matrix().str())
        return self.parent()._description("matrix") + " (use '.matrix()' or '.blocks()' to see the entries)"

    def __str__(self) -> str:
        return str(self.matrix().str()) if self._is_small() else repr(self)

    def _latex_(self) -> str:
        return str(latex(self.matrix() if self._prints_whole() else repr(self)))

    # Arithmetic.

    def _add_(self, other: GridOfBlocks) -> QuasiCyclicMatrix:
        return self._mapped(self._kernel.add, other)

    def _sub_(self, other: GridOfBlocks) -> QuasiCyclicMatrix:
        return self._mapped(self._kernel.sub, other)

    def _neg_(self) -> QuasiCyclicMatrix:
        return self._mapped(self._kernel.neg)

    def _lmul_(self, scalar: Scalar) -> QuasiCyclicMatrix:
        factor = self._kernel.ring(scalar)
        return self._mapped(lambda a: self._kernel.scale(a, factor))

    _rmul_ = _lmul_

    def _mul_(self, other: GridOfBlocks) -> QuasiCyclicMatrix:
        if not self.is_square():
            raise TypeError("a {} x {} matrix cannot be multiplied by one of the same shape".format(*self.dimensions()))
        return self._times(other, left=False)

    def _div_(self, other: GridOfBlocks) -> QuasiCyclicMatrix:
        return self * ~other

    def _times_array(self, x: Any, left: bool) -> Any:
        return (from_array(x) * self if left else self * from_array(x)).numpy()

    def _sided(self, left: bool) -> Grid:
        """Return the grid for which a vector on this side of the matrix stands on the left."""
        return self._grid if left else grids.transposed(self._grid)

    def _line_by_line(self, B: Any, left: bool, transform: Callable[[Iterator[list[Scalar]]], Any]) -> Any:
        """
        Apply a map on lists in the ring's order to a vector, to the rows of a matrix on the ``left``, or to the
        columns of one on the right. Return ``None`` if ``transform`` does.
        """
        parent, ring = self.parent(), self.base_ring()

        def lines() -> Iterator[list[Scalar]]:
            given = [B] if isinstance(B, Vector) else B.rows() if left else B.columns()
            order = parent._order(len(given[0]), left)
            return (list(map(line.list().__getitem__, order)) for line in given)

        if not (found := transform(lines())):
            return None
        order = parent._order(len(found[0]), left)
        rows = [scattered(line, order) for line in found]
        if isinstance(B, Vector):
            return _vector(ring, rows[0])
        return matrix(ring, rows) if left else matrix(ring, rows).transpose()

    def _times(self, other: Any, left: bool) -> Any:
        """Multiply by a vector or a matrix of the right size, which stands on the ``left`` or on the right."""
        A, B = self._with_operand(other)
        kernel, parent, grid = A._kernel, A.parent(), A._sided(left)
        if A._shares_blocks(B):
            return parent._with_grid(grids.product(kernel, *((B._grid, A._grid) if left else (A._grid, B._grid))))
        B = B.matrix() if isinstance(B, GridOfBlocks) else B
        count = 1 if isinstance(B, Vector) else B.nrows() if left else B.ncols()
        check_dense_size(count, len(grid[0]) * parent._size)
        own = costs.product(kernel, count, len(grid), len(grid[0])) + count * sum(parent.dims()) / 2
        by_dense = A._dense_cost(count / min(parent.dims()))
        if not isinstance(B, Vector) and not (count and costs.beats_dense("the product", own, by_dense)):
            return B * A.matrix() if left else A.matrix() * B
        return A._line_by_line(B, left, lambda lines: A._times_lines(lines, left))

    def _times_lines(self, lines: Iterable[list[Scalar]], left: bool) -> list[list[Scalar]]:
        rows = grids.product(self._kernel, list(map(self.parent()._values, lines)), self._sided(left))
        return [[c for a in row for c in flat_coefficients(self._kernel, a)] for row in rows]

    def __pow__(self, k: Any, modulus: Any = None) -> Any:
        if modulus is not None:
            raise TypeError("a matrix power takes no modulus; use change_ring(Zmod(m)) first")
        self._check_square(ArithmeticError)
        if isinstance(k, Expression) and k.variables():
            return self.matrix() ** read_exponent(k)
        k, kernel, size = read_integer_exponent(k), self._kernel, self.parent()._shape[0]
        if k <= 0:
            return (~self) ** -k if k else self.parent().one()
        if size == 1:
            return self._blockwise(lambda A: A**k, self._space)
        own = chain_length(k) * costs.product(kernel, size, size, size)
        # A power whose entries can grow is left to the grid, which watches them.
        by_dense = self._dense_cost(chain_length(k))
        if costs.beats_dense("the power", own, by_dense) or not (kernel.bounded or k < 2**10):
            return self.parent()._with_grid(grids.power(kernel, self._grid, k))
        return type(self)(self.parent(), None, self.matrix() ** k)

    def _joined(self, name: str, other: Any, subdivide: bool, axis: int) -> Any:
        A, B = self._with_operand(other) if isinstance(other, LikeSageMatrix) else (self, other)
        if subdivide or not A._shares_blocks(B) or A.parent()._interleaved:
            return A._by_dense(name, B, subdivide=subdivide)
        if (own := A.dimensions()[axis]) != (given := B.dimensions()[axis]):
            raise TypeError(f"number of {('rows', 'columns')[axis]} must be the same, not {own} and {given}")
        rows = [*A._sided(axis == 1), *B._sided(axis == 1)]
        return A.parent()._with_grid(rows if axis == 1 else grids.transposed(rows))

    def stack(self, bottom: Any, subdivide: bool = False) -> Any:
        r"""
        Return the matrix with another below it. That is dense unless the blocks of both lie in one space.

        EXAMPLES::

            sage: from sage_circulant import circulant, quasi_cyclic_matrix
            sage: M = quasi_cyclic_matrix([[circulant([1, 2])]])
            sage: M.stack(2 * M).T == M.augment(2 * M)
            True
        """
        return self._joined("stack", bottom, subdivide, 1)

    def augment(self, right: Any, subdivide: bool = False) -> Any:
        """Return the matrix with another to its right; see :meth:`stack`."""
        return self._joined("augment", right, subdivide, 0)

    def transpose(self) -> Any:
        r"""
        Return the transpose, also written ``M.T``. It is dense unless each `r` is a unit or 0.

        EXAMPLES::

            sage: from sage_circulant import quasi_cyclic_matrix, semicirculant
            sage: quasi_cyclic_matrix([[semicirculant([1, 2])], [3]]).T
            [1 0|3 0]
            [2 1|0 3]
        """
        if (found := transposition(self._space)) is None:
            return self.matrix().transpose()
        space, transpose = found
        return self.parent()._with_grid([list(map(transpose, row)) for row in self._sided(left=False)], space)

    T = property(transpose)

    def conjugate(self) -> QuasiCyclicMatrix:
        r"""
        Return the matrix of the complex conjugates, also written ``M.C``; ``M.H`` is its :meth:`transpose`.

        EXAMPLES::

            sage: from sage_circulant import circulant, quasi_cyclic_matrix
            sage: M = quasi_cyclic_matrix([[circulant([1, 2], r=I), I]])
            sage: M.C[1], M.H[2]
            ((-2*I, 1, 0, -I), (-I, 0))
        """
        return self._blockwise(lambda A: A.conjugate(), self._space.zero().conjugate().parent())

    C = property(conjugate)

    def conjugate_transpose(self) -> Any:
        return self.conjugate().transpose()

    H = property(conjugate_transpose)
