r"""
The modules of the sequences `k \mapsto \sum_\lambda \sum_p c_p(\lambda) \, \lambda^{k-p} \binom{k}{p}`.
"""

# Saved sequences name their parent by this module's path, so it must stay importable from here.

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from sage.all import QQ, SR, ZZ, Integer, Modules, Parent, Rings, Sets, UniqueRepresentation
from sage.structure.element import Element, ModuleElement
from sage.structure.richcmp import op_EQ, op_NE

from .. import base_rings as rings
from ..arguments import as_natural, as_scalar, check_base_ring, common_ring, is_symbolic_exponent, read_integer_exponent
from ..base_rings import Exponent, Expression, Polynomial, Ring, Scalar
from ..symbolic.writing import added
from .entries import Entry, is_nothing, polynomial_product, ring_with_scalar
from .notation import TEXT, Notation
from .terms.expressions import family_expression
from .terms.families import Conjugates, Family, merged


class BinomialSequence(Entry, ModuleElement):
    r"""
    A sequence `k \mapsto \sum_\lambda \sum_p c_p(\lambda) \, \lambda^{k-p} \binom{k}{p}`.

    A term with `p > k \ge 0` is zero. An entry of a semicirculant's formula has the one eigenvalue `\lambda = a_0`.
    Eigenvalues outside the ring are the roots of irreducible polynomials, and ``sum(... for z in roots(g))`` is a trace
    from `R[z]/(g)`.

    EXAMPLES::

        sage: from sage_circulant import circulant, semicirculant
        sage: F = semicirculant([2, 4, 2, 3]).power_formula()
        sage: s = F[0, 2]; s
        16*2^(k-2)*binomial(k,2) + 2*2^(k-1)*binomial(k,1)
        sage: [s(k) for k in range(5)]
        [0, 2, 24, 120, 448]
        sage: s == 2 * F[0, 0].hat() + 4 * F[0, 1].hat()
        True
        sage: t = circulant([1, 1, 0]).power_formula()[0, 0]; t
        1/3*2^k + sum(1/3*z^k for z in roots(z^2 - z + 1))
        sage: SR(3*t)
        2^k + 2*cos(1/3*pi*k)
    """

    def __init__(
        self,
        parent: BinomialSequences,
        families: Sequence[Family],
        variable: Expression | None,
        in_matrices: Sequence[tuple[Scalar, Callable[[Expression], Expression]]] = (),
    ) -> None:
        ModuleElement.__init__(self, parent)
        # For a symbolic k, the value is taken from (A^k)[i, j]: the matrix has its eigenvalues as sums of roots of
        # unity, and this sequence has only their minimal polynomials. It is a linear combination of such entries.
        self._in_matrices = in_matrices
        self._families = list(families)
        self._exponent = SR.symbol("k") if variable is None else variable

    base_ring = ModuleElement.base_ring

    def __reduce__(self) -> tuple[Any, ...]:
        if self.parent()._a0 is None:
            description: Any = [
                (list(f.roots.lower), {p: list(t) for p, t in f.traces.items()}) for f in self._families
            ]
        else:
            description = self.coefficients()
        return self.parent(), (description,) if str(self._exponent) == "k" else (description, str(self._exponent))

    def _with(self, families: Sequence[Family], in_matrices: Sequence[Any] = ()) -> BinomialSequence:
        return type(self)(self.parent(), families, self._exponent, in_matrices)

    def _scaled(self, scalar: Scalar) -> BinomialSequence:
        factor = self.parent()._coefficient_ring(scalar)
        families = [family.mapped(lambda c: factor * c) for family in self._families]
        return self._with(families, [(scalar * c, entry) for c, entry in self._in_matrices])

    def _shown_exponent(self) -> Expression:
        k = super()._shown_exponent()
        if rings.is_symbolic(self.base_ring()):
            scalars = [c for f in self._families for values in [f.roots.lower, *f.traces.values()] for c in values]
            while any(c.has(k) for c in scalars):
                k = SR.symbol(str(k) + str(k)[-1])
        return k

    def _written(self, notation: Notation) -> str:
        return notation.sequence(self._families, notation.scalar(self._shown_exponent()))

    def _at(self, exponent: Exponent) -> Any:
        ring = self.base_ring()
        if is_symbolic_exponent(exponent) and self._in_matrices:
            return sum(entry(exponent) if c == 1 else entry(exponent) * c for c, entry in self._in_matrices)
        if is_symbolic_exponent(exponent) and rings.fits_in_symbolic_ring(ring):
            return added(family_expression(family, exponent) for family in self._families)
        k = read_integer_exponent(exponent)
        if k < 0 and any(rings.unit_inverse(ring(family.roots.lower[0])) is None for family in self._families):
            raise ZeroDivisionError(
                f"a negative power needs an invertible matrix, but an eigenvalue is no unit in {ring}"
            )
        return ring(sum((family.at(k) for family in self._families), self.parent()._coefficient_ring.zero()))

    def _annihilator(self) -> list[Scalar]:
        ring = self.parent()._coefficient_ring
        factors = [[*(-c for c in f.roots.lower), 1] for f in self._families for _ in range(f.multiplicity())]
        return polynomial_product(ring, factors)

    def _is_least(self) -> bool:
        can_factor = rings.factors_polynomials(self.parent()._coefficient_ring)
        return all(f.roots.degree == 1 or (can_factor and f.roots.polynomial.is_irreducible()) for f in self._families)

    def _only_family(self) -> Family:
        present = [family for family in self._families if family.traces] or self._families[:1]
        if len(present) > 1 or any(family.roots.degree > 1 for family in present):
            raise ValueError("the sequence has several eigenvalues; terms() gives their coefficients")
        return present[0] if present else Family(Conjugates([self.base_ring().zero()]), {})

    def coefficients(self) -> dict[int, Scalar]:
        r"""
        Return a new dictionary from `p` to its non-zero coefficient, for a sequence with one eigenvalue.

        For entry `m` of a semicirculant's formula, that is `L(m, p)`.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([2, 4, 2, 3]).power_formula()[0, 3].coefficients()
            {1: 3, 2: 16, 3: 64}
        """
        return {Integer(p): c for p, (c,) in self._only_family().traces.items()}

    def terms(self) -> list[tuple[Polynomial, int, Polynomial]]:
        r"""
        Return triples `(g, p, c)`, each for the sum of `c(z) \, z^{k-p} \binom{k}{p}` over the roots `z` of `g`.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: circulant([1, 1, 0]).power_formula()[0, 1].terms()
            [(z - 2, 0, 1/3), (z^2 - z + 1, 0, -1/3*z)]
        """
        triples = []
        for family in self._families:
            for p, traces in family.traces.items():
                if (c := family.roots.coefficient(traces)) is None:
                    raise NotImplementedError(f"Sage cannot divide modulo {family.roots.polynomial}")
                triples.append((family.roots.polynomial, Integer(p), c))
        return triples

    def hat(self) -> BinomialSequence:
        r"""
        Return the paper's hat transform, in which each `p` has become `p + 1`.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([2, 4]).power_formula()[0, 0].hat()
            2^(k-1)*binomial(k,1)
        """
        return self.parent()._checked(self._with([family.hat() for family in self._families]))

    def _is_constant(self) -> bool:
        """Tell whether the sequence is written as a number, so that the name of its variable means nothing."""
        return all(
            f.roots.degree == 1
            and list(f.traces) == [0]
            and rings.identical(f.roots.lower[0], f.roots.ring.one())
            and not (rings.is_symbolic(f.roots.ring) and f.traces[0][0].variables())
            for f in self._families
            if f.traces
        )

    def _add_(self, other: BinomialSequence) -> BinomialSequence:
        named = self
        if not rings.written_alike(self._exponent, other._exponent) and not other._is_constant():
            if not self._is_constant():
                raise TypeError(f"entries with the exponents {self._exponent} and {other._exponent} cannot be added")
            named = other
        if not (self._families and other._families):
            return self if self._families else other
        in_matrices = [*self._in_matrices, *other._in_matrices] if self._in_matrices and other._in_matrices else ()
        return named._with(merged(self._families, other._families), in_matrices)

    def _neg_(self) -> BinomialSequence:
        negated = [family.mapped(operator.neg) for family in self._families]
        return self._with(negated, [(-c, entry) for c, entry in self._in_matrices])

    def _acted_upon_(self, scalar: Any, self_on_left: bool) -> BinomialSequence | Expression | None:
        if (varying := self._as_varying(scalar)) is not None:
            return SR(self) * varying
        ring = ring_with_scalar(self.base_ring(), scalar)
        return None if ring is None else self.parent().change_ring(ring)(self)._scaled(ring(scalar))

    def __bool__(self) -> bool:
        present = [f for f in self._families if not all(is_nothing(c) for values in f.traces.values() for c in values)]
        # The terms of one family are linearly independent. Those of several are not, modulo a prime power.
        if len(present) <= 1 and all(family.roots.degree == 1 for family in present):
            return bool(present)
        return not self._equals(0)

    def __eq__(self, other: object) -> Any:
        if isinstance(other, BinomialSequence) and other.parent() is self.parent():
            return self is other or not self - self._with(other._families)
        return self._equals(other)

    def __ne__(self, other: object) -> Any:
        return not self == other

    def __hash__(self) -> int:
        return self._hash()


class _Operand(Element):
    def __init__(self, parent: Parent, x: Any) -> None:
        super().__init__(parent)
        self._x = x

    def _sorted(self, other: _Operand) -> tuple[BinomialSequence, Scalar]:
        return (self._x, other._x) if isinstance(self._x, BinomialSequence) else (other._x, self._x)

    def _richcmp_(self, other: _Operand, op: int) -> Any:
        return operator.eq(*self._sorted(other)) == (op == op_EQ) if op in (op_EQ, op_NE) else NotImplemented

    def _add_(self, other: _Operand) -> BinomialSequence:
        entry, scalar = self._sorted(other)
        if not rings.is_exactly_zero(scalar):
            raise TypeError(f"{scalar} cannot be added to an element of {entry.parent()}; SR(entry) is an expression")
        return entry

    def _sub_(self, other: _Operand) -> BinomialSequence:
        return self._add_(_Operand(self.parent(), -other._x))


class _Compared(UniqueRepresentation, Parent):
    """
    The common parent of sequences and scalars, in which they are compared and zero is added.

    With a scalar on the left of ``==``, Sage never asks the sequence, and says ``False`` if there is no common parent.
    """

    Element = _Operand

    def __init__(self) -> None:
        Parent.__init__(self, category=Sets())

    def _repr_(self) -> str:
        return "Sequences and scalars that can only be compared"

    def _coerce_map_from_(self, other: Any) -> bool:
        return isinstance(other, BinomialSequences) or (isinstance(other, Parent) and other in Rings())


class BinomialSequences(UniqueRepresentation, Parent):
    r"""
    The module of all such sequences with values in a ring; or, given ``a0``, of those with that one eigenvalue.

    The latter is free on the `a_0^{k-p} \binom{k}{p}`, and makes its elements from dictionaries ``{p: coefficient}``.
    Sums of them lie in the former, where over `\ZZ` a coefficient may be a fraction.

    EXAMPLES::

        sage: from sage_circulant import semicirculant
        sage: from sage_circulant.formulas.sequences import BinomialSequences
        sage: V = semicirculant([2, 4], base_ring=Zmod(8)).power_formula()[0, 0].parent(); V
        Module spanned by the sequences 2^(k-p)*binomial(k,p) over Ring of integers modulo 8
        sage: V({0: 1, 2: 11})
        3*2^(k-2)*binomial(k,2) + 2^k
        sage: s = V({0: 1}) + BinomialSequences(ZZ, 3)({0: 5}); s, s.parent()
        (2^k + 5*3^k, Module of the linear recurrent sequences over Ring of integers modulo 8)
    """

    Element = BinomialSequence

    @staticmethod
    def __classcall_private__(cls: type, base_ring: Ring, a0: Any = None) -> BinomialSequences:
        check_base_ring(base_ring)
        return rings.unique_parent(
            cls, base_ring, base_ring.zero() if a0 is None else as_scalar(base_ring, a0, "a0"), a0 is None
        )

    def __init__(self, base_ring: Ring, a0: Scalar = None, every_eigenvalue: bool = False) -> None:
        self._a0 = None if every_eigenvalue else a0
        self._roots = Conjugates([a0])
        has_fractions = every_eigenvalue and rings.characteristic(base_ring) == 0
        self._coefficient_ring = rings.fraction_field_or_self(base_ring) if has_fractions else base_ring
        Parent.__init__(self, base=base_ring, category=Modules(base_ring))

    def __reduce__(self) -> tuple[Any, ...]:
        return BinomialSequences, (self.base_ring(),) if self._a0 is None else (self.base_ring(), self._a0)

    def _repr_(self) -> str:
        if self._a0 is None:
            return f"Module of the linear recurrent sequences over {self.base_ring()}"
        term = TEXT.product(TEXT.power(self._a0, "k-p"), TEXT.binomial("k", "p"))
        return f"Module spanned by the sequences {term} over {self.base_ring()}"

    def a0(self) -> Scalar:
        r"""
        Return the base of the powers, if there is only one.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([2, 4]).power_formula()[0, 1].parent().a0()
            2
        """
        if self._a0 is None:
            raise ValueError("these sequences have several eigenvalues")
        return self._a0

    def change_ring(self, ring: Ring) -> BinomialSequences:
        r"""
        Return the module over ``ring``.

        EXAMPLES::

            sage: from sage_circulant.formulas.sequences import BinomialSequences
            sage: BinomialSequences(ZZ, 9).change_ring(GF(7))
            Module spanned by the sequences 2^(k-p)*binomial(k,p) over Finite Field of size 7
        """
        return BinomialSequences(ring, self._a0)

    def is_exact(self) -> bool:
        r"""
        Tell whether the base ring is exact.

        EXAMPLES::

            sage: from sage_circulant.formulas.sequences import BinomialSequences
            sage: BinomialSequences(RDF, 2).is_exact()
            False
        """
        return bool(self.base_ring().is_exact())

    def _family(self, lower: Sequence[Any], traces: Mapping[Any, Sequence[Any]]) -> Family:
        convert = partial(as_scalar, self._coefficient_ring, name="a coefficient")
        roots = Conjugates([self._coefficient_ring(as_scalar(self.base_ring(), c, "an eigenvalue")) for c in lower])
        if any(len(values) != roots.degree for values in traces.values()):
            raise ValueError(f"a coefficient at {roots.degree} conjugate eigenvalues has as many traces")
        return Family(roots, {as_natural(p, "p"): list(map(convert, values)) for p, values in traces.items()})

    def _checked(self, s: BinomialSequence) -> BinomialSequence:
        """Where the coefficients may be fractions, the values need not lie in the ring: then move to the fractions."""
        return s if self._holds(s._families) else self.change_ring(self._coefficient_ring)(s)

    def _holds(self, families: Sequence[Family]) -> bool:
        ring = self.base_ring()
        order = sum(family.roots.degree * family.multiplicity() for family in families)
        return ring is self._coefficient_ring or all(sum(f.at(k) for f in families) in ring for k in range(order))

    def _element_constructor_(self, x: Any = 0, variable: str | None = None) -> BinomialSequence:
        """A saved sequence with several eigenvalues is a list of the pairs that ``_family`` takes."""
        symbol, from_user = None if variable is None else SR.symbol(variable), True
        if isinstance(x, BinomialSequence):
            symbol, from_user = x._exponent, not self.base_ring().has_coerce_map_from(x.base_ring())
            families = [self._family(f.roots.lower, f.traces) for f in x._families if f.traces or self._a0 is None]
        elif isinstance(x, Mapping) and self._a0 is not None:
            families = [self._family([self._a0], {p: [c] for p, c in x.items()})]
        elif isinstance(x, list) and self._a0 is None:
            families = [self._family(*pair) for pair in x]
        elif isinstance(x, (int, Integer)) or ring_with_scalar(self.base_ring(), x) is not None:
            families = [self._family([1], {0: [x]})] if x else []
        else:
            raise TypeError(f"a sequence is made from a dictionary of coefficients for one eigenvalue, not from {x!r}")
        families = merged([] if self._a0 is None else [Family(self._roots, {})], families)
        if self._a0 is not None and len(families) > 1:
            raise TypeError(f"the sequence has other eigenvalues than {self._a0}")
        if from_user and not self._holds(families):
            raise TypeError(f"the values of the sequence do not lie in {self.base_ring()}")
        alike = not from_user and rings.characteristic(self.base_ring()) == rings.characteristic(x.base_ring())
        result = self.element_class(self, families, symbol, x._in_matrices if alike else ())
        if isinstance(x, Expression) and x.has(result._exponent):
            raise TypeError(f"{x} holds the exponent {result._exponent}, so it is no constant")
        return result

    def _coerce_map_from_(self, other: Any) -> bool:
        ring = self.base_ring()
        if not isinstance(other, BinomialSequences):
            # In SR, an expression in k would pass for a constant.
            return self._a0 is None and (other is ZZ or other is int or (other is ring and not rings.is_symbolic(ring)))
        return bool(ring.has_coerce_map_from(other.base_ring())) and (
            self._a0 is None or (other._a0 is not None and rings.identical(ring(other._a0), self._a0))
        )

    def _pushout_(self, other: Any) -> Parent | None:
        if not isinstance(other, BinomialSequences):
            ring = common_ring(self.base_ring(), other) if self._a0 is None and other is QQ else None
            if ring is None:
                return _Compared() if _Compared().has_coerce_map_from(other) else None
            return BinomialSequences(ring)
        ring = common_ring(self.base_ring(), other.base_ring())
        if ring is None:
            return None
        return self.change_ring(ring) if self.change_ring(ring) is other.change_ring(ring) else BinomialSequences(ring)

    def _an_element_(self) -> BinomialSequence:
        one = BinomialSequences(self.base_ring(), 2 if self._a0 is None else self._a0)
        return self(one({0: 1, 1: self.base_ring().an_element()}))
