r"""
The eigenvalues of an `r`-circulant over ``SR``, for `r \ne 0`: the values of the first row at the roots of `x^n - r`.
"""

from __future__ import annotations

from sage.all import CIF, QQ, SR, I, QQbar, cyclotomic_polynomial, exp, gcd, pi

from ..base_rings.compat import Scalar
from ..kernels import Kernel, Value


class Roots:
    """The roots `z_j = \\rho \\, \\omega^{t + sj}`, where `\\omega` is a root of unity of order `sn`."""

    def __init__(self, kernel: Kernel) -> None:
        r = kernel.r
        # The sign of a negative r goes into the root of unity, where Sage can simplify it.
        negative = r.is_numeric() and r.pyobject() in QQ and QQ(r.pyobject()) < 0
        self._size, self._offset, self._stride = (-r, 1, 2) if negative else (r, 0, 1)
        self._n = kernel.n
        self._order = self._stride * kernel.n
        self._units = [exp(2 * pi * I * QQ((j, self._order))) for j in range(self._order)]

    def _radius_power(self, i: int) -> Scalar:
        return self._size ** QQ((i, self._n))

    def _turn(self, j: int) -> int:
        return self._offset + self._stride * j

    def power(self, j: int, i: int) -> Scalar:
        """Return `z_j^i`, for `i` of either sign."""
        return self._radius_power(i) * self._units[self._turn(j) * i % self._order]

    def value(self, entries: list[Scalar], j: int) -> Scalar:
        """Return the polynomial with these coefficients at `z_j`, as a plain 0 if it is found to vanish."""
        total = sum((c * self.power(j, i) for i, c in enumerate(entries)), SR.zero()).expand()
        return SR.zero() if self._cancels(entries, j) or _is_algebraic_zero(total) else total

    def _cancels(self, entries: list[Scalar], j: int) -> bool:
        """Tell whether the value vanishes by the relations among roots of unity, which Sage does not apply."""
        relation = cyclotomic_polynomial(self._order // gcd(self._order, self._turn(j)))
        x = relation.parent().gen()
        remainder = [SR.zero()] * relation.degree()
        for i, c in enumerate(entries):
            for degree, multiple in (x**i % relation).dict().items():
                remainder[degree] += multiple * c * self._radius_power(i)
        return all(c.expand().is_trivial_zero() for c in remainder)


def _is_algebraic_zero(value: Scalar) -> bool:
    if value.variables() or value.is_numeric():
        return False
    try:
        return bool(CIF(value).contains_zero() and QQbar(value).is_zero())
    except (TypeError, ValueError, NotImplementedError, AttributeError):
        return False


def eigenvalues(kernel: Kernel, a: Value) -> tuple[Roots, list[Scalar]]:
    roots, entries = Roots(kernel), kernel.coefficients(a)
    return roots, [roots.value(entries, j) for j in range(kernel.n)]
