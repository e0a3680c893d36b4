r"""
Reading a first row from whatever a user passes. For a lower triangular matrix, "row" stands for its first column.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import islice
from typing import Any

from sage.all import CDF, RDF, ZZ, Infinity, Integer, Sequence as Entries, parent
from sage.misc.lazy_list import lazy_list_from_iterator, lazy_list_generic
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.power_series_ring_element import PowerSeries
from sage.structure.element import Element, Matrix, Vector

from .. import base_rings as rings
from ..arguments import as_integer, as_scalar
from ..base_rings import Ring, Scalar
from ..kernels import Kernel, Value
from ..kernels.layouts import FIRST_ROW, Layout
from ..kernels.nested_spaces import ground_scalar
from ..size_limits import enforce, limits
from .towers import as_entry

_IT_IS_LOWER = "; it is lower triangular, so use SemicirculantMatrixSpace(R, n, lower=True), or first_column="


def is_sequence(x: Any) -> bool:
    """Tell whether ``x`` is a collection of entries; polynomials and matrices can be iterated over, but are not."""
    if isinstance(x, (str, bytes, set, frozenset, Mapping)) or getattr(x, "ndim", None) == 0:
        return False
    return isinstance(x, Vector) or (isinstance(x, Iterable) and not isinstance(x, Element))


def is_array(x: Any) -> bool:
    """Tell whether ``x`` is a NumPy array, without importing NumPy."""
    return type(x).__module__ == "numpy" and getattr(x, "ndim", 0) > 0


def is_line(x: Any) -> bool:
    """Tell whether ``x`` is a vector or an array of numbers, whose entries need no inspection."""
    return isinstance(x, Vector) or (is_array(x) and x.ndim == 1 and x.dtype.kind in "biufc")


def array_ring(x: Any) -> Ring:
    """Return the ring of the entries of a NumPy array."""
    ring = {"b": ZZ, "i": ZZ, "u": ZZ, "f": RDF, "c": CDF}.get(x.dtype.kind)
    return Entries(x.ravel().tolist(), use_sage_types=True).universe() if ring is None else ring


def _is_endless(x: Any) -> bool:
    # A lazy list shows where it stops only in its pickle. One that reads an iterator may stop with that.
    if not isinstance(x, lazy_list_generic) or isinstance(x, lazy_list_from_iterator):
        return False
    return bool(x.__reduce__()[1][2] == sys.maxsize)


def as_list(x: Any, most: int | None = None) -> list[Any]:
    """Read a sequence into a new list. An endless one is read no further than it takes to refuse it."""

    def check(count: int, bound: str = "") -> None:
        if most is not None and count > most:
            raise ValueError(f"the row has {bound}{count} entries, too many for a matrix of size {most}")
        enforce("order", count, f"the row has {bound}{{}} entries")

    if most is None and _is_endless(x):
        raise ValueError("the row is a lazy list without an end; pass a slice of it")
    if isinstance(x, range):
        check(max(0, -((x.start - x.stop) // x.step)))
    elif hasattr(x, "__len__"):
        check(len(x))
    if hasattr(x, "tolist"):
        return list(x.tolist())
    entries = list(islice(x, (limits.order if most is None else most) + 1))
    check(len(entries), "at least ")
    return entries


def list_value(kernel: Kernel, entries: Sequence[Any]) -> Value:
    """Convert the entries of a first row."""
    ring = kernel.ring
    if set(map(type, entries)) <= {int, Integer}:
        return kernel.from_integers(entries)
    return kernel.from_list(
        [c if parent(c) is ring else as_scalar(ring, c, f"entry {i}") for i, c in enumerate(entries)]
    )


def line_value(kernel: Kernel, line: Any) -> Value:
    """Convert a vector, array or list of at most `n` entries. Doubles are copied without being looked at."""
    ring = kernel.ring
    if isinstance(line, Vector) and line.base_ring() is ring:
        return line.numpy() if rings.is_double(ring) and line.is_dense() else kernel.from_list(line.list())
    if not is_array(line):
        return list_value(kernel, list(line))
    if rings.is_double(ring) and line.dtype.kind in ("biuf" if ring is RDF else "biufc"):
        return line.astype(float if ring is RDF else complex)
    return list_value(kernel, line.tolist())


def read_value(kernel: Kernel, layout: Layout, x: Any) -> Value:
    """Return the value that ``x`` describes."""
    ring = kernel.ring
    if (entry := as_entry(ring, x)) is not None:
        return kernel.from_list([entry])
    if isinstance(x, Mapping):
        return list_value(kernel, row_from_positions(x, kernel.n))
    if isinstance(x, Matrix):
        return _from_matrix(kernel, layout, x.dimensions(), lambda i: x.row(i).list() if x.is_dense() else list(x[i]))
    if is_line(x) and len(x) <= kernel.n:
        return line_value(kernel, x)
    if is_sequence(x):
        entries = as_list(x, kernel.n)
        if entries and _is_row(ring, entries[0]):
            if not all(is_sequence(row) and len(row) == len(entries[0]) for row in entries):
                raise ValueError("the rows of a matrix must all have the same length")
            return _from_matrix(kernel, layout, (len(entries), len(entries[0])), lambda i: as_list(entries[i]))
        return list_value(kernel, entries)
    if isinstance(x, Polynomial):
        return _from_polynomial(kernel, x)
    if isinstance(x, PowerSeries) or rings.is_lazy_series(x):
        return _from_series(kernel, x)
    if isinstance(x, Element) and rings.is_univariate_quotient(x.parent()):
        return _from_residue(kernel, x)
    if isinstance(x, (str, bytes, set, frozenset)):
        raise TypeError(f"a first row cannot be read from a {type(x).__name__}")
    return kernel.from_list([as_scalar(ring, x, "the scalar")])


def _is_row(ring: Ring, x: Any) -> bool:
    # In a product of rings, a tuple is an entry.
    return is_sequence(x) and hasattr(x, "__len__") and not (rings.is_product(ring) and isinstance(x, tuple))


def row_from_positions(entries: Mapping[Any, Any], size: int | None = None) -> list[Any]:
    """Turn ``{position: value}`` into a list that ends at the last position."""
    positions = {as_integer(key, "a position"): value for key, value in entries.items()}
    for position in positions:
        if position < 0 or (size is not None and position >= size):
            raise ValueError(f"position {position} is outside the first row")
    length = max(positions, default=-1) + 1
    enforce("order", length, "the row has {} entries")
    row: list[Any] = [0] * length
    for position, value in positions.items():
        row[position] = value
    return row


def _from_polynomial(kernel: Kernel, f: Any) -> Value:
    if f.parent() is kernel.polynomials:
        return kernel.fold(kernel.from_polynomial(f))
    if not f.parent().is_sparse():
        return kernel.fold(list_value(kernel, f.list()))
    total = kernel.zero
    for degree, c in f.dict().items():
        total = kernel.add(total, kernel.shift(list_value(kernel, [c]), int(degree)))
    return total


def lazy_series_entry(series: Any, index: int) -> Any:
    """Return a coefficient of a lazy series, which must be a power series."""
    start = rings.lazy_series_start(series) or 0
    if start < 0 and any(rings.lazy_series_coefficient(series, i) for i in range(start, 0)):
        raise ValueError("a first row cannot be read from a series with negative powers")
    return rings.lazy_series_coefficient(series, index)


def _from_series(kernel: Kernel, f: Any) -> Value:
    precision = f.prec() if isinstance(f, PowerSeries) else None
    if precision == Infinity:
        return _from_polynomial(kernel, f.polynomial())
    if not kernel.is_semicirculant:
        raise ValueError("every term of a series folds into an r-circulant, so no precision is enough")
    if precision is None:
        return list_value(kernel, [lazy_series_entry(f, i) for i in range(kernel.n)])
    if precision < kernel.n:
        raise ValueError(f"the series has precision {precision}, too little for a matrix of size {kernel.n}")
    return list_value(kernel, f.list()[: kernel.n])


def _from_residue(kernel: Kernel, residue: Any) -> Value:
    modulus = residue.parent().modulus()
    if modulus.degree() != kernel.n or not kernel.equal(kernel.fold(list_value(kernel, modulus.list())), kernel.zero):
        raise ValueError(f"the quotient ring has modulus {modulus}, not {kernel.modulus()}")
    return list_value(kernel, residue.list())


def _from_matrix(kernel: Kernel, layout: Layout, shape: tuple[int, int], row: Callable[[int], list[Any]]) -> Value:
    ring, n = kernel.ring, kernel.n
    if shape != (n, n):
        raise ValueError(f"the matrix is {shape[0]} x {shape[1]}, not {n} x {n}")
    # The last row of a lower triangular matrix is its first column, read backwards.
    source = 0 if layout is FIRST_ROW else n - 1
    value = list_value(kernel, row(source)[:: 1 if layout is FIRST_ROW else -1])
    band = layout.diagonals(kernel, value)
    for i in range(n):
        for j, entry in enumerate(row(i) if i != source else []):
            expected = band[n - 1 + j - i]
            if not rings.agree(as_scalar(ring, entry, f"entry ({i}, {j})"), expected):
                advice = _IT_IS_LOWER if kernel.is_semicirculant and _is_lower_toeplitz(n, row) else ""
                raise ValueError(
                    f"the matrix is not {kind(kernel, layout)}: entry ({i}, {j}) is {entry}, not {expected}{advice}"
                )
    return value


def _is_lower_toeplitz(n: int, row: Callable[[int], list[Any]]) -> bool:
    return not any(row(0)[1:]) and all(row(i)[1:] == row(i - 1)[:-1] for i in range(1, n))


def in_one_line(c: Scalar) -> str:
    """Write a scalar; a block of a nested matrix is written as its first row."""
    if not rings.is_structured_space(parent(c)):
        return str(c)
    scalar = ground_scalar(c)
    return f"[{', '.join(map(in_one_line, c._kernel.coefficients(c._value)))}]" if scalar is None else str(scalar)


def kind(kernel: Kernel, layout: Layout) -> str:
    """Name the structure: semicirculant, circulant, 5-circulant, (-1)-circulant, ..."""
    if kernel.is_semicirculant:
        return f"{layout.adjective()}semicirculant"
    if rings.identical(kernel.r, kernel.ring.one()):
        return "circulant"
    r = in_one_line(kernel.r)
    return f"{r}-circulant" if r.isalnum() else f"({r})-circulant"
