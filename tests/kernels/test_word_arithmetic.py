"""The package on the portable engine and without its extension. The choice is made at import, so each has a process."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import sage_circulant

PROGRAM = """
from sage.all import GF, QQ, ZZ, PolynomialRing, Zmod, vector
from sage_circulant import circulant, word_arithmetic

for ring, n, r in [
    (GF(3), 300, 0), (GF(3329), 256, -1), (GF(998244353), 119, 1), (GF(10**9 + 7), 300, 0), (GF(10**9 + 7), 65, 5),
    (Zmod(2**32), 70, 1), (Zmod(2**62 + 1), 9, 3), (GF(2**64 - 59), 33, -1), (GF(49, "g"), 40, 3), (GF(16, "g"), 40, 1),
    (Zmod(2**64), 64, -1), (GF(2**127 - 1), 54, 1), (GF(2013265921), 64, -1), (GF((2**31 - 1, 2), "g"), 40, 3),
]:
    row, x = [ring(1)] + [ring.random_element() for _ in range(n - 1)], PolynomialRing(ring, "x").gen()
    A, f, modulus, expected = circulant(row, r, ring), x.parent()(row), x**n - r, x**0
    for digit in bin(3**40)[2:]:
        expected = expected**2 * f ** int(digit) % modulus
    assert (A**3**40).first_row() == expected.padded_list(n), (ring, n, r)
    assert list(vector(row) * A) == (f * f % modulus).padded_list(n)
    if ring.is_field():
        assert A.rank() == n - f.gcd(modulus).degree() and (A.rank() < n or ~A * A == 1)
for ring, n, r in [(ZZ, 64, -1), (ZZ, 1100, 0), (QQ, 50, 3)]:
    row, x = [ring.random_element() for _ in range(n)], PolynomialRing(ring, "x").gen()
    k = 200 if r else 9
    assert (circulant(row, r, ring) ** k).first_row() == (x.parent().quotient(x**n - r)(row) ** k).list(), (ring, n, r)
print(word_arithmetic())
"""


def run(program, level):
    path = os.pathsep.join([str(Path(sage_circulant.__file__).parent.parent), *sys.path])
    environment = dict(os.environ, SAGE_CIRCULANT_ARITHMETIC=level, PYTHONPATH=path)
    return subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True, text=True)


WITHOUT = "import sys; sys.modules['sage_circulant.kernels._words'] = None"

POWERS = """
import warnings
from sage.all import GF, RDF
from sage_circulant import semicirculant

for ring, n in [(GF(10**9 + 7), 50), (RDF, 2000), (GF(10**9 + 7), 5000), (GF(3), 5000)]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        semicirculant([1] * n, ring) ** (10**18 if ring.is_exact() else 2)
    print(sum("C compiler" in str(warning.message) for warning in caught))
"""


def test_without_the_extension():
    finished = run(WITHOUT + PROGRAM, "")
    assert finished.stdout.split() == ["sage"], finished.stderr


@pytest.mark.parametrize("level, warnings", [("", "0010"), ("sage", "0000")])
def test_a_missing_extension_is_reported_once_where_it_matters(level, warnings):
    finished = run(WITHOUT + POWERS, level)
    assert finished.stdout.split() == list(warnings), finished.stderr


def test_the_portable_engine():
    pytest.importorskip("sage_circulant.kernels._words")
    finished = run(PROGRAM, "portable")
    assert finished.stdout.split() == ["portable"], finished.stderr


def test_an_unknown_level_lists_the_known_ones():
    assert "must be one of sage, portable, avx2, not 'fast'" in run("import sage_circulant", "fast").stderr
