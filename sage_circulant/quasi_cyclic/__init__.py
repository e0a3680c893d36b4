r"""
Matrices of structured blocks, as matrices over the ground ring. The algorithms are in ``linalg/grid*``.
"""
