r"""
Algorithms on power series modulo `x^n`, written on a kernel's values so that they serve every base ring.

- ``newton``: the inverse, logarithm and exponential, by Newton's iteration.
- ``miller``: the linear recurrence for the coefficients of a power or an exponential.
- ``l_table``: the numbers `L(m, p)` of Mouçouf's paper, and the power that is summed from them.
"""
