r"""
Invariants, spectrum, symmetry and order of a finite structured matrix.
"""

from __future__ import annotations

from typing import Any

from sage.all import Integer, PolynomialRing

from ..base_rings.answers import YES, decided, left_to_sage
from ..base_rings.compat import Scalar
from ..base_rings.properties import is_domain, is_exact_field
from ..base_rings.scalars import conjugate
from ..base_rings.units import unit_inverse
from ..base_rings.zeros import agree
from ..kernels.dense import check_dense_size
from ..linalg import order
from ..linalg.charpoly import charpoly
from ..linalg.determinant import adjugate, determinant
from ..linalg.minpoly import is_nilpotent_matrix, minpoly
from ..linalg.products import first_column
from ..linalg.spectrum import Eigenspace, eigenspaces
from .inverses import Inverses


class Invariants(Inverses):
    def determinant(self, algorithm: str | None = None) -> Scalar:
        r"""
        Return the determinant; ``det`` is a synonym. With an ``algorithm``, Sage's dense matrix answers.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: a, b, c = ZZ['a,b,c'].gens()
            sage: circulant([a, b, c]).det()
            a^3 + b^3 - 3*a*b*c + c^3
        """
        if algorithm is not None:
            return self._dense_for("the determinant").determinant(algorithm=algorithm)
        return determinant(self._kernel, self._value)

    det = determinant

    def trace(self) -> Scalar:
        r"""
        Return the trace.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([2, 1, 1]).trace()
            6
        """
        return self.base_ring()(self._kernel.n) * self._kernel.coefficient(self._value, 0)

    def charpoly(self, var: str = "x", algorithm: str | None = None) -> Any:
        r"""
        Return the characteristic polynomial; ``characteristic_polynomial`` is a synonym.

        INPUT:

        - ``var`` -- (default: ``'x'``) the name of the variable
        - ``algorithm`` -- if given, Sage's dense matrix answers by that algorithm

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2, 3], base_ring=Zmod(8)).charpoly()
            x^3 + 5*x^2 + x + 6
        """
        if algorithm is not None:
            return self._dense_for("the characteristic polynomial").charpoly(var, algorithm=algorithm)
        return PolynomialRing(self.base_ring(), var)(charpoly(self._kernel, self._value)[::-1])

    characteristic_polynomial = charpoly

    def minpoly(self, var: str = "x") -> Any:
        r"""
        Return the minimal polynomial; ``minimal_polynomial`` is a synonym.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 1, 1]).minpoly()
            x^2 - 3*x
        """
        A = self._over_fractions()
        if is_exact_field(A.base_ring()) is YES:
            return PolynomialRing(self.base_ring(), var)(minpoly(A._kernel, A._value).list())
        with left_to_sage("the minimal polynomial", self.base_ring()):
            return self._dense_for("the minimal polynomial").minpoly(var)

    minimal_polynomial = minpoly

    def adjugate(self) -> Any:
        r"""
        Return the adjugate, whose product with the matrix is the determinant.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2, 3]).adjugate().first_row()
            [-5, 7, 1]
        """
        return self._with(adjugate(self._kernel, self._value))

    def is_nilpotent(self) -> bool:
        r"""
        Tell whether some power is zero.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 1], base_ring=Zmod(8)).is_nilpotent()
            True
        """
        return decided(
            is_nilpotent_matrix(self._kernel, self._value), "a matrix over {} is nilpotent", self.base_ring()
        )

    def is_symmetric(self) -> bool:
        r"""
        Tell whether the matrix equals its transpose.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2, -2], r=-1).is_symmetric()
            True
        """
        return all(map(agree, self.first_row(), self.first_column()))

    def is_hermitian(self) -> bool:
        r"""
        Tell whether the matrix equals its conjugate transpose.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, I, -I]).is_hermitian()
            True
        """
        return all(map(agree, self.first_row(), map(conjugate, self.first_column())))

    def transpose(self) -> Any:
        r"""
        Return the transpose, also written ``A.T``: a `1/r`-circulant if `r` is a unit, and otherwise a dense matrix.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2, 3]).transpose().first_row()
            [1, 3, 2]
        """
        kernel = self._kernel
        try:
            twist = unit_inverse(kernel.r)
        except NotImplementedError:
            twist = None
        if twist is None:
            return self.matrix().transpose()
        space = self.parent()._relative(kernel.ring, twist)
        return space.element_class(space, first_column(kernel, self._value))

    T = property(transpose)

    def conjugate(self) -> Any:
        r"""
        Return the matrix of the complex conjugates.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, I]).conjugate().first_row()
            [1, -I]
        """
        kernel = self._kernel
        space = self.parent()._relative(kernel.ring, conjugate(kernel.r))
        return space(list(map(conjugate, kernel.coefficients(self._value))))

    def conjugate_transpose(self) -> Any:
        r"""
        Return the :meth:`transpose` of the :meth:`conjugate`, also written ``A.H``.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, I, 0]).conjugate_transpose().first_row()
            [1, 0, -I]
        """
        return self.conjugate().transpose()

    H = property(conjugate_transpose)

    def _eigenspaces(self, extend: bool) -> list[Eigenspace]:
        if is_domain(self.base_ring()) is not YES:
            raise NotImplementedError(f"eigenvalues are implemented over integral domains, not over {self.base_ring()}")
        return [space for space in eigenspaces(self._kernel, self._value) if extend or space.rational]

    def eigenvalues(self, extend: bool = True) -> list[Scalar]:
        r"""
        Return the eigenvalues, each as often as its multiplicity.

        INPUT:

        - ``extend`` -- (default: ``True``) whether to include those outside the fraction field of the base ring

        Those lie in ``QQbar`` for a number field (by its first embedding, if it has none of its own), in an algebraic
        closure or a splitting field for a finite field, and in ``SR`` for symbolic or polynomial entries.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: sorted(circulant([0, 1, 0, 1]).eigenvalues())
            [-2, 0, 0, 2]
            sage: circulant(var('a b'), r=4).eigenvalues()
            [a + 2*b, a - 2*b]
        """
        return [space.value for space in self._eigenspaces(extend) for _ in range(space.multiplicity)]

    def eigenvectors_right(self, extend: bool = True) -> list[tuple[Scalar, list[Any], int]]:
        r"""
        Return triples of an eigenvalue, a basis of its right eigenspace, and its algebraic multiplicity.

        Over floating-point fields each eigenvector has length 1 and a triple of its own, as in Sage.
        ``right_eigenvectors`` is a synonym.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([0, 1], base_ring=GF(2)).eigenvectors_right()
            [(1, [(1, 1)], 2)]
        """
        check_dense_size(self._kernel.n, self._kernel.n)
        return [(space.value, space.basis(), Integer(space.multiplicity)) for space in self._eigenspaces(extend)]

    right_eigenvectors = eigenvectors_right

    def multiplicative_order(self) -> Any:
        r"""
        Return the least `k \ge 1` with `A^k = 1`, or ``Infinity``; the base ring is finite, `\ZZ` or `\QQ`.

        A singular matrix raises ``ArithmeticError``.

        EXAMPLES::

            sage: from sage_circulant import circulant, semicirculant
            sage: semicirculant([3, 1, 0], base_ring=Zmod(10)).multiplicative_order()
            20
            sage: circulant([0, 1, 0], r=-1).multiplicative_order(), semicirculant([1, 1]).multiplicative_order()
            (6, +Infinity)
        """
        return order.multiplicative_order(self._kernel, self._value)

    def period(self) -> Any:
        r"""
        Return the least `T \ge 1` with `A^{k+T} = A^k` for all large `k`, over a finite ring.

        This factors the characteristic, and those parts of some numbers `p^d - 1` that the period shares.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 1] + [0] * 17, base_ring=GF(2)).period()
            9709
        """
        return order.period(self._kernel, self._value)

    def preperiod(self) -> Any:
        r"""
        Return the least `k \ge 0` with `A^{k+T} = A^k`, where `T` is the :meth:`period`.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 1] + [0] * 10, base_ring=GF(2)).preperiod()
            4
        """
        return order.preperiod(self._kernel, self._value)
