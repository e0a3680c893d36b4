r"""
How the spaces meet other parents: base change, and products with vectors and matrices.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from sage.all import CommutativeRings, FreeModule, Groups, MatrixSpace, Parent, Rings, matrix
from sage.categories.action import Action
from sage.categories.functor import Functor
from sage.categories.morphism import Morphism
from sage.categories.pushout import ConstructionFunctor, MatrixFunctor
from sage.modules.free_module import FreeModule_generic

from .. import base_rings as rings
from ..arguments import common_ring
from ..base_rings import Ring, Scalar
from ..dense.matrices import check_dense_size
from ..kernels import Value
from .reading import line_value, list_value
from .towers import holds_scalars, same_structure

if TYPE_CHECKING:
    from ..matrices.core import StructuredMatrix


class StructuredMatrixFunctor(ConstructionFunctor):
    """Sends a ring to ``build(ring, n, r)``, or to ``build(ring, n, lower=...)``."""

    rank = MatrixFunctor.rank

    def __init__(self, build: Callable[..., Any], n: Any, *r: Scalar, **options: bool) -> None:
        Functor.__init__(self, CommutativeRings(), Rings())
        self._build, self.n, self.r, self._options = build, n, r, options

    def _apply_functor(self, ring: Ring) -> Any:
        return self._build(ring, self.n, *self.r, **self._options)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, StructuredMatrixFunctor)
            and (self.n, self._options) == (other.n, other._options)
            and all(r.parent() is s.parent() and rings.identical(r, s) for r, s in zip(self.r, other.r, strict=True))
        )

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self.n)

    def merge(self, other: Any) -> Any:
        if self == other:
            return self
        if isinstance(other, MatrixFunctor) and other.nrows == other.ncols == self.n:
            return MatrixFunctor(self.n, self.n)
        return None


class DenseEmbedding(Morphism):
    """The coercion into Sage's dense matrices. It checks the size before Sage allocates anything."""

    def _call_(self, element: Any) -> Any:
        return element.matrix()


def common_parent(space: Ring, other: Any) -> Any:
    """Return the parent in which a space meets another one, where Sage's functors would find none or a wrong one."""
    base = other.base_ring() if isinstance(other, Parent) else None
    if base is None:
        return None
    if holds_scalars(space, base):
        construction = other.construction()
        ring = construction and common_ring(space, construction[1])
        return None if ring is None else construction[0](ring)
    if other in Groups() and hasattr(other, "matrix_space"):
        return common_ring(space.matrix_space(), other.matrix_space())
    if (
        not rings.is_structured_space(other)
        or other.dimension() != space.dimension()
        or holds_scalars(other, space.base_ring())
    ):
        return None
    ring = common_ring(space.base_ring(), base)
    if ring is None:
        return None
    if same_structure(ring, space, other):
        return space.change_ring(ring)
    return MatrixSpace(ring, space.dimension())


class LinearAction(Action):
    """A product with the elements of a free module or of a Sage matrix space, with its result over ``ring``."""

    def __init__(self, space: Ring, operands: Any, ring: Ring, space_on_left: bool) -> None:
        # Sage caches an action for good, with a strong reference to its first parent: that must not be our space.
        Action.__init__(self, operands, space, not space_on_left, operator.mul)
        self._ring = ring
        self._columns = space_on_left

    def _times(self, structured: StructuredMatrix, v: Value) -> Value:
        return structured._layout.times_vector(structured._kernel, structured._value, v, not self._columns)


class VectorAction(LinearAction):
    def codomain(self) -> Any:
        return FreeModule(self._ring, self.actor().degree())

    def _act_(self, operand: Any, structured: StructuredMatrix) -> Any:
        if structured._kernel.ring is not self._ring:
            structured = structured.change_ring(self._ring)
        kernel = structured._kernel
        return kernel.to_vector(self._times(structured, line_value(kernel, operand)))


class MatrixAction(LinearAction):
    def codomain(self) -> Any:
        return MatrixSpace(self._ring, *self.actor().dims())

    def _act_(self, operand: Any, structured: StructuredMatrix) -> Any:
        structured = structured.change_ring(self._ring)
        kernel = structured._kernel
        check_dense_size(*operand.dimensions())
        count = operand.ncols() if self._columns else operand.nrows()
        if count >= kernel.n and kernel.n <= 512:
            return structured.matrix() * operand if self._columns else operand * structured.matrix()
        entries, n = (operand.transpose() if self._columns else operand).list(), kernel.n
        lines = (list_value(kernel, entries[i * n : (i + 1) * n]) for i in range(count))
        result = matrix(self._ring, count, n, [kernel.to_list(self._times(structured, line)) for line in lines])
        return result.transpose() if self._columns else result


class ScalarDivision(Action):
    """The quotient of a Sage matrix by a scalar from a space. Sage has one only if the space is a field."""

    def __init__(self, space: Ring, matrices: Any) -> None:
        Action.__init__(self, matrices, space, True, operator.truediv)

    def codomain(self) -> Any:
        return self._act_(self.actor().zero(), self.domain().one()).parent()

    def _act_(self, operand: Any, scalar: StructuredMatrix) -> Any:
        return operand * ~scalar


def action_on(space: Ring, operands: Any, op: Any, space_on_left: bool) -> Action | None:
    """Return the action of ``space`` on a free module or a matrix space, if the sizes and the rings allow one."""
    action: type[LinearAction]
    if isinstance(operands, FreeModule_generic):
        action, size, ring = VectorAction, operands.degree(), operands.coordinate_ring()
    elif isinstance(operands, MatrixSpace):
        action, size, ring = MatrixAction, operands.nrows() if space_on_left else operands.ncols(), operands.base_ring()
    else:
        return None
    if holds_scalars(space, ring):
        divides = op is operator.truediv and action is MatrixAction and not space_on_left
        return ScalarDivision(space, operands) if divides else None
    ring = common_ring(space.base_ring(), ring) if op is operator.mul and size == space.dimension() else None
    return None if ring is None else action(space, operands, ring, space_on_left)
