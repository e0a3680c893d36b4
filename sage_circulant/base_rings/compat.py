r"""
Loading Sage, and everything that differs between its versions.

The package imports this module first: Sage's modules import one another in cycles, which only ``sage.all`` enters
in a safe order.
"""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from typing import Any

try:
    import sage.all
except ModuleNotFoundError as missing:
    if missing.name not in ("sage", "sage.all"):
        raise
    raise ModuleNotFoundError(
        "sage_circulant needs SageMath 9.5 or later, and this Python has none. Run it with the Python of your Sage "
        "('sage -python'), or get a Sage for this one with 'pip install passagemath-standard' (Python 3.11 or later).",
        name=missing.name,
    ) from None

from sage.rings.polynomial import polynomial_ring
from sage.rings.polynomial.polynomial_element import Polynomial as Polynomial
from sage.rings.rational import Rational as Rational
from sage.symbolic.expression import Expression as Expression
from sage.version import version

# Sage ships no type information; these names, and the three classes above, say what a value is.
Ring = Any
#: An element of a base ring.
Scalar = Any
#: A Python ``int``, a Sage rational that is no integer, or a symbolic expression with a variable.
Exponent = Any
#: An element of ``QQbar`` or ``AA``.
Algebraic = Any
#: A complex ball.
Ball = Any
#: An estimate of memory or work. It is an element of ``RR`` wherever it could overflow a ``float``.
Estimate = Any

_POLYNOMIAL_RING = getattr(polynomial_ring, "PolynomialRing_generic", None) or polynomial_ring.PolynomialRing_general


def is_univariate_polynomial_ring(ring: Ring) -> bool:
    """Tell whether ``ring`` is `R[t]`."""
    return isinstance(ring, _POLYNOMIAL_RING)


def has_compiled_real_ball_polynomials() -> bool:
    return find_spec("sage.rings.polynomial.polynomial_real_arb") is not None


def is_lazy_ring(ring: Ring) -> bool:
    """Tell whether ``ring`` holds lazy series of any kind."""
    return type(ring).__module__ in ("sage.rings.lazy_series_ring", "sage.combinat.species.series")


def polynomials_over(ring: Ring, name: str) -> Ring:
    """Return `R[x]`. Over lazy series, Sage can only build sparse polynomials from 9.8 on, and dense ones before."""
    sparse = is_lazy_ring(ring) and tuple(map(int, version.split(".")[:2])) >= (9, 8)
    return sage.all.PolynomialRing(ring, name, sparse=sparse)


def is_number_field_order(ring: Ring) -> bool:
    # Sage 9.5 has no abstract class for them.
    return type(ring).__module__ == "sage.rings.number_field.order"


def is_lazy_series(candidate: Any) -> bool:
    """Tell whether ``candidate`` is a lazy Laurent series or a lazy power series in one variable."""
    # The classes were renamed and moved between 9.5 and 10.0; their names are what stayed.
    names = {cls.__name__ for cls in type(candidate).__mro__}
    return bool(names & {"LazyLaurentSeries", "LazyPowerSeries"}) and candidate.parent().ngens() == 1


def lazy_series_coefficient(series: Any, index: int) -> Scalar:
    """Return a coefficient of a lazy series; indexing Sage 9.5's lazy power series gives a term instead."""
    return series.coefficient(index) if hasattr(series, "get_aorder") else series[index]


def lazy_series_start(series: Any) -> int | None:
    """Return a position before which a lazy series has no terms, or ``None`` if it was built as zero."""
    stream = getattr(series, "_coeff_stream", None)
    if type(stream).__name__ == "Stream_zero":
        return None
    return int(getattr(stream, "_approximate_order", 0))


def finite_field_element(field: Ring, digits: int) -> Scalar:
    """Return the element of ``field`` whose coefficients are the base-`p` digits of an integer."""
    convert = getattr(field, "from_integer", None) or field.fetch_int
    return convert(sage.all.Integer(digits))


@contextmanager
def filtering_long_doubles() -> Iterator[None]:
    """SciPy 1.15 and 1.16 warn that ``lfilter`` will refuse long doubles, a plan that 1.17 gave up."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "dtype=.* is not supported by lfilter", DeprecationWarning)
        yield


def scalar_matrix_for_caller(ring: Ring, scalar: Scalar) -> Any:
    """
    Return the scalar matrix that a Sage matrix space is asking ``scalar._matrix_(ring)`` for.

    Sage 9.5 asks even an element of the base ring for its matrix, as in every ``M + 1`` and ``identity_matrix``, and
    does not pass on the size. The only place to learn it is the frame of the space's method that asks.
    """
    space = sys._getframe(2).f_locals.get("self")
    if not isinstance(space, sage.all.MatrixSpace) or space.base_ring() is not ring:
        raise TypeError("an element of the base ring is a scalar; multiply it by an identity matrix")
    if scalar and space.nrows() != space.ncols():
        raise TypeError("nonzero scalar matrix must be square")
    return space({(i, i): scalar for i in range(min(space.dims()))})
