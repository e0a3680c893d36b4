r"""
Norms, singular values and the pseudoinverse of a finite structured matrix.
"""

from __future__ import annotations

from typing import Any

from sage.all import CC, RDF, RR, ComplexField, Infinity

from .. import base_rings as rings, floats
from ..base_rings import YES, Scalar
from ..kernels.layouts import transposed_value
from ..linalg import adjoint
from ..linalg.inverse import inverse
from ..quasi_cyclic.space import as_grid
from .core import StructuredMatrix


def _scaled_norm(A: Any, p: Any, entries: list[Scalar]) -> Scalar | None:
    """Return the norm if the largest of the entries is too far from 1 for doubles, in which Sage takes all norms."""
    if rings.is_double(A.base_ring()) or rings.characteristic(A.base_ring()) != 0:
        return None
    try:
        largest = max(abs(CC(c)) for c in entries)
    except TypeError:
        # Such entries have no size, and Sage's own method will say so.
        return None
    if not 0 < largest < Infinity or abs(exponent := largest.log2().round()) < 500:
        return None
    norm = RR((A.change_ring(CC) * RR(2) ** -exponent).norm(p)) * RR(2) ** exponent
    return RDF(norm) if abs(norm.log2()) < 1022 else norm


def _mirror(A: Any, deep: bool) -> Any:
    """As in Sage, only a subfield of the complex numbers is conjugated."""
    is_complex = ComplexField(2).has_coerce_map_from(rings.ground_ring(A.base_ring()) if deep else A.base_ring())
    return (A.conjugate() if is_complex else A).transpose(deep=deep)


def _nested_pseudoinverse(N: Any) -> Any:
    """It is that of the flattened matrix. See ``adjoint.pseudoinverse`` for when it exists, and for the formula."""
    ground, A = rings.ground_ring(N.base_ring()), as_grid(N)
    if N.is_invertible() or not N:
        return N.inverse() if N else N
    if (mirror := _mirror(N, deep=True)).parent() is not N.parent():
        return A.pseudoinverse()
    if rings.is_double(ground) and floats.norms.has_unitary_eigenvectors(N._kernel):
        return N._with(floats.norms.pseudoinverse(N._kernel, N._value))
    if rings.is_exact_field(ground) is not YES:
        return A.parent()._from_dense(A.pseudoinverse()).blocks()[0][0]
    if (N * mirror).rank() < N.rank():
        raise ZeroDivisionError(f"the matrix has no pseudoinverse over {ground}")
    return (A * A).solve_left(A).blocks()[0][0] ** 2 * N


class SingularValues(StructuredMatrix):
    def norm(self, p: Any = 2) -> Scalar:
        r"""
        Return a norm as an element of ``RDF``, or of ``RR`` if it lies beyond the range of doubles.

        INPUT:

        - ``p`` -- (default: 2) 1, 2, ``Infinity`` or ``'frob'``; over ``RDF`` and ``CDF`` also their negatives

        For `p = \pm 2` and `|r| \ne 1`, Sage's dense matrix answers.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: A = circulant([1, -2, 2, 0])
            sage: A.norm(), A.norm(1), A.norm('frob')
            (5.0, 5.0, 6.0)
        """
        if rings.is_structured_space(self.base_ring()):
            flat = self._dense_for("the norm", flat=True)
            return _scaled_norm(flat, p, flat.list()) or flat.norm(p)
        if not rings.is_double(self.base_ring()) and (
            norm := _scaled_norm(self, p, self.first_row() + self.first_column())
        ):
            return norm
        # The corner raises Sage's errors, for a ring without sizes or an unknown norm.
        if self[:1, :1].norm(p) is None:
            raise ValueError(f"the norm must be 1, 2, Infinity or 'frob', not {p!r}")
        if p in (2, -2):
            normal = self.is_scalar() or floats.norms.has_unitary_eigenvectors(self._kernel)
            values = floats.norms.singular_values(*self._in_doubles()) if normal else None
            return self._by_dense("norm", p) if values is None else RDF(values[0 if p == 2 else -1])
        kernel = self._kernel
        upper, lower = (floats.norms.sizes(kernel, a) for a in (self._value, transposed_value(kernel, self._value)))
        if p == "frob":
            return RDF(floats.norms.frobenius_norm(upper, lower))
        sums = floats.norms.line_sums(upper, lower)
        return RDF(sums.max() if p in (1, Infinity) else sums.min())

    def singular_values(self, eps: Any = None) -> list[Scalar]:
        r"""
        Return the singular values from the largest down.

        INPUT:

        - ``eps`` -- a number, or ``'auto'``: those that are no larger become zero

        They come from the eigenvalues over ``RDF`` and ``CDF`` for `|r| = 1`. Otherwise Sage's dense matrix answers;
        for a nested matrix of doubles, the flattened one.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant(RDF, [1, 2]).singular_values()
            [3.0, 1.0]
        """
        if rings.is_structured_space(self.base_ring()) and rings.is_double(rings.ground_ring(self.base_ring())):
            return self._by_flattened("the singular values", "singular_values", eps)
        values = floats.norms.singular_values(self._kernel, self._value) if rings.is_double(self.base_ring()) else None
        if values is None:
            return self._by_dense("singular_values", *([] if eps is None else [eps]))
        if eps is not None:
            values = values * (values > (2 * len(values) * 2.0**-52 * values[0] if eps == "auto" else float(eps)))
        return list(map(RDF, values.tolist()))

    def pseudoinverse(self, *, algorithm: str | None = None) -> Any:
        r"""
        Return the Moore-Penrose inverse, over the fraction field.

        It is structured if the matrix is invertible, or if the transpose has the same `r`; over complex numbers, the
        conjugate transpose. Otherwise, or with an ``algorithm``, Sage's dense matrix answers. Over ``RDF`` and ``CDF``
        the eigenvalues that :meth:`rank` does not count are taken for zero.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 1, 0, 0]).pseudoinverse().first_row()
            [3/8, -1/8, -1/8, 3/8]
        """
        A = self._over_fractions()
        kernel, result = A._kernel, None
        if algorithm is None and rings.is_structured_space(kernel.ring) and rings.is_field(kernel.ring) is not YES:
            return _nested_pseudoinverse(A)
        self._check_symbolic_pivots("the pseudoinverse")
        if algorithm is None and rings.is_double(kernel.ring):
            result = floats.norms.pseudoinverse(kernel, A._value)
        elif algorithm is None and rings.is_exact_field(kernel.ring) is YES:
            result = inverse(kernel, A._value) if A else A._value
            if result is None and not kernel.is_semicirculant:
                mirror = _mirror(A, deep=False)
                if mirror.parent() is A.parent():
                    result = adjoint.pseudoinverse(kernel, A._value, mirror._value)
        return self._by_dense("pseudoinverse", algorithm=algorithm) if result is None else A._with(result)
