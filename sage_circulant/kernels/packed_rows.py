r"""
Rows of long integers in the form that the C extension multiplies.

A *packed row* is a pair: a byte string, and the number of 64-bit words that each entry takes in it. The entries are in
two's complement with the lowest byte first, and the last one is not zero.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from typing import Any

Row = tuple[bytes, int]

ZERO: Row = (b"", 1)


def trimmed(data: bytes, width: int) -> Row:
    size = 8 * width
    if data.endswith(bytes(size)):
        data = data[: -(-len(data.rstrip(b"\0")) // size) * size]
    return data, width


def pack_if_small(entries: Sequence[Any]) -> Row | None:
    try:
        return trimmed(array("q", entries).tobytes(), 1)
    except OverflowError:
        return None


def pack(entries: Sequence[Any]) -> Row:
    """Pack Python's or Sage's integers, each as wide as the widest."""
    if (row := pack_if_small(entries)) is not None:
        return row
    numbers = list(map(int, entries))
    width = max(map(int.bit_length, numbers)) // 64 + 1
    return trimmed(b"".join([c.to_bytes(8 * width, "little", signed=True) for c in numbers]), width)


def unpack(a: Row) -> list[int]:
    data, size = a[0], 8 * a[1]
    if size == 8:
        return memoryview(data).cast("q").tolist()
    return [int.from_bytes(data[i : i + size], "little", signed=True) for i in range(0, len(data), size)]


def length(a: Row) -> int:
    return len(a[0]) // (8 * a[1])


def entry(a: Row, i: int) -> int:
    return int.from_bytes(a[0][8 * a[1] * i : 8 * a[1] * (i + 1)], "little", signed=True)


def support(a: Row) -> Iterator[int]:
    data, zero = a[0], bytes(8 * a[1])
    return (i for i in range(length(a)) if not data.startswith(zero, i * len(zero)))


def low(a: Row, m: int) -> Row:
    return trimmed(a[0][: 8 * a[1] * m], a[1])


def high(a: Row, m: int) -> Row:
    return a[0][8 * a[1] * m :], a[1]


def raised(a: Row, m: int) -> Row:
    return (bytes(8 * a[1] * m) + a[0], a[1]) if a[0] else a


def blocks(a: Row, size: int, step: int) -> list[bytes]:
    """Return the bytes of ``size`` entries from each multiple of ``step`` on."""
    data, each = a[0], 8 * a[1]
    return [data[start : start + size * each] for start in range(0, len(data), step * each)]


def joined(parts: list[bytes], width: int, gap: int = 0) -> Row:
    """Join such bytes, with ``gap`` zero entries between them."""
    return trimmed(bytes(8 * width * gap).join(parts), width)


ONE, MINUS_ONE = pack([1]), pack([-1])
