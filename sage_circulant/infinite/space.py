r"""
The space of infinite semicirculant matrices: making its elements, and what it is as a ring.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from math import inf
from typing import Any

from sage.all import SR, Algebras, FunctionFields, Infinity, Integer, Parent, UniqueRepresentation
from sage.rings.power_series_ring_element import PowerSeries
from sage.structure.element import Element

from .. import base_rings as rings
from ..arguments import as_scalar
from ..base_rings import YES, Answer, Expression, Polynomial, Ring, Scalar
from ..kernels import Kernel, Value, kernel_for
from ..kernels.layouts import FIRST_COLUMN, Layout
from ..parents.coercion import StructuredMatrixFunctor
from ..parents.common import CommonSpace
from ..parents.reading import as_list, is_sequence, lazy_series_entry, list_value, row_from_positions
from ..parents.towers import as_entry, own_variables
from ..symbolic.rational_functions import quotient_in
from ..symbolic.taylor import in_main_thread, settled, taylor
from .arithmetic import SHOWN
from .matrix import InfiniteSemicirculantMatrix
from .streams import FiniteStream, FunctionStream, Stream


class InfiniteRingStructure(CommonSpace, Parent):
    """Sage's generic answers to these questions would be wrong."""

    def epsilon(self) -> Any:
        r"""
        Return the precision of the base ring, which is 0 for an exact one.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(RDF, Infinity).epsilon() == RDF.epsilon()
            True
        """
        return self.base_ring().epsilon()

    def is_finite(self) -> bool:
        r"""
        Tell whether there is only the zero matrix.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(GF(2), Infinity).is_finite()
            False
        """
        return bool(self.base_ring().one().is_zero())

    def cardinality(self) -> Any:
        r"""
        Return ``Infinity``, unless the base ring is the zero ring.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(GF(2), Infinity).cardinality()
            +Infinity
        """
        return Integer(1) if self.is_finite() else Infinity

    def is_field(self, proof: bool = True) -> bool:
        r"""
        Return ``False``: the shift has no inverse.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(QQ, Infinity).is_field()
            False
        """
        return False

    def _is_domain(self) -> Answer:
        return rings.is_domain(self.base_ring())

    def _no_ideals(self, *args: Any, **options: Any) -> Any:
        raise NotImplementedError("ideals, quotients and fractions of infinite matrices are not implemented")

    ideal = principal_ideal = zero_ideal = unit_ideal = ideal_monoid = nilradical = _no_ideals
    quotient = quotient_ring = quo = localization = fraction_field = _no_ideals


# The kernel is chosen as for a matrix of this size, and its class then serves prefixes of every length.
_TYPICAL_LENGTH = 1024


def _series_variable(ring: Ring, x: Any) -> Expression | None:
    """Return the one variable of a symbolic expression that is no variable of ``ring``."""
    variables = [v for v in x.variables() if str(v) not in own_variables(ring)] if isinstance(x, Expression) else []
    return variables[0] if len(variables) == 1 else None


def _as_quotient(ring: Ring, x: Any) -> tuple[list[Scalar], list[Scalar]] | None:
    """Return the coefficients of numerator and denominator, if ``x`` is rational in one variable not of ``ring``."""
    if (variable := _series_variable(ring, x)) is not None:
        return quotient_in(x, variable)
    if isinstance(x, Element) and (
        rings.is_fraction_field(x.parent()) or (x.parent() in FunctionFields() and x.parent().degree() == 1)
    ):
        above, below = x.numerator(), x.denominator()
        return (above.list(), below.list()) if isinstance(above, Polynomial) else None
    return None


class InfiniteSemicirculantMatrixSpace(UniqueRepresentation, InfiniteRingStructure):
    r"""
    The algebra `R[[x]]` of infinite semicirculant matrices, made by ``SemicirculantMatrixSpace(R, Infinity)``.

    An element is made from a finite first row (a list or another sequence with a length, a dictionary
    ``{position: value}``, a polynomial or a scalar), a rational function, a symbolic expression with a power series at
    0, a function `m \mapsto a_m`, or a lazy series. With ``lower=True`` that is the first column.

    EXAMPLES::

        sage: from sage_circulant import SemicirculantMatrixSpace
        sage: S = SemicirculantMatrixSpace(ZZ, Infinity); S
        Space of infinite semicirculant matrices over Integer Ring
        sage: S([5, 4, 3, 2, 1])^3
        Infinite semicirculant matrix [125, 300, 465, 574, 594, 504, 369, 234, ...]
    """

    Element = InfiniteSemicirculantMatrix
    _size = Infinity

    def __init__(self, base_ring: Ring, r: Scalar, constructor: Callable[..., Any], layout: Layout) -> None:
        """``constructor`` is the public one, which gives the spaces of other sizes and over other rings."""
        self._kernel = kernel_for(base_ring, _TYPICAL_LENGTH, r)
        self._constructor, self._layout, self._lower = constructor, layout, layout is FIRST_COLUMN
        Parent.__init__(self, base=base_ring, category=Algebras(base_ring).Commutative())

    def __reduce__(self) -> tuple[Any, ...]:
        # Sage's own Infinity, once saved, does not load in later versions.
        return self._constructor, (self.base_ring(), inf, self._lower)

    def _repr_(self) -> str:
        return f"Space of infinite {self._layout.adjective()}semicirculant matrices over {self.base_ring()}"

    def _truncated(self, n: int) -> Any:
        return self._constructor(self.base_ring(), n, self._lower)

    def _transposed(self) -> InfiniteSemicirculantMatrixSpace:
        return self._constructor(self.base_ring(), Infinity, not self._lower)

    def _element_constructor_(self, x: Any = 0) -> InfiniteSemicirculantMatrix:
        ring = self.base_ring()
        if isinstance(x, Expression) and x.is_callable():
            return self._from_function(x, x)
        if (entry := as_entry(ring, x)) is not None:
            return self._from_row([entry])
        if isinstance(x, InfiniteSemicirculantMatrix):
            if x._layout is not self._layout:
                raise TypeError("the matrix is triangular on the other side; use its transpose")
            return x.change_ring(ring)
        if rings.is_lazy_series(x):
            return self._from_function(x, partial(lazy_series_entry, x))
        if isinstance(x, PowerSeries) and x.prec() != Infinity:
            raise ValueError(f"the series has precision {x.prec()}, too little for an infinite matrix")
        if isinstance(x, (Polynomial, PowerSeries, Mapping)):
            return self._from_row(row_from_positions(x if isinstance(x, Mapping) else x.dict()))
        if (quotient := _as_quotient(ring, x)) is not None:
            return self._from_quotient(x, *quotient)
        if (variable := _series_variable(ring, x)) is not None:
            return self._from_expression(x, variable)
        if is_sequence(x):
            if not hasattr(x, "__len__"):
                raise TypeError("an iterator might never end; pass a list, or a function of the position")
            return self._from_row(as_list(x))
        if callable(x) and not isinstance(x, Element):
            return self._from_function(x, x)
        return self._from_row([as_scalar(ring, x, "the scalar")])

    def _from_row(self, row: list[Any]) -> InfiniteSemicirculantMatrix:
        return self._wrap(list_value(self._kernel, row))

    def _wrap(self, value: Value) -> InfiniteSemicirculantMatrix:
        return self.element_class(self, FiniteStream(self._kernel, value), (self, (self._kernel.coefficients(value),)))

    def _from_quotient(self, x: Any, above: list[Scalar], below: list[Scalar]) -> InfiniteSemicirculantMatrix:
        if rings.is_zero(below[0]) is YES:
            raise ValueError(f"a first row cannot be read from {x}, which has a pole at zero")
        # Sage makes the denominator monic, which may bring in fractions that the series does not have.
        # Floats are left as they are, since their own precision may be less than that of the base ring.
        ground = rings.ground_ring(self.base_ring())
        if not (rings.is_floating(ground) or rings.is_enclosure(ground)) and rings.is_unit(below[0]) is YES:
            above, below = ([c * rings.unit_inverse(below[0]) for c in row] for row in (above, below))
        denominator = self._from_row(below)
        if not denominator.is_unit():
            raise ValueError(f"the series of {x} divides by {below[0]}, which is no unit in {self.base_ring()}")
        return self._from_row(above) * denominator.inverse_of_unit()

    def _from_expression(self, f: Expression, x: Expression) -> InfiniteSemicirculantMatrix:
        ring = self.base_ring()

        def compute(kernel: Kernel) -> Value:
            if not rings.is_floating(ring):
                return list_value(kernel, taylor(f, x, SR.zero(), kernel.n))
            entries = settled(partial(taylor, f, x, SR.zero(), kernel.n), ring.precision())
            return list_value(kernel, [c if c.imag() else c.real() for c in entries])

        stream = Stream(self._kernel, ("series", f), compute)
        if in_main_thread():
            # An expression without a series fails here, not at some later entry.
            stream.prefix(SHOWN)
        return self.element_class(self, stream, (self, (f,)))

    def _from_function(self, source: Any, function: Callable[[Any], Any]) -> InfiniteSemicirculantMatrix:
        ring = self.base_ring()
        stream = FunctionStream(self._kernel, [source], lambda m: as_scalar(ring, function(Integer(m)), f"entry {m}"))
        return self.element_class(self, stream, (self, (source,)))

    def _coerce_map_from_(self, other: Any) -> Any:
        ring = self.base_ring()
        if isinstance(other, InfiniteSemicirculantMatrixSpace):
            return other._layout is self._layout and ring.has_coerce_map_from(other.base_ring())
        return self._coerce_map_via([ring], other)

    def __contains__(self, x: Any) -> bool:
        """Sage would say no where equality is undecidable."""
        if not isinstance(x, InfiniteSemicirculantMatrix) or self.has_coerce_map_from(x.parent()):
            return bool(super().__contains__(x))
        try:
            return bool(self(x) == x)
        except TypeError:
            return False

    def _an_element_(self) -> InfiniteSemicirculantMatrix:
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
        return StructuredMatrixFunctor(self._constructor, Infinity, lower=self._lower), self.base_ring()

    def change_ring(self, ring: Ring) -> InfiniteSemicirculantMatrixSpace:
        r"""
        Return the space over ``ring``.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity).change_ring(GF(2))
            Space of infinite semicirculant matrices over Finite Field of size 2
        """
        return self._constructor(ring, Infinity, self._lower)
