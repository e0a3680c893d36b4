r"""
The elementary divisors of a banded integer matrix, such as the sandpile group of a circulant graph.

The cokernel is `\ZZ[x]/(f, x^n - r)`. If `f` has degree `d` and the leading coefficient `\pm 1`, then `\ZZ[x]/(f)` is
free of rank `d`. So the cokernel is also that of the `d \times d` matrix `C^n - r`, where `C` is the companion
matrix of `f`.
"""

from __future__ import annotations

from sage.all import ZZ, matrix

from ..addition_chains import windowed_power
from ..base_rings import Polynomial, Scalar
from ..dense.matrices import check_dense_cost
from ..kernels import Kernel, Value
from ..size_limits import enforce


def _band(kernel: Kernel, a: Value) -> Polynomial | None:
    r"""Return the shortest such `f`. If `r = \pm 1`, the row may start anywhere, and may be read backwards."""
    terms, n = kernel.terms(a), kernel.n
    if kernel.is_semicirculant and abs(kernel.coefficient(a, 0)) == 1:
        return kernel.polynomials.one()
    if abs(kernel.r) != 1:
        return kernel.to_polynomial(a) if terms and abs(terms[-1][1]) == 1 else None
    ends = zip(terms, terms[-1:] + terms[:-1], strict=True)
    starts = [((last - first) % n, first) for (first, c), (last, d) in ends if 1 in (abs(c), abs(d))]
    if not starts:
        return None
    f = kernel.to_polynomial(kernel.shift(a, n - min(starts)[1]))
    return f if abs(f.leading_coefficient()) == 1 else f.reverse()


def elementary_divisors(kernel: Kernel, a: Value) -> list[Scalar] | None:
    """Return them as Sage does, or ``None`` if there is no narrow band."""
    if (f := _band(kernel, a)) is None or 2 * (d := int(f.degree())) > kernel.n:
        return None
    check_dense_cost(ZZ, d, 1, "the Smith form")
    enforce("result_bytes", d * d * kernel.n * max(map(abs, f)).nbits() / 8, "the Smith form needs about {} bytes")
    x, rows = kernel.polynomials.gen(), []
    row = windowed_power(lambda g, h: g * h % f, x, kernel.n) - kernel.r
    for _ in range(d):
        rows.append((row := row % f).padded_list(d))
        row *= x
    return [ZZ.one()] * (kernel.n - d) + (matrix(ZZ, rows).elementary_divisors() if d else [])
