r"""
The class of quasi-cyclic matrices, and their linear algebra.
"""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from sage.all import GF, ZZ, FreeModule, Integer, MatrixSpace, vector
from sage.structure.element import Vector

from .. import base_rings as rings, floats
from ..base_rings import YES, Scalar
from ..dense import check_pivots
from ..dense.flattening import flat_coefficients
from ..dense.matrices import DenseMatrix, check_dense_size
from ..linalg import euclid, grids
from ..linalg.grids import costs
from ..linalg.grids.rank_and_systems import GridSystem
from ..linalg.inverse import inverse
from ..linalg.rank import proved_rank, rank
from ..matrices.core import StructuredMatrix
from ..parents.reading import is_array, is_sequence
from .core import GridOfBlocks, from_array, scattered


class QuasiCyclicMatrix(GridOfBlocks):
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

    def _system(self, left: bool) -> GridSystem:
        return GridSystem(self._space, self._sided(left), self._flattening_cost())

    def _dense_for(self, task: str) -> DenseMatrix:
        check_pivots(self.base_ring(), task)
        check_dense_size(*self.dimensions())
        costs.beats_dense(task, float("inf"), self._dense_cost(1))
        return self.matrix()

    def _dense_answer(self, task: str, name: str, *args: Any, **options: Any) -> Any:
        dense = self._dense_for(task)
        self._check_symbolic_pivots(task)
        with rings.left_to_sage(task, self.base_ring(), ValueError, ZeroDivisionError):
            return getattr(dense, name)(*args, **options)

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
        self._check_square()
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
        r"""
        Return the trace.

        EXAMPLES::

            sage: from sage_circulant import circulant, quasi_cyclic_matrix
            sage: quasi_cyclic_matrix([[circulant([3, 1]), 1], [1, 2]]).trace()
            10
        """
        self._check_square()
        corners = (flat_coefficients(self._kernel, row[i])[0] for i, row in enumerate(self._grid))
        return self.base_ring()(self.parent()._size) * sum(corners, self.base_ring().zero())

    def inverse(self) -> QuasiCyclicMatrix:
        r"""
        Return the inverse, also written ``~M``. Over an integral domain it lies over the fraction field.

        EXAMPLES::

            sage: from sage_circulant import circulant, quasi_cyclic_matrix
            sage: M = quasi_cyclic_matrix([[circulant(Zmod(8), [3, 1]), 1], [1, 2]])
            sage: M.is_invertible(), M * ~M == 1, M.inverse_of_unit() == ~M
            (True, True, True)
        """
        return self._over_fractions().inverse_of_unit()

    __invert__ = inverse

    def inverse_of_unit(self) -> QuasiCyclicMatrix:
        """Return the inverse over the same ground ring, or raise ``ZeroDivisionError``; see :meth:`inverse`."""
        self._check_square(ArithmeticError)
        kernel, ring = self._kernel, self.base_ring()
        if self.parent()._shape == (1, 1):
            return self._blockwise(lambda A: A.inverse_of_unit(), self._space)
        if (spectrum := self._spectrum()) is not None:
            return self.parent()._with_grid(spectrum.inverse())
        if rings.is_floating(ring) and self.nullity():
            raise floats.spectrum.NumericallySingularError()
        if euclid.applies(ring):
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
        if euclid.applies(self.base_ring()) or rings.is_floating(self.base_ring()):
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
        if rings.is_floating(self.base_ring()):
            return Integer(floats.nested_systems.numerical_rank(self._dense_for("the rank")))
        if rings.is_symbolic(self.base_ring()):
            return Integer(proved_rank(list(map(list, self._dense_for("the rank")))))
        found = system.rank()
        return Integer(self._dense_answer("the rank", "rank") if found is None else found)

    def _solve(self, B: Any, left: bool, check: bool = True, extend: bool = True) -> Any:
        name = "solve_left" if left else "solve_right"
        if is_sequence(B) and not isinstance(B, Vector):
            B = from_array(B) if is_array(B) else vector(B)
        A, B = self._with_operand(B)
        size, count = (len(B), 1) if isinstance(B, Vector) else B.dimensions()[:: -1 if left else 1]
        if size != A.dimensions()[left]:
            raise ValueError(f"the right side has size {size}, and the matrix needs {A.dimensions()[left]}")
        if not (extend and count):
            return A._by_dense(name, B, check=check, **({} if extend else {"extend": False}))
        A, B = A._over_fractions()._with_operand(B)
        kernel, parent = A._kernel, A.parent()
        if A.is_square() and rings.is_floating(A.base_ring()) and (parent._shape == (1, 1) or A._spectrum()):
            return A.inverse()._times(B, left)
        if A.is_square() and rings.is_floating(A.base_ring()) and A.nullity():
            raise floats.spectrum.NumericallySingularError()
        if A.is_square() and rings.is_field(A.base_ring()) is not YES and not euclid.applies(A.base_ring()):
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
            return parent._from_dense(A._dense_answer("the system", name, B.matrix(), check=check), left)
        return parent._from_lines(found, left)

    def _null_basis(self, left: bool) -> DenseMatrix | None:
        if (lines := self._system(left).null_basis()) is None:
            return None
        order = self.parent()._order(self.parent().dims()[not left], left)
        rows = [scattered(line, order) for line in lines]
        return MatrixSpace(self.base_ring(), len(rows), len(order))(rows).echelon_form()

    def right_kernel_matrix(self, *args: Any, **options: Any) -> DenseMatrix:
        r"""
        Return the dense matrix whose rows are the echelon basis of the :meth:`right_kernel`.

        EXAMPLES::

            sage: from sage_circulant import circulant, quasi_cyclic_matrix
            sage: M = quasi_cyclic_matrix([[circulant(GF(2), [1, 1]), 0]])
            sage: M.right_kernel_matrix().nrows(), M.left_kernel_matrix()
            (3, [1 1])
        """
        basis = None if args or options else self._null_basis(left=False)
        return self._dense_answer("the kernel", "right_kernel_matrix", *args, **options) if basis is None else basis

    def left_kernel_matrix(self, *args: Any, **options: Any) -> DenseMatrix:
        """Return what :meth:`right_kernel_matrix` does, for the :meth:`left_kernel`."""
        if args or options or (basis := self._null_basis(left=True)) is None:
            return self._dense_answer("the kernel", "transpose").right_kernel_matrix(*args, **options)
        return basis

    def _null_space(self, args: tuple[Any, ...], options: dict[str, Any], left: bool) -> Any:
        if args or options or (basis := self._null_basis(left)) is None:
            return self._dense_answer("the kernel", "left_kernel" if left else "right_kernel", *args, **options)
        module = FreeModule(self.base_ring(), basis.ncols())
        return module.submodule(basis.rows(), check=False, already_echelonized=True)
