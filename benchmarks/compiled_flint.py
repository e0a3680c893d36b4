"""An installed FLINT, through ctypes. This runs as a program of its own, so that it never meets Sage's FLINT."""

import ctypes
import pickle
import sys
from ctypes import c_long, c_ulong
from pathlib import Path

from .timing import Contender, measure


class Flint:
    def __init__(self, prefix, modulus):
        found = sorted(Path(prefix).glob("lib*/libflint.*"), key=lambda path: path.suffix not in (".so", ".dylib"))
        if not found:
            raise SystemExit(f"there is no libflint under {prefix}/lib")
        self.library, self.modulus = ctypes.CDLL(str(found[0])), modulus
        self.library.nmod_poly_get_coeff_ui.restype = c_ulong

    def version(self):
        return ctypes.string_at(ctypes.addressof(ctypes.c_char.in_dll(self.library, "flint_version"))).decode()

    def polynomial(self, entries):
        # An nmod_poly_t is six words.
        f = (c_ulong * 6)()
        self.library.nmod_poly_init(f, c_ulong(self.modulus))
        for i, c in enumerate(entries):
            self.library.nmod_poly_set_coeff_ui(f, c_long(i), c_ulong(c % self.modulus))
        return f

    def contender(self, name, n, r, *arguments):
        """Call a function whose result comes first; folding that result is not timed."""
        function, result = getattr(self.library, name), self.polynomial([])

        def folded(_):
            entries = [self.library.nmod_poly_get_coeff_ui(result, c_long(i)) for i in range(2 * n)]
            return [(low + r * high) % self.modulus for low, high in zip(entries[:n], entries[n:], strict=True)]

        return Contender(name, lambda: None, lambda _: function(result, *arguments), folded)

    def product(self, row, other, r):
        return self.contender("nmod_poly_mul", len(row), r, self.polynomial(row), self.polynomial(other))

    def power(self, row, r, k):
        n, f = len(row), self.polynomial(row)
        if r == 0:
            return self.contender("nmod_poly_pow_trunc", n, r, f, c_ulong(k), c_long(n))
        exponent, divisor, inverse = (c_long * 1)(), [-r] + [0] * (n - 1) + [1], self.polynomial([])
        self.library.fmpz_set_str(exponent, str(k).encode(), 10)
        self.library.nmod_poly_inv_series(inverse, self.polynomial(divisor[::-1]), c_long(n + 1))
        arguments = f, exponent, self.polynomial(divisor), inverse
        return self.contender("nmod_poly_powmod_fmpz_binexp_preinv", n, r, *arguments)


if __name__ == "__main__":
    prefix, modulus, row, other, r, k, expected = pickle.load(sys.stdin.buffer)
    flint = Flint(prefix, modulus)
    contenders = flint.power(row, r, k), flint.product(row, other, r)
    timings = [measure(contender, 60, entries.__eq__) for contender, entries in zip(contenders, expected, strict=True)]
    pickle.dump((flint.version(), *timings), sys.stdout.buffer)
