r"""
Closed forms of `A^k` as Sage objects, over rings that ``SR`` cannot hold too.

- ``power_formula``: the matrix for every `k` at once.
- ``entries``: what every entry does as a function of `k`: its values, its recurrence, and ``==``.
- ``sequences``: the entries that have a fixed list of terms, and their modules.
- ``steps``: the derivation in Mouçouf's paper, entry by entry.
- ``notation``: printing all these, as text and as LaTeX.
- ``terms``: computing the terms, on a kernel's values.
"""
