r"""
Block matrices with structured blocks, which Sage's own functions take for scalars.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from sage.all import Rings
from sage.matrix import special
from sage.structure.element import Matrix

from ..parents.towers import is_entry
from .dense_methods import LikeSageMatrix


def block_matrix(*args: Any, **options: Any) -> Any:
    r"""
    Return Sage's ``block_matrix``, with the same arguments, after turning structured blocks into dense ones.

    A structured matrix stays a scalar if it lies in the base ring of another block, or in the ring that is asked for.

    EXAMPLES::

        sage: from sage_circulant import block_matrix, circulant
        sage: block_matrix([[1, circulant([3, 1])], [0, 7]])
        [1 0|3 1]
        [0 1|1 3]
        [---+---]
        [0 0|7 0]
        [0 0|0 7]
    """
    return _on_dense_blocks(special.block_matrix, args, options)


def block_diagonal_matrix(*args: Any, **options: Any) -> Any:
    r"""
    Return Sage's ``block_diagonal_matrix``, after turning structured blocks into dense ones.

    EXAMPLES::

        sage: from sage_circulant import block_diagonal_matrix, circulant
        sage: block_diagonal_matrix(circulant([3, 1]), circulant([5]), subdivide=False)
        [3 1 0]
        [1 3 0]
        [0 0 5]
    """
    return _on_dense_blocks(special.block_diagonal_matrix, args, options)


def _leaves(x: Any) -> Iterator[Any]:
    if isinstance(x, (list, tuple)):
        for item in x:
            yield from _leaves(item)
    else:
        yield x


def _on_dense_blocks(build: Callable[..., Any], args: tuple[Any, ...], options: dict[str, Any]) -> Any:
    leaves = list(_leaves([args, options.get("ring")]))
    base_rings = {x.base_ring() for x in leaves if isinstance(x, (Matrix, LikeSageMatrix))}
    base_rings.update(x for x in leaves if x in Rings())

    def dense(x: Any) -> Any:
        if isinstance(x, (list, tuple)):
            return list(map(dense, x))
        is_block = isinstance(x, LikeSageMatrix) and not any(is_entry(ring, x) for ring in base_rings)
        return x.matrix() if is_block else x

    return build(*dense(args), **options)
