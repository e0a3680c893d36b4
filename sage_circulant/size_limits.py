r"""
The sizes above which work is refused, so that a slip of the finger cannot take down a session.
"""

from __future__ import annotations

from dataclasses import dataclass

from sage.all import RealField


@dataclass(slots=True)
class Limits:
    r"""
    The type of ``sage_circulant.limits``. Assign to an attribute to raise or lower that limit.

    - ``order`` -- the size `n` of a matrix
    - ``dense_entries`` -- the entries of a dense matrix, or of a table of `L(m, p)`
    - ``result_bytes`` -- the estimated memory of a power
    - ``operations`` -- the estimated ring operations of a method whose cost grows like `n^2` or faster

    EXAMPLES::

        sage: from sage_circulant import circulant, limits
        sage: default = limits.dense_entries
        sage: limits.dense_entries = 8
        sage: circulant([1, 2, 3]).matrix()
        Traceback (most recent call last):
        ...
        OverflowError: the dense 3 x 3 matrix has 9 entries, above the limit of 8 (sage_circulant.limits.dense_entries)
        sage: limits.dense_entries = default
    """

    order: int = 5 * 10**7
    dense_entries: int = 10**8
    result_bytes: int = 5 * 10**8
    operations: int = 10**9


limits = Limits()


def enforce(limit: str, size: float, description: str) -> None:
    """Raise ``OverflowError`` if ``size`` is above the named limit; ``description`` has ``{}`` for the size."""
    allowed = getattr(limits, limit)
    if size > allowed:
        raise OverflowError(
            f"{description.format(readable(size))}, above the limit of {readable(allowed)} "
            f"(sage_circulant.limits.{limit})"
        )


def readable(size: float) -> str:
    """Write a number of any size in a few characters."""
    return str(int(size)) if size < 10**15 else RealField(20)(size).str(digits=3)
