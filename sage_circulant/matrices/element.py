r"""
The element class of the finite spaces.
"""

from __future__ import annotations

from .arrays import Arrays
from .closed_forms import ClosedForms
from .display import Display
from .eigenvalues import Eigenvalues
from .entrywise import Entrywise
from .invariants import Invariants
from .inverses import Inverses
from .powers import Powers
from .singular_values import SingularValues
from .symmetry import Symmetry


class RCirculantMatrix(
    Arrays, ClosedForms, Display, Eigenvalues, Entrywise, Invariants, Inverses, Powers, SingularValues, Symmetry
):
    r"""
    An immutable `r`-circulant matrix, held as its first row. A finite semicirculant is the case `r = 0`; a lower
    triangular one is held as its first column.

    Beside the methods listed here it has every other method of Sage's dense matrix over the same ring.

    EXAMPLES::

        sage: from sage_circulant import circulant
        sage: A = circulant([1, 2, 3], r=-1); A
        [ 1  2  3]
        [-3  1  2]
        [-2 -3  1]
        sage: A * vector([1, 0, 0])
        (1, -3, -2)
        sage: (A / 2).parent()
        Space of 3 x 3 (-1)-circulant matrices over Rational Field
    """
