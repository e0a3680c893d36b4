r"""
Filling a dense matrix from its rows.

Sage converts a list entry by entry, which modulo a small number takes longer than the matrix's rank. There the rows
are strings of bytes instead, and are handed over in the form in which Sage saves such matrices. That form cannot
change, since old files must still open.
"""

from __future__ import annotations

import struct
import sys
import zlib
from array import array
from collections.abc import Callable, Iterable
from itertools import chain
from typing import Any, NamedTuple

from ..base_rings import Scalar
from .matrices import DenseMatrix

#: A list of entries, or a string with the same number of bytes for each.
Row = Any


class RowFormat(NamedTuple):
    encode: Callable[[list[Scalar]], Row]
    join: Callable[[Iterable[Row]], Row]
    build: Callable[[Any, list[Row]], DenseMatrix]


def _from_picture(space: Any, rows: list[bytes]) -> DenseMatrix:
    """A binary matrix is saved as a PNG picture with two colours, of which the first stands for 1."""
    from sage.matrix.matrix_mod2_dense import unpickle_matrix_mod2_dense_v2

    # Each line starts with a zero byte, and is filled up to whole bytes.
    start, end = b"0" * 8, b"0" * (-space.ncols() % 8)
    digits = start + (end + start).join(rows) + end
    chunks = [
        b"IHDR" + struct.pack(">2I5B", space.ncols(), space.nrows(), 1, 3, 0, 0, 0),
        b"PLTE\0\0\0\xff\xff\xff",
        b"IDAT" + zlib.compress(int(digits, 2).to_bytes(len(digits) // 8, "big"), 0),
        b"IEND",
    ]
    framed = (struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks)
    picture = b"".join([b"\x89PNG\r\n\x1a\n", *framed])
    return unpickle_matrix_mod2_dense_v2(*space.dims(), memoryview(picture).cast("b"), len(picture), False)


def _from_words(space: Any, rows: list[bytes]) -> DenseMatrix:
    from sage.matrix.matrix0 import unpickle

    return unpickle(space.Element, space, False, None, (4, sys.byteorder == "little", b"".join(rows)), 10)


def row_format(space: Any) -> RowFormat:
    """Return the quickest format for a space of dense matrices."""
    # Sage loads these classes when it first needs them. Importing them here would slow the import of the package.
    kind = space.Element.__name__
    # Readers of PNG refuse longer sides, or a much larger area.
    if kind == "Matrix_mod2_dense" and max(space.dims()) <= 10**6 and space.dimension() < 2**30:
        return RowFormat(
            lambda entries: "".join(["0" if c else "1" for c in entries]).encode(), b"".join, _from_picture
        )
    if kind in ("Matrix_modn_dense_float", "Matrix_modn_dense_double"):
        return RowFormat(lambda entries: array("I", entries).tobytes(), b"".join, _from_words)
    return RowFormat(list, lambda rows: list(chain(*rows)), lambda space, rows: space(rows))
