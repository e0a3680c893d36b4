r"""
A finite structured matrix as one over its ground ring, which differs from the base ring if the matrix is nested.
"""

from __future__ import annotations

from typing import Any

from ..kernels.flattening import flattened
from .arithmetic import StructuredMatrix


class FlatView(StructuredMatrix):
    def flatten(self) -> Any:
        r"""
        Return a new dense matrix over the ground ring, subdivided into the blocks of a nested matrix.

        For a matrix that is not nested, this is :meth:`matrix`.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: M = circulant([circulant([1, 2]), circulant([3, 5])], r=-1).flatten(); M
            [ 1  2| 3  5]
            [ 2  1| 5  3]
            [-----+-----]
            [-3 -5| 1  2]
            [-5 -3| 2  1]
            sage: M.base_ring()
            Integer Ring
        """
        return flattened(self._kernel, self._value)

    def str(self, *args: Any, **options: Any) -> Any:
        r"""
        Return all the entries of :meth:`flatten` as text, at any size; the arguments are those of Sage's matrices.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([1, 2]).str()
            '[1 2]\n[0 1]'
        """
        return self.flatten().str(*args, **options)

    def plot(self, *args: Any, **options: Any) -> Any:
        r"""
        Return a picture of the entries of :meth:`flatten`; the arguments are those of ``matrix_plot``.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2, 3]).plot()
            Graphics object consisting of 1 graphics primitive
        """
        return self.flatten().plot(*args, **options)
