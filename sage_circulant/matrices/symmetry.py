r"""
The transpose of a finite structured matrix, and the properties that compare the matrix with it.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from sage.all import QQ, ZZ

from .. import base_rings as rings, floats
from ..base_rings import YES, Ring
from ..kernels import Value
from ..kernels.layouts import FIRST_COLUMN, transposed_value
from ..linalg import adjoint
from ..linalg.charpoly import charpoly
from .core import StructuredMatrix
from .over_ground import with_deep

if TYPE_CHECKING:
    from .element import RCirculantMatrix

# That of Sage's matrices over RDF and CDF.
_TOLERANCE = 1e-12


class Symmetry(StructuredMatrix):
    @with_deep
    def transpose(self, *, structured: bool | None = None) -> Any:
        r"""
        Return the transpose, also written ``A.T``.

        If `r` is a unit, it is a `1/r`-circulant, and that of a lower semicirculant is an upper one. Otherwise it is a
        dense matrix.

        INPUT:

        - ``structured`` -- ``True`` makes that of an upper semicirculant a lower one; ``False`` always gives a dense
          one
        - ``deep`` -- for a nested matrix, whether the blocks are transposed too, as they are in the printed matrix. If
          it is not given they are not, and there is a warning where that makes a difference. The predicates that
          compare a matrix with its transpose, such as :meth:`is_symmetric`, have this keyword too.

        EXAMPLES::

            sage: from sage_circulant import circulant, semicirculant
            sage: circulant([1, 2, 3]).transpose().first_row()
            [1, 3, 2]
            sage: semicirculant([1, 2, 3]).transpose(structured=True).parent()
            Space of 3 x 3 lower semicirculant matrices over Integer Ring
        """
        kernel = self._kernel
        if kernel.is_semicirculant and (structured or (structured is None and self._layout is FIRST_COLUMN)):
            return self.parent()._transposed()._wrap(self._value)
        if (structured is None or structured) and rings.is_unit(kernel.r) is YES:
            space = self.parent()._relative(kernel.ring, rings.unit_inverse(kernel.r))
            return space._wrap(transposed_value(kernel, self._value))
        if structured:
            raise ValueError(f"the transpose is structured only if r is 0 or known to be a unit, and r is {kernel.r}")
        return self.matrix().transpose()

    T = property(transpose)

    def conjugate(self) -> RCirculantMatrix:
        r"""
        Return the matrix of the complex conjugates, also written ``A.C``.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, I]).conjugate().first_row()
            [1, -I]
        """
        kernel = self._kernel
        if rings.is_structured_space(kernel.ring):
            # The blocks move to another space if their own r is not real.
            r = kernel.r.conjugate()
            return self.parent()._relative(r.parent(), r)([c.conjugate() for c in kernel.coefficients(self._value)])
        space = self.parent()._relative(kernel.ring, rings.conjugate(kernel.r))
        return space._wrap(adjoint.conjugated(kernel, self._value))

    C = property(conjugate)

    @with_deep
    def conjugate_transpose(self, *, structured: bool | None = None) -> Any:
        r"""
        Return the :meth:`transpose` of the :meth:`conjugate`, also written ``A.H``.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, I, 0]).conjugate_transpose().first_row()
            [1, 0, -I]
        """
        return self.conjugate().transpose(structured=structured, deep=False)

    H = property(conjugate_transpose)

    def _tolerance(self, tol: Any, ring: Ring | None = None) -> float | None:
        """Return the tolerance of a comparison, or ``None`` for an exact one."""
        ring = self.base_ring() if ring is None else ring
        if tol is None:
            return _TOLERANCE if rings.is_double(ring) else None
        if not rings.is_floating(ring):
            raise TypeError(f"a tolerance needs a floating-point field, not {ring}")
        if not float(tol) >= 0:
            raise ValueError(f"the tolerance must not be negative, but is {tol}")
        return float(tol)

    def _has_first_row(self, row: Value, tol: Any) -> bool:
        kernel, tolerance = self._kernel, self._tolerance(tol)
        if tolerance is None:
            return adjoint.same_entries(kernel, self._value, row)
        return kernel.equal(self._value, row) or all(
            abs(c) <= tolerance for c in kernel.coefficients(kernel.sub(self._value, row))
        )

    @with_deep
    def is_symmetric(self, tol: Any = None) -> bool:
        r"""
        Tell whether the matrix equals its transpose.

        INPUT:

        - ``tol`` -- (default: `10^{-12}` over ``RDF`` and ``CDF``, as in Sage) how far floats may differ

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2, -2], r=-1).is_symmetric()
            True
            sage: circulant(RDF, [1, 2, 2.001]).is_symmetric(tol=0.01)
            True
        """
        return self._has_first_row(transposed_value(self._kernel, self._value), tol)

    @with_deep
    def is_hermitian(self, tol: Any = None, algorithm: str | None = None) -> bool:
        r"""
        Tell whether the matrix equals its conjugate transpose; ``tol`` is that of :meth:`is_symmetric`.

        With an ``algorithm``, here and in :meth:`is_normal` and :meth:`is_unitary`, Sage's dense matrix answers.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, I, -I]).is_hermitian()
            True
        """
        if algorithm is not None:
            return self._by_dense("is_hermitian", self._tolerance(tol), algorithm)
        return self._has_first_row(adjoint.conjugated(self._kernel, transposed_value(self._kernel, self._value)), tol)

    @with_deep
    def is_skew_symmetric(self) -> bool:
        """Tell whether the transpose is the negative of the matrix."""
        return adjoint.same_entries(
            self._kernel, self._kernel.neg(self._value), transposed_value(self._kernel, self._value)
        )

    @with_deep
    def is_skew_hermitian(self, *args: Any, **options: Any) -> bool:
        """Tell whether the conjugate transpose is the negative of the matrix; the dense matrix answers."""
        return self._by_dense("is_skew_hermitian", *args, **options)

    @with_deep
    def is_alternating(self) -> bool:
        """Tell whether the matrix is skew-symmetric with zeros on the diagonal."""
        return not self._entry(0, 0) and self.is_skew_symmetric(deep=False)

    @with_deep
    def is_normal(self, tol: Any = None, algorithm: str | None = None) -> bool:
        r"""
        Tell whether the matrix commutes with its conjugate transpose, as it does whenever `r \bar r = 1`.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2, 3], r=-1).is_normal(), circulant([1, 2, 3], r=2).is_normal()
            (True, False)
        """
        tolerance = self._tolerance(tol)
        if algorithm is not None:
            return self._by_dense("is_normal", tolerance, algorithm)
        if tolerance is None:
            return adjoint.is_normal(self._kernel, self._value)
        return floats.norms.distance_to_normal(*self._in_doubles()) <= tolerance

    @with_deep
    def is_unitary(self, tol: Any = None, algorithm: str | None = None) -> bool:
        r"""
        Tell whether the conjugate transpose is the inverse.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([-1/3, 2/3, 2/3]).is_unitary()
            True
        """
        tolerance = self._tolerance(tol)
        if algorithm is not None:
            return self._by_dense("is_unitary", tolerance, algorithm)
        if tolerance is None:
            return adjoint.is_unitary(self._kernel, self._value)
        return self.is_normal(tol, deep=False) and floats.norms.distance_to_unitary(*self._in_doubles()) <= tolerance

    def _is_positive(self, name: str, least_sign: int) -> bool:
        kernel, ring = self._kernel, self.base_ring()
        # The empty matrix raises Sage's error for a ring in which nothing is positive.
        getattr(self[:0, :0], name)()
        if not self.is_hermitian():
            return False
        if kernel.is_scalar(self._value):
            return getattr(self[:1, :1], name)()
        if rings.is_double(ring) and floats.norms.has_unitary_eigenvectors(kernel):
            return floats.norms.least_eigenvalue_sign(kernel, self._value) >= least_sign
        if ring is ZZ or ring is QQ:
            # The roots are real, so by Descartes' rule the signs of the coefficients tell theirs.
            return all((-1) ** i * c.sign() >= least_sign for i, c in enumerate(charpoly(kernel, self._value)))
        return self._by_dense(name)

    @with_deep
    def is_positive_definite(self) -> bool:
        r"""
        Tell whether the matrix is Hermitian with positive eigenvalues.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([3, -1, 0, -1]).is_positive_definite(), circulant([2, -1, 0, -1]).is_positive_definite()
            (True, False)
        """
        return self._is_positive("is_positive_definite", 1)

    @with_deep
    def is_positive_semidefinite(self) -> bool:
        r"""
        Tell whether the matrix is Hermitian with no negative eigenvalue.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant(RDF, [2, -1, 0, -1]).is_positive_semidefinite()
            True
        """
        return self._is_positive("is_positive_semidefinite", 0)
