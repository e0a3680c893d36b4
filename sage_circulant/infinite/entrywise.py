r"""
Operations on an infinite semicirculant matrix that go entry by entry.
"""

from __future__ import annotations

import operator
from contextlib import suppress
from functools import partial
from math import inf
from typing import TYPE_CHECKING, Any

from sage.all import ZZ, parent
from sage.structure.coerce import py_scalar_to_element

from .. import base_rings as rings
from ..arguments import as_order, as_scalar, common_ring
from ..base_rings import SAGE_FAILURES, Scalar
from ..kernels import Kernel, Value
from ..parents.reading import list_value
from ..power.size_guard import guard_scalar_power
from .arithmetic import InfiniteMatrix
from .streams import Stream

if TYPE_CHECKING:
    from .matrix import InfiniteSemicirculantMatrix


def _twisted(n: int, r: Scalar, kernel: Kernel, a: Value) -> Value:
    entries = kernel.coefficients(a)
    powers = rings.successive_powers(r, len(entries) // n + 1)
    return kernel.from_list([c * powers[m // n] for m, c in enumerate(entries)])


def _twisted_entry(n: int, r: Scalar, m: int, c: Scalar) -> Scalar:
    guard_scalar_power(r, m // n)
    return c * rings.scalar_power(r, m // n)


class Entrywise(InfiniteMatrix):
    def twist(self, n: int, r: Any) -> InfiniteSemicirculantMatrix:
        r"""
        Return the image under the paper's `T_{n,r}`, which multiplies entry `m` by `r^{\lfloor m/n \rfloor}`.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(ZZ, Infinity)(lambda m: 1).twist(3, -2)
            Infinite semicirculant matrix [1, 1, 1, -2, -2, -2, 4, 4, ...]
        """
        n = as_order(n)
        ring = common_ring(self.base_ring(), parent(py_scalar_to_element(r)))
        if ring is not None and ring is not self.base_ring():
            return self.change_ring(ring).twist(n, r)
        r = as_scalar(self.base_ring(), r, "r")
        degrees = self._stream.degrees if self._stream.support_bound() < inf else None
        recipe, pointwise = (operator.methodcaller("twist", n, r), (self,)), partial(_twisted_entry, n, r)
        return self._derived(recipe, ("twist", n, r), partial(_twisted, n, r), degrees, pointwise=pointwise)

    def _each(self, name: str, *args: Any, **options: Any) -> InfiniteSemicirculantMatrix:
        """Call a method that keeps zero on every entry. Those not yet read must fit the ring chosen now."""
        call, source = operator.methodcaller(name, *args, **options), self._stream
        ring, samples = self.base_ring(), [source.entry(m) for m in range(2)]
        with suppress(*SAGE_FAILURES):
            samples += [] if rings.is_symbolic(ring) else list(map(ring, ring.gens_dict_recursive().values()))
        for sample in samples:
            if not hasattr(sample, name):
                raise TypeError(f"the elements of {self.base_ring()} have no method {name}")
            ring = common_ring(ring, parent(call(sample))) or parent(call(sample))
        space = self.parent().change_ring(ring)

        def compute(kernel: Kernel, a: Value) -> Value:
            return list_value(kernel, list(map(call, source.kernel.coefficients(a))))

        def pointwise(m: int, c: Scalar) -> Scalar:
            return as_scalar(ring, call(c), f"entry {m}")

        degrees = source.degrees if source.support_bound() < inf else None
        stream = Stream(space._kernel, (name, args, options), compute, (source,), degrees, pointwise=pointwise)
        return space.element_class(space, stream, (call, (self,)))

    def subs(self, *args: Any, **values: Any) -> InfiniteSemicirculantMatrix:
        r"""
        Substitute in every entry; ``A(k=3)`` does the same.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: (SemicirculantMatrixSpace(ZZ, Infinity)([1, 1])^var('k')).subs(k=4)
            Infinite semicirculant matrix [1, 4, 6, 4, 1, 0, 0, 0, ...]
        """
        return self._each("subs", *args, **values)

    substitute = subs

    def __call__(self, **values: Any) -> InfiniteSemicirculantMatrix:
        return self.subs(**values)

    def derivative(self, *args: Any) -> InfiniteSemicirculantMatrix:
        r"""
        Differentiate every entry; ``diff`` is a synonym.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: t = var('t')
            sage: diff(SemicirculantMatrixSpace(SR, Infinity)(lambda m: t^m), t)[0, 5]
            5*t^4
        """
        return self._each("derivative", *args)

    diff = derivative

    def expand(self) -> InfiniteSemicirculantMatrix:
        r"""
        Multiply out every symbolic entry.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: expand(SemicirculantMatrixSpace(ZZ, Infinity)([1, 1])^var('k'))[0, 2]
            1/2*k^2 - 1/2*k
        """
        return self._each("expand") if rings.is_symbolic(self.base_ring()) else self

    def simplify(self) -> InfiniteSemicirculantMatrix:
        r"""
        Simplify every symbolic entry.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: t = var('t')
            sage: simplify(SemicirculantMatrixSpace(SR, Infinity)([1, exp(t) * exp(-t)]))[0, 1]
            1
        """
        return self._each("simplify") if rings.is_symbolic(self.base_ring()) else self

    def simplify_full(self) -> InfiniteSemicirculantMatrix:
        r"""
        Apply ``simplify_full`` to every symbolic entry.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: t = var('t')
            sage: SemicirculantMatrixSpace(SR, Infinity)([1, sin(t)^2 + cos(t)^2]).simplify_full()[0, 1]
            1
        """
        return self._each("simplify_full") if rings.is_symbolic(self.base_ring()) else self

    def numerical_approx(
        self, prec: int | None = None, digits: int | None = None, algorithm: Any = None
    ) -> InfiniteSemicirculantMatrix:
        r"""
        Return the matrix over a floating-point field, a real one if the base ring is real; ``n`` is a synonym.

        EXAMPLES::

            sage: from sage_circulant import SemicirculantMatrixSpace
            sage: SemicirculantMatrixSpace(QQ, Infinity)(lambda m: 1/(m + 1)).n(digits=3)[0, 2]
            0.333
        """
        reals = ZZ.one().numerical_approx(prec=prec, digits=digits).parent()
        ring = self.base_ring()
        if rings.is_real(ring) or reals.has_coerce_map_from(ring):
            return self.change_ring(reals)
        if rings.characteristic(ring) != 0:
            raise TypeError(f"the elements of {ring} have no numerical approximation")
        return self.change_ring(reals.complex_field())
