r"""
Computing the terms `c \, \lambda^{k-p} \binom{k}{p}` of `A^k`, where `\lambda` runs over the eigenvalues.

- ``families``: the terms at the roots of one polynomial, stored without building those roots.
- ``table``: the terms of a semicirculant, whose coefficients are the numbers `L(m, p)`.
- ``circulant``: the terms of an `r`-circulant, from its Jordan-Chevalley decomposition.
- ``expressions``: terms as elements of ``SR``; and the order of the recurrence that such an element obeys.
- ``recurrences``: the least recurrence of a sequence, and the generating function of the powers.
"""
