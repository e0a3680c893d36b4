r"""
Matrices of structured blocks, as matrices over the ground ring.

``space`` is the parent. ``core`` has the entries and arithmetic of an element, and ``matrix`` its linear algebra. They
only choose between the grid and the dense matrix; the algorithms are in ``linalg/grids/``.
"""
