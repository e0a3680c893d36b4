r"""
Functions of a matrix. ``analytic`` has ``exp``, ``log``, real exponents and any given function, and ``enclosures``
what they need over balls. ``roots`` finds a root `B^q = A` within the base ring, or proves that there is none; the
other files are its cases.
"""
