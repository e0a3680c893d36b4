"""Every public method of Sage's dense matrix, called on the structured matrix and on the dense one."""

import inspect
import warnings
from collections.abc import Iterator

import numpy as np
import pytest
from rings_under_test import dense
from sage.all import CDF, GF, QQ, RDF, SR, ZZ, Factorization, Infinity, Parent, Zmod, identity_matrix, matrix, vector
from sage.misc.sageinspect import sage_getdoc
from sage.structure.element import Matrix, Vector

from sage_circulant import RCirculantMatrixSpace, circulant, semicirculant
from sage_circulant.matrices.element import RCirculantMatrix

byte, t, u = GF(2**8, "g"), QQ["t"].gen(), SR.var("u")
ROWS = {
    "ZZ": (ZZ, [4, -1, 2]),
    "QQ": (QQ, [QQ((1, 2)), 3, 3]),
    "GF7": (GF(7), [1, 2, 4]),
    "GF256": (byte, [byte.gen(), 1, byte.gen() + 1]),
    "Zmod8": (Zmod(8), [3, 2, 6]),
    "RDF": (RDF, [-4.5, 1.25, 0.5]),
    "SR": (SR, [u, 1, 2]),
    "QQ[t]": (t.parent(), [t, 1, t**2]),
}

# Their results are meant to differ, or cannot be compared.
NOT_COMPARED = {
    "of the object, not of its entries": "category dump dumps parent rename reset_name save is_immutable is_mutable",
    "pictures": "plot visualize_structure",
    "PARI may never return from a matrix that is no Gram matrix": "LLL_gram",
    "Sage's goes through Maxima, and writes it differently; see test_functions": "exp",
    "they start from a random vector": "decomposition wiedemann",
    "eigenvalues come in another order, and eigenvectors in another basis; see test_spectrum": """
        eigenvalues eigenvectors_left eigenvectors_right left_eigenvectors right_eigenvectors
        eigenmatrix_left eigenmatrix_right left_eigenmatrix right_eigenmatrix""",
}
SKIPPED = {name for names in NOT_COMPARED.values() for name in names.split()}


def same(found, expected):
    if isinstance(found, RCirculantMatrix):
        found = found.matrix()
    if isinstance(expected, (Matrix, Vector)):
        shaped = isinstance(expected, Vector) or found.dimensions() == expected.dimensions()
        return shaped and found.base_ring() == expected.base_ring() and same(found.list(), expected.list())
    if isinstance(expected, Factorization) and expected.universe().base_ring() is RDF:
        return same(found.value(), expected.value())
    if isinstance(expected, (list, tuple, Iterator, np.ndarray)) or getattr(expected, "base_ring", int)() is RDF:
        if hasattr(expected, "__iter__") and not isinstance(expected, Parent):
            found, expected = list(found), list(expected)
            return len(found) == len(expected) and all(map(same, found, expected))
    if isinstance(expected, float) or getattr(expected, "parent", int)() in (RDF, CDF):
        return found == expected or abs(found - expected) < 1e-9
    return bool(found == expected) or (getattr(expected, "parent", int)() is not SR and str(found) == str(expected))


def call(M, name):
    value = getattr(M, name)
    return value if name in ("C", "H", "T") else value()


@pytest.mark.parametrize("r", [1, 0, 3, "lower"])
@pytest.mark.parametrize("ring, row", ROWS.values(), ids=ROWS)
def test_every_method_of_the_dense_matrix(ring, row, r):
    def oracle():
        return dense(ring, row, 0).transpose() if r == "lower" else dense(ring, row, r)

    A = semicirculant(first_column=row, base_ring=ring) if r == "lower" else circulant(row, r, ring)
    entries = oracle().list()
    names = [name for name in dir(oracle()) if not name.startswith("_")]
    assert len(names) > 250 and [name for name in names if not hasattr(A, name) or name not in dir(A)] == []
    compared, different = 0, []
    for name in sorted(set(names) - SKIPPED):
        M = oracle()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            try:
                expected = call(M, name)
            except Exception:
                # It needs an argument, or Sage has no answer for this matrix.
                continue
            try:
                found = call(A, name)
            except Exception as error:
                in_place = expected is None or name == "matrix_window"
                if not (in_place and "immutable" in str(error)):
                    different.append((name, error))
                continue
        compared += 1
        if M.list() != entries or not same(found, expected):
            different.append((name, found, expected))
    assert different == [] and compared > 80


def test_methods_with_arguments():
    A, B = circulant([1, 2, 4], 3), semicirculant([1, 0, 5])
    M, N = dense(ZZ, [1, 2, 4], 3), dense(ZZ, [1, 0, 5], 0)
    for name in ("augment", "stack", "tensor_product", "elementwise_product", "commutator", "block_sum"):
        assert getattr(A, name)(B) == getattr(A, name)(N) == getattr(M, name)(N)
    assert A.augment(right=B, subdivide=True).subdivisions() == ([], [3])
    assert A.minors(2) == M.minors(2) and A.submatrix(1, 1) == M[1:, 1:] and A.LLL(delta=0.9) == M.LLL(delta=0.9)
    assert A.with_swapped_rows(0, 1) == M.with_swapped_rows(0, 1) and vector(A) == vector(M)


def test_our_own_methods_take_sages_keywords():
    A, M = circulant([1, 2, 4], 3), dense(ZZ, [1, 2, 4], 3)
    assert A.det(proof=False) == A.det(algorithm="padic", stabilize=2) == M.det() and A.rank(algorithm="linbox") == 3
    assert A.minpoly(algorithm="generic") == M.minpoly() and A.charpoly(algorithm="generic") == M.charpoly()
    assert A.rows(copy=False) == M.rows() and A.row(1, from_list=True) == M[1] and (A.numpy(copy=True) == M).all()
    assert A.apply_map(abs, sparse=True).is_sparse() and A.eigenvectors_right(other=None, extend=False) == []
    assert (A / 1).inverse(algorithm="flint").parent() is (~A).parent() and (A / 1).inverse(algorithm="flint") == ~M
    v = vector([1, 0, 2])
    assert A.solve_right(M * v, extend=False).base_ring() is ZZ and A.solve_left(v * M, extend=False) == v
    with pytest.raises(ValueError, match="no solutions"):
        A.solve_right(v, extend=False)
    F = circulant(RDF, [2, 1, 1 + 1e-6])
    assert F.is_symmetric(tol=1e-5) and F.is_hermitian(1e-5, "orthonormal") and not F.is_hermitian()
    assert sorted(count for _, count in F.eigenvalues(tol=1e-3)) == [1, 2]
    assert all(abs(value - 1) < 1e-12 for value in F.eigenvalues(F))


@pytest.mark.parametrize(
    "name, args",
    [
        ("swap_rows", (0, 1)),
        ("set_row", (0, [1, 1])),
        ("set_block", (0, 0, identity_matrix(1))),
        ("add_multiple_of_column", (0, 1, 2)),
        ("rescale_row", (0, 2)),
        ("subdivide", (1, 1)),
        ("echelonize", ()),
        ("randomize", ()),
        ("__setitem__", ((0, 0), 1)),
    ],
)
def test_changing_in_place_is_refused_at_any_size(name, args):
    with pytest.raises(ValueError, match=r"immutable.*\.matrix\(\)"):
        getattr(RCirculantMatrixSpace(ZZ, 10**6)([1, 2]), name)(*args)


def test_only_the_names_of_the_same_ring_are_there_with_their_help():
    A = circulant([1, 2])
    assert "normal form" in sage_getdoc(A.smith_form)
    assert inspect.getdoc(A.permanent) == inspect.getdoc(A.matrix().permanent)
    assert not hasattr(A, "no_such_method") and not hasattr(A, "SVD") and hasattr(A.change_ring(RDF), "SVD")
    assert not hasattr(A.change_ring(GF(7)), "LLL") and not hasattr(A, "simplify_full")


def test_a_dense_result_is_the_callers_own():
    A = circulant([1, 2])
    A.dense_matrix()[0, 0] = 7
    assert A.dense_matrix() == matrix([[1, 2], [2, 1]])


def test_the_size_is_checked_first():
    with pytest.raises(OverflowError, match="limit"):
        RCirculantMatrixSpace(ZZ, 10**6)([1, 2]).permanent()


def test_the_structure_answers_at_a_large_size():
    n = 10**5
    field = GF(998244353)
    shift = RCirculantMatrixSpace(field, n).gen()
    A = shift - 1
    assert A.is_singular() and A.nullity() == 1 and A.is_normal() and shift.is_unitary() and not A.is_unitary()
    X = A.pseudoinverse()
    assert A * X * A == A and X * A * X == X and (A * X).is_symmetric()
    assert not RCirculantMatrixSpace(field, n, 0)([1, 2]).is_normal()
    L = RCirculantMatrixSpace(RDF, n)({0: 2, 1: -1, n - 1: -1})
    assert L.is_positive_semidefinite() and not L.is_positive_definite() and (L + 1e-9).is_positive_definite()
    assert abs(L.norm() - 4) < 1e-12 and L.norm(Infinity) == 4 and abs(L.norm("frob") ** 2 - 6 * n) < 1e-6
    assert abs(L.singular_values()[-2] - (2 * np.sin(np.pi / n)) ** 2) < 1e-14 and L.is_singular()
    assert abs(L.pseudoinverse()[0, 0] / ((n * n - 1) / (12 * n)) - 1) < 1e-6
    assert L.is_normal() and L.parent().gen().is_unitary() and not L.is_unitary()
