r"""
Writing eigenvalues, and functions of them, in ``SR`` as one would by hand.

The eigenvalues of an `r`-circulant are sums of roots of unity with symbolic coefficients. ``SR`` does not apply the
relations among roots of unity, so it would neither merge equal eigenvalues nor find the real form of a real power.

- ``root_sums``: exact arithmetic on such sums.
- ``writing``: turning a sum into a short expression, exactly or in floats.
- ``functions``: a power, exponential or root of an eigenvalue, and the cosine that a conjugate pair makes.
- ``algebraic``, ``rational_functions``: recognising radicals; cancelling and factoring fractions.
"""
