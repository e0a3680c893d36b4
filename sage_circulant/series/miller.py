r"""
J. C. P. Miller's recurrence, over any ring.

If a power series `F` obeys `V F' = U F` for polynomials `U` and `V`, its coefficients obey

.. MATH:: j \, V_0 \, f_j = \sum_{i \ge 1} (U_{i-1} + i V_i - j V_i) \, f_{j-i}.

The weight of `f_{j-i}` is linear in `j`: `U_{i-1} + i V_i` is its *offset*, and `V_i` its *slope*. A power `F = a^k`
has `V = a` and `U = k a'`; for a product of powers, `V` is the product of the bases; and `F = \exp(a)` has `V = 1` and
`U = a'`. Over integers and floats the callers have loops of their own, for speed and for accuracy.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Sequence
from itertools import count

from ..base_rings import Scalar


def miller_coefficients(
    first: Scalar,
    positions: Sequence[int],
    offsets: Sequence[Scalar],
    slopes: Sequence[Scalar] | None,
    divide: Callable[[Scalar, int], Scalar],
) -> Iterator[Scalar]:
    """
    Yield `f_0`, which is ``first``, then `f_1, f_2, \\dots` without end.

    The offsets and slopes are those of the `i` in ``positions``, which ascend; ``None`` says that all slopes are zero.
    ``divide(c, j)`` returns `c / (j V_0)`.
    """
    zero, width = first.parent().zero(), max(positions, default=1)
    weights, recent = offsets, [first]
    for j in count(1):
        yield recent[-1]
        if slopes is not None:
            weights = list(map(operator.sub, weights, slopes))
        earlier = [recent[-i] for i in positions if i <= j]
        recent.append(divide(sum(map(operator.mul, weights, earlier), zero), j))
        if len(recent) > 2 * width:
            del recent[:width]
