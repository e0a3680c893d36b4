r"""
What a space, finite or infinite, has from its base ring.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..base_rings.answers import UNKNOWN, YES, ask, decided
from ..base_rings.compat import Ring
from ..base_rings.kinds import StructuredRing
from ..base_rings.properties import characteristic, is_field, is_finite_ring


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
        if (value := characteristic(self.base_ring())) is None:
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
        known = YES in (is_field(ring), is_finite_ring(ring), ask(ring, "is_noetherian"))
        return decided(YES if known else UNKNOWN, "{} is Noetherian", ring)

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
