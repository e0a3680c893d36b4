r"""
What the space of infinite matrices is as a ring. Sage's generic answers would be wrong for it.
"""

from __future__ import annotations

from typing import Any

from sage.all import Infinity, Integer, Parent

from ..base_rings.answers import decided
from ..base_rings.properties import is_domain
from ..matrices.from_base_ring import FromBaseRing


class RingStructure(FromBaseRing, Parent):
    def epsilon(self) -> Any:
        r"""
        Return the precision of the base ring, which is 0 for an exact one.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(RDF, Infinity).epsilon() == RDF.epsilon()
            True
        """
        return self.base_ring().epsilon()

    def is_finite(self) -> bool:
        r"""
        Tell whether there is only the zero matrix.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(GF(2), Infinity).is_finite()
            False
        """
        return bool(self.base_ring().one().is_zero())

    def cardinality(self) -> Any:
        r"""
        Return ``Infinity``, unless the base ring is the zero ring.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(GF(2), Infinity).cardinality()
            +Infinity
        """
        return Integer(1) if self.is_finite() else Infinity

    def is_field(self, proof: bool = True) -> bool:
        r"""
        Return ``False``: the shift has no inverse.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(QQ, Infinity).is_field()
            False
        """
        return False

    def is_integral_domain(self, proof: bool = True) -> bool:
        r"""
        Tell whether the base ring is an integral domain.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity).is_integral_domain()
            True
        """
        return decided(is_domain(self.base_ring()), "{} is an integral domain", self.base_ring())

    def _no_ideals(self, *args: Any, **options: Any) -> Any:
        raise NotImplementedError("ideals, quotients and fractions of infinite matrices are not implemented")

    ideal = principal_ideal = zero_ideal = unit_ideal = ideal_monoid = nilradical = _no_ideals
    quotient = quotient_ring = quo = localization = fraction_field = _no_ideals
