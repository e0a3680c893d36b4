r"""
The methods that read the same for finite and for infinite matrices.
"""

from __future__ import annotations

from typing import Any

from sage.rings.ideal import Ideal_generic
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import CommutativeAlgebraElement, Element

from .. import base_rings as rings
from ..base_rings import Ring
from ..kernels.layouts import Layout


class SharedMethods(CommutativeAlgebraElement):
    # Makes NumPy leave its products with a matrix to our own methods, and to Sage.
    __array_ufunc__ = None

    @property
    def _layout(self) -> Layout:
        return self.parent()._layout

    def __copy__(self) -> Any:
        return self

    def __pow__(self, k: Any, modulus: None = None) -> Any:
        if modulus is not None:
            raise TypeError("a matrix power takes no modulus; use change_ring(Zmod(m)) first")
        return self.power(k)

    def sqrt(self, extend: bool = False) -> Any:
        r"""
        Return a square root; see :meth:`nth_root`.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([1, 1, 1]).sqrt(extend=True).first_row()
            [1, 1/2, 3/8]
            sage: semicirculant([1, 1, 1]).sqrt()
            Traceback (most recent call last):
            ...
            ValueError: the root does not exist over Integer Ring: it does over Rational Field; ...extend=True...
        """
        return self.nth_root(2, extend)

    def base_extend(self, ring: Ring) -> Any:
        r"""
        Return :meth:`change_ring` for a ring into which the base ring coerces.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity)([1, 2]).base_extend(QQ).base_ring()
            Rational Field
        """
        return self.change_ring(self.parent().base_extend(ring).base_ring())

    def mod(self, p: Any) -> Any:
        r"""
        Return the matrix over the quotient of its ground ring by ``p``. ``A % p`` keeps the ring.

        For an ideal of the matrix's own space, return the normal form modulo that ideal.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: A = circulant([5, 7, -1])
            sage: A.mod(3).parent()
            Space of 3 x 3 circulant matrices over Ring of integers modulo 3
            sage: (A % 3).first_row()
            [2, 1, 2]
        """
        ring, p = self.base_ring(), py_scalar_to_element(p)
        source = p.ring() if isinstance(p, Ideal_generic) else p.parent() if isinstance(p, Element) else None
        if isinstance(p, Ideal_generic) and source is self.parent():
            return p.reduce(self)
        if rings.is_structured_space(source):
            return self.change_ring(ring.quotient_ring(p))
        return self.change_ring(rings.over_ground(ring, rings.ground_ring(ring).quotient_ring(p)))
