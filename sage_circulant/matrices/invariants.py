r"""
Invariants and order of a finite structured matrix.
"""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING, Any

from sage.all import QQ, ZZ

from .. import base_rings as rings
from ..base_rings import SAGE_FAILURES, YES, Scalar
from ..linalg import cokernel, nested, order
from ..linalg.charpoly import charpoly
from ..linalg.determinant import adjugate, determinant
from ..linalg.minpoly import is_nilpotent_matrix, minpoly
from .core import StructuredMatrix

if TYPE_CHECKING:
    from .element import RCirculantMatrix


class Invariants(StructuredMatrix):
    def determinant(self, algorithm: str | None = None, proof: bool | None = None, **options: Any) -> Scalar:
        r"""
        Return the determinant; ``det`` is a synonym. With an ``algorithm``, Sage's dense matrix answers.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: a, b, c = ZZ['a,b,c'].gens()
            sage: circulant([a, b, c]).det()
            a^3 + b^3 - 3*a*b*c + c^3
        """
        if algorithm is not None:
            return self._dense_for("the determinant", pivots=False).determinant(algorithm=algorithm, **options)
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
            return self._dense_for("the characteristic polynomial", pivots=False).charpoly(var, algorithm=algorithm)
        return rings.polynomials_over(self.base_ring(), var)(charpoly(self._kernel, self._value)[::-1])

    characteristic_polynomial = charpoly

    def minpoly(self, var: str = "x", algorithm: str | None = None, proof: bool | None = None) -> Any:
        r"""
        Return the minimal polynomial; ``minimal_polynomial`` is a synonym. The arguments are those of :meth:`charpoly`.

        That of a nested matrix is that of its :meth:`flattened <flatten>` form.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 1, 1]).minpoly()
            x^2 - 3*x
        """
        task, ring = "the minimal polynomial", rings.ground_ring(self.base_ring())
        if algorithm is not None:
            return self._dense_for(task, flat=True).minpoly(var, algorithm=algorithm)
        A, found = self._over_fractions(), None
        if rings.is_structured_space(A.base_ring()):
            found = nested.minpoly(A._kernel, A._value)
        elif rings.is_exact_field(A.base_ring()) is YES:
            found = minpoly(A._kernel, A._value)
        if found is None:
            return self._by_flattened(task, "minpoly", var)
        # The coefficients lie in the ring itself if that is integrally closed.
        with suppress(*SAGE_FAILURES):
            return rings.polynomials_over(ring, var)(found.list())
        return rings.polynomials_over(found.base_ring(), var)(found.list())

    minimal_polynomial = minpoly

    def elementary_divisors(self, *args: Any, **options: Any) -> list[Scalar]:
        r"""
        Return the diagonal of the Smith form. Over `\ZZ`, a band with `\pm 1` at one end needs no dense matrix.

        Those of a nested matrix are over the ground ring, as its kernel is. If that is `\QQ`, as it is once the inverse
        of a shift has been used, and all entries are integers, they are those over `\ZZ`.

        EXAMPLES:

        The sandpile group of the square of a cycle::

            sage: from sage_circulant import circulant
            sage: circulant([4, -1, -1] + [0] * 25 + [-1, -1]).elementary_divisors()[-5:]
            [1, 10, 832040, 2496120, 0]
        """
        if (
            rings.is_structured_space(self.base_ring())
            and rings.is_field(self.base_ring()) is not YES
            and rings.ground_ring(self.base_ring()) is QQ
        ):
            with suppress(TypeError):
                return self.change_ring(rings.over_ground(self.base_ring(), ZZ)).elementary_divisors(*args, **options)
        over_integers = self.base_ring() is ZZ and not (args or options)
        found = cokernel.elementary_divisors(self._kernel, self._value) if over_integers else None
        return self._by_dense("elementary_divisors", *args, **options) if found is None else found

    def adjugate(self) -> RCirculantMatrix:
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
        return rings.decided(
            is_nilpotent_matrix(self._kernel, self._value), "a matrix over {} is nilpotent", self.base_ring()
        )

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
