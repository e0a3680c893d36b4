r"""
A quasi-cyclic matrix: a grid of values of one kernel, which behaves as the big matrix over the ground ring.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from copy import copy
from typing import Any

from sage.all import GF, ZZ, FreeModule, Integer, MatrixSpace, latex, matrix, vector
from sage.modules.free_module import FreeModule_generic
from sage.structure.element import Matrix, ModuleElement, Vector
from sage.structure.richcmp import op_EQ, op_NE, richcmp

from .. import base_rings as rings, floats
from ..addition_chains import chain_length
from ..arguments import as_integer, common_ring, read_integer_exponent
from ..base_rings import YES, Ring, Scalar
from ..dense.flattening import flat_coefficients, flattened_grid, sparse_grid
from ..dense.matrices import DenseMatrix, check_dense_size
from ..kernels import Kernel, Value, kernel_for
from ..kernels.layouts import transposed_value
from ..linalg import grid_costs as costs, grids
from ..linalg.grid_systems import GridSystem
from ..linalg.grids import Grid
from ..linalg.inverse import inverse
from ..linalg.rank import rank
from ..matrices.core import StructuredMatrix
from ..matrices.dense_methods import LikeSageMatrix, borrowed
from ..parents.reading import array_ring, is_array, is_sequence, list_value
from ..size_limits import limits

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


def _scattered(line: list[Scalar], order: list[int]) -> list[Scalar]:
    """Undo ``[entries[i] for i in order]``."""
    entries = line[:]
    for i, c in zip(order, line, strict=True):
        entries[i] = c
    return entries


class QuasiCyclicMatrix(LikeSageMatrix, ModuleElement):
    r"""
    An immutable matrix over a ground ring, made of blocks from one of our spaces.

    Sizes, indices and methods mean what they do for the dense :meth:`matrix`. The methods listed here use the
    structure, unless the dense matrix is quicker; every other method is lent by the dense matrix.

    EXAMPLES::

        sage: from sage_circulant import quasi_cyclic_matrix
        sage: H = quasi_cyclic_matrix(shifts=[[0, 1], [1, -1]], size=2, base_ring=GF(2)); H
        [1 0|0 1]
        [0 1|1 0]
        [---+---]
        [0 1|0 0]
        [1 0|0 0]
        sage: H[0, 3], H * vector([1, 0, 0, 0]), H^6 == 1
        (1, (1, 0, 0, 1), True)
    """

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

    def _mapped(self, function: Callable[..., Value], *others: QuasiCyclicMatrix, space: Ring = None) -> Any:
        rows = zip(self._grid, *(other._grid for other in others), strict=True)
        return self.parent()._with_grid([list(map(function, *row)) for row in rows], space)

    def _blockwise(self, function: Callable[[StructuredMatrix], StructuredMatrix], space: Ring) -> QuasiCyclicMatrix:
        return self._mapped(lambda a: space._unwrap(function(self._space._wrap(a))), space=space)

    def _shares_blocks(self, other: Any) -> bool:
        return (
            isinstance(other, QuasiCyclicMatrix)
            and other._space is self._space
            and other.parent()._interleaved == self.parent()._interleaved
        )

    def _with_operand(self, other: Any) -> tuple[QuasiCyclicMatrix, Any]:
        """Bring the matrix and a vector or another matrix over one ring."""
        if isinstance(other, StructuredMatrix):
            other = self.parent()._with_grid([[other._value]], other.parent())
        if not isinstance(other, (Vector, Matrix, QuasiCyclicMatrix)):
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

    def dimensions(self) -> tuple[int, int]:
        """Return the numbers of rows and of columns over the ground ring."""
        return self.nrows(), self.ncols()

    def nrows(self) -> int:
        return Integer(self.parent().dims()[0])

    def ncols(self) -> int:
        return Integer(self.parent().dims()[1])

    def is_square(self) -> bool:
        return self.nrows() == self.ncols()

    def _index(self, index: Any, axis: int) -> int:
        size, position = self.parent().dims()[axis], as_integer(index, "an index")
        if not -size <= position < size:
            raise IndexError("matrix index out of range")
        return position % size

    def _line(self, index: Any, axis: int) -> list[Scalar]:
        ring, parent, index, left = self.base_ring(), self.parent(), self._index(index, axis), not axis
        unit = [ring.one() if i == index else ring.zero() for i in parent._order(parent.dims()[axis], left)]
        return _scattered(self._times_lines([unit], left)[0], parent._order(parent.dims()[1 - axis], left))

    def row(self, i: int, from_list: bool = False) -> Any:
        return _vector(self.base_ring(), self._line(i, 0))

    def column(self, j: int, from_list: bool = False) -> Any:
        return _vector(self.base_ring(), self._line(j, 1))

    def __iter__(self) -> Iterator[Any]:
        return iter(self.matrix()) if self._is_small() else map(self.row, range(self.nrows()))

    def __getitem__(self, key: Any) -> Any:
        several, parent = (slice, list, tuple, range), self.parent()
        if not isinstance(key, several):
            return self.row(key)
        if not isinstance(key, tuple) or len(key) != 2 or any(isinstance(part, several) for part in key):
            return self.matrix(sparse=self.nrows() * self.ncols() > limits.dense_entries)[key].dense_matrix()
        (top, i), (left, j) = (
            divmod(self._index(part, axis), parent._shape[axis])[::-1]
            if parent._interleaved
            else divmod(self._index(part, axis), parent._size)
            for axis, part in enumerate(key)
        )
        entry, size = self._space._wrap(self._grid[top][left]), parent._size
        while isinstance(entry, StructuredMatrix):
            size //= entry._kernel.n
            entry, i, j = entry._entry(i // size, j // size), i % size, j % size
        return entry

    def __bool__(self) -> bool:
        return any(self._space._wrap(a) for row in self._grid for a in row)

    def _richcmp_(self, other: QuasiCyclicMatrix, op: int) -> Any:
        if op not in (op_EQ, op_NE):
            return richcmp(self.matrix(), other.matrix(), op)
        rows = zip(self._grid, other._grid, strict=True)
        return all(all(map(self._kernel.equal, *pair)) for pair in rows) == (op == op_EQ)

    def __hash__(self) -> int:
        return hash(tuple(map(rings.scalar_hash, [*self._line(0, 0), *self._line(0, 1)])))

    def change_ring(self, ring: Ring) -> QuasiCyclicMatrix:
        """Return the matrix over another ground ring."""
        if ring is self.base_ring():
            return self
        space = rings.over_ground(self._space, ring)
        return self._mapped(lambda a: list_value(space._kernel, self._kernel.entries(a)), space=space)

    def base_extend(self, ring: Ring) -> QuasiCyclicMatrix:
        return self.change_ring(self.parent().matrix_space().base_extend(ring).base_ring())

    def _repr_(self) -> str:
        # Sage's own matrices give way to a summary at these sizes.
        if self.nrows() < 20 and self.ncols() < 50:
            return str(self.matrix().str())
        return self.parent()._description("matrix") + " (use '.matrix()' or '.blocks()' to see the entries)"

    def __str__(self) -> str:
        return str(self.matrix().str()) if self._is_small() else repr(self)

    def _latex_(self) -> str:
        return str(latex(self.matrix() if self.nrows() < 20 and self.ncols() < 50 else repr(self)))

    # Arithmetic.

    def _add_(self, other: QuasiCyclicMatrix) -> QuasiCyclicMatrix:
        return self._mapped(self._kernel.add, other)

    def _sub_(self, other: QuasiCyclicMatrix) -> QuasiCyclicMatrix:
        return self._mapped(self._kernel.sub, other)

    def _neg_(self) -> QuasiCyclicMatrix:
        return self._mapped(self._kernel.neg)

    def _lmul_(self, scalar: Scalar) -> QuasiCyclicMatrix:
        factor = self._kernel.ring(scalar)
        return self._mapped(lambda a: self._kernel.scale(a, factor))

    _rmul_ = _lmul_

    def _mul_(self, other: QuasiCyclicMatrix) -> QuasiCyclicMatrix:
        if not self.is_square():
            raise TypeError("a {} x {} matrix cannot be multiplied by one of the same shape".format(*self.dimensions()))
        return self._times(other, left=False)

    def _div_(self, other: QuasiCyclicMatrix) -> QuasiCyclicMatrix:
        return self * ~other

    def __matmul__(self, other: Any) -> Any:
        if is_array(other):
            return (self * (vector if other.ndim == 1 else matrix)(array_ring(other), other.tolist())).numpy()
        return self * other if isinstance(other, (Vector, Matrix, LikeSageMatrix)) else NotImplemented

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
        rows = [_scattered(line, order) for line in found]
        if isinstance(B, Vector):
            return _vector(ring, rows[0])
        return matrix(ring, rows) if left else matrix(ring, rows).transpose()

    def _times(self, other: Any, left: bool) -> Any:
        """Multiply by a vector or a matrix of the right size, which stands on the ``left`` or on the right."""
        A, B = self._with_operand(other)
        kernel, parent, grid = A._kernel, A.parent(), A._sided(left)
        if A._shares_blocks(B):
            return parent._with_grid(grids.product(kernel, *((B._grid, A._grid) if left else (A._grid, B._grid))))
        B = B.matrix() if isinstance(B, QuasiCyclicMatrix) else B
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

    def _check_square(self) -> None:
        if not self.is_square():
            raise ArithmeticError("self must be a square matrix")

    def __pow__(self, k: Any, modulus: Any = None) -> QuasiCyclicMatrix:
        if modulus is not None:
            raise TypeError("a matrix power takes no modulus; use change_ring(Zmod(m)) first")
        self._check_square()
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
        return self._blockwise(rings.conjugate, self._space.zero().conjugate().parent())

    C = property(conjugate)

    def conjugate_transpose(self) -> Any:
        return self.conjugate().transpose()

    H = property(conjugate_transpose)

    # Linear algebra.

    def _system(self, left: bool) -> GridSystem:
        return GridSystem(self._space, self._sided(left), self._flattening_cost())

    def _over_fractions(self) -> QuasiCyclicMatrix:
        return self.change_ring(rings.fraction_field_or_self(self.base_ring()))

    def _dense_answer(self, task: str, name: str, *args: Any, **options: Any) -> Any:
        ring = self.base_ring()
        if rings.is_lazy_ring(ring):
            raise NotImplementedError(f"{task} is not implemented over lazy series: the search for a pivot may not end")
        check_dense_size(*self.dimensions())
        costs.beats_dense(task, float("inf"), self._dense_cost(1))
        with rings.left_to_sage(task, ring, ValueError, ZeroDivisionError):
            return self._by_dense(name, *args, **options)

    def _spectrum(self) -> Any:
        """Return the transformed grid, if it is one of doubles and the blocks are large enough to gain by it."""
        if (
            rings.is_double(self.base_ring())
            and self.parent()._size >= 32
            and floats.spectrum.has_transform(self._kernel)
        ):
            return floats.grid_spectrum.GridSpectrum(self._kernel, self._grid)
        return None

    def _divides_by_nothing(self, task: str) -> bool:
        """Tell whether to use the characteristic polynomial of the grid. It would square the condition of floats."""
        size, ring = len(self._grid), self.base_ring()
        if size > 1 and rings.is_approximate(ring) and rings.is_field(ring) is YES and not rings.is_lazy_ring(ring):
            return False
        own, by_dense = size * costs.product(self._kernel, size, size, size), float("inf")
        if ring is ZZ or rings.is_exact_field(ring) is YES:
            by_dense = self._dense_cost(1)
        return costs.beats_dense(task, own, by_dense)

    def determinant(self, algorithm: str | None = None, **options: Any) -> Scalar:
        r"""
        Return the determinant; ``det`` is a synonym. With an ``algorithm``, the dense matrix answers.

        EXAMPLES::

            sage: from sage_circulant import circulant, quasi_cyclic_matrix
            sage: quasi_cyclic_matrix([[circulant([3, 1]), 1], [1, 2]]).det()
            21
        """
        if not self.is_square():
            raise ValueError("self must be a square matrix")
        if algorithm is not None:
            return self._by_dense("determinant", algorithm=algorithm, **options)
        if self.base_ring() is GF(2):
            return GF(2)(not self.nullity())
        if (spectrum := self._spectrum()) is not None:
            return spectrum.determinant()
        if not self._divides_by_nothing("the determinant"):
            return self._dense_answer("the determinant", "determinant")
        result = self._space._wrap(grids.negated_charpoly(self._kernel, self._grid)[-1])
        while isinstance(result, StructuredMatrix):
            result = result.determinant()
        return result

    det = determinant

    def trace(self) -> Scalar:
        if not self.is_square():
            raise ValueError("self must be a square matrix")
        corners = (flat_coefficients(self._kernel, row[i])[0] for i, row in enumerate(self._grid))
        return self.base_ring()(self.parent()._size) * sum(corners, self.base_ring().zero())

    def inverse(self) -> QuasiCyclicMatrix:
        r"""
        Return the inverse, also written ``~M``. Over an integral domain it lies over the fraction field.

        EXAMPLES::

            sage: from sage_circulant import circulant, quasi_cyclic_matrix
            sage: M = quasi_cyclic_matrix([[circulant(Zmod(8), [3, 1]), 1], [1, 2]])
            sage: M * ~M == 1
            True
        """
        return self._over_fractions().inverse_of_unit()

    __invert__ = inverse

    def inverse_of_unit(self) -> QuasiCyclicMatrix:
        """Return the inverse over the same ground ring, or raise ``ZeroDivisionError``."""
        self._check_square()
        kernel, ring = self._kernel, self.base_ring()
        if self.parent()._shape == (1, 1):
            return self._blockwise(lambda A: A.inverse_of_unit(), self._space)
        if (spectrum := self._spectrum()) is not None:
            return self.parent()._with_grid(spectrum.inverse())
        if rings.is_exact_field(ring) is YES:
            with suppress(ValueError):
                return self.solve_left(self.parent().one())
        elif not self._divides_by_nothing("the inverse"):
            with suppress(TypeError):
                return self.parent()._from_dense(self._dense_answer("the inverse", "inverse").change_ring(ring))
        else:
            adjugate, det = grids.adjugate_and_determinant(kernel, self._grid)
            if (factor := inverse(kernel, det)) is not None:
                return self.parent()._with_grid(adjugate)._mapped(lambda a: kernel.mul(a, factor))
        raise ZeroDivisionError(f"the matrix has no inverse over {ring}")

    def is_invertible(self) -> bool:
        """Tell whether the matrix has an inverse over its ground ring; ``is_unit`` is a synonym."""
        if not self.is_square():
            return False
        if rings.is_exact_field(self.base_ring()) is YES or rings.is_double(self.base_ring()):
            return not self.nullity()
        return rings.unit_inverse(self.determinant()) is not None

    is_unit = is_invertible

    def rank(self, algorithm: str | None = None) -> int:
        r"""
        Return the rank. With an ``algorithm``, the dense matrix answers.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace, quasi_cyclic_matrix
            sage: S.<x> = RCirculantMatrixSpace(GF(2), 10^4)
            sage: M = quasi_cyclic_matrix([[1 + x^4, 1 + x^6]])
            sage: M.rank(), M.nullity(), M.right_nullity()
            (9998, 2, 10002)
        """
        if algorithm is not None:
            return Integer(self._by_dense("rank", algorithm=algorithm))
        A = self._over_fractions()
        system = A._system(left=True)
        if self.parent()._shape == (1, 1) and not system.beats_evaluation():
            if (found := rank(A._kernel, A._grid[0][0])) is not None:
                return Integer(found)
        if (spectrum := self._spectrum()) is not None:
            return Integer(spectrum.rank())
        if rings.is_double(self.base_ring()):
            import numpy

            # Sage's dense rank eliminates without a tolerance.
            return Integer(numpy.linalg.matrix_rank(self._dense_answer("the rank", "numpy")))
        found = system.rank()
        return Integer(self._dense_answer("the rank", "rank") if found is None else found)

    def left_nullity(self) -> int:
        """Return the number of rows less the :meth:`rank`; as in Sage, ``nullity`` is a synonym."""
        return self.nrows() - self.rank()

    nullity = left_nullity

    def right_nullity(self) -> int:
        """Return the number of columns less the :meth:`rank`."""
        return self.ncols() - self.rank()

    def is_singular(self) -> bool:
        if not self.is_square():
            raise ValueError("self must be a square matrix")
        return bool(self.nullity())

    def solve_right(self, B: Any, check: bool = True, **options: Any) -> Any:
        r"""
        Return a solution `X` of `MX = B`, or raise ``ValueError`` if there is none.

        ``B`` is a vector, a list or a matrix. If it has blocks of the same space, then so has the solution. ``check``
        matters only over inexact rings. With Sage's further options, the dense matrix answers.

        EXAMPLES::

            sage: from sage_circulant import circulant, quasi_cyclic_matrix
            sage: M = quasi_cyclic_matrix([[circulant(GF(2), [1, 1, 0, 0]), circulant(GF(2), [1, 0, 1, 0])]])
            sage: M * M.solve_right([1, 0, 0, 1])
            (1, 0, 0, 1)
        """
        return self._solve(B, False, check, options)

    _backslash_ = solve_right

    def solve_left(self, B: Any, check: bool = True, **options: Any) -> Any:
        """Return a solution `X` of `XM = B`; see :meth:`solve_right`."""
        return self._solve(B, True, check, options)

    def _solve(self, B: Any, left: bool, check: bool, options: dict[str, Any]) -> Any:
        name = "solve_left" if left else "solve_right"
        if is_sequence(B) and not isinstance(B, Vector):
            B = matrix(B) if is_array(B) and B.ndim == 2 else vector(B)
        A, B = self._with_operand(B)
        size, count = (len(B), 1) if isinstance(B, Vector) else B.dimensions()[:: -1 if left else 1]
        if size != A.dimensions()[left]:
            raise ValueError(f"the right side has size {size}, and the matrix needs {A.dimensions()[left]}")
        if options or not count:
            return A._by_dense(name, B, check=check, **options)
        A, B = A._over_fractions()._with_operand(B)
        kernel, parent = A._kernel, A.parent()
        if A.is_square() and rings.is_floating(A.base_ring()) and (parent._shape == (1, 1) or A._spectrum()):
            return A.inverse()._times(B, left)
        if A.is_square() and rings.is_field(A.base_ring()) is not YES:
            with suppress(ZeroDivisionError):
                return A.inverse_of_unit()._times(B, left)
        system = A._system(left)
        if not A._shares_blocks(B):
            B = B.matrix() if isinstance(B, QuasiCyclicMatrix) else B
            found = A._line_by_line(B, left, lambda lines: system.solve(count, lines))
            return A._dense_answer("the system", name, B, check=check) if found is None else found
        # One line of each row of blocks determines the others.
        lines = ([c for a in row for c in flat_coefficients(kernel, a)] for row in B._sided(left))
        if (found := system.solve(count // parent._size, lines)) is None:
            return parent._from_dense(A._dense_answer("the system", name, B, check=check), left)
        return parent._from_lines(found, left)

    def _null_basis(self, left: bool) -> DenseMatrix | None:
        if (lines := self._system(left).null_basis()) is None:
            return None
        order = self.parent()._order(self.parent().dims()[not left], left)
        rows = [_scattered(line, order) for line in lines]
        return MatrixSpace(self.base_ring(), len(rows), len(order))(rows).echelon_form()

    def right_kernel_matrix(self, *args: Any, **options: Any) -> DenseMatrix:
        """Return the dense matrix whose rows are the echelon basis of the :meth:`right_kernel`."""
        basis = None if args or options else self._null_basis(left=False)
        return self._dense_answer("the kernel", "right_kernel_matrix", *args, **options) if basis is None else basis

    def left_kernel_matrix(self, *args: Any, **options: Any) -> DenseMatrix:
        basis = None if args or options else self._null_basis(left=True)
        return self.matrix().transpose().right_kernel_matrix(*args, **options) if basis is None else basis

    def _null_space(self, left: bool, args: tuple[Any, ...], options: dict[str, Any]) -> Any:
        if args or options or (basis := self._null_basis(left)) is None:
            return self._dense_answer("the kernel", "left_kernel" if left else "right_kernel", *args, **options)
        module = FreeModule(self.base_ring(), basis.ncols())
        return module.submodule(basis.rows(), check=False, already_echelonized=True)

    def right_kernel(self, *args: Any, **options: Any) -> Any:
        r"""
        Return Sage's module of the vectors `v` with `Mv = 0`.

        With the options of Sage's method, or over a ring that is no exact field, the dense matrix answers.

        EXAMPLES::

            sage: from sage_circulant import circulant, quasi_cyclic_matrix
            sage: quasi_cyclic_matrix([[circulant(QQ, [1, 2]), -1]]).right_kernel().basis_matrix()
            [1 0 1 2]
            [0 1 2 1]
        """
        return self._null_space(False, args, options)

    def left_kernel(self, *args: Any, **options: Any) -> Any:
        """Return the module of the vectors `v` with `vM = 0`, as :meth:`right_kernel` does; ``kernel`` is a synonym."""
        return self._null_space(True, args, options)

    kernel = left_kernel
