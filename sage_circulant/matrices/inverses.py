r"""
Inverses, systems and kernels of a finite structured matrix.
"""

from __future__ import annotations

from contextlib import nullcontext
from typing import Any

from sage.all import ZZ, FreeModule, Integer, matrix, vector
from sage.structure.element import Matrix, Vector

from ..arguments import common_ring
from ..base_rings.answers import YES, left_to_sage
from ..base_rings.kinds import is_floating
from ..base_rings.properties import fraction_field_or_self, is_exact_field
from ..kernels.dense import check_dense_cost
from ..linalg import euclid, numerical
from ..linalg.inverse import inverse_or_raise, is_unit
from ..linalg.systems import solve
from .arithmetic import StructuredMatrix
from .entries import is_sequence, list_value


class Inverses(StructuredMatrix):
    def _over_fractions(self) -> Any:
        """Return the matrix over the fraction field, if there is one."""
        return self.change_ring(fraction_field_or_self(self.base_ring()))

    def _dense_for(self, task: str) -> Any:
        """Return the dense matrix, for a task that the structure does not help with over this ring."""
        check_dense_cost(self._kernel, 1, task)
        return self.matrix()

    def inverse(self) -> Any:
        r"""
        Return the inverse, which is also written ``~A``. Over an integral domain it lies over the fraction field.

        A singular matrix raises ``ZeroDivisionError``, and so does a floating-point one that is singular to working
        precision.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([2, 1]).inverse()
            [ 2/3 -1/3]
            [-1/3  2/3]
            sage: (~circulant([3, 2, 2], base_ring=Zmod(12))).first_row()
            [11, 10, 10]
        """
        return self._over_fractions().inverse_of_unit()

    __invert__ = inverse

    def _div_(self, other: Any) -> Any:
        return self * other.inverse()

    def inverse_of_unit(self) -> Any:
        r"""
        Return the inverse over the same base ring, or raise ``ZeroDivisionError``.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([1, 1, 0]).inverse_of_unit().first_row()
            [1, -1, 1]
        """
        return self._with(inverse_or_raise(self._kernel, self._value))

    def is_invertible(self) -> bool:
        r"""
        Tell whether the matrix has an inverse over its base ring; ``is_unit`` is a synonym.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([2, 1]).is_invertible(), circulant([2, 1], base_ring=QQ).is_invertible()
            (False, True)
        """
        return is_unit(self._kernel, self._value)

    is_unit = is_invertible

    def solve_right(self, B: Any, check: bool = True) -> Any:
        r"""
        Return a solution `X` of `AX = B`, or raise ``ValueError`` if there is none.

        INPUT:

        - ``B`` -- a vector, a Sage matrix or a structured matrix
        - ``check`` -- ignored; the system is always checked

        Over an integral domain the solution lies over the fraction field.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant(first_column=[2, 2, 4]).solve_right(vector([1, 2, 3]))
            (3/4, -1/4, 1/4)
        """
        return self._solve(B, left=False)

    def solve_left(self, B: Any, check: bool = True) -> Any:
        r"""
        Return a solution `X` of `XA = B`; see :meth:`solve_right`.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 1]).solve_left(vector([1, 2]))
            Traceback (most recent call last):
            ...
            ValueError: matrix equation has no solutions
        """
        return self._solve(B, left=True)

    def _solve(self, B: Any, left: bool) -> Any:
        if not isinstance(B, (Vector, Matrix, StructuredMatrix)):
            if not is_sequence(B):
                raise TypeError(f"the right side must be a vector or a matrix, not {B!r}")
            B = vector(B)
        n = self._kernel.n
        size = len(B) if isinstance(B, Vector) else B.ncols() if left else B.nrows()
        if size != n:
            raise ValueError(f"the right side has size {size}, and the matrix has size {n}")
        ring = common_ring(self.base_ring(), B.base_ring())
        if ring is None:
            raise TypeError(f"no common ring for {self.base_ring()} and {B.base_ring()}")
        A = self.change_ring(ring)._over_fractions()
        kernel, ring = A._kernel, A.base_ring()
        if isinstance(B, StructuredMatrix):
            if not A.parent().has_coerce_map_from(B.parent()):
                return A._solve(B.matrix(), left)
            return A._with(solve(kernel, A._value, [A.parent()(B)._value], left=True)[0])
        lines = [B] if isinstance(B, Vector) else B.rows() if left else B.columns()
        solutions = solve(kernel, A._value, [list_value(kernel, list(line)) for line in lines], left)
        if isinstance(B, Vector):
            return A._vector(solutions[0])
        result = matrix(ring, len(lines), n, [c for solution in solutions for c in kernel.to_list(solution)])
        return result if left else result.transpose()

    def rank(self) -> int:
        r"""
        Return the rank. Over floating-point fields, eigenvalues that are zero to working precision do not count.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 0, 1, 0]).rank()
            2
        """
        A = self._over_fractions()
        kernel = A._kernel
        if is_exact_field(kernel.ring) is YES or (is_floating(kernel.ring) and kernel.truncates):
            return Integer(euclid.rank(kernel, A._value))
        if is_floating(kernel.ring):
            return Integer(numerical.Spectrum(kernel, A._value, for_values_only=True).rank())
        with left_to_sage("the rank", self.base_ring()):
            return Integer(self._dense_for("the rank").rank())

    def left_kernel(self, *args: Any, **options: Any) -> Any:
        r"""
        Return the module of the vectors `v` with `vA = 0`; ``kernel`` is a synonym.

        With the options of Sage's method, or over a ring other than `\ZZ` and the exact fields, the dense matrix
        answers.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([0, 1, 1]).left_kernel().basis_matrix()
            [0 0 1]
        """
        return self._null_space(True, args, options)

    kernel = left_kernel

    def right_kernel(self, *args: Any, **options: Any) -> Any:
        r"""
        Return the module of the vectors `v` with `Av = 0`; see :meth:`left_kernel`.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, -1, 0]).right_kernel().basis_matrix()
            [1 1 1]
        """
        return self._null_space(False, args, options)

    def _null_space(self, left: bool, args: tuple[Any, ...], options: dict[str, Any]) -> Any:
        ring = self.base_ring()
        if args or options or not (ring is ZZ or is_exact_field(ring) is YES):
            dense = self._dense_for("the kernel")
            with nullcontext() if args or options else left_to_sage("the kernel", ring):
                return (dense.left_kernel if left else dense.right_kernel)(*args, **options)
        # Over ZZ the basis is one of shifts of a monic integer polynomial, so it spans every integer solution.
        A = self._over_fractions()
        return FreeModule(ring, self._kernel.n).submodule(euclid.kernel_basis(A._kernel, A._value, left))
