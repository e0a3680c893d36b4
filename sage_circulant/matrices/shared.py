r"""
The methods that read the same for finite and for infinite matrices.
"""

from __future__ import annotations

import operator
from functools import partial
from typing import Any

from sage.rings.ideal import Ideal_generic
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import CommutativeAlgebraElement, Element

from .. import base_rings as rings
from ..arguments import read_function
from ..base_rings import Polynomial, Ring, Scalar
from ..kernels.layouts import Layout
from ..linalg.functions import analytic
from ..symbolic.rational_functions import integer_quotient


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

    def exp(self) -> Any:
        r"""
        Return the exponential. That of an exact or symbolic `r`-circulant lies over ``SR``.

        In characteristic 0, a semicirculant's ring grows to its fraction field, or to ``SR``, if the result needs that.
        In characteristic `p`, an entry whose series divides by `p` raises ``ValueError``; that of an infinite matrix
        does so when it is read.

        EXAMPLES::

            sage: from sage_circulant import circulant, semicirculant
            sage: semicirculant([0, 1, 0, 0]).exp().first_row(), semicirculant([1, 2]).exp().first_row()
            ([1, 1, 1/2, 1/6], [e, 2*e])
            sage: t = var('t')
            sage: exp(t * circulant([-2, 1, 1]))[0, 0]
            2/3*e^(-3*t) + 1/3
            sage: exp(circulant([0, t], r=-1)).first_row()
            [cos(t), sin(t)]
        """
        return self._function(analytic.exponential, "exp")

    def log(self) -> Any:
        r"""
        Return the principal logarithm. The ring grows as for :meth:`exp`.

        EXAMPLES::

            sage: from sage_circulant import circulant, semicirculant
            sage: semicirculant([1, 1, 0, 0]).log().first_row()
            [0, 1, -1/2, 1/3]
            sage: circulant([3, 1, 1]).log()[0, 1]
            1/3*log(5) - 1/3*log(2)
        """
        return self._function(analytic.logarithm, "log")

    def matrix_function(self, f: Any) -> Any:
        r"""
        Return `f(A)`, by the principal branch of `f`.

        INPUT:

        - ``f`` -- a Sage function such as ``sin``, a symbolic expression or a polynomial in one variable, or a Python
          function that takes a symbolic variable

        OUTPUT: a matrix over the base ring or its fractions, if `f` is a rational function, or if the matrix is a
        semicirculant at whose diagonal all derivatives of `f` are rational. Floats stay floats, and turn complex if
        they must. Any other result lies over ``SR``.

        ALGORITHM:

        For a semicirculant this is Mouçouf's formula with derivatives in place of the binomial coefficients: entry `m`
        is `\sum_p L(m, p) f^{(p)}(a_0)/p!`. For an `r`-circulant, `f` is applied to the eigenvalues.

        EXAMPLES::

            sage: from sage_circulant import circulant, semicirculant
            sage: t = var('t')
            sage: semicirculant([t, 1, 0]).matrix_function(sin).first_row()
            [sin(t), cos(t), -1/2*sin(t)]
            sage: circulant([2, 1]).matrix_function(cos(sqrt(t)))[0, 1]
            -1/2*cos(1) + 1/2*cos(sqrt(3))
            sage: semicirculant([0, 1]).matrix_function(sqrt(t))
            Traceback (most recent call last):
            ...
            ValueError: sqrt(t) lacks a derivative of order 1 at t = 0, or Sage cannot find it
        """
        if isinstance(f, Polynomial):
            return f(self) * self.parent().one()
        f, x = read_function(f, analytic.Z)
        if (fraction := integer_quotient(f, x)) is not None:
            above, below = (part(self) * self.parent().one() for part in fraction)
            try:
                return above if fraction[1] == 1 else above / below
            except ZeroDivisionError as error:
                raise ValueError(f"{f} lacks a value at an eigenvalue: {error}") from error
        if rings.written_alike(f, x.exp()):
            return self.exp()
        base, exponent = f.operands() if f.operator() is operator.pow else (f, x)
        if base.is_symbol() and not exponent.variables():
            if rings.is_floating(self.base_ring()):
                return self.power(exponent.n(self.base_ring().precision()))
            # A rational power would be a root within the space, which need not be the principal one.
            if not exponent.is_numeric() and rings.characteristic(self.base_ring()) == 0:
                return self.power(exponent)
        if rings.written_alike(f, x.log()) and not (rings.is_real(self.base_ring()) and self[0, 0] < 0):
            return self.log()
        return self._function(partial(analytic.function, f=f, x=x), "matrix_function", f.function(x))

    def _general_power(self, k: Scalar, algorithm: str | None) -> Any:
        if algorithm not in (None, "recursion"):
            raise ValueError(f"algorithm '{algorithm}' does not apply: it needs an integer exponent")
        return self._function(partial(analytic.general_power, k=k), "power", k)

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
