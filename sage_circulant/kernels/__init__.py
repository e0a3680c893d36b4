r"""
Arithmetic modulo `x^n - r` behind one interface, :class:`~sage_circulant.kernels.base.Kernel`.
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
from .large_moduli import NtlKernel
from .nested_spaces import NestedKernel, levels_of
from .padics_and_series import PadicKernel, SeriesKernel, is_capped_relative, is_packable_series_ring
from .polynomial_rings import PackedKernel, can_pack
from .power_basis import ComponentKernel, degree_over_base
from .sage_polynomials import FlintKernel, PolynomialKernel, TruncatingKernel
from .word_moduli import WordKernel

__all__ = ["WORD", "Kernel", "Value", "kernel_for", "over_ring", "word_arithmetic"]

# Sage's polynomials are FLINT's up to this modulus.
_LARGEST_FLINT_MODULUS = 2**62

# Beyond d times this size, a product over GF(2^d) by components is quicker than one of bytes.
_OCTETS_UP_TO = 500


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
    if rings.is_structured_space(ring) and (nested := _nested_kernel(ring, n, r)) is not None:
        return nested
    if _suits_components(ring, n):
        return ComponentKernel(ring, n, r, kernel_for(ring.base_ring(), n, ring.base_ring().zero()))
    return _kernel_class(ring, n)(ring, n, r)


def over_ring(
    kernel: Kernel, a: Value, ring: Ring, phi: Callable[[Scalar], Scalar] | None = None
) -> tuple[Kernel, Value]:
    """Return the same matrix over ``ring``, by conversion or through the homomorphism ``phi``."""
    if ring is kernel.ring and phi is None:
        return kernel, a
    phi = phi or ring
    other = kernel_for(ring, kernel.n, ring.zero() if kernel.is_semicirculant else phi(kernel.r))
    return other, other.from_list(list(map(phi, kernel.entries(a))))


def _nested_kernel(ring: Ring, n: int, r: Scalar) -> Kernel | None:
    """Packing pays only for a compiled product. Other inexact rings keep the dense product's terms, and precision."""
    base = rings.ground_ring(ring)
    ground = kernel_for(base, n * levels_of(ring)[-1].room, base.zero())
    if rings.is_double(base):
        return floats.nested_doubles.NestedFloatingKernel(ring, n, r, ground)
    if isinstance(ground, BinaryKernel):
        ground = BitKernel(base, ground.n, ground.r)
    return NestedKernel(ring, n, r, ground) if ground.compiled and not ground.approximate else None


def _suits_components(ring: Ring, n: int) -> bool:
    """A product by components takes `d^2` compiled products, which over `\\GF{2}` are very cheap ones."""
    if rings.is_finite_field(ring):
        shortest = _OCTETS_UP_TO * ring.degree() if ring.degree() <= 8 else 32
        return n >= shortest and ring.characteristic() == 2 and 1 < ring.degree() <= 12
    return (
        n >= 8 and can_pack(ring) and not rings.is_univariate_polynomial_ring(ring) and 1 < degree_over_base(ring) <= 6
    )


def _kernel_class(ring: Ring, n: int) -> type[Kernel]:
    # The kernels on arrays are imported late: NumPy would double the time that importing the package takes.
    if ring is ZZ:
        return FlintKernel
    if ring is QQ or isinstance(ring, abc.ComplexBallField):
        return TruncatingKernel
    if isinstance(ring, abc.RealField):
        return PolynomialKernel
    if isinstance(ring, abc.RealBallField):
        return TruncatingKernel if rings.has_compiled_real_ball_polynomials() else floats.multiprecision.ArbKernel
    if isinstance(ring, abc.ComplexField):
        return floats.multiprecision.ArbKernel
    if rings.is_double(ring):
        return floats.doubles.FloatingKernel
    if rings.is_integers_mod(ring):
        return _residue_kernel_class(ring.order())
    if rings.is_finite_field(ring) and ring.degree() > 1:
        return _field_kernel_class(ring.characteristic(), ring.degree(), n)
    if is_capped_relative(ring):
        return PadicKernel
    if is_packable_series_ring(ring):
        return SeriesKernel
    return PackedKernel if can_pack(ring) else ListKernel


def _residue_kernel_class(modulus: int) -> type[Kernel]:
    if modulus == 1:
        return ListKernel
    if modulus == 2:
        return BinaryKernel
    if modulus < WORD and word_arithmetic() != "sage":
        return WordKernel
    return FlintKernel if modulus <= _LARGEST_FLINT_MODULUS else NtlKernel


def _field_kernel_class(p: int, degree: int, n: int) -> type[Kernel]:
    if p == 2 and degree <= 8:
        return OctetKernel
    if n < 32:
        return ListKernel
    if degree > 512 or degree * p**2 >= 2**53 or word_arithmetic() == "sage":
        return TruncatingKernel
    from .gfq_arrays import ExtensionKernel

    return ExtensionKernel
