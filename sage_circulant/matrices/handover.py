r"""
What other code asks of a Sage matrix, where the dense one would give the wrong answer or is not needed.
"""

from __future__ import annotations

from typing import Any

from .arithmetic import StructuredMatrix


class HandOver(StructuredMatrix):
    def is_immutable(self) -> bool:
        r"""
        Return ``True``. ``set_immutable`` does nothing, and the methods that would change the matrix raise an error.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: A = circulant([1, 2])
            sage: A.is_immutable(), A.is_mutable()
            (True, False)
            sage: A.swap_rows(0, 1)
            Traceback (most recent call last):
            ...
            ImmutableMatrixError: matrix is immutable; please change a dense copy instead (i.e., use A.matrix() ...)
        """
        return True

    def is_mutable(self) -> bool:
        return False

    def set_immutable(self) -> None:
        pass

    def is_dense(self) -> bool:
        return True

    def is_sparse(self) -> bool:
        return False

    def _symbolic_(self, ring: Any) -> Any:
        # Sage would wrap the matrix up as a number, and fill a whole slice of a symbolic matrix with it.
        raise TypeError("a matrix is not a symbolic expression; use A.change_ring(SR), or A.matrix() for a block")

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        return builder(self.parent())([builder(c, 2) for c in self._kernel.coefficients(self._value)])
