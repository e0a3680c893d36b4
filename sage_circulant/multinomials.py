r"""
The objects of Mouçouf's paper, each computed from its definition.

They are for study and for cross-checks; a matrix's own ``L`` and powers are far quicker. Wherever a function takes
``a``, that is the list `a_0, a_1, \dots`, continued by zeros; left out, its entries are indeterminates.
"""

from __future__ import annotations

from collections import Counter
from math import prod
from typing import Any

from sage.all import ZZ, CombinatorialFreeModule, NonNegativeIntegers, Partitions, PolynomialRing, Sequence, multinomial

from . import base_rings as rings
from .arguments import as_natural, check_base_ring
from .base_rings import Scalar
from .parents.reading import as_list
from .size_limits import enforce

__all__ = ["Delta", "L", "nabla", "polynomial_sequence"]

# Listing a partition takes about as long as this many ring operations.
_PARTITION_COST = 200


def Delta(m: int, q: int, p: int | None = None) -> list[tuple[int, ...]]:
    r"""
    Return `\Delta(m, q, p)`; with two arguments, `\Delta(m, p) = \Delta(m, m, p)`.

    It is the list of the `(k_1, \dots, k_m) \in \NN^m` with `\sum k_i = p` and `\sum i k_i = q`: the multiplicities in
    the partitions of `q` into `p` parts of at most `m`.

    EXAMPLES::

        sage: from sage_circulant.multinomials import Delta
        sage: Delta(4, 2)
        [(0, 2, 0, 0), (1, 0, 1, 0)]
        sage: Delta(2, 4, 2)
        [(0, 2)]
    """
    if p is None:
        q, p = m, q
    m, q, p = as_natural(m, "m"), as_natural(q, "q"), as_natural(p, "p")
    if not p <= q <= p * m:
        return []
    enforce("operations", _partitions_in_box(q - p, p, m - 1) * (m + _PARTITION_COST), "Delta needs {} operations")
    counts = map(Counter, Partitions(q, length=p, max_part=m) if p else [[]])
    return sorted(tuple(ZZ(count[i]) for i in range(1, m + 1)) for count in counts)


def _partitions_in_box(total: int, rows: int, columns: int) -> int:
    """Count partitions of at most so many parts of at most such a size: a coefficient of a Gaussian binomial."""
    total = min(total, rows * columns - total)
    short, long = sorted((rows, columns))
    enforce("operations", 100 * total * min(short, total), "counting Delta needs {} operations")
    ways = [1] + [0] * total
    for i in range(1, min(short, total) + 1):
        for t in range(total, long + i - 1, -1):
            ways[t] -= ways[t - long - i]
        for t in range(i, total + 1):
            ways[t] += ways[t - i]
    return ways[total]


def _entries(a: Any, last: int) -> list[Scalar]:
    """Return `a_0, \\dots, a_{last}` in one ring."""
    if a is None:
        return list(PolynomialRing(ZZ, last + 1, [f"a{i}" for i in range(last + 1)]).gens())
    entries = Sequence(as_list(a) or [ZZ.zero()], use_sage_types=True)
    check_base_ring(entries.universe())
    return (list(entries) + [entries.universe().zero()] * last)[: last + 1]


def L(m: int, p: int, a: Any = None) -> Scalar:
    r"""
    Return `L(m, p)`, the sum over `\Delta(m, p)` of `\binom{p}{k_1, \dots, k_m} a_1^{k_1} \cdots a_m^{k_m}`.

    EXAMPLES::

        sage: from sage_circulant.multinomials import L
        sage: L(4, 2)
        a2^2 + 2*a1*a3
        sage: L(3, 2, [2, 4, 2, 3])
        16
    """
    tuples = Delta(m, p)
    a0, *tail = _entries(a, int(m))
    ring = a0.parent()
    terms = (
        prod(
            (rings.scalar_power(c, int(k)) for c, k in zip(tail, ks, strict=True) if k),
            start=ring(multinomial(list(ks))),
        )
        for ks in tuples
    )
    return sum(terms, ring.zero())


def nabla(element: Any) -> Any:
    r"""
    Apply the shift `\nabla X_p = X_{p+1}` to a term of :func:`polynomial_sequence`.

    EXAMPLES::

        sage: from sage_circulant.multinomials import nabla, polynomial_sequence
        sage: nabla(polynomial_sequence(1))
        a1*X[2]
    """
    return element.map_support(lambda p: p + 1)


def polynomial_sequence(m: int, a: Any = None, algorithm: str = "recurrence") -> Any:
    r"""
    Return the paper's `\mathbf{a}_m`, in the free module on `X_0, X_1, \dots`

    INPUT:

    - ``m`` -- a non-negative integer
    - ``a`` -- (default: indeterminates) the list `a_0, a_1, \dots`
    - ``algorithm`` -- ``'recurrence'`` (the default) for the definition, `\mathbf{a}_0 = X_0` and
      `\mathbf{a}_{m+1} = \sum_i a_{i+1} a_0^i \nabla \mathbf{a}_{m-i}`; or ``'explicit'`` for the theorem,
      `\mathbf{a}_m = \sum_p a_0^{m-p} L(m, p) X_p`

    EXAMPLES::

        sage: from sage_circulant.multinomials import polynomial_sequence
        sage: polynomial_sequence(3)
        a0^2*a3*X[1] + 2*a0*a1*a2*X[2] + a1^3*X[3]
        sage: polynomial_sequence(6) == polynomial_sequence(6, algorithm='explicit')
        True
    """
    if algorithm not in ("recurrence", "explicit"):
        raise ValueError(f"unknown algorithm {algorithm!r}; the known ones are 'recurrence', 'explicit'")
    m = as_natural(m, "m")
    enforce("operations", m**3, "the polynomial sequence needs at least {} operations")
    if a is None or algorithm == "explicit":
        enforce("operations", _partitions_in_box(m, m, m) * _PARTITION_COST, "its terms need {} operations")
    entries = _entries(a, m)
    module = CombinatorialFreeModule(entries[0].parent(), NonNegativeIntegers(), prefix="X")
    if algorithm == "explicit":
        return module.sum(
            module.term(ZZ(p), rings.scalar_power(entries[0], m - p) * L(m, p, entries)) for p in range(m + 1)
        )
    factors = [c * rings.scalar_power(entries[0], i) for i, c in enumerate(entries[1:])]
    term, shifted = module.monomial(ZZ.zero()), []
    for _ in range(m):
        shifted.append(nabla(term))
        term = module.linear_combination(zip(reversed(shifted), factors, strict=False))
    return term
