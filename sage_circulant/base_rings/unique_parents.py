r"""
One parent for each choice of arguments, where an argument is a ring element.
"""

from __future__ import annotations

from typing import Any
from weakref import WeakValueDictionary

from sage.misc.classcall_metaclass import typecall

from .compat import Ring, Scalar
from .zeros import identical


class _ScalarKey:
    """Stands for an element that may have no hash, or may equal one of another precision."""

    def __init__(self, scalar: Scalar) -> None:
        self.scalar = scalar

    def __hash__(self) -> int:
        return 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _ScalarKey) and identical(self.scalar, other.scalar)


# Sage's own cache keeps recent parents alive; this one does not.
_parents: WeakValueDictionary[Any, Any] = WeakValueDictionary()


def unique_parent(cls: type, ring: Ring, scalar: Scalar, *others: Any) -> Any:
    """Return the one instance ``cls(ring, scalar, *others)``."""
    # Rings that compare equal need not share their elements. The parent keeps its ring, and so its id, alive.
    key = (cls, id(ring), others, _ScalarKey(scalar))
    parent = _parents.get(key)
    if parent is None:
        parent = _parents[key] = typecall(cls, ring, scalar, *others)
    return parent
