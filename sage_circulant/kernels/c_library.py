r"""
Loading the optional compiled extension.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._words import Polynomials

#: The extension serves the moduli below this.
WORD = 2**64

_VARIABLE = "SAGE_CIRCULANT_ARITHMETIC"
_LEVELS = ("sage", "portable", "avx2")


def _best_allowed() -> str:
    ceiling = os.environ.get(_VARIABLE) or _LEVELS[-1]
    if ceiling not in _LEVELS:
        raise ValueError(f"{_VARIABLE} must be one of {', '.join(_LEVELS)}, not {ceiling!r}")
    try:
        from ._words import HAS_AVX2
    except ImportError:
        return "sage"
    return min(ceiling, "avx2" if HAS_AVX2 else "portable", key=_LEVELS.index)


_ARITHMETIC = _best_allowed()


def word_arithmetic() -> str:
    r"""
    Tell what multiplies matrices over `\ZZ/m` for `m < 2^{64}`.

    OUTPUT: ``'avx2'`` or ``'portable'`` for the compiled extension, with or without vector instructions; ``'sage'``
    for Sage's own polynomials, if the package was installed without a C compiler. The results are the same. To use a
    slower one than the best at hand, name it in the environment variable ``SAGE_CIRCULANT_ARITHMETIC`` before the
    import.

    EXAMPLES::

        sage: from sage_circulant import word_arithmetic
        sage: word_arithmetic() in ('avx2', 'portable', 'sage')
        True
    """
    return _ARITHMETIC


def compiled_polynomials(modulus: int) -> Polynomials:
    """Return the extension's arithmetic for a modulus; :func:`word_arithmetic` must not be ``'sage'``."""
    from ._words import Polynomials

    return Polynomials(modulus, _ARITHMETIC == "avx2")


@cache
def compiled_carryless_product() -> Callable[[bytes, bytes], bytes] | None:
    """Return the extension's product over `\\GF{2}`, if it may use the processor's own instruction."""
    if _ARITHMETIC != "avx2":
        return None
    from ._words import HAS_CARRYLESS

    return compiled_polynomials(2).carryless_product if HAS_CARRYLESS else None
