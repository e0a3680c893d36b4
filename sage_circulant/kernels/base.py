r"""
The interface of a kernel, and the arithmetic modulo `x^n - r` that follows from it.

A new kernel needs only the eleven abstract methods. Every other method has a default that is right for any ring, and a
kernel overrides those that its representation does faster. ``tests/kernels/test_kernels.py`` holds each kernel to all
of them.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from copy import copy
from functools import cached_property
from itertools import accumulate
from operator import mul
from typing import Any, NamedTuple

from sage.all import FreeModule

from .. import base_rings as rings
from ..addition_chains import chain_length, windowed_power
from ..base_rings import YES, Ring, Scalar

# A polynomial in a kernel's own form. Nothing changes a value in place, so values may be shared.
Value = Any


class Costs(NamedTuple):
    """
    Estimates of a kernel's speed, for entries of ordinary size. They only choose among methods that are all right.

    The kernels' figures are rounded from ``make sweep`` and ``make bench MODE=everyday``.
    """

    #: The time of a product.
    product_microseconds: float
    #: The time of a product, a scaling and a sum, which is one column of Mouçouf's recursion.
    column_microseconds: float
    #: One pass over the coefficients, such as a permutation or an integration, counted in products.
    one_pass: float = 0.3
    #: Within :meth:`Kernel.power`: its preparation, and each of its multiplications, counted in products.
    power_setup: float = 0.0
    power_step: float = 1.0
    #: Whether :meth:`Kernel.power` transforms only once, and raises the eigenvalues.
    powers_in_spectrum: bool = False
    #: Whether a square costs next to nothing, as it can in characteristic 2.
    squares_freely: bool = False
    #: Up to this size, Euclid's algorithm at once is quicker than halving an even size first.
    euclid_up_to: int = 0

    def power(self, k: int) -> float:
        """Return how many products :meth:`Kernel.power` is worth."""
        return self.power_setup + self.power_step * chain_length(k)


class Kernel(ABC):
    r"""
    Arithmetic in `R[x]/(x^n - r)` on one representation of polynomials.

    A subclass supplies the abstract methods, which know nothing of `n` and `r`. Values of any length pass through
    them; :meth:`mul`, :meth:`shift` and :meth:`fold` return values of length at most `n`.
    """

    #: Whether a product costs far less than its coefficient products would in Python.
    compiled = True

    def __init__(self, ring: Ring, n: int, r: Scalar) -> None:
        self.ring = ring
        self.is_obviously_zero = rings.obvious_zero_test(ring)
        self.approximate = rings.is_approximate(ring)
        self.bounded = rings.has_bounded_elements(ring) is YES
        #: ``None`` if it is unknown, so test for characteristic zero with ``== 0``.
        self.characteristic = rings.characteristic(ring)
        self._set_modulus(n, r)

    def _set_modulus(self, n: int, r: Scalar) -> None:
        self.n = n
        self.r = r
        self.is_semicirculant = self.is_obviously_zero(r)
        self._r_is_one = not self.approximate and self.is_obviously_zero(r - self.ring.one())
        self._r_is_minus_one = not self.approximate and self.is_obviously_zero(r + self.ring.one())

    def resized(self, n: int, r: Scalar | None = None) -> Kernel:
        """Return the kernel for another `n` and, if given, `r`. It keeps this one's class, and so shares its values."""
        if n == self.n and r is None:
            return self
        other = copy(self)
        vars(other).pop("costs", None)
        other._set_modulus(n, self.r if r is None else r)
        return other

    # What a representation supplies.

    @abstractmethod
    def from_list(self, entries: Sequence[Scalar]) -> Value:
        """Return the polynomial with these coefficients, which are elements of the ring."""

    @abstractmethod
    def coefficients(self, a: Value) -> list[Scalar]:
        """Return a new list of the first ``length(a)`` coefficients."""

    @abstractmethod
    def coefficient(self, a: Value, i: int) -> Scalar:
        """Return coefficient `i`, for any `i \\ge 0`."""

    @abstractmethod
    def length(self, a: Value) -> int:
        """Return the degree plus one."""

    @abstractmethod
    def add(self, a: Value, b: Value) -> Value: ...

    @abstractmethod
    def sub(self, a: Value, b: Value) -> Value: ...

    @abstractmethod
    def scale(self, a: Value, c: Scalar) -> Value: ...

    @abstractmethod
    def product(self, a: Value, b: Value) -> Value:
        """Return the whole product. It may be quicker when ``a is b``."""

    @abstractmethod
    def low(self, a: Value, m: int) -> Value:
        """Return the remainder by `x^m`."""

    @abstractmethod
    def high(self, a: Value, m: int) -> Value:
        """Return the quotient by `x^m`."""

    @abstractmethod
    def raised(self, a: Value, m: int) -> Value:
        """Return the product by `x^m`."""

    # What a representation may do better.

    def low_product(self, a: Value, b: Value, m: int) -> Value:
        return self.low(self.product(a, b), m)

    def middle_product(self, a: Value, b: Value, start: int, stop: int) -> Value:
        """Return the coefficients ``start:stop`` of the product, moved down to degree 0."""
        return self.high(self.low_product(a, b, stop), start)

    def short_inverse(self, a: Value, length: int) -> Value | None:
        """Return the inverse series of a unit to this length, if a library is quicker than Newton's steps."""
        return None

    def from_integers(self, entries: Sequence[Any]) -> Value:
        """Return the polynomial whose coefficients are the images of these Python or Sage integers."""
        return self.from_list(list(map(self.ring, entries)))

    def lifts(self, a: Value) -> list[Any]:
        """Return integers whose images are the coefficients, over `\\ZZ/m`."""
        return [c.lift() for c in self.coefficients(a)]

    def equal(self, a: Value, b: Value) -> bool:
        size = max(self.length(a), self.length(b))
        return all(x == y for x, y in zip(self.to_list(a, size), self.to_list(b, size), strict=True))

    def support(self, a: Value) -> Iterator[int]:
        """Yield the positions of the coefficients that are not obviously zero, in order and on demand."""
        return (i for i in range(self.length(a)) if not self.is_obviously_zero(self.coefficient(a, i)))

    def reverse(self, a: Value) -> Value:
        """Return the first `n` coefficients in the opposite order."""
        return self.from_list(self.to_list(a)[::-1])

    def derivative(self, a: Value) -> Value:
        return self.from_list([self.ring(i) * c for i, c in enumerate(self.coefficients(a)) if i])

    def integral(self, a: Value) -> Value:
        """Return the antiderivative without constant term; the integers up to ``length(a)`` must be units."""
        divided = (c * self.reciprocal(i) for i, c in enumerate(self.coefficients(a), 1))
        return self.from_list([self.ring.zero(), *divided])

    def dilate(self, a: Value, c: Scalar) -> Value:
        """Return `a(cx)`."""
        entries = self.coefficients(a)
        return self.from_list([x * y for x, y in zip(entries, rings.successive_powers(c, len(entries)), strict=True)])

    def pointwise(self, a: Value, b: Value) -> Value:
        """Multiply coefficient by coefficient."""
        return self.from_list([x * y for x, y in zip(self.coefficients(a), self.coefficients(b), strict=False)])

    def pointwise_power(self, a: Value, k: int) -> Value:
        """Raise each coefficient to the power `k \\ge 1`."""
        return windowed_power(self.pointwise, a, k)

    def chirp(self, c: Scalar, length: int) -> Value:
        """Return the polynomial of this length whose coefficient `i` is `c^{i(i-1)/2}`."""
        return self.from_list(list(accumulate(rings.successive_powers(c, length - 1), mul, initial=self.ring.one())))

    def decimate(self, a: Value, step: int) -> Value:
        """Return the polynomial made of coefficients 0, ``step``, ``2*step``, ..."""
        return self.from_list(self.coefficients(a)[::step])

    def spread(self, a: Value, step: int) -> Value:
        """Return `a(x^{step})`."""
        entries = self.coefficients(a)
        spaced = [self.ring.zero()] * max(0, (len(entries) - 1) * step + 1)
        spaced[::step] = entries
        return self.from_list(spaced)

    def permute(self, a: Value, q: int) -> Value:
        """Return `a(x^q)` modulo `x^n - r`, for `q` prime to `n` and of any size."""
        n = self.n
        turns, step = divmod(q, n)
        carries = rings.successive_powers(self.r, step + 1)
        moved = [self.ring.zero()] * n
        for i, c in enumerate(self.coefficients(self.dilate(a, rings.scalar_power(self.r, turns)))):
            carry, position = divmod(i * step, n)
            moved[position] = c * carries[carry]
        return self.from_list(moved)

    def power_of_coefficients(self, a: Value, q: int) -> Value:
        """Raise each coefficient to the power `q`, which is a power of the prime characteristic."""
        return self.from_list([rings.scalar_power(c, q) for c in self.coefficients(a)])

    def to_polynomial(self, a: Value) -> Any:
        """Return ``a`` as an element of :attr:`polynomials`."""
        return self.polynomials(self.coefficients(a))

    def to_vector(self, a: Value) -> Any:
        """Return the element of :attr:`vectors` with the first `n` coefficients."""
        return self.vectors(self.to_list(a))

    def from_polynomial(self, f: Any) -> Value:
        """Return the value of an element of :attr:`polynomials`, not reduced."""
        return self.from_list(f.list())

    def power(self, a: Value, k: int) -> Value:
        """Return `a^k` for `k \\ge 1` by sliding windows."""
        return windowed_power(self.mul, a, k)

    def prepared_for_power(self, a: Value, k: int) -> Value:
        """Return ``a`` in the form that suits the products of its `k`-th power, if values have several forms."""
        return a

    def bezout(self, a: Value, with_multiplier: bool = True) -> tuple[Value, Value]:
        """Over a field, return the monic divisor `g` of `a \\ne 0` and `x^n - r`, and if asked an `s` with `sa = g`."""
        f = self.to_polynomial(a)
        if not with_multiplier:
            return self.from_polynomial(self.modulus().gcd(f).monic()), self.zero
        divisor, multiplier, _ = f.xgcd(self.modulus())
        scale = ~divisor.leading_coefficient()
        return self.from_polynomial(divisor * scale), self.fold(self.from_polynomial(multiplier * scale))

    def resultant(self, a: Value) -> Scalar:
        """Return the resultant of `x^n - r` and `a`, over `\\ZZ` or a field."""
        return self.ring(self.modulus().resultant(self.to_polynomial(a)))

    def lower_halves(self, a: Value, half: int) -> Value:
        """Keep the first ``half`` coefficients of each block of twice that many. Nested matrices fold with this."""
        entries, zeros = self.coefficients(a), [self.ring.zero()] * half
        for start in range(half, len(entries), 2 * half):
            entries[start : start + half] = zeros
        return self.from_list(entries)

    def _estimate_costs(self) -> Costs:
        microseconds = 12 + self.n / 8 if self.compiled else self.n**2
        return Costs(microseconds, microseconds)

    def bits(self, a: Value) -> float | None:
        """Bound what one more factor ``a`` adds to the bits of a product's coefficients, if that is quick to do."""
        return None

    def expanded(self, a: Value) -> Value:
        """Multiply out symbolic entries. Left nested, they grow exponentially in a chain of products."""
        return a

    def unrounded_mul(self, a: Value, b: Value) -> Value:
        """Multiply within a chain of products, whose last value must pass through :meth:`rounded`."""
        return self.mul(a, b)

    def rounded(self, a: Value) -> Value:
        return a

    def prefers_fft(self) -> bool:
        """Tell whether products of full rows go through floating-point eigenvalues."""
        return False

    # What follows from these.

    @cached_property
    def costs(self) -> Costs:
        return self._estimate_costs()

    @cached_property
    def polynomials(self) -> Ring:
        """Sage's polynomial ring over the base ring."""
        return rings.polynomials_over(self.ring, rings.unused_name(self.ring, "x"))

    @property
    def vectors(self) -> Any:
        """Sage's free module of rank `n` over the base ring."""
        return FreeModule(self.ring, self.n)

    def reciprocal(self, i: int) -> Scalar:
        """Return the inverse of an integer that is a unit of the ring."""
        return ~self.ring(i) if rings.is_integers_mod(self.ring) else rings.unit_inverse(self.ring(i))

    def modulus(self) -> Any:
        """Return `x^n - r` as an element of :attr:`polynomials`."""
        return self.polynomials([-self.r] + [self.ring.zero()] * (self.n - 1) + [self.ring.one()])

    @cached_property
    def zero(self) -> Value:
        return self.from_list([])

    @cached_property
    def one(self) -> Value:
        return self.from_list([self.ring.one()])

    def to_list(self, a: Value, size: int | None = None) -> list[Scalar]:
        """Return a new list of the coefficients, padded to `n` or to ``size``."""
        entries = self.coefficients(a)
        return entries + [self.ring.zero()] * ((self.n if size is None else size) - len(entries))

    def entries(self, a: Value) -> list[Scalar]:
        """Return the coefficients to carry into another ring. There a capped zero like ``O(3^10)`` is not exact."""
        return self.to_list(a) if rings.is_padic(rings.ground_ring(self.ring)) else self.coefficients(a)

    def terms(self, a: Value) -> list[tuple[int, Scalar]]:
        """Return the non-zero coefficients with their positions."""
        return [(i, c) for i, c in enumerate(self.coefficients(a)) if not self.is_obviously_zero(c)]

    def valuation(self, a: Value) -> int:
        """Return the number of leading zeros that are obvious, which is `n` for the zero matrix."""
        return next(self.support(a), self.n)

    def exact_valuation(self, a: Value) -> int:
        """Return the number of leading zeros, hidden ones included, or raise ``NotImplementedError``."""
        return next((i for i in self.support(a) if not rings.decide_zero(self.coefficient(a, i))), self.n)

    def is_scalar(self, a: Value) -> bool:
        """Tell whether the matrix is obviously a multiple of the identity."""
        return self.length(a) <= 1

    def tail(self, a: Value) -> Value:
        """Return ``a`` without its constant term. Subtracting the term would leave its error behind."""
        return self.raised(self.high(a, 1), 1)

    def neg(self, a: Value) -> Value:
        return self.sub(self.zero, a)

    def mul(self, a: Value, b: Value) -> Value:
        if self.is_semicirculant:
            return self.low_product(a, b, self.n)
        return self._fold_once(self.product(a, b))

    def _halves(self, a: Value) -> tuple[Value, Value] | None:
        """Return the remainder and the quotient by `x^n`, unless the quotient is zero."""
        return (self.low(a, self.n), self.high(a, self.n)) if self.length(a) > self.n else None

    def _fold_once(self, a: Value) -> Value:
        if (halves := self._halves(a)) is None:
            return a
        low, high = halves
        if self._r_is_minus_one:
            return self.sub(low, high)
        return self.add(low, high if self._r_is_one else self.scale(high, self.r))

    def fold(self, a: Value) -> Value:
        """Reduce a value of any length modulo `x^n - r`."""
        if self.is_semicirculant:
            return self.low(a, self.n)
        blocks = -(-self.length(a) // self.n)
        if blocks > 2:
            # x^n - r divides x^(hn) - r^h, so a long value can be halved first.
            half = (blocks + 1) // 2
            return self.fold(self.resized(half * self.n, rings.scalar_power(self.r, half))._fold_once(a))
        return self._fold_once(a)

    def shift(self, a: Value, s: int) -> Value:
        """Multiply by `x^s` modulo `x^n - r`, for `s \\ge 0` of any size."""
        turns, s = divmod(s, self.n)
        if turns and self.is_semicirculant:
            return self.zero
        if s:
            a = self.fold(self.raised(a, s))
        return self.scale(a, rings.scalar_power(self.r, turns)) if turns else a
