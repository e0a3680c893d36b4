r"""
Computing the terms of `A^k` for every `k` at once, on a kernel's values. ``formulas`` makes Sage objects of them.
"""
