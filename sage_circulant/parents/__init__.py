r"""
The spaces as Sage parents: what they accept, how they meet other parents, and what they are as rings.

``reading`` turns a user's input into a value, and ``towers`` tells an entry from a whole matrix. ``coercion`` has the
maps and actions. ``common`` is what finite and infinite spaces share; ``ring_structure`` and ``ideals`` are for the
finite ones. The public classes themselves are in ``spaces`` and ``infinite/space``.
"""
