r"""
Ideals of a space of structured matrices, and its quotients. Sage's generic ones reduce nothing, and so are wrong.
"""

from __future__ import annotations

from functools import cached_property, reduce
from typing import TYPE_CHECKING, Any

from sage.all import ZZ, Infinity, Integer, gcd, matrix, prod, vector
from sage.rings.ideal import Ideal_generic
from sage.rings.quotient_ring import QuotientRing_generic
from sage.rings.quotient_ring_element import QuotientRingElement
from sage.structure.richcmp import op_EQ, op_GE, op_GT, op_LE, op_LT, op_NE

from .. import base_rings as rings
from ..base_rings import YES, Ring, Scalar
from ..dense.flattening import flattened_grid, in_ring_order
from ..dense.matrices import DenseMatrix, check_dense_cost
from ..kernels.layouts import FIRST_ROW
from ..linalg.grids.rank_and_systems import GridSystem

if TYPE_CHECKING:
    from ..matrices.element import RCirculantMatrix


def _free_tower(ring: Ring) -> list[Ring]:
    """Return ``ring`` and its base rings, for as long as each has a basis of powers over the next."""
    is_free = rings.is_structured_space(ring) or (rings.is_univariate_quotient(ring) and ring.modulus().is_monic())
    return [ring, *_free_tower(ring.base_ring())] if is_free else [ring]


def _has_lattices(space: Ring) -> bool:
    bottom = _free_tower(space)[-1]
    return bottom is ZZ or rings.is_integers_mod(bottom) or rings.is_exact_field(bottom) is YES


def _degree(ring: Ring) -> int:
    return int(ring.dimension() if rings.is_structured_space(ring) else ring.degree())


def _coordinates(x: Scalar, depth: int) -> list[Scalar]:
    digits = x._kernel.to_list(x._value) if rings.is_structured_space(x.parent()) else x.list()
    return digits if depth == 1 else [c for digit in digits for c in _coordinates(digit, depth - 1)]


def _element(tower: list[Ring], coordinates: list[Scalar]) -> Scalar:
    if len(tower) > 2:
        step = len(coordinates) // _degree(tower[0])
        coordinates = [_element(tower[1:], coordinates[i : i + step]) for i in range(0, len(coordinates), step)]
    return tower[0](coordinates)


class _Lattice:
    r"""An ideal as a module over the last ring of the tower, a field or `\ZZ`, which also stands for `\ZZ/m`."""

    def __init__(self, space: Ring, generators: Any) -> None:
        self.tower, self.generators = _free_tower(space), generators
        self.size, bottom = prod(map(_degree, self.tower[:-1])), self.tower[-1]
        self.scalars = bottom if rings.is_exact_field(bottom) is YES else ZZ

    def _vector(self, x: Scalar) -> Any:
        return vector(self.scalars, _coordinates(x, len(self.tower) - 1))

    def _multiples(self, x: Scalar) -> DenseMatrix:
        """Return the matrix whose rows are the products of ``x`` with the basis."""
        if rings.ground_ring(x.parent()) is self.tower[-1]:
            order = in_ring_order(x._kernel, FIRST_ROW, list(range(self.size)), left=True)
            rows = flattened_grid(x._kernel, [[x._value]]).matrix_from_rows_and_columns(order, order)
            return rows.change_ring(self.scalars)
        multiples = [x]
        for ring in self.tower[:-1]:
            multiples = [y * power for y in multiples for power in rings.successive_powers(ring.gen(), _degree(ring))]
        return matrix(list(map(self._vector, multiples)))

    def _echelon_form(self, rows: DenseMatrix) -> DenseMatrix:
        if self.scalars is self.tower[-1]:
            rows = rows.echelon_form()
            return rows[: rows.rank()]
        # PARI adds the multiples of m and keeps the entries below it. It works on columns, from the last row up.
        hermite = rows[:, ::-1].transpose().__pari__().mathnfmodid(self.tower[-1].order())
        return matrix(ZZ, hermite.sage()).transpose()[::-1, ::-1]

    def _reduced(self, v: Any, echelon: DenseMatrix) -> Any:
        if self.scalars is not ZZ:
            return v - vector(self.scalars, [v[j] for j in echelon.pivots()]) * echelon
        for row in echelon.rows():
            j = row.support()[0]
            v -= v[j] // row[j] * row
        return v

    @cached_property
    def echelon(self) -> DenseMatrix:
        check_dense_cost(self.scalars, self.size, len(self.generators), "the ideal")
        return self._echelon_form(reduce(lambda A, B: A.stack(B), map(self._multiples, self.generators)))

    def reduce(self, A: Scalar) -> Scalar:
        return _element(self.tower, self._reduced(self._vector(A), self.echelon).list())

    def divide(self, B: Scalar, A: Scalar) -> Scalar | None:
        """Further columns record which multiple of ``A`` each row is, modulo the ideal."""
        size, ideal = self.size, self.echelon
        rows = self._multiples(A).augment(matrix.identity(self.scalars, size)).stack(ideal.block_sum(ideal))
        rest = self._reduced(vector(self.scalars, self._vector(B).list() + [0] * size), self._echelon_form(rows))
        return None if rest[:size] else -_element(self.tower, rest[size:].list())

    def index(self) -> Any:
        space, rank = self.tower[0], None
        if self.scalars is ZZ and self.echelon.is_square():
            return prod(self.echelon.diagonal())
        if rings.ground_ring(space) is self.scalars:
            rank = GridSystem(space, [[g._value] for g in self.generators]).rank()
        missing = self.size - (self.echelon.nrows() if rank is None else rank)
        return self.scalars.cardinality() ** missing if missing else ZZ.one()


class _Groebner:
    """An ideal as one of the polynomials in `x` and the variables of the base ring."""

    def __init__(self, space: Ring, generators: Any) -> None:
        self.space, self.flatten = space, space._kernel.polynomials.flattening_morphism()
        relations = [space._kernel.modulus(), *(g.polynomial() for g in generators)]
        self.ideal = self.flatten.codomain().ideal(list(map(self.flatten, relations)))

    def reduce(self, A: Scalar) -> Scalar:
        return self.space(self.flatten.section()(self.ideal.reduce(self.flatten(A.polynomial()))))

    def divide(self, B: Scalar, A: Scalar) -> Scalar | None:
        multiple, divisors = self.flatten(B.polynomial()), [self.flatten(A.polynomial()), *self.ideal.gens()]
        if multiple not in self.ideal.ring().ideal(divisors):
            return None
        return self.space(self.flatten.section()(multiple.lift(divisors)[0]))

    def index(self) -> Any:
        dimension = 0 if self.ideal.is_one() else self.ideal.vector_space_dimension()
        return self.ideal.base_ring().cardinality() ** dimension if 0 < dimension < Infinity else dimension or ZZ.one()


class StructuredIdeal(Ideal_generic):
    r"""
    An ideal of `R[x]/(x^n - r)`. It has normal forms if `R` is an exact field, `\ZZ` or `\ZZ/m`; if it is built
    from one of these by our spaces and by quotients of univariate polynomials; or if it holds polynomials over a field.

    EXAMPLES::

        sage: from sage_circulant import RCirculantMatrixSpace
        sage: S.<g> = RCirculantMatrixSpace(ZZ, 3)
        sage: J = S.ideal(g - 2)
        sage: 7 in J, 3 in J, J == S.ideal(7, g + 5)
        (True, False, True)
    """

    def _over_field(self) -> bool:
        return rings.is_exact_field(self.base_ring()) is YES

    @cached_property
    def _divisor(self) -> Any:
        """The monic divisor of `x^n - r` that generates the ideal, over a field."""
        if not self._over_field():
            raise NotImplementedError(f"this needs matrices over an exact field, not over {self.base_ring()}")
        return gcd([self.ring()._kernel.modulus(), *(g.polynomial() for g in self.gens())]).monic()

    @cached_property
    def _is_plainly_whole(self) -> bool:
        """Tell whether a generator is a unit. In a nested space, that can take longer than the normal form."""
        is_quick = not (rings.is_structured_space(self.base_ring()) and _has_lattices(self.ring()))
        return is_quick and any(rings.is_unit(g) is YES for g in self.gens())

    @cached_property
    def _normal_forms(self) -> _Lattice | _Groebner:
        ring = self.base_ring()
        if _has_lattices(self.ring()):
            return _Lattice(self.ring(), self.gens())
        if rings.is_polynomial_ring(ring) and rings.is_exact_field(ring.base_ring()) is YES:
            return _Groebner(self.ring(), self.gens())
        raise NotImplementedError(f"ideals of matrices over {ring} have no normal form")

    def _index(self) -> Any:
        """Return the number of residue classes."""
        space = self.ring()
        if self.is_zero():
            return space.cardinality()
        if rings.is_product(ring := self.base_ring()):
            ideals = []
            for i, factor in enumerate(ring.cartesian_factors()):
                image = space._relative(factor, space.r()[i])
                ideals.append(image.ideal([image([c[i] for c in g._kernel.to_list(g._value)]) for g in self.gens()]))
            return prod(ideal._index() for ideal in ideals)
        if self._over_field():
            return ring.cardinality() ** self._divisor.degree() if self._divisor.degree() else ZZ.one()
        return ZZ.one() if self._is_plainly_whole else self._normal_forms.index()

    def cardinality(self) -> Any:
        r"""
        Return the number of matrices in the ideal, which over a finite ring is the number of words of a code.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: S = RCirculantMatrixSpace(Zmod(4), 7)
            sage: S.ideal(S([1, 2, 1, 3])).cardinality()
            256
        """
        if self.is_zero():
            return ZZ.one()
        if self.ring().is_finite():
            return Integer(self.ring().cardinality() // self._index())
        if rings.is_domain(_free_tower(self.ring())[-1]) is not YES:
            raise NotImplementedError(f"the size of an ideal is not implemented over {self.base_ring()}")
        return Infinity

    def __reduce__(self) -> tuple[Any, ...]:
        return self.ring().ideal, (self.gens(),)

    def reduce(self, f: Any) -> RCirculantMatrix:
        A = self.ring()(f)
        if self._over_field():
            return self.ring()(A.polynomial() % self._divisor)
        if self.is_zero() or not A:
            return A
        return self.ring().zero() if self._is_plainly_whole else self._normal_forms.reduce(A)

    def __contains__(self, x: Any) -> bool:
        return x in self.ring() and not self.reduce(x)

    _contains_ = __contains__

    def __hash__(self) -> int:
        return hash(self.ring())

    def _richcmp_(self, other: Any, op: int) -> bool:
        within = all(g in other for g in self.gens())
        around = all(g in self for g in other.gens())
        same = within and around
        answers = {op_EQ: same, op_NE: not same, op_LE: within, op_GE: around}
        return {**answers, op_LT: within and not same, op_GT: around and not same}[op]

    def gen(self, i: int = 0) -> RCirculantMatrix:
        return self.gens()[i]

    def gens_reduced(self) -> tuple[RCirculantMatrix, ...]:
        return (self.ring()(self._divisor),) if self._over_field() else self.gens()

    def is_principal(self) -> bool:
        return self._over_field() or super().is_principal()

    def is_one(self) -> bool:
        return self.ring().one() in self

    def is_trivial(self) -> bool:
        return self.is_zero() or self.is_one()

    def is_prime(self) -> bool:
        return self._divisor.degree() > 0 and self._divisor.is_irreducible()

    is_maximal = is_prime

    def divides(self, other: Any) -> bool:
        return all(g in self for g in self.ring().ideal(other).gens())

    def radical(self) -> StructuredIdeal:
        return self.ring().ideal(prod(factor for factor, _ in self._divisor.factor()))


class Residue(QuotientRingElement):
    """Sage's own division takes a residue for a unit only if its representative is one."""

    def _divided_by(self, divisor: Residue) -> Residue | None:
        ideal = self.parent().defining_ideal()
        quotient = ideal._normal_forms.divide(self.lift(), divisor.lift()) if self else 0
        return None if quotient is None else self.parent()(quotient)

    def is_unit(self) -> bool:
        return self.parent().one()._divided_by(self) is not None

    def _div_(self, other: Residue) -> Residue:
        """As in Sage's quotients of polynomials, any multiple of the divisor can be divided."""
        if (quotient := self._divided_by(other)) is None or (not other and self.parent().one()):
            raise ZeroDivisionError(f"the residue cannot be divided by this one, which is no unit:\n{other}")
        return quotient

    def __invert__(self) -> Residue:
        return self.parent().one()._div_(self)

    inverse_of_unit = __invert__


class StructuredQuotient(QuotientRing_generic):
    """The quotient of a space by an ideal, unless the base ring is a field."""

    Element = Residue

    def cardinality(self) -> Any:
        return self.defining_ideal()._index()

    order = cardinality

    def is_finite(self) -> bool:
        return self.cover_ring().is_finite() or self.cardinality() != Infinity
