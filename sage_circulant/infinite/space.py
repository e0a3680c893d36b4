r"""
The space of infinite semicirculant matrices.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from math import inf
from typing import Any

from sage.all import Algebras, Infinity, Integer, Parent, UniqueRepresentation
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.power_series_ring_element import PowerSeries
from sage.structure.element import Element
from sage.symbolic.expression import Expression

from ..arguments import as_scalar
from ..base_rings.compat import Ring, Scalar, is_lazy_series
from ..base_rings.kinds import StructuredRing
from ..base_rings.properties import known_characteristic
from ..kernels import kernel_for
from ..matrices.coercion import StructuredMatrixFunctor
from ..matrices.entries import as_list, is_scalar, is_sequence, lazy_series_entry, list_value, row_from_positions
from .matrix import InfiniteSemicirculantMatrix
from .streams import FiniteStream, FunctionStream

# The representation is that of a matrix of this size.
_TYPICAL_LENGTH = 1024


class InfiniteSemicirculantMatrixSpace(StructuredRing, UniqueRepresentation, Parent):
    r"""
    The algebra `R[[x]]` of infinite semicirculant matrices, made by ``SemicirculantMatrixSpace(R, Infinity)``.

    An element is made from a finite first row (a list or another sequence with a length, a dictionary
    ``{position: value}``, a polynomial or a scalar), a function `m \mapsto a_m`, or a lazy series.

    EXAMPLES::

        sage: from sage_circulant import SemicirculantMatrixSpace
        sage: S = SemicirculantMatrixSpace(ZZ, Infinity); S
        Space of infinite semicirculant matrices over Integer Ring
        sage: S([5, 4, 3, 2, 1])^3
        Infinite semicirculant matrix [125, 300, 465, 574, 594, 504, 369, 234, ...]
    """

    Element = InfiniteSemicirculantMatrix

    def __init__(self, base_ring: Ring, r: Scalar, constructor: Callable[[Ring, Any], Any]) -> None:
        """``constructor`` is the public one, which gives the spaces of other sizes and over other rings."""
        self._kernel = kernel_for(base_ring, _TYPICAL_LENGTH, r)
        self._constructor = constructor
        Parent.__init__(self, base=base_ring, category=Algebras(base_ring).Commutative())

    def __reduce__(self) -> tuple[Any, ...]:
        # Sage's own Infinity, once saved, does not load in later versions.
        return self._constructor, (self.base_ring(), inf)

    def _repr_(self) -> str:
        return f"Space of infinite semicirculant matrices over {self.base_ring()}"

    def _truncated(self, n: int) -> Any:
        return self._constructor(self.base_ring(), n)

    def _element_constructor_(self, x: Any = 0) -> Any:
        ring = self.base_ring()
        if isinstance(x, Expression) and x.is_callable():
            return self._from_function(x, x)
        if is_scalar(ring, x):
            return self._from_row([x])
        if isinstance(x, InfiniteSemicirculantMatrix):
            return x.change_ring(ring)
        if is_lazy_series(x):
            return self._from_function(x, partial(lazy_series_entry, x))
        if isinstance(x, PowerSeries) and x.prec() != Infinity:
            raise ValueError(f"the series has precision {x.prec()}, too little for an infinite matrix")
        if isinstance(x, (Polynomial, PowerSeries, Mapping)):
            return self._from_row(row_from_positions(x if isinstance(x, Mapping) else x.dict()))
        if is_sequence(x):
            if not hasattr(x, "__len__"):
                raise TypeError("an iterator might never end; pass a list, or a function of the position")
            return self._from_row(as_list(x))
        if callable(x) and not isinstance(x, Element):
            return self._from_function(x, x)
        return self._from_row([as_scalar(ring, x, "the scalar")])

    def _from_row(self, row: list[Any]) -> Any:
        value = list_value(self._kernel, row)
        return self.element_class(self, FiniteStream(self._kernel, value), (self, (self._kernel.coefficients(value),)))

    def _from_function(self, source: Any, function: Callable[[Any], Any]) -> Any:
        ring = self.base_ring()
        stream = FunctionStream(self._kernel, source, lambda m: as_scalar(ring, function(Integer(m)), f"entry {m}"))
        return self.element_class(self, stream, (self, (source,)))

    def _coerce_map_from_(self, other: Any) -> Any:
        ring = self.base_ring()
        if isinstance(other, InfiniteSemicirculantMatrixSpace):
            return ring.has_coerce_map_from(other.base_ring())
        return self._coerce_map_via([ring], other)

    def _an_element_(self) -> Any:
        return self([self.base_ring().an_element(), 1])

    def construction(self) -> tuple[Any, Ring]:
        r"""
        Return the functor that builds this space, and the ring that it is applied to.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: functor, ring = SemicirculantMatrixSpace(ZZ, Infinity).construction()
            sage: functor(QQ)
            Space of infinite semicirculant matrices over Rational Field
        """
        return StructuredMatrixFunctor(self._constructor, Infinity), self.base_ring()

    def change_ring(self, ring: Ring) -> Any:
        r"""
        Return the space over ``ring``.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity).change_ring(GF(2))
            Space of infinite semicirculant matrices over Finite Field of size 2
        """
        return self._constructor(ring, Infinity)

    base_extend = change_ring

    def zero(self) -> Any:
        r"""
        Return the zero matrix.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity).zero()
            Infinite semicirculant matrix [0, 0, 0, 0, 0, 0, 0, 0, ...]
        """
        return self._from_row([])

    def one(self) -> Any:
        r"""
        Return the identity matrix.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity).one()
            Infinite semicirculant matrix [1, 0, 0, 0, 0, 0, 0, 0, ...]
        """
        return self._from_row([1])

    def gen(self) -> Any:
        r"""
        Return the shift matrix.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity).gen()
            Infinite semicirculant matrix [0, 1, 0, 0, 0, 0, 0, 0, ...]
        """
        return self([0, 1])

    def dimension(self) -> Any:
        r"""
        Return ``Infinity``.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity).dimension()
            +Infinity
        """
        return Infinity

    def characteristic(self) -> Any:
        r"""
        Return the characteristic of the base ring.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(Zmod(8), Infinity).characteristic()
            8
        """
        return known_characteristic(self.base_ring())
