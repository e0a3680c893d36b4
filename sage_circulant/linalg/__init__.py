r"""
Linear algebra on a kernel's values, without the dense matrix wherever the structure allows.
"""
