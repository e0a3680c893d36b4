r"""
The terms of the powers of an `r`-circulant: `A^k = \sum_\lambda \sum_p \binom{k}{p} \lambda^{k-p} N^p E(\lambda)`.

Here `A = S + N` is the Jordan-Chevalley decomposition, with `S` semisimple and `N` nilpotent, and `E(\lambda)` projects
on the eigenvalue `\lambda` of `S`. Factoring `x^n - r` gives, for each minimal polynomial `g` of an eigenvalue, the sum
`E` of the projections at its roots. The traces that ``families`` stores are then the entries of `S^i N^p E`, so no root
of `g` is ever built. Over `\ZZ/m` this is done modulo each prime, lifted, and joined by Chinese remainders.

EXAMPLES:

The circulant `(1, 1, 0)` has the eigenvalue 2, and the two roots of `z^2 - z + 1`. Its corner entry at `k = 0` and
`k = 1` is 1, of which the eigenvalue 2 gives `1/3` and `2/3`, and the pair gives the rest::

    sage: from sage_circulant import circulant
    sage: from sage_circulant.formulas.terms.circulant import SpectralTerms
    sage: A = circulant([1, 1, 0])
    sage: [(f.roots.polynomial, f.traces) for f in SpectralTerms(A._kernel, A._value).entry(int(0), 1)]
    [(z - 2, {0: (1/3,)}), (z^2 - z + 1, {0: (2/3, 1/3)})]
"""

from __future__ import annotations

import operator
from contextlib import suppress
from functools import reduce
from itertools import accumulate, islice, repeat, zip_longest
from typing import NamedTuple

from sage.all import GF, QQ, ZZ, Integer, PolynomialRing, matrix, vector

from ... import base_rings as rings
from ...base_rings import Polynomial, Scalar
from ...kernels import Kernel, Value, over_ring
from ...linalg.local_rings import (
    components,
    embedded,
    inverse_modulo,
    modulo,
)
from ...series.l_table import combine
from ...series.miller import miller_coefficients
from ...size_limits import limits
from .families import Conjugates, Family
from .recurrences import least_recurrence

# Up to this degree, the polynomial of an eigenvalue modulo a prime power is looked for by linear algebra.
# It was chosen by hand, as were the factors of the costs in has_spectral_terms.
_SOLVED_UP_TO = 32


class Block(NamedTuple):
    """The matrices `S^i N^p` that belong to some conjugate eigenvalues, by `p` and then `i`."""

    roots: Conjugates
    matrices: list[list[Value]]


def has_spectral_terms(kernel: Kernel) -> bool:
    """Tell whether the ring allows the terms to be found, and the size is within the limits."""
    ring, n = kernel.ring, kernel.n
    if ring is ZZ or rings.is_number_field(ring):
        cost = n**4 // 8 if ring is ZZ or ring is QQ else 2 * n**4 * ring.absolute_degree() ** 2
        return bool(cost <= limits.operations)
    if rings.factors_polynomials(ring):
        return 250 * n * n <= limits.operations
    factors = rings.prime_powers(ring.order()) if rings.is_integers_mod(ring) else None
    return factors is not None and 250 * n * n * sum(e for _, e in factors) <= limits.operations


def _eigenvalue_polynomial(b: Polynomial, h: Polynomial) -> Polynomial:
    """Return the minimal polynomial of ``b`` in the field `K[x]/(h)`."""
    polynomials, degree = h.parent(), h.degree()
    if b.is_constant():
        return polynomials.gen() - b
    powers = [polynomials.one()]
    for _ in range(2 * degree - 1 if h.base_ring().characteristic() else degree):
        powers.append(powers[-1] * b % h)
    if h.base_ring().characteristic():
        # The polynomial is irreducible, so it is the least recurrence of any non-zero coordinate of the powers.
        return polynomials(least_recurrence([power[0] for power in powers]))
    # The trace of c is the leading coefficient of c h' modulo h. That of the shift's powers gives all the others.
    of_shift = [(h.derivative().shift(i) % h)[degree - 1] for i in range(degree)]
    traces = [sum(map(operator.mul, power, of_shift)) for power in powers[1:]]
    for times in reversed(Integer(degree).divisors()):
        # Each eigenvalue counts so many times; Newton's identities give the polynomial that it would then have.
        count, offsets = degree // times, [-trace / times for trace in traces]
        coefficients = miller_coefficients(h.base_ring().one(), range(1, count + 1), offsets, None, operator.truediv)
        upper = list(islice(coefficients, count + 1))
        if not sum(map(operator.mul, upper[::-1], powers)):
            break
    return polynomials(upper[::-1])


def _powers(kernel: Kernel, start: Value, base: Value, count: int) -> list[Value]:
    return list(accumulate(repeat(base, count - 1), kernel.mul, initial=start))


def _block(kernel: Kernel, a: Value, idempotent: Value, g: Polynomial, over_field: Polynomial) -> Block:
    """Find `S` by Newton's iteration, from the polynomial ``g`` and its image over the residue field."""
    degree, semisimple, inverse_slope = int(g.degree()), a, None
    powers = _powers(kernel, idempotent, a, degree + 1)
    while kernel.length(error := combine(kernel, g.list(), powers)):
        if inverse_slope is None:
            guess = inverse_modulo(over_field.derivative(), over_field).list()
            inverse_slope = combine(
                kernel, [c if c.parent() is kernel.ring else kernel.ring(c.lift()) for c in guess], powers
            )
        slope = combine(kernel, g.derivative().list(), powers)
        defect = kernel.sub(idempotent, kernel.mul(slope, inverse_slope))
        inverse_slope = kernel.add(inverse_slope, kernel.mul(inverse_slope, defect))
        semisimple = kernel.sub(semisimple, kernel.mul(error, inverse_slope))
        powers = _powers(kernel, idempotent, semisimple, degree + 1)
    nilpotent, matrices = kernel.sub(a, semisimple), [powers[:degree]]
    while kernel.length(start := kernel.mul(matrices[-1][0], nilpotent)):
        matrices.append(_powers(kernel, start, semisimple, degree))
    return Block(Conjugates([-c for c in g.list()[:-1]]), matrices)


def _lifted(kernel: Kernel, a: Value, idempotent: Value, g: Polynomial, h: Polynomial) -> tuple[Value, Polynomial]:
    """Lift an idempotent from `p` to `p^e`; and its polynomial, if possible so that no nilpotent part is left."""
    while kernel.length(excess := kernel.sub(kernel.mul(idempotent, idempotent), idempotent)):
        twice = kernel.add(idempotent, idempotent)
        idempotent = kernel.sub(idempotent, kernel.mul(excess, kernel.sub(twice, kernel.one)))
    if g.degree() <= _SOLVED_UP_TO:
        *lower, top = map(kernel.to_list, _powers(kernel, idempotent, a, g.degree() + 1))
        with suppress(ValueError):
            solution = matrix(kernel.ring, lower).solve_left(vector(kernel.ring, top))
            return idempotent, kernel.polynomials([*(-solution), 1])
    if h.degree() == 1:
        # At 1 and -1 this is often a true eigenvalue, which leaves the nilpotent part few powers.
        return idempotent, kernel.polynomials([-kernel.to_polynomial(a)((-h[0]).lift_centered()), 1])
    return idempotent, -kernel.polynomials([*((-c).lift() for c in g.list()[:-1]), -1])


def _local_blocks(kernel: Kernel, a: Value, field: Kernel, residue: Value) -> list[Block]:
    """Return the blocks over a field or over `\\ZZ/p^e`, given the matrix over the residue field too."""
    f = field.to_polynomial(residue)
    found: dict[Polynomial, tuple[Value, Polynomial]] = {}
    for h, _, idempotent in components(field):
        g = over_field = _eigenvalue_polynomial(f % h, h)
        if kernel.ring is not field.ring:
            idempotent, g = _lifted(kernel, a, kernel.from_integers(field.lifts(idempotent)), g, h)
        found[g] = kernel.add(found[g][0], idempotent) if g in found else idempotent, over_field
    return [_block(kernel, a, idempotent, g, over_field) for g, (idempotent, over_field) in found.items()]


def _joined(kernel: Kernel, degree: int, parts: list[tuple[Integer, Kernel, Block | None]]) -> Block:
    """Make one block over `\\ZZ/m` of at most one of this degree for each prime."""
    ring = kernel.ring
    lower, matrices = [ring.zero()] * degree, list[list[Value]]()
    for p, local, block in parts:
        if block is None:
            # Modulo this prime the coefficients vanish. The roots only have to be distinct units.
            filler = PolynomialRing(GF(p, proof=False), "y").irreducible_element(degree)
            digits = [1] if degree == 1 else [(-c).lift() for c in filler.list()[:-1]]
        else:
            digits = [c.lift() for c in block.roots.lower]
            matrices += [[kernel.zero] * degree for _ in range(len(block.matrices) - len(matrices))]
            for row, values in zip(matrices, block.matrices, strict=False):
                row[:] = [kernel.add(x, embedded(kernel, local, y)) for x, y in zip(row, values, strict=True)]
        lower = [c + rings.selector(ring, local.ring.order()) * digit for c, digit in zip(lower, digits, strict=True)]
    return Block(Conjugates(lower), matrices)


def _residue_blocks(kernel: Kernel, a: Value) -> list[Block]:
    primes = []
    for p, e in rings.prime_powers(kernel.characteristic) or []:
        local, b = modulo(kernel, a, p, e)
        primes.append((p, local, _local_blocks(local, b, *modulo(kernel, a, p, 1))))
    joined = []
    for degree in sorted({block.roots.degree for _, _, blocks in primes for block in blocks}):
        alike = ([block for block in blocks if block.roots.degree == degree] for _, _, blocks in primes)
        for chosen in zip_longest(*alike):
            parts = [(p, local, block) for (p, local, _), block in zip(primes, chosen, strict=True)]
            joined.append(_joined(kernel, degree, parts))
    return joined


class SpectralTerms:
    """The terms for a matrix that :func:`has_spectral_terms`. Over `\\ZZ` their coefficients are rational."""

    def __init__(self, kernel: Kernel, a: Value) -> None:
        self._kernel = kernel
        self._field, a = over_ring(kernel, a, QQ if kernel.ring is ZZ else kernel.ring)
        if rings.factors_polynomials(self._field.ring):
            blocks = _local_blocks(self._field, a, self._field, a)
        else:
            blocks = _residue_blocks(kernel, a)
        self._blocks = sorted(blocks, key=lambda block: block.roots.degree)

    def entry(self, m: int, factor: Scalar) -> list[Family]:
        """Return the terms of entry `m` of the first row, times a factor."""
        kernel, factor = self._field, self._field.ring(factor)
        return [
            Family(roots, {p: [factor * kernel.coefficient(x, m) for x in row] for p, row in enumerate(matrices)})
            for roots, matrices in self._blocks
        ]

    def power(self, k: int) -> Value:
        """Return `A^k`. A negative `k` needs an invertible matrix."""
        kernel, total = self._field, self._field.zero
        for roots, matrices in self._blocks:
            factors, common = roots.weights(k, len(matrices), copies=kernel.n)
            part = reduce(kernel.add, (combine(kernel, *pair) for pair in zip(factors, matrices, strict=False)))
            total = kernel.add(total, part if common is None else kernel.scale(part, common))
        return over_ring(kernel, total, self._kernel.ring)[1]
