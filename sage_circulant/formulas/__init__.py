r"""
Closed forms as Sage objects: the formula of a power, its entries, and its derivation.
"""
