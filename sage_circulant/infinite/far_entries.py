r"""
One coefficient of a product of powers of polynomials, without the coefficients before it.

There are three routes to coefficient `m`, and ``_routes`` puts them in order:

- *digits*: in a finite ring the Frobenius map removes one base-`p` digit of `m` at each step, as in Lucas's theorem;
- *halving*: for a rational function, Bostan and Mori's method halves `m` at each step;
- *window*: where the ring can divide by `1, \dots, m`, Miller's recurrence takes `m` short steps.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.all import QQ

from .. import base_rings as rings
from ..base_rings import YES, GrowthWatch, Rational, Scalar
from ..kernels import Kernel, Value, kernel_for
from ..linalg.local_rings import modulo
from ..power import power
from ..power.size_guard import guard_scalar_power
from ..size_limits import enforce
from .window import by_window

#: Polynomials with their exponents, which are rationals. One with a fractional exponent has the constant term 1.
Factors = list[tuple[Value, Rational]]

# Both chosen by hand. The digits are the quickest route while the polynomial of one step is no longer than this.
_QUICK_DIGITS = 10**5
# A higher power of a denominator makes the halved polynomials far larger than the entry.
_QUICK_HALVING = 8


def _times(kernel: Kernel, a: Value, b: Value, length: int) -> Value:
    """The libraries take no length beyond a machine word."""
    return kernel.expanded(kernel.low_product(a, b, min(length, kernel.length(a) + kernel.length(b))))


def _expanded(kernel: Kernel, factors: Factors, length: int) -> Value:
    """Multiply out powers to natural exponents, as far as this length."""
    product = kernel.one
    for polynomial, e in factors:
        whole = kernel.resized(int(min(length, e * (kernel.length(polynomial) - 1) + 1)))
        product = _times(kernel, product, power(whole, whole.fold(polynomial), int(e)), length)
    return product


def _degree(kernel: Kernel, factors: Factors) -> Rational:
    return sum(abs(e) * (kernel.length(polynomial) - 1) for polynomial, e in factors)


def _constant_term(kernel: Kernel, factors: Factors) -> Scalar:
    total = kernel.ring.one()
    for polynomial, e in factors:
        if e.is_integer():
            c = kernel.coefficient(polynomial, 0)
            guard_scalar_power(c, int(e))
            total *= rings.scalar_power(c if e >= 0 else rings.unit_inverse(c), abs(int(e)))
    return total


def _by_halving(kernel: Kernel, factors: Factors, m: int) -> Scalar | None:
    """Bostan and Mori: `P(x)Q(-x)/Q(x)Q(-x)` has an even denominator, so half of the numerator can go."""
    if not all(e.is_integer() for _, e in factors) or all(e > 0 for _, e in factors):
        return None
    enforce("operations", 50 * min(m, _degree(kernel, factors)) * m.bit_length(), "the entry needs about {} operations")
    above = _expanded(kernel, [(polynomial, e) for polynomial, e in factors if e > 0], m + 1)
    below = _expanded(kernel, [(polynomial, -e) for polynomial, e in factors if e < 0], m + 1)
    first = rings.unit_inverse(kernel.coefficient(below, 0))
    above, below = kernel.scale(above, first), kernel.scale(below, first)
    watch = GrowthWatch(kernel.ring)
    while m and kernel.length(above):
        mirrored = kernel.dilate(below, -kernel.ring.one())
        above = kernel.decimate(kernel.high(_times(kernel, above, mirrored, m + 1), m % 2), 2)
        below = kernel.decimate(_times(kernel, below, mirrored, m + 1), 2)
        m //= 2
        if m > 256 and not kernel.bounded:
            watch.check(kernel.coefficients(below), m.bit_length(), "the entry")
    return kernel.coefficient(above, 0)


def _split(factors: Factors, base: Any) -> tuple[Factors, Factors]:
    """Split each exponent into its last digit and the rest; a negative or fractional one has digits without end."""
    digits = [(polynomial, QQ(e % base if base > 1 else 0)) for polynomial, e in factors]
    return digits, [(f, (e - digit) / base) for (f, e), (_, digit) in zip(factors, digits, strict=True) if e != digit]


def _digits_modulo(kernel: Kernel, factors: Factors, m: int, p: Any, e: int) -> Scalar:
    """In characteristic `p^e`, the power `f = P^{p^{e-1}}` has `f(x)^p = f^\\sigma(x^p)`."""
    width = sum(kernel.length(polynomial) for polynomial, _ in factors)
    length = min(m, p**e * width)
    enforce("operations", 50 * length * (m.bit_length() // p.nbits() + 1), "the entry needs about {} operations")
    digits, factors = _split(factors, p ** (e - 1))
    numerator = _expanded(kernel, digits, m + 1)
    factors = [(_expanded(kernel, [(polynomial, p ** (e - 1))], m + 1), rest) for polynomial, rest in factors]
    while m:
        digits, factors = _split(factors, p)
        numerator = _times(kernel, numerator, _expanded(kernel, digits, m + 1), m + 1)
        m, last = divmod(m, int(p))
        numerator = kernel.decimate(kernel.high(numerator, last), int(p))
        if not rings.is_integers_mod(kernel.ring):
            factors = [(kernel.power_of_coefficients(polynomial, int(p)), rest) for polynomial, rest in factors]
    return kernel.coefficient(numerator, 0) * _constant_term(kernel, factors)


def _by_digits(kernel: Kernel, factors: Factors, m: int) -> Scalar | None:
    primes = rings.prime_powers(kernel.characteristic) if kernel.characteristic and kernel.bounded else None
    if primes is None:
        return None
    if len(primes) == 1 and primes[0][1] == 1:
        return _digits_modulo(kernel, factors, m, *primes[0])
    if not rings.is_integers_mod(kernel.ring):
        return None
    total = kernel.ring.zero()
    for p, e in primes:
        reduced = [(modulo(kernel, polynomial, p, e)[1], exponent) for polynomial, exponent in factors]
        part = _digits_modulo(modulo(kernel, kernel.one, p, e)[0], reduced, m, p, e)
        total += rings.selector(kernel.ring, p**e) * part.lift()
    return total


def _by_window(kernel: Kernel, factors: Factors, m: int) -> Scalar | None:
    # Algebraic numbers would be nested as deep as the entry is far.
    if rings.may_hide_zeros(kernel.ring) and not rings.is_symbolic(kernel.ring):
        return None
    first = _constant_term(kernel, factors)
    return by_window([(kernel.to_polynomial(polynomial), e) for polynomial, e in factors], m, first)


def _routes(kernel: Kernel, factors: Factors) -> list[Callable[[Kernel, Factors, int], Scalar | None]]:
    width = sum(kernel.length(polynomial) for polynomial, _ in factors)
    if kernel.characteristic and kernel.characteristic * width <= _QUICK_DIGITS:
        return [_by_digits, _by_halving]
    if all(abs(e) <= _QUICK_HALVING for _, e in factors) or (kernel.bounded and _degree(kernel, factors) < 10**4):
        return [_by_halving, _by_window, _by_digits]
    return [_by_window, _by_halving, _by_digits]


def _without_zeros(kernel: Kernel, factors: Factors) -> tuple[Factors, int]:
    """Take the powers of `x` out of the factors, and return the exponent of their product too."""
    zeros = [next(kernel.support(polynomial)) for polynomial, _ in factors]
    shift = int(sum(count * e for count, (_, e) in zip(zeros, factors, strict=True)))
    return [(kernel.high(f, count), e) for count, (f, e) in zip(zeros, factors, strict=True)], shift


def far_entry_of_root(kernel: Kernel, factors: Factors, m: int, near: Callable[[int], Scalar]) -> Scalar | None:
    """As :func:`far_entry`. Roots leave a constant factor open, which is read from ``near(i)``, coefficient `i`."""
    ring, larger, shift = kernel.ring, kernel, 0

    def has_units() -> bool:
        divisors = (c for f, e in factors for c in (larger.coefficient(f, 0), larger.ring(e.denominator())))
        return all(rings.is_unit(c) is YES for c in divisors)

    if kernel.approximate:
        return None
    if not has_units():
        if rings.is_domain(ring) is not YES or not all(kernel.length(f) for f, _ in factors):
            return None
        field, (factors, shift) = rings.fraction_field_or_self(ring), _without_zeros(kernel, factors)
        larger = kernel_for(field, kernel.n, field.zero())
        factors = [(larger.from_list(list(map(field, kernel.coefficients(f)))), e) for f, e in factors]
        if not has_units():
            return None
    factors = [(larger.scale(f, rings.unit_inverse(larger.coefficient(f, 0))), e) for f, e in factors]
    if (entry := far_entry(larger, factors, m - shift)) is None:
        return None
    entry *= larger.ring(near(shift))
    if larger.ring is not ring and entry not in ring:
        raise ValueError(f"the root does not exist over {ring}: entry {m} is a fraction; extend=True may grow the ring")
    return ring(entry)


def far_entry(kernel: Kernel, factors: Factors, m: int) -> Scalar | None:
    """Return coefficient `m`, or ``None`` if no route serves the ring."""
    ring = kernel.ring
    if kernel.approximate:
        return None
    if not all(kernel.length(polynomial) for polynomial, _ in factors):
        return ring.zero()
    factors, shift = _without_zeros(kernel, factors)
    m -= shift
    if all(e > 0 and e.is_integer() for _, e in factors) and 2 * m > _degree(kernel, factors):
        # The far end of a polynomial is the near end of its reverse.
        m = int(_degree(kernel, factors)) - m
        factors = [(kernel.from_list(kernel.coefficients(polynomial)[::-1]), e) for polynomial, e in factors]
    if m < 0:
        return ring.zero()
    refusal = None
    for route in _routes(kernel, factors):
        try:
            if (entry := route(kernel, factors, m)) is not None:
                return entry
        except OverflowError as error:
            refusal = refusal or error
    if refusal is not None:
        raise refusal
    return None
