r"""
Eigenvalues and eigenvectors. ``eigenspaces`` chooses a method by the ring; ``symbolic_values`` is the one for ``SR``.
"""
