r"""
The elements of the finite spaces, as a Sage user sees them.

``element`` puts the class together from one mixin for each topic, and every mixin builds on ``core`` alone. A method
here checks its arguments, hands the kernel and the value to an algorithm in ``linalg`` or ``power``, and wraps the
result. The core has some methods in common with infinite matrices (``shared``), and some with quasi-cyclic ones
(``rectangular``).
"""
