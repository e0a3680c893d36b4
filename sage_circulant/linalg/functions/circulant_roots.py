r"""
Roots of an `r`-circulant over a field. A root exists if it does modulo each power of a factor of `x^n - r`.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import product
from math import prod
from typing import Any

from sage.all import AA, QQ, Integer, PolynomialRing, QQbar, power_mod

from ... import base_rings as rings
from ...kernels import Kernel, Value
from ...size_limits import enforce
from ..local_rings import Component, components, inverse_modulo
from .of_scalars import NoRoot, finite_field_root, scalar_root

_TASK = "the root needs about {} operations"


def _missing(b: Any, h: Any, q: int) -> NoRoot:
    if h.degree() == 1:
        return NoRoot(f"the eigenvalue {b[0]} has no root of order {q}", radicand=b[0])
    return NoRoot(f"the eigenvalue at a zero of {h} has no root of order {q} in the field of that zero", factor=h)


def _root_modulo_factor(b: Any, h: Any, q: int) -> Any:
    """Return a root of a non-zero element of the finite field `K[x]/(h)`."""
    order = int(h.base_ring().order()) ** int(h.degree())
    root = finite_field_root(b[0] if h.degree() == 1 else h.parent().quotient(h)(b), q, order)
    if root is None:
        raise _missing(b, h, q)
    return h.parent()([root]) if h.degree() == 1 else root.lift()


def _inseparable_root(b: Any, h: Any, length: int, q: int) -> Any:
    """Return a root modulo `h^{length}` for `q` a power of the characteristic, one digit in base `h` at a time."""
    modulus, step = h**length, h ** min(q, length)
    root, place = h.parent().zero(), h.parent().one()
    for remaining in range(length, 0, -q):
        digit = b % h and _root_modulo_factor(b % h, h, q)
        b, excess = (b - power_mod(digit, q, modulus)).quo_rem(step if remaining >= q else h**remaining)
        if excess:
            raise NoRoot(f"modulo the repeated factor {h} of x^n - r, it is no power of order {q}", anywhere=True)
        root, place = root + digit * place, place * h
    return root


def _local_root(f: Any, component: Component, q: int) -> Any:
    """Return a root in one component over a finite field."""
    h, length = component.factor, component.multiplicity
    b = f % h**length
    if not b:
        return b
    zeros = int(b.valuation(h))
    if zeros % q:
        raise NoRoot(f"the factor {h} of x^n - r divides it {zeros} times, no multiple of {q}", anywhere=True)
    b, length = b // h**zeros, length - zeros
    rest = int(Integer(q).prime_to_m_part(h.base_ring().characteristic()))
    if rest < q:
        b, length = _inseparable_root(b, h, length, q // rest), -(-length // (q // rest))
    if rest == 1:
        return b * h ** (zeros // q)
    root, modulus = _root_modulo_factor(b % h, h, rest), h**length
    for _ in range((length - 1).bit_length()):
        lower = power_mod(root, rest - 1, modulus)
        root = (root - (lower * root - b) * inverse_modulo(rest * lower, modulus)) % modulus
    return root * h ** (zeros // q)


def finite_root(kernel: Kernel, a: Value, q: int) -> Value:
    enforce("operations", kernel.n**2 * int(kernel.ring.order()).bit_length() // 4, _TASK)
    f = kernel.to_polynomial(a)
    parts = (kernel.mul(kernel.from_polynomial(_local_root(f, c, q)), c.idempotent) for c in components(kernel))
    return reduce(kernel.add, parts)


def _number_field_roots(b: Any, h: Any, q: int) -> list[Any]:
    """Return all the roots in `K[x]/(h)`. Those with a large trace, as the principal root has, come first."""
    if not b:
        return [b]
    ring, polynomials = h.base_ring(), h.parent()
    field = ring if h.degree() == 1 else ring.extension(h, rings.unused_name(ring, "z"))
    enforce("operations", 100 * (q * field.absolute_degree()) ** 2, _TASK)
    y = PolynomialRing(field, "y").gen()
    roots = (y**q - field(b[0] if h.degree() == 1 else b(field.gen()))).roots(multiplicities=False)
    if not roots:
        raise _missing(b, h, q)
    roots.sort(key=lambda root: -root if field is QQ else -root.trace())
    return [polynomials([root] if h.degree() == 1 else root.list()) for root in roots]


def number_field_roots(kernel: Kernel, a: Value, q: int) -> Iterator[Value]:
    """Yield every root. Going on to a second one is refused if there are too many."""
    assert rings.is_number_field(kernel.ring)
    enforce("operations", (kernel.n * kernel.ring.absolute_degree()) ** 4, _TASK)
    f = kernel.to_polynomial(a)
    choices = [
        [kernel.mul(kernel.from_polynomial(root), idempotent) for root in _number_field_roots(f % h, h, q)]
        for h, _, idempotent in components(kernel)
    ]
    for parts in product(*choices):
        yield reduce(kernel.add, parts)
        enforce(
            "operations", 1000 * kernel.n * prod(map(len, choices)), "the search among the roots needs {} operations"
        )


def algebraic_root(kernel: Kernel, a: Value, q: int) -> Value:
    """Take the principal root of each eigenvalue in ``QQbar``; over ``AA``, conjugate roots of conjugate ones."""
    n, ring, f = kernel.n, kernel.ring, kernel.to_polynomial(a)
    enforce("operations", 1000 * n * n, _TASK)
    negative = int(ring is AA and kernel.r < 0)
    radius = (-kernel.r if negative else kernel.r).nth_root(n)
    row = [ring.zero()] * n
    for half_turns in range(negative, n + 1 if ring is AA else 2 * n, 2):
        turn = QQ((half_turns, 2 * n))
        z = radius * QQbar.zeta(turn.denominator()) ** turn.numerator()
        is_real = ring is AA and half_turns % n == 0
        eigenvalue = QQbar(f(z)).real() if is_real else QQbar(f(z))
        root = scalar_root(eigenvalue, q) / n
        terms = [QQbar(root * power) for power in rings.successive_powers(~z, n)]
        if ring is AA:
            terms = [(1 if is_real else 2) * term.real() for term in terms]
        row = [c + term for c, term in zip(row, terms, strict=True)]
    return kernel.from_list(row)
