r"""
Printing, typesetting and plotting a finite structured matrix.
"""

from __future__ import annotations

from typing import Any

from sage.all import latex

from .. import base_rings as rings
from ..dense.flattening import flat_size
from ..kernels.layouts import FIRST_ROW
from ..kernels.nested_spaces import Space, ground_scalar, inner_space
from ..parents.reading import kind
from .core import StructuredMatrix

# Sage's own matrices give way to a summary at this size.
_SUMMARY_FROM = 20

_LARGEST_IN_FULL = 1000


def nest(space: Space) -> str:
    kernel, inner = space._kernel, inner_space(space._kernel.ring)
    return f"{kernel.n} x {kernel.n} {kind(kernel, space._layout)}" + ("" if inner is None else f" of {nest(inner)}")


class Display(StructuredMatrix):
    def _repr_(self) -> Any:
        ring, size = self.base_ring(), flat_size(self._kernel)
        if size < _SUMMARY_FROM:
            return self.str()
        if rings.is_structured_space(ring):
            return (
                f"{size} x {size} matrix over {rings.ground_ring(ring)}, nested as {nest(self.parent())} "
                "(use '.flatten()' to see the entries)"
            )
        return f"{nest(self.parent())} matrix over {ring} (use '.first_{self._layout.value}()' to see the entries)"

    def __str__(self) -> Any:
        return self.str() if flat_size(self._kernel) <= _LARGEST_IN_FULL else self._repr_()

    def _latex_(self) -> Any:
        kernel, n = self._kernel, self._kernel.n
        if flat_size(kernel) < _SUMMARY_FROM:
            return str(latex(self.flatten()))
        shown = [str(latex(kernel.coefficient(self._value, i))) for i in (range(n) if n <= 4 else (0, 1, 2, n - 1))]
        entries = ", ".join(shown if n <= 4 else [*shown[:3], r"\ldots", shown[3]])
        if kernel.is_semicirculant:
            return rf"\left[{entries}\right]_{{{n} \times {n}}}" + (
                "" if self._layout is FIRST_ROW else r"^{\mathsf{T}}"
            )
        return rf"\operatorname{{circ}}_{{{n}, {latex(ground_scalar(kernel.r) or kernel.r)}}}\left({entries}\right)"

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
