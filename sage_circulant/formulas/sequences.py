r"""
The module of the sequences `k \mapsto \sum_p c_p \, a_0^{k-p} \binom{k}{p}`.
"""

# Saved sequences name their parent by this module's path, so it must stay importable from here.

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from sage.all import Integer, Modules, Parent, UniqueRepresentation, parent
from sage.structure.element import ModuleElement

from ..arguments import as_natural, as_scalar, check_base_ring, common_ring
from ..base_rings.compat import Ring, Scalar
from ..base_rings.kinds import is_symbolic, unused_name
from ..base_rings.properties import fits_in_symbolic_ring
from ..base_rings.scalars import scalar_hash
from ..base_rings.unique_parents import unique_parent
from ..base_rings.zeros import identical, obvious_zero_test
from ..exponents import is_symbolic_exponent, read_exponent, read_integer_exponent
from ..l_table import weights
from ..power.size_guard import guard_scalar_power
from ..power_terms.symbolic import semicirculant_entry
from .notation import Notation, Written


class BinomialSequence(Written, ModuleElement):
    r"""
    A sequence `k \mapsto \sum_p c_p \, a_0^{k-p} \binom{k}{p}`, in which a term with `p > k \ge 0` is zero.

    EXAMPLES::

        sage: from sage_circulant import semicirculant
        sage: F = semicirculant([2, 4, 2, 3]).power_formula()
        sage: s = F[0, 2]; s
        16*2^(k-2)*binomial(k,2) + 2*2^(k-1)*binomial(k,1)
        sage: [s(k) for k in range(5)]
        [0, 2, 24, 120, 448]
        sage: s == 2 * F[0, 0].hat() + 4 * F[0, 1].hat()
        True
    """

    def __init__(self, parent: Any, coefficients: Mapping[int, Scalar]) -> None:
        ModuleElement.__init__(self, parent)
        is_zero = obvious_zero_test(parent.base_ring())
        if is_symbolic(parent.base_ring()):
            coefficients = {p: c.expand() for p, c in coefficients.items()}
        self._coefficients = {p: c for p, c in sorted(coefficients.items()) if not is_zero(c)}

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent(), (dict(self._coefficients),)

    def _with(self, coefficients: Mapping[int, Scalar]) -> Any:
        return type(self)(self.parent(), coefficients)

    def _written(self, notation: Notation) -> str:
        return notation.sequence(self.parent().a0(), self._coefficients, unused_name(self.base_ring(), "k"))

    def __call__(self, k: Any) -> Scalar:
        a0, ring = self.parent().a0(), self.base_ring()
        if is_symbolic_exponent(read_exponent(k)) and fits_in_symbolic_ring(ring):
            return semicirculant_entry(a0, self._coefficients, k)
        k = read_integer_exponent(k)
        guard_scalar_power(a0, k)
        factors, common = weights(a0, k, max(self._coefficients, default=0) + 1)
        total = sum((c * factors[p] for p, c in self._coefficients.items() if p < len(factors)), ring.zero())
        return total if common is None else total * common

    def coefficients(self) -> dict[int, Scalar]:
        r"""
        Return a new dictionary from `p` to its non-zero coefficient; for entry `m` of a formula, that is `L(m, p)`.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([2, 4, 2, 3]).power_formula()[0, 3].coefficients()
            {1: 3, 2: 16, 3: 64}
        """
        return {Integer(p): c for p, c in self._coefficients.items()}

    def hat(self) -> Any:
        r"""
        Return the paper's hat transform, in which each `p` has become `p + 1`.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([2, 4]).power_formula()[0, 0].hat()
            2^(k-1)*binomial(k,1)
        """
        return self._with({p + 1: c for p, c in self._coefficients.items()})

    def _add_(self, other: Any) -> Any:
        total = dict(self._coefficients)
        for p, c in other._coefficients.items():
            total[p] = total[p] + c if p in total else c
        return self._with(total)

    def _neg_(self) -> Any:
        return self._with({p: -c for p, c in self._coefficients.items()})

    def _acted_upon_(self, scalar: Any, self_on_left: bool) -> Any:
        ring = None if isinstance(scalar, BinomialSequence) else common_ring(self.base_ring(), parent(scalar))
        if ring is None or not ring.is_commutative():
            return None
        module = BinomialSequences(ring, self.parent().a0())
        return module({p: ring(scalar) * ring(c) for p, c in self._coefficients.items()})

    def __bool__(self) -> bool:
        return any(self._coefficients.values())

    def __eq__(self, other: object) -> Any:
        if not isinstance(other, BinomialSequence):
            return bool(not self and other == 0)
        mine, theirs = self._coefficients, other._coefficients
        if other.parent() is self.parent():
            # The sequences for p = 0, 1, ... are linearly independent.
            return all(mine.get(p, 0) == theirs.get(p, 0) for p in {*mine, *theirs})
        # The difference obeys a monic linear recurrence of this order.
        order = max(mine, default=0) + max(theirs, default=0) + 2
        return all(self(k) == other(k) for k in range(order))

    def __ne__(self, other: object) -> Any:
        return not self == other

    def __hash__(self) -> int:
        return hash((scalar_hash(self(0)), scalar_hash(self(1)))) if self else 0


class BinomialSequences(UniqueRepresentation, Parent):
    r"""
    The free module on the sequences `a_0^{k-p} \binom{k}{p}`, for `p = 0, 1, \dots`

    An element is made from a dictionary ``{p: coefficient}``.

    EXAMPLES::

        sage: from sage_circulant import semicirculant
        sage: V = semicirculant([2, 4], base_ring=Zmod(8)).power_formula()[0, 0].parent(); V
        Module spanned by the sequences 2^(k-p)*binomial(k,p) over Ring of integers modulo 8
        sage: V({0: 1, 2: 11})
        3*2^(k-2)*binomial(k,2) + 2^k
    """

    Element = BinomialSequence

    @staticmethod
    def __classcall_private__(cls: type, base_ring: Ring, a0: Any) -> Any:
        check_base_ring(base_ring)
        return unique_parent(cls, base_ring, as_scalar(base_ring, a0, "a0"))

    def __init__(self, base_ring: Ring, a0: Scalar) -> None:
        self._a0 = a0
        Parent.__init__(self, base=base_ring, category=Modules(base_ring))

    def __reduce__(self) -> tuple[Any, ...]:
        return BinomialSequences, (self.base_ring(), self._a0)

    def _repr_(self) -> str:
        text = Notation()
        term = text.product(text.power(self._a0, "k-p"), text.binomial("k", "p"))
        return f"Module spanned by the sequences {term} over {self.base_ring()}"

    def a0(self) -> Scalar:
        r"""
        Return the base of the powers.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([2, 4]).power_formula()[0, 1].parent().a0()
            2
        """
        return self._a0

    def _element_constructor_(self, x: Any = 0) -> Any:
        ring = self.base_ring()
        if isinstance(x, BinomialSequence) and as_scalar(ring, x.parent().a0(), "a0") == self._a0:
            x = x._coefficients
        if isinstance(x, Mapping):
            return self.element_class(
                self, {as_natural(p, "p"): as_scalar(ring, c, "a coefficient") for p, c in x.items()}
            )
        if x == 0:
            return self.element_class(self, {})
        raise TypeError(f"a sequence is made from a dictionary of coefficients, not from {x!r}")

    def _coerce_map_from_(self, other: Any) -> bool:
        ring = self.base_ring()
        return (
            isinstance(other, BinomialSequences)
            and ring.has_coerce_map_from(other.base_ring())
            and identical(ring(other.a0()), self._a0)
        )

    def _an_element_(self) -> Any:
        return self({0: 1, 1: self.base_ring().an_element()})
