import pytest
from rings_under_test import dense
from sage.all import GF, QQ, RDF, SR, ZZ, Zmod, cos, diff, expand, factor, sin, sqrt

from sage_circulant import RCirculantMatrixSpace, circulant
from sage_circulant.matrices.element import RCirculantMatrix

u, v = SR.var("u v")
t = QQ["t"].gen()
SYMBOLIC = [(u + 1) ** 2, sin(u) ** 2 + cos(u) ** 2, (u**2 - 1) / (u - 1)]

OPERATIONS = {
    "mod": (ZZ, [5, 7, -1], 4, lambda M: M.mod(ZZ(3))),
    "%": (ZZ, [5, 7, -1], 4, lambda M: M % 5),
    "polynomial %": (t.parent(), [t**2, t, 1], t, lambda M: M % (t**2 + 1)),
    "lift": (Zmod(7), [3, 4, 6], 3, lambda M: M.lift()),
    "lift_centered": (Zmod(8), [3, 4, 6], 3, lambda M: M.lift_centered()),
    "diff": (SR, [u, u**2, sin(u)], u, lambda M: diff(M, u)),
    "second derivative": (t.parent(), [t**3, t, t**2], t, lambda M: M.derivative(t, 2)),
    "expand": (SR, SYMBOLIC, u + 1, expand),
    "factor": (SR, [u**2 - 1, u**2 + u, 1], u, factor),
    "simplify_full": (SR, SYMBOLIC, u, lambda M: M.simplify_full()),
    "simplify_trig": (SR, SYMBOLIC, 2, lambda M: M.simplify_trig()),
    "canonicalize_radical": (SR, [1, sqrt(u**2), 2], 2, lambda M: M.canonicalize_radical()),
    "round": (RDF, [1.26, 2.5, -0.74], 0.3, lambda M: M.round(1)),
    "zero_at": (RDF, [1, 1e-3, 2], 1e-3, lambda M: M.zero_at(0.01)),
    "call": (SR, [u, u * v, 1], u, lambda M: M(u=2)),
    "polynomial call": (t.parent(), [t, 1, t**2], t + 1, lambda M: M(3)),
    "call at a pole of r": (t.parent().fraction_field(), [1, t, t**2], 1 / t, lambda M: M(0)),
    "symbolic call at a pole of r": (SR, [1, u, u**2], 1 / u, lambda M: M(u=0)),
    "subs": (SR, [u, v, 1], v, lambda M: M.subs({u: 1, v: 3})),
    "subs of a pattern": (SR, [1, u, u], v, lambda M: M.subs(u * v == 5)),
    "apply_map": (ZZ, [1, 2, 3], 2, lambda M: M.apply_map(lambda c: c + 1, GF(5))),
}


@pytest.mark.parametrize("ring, row, twist, operation", OPERATIONS.values(), ids=OPERATIONS)
def test_the_result_is_the_dense_matrixs(ring, row, twist, operation):
    for r in (1, 0, -1, twist):
        for n in (1, 3):
            found, expected = operation(circulant(row[:n], r, ring)), operation(dense(ring, row[:n], r))
            assert found.base_ring() is expected.base_ring() and found == expected
            assert isinstance(found, RCirculantMatrix) or r not in (0, 1) or (r == 0 and expected[1, 0] != 0)


def test_the_structure_is_kept_where_it_still_holds():
    negacyclic = RCirculantMatrixSpace(ZZ, 3, -1)
    for row in ([1, 5, 3], [2]):
        assert negacyclic(row).mod(7).lift_centered().parent() is negacyclic
    assert diff(circulant([u, u**2], 5), u).parent() is RCirculantMatrixSpace(SR, 2, 5)
    assert circulant([1, u], v)(v=0.1, u=0.7).parent().r() == 0.1
    assert not isinstance(circulant([3, 4], 3, Zmod(7)).lift(), RCirculantMatrix)


def test_no_dense_matrix_is_built():
    A = RCirculantMatrixSpace(ZZ, 10**5, -1)([9, -4])
    assert A.mod(7).lift_centered().polynomial().list() == [2, 3]
