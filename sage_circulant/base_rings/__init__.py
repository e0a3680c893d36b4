r"""
What is known about a base ring and its elements. Other code imports this package as ``rings``.

- ``kinds``: how a ring was made, such as ``is_floating``. That can always be read off, so these return a ``bool``.
- ``properties``, ``zeros``, ``units``: what is true of a ring or an element, such as ``is_field`` or ``is_zero``. That
  may be beyond Sage, so these return ``YES``, ``NO`` or ``UNKNOWN`` (see ``answers``). A shortcut needs a yes.
- ``expressions``: safe versions of a few operations in ``SR``.
- ``scalars``, ``fields``, ``cyclotomic``, ``residues``: operations on one element; field extensions; cyclotomic numbers
  in ``QQbar``; the factors of a modulus.
- ``extents``, ``growth``: the size of an element, and watching it grow.
- ``compat``: what differs between versions of Sage and SciPy.
"""

from .compat import *  # isort: skip  (it loads Sage, so it comes first)
from .answers import *
from .cyclotomic import *
from .expressions import *
from .extents import *
from .fields import *
from .growth import *
from .kinds import *
from .properties import *
from .residues import *
from .scalars import *
from .unique_parents import *
from .units import *
from .zeros import *
