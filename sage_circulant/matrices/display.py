r"""
Printing and typesetting matrices.
"""

from __future__ import annotations

from sage.all import latex

from ..base_rings.kinds import ground_ring, is_nested
from ..kernels import Kernel, Value
from ..kernels.flattening import flat_size, flattened
from ..kernels.nested import ground_scalar
from .entries import kind

# Sage's own matrices give way to a summary at this size.
_SUMMARY_FROM = 20

_LARGEST_IN_FULL = 1000


def text(kernel: Kernel, a: Value) -> str:
    n, size = kernel.n, flat_size(kernel)
    if size < _SUMMARY_FROM:
        return str(flattened(kernel, a).str())
    if is_nested(kernel.ring):
        return (
            f"{size} x {size} matrix over {ground_ring(kernel.ring)}, nested as {_nest(kernel)} "
            "(use '.flatten()' to see the entries)"
        )
    return f"{n} x {n} {kind(kernel)} matrix over {kernel.ring} (use '.first_row()' to see the entries)"


def _nest(kernel: Kernel) -> str:
    inner = f" of {_nest(kernel.ring._kernel)}" if is_nested(kernel.ring) else ""
    return f"{kernel.n} x {kernel.n} {kind(kernel)}{inner}"


def full_text(kernel: Kernel, a: Value) -> str:
    return str(flattened(kernel, a).str()) if flat_size(kernel) <= _LARGEST_IN_FULL else text(kernel, a)


def typeset(kernel: Kernel, a: Value) -> str:
    n = kernel.n
    if flat_size(kernel) < _SUMMARY_FROM:
        return str(latex(flattened(kernel, a)))
    shown = [str(latex(kernel.coefficient(a, i))) for i in (range(n) if n <= 4 else (0, 1, 2, n - 1))]
    entries = ", ".join(shown if n <= 4 else [*shown[:3], r"\ldots", shown[3]])
    if kernel.truncates:
        return rf"\left[{entries}\right]_{{{n} \times {n}}}"
    return rf"\operatorname{{circ}}_{{{n}, {latex(ground_scalar(kernel.r) or kernel.r)}}}\left({entries}\right)"
