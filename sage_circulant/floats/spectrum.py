r"""
Linear algebra through the eigenvalues, for `r`-circulants with `r \ne 0` over floating-point fields.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from functools import cached_property
from math import inf
from typing import Any

import numpy as np
from sage.all import CDF, ComplexBallField, ComplexField, PolynomialRing, RealField, prod

from .. import base_rings as rings
from ..base_rings import Ring, Scalar
from ..kernels import Kernel, Value
from ..kernels.nested_spaces import axes_of
from ..size_limits import enforce
from . import triangular
from .doubles import Transform
from .long_doubles import Array, scaled, widened

# The eigenvectors have entries from 1 to |r|, and changing to them loses that factor in accuracy.
_LARGEST_LOSS = 2**10

# Up to this size products are direct sums, so Newton's steps can recover the small entries of an inverse.
_POLISHED_UP_TO = 255
_MOST_STEPS = 8

# Up to this size, a row whose entries lie more than so many binary orders apart is transformed with extra bits.
_EXTRA_BITS_UP_TO = 32
_UNNOTICED_SPREAD = 16

# No double lies below this power of 2.
_BELOW_DOUBLES = -1076


class NumericallySingularError(ZeroDivisionError, ValueError):
    """It is both of the errors that Sage raises for a singular matrix: that of inverses and that of systems."""

    def __str__(self) -> str:
        return "the matrix is singular to working precision, or its inverse overflows"


def complex_field(ring: Ring) -> Ring:
    if rings.is_double(ring):
        return CDF
    return (ComplexBallField if rings.is_enclosure(ring) else ComplexField)(ring.precision())


class PreciseTransform:
    """The transform of :class:`~sage_circulant.kernels.floating.Transform` in `n^2` operations, at any precision."""

    def __init__(self, kernel: Kernel, spare_bits: int, balls: bool = False) -> None:
        n = kernel.n
        enforce("operations", 20 * n * n, "the eigenvalues need about {} operations at this precision")
        precision = kernel.ring.precision() + spare_bits + 2 * n.bit_length() + 20
        self.field = (ComplexBallField if balls or rings.is_enclosure(kernel.ring) else ComplexField)(precision)
        self._kernel = kernel
        turn = 2 * self.field.gen(0) * self.field.pi() / n
        self._units = [(-j * turn).exp() for j in range(n)]
        self._twist = rings.successive_powers((self.field(kernel.r).log() / n).exp(), n)

    def _sums(self, entries: list[Scalar], sign: int) -> list[Scalar]:
        n, units = self._kernel.n, self._units
        return [sum((c * units[sign * i * j % n] for i, c in enumerate(entries)), self.field(0)) for j in range(n)]

    def forward(self, a: Value) -> Array:
        entries = list(map(operator.mul, map(self.field, self._kernel.coefficients(a)), self._twist))
        return np.array(self._sums(entries, 1), dtype=object)

    def backward(self, eigenvalues: Array) -> Value:
        ring, n = self._kernel.ring, self._kernel.n
        entries = (
            c / (n * t) for c, t in zip(self._sums(list(map(self.field, eigenvalues)), -1), self._twist, strict=True)
        )
        return self._kernel.from_list([ring(c.real() if rings.is_real(ring) else c) for c in entries])


def has_transform(kernel: Kernel) -> bool:
    """Tell whether the FFT takes a matrix over ``RDF`` or ``CDF``, flat or nested, to its eigenvalues and back."""
    axes = axes_of(kernel) if rings.is_double(rings.ground_ring(kernel.ring)) else None
    return axes is not None and all(r for _, r in axes) and prod(max(abs(r), ~abs(r)) for _, r in axes) <= _LARGEST_LOSS


def _bits_for_small_entries(kernel: Kernel, a: Value) -> int:
    """A transform leaves an error relative to the largest entry. In a small matrix, extra bits can make up for that."""
    if kernel.n > _EXTRA_BITS_UP_TO or not rings.is_floating(kernel.ring):
        return 0
    field = ComplexField(53)
    orders = [abs(field(c)).log2() for c in kernel.coefficients(a) if c]
    # In the exponential of a small matrix, its entries stand beside a 1.
    spread = max([0, *orders]) - min(orders, default=0) + abs(abs(field(kernel.r)).log2())
    return int(min(kernel.n * spread, 2 * -_BELOW_DOUBLES)) if spread > _UNNOTICED_SPREAD else 0


class Spectrum:
    """The eigenvalues of a matrix, and the way back from new eigenvalues to a matrix."""

    def __init__(self, kernel: Kernel, a: Value, for_values_only: bool = False) -> None:
        _check_finite(kernel, a)
        self.transform: Any
        spare = 0 if for_values_only else _bits_for_small_entries(kernel, a)
        if (has_transform(kernel) and not spare) or (for_values_only and rings.is_double(kernel.ring)):
            self.transform = Transform(kernel, halved=False)
        else:
            size = abs(CDF(kernel.r)) if rings.is_enclosure(kernel.ring) else abs(ComplexField(53)(kernel.r))
            self.transform = PreciseTransform(kernel, spare + (int(abs(size.log2())) if size else 0))
        self.values = self.transform.forward(a)
        self._precision = rings.ground_ring(kernel.ring).precision()

    @cached_property
    def _sizes(self) -> Array:
        return abs(self.values)

    def noise(self) -> Any:
        """Return the size below which an eigenvalue cannot be told from zero, as NumPy's ``matrix_rank`` does."""
        return self._sizes.max() / 2 ** (self._precision - 1) * len(self.values)

    def rank(self) -> int:
        return int((self._sizes > self.noise()).sum())

    def cleaned(self) -> Array:
        """Return the eigenvalues without real or imaginary parts that are only noise: they would choose a branch."""
        noise = self.noise()
        if self.values.dtype != object:
            imaginary = np.where(abs(self.values.imag) > noise, self.values.imag, 0.0)
            return np.where(abs(self.values) > noise, self.values.real + 1j * imaginary, 0)
        field = self.transform.field
        parts = (field(c.real()) if abs(c.imag()) <= noise and c.real() < 0 else c for c in self.values)
        return np.array([c if abs(c) > noise else field(0) for c in parts], dtype=object)


def is_finite(kernel: Kernel, a: Value) -> bool:
    if rings.is_double(rings.ground_ring(kernel.ring)):
        return bool(np.isfinite(a).all())
    return all(map(rings.is_finite_float, kernel.coefficients(a)))


def _check_finite(kernel: Kernel, a: Value) -> None:
    twists = (r for _, r in axes_of(kernel) or [])
    if not (rings.is_enclosure(kernel.ring) or (is_finite(kernel, a) and all(map(rings.is_finite_float, twists)))):
        raise ValueError("the matrix has an entry that is infinite or not a number")


def _in_ring(kernel: Kernel, c: Scalar) -> Scalar:
    return kernel.ring(c.real() if rings.is_real(kernel.ring) else c)


def _with_range(values: Array) -> Array:
    return values if values.dtype == object else widened(values)


def eigenvalues(kernel: Kernel, a: Value) -> list[Scalar]:
    """Return the values at `r^{1/n} e^{-2 \\pi i j/n}`; over a real field, those that are real stay in it."""
    spectrum, ring = Spectrum(kernel, a, for_values_only=True), rings.ground_ring(kernel.ring)
    values = list(map(complex_field(ring), kernel.rounded(spectrum.values).tolist()))
    if rings.is_enclosure(ring) or not rings.is_real(ring):
        return values
    noise = spectrum.noise() * min(1, 8 / len(values))
    noise = float(noise) if rings.is_double(ring) else noise
    return [ring(c.real()) if abs(c.imag()) <= noise else c for c in values]


def eigenvector_ratios(kernel: Kernel) -> list[Scalar]:
    """Return the roots of `x^n - r` in the order of :func:`eigenvalues`."""
    field = complex_field(kernel.ring)
    logarithm, turn = field(kernel.r).log(), 2 * field.gen(0) * field.pi()
    return [((logarithm - j * turn) / kernel.n).exp() for j in range(kernel.n)]


def _divisor(kernel: Kernel, a: Value) -> Spectrum | None:
    spectrum = Spectrum(kernel, a)
    return spectrum if spectrum.rank() == len(spectrum.values) else None


def _unrounded_inverse(kernel: Kernel, a: Value, spectrum: Spectrum) -> Value:
    """The transform leaves an error relative to the largest entry, and each of Newton's steps squares that."""
    result = spectrum.transform.backward(1 / spectrum.values)
    polished = rings.is_double(rings.ground_ring(kernel.ring)) and len(spectrum.values) <= _POLISHED_UP_TO
    for _ in range(_MOST_STEPS if polished else 0):
        error = kernel.sub(_with_range(kernel.one), kernel.unrounded_mul(a, result))
        if not is_finite(kernel, error) or abs(error).max() > 0.25:
            break
        correction = kernel.unrounded_mul(result, error)
        result = kernel.add(_with_range(result), correction)
        if (abs(correction) <= 2**-30 * abs(result[: len(correction)])).all():
            break
    return result


def inverse(kernel: Kernel, a: Value) -> Value | None:
    if kernel.is_semicirculant or kernel.is_scalar(a):
        result = triangular.quotient(kernel, kernel.one, a) if kernel.coefficient(a, 0) else None
    else:
        spectrum = _divisor(kernel, a)
        result = None if spectrum is None else kernel.rounded(_unrounded_inverse(kernel, a, spectrum))
    return result if result is not None and is_finite(kernel, result) else None


def solve(kernel: Kernel, a: Value, targets: list[Value]) -> list[Value]:
    """Return each target over ``a``, which may be a semicirculant. Only the solutions need fit in the ring."""
    if kernel.is_semicirculant or kernel.is_scalar(a):
        if not kernel.coefficient(a, 0):
            raise NumericallySingularError()
        solutions = [triangular.quotient(kernel, b, a) for b in targets]
    elif (spectrum := _divisor(kernel, a)) is None:
        raise NumericallySingularError()
    elif kernel.prefers_fft():
        transform = spectrum.transform
        solutions = [kernel.rounded(transform.backward(transform.forward(b) / spectrum.values)) for b in targets]
    else:
        reciprocal = _unrounded_inverse(kernel, a, spectrum)
        solutions = [kernel.mul(b, reciprocal) for b in targets]
    if any(is_finite(kernel, b) and not is_finite(kernel, y) for b, y in zip(targets, solutions, strict=True)):
        raise NumericallySingularError()
    return solutions


def _balanced(values: Array) -> tuple[Array, Array]:
    """Split into factors and powers of 2, such that no partial product of the factors is far from 1."""
    sizes = abs(widened(values))
    exponents = np.diff(np.rint(np.cumsum(np.log2(np.where(sizes, sizes, 1)))), prepend=0)
    return scaled(widened(values), -exponents), exponents


def determinant(kernel: Kernel, a: Value) -> Scalar:
    values = Spectrum(kernel, a, for_values_only=True).values
    if values.dtype == object:
        return _in_ring(kernel, prod(values))
    factors, exponents = _balanced(values)
    field = ComplexField(53)
    return _in_ring(kernel, field(complex(factors.prod())) * field(2) ** int(exponents.sum()))


def adjugate(kernel: Kernel, a: Value) -> Value:
    """Each eigenvalue of the adjugate is the product of all the others."""
    spectrum = Spectrum(kernel, a)
    factors, exponents = (spectrum.values, None) if spectrum.values.dtype == object else _balanced(spectrum.values)
    before = np.cumprod(np.append(1, factors[:-1]))
    after = np.cumprod(np.append(1, factors[:0:-1]))[::-1]
    values = before * after if exponents is None else scaled(before * after, exponents.sum() - exponents)
    return kernel.rounded(spectrum.transform.backward(values))


def _last_bit(c: Scalar) -> int:
    """Return an `e` such that a float is a multiple of `2^e`."""
    parts = [c] if rings.is_real(c.parent()) else [c.real(), c.imag()]
    exact = (RealField(c.parent().precision())(part).exact_rational() for part in parts if part)
    return min((int(part.valuation(2)) for part in exact), default=0)


def charpoly(kernel: Kernel, a: Value) -> list[Scalar]:
    """Multiply out the linear factors in balls, with as many bits as it takes to outlast their cancellation."""
    _check_finite(kernel, a)
    precision, spare = kernel.ring.precision(), 2 * kernel.n
    # Coefficient j is a multiple of 2^(j * grain), so a small enough ball around zero holds nothing else.
    grain = min(map(_last_bit, filter(None, kernel.coefficients(a)))) + min(0, _last_bit(kernel.r))
    floors = [max(j * grain - 2, _BELOW_DOUBLES if rings.is_double(kernel.ring) else -inf) for j in range(kernel.n + 1)]
    while True:
        transform = PreciseTransform(kernel, spare, balls=True)
        x = PolynomialRing(transform.field, "x").gen()
        balls = prod(x - value for value in transform.forward(a)).list()[::-1]
        if all(
            c.rad().log2() < floor if c.contains_zero() else c.rad() << precision <= abs(c.mid())
            for c, floor in zip(balls, floors, strict=True)
        ):
            return [kernel.ring.zero() if c.contains_zero() else _in_ring(kernel, c.mid()) for c in balls]
        spare = 2 * spare + 256


def principal_powers(exponent: Any, values: Array) -> Array:
    return values ** float(exponent) if values.dtype != object else [c**exponent if c else c for c in values]


def _meets_negative_axis(values: Array) -> bool:
    if values.dtype == object:
        return any(c.imag() == 0 and c.real() < 0 for c in values)
    return bool(((values.imag == 0) & (values.real < 0)).any())


def on_eigenvalues(kernel: Kernel, a: Value, function: Callable[[Array], Array], name: str, cut: bool) -> Value | None:
    """
    Apply the principal branch of a function, which may have a ``cut`` along the negative axis.

    Return ``None`` if the ring is real and the result is not.
    """
    spectrum = Spectrum(kernel, a)
    values = spectrum.cleaned() if cut else spectrum.values
    if cut and rings.is_real(kernel.ring) and _meets_negative_axis(values):
        return None
    with np.errstate(all="ignore"):
        result = kernel.rounded(spectrum.transform.backward(function(_with_range(values))))
    if not is_finite(kernel, result):
        raise OverflowError(f"the {name} overflows in {kernel.ring}")
    return result
