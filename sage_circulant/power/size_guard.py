r"""
Refusing a power that cannot fit in memory, before it is attempted.

A quick upper bound from the sizes of the entries (``base_rings.extents``) settles nearly every case. It cannot see that
a matrix is idempotent or of finite order. So when the bound is too large, the power is begun, and is refused only if
its entries are seen to grow (``base_rings.growth``). Over a ring with no estimate of sizes, it is always watched.
"""

from __future__ import annotations

from itertools import zip_longest
from math import gcd, inf, lgamma, log, log2, prod

from sage.all import QQ, RR, ZZ, Integer

from .. import base_rings as rings
from ..base_rings import STEADY_IN_POWERS, YES, Estimate, Extent, GrowthWatch, Scalar
from ..kernels import Kernel, Value, kernel_for
from ..series.newton import inverse_series
from ..size_limits import enforce, limits

_DESCRIPTION = "the power needs about {} bytes"

# A forecast is trusted once a power has this many bytes, or a series this many entries (both chosen by hand).
_SAMPLE_BYTES = 2**14
_SAMPLE_LENGTH = 512

# A bounded row's sum of entries can grow by this much just because its zeros fill up.
_FILLING_BYTES = 6

# Singular's exponents wrap around silently under Sage 9.5.
_LARGEST_DEGREE = 2**30


def guard_size(kernel: Kernel, a: Value, k: int, copies: int = 1) -> Value | None:
    """Raise ``OverflowError`` if so many copies of `A^k` are too large. If it was computed to find out, return it."""
    if kernel.bounded or k < 2 or (k <= 8 and kernel.compiled):
        return None
    affordable = limits.result_bytes / copies
    if (bits := kernel.bits(a)) is not None and k < 2**32:
        bits += 0 if kernel.is_semicirculant else kernel.bits(kernel.from_list([kernel.r])) or 0
        if kernel.n * k * bits / 8 <= affordable:
            return None
    terms, result = kernel.terms(a), None
    if not rings.has_known_growth(kernel.ring):
        estimate, result = _unforeseeable_bytes(kernel, a, k)
    elif kernel.is_semicirculant:
        estimate = _semicirculant_bytes(kernel, terms, k, affordable)
    elif rings.is_symbolic(kernel.ring) and len(terms) > 1 and not all(c.is_numeric() for _, c in terms):
        # Nested sums share their parts in memory, but cannot be read, compared or expanded.
        estimate = RR(kernel.n) * k * k / 8
    else:
        estimate = _circulant_bytes(kernel, terms, k)
        # Over ZZ the estimate is sharp: by Parseval, some eigenvalue is at least the root of the sum of the entries.
        if estimate > affordable and kernel.ring is not ZZ:
            estimate, result = _watched_power(kernel, a, k, estimate)
    enforce("result_bytes", copies * estimate, _DESCRIPTION)
    return result


def guard_scalar_power(c: Scalar, k: int, copies: int = 1) -> None:
    """Raise ``OverflowError`` if so many copies of `c^k` are too large. A negative `k` counts only for a unit."""
    base = c if k >= 0 else rings.unit_inverse(c)
    if base is not None and rings.has_bounded_elements(c.parent()) is not YES:
        kernel = kernel_for(c.parent(), 1, c.parent().zero()).resized(copies)
        enforce("result_bytes", copies * _bytes(kernel, _scalar_power_extent(kernel, base, abs(k))), _DESCRIPTION)


def guard_inverse_series(kernel: Kernel, a: Value, first: Scalar) -> None:
    """Raise ``OverflowError`` if the entries of a long inverse grow so steadily at first that the rest cannot fit."""
    if kernel.bounded or kernel.n <= 4 * _SAMPLE_LENGTH or kernel.length(a) <= 1:
        return
    sample = inverse_series(kernel, kernel.low(a, _SAMPLE_LENGTH), first, _SAMPLE_LENGTH)
    watch, final = GrowthWatch(kernel.ring), None
    for length in (_SAMPLE_LENGTH // 4, _SAMPLE_LENGTH // 2, _SAMPLE_LENGTH):
        final = watch.forecast(_entry_bytes(kernel, kernel.low(sample, length)), log2(kernel.n / length))
    if final is not None:
        enforce("result_bytes", kernel.n * final / 2, "the inverse needs about {} bytes")


def _entry_bytes(kernel: Kernel, a: Value) -> Estimate:
    return _bytes(kernel, rings.extent_of_sum(kernel.coefficients(a), largest=True))


def _multisets(kinds: float, size: int) -> Estimate:
    """Bound the number of products of ``size`` factors, each one of ``kinds``."""
    if kinds <= 1:
        return RR(1)
    if kinds > 2**30:
        return RR(kinds)
    if size > 2**30:
        return (RR(size + kinds).log() * (kinds - 1) - lgamma(kinds)).exp()
    return RR(lgamma(size + kinds) - lgamma(size + 1) - lgamma(kinds)).exp()


def _power_extent(kernel: Kernel, base: Extent, k: int) -> Extent:
    # In prime characteristic a p-th power has no more terms than its base.
    p = kernel.characteristic
    digits = Integer(k).digits(p) if p and 1 < p <= k and base.terms < inf and p.is_pseudoprime() else [k]
    terms = prod((_multisets(base.terms, int(digit)) for digit in digits), start=RR(1))
    factors = RR(k)
    return Extent(factors * base.bits, tuple(factors * d for d in base.degrees), terms, base.slots)


def _bytes(kernel: Kernel, extent: Extent) -> Estimate:
    if rings.is_multivariate(kernel.ring) and max(extent.degrees, default=0) >= _LARGEST_DEGREE:
        return max(extent.bytes(), RR(limits.result_bytes) * max(extent.degrees))
    return extent.bytes()


def _circulant_bytes(kernel: Kernel, terms: list[tuple[int, Scalar]], k: int) -> Estimate:
    entries = _power_extent(kernel, rings.extent_of_sum([c for _, c in terms]), k)
    # The factors of r follow from the entries chosen, so they add to each term but make no new ones.
    twist = _power_extent(kernel, rings.extent_of(kernel.r), k * terms[-1][0] // kernel.n)
    step = gcd(kernel.n, *(i - terms[0][0] for i, _ in terms))
    strips = min(kernel.n, k * (terms[-1][0] - terms[0][0]) + step) // step
    return strips * _bytes(kernel, entries.times(twist))


def _scalar_power_extent(kernel: Kernel, c: Scalar, k: int) -> Extent:
    estimate = (
        _power_extent(kernel, rings.extent_of(c), k) if rings.has_known_growth(kernel.ring) else Extent(RR("inf"))
    )
    if k == 0 or _bytes(kernel, estimate) * kernel.n <= limits.result_bytes:
        return estimate if k else Extent()
    scalars = kernel_for(kernel.ring, 1, kernel.ring.one())
    watched, power = _watched_power(scalars, scalars.from_list([c]), k, _bytes(kernel, estimate))
    if power is not None:
        return rings.extent_of(scalars.coefficient(power, 0))
    return estimate if rings.has_known_growth(kernel.ring) else Extent(8 * watched)


def _unforeseeable_bytes(kernel: Kernel, a: Value, k: int) -> tuple[Estimate, Value | None]:
    """Return an estimate from watching alone, and the power if it was reached."""
    # Beyond k = n, only the power of a0 and the binomial coefficients of a semicirculant go on growing.
    watched = min(k, kernel.n) if kernel.is_semicirculant else k
    head = kernel.n * _bytes(kernel, _scalar_power_extent(kernel, kernel.coefficient(a, 0), k)) if watched < k else 0
    if head > limits.result_bytes or watched <= 4:
        return head, None
    estimate, power = _watched_power(kernel, a, watched, RR("inf"))
    return head + estimate, power if watched == k and not kernel.approximate else None


def _semicirculant_bytes(kernel: Kernel, terms: list[tuple[int, Scalar]], k: int, affordable: float) -> Estimate:
    """Entry `m` is `a_0^k` times a polynomial in `k` and in entries whose positions add up to `m`."""
    (_, a0), *band = terms
    head = _scalar_power_extent(kernel, a0, k)
    if not band or _bytes(kernel, head) > affordable:
        return _bytes(kernel, head)
    length = min(kernel.n, band[-1][0] * k + 1)
    extents = [(i, rings.extent_of(c)) for i, c in band[:_SAMPLE_LENGTH]]
    if far := band[_SAMPLE_LENGTH:]:
        # Entries this far out add little, so they are measured together.
        extents.append((far[0][0], rings.extent_of_sum([c for _, c in far])))
    first = rings.extent_of(a0)
    whole = rings.covering([first, *(e for _, e in extents)], kernel.ring)
    plain = length * _bytes(kernel, _power_extent(kernel, whole, k))
    if plain <= affordable:
        return plain
    choice = first.bits + (0 if kernel.characteristic else log2(k))
    middle = length / 2
    degrees = zip_longest(*([d / i for d in e.degrees] for i, e in extents), fillvalue=0)
    tail = Extent(
        middle * max((e.bits + choice) / i for i, e in extents),
        tuple(middle * max(rates) for rates in degrees),
        _weighted_multisets([(i, e.terms) for i, e in extents], length) / length,
    )
    return min(plain, length * _bytes(kernel, head.times(tail)))


def _weighted_multisets(kinds: list[tuple[int, float]], length: int) -> Estimate:
    """Bound the number of products of total weight below ``length``, given (weight, how many) for the factors."""
    if any(count > 2**30 for _, count in kinds):
        return RR("inf")

    # For each 0 < x < 1, the generating function at x, over x^length, is a bound.
    def logarithm(x: float) -> float:
        return -length * log(x) - sum(count * log(1 - x**weight) for weight, count in kinds)

    return RR(min(logarithm(1 - 2.0**-j) for j in range(1, length.bit_length() + 2))).exp()


def _watched_power(kernel: Kernel, a: Value, k: int, estimate: Estimate) -> tuple[Estimate, Value | None]:
    """Square towards `A^k` while the entries stay small. Return a better estimate, and the power if it was reached."""

    def entry_bytes(value: Value) -> Estimate:
        if kernel.ring is QQ:
            return _FILLING_BYTES + (kernel.bits(value) or 0) / 8
        return _entry_bytes(kernel, value)

    def is_large(value: Value) -> bool:
        # In an unknown ring, the product that fills the sample may already take minutes.
        ahead = 1 if rings.has_known_growth(kernel.ring) else max(1, size / watch.sizes[-2]) ** 2
        return bool(ahead * size * kernel.length(value) >= _SAMPLE_BYTES)

    result, size, watch = a, entry_bytes(a), GrowthWatch(kernel.ring, STEADY_IN_POWERS)
    watch.forecast(size, k.bit_length() - 1)
    for position in range(k.bit_length() - 2, -1, -1):
        previous, result = result, kernel.mul(result, result)
        if k >> position & 1:
            result = kernel.mul(result, a)
        size = size if kernel.compiled and kernel.equal(result, previous) else entry_bytes(result)
        if size > limits.result_bytes:
            return max(size, min(estimate, size * RR(2) ** position)), None
        if (final := watch.forecast(size, position)) is not None and is_large(result):
            return min(estimate, kernel.n * final), None
    return kernel.length(result) * size, result
