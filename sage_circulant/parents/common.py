r"""
What a space, finite or infinite, has from its base ring.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .. import base_rings as rings
from ..base_rings import UNKNOWN, YES, Ring, StructuredRing


class FromBaseRing(StructuredRing):
    change_ring: Callable[[Ring], Any]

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
