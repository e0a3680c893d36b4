r"""
What the finite and the infinite spaces share: their simplest elements, and what they have from the base ring.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .. import base_rings as rings
from ..base_rings import UNKNOWN, YES, Answer, Ring, StructuredRing
from ..kernels import Kernel, Value
from ..kernels.layouts import Layout


class CommonSpace(StructuredRing):
    _kernel: Kernel
    _layout: Layout
    _size: Any
    _is_domain: Callable[[], Answer]
    _wrap: Callable[[Value], Any]
    change_ring: Callable[[Ring], Any]

    def dimension(self) -> Any:
        r"""
        Return the size `n` of the matrices, which is the rank over the base ring; it may be ``Infinity``.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace
            sage: RCirculantMatrixSpace(ZZ, 3).dimension(), SemicirculantMatrixSpace(ZZ, Infinity).dimension()
            (3, +Infinity)
        """
        return self._size

    def zero(self) -> Any:
        r"""
        Return the zero matrix.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: RCirculantMatrixSpace(ZZ, 3).zero().first_row()
            [0, 0, 0]
        """
        return self._wrap(self._kernel.zero)

    def one(self) -> Any:
        r"""
        Return the identity matrix.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: RCirculantMatrixSpace(ZZ, 3).one().first_row()
            [1, 0, 0]
        """
        return self._wrap(self._kernel.one)

    def _monomial(self, i: int) -> Any:
        return self._wrap(self._kernel.shift(self._kernel.one, int(i)))

    def gen(self, i: int = 0) -> Any:
        r"""
        Return the shift matrix, which generates the algebra: the class of `x`.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: RCirculantMatrixSpace(ZZ, 3, 5).gen()^3 == 5
            True
        """
        if i != 0:
            raise IndexError("the algebra has one generator")
        return self._monomial(1)

    def gens(self) -> tuple[Any]:
        r"""
        Return a tuple that holds :meth:`gen`.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: C = RCirculantMatrixSpace(ZZ, 3)
            sage: C.gens() == (C.gen(),)
            True
        """
        return (self.gen(),)

    def random_element(self, *args: Any, **options: Any) -> Any:
        r"""
        Return a matrix with random entries; the arguments go to the base ring's ``random_element``.

        An infinite matrix gets eight of them.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: A = RCirculantMatrixSpace(ZZ, 4).random_element(5, 7)
            sage: set(A.first_row()) <= {5, 6}
            True
        """
        count = self._kernel.n if rings.is_structured_space(self) else 8
        return self._wrap(
            self._kernel.from_list([self.base_ring().random_element(*args, **options) for _ in range(count)])
        )

    def characteristic(self) -> Any:
        r"""
        Return the characteristic of the base ring.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(Zmod(8), 3).characteristic()
            8
        """
        if (value := rings.characteristic(self.base_ring())) is None:
            raise NotImplementedError(f"Sage cannot tell the characteristic of {self.base_ring()}")
        return value

    def is_integral_domain(self, proof: bool = True) -> bool:
        r"""
        Tell whether the base ring is a domain over whose fractions `x^n - r` is irreducible; for infinite matrices,
        whether it is a domain.

        If Sage cannot tell, this raises ``NotImplementedError``, or without ``proof`` returns ``False``.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: [RCirculantMatrixSpace(ZZ, n, -1).is_integral_domain() for n in (2, 3, 4)]
            [True, False, True]
        """
        reply = self._is_domain()
        return rings.decided(reply, "{} is an integral domain", self) if proof else reply is YES

    def is_exact(self) -> bool:
        r"""
        Tell whether the base ring is exact.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(RDF, Infinity).is_exact()
            False
        """
        return bool(self.base_ring().is_exact())

    def is_noetherian(self) -> bool:
        r"""
        Tell whether the base ring is Noetherian.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: RCirculantMatrixSpace(ZZ, 3).is_noetherian()
            True
        """
        # Sage's default for a ring is "no", so only its "yes" is an answer.
        ring = self.base_ring()
        known = YES in (rings.is_field(ring), rings.is_finite_ring(ring), rings.ask(ring, "is_noetherian"))
        return rings.decided(YES if known else UNKNOWN, "{} is Noetherian", ring)

    def base_extend(self, ring: Ring) -> Any:
        r"""
        Return ``change_ring`` for a ring into which the base ring coerces.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: RCirculantMatrixSpace(ZZ, 3).base_extend(QQ)
            Space of 3 x 3 circulant matrices over Rational Field
        """
        if not ring.has_coerce_map_from(self.base_ring()):
            raise TypeError(f"there is no coercion from {self.base_ring()} to {ring}")
        return self.change_ring(ring)
