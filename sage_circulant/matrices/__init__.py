r"""
The elements of the finite spaces, and how they meet the rest of Sage. Methods here check, delegate and wrap.
"""
