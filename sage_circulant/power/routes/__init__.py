r"""
The algorithms for `A^k`, one to a file. ``power/table.py`` lists them, and says what each file provides.
"""
