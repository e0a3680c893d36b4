r"""
Exact arithmetic on sums of roots of unity with symbolic coefficients, and writing them in ``SR`` as one would by hand.
"""
