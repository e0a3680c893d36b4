r"""
Semicirculant and `r`-circulant matrices over any commutative ring, for SageMath.
"""

from . import base_rings  # noqa: F401  (loads Sage, so it comes first)
from .constructors import circulant, quasi_cyclic_matrix, semicirculant
from .kernels import word_arithmetic
from .matrices.block_matrices import block_diagonal_matrix, block_matrix
from .quasi_cyclic.space import QuasiCyclicMatrixSpace
from .size_limits import limits
from .spaces import RCirculantMatrixSpace, SemicirculantMatrixSpace

__version__ = "0.3.0"

__all__ = [
    "QuasiCyclicMatrixSpace",
    "RCirculantMatrixSpace",
    "SemicirculantMatrixSpace",
    "block_diagonal_matrix",
    "block_matrix",
    "circulant",
    "limits",
    "quasi_cyclic_matrix",
    "semicirculant",
    "word_arithmetic",
]
