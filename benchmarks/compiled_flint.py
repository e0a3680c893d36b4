"""An installed FLINT, through ctypes. This runs as a program of its own, so that it never meets Sage's FLINT."""

import ctypes
import pickle
import sys
from ctypes import c_char_p, c_long, c_ulong, c_void_p
from pathlib import Path

from .timing import Contender, measure


def _structure():
    """Room for any of FLINT's structures; all zeros is also the integer 0."""
    return (c_ulong * 128)()


class Polynomials:
    """One of FLINT's families of polynomials, whose functions are named after ``prefix`` and end in a ``context``."""

    prefix, context = "", ()

    def __init__(self, flint):
        self.flint = flint

    def call(self, name, *arguments):
        return getattr(self.flint, f"{self.prefix}_{name}")(*arguments, *self.context)

    def integer(self, value):
        z = (c_long * 1)()
        self.flint.fmpz_set_str(z, b"%x" % value, 16)
        return z

    def empty(self):
        self.call("init", f := _structure())
        return f

    def write(self, f, i, c):
        self.call("set_coeff_fmpz", f, c_long(i), self.integer(c))

    def read(self, f, i):
        self.call("get_coeff_fmpz", z := self.integer(0), f, c_long(i))
        return int(self.flint.fmpz_get_str(None, 16, z), 16)

    def polynomial(self, entries):
        f = self.empty()
        for i, c in enumerate(entries):
            self.write(f, i, c)
        return f

    def contender(self, name, n, *arguments):
        """Call a function whose result comes first."""
        result = self.empty()
        return Contender(
            name, lambda: None, lambda _: self.call(name, result, *arguments), lambda _: self.row(result, n)
        )

    def row(self, f, n):
        return [self.read(f, i) for i in range(n)]

    def power(self, row, r, k):
        n, f = len(row), self.polynomial(row)
        return self.folded_power(f, n, r, k) if r else self.contender("pow_trunc", n, f, c_ulong(k), c_long(n))

    def folded_power(self, f, n, r, k):
        divisor, inverse = [-r] + [0] * (n - 1) + [1], self.empty()
        self.call("inv_series", inverse, self.polynomial(divisor[::-1]), c_long(n + 1))
        return self.contender("powmod_fmpz_binexp_preinv", n, f, self.integer(k), self.polynomial(divisor), inverse)


class OverIntegers(Polynomials):
    prefix = "fmpz_poly"

    def folded_power(self, f, n, r, k):
        """Square and fold. The first three words of a polynomial are its coefficients, its room and its length."""
        result, other = self.empty(), self.empty()

        def multiply(name, *factors):
            self.call(name, other, result, *factors)
            upper = c_void_p(other[0] + 8 * n), c_long(max(0, other[2] - n))
            self.flint._fmpz_vec_scalar_addmul_si(c_void_p(other[0]), *upper, c_long(r))
            self.call("truncate", other, c_long(n))
            self.call("swap", result, other)

        def run(_):
            self.call("set", result, f)
            for digit in bin(k)[3:]:
                multiply("sqr")
                if digit == "1":
                    multiply("mul", f)

        return Contender("squaring", lambda: None, run, lambda _: self.row(result, n))


class ModuloWord(Polynomials):
    prefix = "nmod_poly"

    def __init__(self, flint, modulus):
        super().__init__(flint)
        self.modulus = modulus

    def empty(self):
        self.call("init", f := _structure(), c_ulong(self.modulus))
        return f

    def write(self, f, i, c):
        self.call("set_coeff_ui", f, c_long(i), c_ulong(c % self.modulus))

    def read(self, f, i):
        return self.call("get_coeff_ui", f, c_long(i))

    def product(self, row, other, r):
        """The whole product; folding it is not timed."""
        n = len(row)
        whole = self.contender("mul", 2 * n, self.polynomial(row), self.polynomial(other))

        def folded(result):
            entries = whole.read(result)
            return [(low + r * high) % self.modulus for low, high in zip(entries[:n], entries[n:], strict=True)]

        return Contender(whole.name, whole.prepare, whole.run, folded)


class ModuloLongInteger(Polynomials):
    prefix = "fmpz_mod_poly"

    def __init__(self, flint, modulus):
        super().__init__(flint)
        self.context = (_structure(),)
        flint.fmpz_mod_ctx_init(*self.context, self.integer(modulus))


class OverExtension(Polynomials):
    """An entry is the list of its digits over the prime field, or an integer. In FLINT it is an ``nmod_poly``."""

    prefix = "fq_nmod_poly"

    def __init__(self, flint, p, modulus):
        super().__init__(flint)
        self.context, self.digits, self.degree = (_structure(),), ModuloWord(flint, p), len(modulus) - 1
        flint.fq_nmod_ctx_init_modulus(*self.context, self.digits.polynomial(modulus), b"g")

    def write(self, f, i, c):
        self.call("set_coeff", f, c_long(i), self.digits.polynomial(c if isinstance(c, list) else [c]))

    def read(self, f, i):
        self.call("get_coeff", c := self.digits.empty(), f, c_long(i))
        return self.digits.row(c, self.degree)


def _load(prefix):
    found = sorted(Path(prefix).glob("lib*/libflint.*"), key=lambda path: path.suffix not in (".so", ".dylib"))
    if not found:
        raise SystemExit(f"there is no libflint under {prefix}/lib")
    flint = ctypes.CDLL(str(found[0]))
    flint.nmod_poly_get_coeff_ui.restype, flint.fmpz_get_str.restype = c_ulong, c_char_p
    return flint


def _polynomials(flint, characteristic, modulus):
    if modulus:
        return OverExtension(flint, characteristic, modulus)
    if not characteristic:
        return OverIntegers(flint)
    return (ModuloWord if characteristic < 2**64 else ModuloLongInteger)(flint, characteristic)


if __name__ == "__main__":
    prefix, ring, tasks = pickle.load(sys.stdin.buffer)
    flint = _load(prefix)
    polynomials = _polynomials(flint, *ring)
    version = ctypes.string_at(ctypes.addressof(ctypes.c_char.in_dll(flint, "flint_version"))).decode()
    timings = [measure(getattr(polynomials, name)(*arguments), 60, row.__eq__) for name, arguments, row in tasks]
    pickle.dump((version, timings), sys.stdout.buffer)
