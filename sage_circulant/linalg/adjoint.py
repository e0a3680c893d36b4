r"""
How a matrix `A` relates to its conjugate transpose `A^*`, by exact arithmetic.

If `r \bar r = 1`, then `A^*` is an `r`-circulant too. Otherwise `AA^*` and `A^*A` are known from their first rows and
from how an entry `(p, q)` differs from the entry `(p - 1, q - 1)`: in `AA^*` by `(r \bar r - 1) a_{n-p} \bar a_{n-q}`,
and in `A^*A` by `(1 - r \bar r) \bar a_p a_q`.
"""

from __future__ import annotations

from collections.abc import Callable

from .. import base_rings as rings
from ..base_rings import YES, Scalar
from ..kernels import Kernel, Value
from ..kernels.layouts import FIRST_ROW, transposed_value
from ..size_limits import enforce
from . import euclid


def conjugated(kernel: Kernel, a: Value) -> Value:
    if rings.is_double(kernel.ring):
        return a.conj()
    return (
        a
        if rings.is_integers_mod(kernel.ring)
        else kernel.from_list(list(map(rings.conjugate, kernel.coefficients(a))))
    )


def same_entries(kernel: Kernel, a: Value, b: Value) -> bool:
    """Tell whether two values agree, also where the ring hides zeros."""
    if not (kernel.approximate or rings.may_hide_zeros(kernel.ring)):
        return kernel.equal(a, b)
    return all(map(rings.agree, kernel.to_list(a), kernel.to_list(b)))


def _row_of_outer_square(kernel: Kernel, a: Value) -> Value:
    """Return the first row of `AA^*`."""
    return conjugated(kernel, FIRST_ROW.times_vector(kernel, a, conjugated(kernel, a), left=False))


def _steps_vanish(kernel: Kernel, a: Value, step: Callable[[list[Scalar], int, int], Scalar]) -> bool:
    r"""Tell whether `r \bar r - 1` kills each ``step(row, p, q)``, a Hermitian form of rank at most 2."""
    n, zero = kernel.n, kernel.ring.zero()
    excess = kernel.r * rings.conjugate(kernel.r) - kernel.ring.one()
    if rings.agree(excess, zero):
        return True
    row = kernel.to_list(a)
    first = next((q for q in range(1, n) if not rings.agree(row[q], zero)), None)
    if first is None:
        return True

    def vanishes(q: int) -> bool:
        return all(rings.agree(excess * step(row, p, q), zero) for p in range(1, n))

    if not vanishes(first):
        return False
    # Over a domain, one column in which a term is not zero makes the other term a multiple of it.
    if rings.is_domain(kernel.ring) is YES:
        return True
    enforce("operations", 10 * n * n, "the comparison with the conjugate transpose needs about {} operations")
    return all(map(vanishes, range(1, n)))


def is_normal(kernel: Kernel, a: Value) -> bool:
    if rings.agree(kernel.r * rings.conjugate(kernel.r), kernel.ring.one()):
        return True
    if not _steps_vanish(
        kernel, a, lambda row, p, q: row[-p] * rings.conjugate(row[-q]) + rings.conjugate(row[p]) * row[q]
    ):
        return False
    inner = kernel.mul(conjugated(kernel, transposed_value(kernel, a)), a)
    return same_entries(kernel, _row_of_outer_square(kernel, a), inner)


def is_unitary(kernel: Kernel, a: Value) -> bool:
    if not _steps_vanish(kernel, a, lambda row, p, q: row[p] * rings.conjugate(row[q])):
        return False
    return same_entries(kernel, _row_of_outer_square(kernel, a), kernel.one)


def pseudoinverse(kernel: Kernel, a: Value, adjoint: Value) -> Value:
    """
    Return the Moore-Penrose inverse over an exact field, given the adjoint as a matrix with the same `r`.

    It exists if `AA^*` has the rank of `A`. Then `A`, `A^*` and `A^2` generate one ideal, and it is the inverse there.
    """
    if euclid.rank(kernel, kernel.mul(a, adjoint)) < euclid.rank(kernel, a):
        raise ZeroDivisionError(f"the matrix has no pseudoinverse over {kernel.ring}")
    (quotient,) = euclid.divide(kernel, kernel.mul(a, a), [a])
    return kernel.mul(kernel.mul(quotient, quotient), a)
