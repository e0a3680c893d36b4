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
    if size == 16:
        lows, highs = memoryview(data).cast("Q")[::2], memoryview(data).cast("q")[1::2]
        return [high << 64 | low for low, high in zip(lows, highs, strict=True)]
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


def reverse(a: Row) -> Row:
    # Reversing all the words also reverses those within each entry.
    words, width = array("Q", a[0])[::-1], a[1]
    for j in range(width // 2):
        words[j::width], words[width - 1 - j :: width] = words[width - 1 - j :: width], words[j::width]
    return trimmed(words.tobytes(), width)


def lower_halves(a: Row, half: int) -> Row:
    data, size = a[0], 8 * a[1] * half
    return trimmed(bytes(size).join([data[start : start + size] for start in range(0, len(data), 2 * size)]), a[1])


ONE, MINUS_ONE = pack([1]), pack([-1])
