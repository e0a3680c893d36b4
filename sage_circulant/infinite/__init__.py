r"""
Infinite semicirculant matrices: power series whose coefficients are computed on demand.

- ``space``: the parent, and reading a first row from a list, a function or a rational function.
- ``arithmetic``, ``entrywise``, ``matrix``: the element's ring operations, its entrywise methods, and its powers.
- ``streams``: the lazy first row behind each element, and the test of equality.
- ``far_entries``, ``window``: one entry far along the row, without the entries before it.
"""
