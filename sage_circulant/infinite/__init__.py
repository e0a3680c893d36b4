r"""
Infinite semicirculant matrices, whose entries are computed on demand.
"""
