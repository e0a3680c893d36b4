r"""
Operations on each entry of a finite structured matrix.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from sage.all import MatrixSpace
from sage.structure.element import get_coercion_model
from sage.symbolic.expression import Expression

from .. import base_rings as rings
from ..arguments import as_scalar
from ..base_rings import SAGE_FAILURES, Ring, Scalar
from ..dense.matrices import toeplitz_matrix
from ..kernels.layouts import FIRST_ROW, transposed_value
from ..parents.towers import is_entry
from .core import StructuredMatrix


def _wraps(r: Scalar, row: list[Scalar], below: list[Scalar]) -> bool:
    """Tell whether ``below`` is proved to be the rest of the first column of the `r`-circulant with this row."""
    wrapped = [r] * len(below) if rings.is_exactly_zero(r) else [r * c for c in row[:0:-1]]
    return all(rings.identical(c, d) or rings.is_exactly_zero(c - d) for c, d in zip(wrapped, below, strict=True))


def _names_only_variables(substitution: Any) -> bool:
    """Tell whether an argument of ``subs`` replaces variables, and not patterns such as a product."""
    if isinstance(substitution, (list, tuple, Mapping)):
        return all(map(_names_only_variables, substitution))
    if not isinstance(substitution, Expression):
        return True
    return bool((substitution.lhs() if substitution.is_relational() else substitution).is_symbol())


def _in_one_space(blocks: list[Any]) -> list[Any] | None:
    """Convert the images of some blocks into one structured space, if they fit in that of one of them."""
    if not all(isinstance(block, StructuredMatrix) for block in blocks):
        return None
    spaces = list(dict.fromkeys(block.parent() for block in blocks))
    ground = get_coercion_model().common_parent(*map(rings.ground_ring, spaces))
    for space in spaces:
        with suppress(TypeError, ValueError):
            return list(map(rings.over_ground(space, ground), blocks))
    return None


class Entrywise(StructuredMatrix):
    def _entrywise(
        self, operation: Callable[[Any], Any], maps_r: bool = True, homomorphism: bool = False, deep: bool = True
    ) -> Any:
        r"""
        Apply an operation of Sage's matrices to one that holds each diagonal once, and lay out its result.

        That is structured if it fits `r` or the image of `r`; ``maps_r`` says that the image is the likelier one.
        For a ``homomorphism`` it is known to fit, although rounding may hide that. If ``deep``, the operation is for
        the entries over the ground ring.
        """
        kernel, n = self._kernel, self._kernel.n

        def images(entries: list[Scalar]) -> list[Scalar] | None:
            if deep and rings.is_structured_space(kernel.ring):
                return _in_one_space([c._entrywise(operation, maps_r, homomorphism) for c in entries])
            return operation(MatrixSpace(kernel.ring, 1, len(entries))([entries])).list()

        row, cyclic = kernel.to_list(self._value), rings.identical(kernel.r, kernel.ring.one())
        # Below the diagonal, a circulant has no new entry and a semicirculant has one.
        below = [] if cyclic else kernel.to_list(transposed_value(kernel, self._value))[1:]
        if (entries := images(row + below[: 1 if kernel.is_semicirculant else n])) is None:
            return operation(self.flatten())
        ring, row, below = entries[0].parent(), entries[:n], entries[n - 1 : 0 : -1] if cyclic else entries[n:]
        if kernel.is_semicirculant:
            below *= n - 1
        for mapped in (True, False) if maps_r and not (cyclic or kernel.is_semicirculant) else (False, True):
            # An r whose image fails, or does not lie in the ring, is only no candidate.
            with suppress(*SAGE_FAILURES):
                kept = 1 if cyclic else 0 if kernel.is_semicirculant else kernel.r
                r = as_scalar(ring, (images([kernel.r]) or [None])[0] if mapped else kept, "r")
                fits = cyclic or (mapped and homomorphism) or _wraps(r, row, below)
                if fits and (self._layout is FIRST_ROW or rings.is_exactly_zero(r)):
                    return self.parent()._relative(ring, r)(row)
        if deep and rings.is_structured_space(kernel.ring):
            return operation(self.flatten())
        return toeplitz_matrix(ring, (below[::-1] + row)[:: 1 if self._layout is FIRST_ROW else -1])

    def apply_map(self, phi: Callable[[Scalar], Any], R: Ring | None = None, sparse: bool | None = None) -> Any:
        r"""
        Apply ``phi`` to every entry.

        The result is structured if the images form a matrix with the same `r`, or with `\phi(r)`, and dense if not.
        The same holds for Sage's other operations on each entry, such as ``lift``, ``derivative`` and ``expand``.
        For a nested matrix those go down to the ground ring, while ``phi`` gets whole blocks.

        INPUT:

        - ``phi`` -- a function or a morphism
        - ``R`` -- (default: the common parent of the images) the base ring of the result
        - ``sparse`` -- if true, the result is one of Sage's sparse matrices

        EXAMPLES::

            sage: from sage_circulant import circulant, semicirculant
            sage: circulant([1, 2], r=3).apply_map(lambda c: c^2).parent()
            Space of 2 x 2 9-circulant matrices over Integer Ring
            sage: semicirculant([1, 2]).apply_map(lambda c: c + 1)
            [2 3]
            [1 2]
        """
        if sparse:
            return self._by_dense("apply_map", phi, R, sparse)
        return self._entrywise(lambda M: M.apply_map(phi, R), maps_r=False, deep=False)

    def subs(self, *args: Any, **values: Any) -> Any:
        r"""
        Substitute in the entries and in `r`; ``substitute`` is a synonym. Calling the matrix calls its entries.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: a, r = var('a r')
            sage: A = circulant([a, 1], r=r)
            sage: A.subs(a=2, r=5)
            [2 1]
            [5 2]
            sage: A(a=2, r=5) == A.subs(a=2, r=5)
            True
        """
        return self._entrywise(lambda M: M.subs(*args, **values), homomorphism=_names_only_variables(args))

    substitute = subs

    def __call__(self, *args: Any, **values: Any) -> Any:
        # Sage's symbolic matrix leaves an entry as it is if the call hits a pole.
        return self._entrywise(
            lambda M: M(*args, **values), homomorphism=not rings.is_symbolic(rings.ground_ring(self.base_ring()))
        )

    def numerical_approx(self, prec: int | None = None, digits: int | None = None, algorithm: Any = None) -> Any:
        r"""
        Return the matrix over a real or complex floating-point field; ``n`` is a synonym.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1/3, 1]).n(digits=3)
            [0.333  1.00]
            [ 1.00 0.333]
        """
        # Sage also approximates the lifts of residues.
        homomorphism = self._kernel.characteristic == 0
        return self._entrywise(lambda M: M.numerical_approx(prec, digits, algorithm), homomorphism=homomorphism)

    def __mod__(self, p: Any) -> Any:
        if isinstance(p, StructuredMatrix) and not is_entry(self.base_ring(), p):
            raise TypeError("the entries cannot be reduced modulo a matrix; use mod with an ideal of the space")
        return self._entrywise(lambda M: M % p)
