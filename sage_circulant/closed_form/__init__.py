r"""
`A^k` for every `k` at once, on a kernel's values.
"""
