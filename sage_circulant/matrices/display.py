r"""
Printing and typesetting matrices.
"""

from __future__ import annotations

from sage.all import latex

from ..kernels import Kernel, Value
from ..kernels.dense import dense_matrix
from .entries import kind

# Sage's own matrices give way to a summary at this size.
_SUMMARY_FROM = 20

_LARGEST_IN_FULL = 1000


def text(kernel: Kernel, a: Value) -> str:
    n = kernel.n
    if n < _SUMMARY_FROM:
        return str(dense_matrix(kernel, a).str())
    return f"{n} x {n} {kind(kernel)} matrix over {kernel.ring} (use '.first_row()' to see the entries)"


def full_text(kernel: Kernel, a: Value) -> str:
    return str(dense_matrix(kernel, a).str()) if kernel.n <= _LARGEST_IN_FULL else text(kernel, a)


def typeset(kernel: Kernel, a: Value) -> str:
    n = kernel.n
    if n < _SUMMARY_FROM:
        return str(latex(dense_matrix(kernel, a)))
    first, second, third, last = (latex(kernel.coefficient(a, i)) for i in (0, 1, 2, n - 1))
    entries = rf"{first}, {second}, {third}, \ldots, {last}"
    if kernel.truncates:
        return rf"\left[{entries}\right]_{{{n} \times {n}}}"
    return rf"\operatorname{{circ}}_{{{n}, {latex(kernel.r)}}}\left({entries}\right)"
