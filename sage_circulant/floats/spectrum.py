r"""
Linear algebra through the eigenvalues, for `r`-circulants with `r \ne 0` over floating-point fields.

A discrete Fourier transform of the row, weighted by the powers of `r^{1/n}`, gives the eigenvalues. The inverse, a
solution or a function of the matrix is that operation on each eigenvalue, followed by the inverse transform. Doubles
use the FFT. Other precisions, and an `r` far from the unit circle, use plain sums with extra bits.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property
from math import inf
from typing import Any

import numpy as np
from sage.all import CDF, SR, ComplexBallField, ComplexField, PolynomialRing, RealField, fast_callable, prod
from sage.symbolic.operators import add_vararg, mul_vararg

from .. import base_rings as rings
from ..base_rings import SAGE_FAILURES, Expression, Ring, Scalar
from ..dense.flattening import flat_coefficients
from ..kernels import Kernel, Value
from ..kernels.nested_spaces import axes_of
from ..size_limits import enforce
from ..symbolic.taylor import taylor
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
    """The transform of :class:`~sage_circulant.floats.doubles.Transform` in `n^2` operations, at any precision."""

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


def noise(sizes: Array, field: Ring) -> Any:
    """
    Return the size below which one of these eigenvalues cannot be told from zero, as NumPy's ``matrix_rank`` does.
    """
    return sizes.max() / 2 ** (field.precision() - 1) * sizes.size


class Spectrum:
    """The eigenvalues of a matrix, and the way back from new eigenvalues to a matrix."""

    def __init__(self, kernel: Kernel, a: Value, for_values_only: bool = False) -> None:
        _check_finite(kernel, a)
        self.transform: Any
        self._twist_bits = 0
        spare = 0 if for_values_only else _bits_for_small_entries(kernel, a)
        if (has_transform(kernel) and not spare) or (for_values_only and rings.is_double(kernel.ring)):
            self.transform = Transform(kernel, halved=False)
        else:
            size = abs(CDF(kernel.r)) if rings.is_enclosure(kernel.ring) else abs(ComplexField(53)(kernel.r))
            self._twist_bits = int(abs(size.log2())) if size else 0
            self.transform = PreciseTransform(kernel, spare + self._twist_bits)
        self.values = self.transform.forward(a)
        self._ground = rings.ground_ring(kernel.ring)

    @cached_property
    def _sizes(self) -> Array:
        return abs(self.values)

    def noise(self) -> Any:
        return noise(self._sizes, self._ground)

    def rank(self) -> int:
        return int((self._sizes > self.noise()).sum())

    def is_singular(self) -> bool:
        return self.rank() < len(self.values)

    def logarithms(self) -> tuple[Array, Array, bool]:
        """
        Return the principal logarithms; which eigenvalues count as zero; and whether the logarithm leaves a real ring.

        An eigenvalue within the noise below the negative axis takes its logarithm from above. Moving it onto the
        axis instead would lose the small entries, which live in small differences between the eigenvalues.
        """
        values, noise = _with_range(self.values), self.noise()
        # The way back magnifies a change of an eigenvalue by up to max(|r|, 1/|r|).
        zero = ~(self._sizes > (noise / 2**self._twist_bits if self._twist_bits else noise))
        if values.dtype == object:
            on_axis = np.array([c.real() < 0 and abs(c.imag()) <= noise for c in values]) & ~zero
            one, half_turn = self.transform.field.one(), self.transform.field.pi() * self.transform.field.gen(0)
        else:
            on_axis = (values.real < 0) & (abs(values.imag) <= noise) & ~zero
            one, half_turn = 1, np.log(widened(-1 + 0j))
        logarithms = np.log(np.where(zero, one, np.where(on_axis, -values, values)))
        logarithms[on_axis] += half_turn
        return logarithms, zero, bool(on_axis.any()) and rings.is_real(self._ground)


def is_finite(kernel: Kernel, a: Value) -> bool:
    if rings.is_double(rings.ground_ring(kernel.ring)):
        return bool(np.isfinite(a).all())
    return all(map(rings.is_finite_float, flat_coefficients(kernel, a)))


def check_finite(entries: Iterable[Scalar]) -> None:
    if not all(map(rings.is_finite_float, entries)):
        raise ValueError("the matrix has an entry that is infinite or not a number")


def _check_finite(kernel: Kernel, a: Value) -> None:
    if not rings.is_enclosure(kernel.ring):
        check_finite(r for _, r in axes_of(kernel) or [])
        check_finite([] if is_finite(kernel, a) else flat_coefficients(kernel, a))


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
    return None if spectrum.is_singular() else spectrum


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
        if (first := rings.unit_inverse(kernel.coefficient(a, 0))) is None:
            return None
        result = kernel.from_list([first]) if kernel.is_scalar(a) else triangular.quotient(kernel, kernel.one, a)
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


def _from_eigenvalues(kernel: Kernel, spectrum: Spectrum, values: Array, name: str) -> Value:
    with np.errstate(all="ignore"):
        result = kernel.rounded(spectrum.transform.backward(values))
    if not is_finite(kernel, result):
        raise OverflowError(f"the {name} overflows in {kernel.ring}")
    return result


def exponential(kernel: Kernel, a: Value) -> Value:
    spectrum = Spectrum(kernel, a)
    with np.errstate(all="ignore"):
        return _from_eigenvalues(kernel, spectrum, np.exp(_with_range(spectrum.values)), "exponential")


def logarithm(kernel: Kernel, a: Value) -> Value | None:
    """Return the principal logarithm; or, as the next two functions do, ``None`` if the ring is real and it is not."""
    spectrum = Spectrum(kernel, a)
    if spectrum.is_singular():
        raise NumericallySingularError()
    logarithms, _, is_complex = spectrum.logarithms()
    return None if is_complex else _from_eigenvalues(kernel, spectrum, logarithms, "logarithm")


def power(kernel: Kernel, a: Value, exponent: Scalar) -> Value | None:
    """Return the principal power, for a rational exponent or one in the ring."""
    spectrum = Spectrum(kernel, a)
    if exponent.real() <= 0 and spectrum.is_singular():
        raise NumericallySingularError()
    logarithms, zero, is_complex = spectrum.logarithms()
    if is_complex:
        return None
    if logarithms.dtype == object:
        scaled_logarithms = logarithms * np.array([spectrum.transform.field(exponent)], dtype=object)
    else:
        # What a double lacks of a rational exponent would be felt at a large eigenvalue.
        leading = complex(exponent)
        scaled_logarithms = logarithms * (
            widened(leading) + complex(ComplexField(106)(exponent) - ComplexField(106)(leading))
        )
    with np.errstate(all="ignore"):
        return _from_eigenvalues(kernel, spectrum, np.where(zero, 0, np.exp(scaled_logarithms)), "power")


def _without_negative_zeros(e: Expression, x: Expression, zero: Expression) -> Expression:
    """Add a ``zero`` to each argument. In floats `-(1 + 0i)` is `-1 - 0i`, whose root is not the principal one."""
    if not e.has(x) or e.is_symbol():
        return e
    parts = [_without_negative_zeros(part, x, zero) for part in e.operands()]
    is_arithmetic = e.operator() in (add_vararg, mul_vararg)
    return e.operator()(*(part + zero if part.has(x) and not is_arithmetic else part for part in parts))


def apply(kernel: Kernel, a: Value, f: Expression, x: Expression) -> Value | None:
    """Apply an expression in `x`. Over a real ring, the conjugate eigenvalues show whether the result is real."""
    spectrum = Spectrum(kernel, a)
    field, noise = spectrum.transform.field if spectrum.values.dtype == object else CDF, spectrum.noise()
    # Rounding must not choose the side of a cut along the real axis.
    points = [
        field(c.real()) if abs(c.imag()) <= noise else c for c in map(field, kernel.rounded(spectrum.values).tolist())
    ]
    compiled = fast_callable(_without_negative_zeros(f, x, zero := SR.symbol()), vars=[x, zero], domain=field)

    def function(z: Scalar) -> Scalar:
        with suppress(*SAGE_FAILURES):
            if abs(z) > noise and rings.is_finite_float(value := compiled(z, field.zero())):
                return value
        return field(taylor(f, x, z if abs(z) > noise else field.zero(), 1, field.precision())[0])

    values = np.array(list(map(function, points)), dtype=object if spectrum.values.dtype == object else complex)
    if rings.is_real(ground := rings.ground_ring(kernel.ring)):
        mirrors = [(int(r < 0) - np.arange(n)) % n for n, r in axes_of(kernel) or []]
        partners = values.reshape(list(map(len, mirrors)))[np.ix_(*mirrors)].ravel()
        if abs(values - np.conjugate(partners)).max() > abs(values).max() / 2 ** (ground.precision() // 2):
            return None
    return _from_eigenvalues(kernel, spectrum, values, "function")
