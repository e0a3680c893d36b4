r"""
Printing and typesetting matrices.
"""

from __future__ import annotations

from typing import Any

from sage.all import latex

from .. import base_rings as rings
from ..dense.flattening import flat_size, flattened
from ..kernels import Kernel, Value
from ..kernels.nested_spaces import ground_scalar
from ..parents.reading import kind
from .core import StructuredMatrix

# Sage's own matrices give way to a summary at this size.
_SUMMARY_FROM = 20

_LARGEST_IN_FULL = 1000


def text(kernel: Kernel, a: Value) -> str:
    n, size = kernel.n, flat_size(kernel)
    if size < _SUMMARY_FROM:
        return str(flattened(kernel, a).str())
    if rings.is_structured_space(kernel.ring):
        return (
            f"{size} x {size} matrix over {rings.ground_ring(kernel.ring)}, nested as {_nest(kernel)} "
            "(use '.flatten()' to see the entries)"
        )
    return f"{n} x {n} {kind(kernel)} matrix over {kernel.ring} (use '.first_row()' to see the entries)"


def _nest(kernel: Kernel) -> str:
    inner = f" of {_nest(kernel.ring._kernel)}" if rings.is_structured_space(kernel.ring) else ""
    return f"{kernel.n} x {kernel.n} {kind(kernel)}{inner}"


def full_text(kernel: Kernel, a: Value) -> str:
    return str(flattened(kernel, a).str()) if flat_size(kernel) <= _LARGEST_IN_FULL else text(kernel, a)


def typeset(kernel: Kernel, a: Value) -> str:
    n = kernel.n
    if flat_size(kernel) < _SUMMARY_FROM:
        return str(latex(flattened(kernel, a)))
    shown = [str(latex(kernel.coefficient(a, i))) for i in (range(n) if n <= 4 else (0, 1, 2, n - 1))]
    entries = ", ".join(shown if n <= 4 else [*shown[:3], r"\ldots", shown[3]])
    if kernel.is_semicirculant:
        return rf"\left[{entries}\right]_{{{n} \times {n}}}"
    return rf"\operatorname{{circ}}_{{{n}, {latex(ground_scalar(kernel.r) or kernel.r)}}}\left({entries}\right)"


class Display(StructuredMatrix):
    def _repr_(self) -> str:
        return text(self._kernel, self._value)

    def __str__(self) -> str:
        return full_text(self._kernel, self._value)

    def _latex_(self) -> str:
        return typeset(self._kernel, self._value)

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
