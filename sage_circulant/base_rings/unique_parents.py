r"""
One parent for each choice of arguments, where an argument is a ring element.
"""

from __future__ import annotations

from typing import Any
from weakref import WeakSet, WeakValueDictionary

from sage.misc.classcall_metaclass import typecall

from .compat import Ring, Scalar
from .zeros import identical

# The parents that differ only in their scalar, which may have no hash, or may equal one of another precision. Each
# keeps its family alive. Sage's own cache keeps recent parents alive too; this one does not.
_families: WeakValueDictionary[Any, WeakSet[Any]] = WeakValueDictionary()


def unique_parent(cls: type, ring: Ring, scalar: Scalar, *others: Any) -> Any:
    """Return the one instance ``cls(ring, scalar, *others)``."""
    # Rings that compare equal need not share their elements. The parent keeps its ring, and so its id, alive.
    family = _families.setdefault((cls, id(ring), others), WeakSet())
    parent = next((known for known in family if identical(known._scalar_and_family[0], scalar)), None)
    if parent is None:
        parent = typecall(cls, ring, scalar, *others)
        parent._scalar_and_family = scalar, family
        family.add(parent)
    return parent
