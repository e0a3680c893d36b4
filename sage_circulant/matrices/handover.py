r"""
Handing a matrix over to lists, NumPy and plots, and mapping its entries.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.all import CDF, RDF, MatrixSpace, Sequence

from ..base_rings.compat import Ring, Scalar
from ..base_rings.zeros import agree
from ..kernels.dense import check_dense_size
from .arithmetic import StructuredMatrix


class HandOver(StructuredMatrix):
    def numpy(self, dtype: Any = None) -> Any:
        r"""
        Return the dense matrix as a new NumPy array.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1., 2.], base_ring=RDF).numpy()
            array([[1., 2.],
                   [2., 1.]])
        """
        import numpy

        n = self._kernel.n
        check_dense_size(n, n)
        entries = self.first_column()[:0:-1] + self.first_row()
        band = numpy.array(entries, dtype=dtype or {RDF: float, CDF: complex}.get(self.base_ring()))
        return numpy.lib.stride_tricks.sliding_window_view(band, n)[::-1].copy()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return self.numpy(dtype)

    def rows(self) -> Any:
        r"""
        Return the list of the rows, as vectors.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([1, 2]).rows()
            [(1, 2), (0, 1)]
        """
        return self.matrix().rows()

    def columns(self) -> Any:
        r"""
        Return the list of the columns, as vectors.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([1, 2]).columns()
            [(1, 0), (2, 1)]
        """
        return self.matrix().columns()

    def list(self) -> Any:
        r"""
        Return all `n^2` entries, row by row.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([1, 2]).list()
            [1, 2, 0, 1]
        """
        return self.matrix().list()

    def str(self, *args: Any, **options: Any) -> Any:
        r"""
        Return all the entries as text, at any size; the arguments are those of Sage's matrices.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([1, 2]).str()
            '[1 2]\n[0 1]'
        """
        return self.matrix().str(*args, **options)

    def plot(self, *args: Any, **options: Any) -> Any:
        r"""
        Return a picture of the entries; the arguments are those of ``matrix_plot``.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 2, 3]).plot()
            Graphics object consisting of 1 graphics primitive
        """
        return self.matrix().plot(*args, **options)

    def apply_map(self, phi: Callable[[Scalar], Any], R: Ring | None = None) -> Any:
        r"""
        Apply ``phi`` to every entry.

        The result is structured if the images form a matrix with the same `r`, or with `\phi(r)`, and dense if not.

        INPUT:

        - ``phi`` -- a function or a morphism
        - ``R`` -- (default: the common parent of the images) the base ring of the result

        EXAMPLES::

            sage: from sage_circulant import circulant, semicirculant
            sage: circulant([1, 2], r=3).apply_map(lambda c: c^2).parent()
            Space of 2 x 2 9-circulant matrices over Integer Ring
            sage: semicirculant([1, 2]).apply_map(lambda c: c + 1)
            [2 3]
            [1 2]
        """
        n = self._kernel.n
        images = Sequence([phi(c) for c in self.first_row() + self.first_column()[:0:-1]], universe=R)
        ring, row, wrapped = images.universe(), list(images)[:n], list(images)[n:]
        for twist in (lambda r: r, phi):
            try:
                space = self.parent()._relative(ring, twist(self._kernel.r))
            except (TypeError, ValueError, ArithmeticError):
                continue
            if all(agree(space.r() * c, d) for c, d in zip(row[1:], wrapped, strict=True)):
                return space(row)
        check_dense_size(n, n)
        band = wrapped + row
        return MatrixSpace(ring, n)([c for i in range(n) for c in band[n - 1 - i : 2 * n - 1 - i]])

    def subs(self, *args: Any, **values: Any) -> Any:
        r"""
        Substitute in the entries and in `r`.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: a, r = var('a r')
            sage: circulant([a, 1], r=r).subs(a=2, r=5)
            [2 1]
            [5 2]
        """
        return self._through_homomorphism(lambda c: c.subs(*args, **values))

    substitute = subs

    def numerical_approx(self, prec: int | None = None, digits: int | None = None, algorithm: Any = None) -> Any:
        r"""
        Return the matrix over a real or complex floating-point field; ``n`` is a synonym.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1/3, 1]).n(digits=3)
            [0.333  1.00]
            [ 1.00 0.333]
        """
        return self._through_homomorphism(lambda c: c.numerical_approx(prec=prec, digits=digits))

    def _through_homomorphism(self, phi: Callable[[Scalar], Any]) -> Any:
        images = Sequence([phi(c) for c in [self._kernel.r, *self._kernel.coefficients(self._value)]])
        return self.parent()._relative(images.universe(), images[0])(list(images)[1:])
