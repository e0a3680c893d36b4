r"""
Linear algebra through the eigenvalues, for `r`-circulants with `r \ne 0` over floating-point fields.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from sage.all import CDF, ComplexBallField, ComplexField, PolynomialRing, prod

from ..compat import Ring, Scalar
from ..kernels import Kernel, Value
from ..rings import is_double, is_enclosure, is_real
from ..scalars import is_finite_float, successive_powers
from ..size_limits import enforce

Array = Any

# The eigenvectors have entries from 1 to |r|, and changing to them loses that factor in accuracy.
_LARGEST_LOSS = 2**10


class NumericallySingularError(ZeroDivisionError, ValueError):
    """It is both of the errors that Sage raises for a singular matrix: that of inverses and that of systems."""

    def __str__(self) -> str:
        return "the matrix is singular to working precision, or its inverse overflows"


def complex_field(ring: Ring) -> Ring:
    if is_double(ring):
        return CDF
    return (ComplexBallField if is_enclosure(ring) else ComplexField)(ring.precision())


class PreciseTransform:
    """The transform of :class:`~sage_circulant.kernels.floating.Transform` in `n^2` operations, at any precision."""

    def __init__(self, kernel: Kernel, spare_bits: int) -> None:
        n = kernel.n
        enforce("operations", 20 * n * n, "the eigenvalues need about {} operations at this precision")
        precision = kernel.ring.precision() + spare_bits + 2 * n.bit_length() + 20
        self.field = (ComplexBallField if is_enclosure(kernel.ring) else ComplexField)(precision)
        self._kernel = kernel
        turn = 2 * self.field.gen(0) * self.field.pi() / n
        self._units = [(-j * turn).exp() for j in range(n)]
        self._twist = successive_powers((self.field(kernel.r).log() / n).exp(), n)

    def _sums(self, entries: list[Scalar], sign: int) -> list[Scalar]:
        n, units = self._kernel.n, self._units
        return [sum((c * units[sign * i * j % n] for i, c in enumerate(entries)), self.field(0)) for j in range(n)]

    def forward(self, a: Value) -> Array:
        import numpy

        entries = list(map(operator.mul, map(self.field, self._kernel.coefficients(a)), self._twist))
        return numpy.array(self._sums(entries, 1), dtype=object)

    def backward(self, eigenvalues: Array) -> Value:
        ring, n = self._kernel.ring, self._kernel.n
        entries = (
            c / (n * t) for c, t in zip(self._sums(list(map(self.field, eigenvalues)), -1), self._twist, strict=True)
        )
        return self._kernel.from_list([ring(c.real() if is_real(ring) else c) for c in entries])


class Spectrum:
    """The eigenvalues of a matrix, and the way back from new eigenvalues to a matrix."""

    def __init__(self, kernel: Kernel, a: Value, for_values_only: bool = False) -> None:
        from ..kernels.floating import FloatingKernel, Transform

        if not (is_enclosure(kernel.ring) or (is_finite(kernel, a) and is_finite_float(kernel.r))):
            raise ValueError("the matrix has an entry that is infinite or not a number")
        size = abs(CDF(kernel.r)) if is_enclosure(kernel.ring) else abs(kernel.r)
        self.transform: Any
        if isinstance(kernel, FloatingKernel) and (for_values_only or 1 / _LARGEST_LOSS <= size <= _LARGEST_LOSS):
            self.transform = Transform(kernel, halved=False)
        else:
            self.transform = PreciseTransform(kernel, int(abs(size.log2())) if size else 0)
        self.values = self.transform.forward(a)
        self._kernel = kernel

    def noise(self) -> Any:
        """Return the size below which an eigenvalue cannot be told from zero, as NumPy's ``matrix_rank`` does."""
        return abs(self.values).max() * self._kernel.n / 2 ** (self._kernel.ring.precision() - 1)

    def rank(self) -> int:
        return int((abs(self.values) > self.noise()).sum())

    def cleaned(self) -> Array:
        """Return the eigenvalues without real or imaginary parts that are only noise: they would choose a branch."""
        import numpy

        noise = self.noise()
        if self.values.dtype != object:
            imaginary = numpy.where(abs(self.values.imag) > noise, self.values.imag, 0.0)
            return numpy.where(abs(self.values) > noise, self.values.real + 1j * imaginary, 0)
        field = self.transform.field
        parts = (field(c.real()) if abs(c.imag()) <= noise else c for c in self.values)
        return numpy.array([c if abs(c) > noise else field(0) for c in parts], dtype=object)


def is_finite(kernel: Kernel, a: Value) -> bool:
    if is_double(kernel.ring):
        import numpy

        return bool(numpy.isfinite(a).all())
    return all(map(is_finite_float, kernel.coefficients(a)))


def _in_ring(kernel: Kernel, c: Scalar) -> Scalar:
    return kernel.ring(c.real() if is_real(kernel.ring) else c)


def _unbounded(kernel: Kernel, values: Array) -> list[Scalar]:
    """Convert to a field whose exponents cannot overflow in the middle of a long product."""
    return list(map(ComplexField(kernel.ring.precision() + 20), values.tolist()))


def eigenvalues(kernel: Kernel, a: Value) -> list[Scalar]:
    """Return the values at `r^{1/n} e^{-2 \\pi i j/n}`; over a real field, those that are real stay in it."""
    spectrum, field = Spectrum(kernel, a, for_values_only=True), complex_field(kernel.ring)
    values = list(map(field, spectrum.values.tolist()))
    if is_enclosure(kernel.ring) or not is_real(kernel.ring):
        return values
    noise = spectrum.noise() * min(1, 8 / kernel.n)
    return [kernel.ring(c.real()) if abs(c.imag()) <= noise else c for c in values]


def eigenvector_ratios(kernel: Kernel) -> list[Scalar]:
    """Return the roots of `x^n - r` in the order of :func:`eigenvalues`."""
    field = complex_field(kernel.ring)
    logarithm, turn = field(kernel.r).log(), 2 * field.gen(0) * field.pi()
    return [((logarithm - j * turn) / kernel.n).exp() for j in range(kernel.n)]


def inverse(kernel: Kernel, a: Value) -> Value | None:
    import numpy

    spectrum = Spectrum(kernel, a)
    if spectrum.rank() < kernel.n:
        return None
    with numpy.errstate(all="ignore"):
        result = spectrum.transform.backward(1 / spectrum.values)
    return result if is_finite(kernel, result) else None


def determinant(kernel: Kernel, a: Value) -> Scalar:
    return _in_ring(kernel, prod(_unbounded(kernel, Spectrum(kernel, a, for_values_only=True).values)))


def adjugate(kernel: Kernel, a: Value) -> Value:
    """Each eigenvalue of the adjugate is the product of all the others."""
    import numpy

    spectrum = Spectrum(kernel, a)
    values = spectrum.values
    before = numpy.cumprod(numpy.append(1, values[:-1]))
    after = numpy.cumprod(numpy.append(1, values[:0:-1]))[::-1]
    return spectrum.transform.backward(before * after)


def charpoly(kernel: Kernel, a: Value) -> list[Scalar]:
    # Multiplying out the linear factors cancels up to n bits.
    transform = PreciseTransform(kernel, 2 * kernel.n)
    x = PolynomialRing(transform.field, "x").gen()
    return [_in_ring(kernel, c) for c in prod(x - value for value in transform.forward(a)).list()[::-1]]


def principal_powers(exponent: Any, values: Array) -> Array:
    return values ** float(exponent) if values.dtype != object else [c**exponent if c else c for c in values]


def on_eigenvalues(kernel: Kernel, a: Value, function: Callable[[Array], Array], name: str, cut: bool) -> Value | None:
    """
    Apply the principal branch of a function, which may have a ``cut`` along the negative axis.

    Return ``None`` if the ring is real and the result is not.
    """
    import numpy

    spectrum = Spectrum(kernel, a)
    values = spectrum.cleaned() if cut else spectrum.values
    if cut and is_real(kernel.ring) and any(c.imag == 0 and c.real < 0 for c in map(complex, values)):
        return None
    with numpy.errstate(all="ignore"):
        result = spectrum.transform.backward(function(values))
    if not is_finite(kernel, result):
        raise OverflowError(f"the {name} overflows in {kernel.ring}")
    return result
