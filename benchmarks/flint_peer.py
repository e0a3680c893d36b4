"""python-flint's powers. This runs as a program of its own: beside Sage, its symbols would bind to Sage's FLINT."""

import pickle
import sys

import flint

from .timing import Contender, fastest, measure


def contenders(modulus, row, r, k):
    n = len(row)
    kinds = [flint.fmpz_poly]
    if modulus:
        kinds = [flint.fmpz_mod_poly_ctx(modulus)] + [lambda c: flint.nmod_poly(c, modulus)] * (modulus < 2**64)

    def entries(f):
        return [int(c) for c in f.coeffs()] + [0] * (n - f.length())

    def by_squaring(f, divisor):
        result = f
        for digit in bin(k)[3:]:
            result = result * result % divisor
            if digit == "1":
                result = result * f % divisor
        return result

    for kind in reversed(kinds):
        if r == 0:
            yield Contender("pow_trunc", lambda kind=kind: kind(row), lambda f: f.pow_trunc(k, n), entries)
            continue
        divisor = kind([-r] + [0] * (n - 1) + [1])
        power = (lambda f, m=divisor: f.pow_mod(k, m)) if modulus else (lambda f, m=divisor: by_squaring(f, m))
        yield Contender("pow_mod", lambda kind=kind: kind(row), power, entries)


if __name__ == "__main__":
    *problem, expected, limit = pickle.load(sys.stdin.buffer)
    timings = {}
    for contender in contenders(*problem):
        timings[len(timings)] = timing = measure(contender, limit, expected.__eq__)
        limit = min(limit, 1.5 * timing.seconds + 0.05) if timing.finished else limit
    pickle.dump(fastest(timings)[1], sys.stdout.buffer)
