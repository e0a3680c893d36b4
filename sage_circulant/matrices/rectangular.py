r"""
The methods that read the same for a finite structured matrix and for a quasi-cyclic one, which need not be square.

Each checks its arguments, says which side is meant, and leaves the work to one of the hooks that head the class.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.all import Integer
from sage.structure.element import Matrix, Vector

from .. import base_rings as rings
from ..arguments import as_integer
from ..base_rings import Ring, Scalar
from ..dense.matrices import DenseMatrix, check_dense_size
from ..parents.reading import is_array
from .dense_methods import LikeSageMatrix

_SEVERAL = (slice, list, tuple, range)


class Rectangular(LikeSageMatrix):
    #: The numbers of rows and of columns; and those of the matrix over the ground ring, which differ if it is nested.
    _dims: Callable[[], tuple[int, int]]
    _ground_dims: Callable[[], tuple[int, int]]
    _entry: Callable[[int, int], Scalar]
    _submatrix: Callable[[Any, Any], DenseMatrix]
    #: These have an argument ``left``, which says that the vectors are rows, and so stand on the left of the matrix.
    _line: Callable[..., Any]
    _times_array: Callable[..., Any]
    _solve: Callable[..., Any]
    _null_space: Callable[..., Any]
    #: Returns the dense matrix for a task of cubic cost, or refuses the task.
    _dense_for: Callable[..., DenseMatrix]
    change_ring: Callable[[Ring], Any]
    rank: Callable[..., Any]

    def _over_fractions(self) -> Any:
        """Return the matrix over the fraction field, if there is one."""
        return self.change_ring(rings.fraction_field_or_self(self.base_ring()))

    def _check_square(self, error: type[Exception] = ValueError) -> None:
        if not self.is_square():
            raise error("self must be a square matrix")

    def _check_symbolic_pivots(self, task: str) -> None:
        """Sage's elimination takes an expression for a pivot if it fails to prove it zero."""
        if rings.is_symbolic(self.base_ring()) and self.rank() != self._dense_for(task).rank():
            raise NotImplementedError(f"{task} needs an elimination in which Sage does not recognise a zero")

    def __ne__(self, other: object) -> Any:
        return not self == other

    def __matmul__(self: Any, other: Any) -> Any:
        if is_array(other):
            return self._times_array(other, left=False)
        return self * other if isinstance(other, (Vector, Matrix, LikeSageMatrix)) else NotImplemented

    def __rmatmul__(self, other: Any) -> Any:
        return self._times_array(other, left=True) if is_array(other) else NotImplemented

    def dimensions(self) -> tuple[int, int]:
        r"""
        Return the numbers of rows and of columns, which are also ``nrows()`` and ``ncols()``.

        EXAMPLES::

            sage: from sage_circulant import circulant, quasi_cyclic_matrix
            sage: A = circulant([1, 2, 3])
            sage: A.dimensions(), A.nrows(), quasi_cyclic_matrix([[A, 1]]).ncols()
            ((3, 3), 3, 6)
        """
        return self.nrows(), self.ncols()

    def nrows(self) -> int:
        """Return the first of the :meth:`dimensions`."""
        return Integer(self._dims()[0])

    def ncols(self) -> int:
        """Return the second of the :meth:`dimensions`."""
        return Integer(self._dims()[1])

    def is_square(self) -> bool:
        r"""
        Tell whether there are as many rows as columns: as for Sage's matrices, this asks about the shape.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2]).is_square()
            True
        """
        return len(set(self._dims())) == 1

    def _index(self, index: Any, axis: int = 0) -> int:
        size, position = self._dims()[axis], as_integer(index, "an index")
        if not -size <= position < size:
            raise IndexError("matrix index out of range")
        return position % size

    def _indices(self, key: Any, axis: int) -> Any:
        if isinstance(key, slice):
            return range(self._dims()[axis])[key]
        return [self._index(i, axis) for i in (key if isinstance(key, (list, tuple, range)) else [key])]

    def __getitem__(self, key: Any) -> Any:
        r"""
        Return an entry, a row or a dense submatrix, as Sage's matrices do.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: A = circulant([1, 2, 3], r=10)
            sage: A[-1, 0], A[1]
            (20, (30, 1, 2))
            sage: A[1:, :2]
            [30  1]
            [20 30]
        """
        if not isinstance(key, tuple):
            return self[key, :] if isinstance(key, _SEVERAL) else self.row(key)
        if len(key) != 2:
            raise IndexError("a matrix takes a row index and a column index")
        i, j = key
        if not (isinstance(i, _SEVERAL) or isinstance(j, _SEVERAL)):
            return self._entry(self._index(i, 0), self._index(j, 1))
        rows, columns = self._indices(i, 0), self._indices(j, 1)
        check_dense_size(len(rows), len(columns))
        return self._submatrix(rows, columns)

    def row(self, i: int, from_list: bool = False) -> Any:
        r"""
        Return row ``i`` as a vector.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([1, 2, 3]).row(1)
            (0, 1, 2)
        """
        return self._line(self._index(i, 0), left=True)

    def column(self, j: int, from_list: bool = False) -> Any:
        r"""
        Return column ``j`` as a vector.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([1, 2, 3]).column(-1)
            (3, 2, 1)
        """
        return self._line(self._index(j, 1), left=False)

    def left_nullity(self) -> int:
        r"""
        Return the number of rows over the ground ring less the :meth:`rank`; as in Sage, ``nullity`` is a synonym.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 1, 1]).nullity()
            2
        """
        return self._ground_dims()[0] - self.rank()

    nullity = left_nullity

    def right_nullity(self) -> int:
        r"""
        Return the number of columns over the ground ring less the :meth:`rank`.

        EXAMPLES::

            sage: from sage_circulant import circulant, quasi_cyclic_matrix
            sage: quasi_cyclic_matrix([[circulant([1, 1, 1]), 0]]).right_nullity()
            5
        """
        return self._ground_dims()[1] - self.rank()

    def is_singular(self) -> bool:
        r"""
        Tell whether the :meth:`rank` of a square matrix is less than its size.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, -1]).is_singular(), circulant([2, 1]).is_singular()
            (True, False)
        """
        self._check_square()
        return bool(self.nullity())

    def solve_right(self, B: Any, check: bool = True, *, extend: bool = True) -> Any:
        r"""
        Return a solution `X` of `AX = B`, or raise ``ValueError`` if there is none.

        INPUT:

        - ``B`` -- a vector, a list, a NumPy array, or a matrix of Sage's or ours; for a nested matrix, also one over
          the ground ring that fits the flattened matrix. If it has the structure of `A`, then so has the solution.
        - ``check`` -- matters only for a quasi-cyclic matrix over an inexact ring; any other system is always checked
        - ``extend`` -- (default: ``True``) whether over an integral domain the solution lies over the fraction field

        EXAMPLES::

            sage: from sage_circulant import circulant, quasi_cyclic_matrix
            sage: circulant(first_column=[2, 2, 4]).solve_right(vector([1, 2, 3]))
            (3/4, -1/4, 1/4)
            sage: M = quasi_cyclic_matrix([[circulant(GF(2), [1, 1, 0, 0]), circulant(GF(2), [1, 0, 1, 0])]])
            sage: M * M.solve_right([1, 0, 0, 1])
            (1, 0, 0, 1)
        """
        return self._solve(B, left=False, check=check, extend=extend)

    _backslash_ = solve_right

    def solve_left(self, B: Any, check: bool = True, *, extend: bool = True) -> Any:
        r"""
        Return a solution `X` of `XA = B`; see :meth:`solve_right`.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 1]).solve_left(vector([1, 2]))
            Traceback (most recent call last):
            ...
            ValueError: matrix equation has no solutions
        """
        return self._solve(B, left=True, check=check, extend=extend)

    def left_kernel(self, *args: Any, **options: Any) -> Any:
        r"""
        Return Sage's module of the vectors `v` with `vA = 0`; ``kernel`` is a synonym.

        The structure serves over the exact fields, and for a single `r`-circulant also over `\ZZ`. Otherwise, or with
        the options of Sage's method, the dense matrix answers. The kernel of a nested matrix is over the ground ring,
        unless Sage finds one over the base ring.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([0, 1, 1]).left_kernel().basis_matrix()
            [0 0 1]
        """
        return self._null_space(args, options, left=True)

    kernel = left_kernel

    def right_kernel(self, *args: Any, **options: Any) -> Any:
        r"""
        Return the module of the vectors `v` with `Av = 0`; see :meth:`left_kernel`.

        EXAMPLES::

            sage: from sage_circulant import circulant, quasi_cyclic_matrix
            sage: quasi_cyclic_matrix([[circulant(QQ, [1, 2]), -1]]).right_kernel().basis_matrix()
            [1 0 1 2]
            [0 1 2 1]
        """
        return self._null_space(args, options, left=False)
