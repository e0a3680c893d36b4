r"""
Linear algebra on a kernel's values, without the dense matrix wherever the structure allows.

A matrix is a polynomial `f` modulo `x^n - r`. So its inverse is an inverse of polynomials, its determinant a resultant,
its rank follows from a gcd, and its eigenvalues are values of `f`. Each operation has a file, and the function that
heads it is a ladder of cases by the base ring: read it from the top to see which method a ring gets.
"""
