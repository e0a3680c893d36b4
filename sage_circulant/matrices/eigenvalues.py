r"""
Eigenvalues and eigenvectors of a finite structured matrix.
"""

from __future__ import annotations

from typing import Any

from sage.all import ZZ, Factorization, Integer, QQbar, Sequence, diagonal_matrix, matrix
from sage.structure.element import Matrix

from .. import base_rings as rings
from ..base_rings import YES, Ring, Scalar
from ..dense.matrices import check_dense_size
from ..linalg import nested
from ..linalg.eigen.eigenspaces import eigenspaces
from ..power import power
from .core import StructuredMatrix

Triple = tuple[Scalar, list[Any], int]


def _with_extend(extend: bool, options: dict[str, Any]) -> dict[str, Any]:
    """Some of Sage's matrices have no keyword ``extend``, so its default is not passed on."""
    return options if extend else {**options, "extend": False}


def _with_other(first: Any, options: dict[str, Any]) -> tuple[bool, dict[str, Any]]:
    """
    Return ``extend``, and the options that only the dense matrix can serve.

    In some of Sage's methods the first argument is ``other``, the second matrix of a generalised eigenproblem.
    """
    if first is None or isinstance(first, (Matrix, StructuredMatrix)):
        first, options = True, {"other": first, **options}
    options = {name: value for name, value in options.items() if value is not None}
    return bool(first), options and _with_extend(first, options)


class Eigenvalues(StructuredMatrix):
    def eigenvalues(self, extend: bool = True, **options: Any) -> list[Scalar]:
        r"""
        Return the eigenvalues, each as often as its multiplicity.

        INPUT:

        - ``extend`` -- (default: ``True``) whether to include those outside the fraction field of the base ring

        Those lie in ``QQbar`` for a number field (by its first embedding, if it has none of its own), in an algebraic
        closure or a splitting field for a finite field, and in ``SR`` for symbolic or polynomial entries.
        With Sage's other options, such as ``algorithm`` and ``tol``, the dense matrix answers. The eigenvalues
        and eigenvectors of a nested matrix are those of its :meth:`flattened <flatten>` form.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: sorted(circulant([0, 1, 0, 1]).eigenvalues())
            [-2, 0, 0, 2]
            sage: circulant(var('a b'), r=4).eigenvalues()
            [a + 2*b, a - 2*b]
        """
        extend, options = _with_other(extend, options)
        if rings.is_structured_space(self.base_ring()):
            return self._nested_eigenvalues(extend, options)
        if options:
            return self._by_dense("eigenvalues", **options)
        spaces = eigenspaces(self._kernel, self._value, extend)
        return [space.value for space in spaces for _ in range(space.multiplicity)]

    def _nested_eigenvalues(self, extend: bool, options: dict[str, Any]) -> list[Scalar]:
        A = self._over_fractions()
        values = None if options else nested.eigenvalues(A._kernel, A._value)
        if values is None:
            return list(A._by_flattened("finding eigenvalues", "eigenvalues", **_with_extend(extend, options)))
        return [c for c in values if extend or c.parent() is rings.ground_ring(A.base_ring())]

    def _eigenvectors(self, side: str, extend: Any, options: dict[str, Any]) -> list[Triple]:
        extend, options = _with_other(extend, options)
        if rings.is_structured_space(self.base_ring()):
            return self._by_flattened("finding eigenvectors", f"eigenvectors_{side}", **_with_extend(extend, options))
        if options:
            return self._by_dense(f"eigenvectors_{side}", **options)
        check_dense_size(self._kernel.n, self._kernel.n)
        # The eigenspaces are those of the usual layout, whose transpose has them on the other side.
        as_given = self._layout.reverses(left=side == "left")
        return [
            (space.value, space.basis() if as_given else space.left_basis(), Integer(space.multiplicity))
            for space in eigenspaces(self._kernel, self._value, extend)
        ]

    def eigenvectors_right(self, extend: bool = True, **options: Any) -> list[Triple]:
        r"""
        Return triples of an eigenvalue, a basis of its right eigenspace, and its algebraic multiplicity.

        Over floating-point fields each eigenvector has length 1 and a triple of its own, as in Sage. A real symmetric
        matrix has real eigenvectors. ``right_eigenvectors`` is a synonym; the arguments are those of
        :meth:`eigenvalues`.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([0, 1], base_ring=GF(2)).eigenvectors_right()
            [(1, [(1, 1)], 2)]
        """
        return self._eigenvectors("right", extend, options)

    right_eigenvectors = eigenvectors_right

    def eigenvectors_left(self, extend: bool = True, **options: Any) -> list[Triple]:
        r"""
        Return the triples of :meth:`eigenvectors_right` for the left eigenspaces; ``left_eigenvectors`` is a synonym.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: sorted(circulant([1, 1], r=4).eigenvectors_left())
            [(-1, [(1, -1/2)], 1), (3, [(1, 1/2)], 1)]
        """
        return self._eigenvectors("left", extend, options)

    left_eigenvectors = eigenvectors_left

    def _eigenmatrix(self, side: str, other: Any) -> tuple[Any, Any]:
        if rings.is_structured_space(self.base_ring()):
            return self._by_flattened("finding eigenvectors", f"eigenmatrix_{side}", other)
        if other is not None:
            return self._by_dense(f"eigenmatrix_{side}", other)
        triples, n = self._eigenvectors(side, True, {}), self._kernel.n
        try:
            ring = Sequence([c for value, basis, _ in triples for c in (value, basis[0][0])]).universe()
            D = diagonal_matrix(ring, n, [value for value, _, count in triples for _ in range(count)])
        except (TypeError, ValueError):
            raise NotImplementedError(f"{self.base_ring()} has no coercion into a field of the eigenvalues") from None
        P = matrix(ring, [list(v) for _, basis, count in triples for v in basis + [[0] * n] * (count - len(basis))])
        return D.dense_matrix(), P.transpose() if side == "right" else P

    def eigenmatrix_right(self, other: Any = None) -> tuple[Any, Any]:
        r"""
        Return a diagonal `D` and a matrix `P` of eigenvectors with `AP = PD`; ``right_eigenmatrix`` is a synonym.

        As in Sage, columns of zeros stand for the eigenvectors that are missing.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: A = circulant([1, 2, 3])
            sage: D, P = A.eigenmatrix_right()
            sage: A * P == P * D
            True
        """
        return self._eigenmatrix("right", other)

    right_eigenmatrix = eigenmatrix_right

    def eigenmatrix_left(self, other: Any = None) -> tuple[Any, Any]:
        r"""
        Return `D` and `P` with `PA = DP`; see :meth:`eigenmatrix_right`. ``left_eigenmatrix`` is a synonym.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([5, 1]).eigenmatrix_left()[1]
            [0 1]
            [0 0]
        """
        return self._eigenmatrix("left", other)

    left_eigenmatrix = eigenmatrix_left

    def is_diagonalizable(self, base_field: Ring | None = None) -> bool:
        r"""
        Tell whether the matrix is similar to a diagonal one over its base ring, or over ``base_field``.

        As in Sage, that must be an exact field.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: A = circulant(QQ, [1, 2, 3])
            sage: A.is_diagonalizable(), A.is_diagonalizable(CyclotomicField(3)), A.is_diagonalizable(GF(3))
            (False, True, False)
        """
        if rings.is_structured_space(self.base_ring()):
            return self._dense_for("the minimal polynomial", flat=True).is_diagonalizable(base_field)
        A = self if base_field is None else self.change_ring(base_field)
        kernel, ring = A._kernel, A.base_ring()
        # The zero matrix raises Sage's errors for the other rings.
        matrix(ring, 1, 1).is_diagonalizable()
        if kernel.is_semicirculant or A.is_scalar():
            return A.is_scalar()
        if rings.is_finite_field(ring):
            return kernel.equal(power(kernel, A._value, int(ring.order())), A._value)
        if ring is QQbar:
            return True
        minimal = A.minpoly()
        return len(minimal.roots(multiplicities=False)) == minimal.degree()

    def fcp(self, var: str = "x") -> Any:
        r"""
        Return the characteristic polynomial, factored.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([0, 1, 0, 0, 1]).fcp()
            (x - 2) * (x^2 + x - 1)^2
        """
        kernel, ring = self._kernel, self.base_ring()
        if rings.is_symbolic(ring):
            return self._by_dense("fcp", var)
        triangular = kernel.is_semicirculant and (ring is ZZ or rings.is_exact_field(ring) is YES)
        if not (triangular or rings.is_floating(ring) or ring is QQbar):
            return self.charpoly(var).factor()
        polynomials = rings.polynomials_over(ring, var)
        factors = []
        for space in eigenspaces(kernel, self._value, True):
            z = space.value
            if space.rational:
                factors.append((polynomials([-z, 1]), space.multiplicity))
            elif z.imag() > 0:
                factors.append((polynomials([z.norm(), -2 * z.real(), 1]), space.multiplicity))
        return Factorization(factors, unit=ring.one())
