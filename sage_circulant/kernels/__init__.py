r"""
Arithmetic in `R[x]/(x^n - r)`.

A *kernel* is an object that does this arithmetic for one ring `R`, one size `n` and one `r`, on polynomials in whatever
form is quickest over that ring. Such a polynomial is a *value*. (The word has nothing to do with null spaces.) ``base``
has the interface that all kernels share, and ``_KERNELS`` below says which one serves which ring. Each file is named
for its ring; those for floating-point numbers are in ``floats``.
"""

from __future__ import annotations

from collections.abc import Callable

from sage.all import QQ, ZZ
from sage.rings import abc

from .. import base_rings as rings, floats
from ..base_rings import Ring, Scalar
from .any_ring import ListKernel
from .base import Kernel, Value
from .c_library import WORD, word_arithmetic
from .gf2 import BinaryKernel, BitKernel
from .gf2d_bytes import OctetKernel
from .integers import IntegerKernel, RationalKernel
from .large_moduli import LongResidueKernel, NtlKernel
from .nested_spaces import NestedKernel, levels_of
from .padics_and_series import PadicKernel, SeriesKernel, is_capped_relative, is_packable_series_ring
from .polynomial_rings import PackedKernel, can_pack
from .power_basis import ComponentKernel, degree_over_base
from .sage_polynomials import FlintKernel, RealKernel, TruncatingKernel
from .word_moduli import WordKernel

__all__ = ["WORD", "Kernel", "Value", "kernel_for", "over_ring", "word_arithmetic"]

# Without vector instructions, the extension's product of long integers is slower than those of FLINT and NTL.
_LONG_INTEGERS = word_arithmetic() == "avx2"


def _nested(ring: Ring, n: int, r: Scalar) -> Kernel:
    """Packing pays only for a compiled product. Other inexact rings keep the dense product's terms, and precision."""
    base = rings.ground_ring(ring)
    ground = kernel_for(base, n * levels_of(ring)[-1].room, base.zero())
    if rings.is_double(base):
        return floats.nested_doubles.NestedFloatingKernel(ring, n, r, ground)
    if isinstance(ground, BinaryKernel):
        ground = BitKernel(base, ground.n, ground.r)
    return NestedKernel(ring, n, r, ground) if ground.compiled and not ground.approximate else ListKernel(ring, n, r)


def _power_basis(ring: Ring, n: int, r: Scalar) -> Kernel:
    return ComponentKernel(ring, n, r, kernel_for(ring.base_ring(), n, ring.base_ring().zero()))


def _residues(ring: Ring, n: int, r: Scalar) -> Kernel:
    modulus = ring.order()
    if modulus <= 2:
        return (BinaryKernel if modulus == 2 else ListKernel)(ring, n, r)
    if modulus < WORD and word_arithmetic() != "sage":
        return WordKernel(ring, n, r)
    # NTL is quicker on short rows, and on residues so long that our quadratic division would be felt.
    if _LONG_INTEGERS and n >= 32 and modulus.nbits() <= 2**14:
        return LongResidueKernel(ring, n, r)
    # Sage's polynomials are FLINT's up to this modulus.
    return (FlintKernel if modulus <= 2**62 else NtlKernel)(ring, n, r)


def _extension_field(ring: Ring, n: int, r: Scalar) -> Kernel:
    p, degree = ring.characteristic(), ring.degree()
    # A product in the power basis takes d^2 products over GF(2), which are very cheap once the rows are long.
    if p == 2 and degree <= 12 and n >= (500 * degree if degree <= 8 else 32):
        return _power_basis(ring, n, r)
    if p == 2 and degree <= 8:
        return OctetKernel(ring, n, r)
    if n < 32:
        return ListKernel(ring, n, r)
    if degree > 512 or word_arithmetic() == "sage":
        return TruncatingKernel(ring, n, r)
    if degree * p**2 >= 2**53:
        return (_power_basis if degree <= (min(n // 2, 32) if p < WORD else 4) else TruncatingKernel)(ring, n, r)
    # This one is imported late, for the same reason as the floats: it needs NumPy.
    from .gfq_arrays import ExtensionKernel

    return ExtensionKernel(ring, n, r)


def _polynomials(ring: Ring, n: int, r: Scalar) -> Kernel:
    small_degree = not rings.is_univariate_polynomial_ring(ring) and 1 < degree_over_base(ring) <= 6
    return (_power_basis if small_degree and n >= 8 else PackedKernel)(ring, n, r)


def _has_compiled_ball_polynomials(ring: Ring) -> bool:
    real = isinstance(ring, abc.RealBallField) and rings.has_compiled_real_ball_polynomials()
    return real or isinstance(ring, abc.ComplexBallField)


#: The first line whose test the ring passes makes the kernel. The choice may depend on `n`, at borders that were found
#: with ``make sweep``. It must never depend on `r`: a transpose hands its value to a space with another `r`.
_KERNELS: list[tuple[Callable[[Ring], bool], Callable[[Ring, int, Scalar], Kernel]]] = [
    (lambda ring: ring is ZZ, IntegerKernel if _LONG_INTEGERS else FlintKernel),
    (lambda ring: ring is QQ, RationalKernel if _LONG_INTEGERS else TruncatingKernel),
    (rings.is_integers_mod, _residues),
    (lambda ring: rings.is_finite_field(ring) and ring.degree() > 1, _extension_field),
    (rings.is_structured_space, _nested),
    (rings.is_double, lambda *args: floats.doubles.FloatingKernel(*args)),
    (lambda ring: isinstance(ring, abc.RealField), RealKernel),
    (_has_compiled_ball_polynomials, TruncatingKernel),
    (
        lambda ring: isinstance(ring, (abc.ComplexField, abc.RealBallField)),
        lambda *args: floats.multiprecision.ArbKernel(*args),
    ),
    (is_capped_relative, PadicKernel),
    (is_packable_series_ring, SeriesKernel),
    # Polynomials in one variable, their quotients, and number fields.
    (can_pack, _polynomials),
    (lambda ring: True, ListKernel),
]


def kernel_for(ring: Ring, n: int, r: Scalar) -> Kernel:
    r"""
    Return the quickest kernel for `R[x]/(x^n - r)`.

    EXAMPLES::

        sage: from sage_circulant.kernels import kernel_for
        sage: kernel = kernel_for(ZZ, int(3), -1)
        sage: a = kernel.from_list([1, 2, 3])
        sage: kernel.to_list(kernel.mul(a, a))
        [-11, -5, 10]
    """
    return next(make for serves, make in _KERNELS if serves(ring))(ring, n, r)


def over_ring(
    kernel: Kernel, a: Value, ring: Ring, phi: Callable[[Scalar], Scalar] | None = None
) -> tuple[Kernel, Value]:
    """Return the same matrix over ``ring``, by conversion or through the homomorphism ``phi``."""
    if ring is kernel.ring and phi is None:
        return kernel, a
    phi = phi or ring
    other = kernel_for(ring, kernel.n, ring.zero() if kernel.is_semicirculant else phi(kernel.r))
    return other, other.from_list(list(map(phi, kernel.entries(a))))
