r"""
Loading the optional C extension, whose source is in ``native/``.
"""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING

from sage.all import QQ, ZZ

from .. import base_rings as rings
from ..base_rings import Ring

if TYPE_CHECKING:
    from ._words import IntegerPolynomials, Polynomials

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

# The user has not chosen to do without the extension, and has not yet been told that it is missing.
_to_be_told = _ARITHMETIC == "sage" and os.environ.get(_VARIABLE) != "sage"

# From this size times the bits of the exponent on, a power takes Sage's polynomials some hundredths of a second.
_NOTICEABLE_WORK = 10**5


def warn_if_missed(ring: Ring, work: int) -> None:
    """Say once that the extension is missing, when it would have made a power of so much ``work`` far quicker."""
    global _to_be_told
    if _to_be_told and work >= _NOTICEABLE_WORK:
        ground = rings.ground_ring(ring)
        modular = (rings.is_integers_mod(ground) or rings.is_finite_field(ground)) and ground.characteristic() > 2
        if modular or ground is ZZ or ground is QQ or rings.is_number_field(ground):
            _to_be_told = False
            warnings.warn(
                "the C extension of sage_circulant was not built, so long powers are several times slower, and 20 "
                "times modulo a small number. Install a C compiler and Python's headers, and reinstall the package; "
                "'pip install -v' shows why a build fails. To do without it and silence this, "
                f"set {_VARIABLE}=sage before the import.",
                RuntimeWarning,
                stacklevel=5,
            )


def word_arithmetic() -> str:
    r"""
    Tell what multiplies matrices over `\ZZ`, `\QQ`, `\ZZ/m` and finite fields.

    OUTPUT: ``'avx2'`` or ``'portable'`` for the compiled extension, with or without vector instructions; ``'sage'``
    for Sage's own polynomials, if the package was installed without a C compiler. Integers and moduli beyond
    `2^{64}` use the extension only under ``'avx2'``. The results are the same. To use a slower level than the best at
    hand, name it in the environment variable ``SAGE_CIRCULANT_ARITHMETIC`` before the import.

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
def compiled_integers() -> IntegerPolynomials:
    """Return the extension's arithmetic on long integers; :func:`word_arithmetic` must not be ``'sage'``."""
    from ._words import IntegerPolynomials

    return IntegerPolynomials(_ARITHMETIC == "avx2")


@cache
def compiled_carryless_product() -> Callable[[bytes, bytes], bytes] | None:
    """Return the extension's product over `\\GF{2}`, if it may use the processor's own instruction."""
    if _ARITHMETIC != "avx2":
        return None
    from ._words import HAS_CARRYLESS

    return compiled_polynomials(2).carryless_product if HAS_CARRYLESS else None
