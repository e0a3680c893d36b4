r"""
Everything that is special to floating-point entries.

- ``doubles`` and ``nested_doubles`` are the kernels for flat and for nested matrices over ``RDF`` and ``CDF``, and
  ``long_doubles`` gives their intermediate results more range. ``multiprecision`` multiplies other floats.
- ``long_products`` multiplies long rows of doubles without losing their small entries, on top of ``integer_rows``.
  ``substitution`` builds quotients and exponentials of long rows on that product.
- ``spectrum`` does the linear algebra of `r`-circulants through the eigenvalues, and ``triangular`` that of
  semicirculants by back-substitution. ``nested_systems`` has the rank and inverse of nested matrices, ``grid_spectrum``
  those of quasi-cyclic ones, and ``norms`` has norms and singular values.

These modules import NumPy and SciPy, which would double the time that importing the package takes. So other code writes
``from .. import floats`` and then ``floats.spectrum.inverse(...)``, and a module is loaded when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from . import doubles, grid_spectrum, multiprecision, nested_doubles, nested_systems, norms, spectrum, triangular  # noqa: F401
else:

    def __getattr__(name):
        if name.startswith("_"):
            raise AttributeError(name)
        return import_module(f"{__name__}.{name}")
