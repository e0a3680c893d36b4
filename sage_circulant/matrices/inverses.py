r"""
Inverses, systems and kernels of a finite structured matrix.
"""

from __future__ import annotations

import re
from contextlib import nullcontext, suppress
from typing import TYPE_CHECKING, Any

from sage.all import ZZ, FreeModule, Integer, matrix, vector
from sage.structure.element import Matrix, Vector

from .. import base_rings as rings
from ..arguments import common_ring
from ..base_rings import SAGE_FAILURES, YES, Ring
from ..dense.flattening import flat_size
from ..linalg import euclid
from ..linalg.inverse import inverse_or_raise, is_invertible, singular
from ..linalg.rank import rank
from ..linalg.systems import solve
from ..parents.reading import is_array, is_sequence, line_value
from ..parents.towers import is_entry
from ..quasi_cyclic.matrix import QuasiCyclicMatrix
from ..quasi_cyclic.space import as_grid
from .core import StructuredMatrix
from .dense_methods import LikeSageMatrix

if TYPE_CHECKING:
    from .element import RCirculantMatrix


# Sage has these only for matrices over a domain, which few spaces are.
_NEED_A_DOMAIN = re.compile(r"(left|right)_kernel(_matrix)?|elementary_divisors|smith_form|pseudoinverse")


class Inverses(StructuredMatrix):
    def _by_dense(self, name: str, /, *args: Any, **options: Any) -> Any:
        """What the base ring of a nested matrix cannot answer, the ground ring does."""
        if not (rings.is_structured_space(self.base_ring()) and _NEED_A_DOMAIN.fullmatch(name)):
            return super()._by_dense(name, *args, **options)
        if rings.is_domain(self.base_ring()) is YES:
            with suppress(*SAGE_FAILURES):
                return super()._by_dense(name, *args, **options)
        return getattr(as_grid(self), name)(*args, **options)

    def _is_wide_nest(self) -> bool:
        """Over a space, an inverse of odd size takes `n^4` products. Elimination over a finite field is quicker."""
        ring, ground = self.base_ring(), rings.ground_ring(self.base_ring())
        is_wide = ring is not ground and not self._kernel.is_semicirculant and Integer(self._kernel.n).odd_part() > 12
        return is_wide and rings.is_finite_field(ground) and not self._kernel.is_scalar(self._value)

    def inverse(self, algorithm: str | None = None, check_invertible: bool = True) -> RCirculantMatrix:
        r"""
        Return the inverse, which is also written ``~A``. Over an integral domain it lies over the fraction field;
        for a nested matrix, over that of the ground ring.

        A singular matrix raises ``ZeroDivisionError``, and so does a floating-point one that is singular to working
        precision. With an ``algorithm``, here and in :meth:`inverse_of_unit` and :meth:`rank`, the dense matrix
        answers.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([2, 1]).inverse()
            [ 2/3 -1/3]
            [-1/3  2/3]
            sage: (~circulant([3, 2, 2], base_ring=Zmod(12))).first_row()
            [11, 10, 10]
        """
        A = self._over_fractions()
        return A.inverse_of_unit() if algorithm is None else A.parent()(self._by_dense("inverse", algorithm=algorithm))

    __invert__ = inverse

    def _div_(self, other: Any) -> RCirculantMatrix:
        if rings.is_floating(self.base_ring()):
            # The inverse may overflow, or be far larger than the quotient.
            return self._with(solve(self._kernel, other._value, [self._value])[0])
        return self * other.inverse()

    def inverse_of_unit(self, algorithm: str | None = None) -> RCirculantMatrix:
        r"""
        Return the inverse over the same base ring, or raise ``ZeroDivisionError``.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([1, 1, 0]).inverse_of_unit().first_row()
            [1, -1, 1]
        """
        if algorithm is not None:
            return self.parent()(self._by_dense("inverse_of_unit", algorithm=algorithm))
        if self._is_wide_nest():
            with suppress(ValueError):
                return as_grid(self).solve_left(self.parent().one()).blocks()[0][0]
            raise singular(self._kernel)
        return self._with(inverse_or_raise(self._kernel, self._value))

    def is_invertible(self) -> bool:
        r"""
        Tell whether the matrix has an inverse over its base ring; ``is_unit`` is a synonym.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([2, 1]).is_invertible(), circulant([2, 1], base_ring=QQ).is_invertible()
            (False, True)
        """
        return not self.nullity() if self._is_wide_nest() else is_invertible(self._kernel, self._value)

    is_unit = is_invertible

    def _solve(self, B: Any, left: bool, check: bool = True, extend: bool = True) -> Any:
        if isinstance(B, StructuredMatrix) and is_entry(self.base_ring(), B):
            B = B * self.parent().one()
        elif not isinstance(B, (Vector, Matrix, LikeSageMatrix)):
            if not is_sequence(B):
                raise TypeError(f"the right side must be a vector or a matrix, not {B!r}")
            B = matrix(B) if is_array(B) and B.ndim == 2 else vector(B)
        n = self._kernel.n
        size = len(B) if isinstance(B, Vector) else B.ncols() if left else B.nrows()
        if isinstance(B, QuasiCyclicMatrix) or (
            size == flat_size(self._kernel) != n and not isinstance(B, StructuredMatrix)
        ):
            return as_grid(self)._solve(B, left, extend=extend)
        if size != n:
            raise ValueError(f"the right side has size {size}, and the matrix has size {n}")
        ring = common_ring(self.base_ring(), B.base_ring())
        if ring is None:
            raise TypeError(f"no common ring for {self.base_ring()} and {B.base_ring()}")
        A = self.change_ring(ring)._over_fractions()
        if not extend and A.base_ring() is not ring:
            return self._solve_within(ring, B, left)
        kernel = A._kernel
        if isinstance(B, StructuredMatrix):
            B = B.change_ring(kernel.ring)
            if B.parent() is not A.parent():
                return A._solve(B.matrix(), left, extend=extend)
            return A._with(solve(kernel, A._value, [B._value])[0])
        lines = [B] if isinstance(B, Vector) else B.rows() if left else B.columns()
        solutions = solve(kernel, A._value, [line_value(kernel, line) for line in lines], self._layout.reverses(left))
        if isinstance(B, Vector):
            return kernel.to_vector(solutions[0])
        result = matrix(kernel.ring, len(lines), n, list(map(kernel.to_list, solutions)))
        return result if left else result.transpose()

    def _solve_within(self, ring: Ring, B: Any, left: bool) -> Any:
        if self.change_ring(ring).is_singular():
            return self._by_dense("solve_left" if left else "solve_right", B, extend=False)
        solution = self._solve(B, left)
        try:
            return solution.change_ring(ring)
        except (TypeError, ValueError):
            # Elsewhere Sage may just have failed to cancel a fraction.
            if rings.has_exact_division(rings.ground_ring(ring)) is YES or rings.is_approximate(ring):
                raise ValueError("matrix equation has no solutions") from None
            raise NotImplementedError(f"Sage cannot tell whether the solution lies over {ring}") from None

    def rank(self, algorithm: str | None = None) -> int:
        r"""
        Return the rank. Over floating-point fields, eigenvalues that are zero to working precision do not count.

        The rank of a nested matrix is that of its :meth:`flattened <flatten>` form.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 0, 1, 0]).rank()
            2
        """
        if algorithm is not None:
            return Integer(self._dense_for("the rank", flat=True).rank(algorithm=algorithm))
        if rings.is_structured_space(self.base_ring()):
            return as_grid(self).rank()
        A = self._over_fractions()
        found = rank(A._kernel, A._value)
        return Integer(A._by_flattened("the rank", "rank") if found is None else found)

    def _null_space(self, args: tuple[Any, ...], options: dict[str, Any], left: bool) -> Any:
        ring = self.base_ring()
        if rings.is_structured_space(ring) and not euclid.applies(ring):
            return self._by_dense("left_kernel" if left else "right_kernel", *args, **options)
        if args or options or not (ring is ZZ or euclid.applies(ring)):
            dense = self._dense_for("the kernel")
            self._check_symbolic_pivots("the kernel")
            with nullcontext() if args or options else rings.left_to_sage("the kernel", ring):
                return (dense.left_kernel if left else dense.right_kernel)(*args, **options)
        # Over ZZ the basis is one of shifts of a monic integer polynomial, so it spans every integer solution.
        A = self._over_fractions()
        return FreeModule(ring, self._kernel.n).submodule(
            euclid.kernel_basis(A._kernel, A._value, self._layout.reverses(left))
        )
