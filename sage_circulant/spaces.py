r"""
The spaces of `r`-circulant and of semicirculant matrices.
"""

# Saved objects name the two classes by this module's path, so they must stay importable from here.

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from math import prod
from typing import TYPE_CHECKING, Any

from sage.all import (
    Algebras,
    Family,
    Hom,
    Infinity,
    Integer,
    MatrixSpace,
    Parent,
    Rings,
    UniqueRepresentation,
    latex,
    parent,
)
from sage.modules.free_module import FreeModule_generic

from . import base_rings as rings
from .arguments import as_order, as_scalar, check_base_ring, is_infinite
from .base_rings import YES, Ring, Scalar
from .infinite.matrix import InfiniteSemicirculantMatrix
from .infinite.space import InfiniteSemicirculantMatrixSpace
from .kernels import Value, kernel_for
from .kernels.layouts import FIRST_COLUMN, FIRST_ROW, Layout
from .linalg.unit_count import number_of_units
from .matrices.dense_methods import with_dense_methods
from .matrices.element import RCirculantMatrix
from .parents.coercion import DenseEmbedding, StructuredMatrixFunctor, action_on, common_parent
from .parents.reading import kind, list_value, read_value
from .parents.ring_structure import RingStructure
from .parents.towers import holds_scalars, is_entry, same_structure
from .quasi_cyclic.matrix import QuasiCyclicMatrix
from .quasi_cyclic.space import product_over_ground
from .size_limits import enforce


class RCirculantMatrixSpace(UniqueRepresentation, RingStructure):
    r"""
    The algebra `R[x]/(x^n - r)` of `n \times n` `r`-circulant matrices.

    Each row is the row above moved one place to the right; the entry that wraps around is multiplied by `r`.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``n`` -- a positive integer; or for a nested space a tuple of them, from the outermost level in
    - ``r`` -- (default: 1) an element of the ring, or a list with one for each level; 0 gives the
      :class:`SemicirculantMatrixSpace`
    - ``names`` -- not used, since matrices print as their entries; it lets ``S.<g> = ...`` name the :meth:`gen`, and
      ``T.<x, y> = ...`` the shifts of the levels

    An element is made from a first row (a list, tuple, range, generator, vector or NumPy array; a short one is padded
    with zeros), a dictionary ``{position: value}``, a polynomial (reduced modulo `x^n - r`), a power series, an
    element of the quotient ring, a scalar, or a matrix or list of rows that has the structure.

    EXAMPLES::

        sage: from sage_circulant import RCirculantMatrixSpace
        sage: C = RCirculantMatrixSpace(ZZ, 3, r=-1); C
        Space of 3 x 3 (-1)-circulant matrices over Integer Ring
        sage: C({1: 5})
        [ 0  5  0]
        [ 0  0  5]
        [-5  0  0]
        sage: C(matrix.circulant([1, 2, 3]))
        Traceback (most recent call last):
        ...
        ValueError: the matrix is not (-1)-circulant: entry (1, 0) is 3, not -3
    """

    @staticmethod
    def __classcall_private__(cls: type, base_ring: Ring, n: Any, r: Any = 1, *, names: Any = None) -> Any:
        check_base_ring(base_ring)
        if isinstance(n, (tuple, list)):
            return _nested_space(RCirculantMatrixSpace, base_ring, n, r)
        r = as_scalar(base_ring, r, "r")
        if rings.is_exactly_zero(r):
            return _semicirculant_space(base_ring, n, FIRST_ROW)
        if is_infinite(n):
            raise ValueError("only semicirculant matrices can be infinite")
        return rings.unique_parent(cls, base_ring, r, as_order(n), FIRST_ROW)

    def __init__(self, base_ring: Ring, r: Scalar, n: int, layout: Layout = FIRST_ROW) -> None:
        self._kernel, self._layout, self._size = kernel_for(base_ring, n, r), layout, Integer(n)
        category = Algebras(base_ring).Commutative().FiniteDimensional()
        if rings.is_finite_ring(base_ring) is YES:
            category = category.Finite()
        dense = self.matrix_space()
        self.Element = with_dense_methods(RCirculantMatrix, category, dense)
        Parent.__init__(self, base=base_ring, category=category)
        self.register_embedding(DenseEmbedding(Hom(self, dense, Rings())))

    def __reduce__(self) -> tuple[Any, ...]:
        return RCirculantMatrixSpace, (self.base_ring(), self._kernel.n, self.r())

    def _repr_(self) -> str:
        n = self._kernel.n
        return f"Space of {n} x {n} {kind(self._kernel, self._layout)} matrices over {self.base_ring()}"

    def _latex_(self) -> str:
        mark = "" if self._layout is FIRST_ROW else r"^{\mathsf{T}}"
        return rf"\mathrm{{Circ}}_{{{self._kernel.n}, {latex(self.r())}}}{mark}\left({latex(self.base_ring())}\right)"

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        if self._layout is FIRST_COLUMN:
            constructor = builder.import_name("sage_circulant", "SemicirculantMatrixSpace")
            return constructor(self.base_ring(), builder.int(self._kernel.n), lower=True)
        constructor = builder.import_name("sage_circulant", "RCirculantMatrixSpace")
        return constructor(self.base_ring(), builder.int(self._kernel.n), builder(self.r(), 2))

    def _repr_option(self, key: str) -> Any:
        return key == "element_ascii_art" or super()._repr_option(key)

    def _wrap(self, value: Value) -> RCirculantMatrix:
        return self.element_class(self, value)

    def _unwrap(self, matrix: RCirculantMatrix) -> Value:
        return matrix._value

    def _relative(self, ring: Ring, r: Any) -> RCirculantMatrixSpace:
        """Return the space of the same size and layout over ``ring`` with this `r`, which for a lower space is 0."""
        if self._layout is FIRST_COLUMN:
            return SemicirculantMatrixSpace(ring, self._kernel.n, lower=True)
        return RCirculantMatrixSpace(ring, self._kernel.n, r)

    def _transposed(self) -> Any:
        """Return the space of the transposes of semicirculants."""
        return _semicirculant_space(self.base_ring(), self._kernel.n, self._layout.transposed())

    def _infinite(self) -> Any:
        return _semicirculant_space(self.base_ring(), Infinity, self._layout)

    def _element_constructor_(self, x: Any = 0) -> RCirculantMatrix:
        if isinstance(x, QuasiCyclicMatrix):
            x = x.blocks()[0][0] if x.parent()._shape == (1, 1) else x.matrix()
        if isinstance(x, RCirculantMatrix) and not is_entry(self.base_ring(), x):
            return self._from_structured(x)
        return self._wrap(read_value(self._kernel, self._layout, x))

    def _from_structured(self, x: RCirculantMatrix) -> RCirculantMatrix:
        n, ring = self._kernel.n, self.base_ring()
        if x.nrows() != n:
            raise ValueError(f"the matrix is {x.nrows()} x {x.nrows()}, not {n} x {n}")
        line = x._layout.first_line(x._kernel, x._value, row=self._layout is FIRST_ROW)
        result = self._wrap(list_value(self._kernel, x._kernel.entries(line)))
        if is_entry(ring, x._kernel.r) and same_structure(ring, x.parent(), self):
            return result
        # Two Toeplitz matrices are equal if their first columns and their first rows are.
        lines = zip(x.first_column() + x.first_row(), result.first_column() + result.first_row(), strict=True)
        for i, (found, expected) in enumerate(lines):
            entry = f"entry ({i}, 0)" if i < n else f"entry (0, {i - n})"
            if not rings.agree(as_scalar(ring, found, entry), expected):
                raise ValueError(
                    f"the matrix is not {kind(self._kernel, self._layout)}: {entry} is {found}, not {expected}"
                )
        return result

    def _coerce_map_from_base_ring(self) -> Any:
        # The category's own version would look for coercions before the embedding is registered.
        return self._generic_coerce_map(self.base_ring())

    def _coerce_map_from_(self, other: Any) -> Any:
        ring = self.base_ring()
        if isinstance(other, RCirculantMatrixSpace) and not holds_scalars(other, ring):
            return ring.has_coerce_map_from(other.base_ring()) and same_structure(ring, other, self)
        return self._coerce_map_via([ring], other)

    def _pushout_(self, other: Any) -> Any:
        return common_parent(self, other)

    def _get_action_(self, other: Any, op: Any, self_on_left: bool) -> Any:
        action, ring = action_on(self, other, op, self_on_left), self.base_ring()
        if (
            action is not None
            or not rings.is_structured_space(ring)
            or not isinstance(other, (FreeModule_generic, MatrixSpace))
        ):
            return action
        return None if holds_scalars(ring, other.base_ring()) else product_over_ground(self, other, op, self_on_left)

    def construction(self) -> tuple[Any, Ring]:
        r"""
        Return the functor that builds this space, and the ring that it is applied to.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: functor, ring = RCirculantMatrixSpace(ZZ, 3).construction()
            sage: functor(QQ)
            Space of 3 x 3 circulant matrices over Rational Field
        """
        if self._layout is FIRST_COLUMN:
            return StructuredMatrixFunctor(SemicirculantMatrixSpace, self._kernel.n, lower=True), self.base_ring()
        return StructuredMatrixFunctor(RCirculantMatrixSpace, self._kernel.n, self.r()), self.base_ring()

    def r(self) -> Scalar:
        r"""
        Return the factor on the entries below the diagonal.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: RCirculantMatrixSpace(GF(7), 3, -1).r()
            6
        """
        return self._kernel.r

    def change_ring(self, ring: Ring) -> RCirculantMatrixSpace:
        r"""
        Return the space of the same size and `r` over ``ring``.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: RCirculantMatrixSpace(ZZ, 3, 7).change_ring(GF(7))
            Space of 3 x 3 semicirculant matrices over Finite Field of size 7
        """
        return self._relative(ring, 0 if self._kernel.is_semicirculant else self.r())

    def matrix_space(self) -> Any:
        r"""
        Return Sage's space of dense matrices into which this one coerces.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: RCirculantMatrixSpace(ZZ, 3).matrix_space()
            Full MatrixSpace of 3 by 3 dense matrices over Integer Ring
        """
        return MatrixSpace(self._kernel.ring, self._kernel.n)

    def _first_ngens(self, count: int) -> tuple[RCirculantMatrix, ...]:
        """Return the shifts of the outer levels, which is what ``T.<x, y> = ...`` asks for."""
        if count <= 1:
            return self.gens()[:count]
        if not rings.is_structured_space(self.base_ring()):
            raise ValueError("there are more names than the space has levels")
        return self.gen(), *map(self, self.base_ring()._first_ngens(count - 1))

    def ngens(self) -> int:
        r"""
        Return 1, the number of generators of the algebra.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: RCirculantMatrixSpace(ZZ, 3).ngens()
            1
        """
        return 1

    def basis(self) -> Any:
        r"""
        Return the family of the first `n` powers of :meth:`gen`.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: [B.first_row() for B in RCirculantMatrixSpace(ZZ, 2).basis()]
            [[1, 0], [0, 1]]
        """
        n = self._kernel.n
        return Family(range(n), self._monomial, lazy=True) if n > 100 else Family(list(map(self._monomial, range(n))))

    def _an_element_(self) -> RCirculantMatrix:
        ring = self.base_ring()
        # An inexact ball does not equal itself, which Sage's generic tests expect of this element.
        corner = ring(3) if self._kernel.approximate else ring.an_element()
        return self([corner, ring.one(), ring(2)][: self._kernel.n])

    def some_elements(self) -> list[RCirculantMatrix]:
        r"""
        Return a few elements, for Sage's generic tests.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: len(RCirculantMatrixSpace(ZZ, 3).some_elements())
            5
        """
        return [self.an_element(), self.zero(), self.one(), self.gen(), self._monomial(self._kernel.n - 1) - self.one()]

    def fold(self, B: Any) -> RCirculantMatrix:
        r"""
        Twist a semicirculant with finitely many non-zero entries by `T_{n,r}`, and add up its blocks of `n` entries.

        This is a ring homomorphism, which is the paper's theorem on the powers of an `r`-circulant.

        EXAMPLES::

            sage: from sage_circulant import circulant
            sage: C = circulant([5, 4, 3, 2, 1], r=-1)
            sage: C.parent().fold(C.semicirculant()^3) == C^3
            True
        """
        if isinstance(B, InfiniteSemicirculantMatrix):
            row = B._finite_row()
        elif isinstance(B, RCirculantMatrix) and B._kernel.is_semicirculant:
            row = B._kernel.to_list(B._value)
        else:
            raise TypeError(f"only a semicirculant matrix can be folded, not an element of {parent(B)}")
        if B._layout is not self._layout:
            raise TypeError("the matrix is triangular on the other side; fold its transpose")
        return self._wrap(self._kernel.fold(list_value(self._kernel, row)))

    def number_of_units(self) -> Any:
        r"""
        Return the number of invertible matrices, over a finite ring.

        EXAMPLES::

            sage: from sage_circulant import RCirculantMatrixSpace
            sage: [RCirculantMatrixSpace(GF(2), n).number_of_units() for n in range(1, 8)]
            [1, 2, 3, 8, 15, 24, 49]
        """
        return number_of_units(self._kernel)

    def __iter__(self) -> Iterator[RCirculantMatrix]:
        if not self.is_finite():
            raise NotImplementedError("only the matrices over a finite ring can be listed")
        return _all_rows(self)


def _nested_space(build: Any, ring: Ring, sizes: Sequence[Any], option: Any) -> Any:
    """Nest one level for each size, with one option for all of them or with one for each."""
    # In a product of rings, a tuple is an element.
    several = isinstance(option, list) or (isinstance(option, tuple) and not rings.is_product(ring))
    options = option if several else [option] * len(sizes)
    if not sizes or len(options) != len(sizes):
        raise ValueError(f"each level needs one size and one r, but there are {len(sizes)} and {len(options)}")
    enforce("order", prod(map(as_order, sizes)), "the matrix has size {}")
    for n, own in zip(sizes[::-1], options[::-1], strict=True):
        ring = build(ring, n, own)
    return ring


def _semicirculant_space(ring: Ring, n: Any, layout: Layout) -> Any:
    if is_infinite(n):
        return rings.unique_parent(
            InfiniteSemicirculantMatrixSpace, ring, ring.zero(), SemicirculantMatrixSpace, layout
        )
    return rings.unique_parent(SemicirculantMatrixSpace, ring, ring.zero(), as_order(n), layout)


def _all_rows(space: RCirculantMatrixSpace) -> Iterator[RCirculantMatrix]:
    # The first entry runs fastest, so a large ring is only listed after it has been gone through once.
    ring = space.base_ring()
    yield from (space([first]) for first in ring)
    if space.dimension() > 1:
        scalars = sorted(ring, key=bool)
        rows = product(scalars, repeat=space.dimension())
        yield from (space(row[::-1]) for row in rows if any(row[:-1]))


class SemicirculantMatrixSpace(RCirculantMatrixSpace):
    r"""
    The algebra `R[x]/(x^n)` of `n \times n` semicirculant, or triangular Toeplitz, matrices.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``n`` -- a positive integer, or ``Infinity`` for the algebra `R[[x]]` of
      :class:`infinite matrices <sage_circulant.infinite.space.InfiniteSemicirculantMatrixSpace>`
    - ``lower`` -- (default: ``False``) whether the matrices are lower triangular, and not upper

    A finite upper space is the :class:`RCirculantMatrixSpace` with `r = 0`. A lower one has the same methods; a list or
    a polynomial gives its first *column*. Upper and lower matrices never coerce into one another.

    EXAMPLES::

        sage: from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace
        sage: S = SemicirculantMatrixSpace(Zmod(8), 3)
        sage: S([2, 4])
        [2 4 0]
        [0 2 4]
        [0 0 2]
        sage: S is RCirculantMatrixSpace(Zmod(8), 3, r=0)
        True
        sage: SemicirculantMatrixSpace(ZZ, 3, lower=True)([2, 4])
        [2 0 0]
        [4 2 0]
        [0 4 2]
    """

    if TYPE_CHECKING:

        def __init__(self, base_ring: Ring, n: Any, lower: bool = False) -> None: ...

    @staticmethod
    def __classcall_private__(cls: type, base_ring: Ring, n: Any, lower: bool = False, *, names: Any = None) -> Any:
        check_base_ring(base_ring)
        if isinstance(n, (tuple, list)):
            return _nested_space(SemicirculantMatrixSpace, base_ring, n, lower)
        if not isinstance(lower, bool):
            raise TypeError(f"lower must be True or False, not {lower!r}; only an RCirculantMatrixSpace takes an r")
        return _semicirculant_space(base_ring, n, FIRST_COLUMN if lower else FIRST_ROW)

    def __reduce__(self) -> tuple[Any, ...]:
        return SemicirculantMatrixSpace, (self.base_ring(), self._kernel.n, self._layout is FIRST_COLUMN)
