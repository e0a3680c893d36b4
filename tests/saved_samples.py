"""
The objects in ``tests/saved``. Running this file saves them for the present release and Sage.

A saved file is never rewritten: it stands for what users of that release have on their disks.
"""

from pathlib import Path

from sage.all import GF, QQ, RDF, SR, ZZ, Infinity, PolynomialRing, Zmod, matrix, save
from sage.version import version

import sage_circulant
from sage_circulant import (
    RCirculantMatrixSpace,
    SemicirculantMatrixSpace,
    circulant,
    quasi_cyclic_matrix,
    semicirculant,
)

FOLDER = Path(__file__).parent / "saved"


def samples():
    a, b = PolynomialRing(ZZ, "a,b").gens()
    A, C = semicirculant([2, 4, 2, 3], Zmod(8)), circulant([5, 4, 3, 2, 1], r=-1)
    folded = circulant([a, 1, 2], r=b).power_formula()
    rational = SemicirculantMatrixSpace(QQ, Infinity)(1 / (1 - PolynomialRing(QQ, "x").gen()))
    return {
        "semicirculant space": A.parent(),
        "r-circulant space": RCirculantMatrixSpace(QQ, 3, QQ((1, 2))),
        "infinite space": SemicirculantMatrixSpace(ZZ, Infinity),
        "semicirculant": A,
        "r-circulant": C,
        "over polynomials": circulant([a, 1, 0], r=b),
        "over an extension": circulant([GF(4, "g").gen(), 1]),
        "over doubles": circulant([0.5, 0.25], base_ring=RDF),
        "large": RCirculantMatrixSpace(GF(998244353), 5000, 3)([1, -1, 7]),
        "infinite": (C.semicirculant() ** 3 - C.semicirculant().twist(2, 3)) * ~C.semicirculant(),
        "formula": A.power_formula(),
        "formula with an exponent": A ** (2 * SR.var("m") + 1),
        "folded formula": C.power_formula(),
        "sequence": A.power_formula()[0, 3].hat(),
        "folded entry": C.power_formula()[1, 0],
        "sequence of several eigenvalues": 3 * C.power_formula()[0, 1] - C.power_formula()[0, 0],
        "sum of folded entries": 2 * folded[0, 1] + folded[0, 0],
        "infinite root": rational.sqrt(),
        "infinite logarithm": rational.log(),
        "nested": circulant([C, C**2], r=C.parent().gen()),
        "lower": semicirculant(first_column=[2, 4, 2, 3], base_ring=Zmod(8)),
        "infinite lower": SemicirculantMatrixSpace(QQ, Infinity, lower=True)([1, 2, 3]),
        "infinite series": SemicirculantMatrixSpace(QQ, Infinity)((1 - SR.var("t")).sqrt()),
        "infinite real power": rational ** RDF(0.5),
        "infinite function": (rational - 1).matrix_function(SR.var("t").sin()),
        "quasi-cyclic": quasi_cyclic_matrix([[C, 1], [0, C**2], [2, 0]]),
        "blocks that do not commute": circulant([matrix([[1, 2], [0, 1]]), matrix([[0, 1], [1, 1]])], r=-1),
        "over a full word": circulant([-1, 2, 3], 5, Zmod(2**64 - 59)),
        "ideal": RCirculantMatrixSpace(GF(2), 7).ideal(RCirculantMatrixSpace(GF(2), 7)([1, 1, 0, 1])),
    }


if __name__ == "__main__":
    target = FOLDER / f"{sage_circulant.__version__}-sage-{version}.sobj"
    if target.exists():
        raise SystemExit(f"{target.name} exists")
    save(samples(), str(target))
