"""Nested matrices against their flattened form, which is built here entry by entry."""

import random
from collections import Counter
from functools import partial

import numpy as np
import pytest
from rings_under_test import entries_of, over
from sage.all import (
    CC,
    CDF,
    GF,
    QQ,
    RDF,
    RR,
    SR,
    ZZ,
    QuadraticField,
    RealField,
    dumps,
    latex,
    loads,
    matrix,
    prod,
    vector,
)

from sage_circulant import RCirculantMatrixSpace, circulant
from sage_circulant.base_rings.kinds import is_structured_space, over_ground

# Size and r of each level, the innermost first. "gen" is the generator of the level below.
NESTS = [
    [(2, 1), (3, 1)],
    [(3, -1), (2, 5)],
    [(2, 0), (3, -1)],
    [(3, 1), (2, 0)],
    [(1, 1), (2, 1)],
    [(2, 3), (2, "gen")],
    [(2, 1), (2, "gen"), (2, "gen")],
    [(2, -1), (1, 3), (3, 1)],
]


def space_of(ring, nest):
    for n, r in nest:
        ring = RCirculantMatrixSpace(ring, n, ring.gen() + 2 if r == "gen" else r)
    return ring


def sample(space, entry):
    if not is_structured_space(space):
        return entry()
    return space([sample(space.base_ring(), entry) for _ in range(space.dimension())])


def flat_rows(c):
    if not is_structured_space(c.parent()):
        return [[c]]
    blocks = [list(map(flat_rows, line)) for line in entries_of(c.first_row(), c.parent().r())]
    return [sum(parts, []) for line in blocks for parts in zip(*line, strict=True)]


def flat(N):
    rows = flat_rows(N)
    return matrix(rows[0][0].parent(), rows)


def samples(case, nests=NESTS):
    rng = random.Random(case.name)
    for nest in nests:
        space = space_of(case.ring, nest)
        yield sample(space, lambda: case.entry(rng)), sample(space, lambda: case.entry(rng))


@over(without=("product", "Zmod1"))
def test_arithmetic(case):
    slow = case.name in ("SR", "QQbar", "fractions")
    for N, P in samples(case, NESTS[1::4] if slow else NESTS):
        M, Q = flat(N), flat(P)
        assert case.same(N.flatten().list(), M.list()) and N.flatten().base_ring() is case.ring
        for found, expected in [
            (N * P, M * Q),
            (N - P, M - Q),
            (N**3, M * M * M),
            (N * P[0, 0], M * flat(P.parent()(P[0, 0]))),
        ]:
            assert found.parent() is N.parent() and case.same(flat(found)[0], expected[0])
        assert case.same(flat(loads(dumps(N)))[0], M[0])


@over("ZZ", "GF2", "GF7", "GF256", "GFbig", "Zmod8", "Zmod360", "number_field")
def test_every_route_and_larger_sizes(case):
    for N, _ in samples(case, [[(16, 1), (3, -1)], [(5, -1), (9, 0)], [(7, 3), (4, "gen")]]):
        k = 9 if case.ring.characteristic() == 0 else 10**9 + 9
        expected = (flat(N) ** k)[0]
        for algorithm in (None, "binary", "reduction", "frobenius", *["recursion"] * (k == 9)):
            try:
                assert flat(N.power(k, algorithm))[0] == expected, algorithm
            except ValueError as error:
                assert "does not apply" in str(error) and algorithm == "frobenius"


@over("ZZ", "QQ", "GF2", "GF7", "GF256", "GFbig", "number_field", "QQ[x]")
def test_rank_minpoly_and_inverse(case):
    for full, _ in samples(case, NESTS[:3] if case.name == "QQ[x]" else NESTS):
        space = full.parent()
        for N in (full, full * (space.gen() - 1), full * (space.base_ring().gen() + 1), space.zero()):
            M = flat(N).change_ring(case.ring.fraction_field())
            assert N.rank() == M.rank() and N.nullity() == M.nullity() and N.is_singular() == M.is_singular()
            if case.name != "QQ[x]":
                assert N.minpoly() == M.minpoly() and N.minpoly().base_ring() is case.ring
            if M.is_singular():
                with pytest.raises(ZeroDivisionError):
                    N.inverse()
            else:
                assert flat(~N) == ~M and flat(~N).base_ring() is M.base_ring()


@pytest.mark.parametrize("ring", [ZZ, GF(2), GF(7), GF(4, "g"), QuadraticField(2)], ids=str)
def test_exact_eigenvalues(ring):
    rng = random.Random(1)
    for nest in NESTS[:6]:
        N = sample(space_of(ring, nest), lambda: rng.randint(-2, 2) + rng.randint(0, 1) * ring.gen())
        charpoly = flat(N).charpoly()
        inside = Counter(dict(charpoly.roots(ring.fraction_field())))
        assert Counter(N.eigenvalues(extend=False)) == inside
        if ring is ZZ or ring.is_prime_field():
            field = CC if ring is ZZ else ring.algebraic_closure()
            found = prod(field["x"].gen() - field(value) for value in N.eigenvalues())
            same = (lambda x, y: abs(x - y) < 1e-7 * (1 + abs(y))) if ring is ZZ else (lambda x, y: x == y)
            assert found.degree() == charpoly.degree() and all(map(same, found, map(field, charpoly)))


@pytest.mark.parametrize("ring", [RDF, CDF], ids=str)
@pytest.mark.parametrize("nest", [*NESTS, [(16, 1), (17, 1)], [(9, -1), (5, 1), (6, -1)], [(16, 0), (16, 1)]], ids=str)
def test_floats(ring, nest):
    space = space_of(ring, nest)
    noise = sample(space, ring.random_element)
    M = flat(noise).numpy()
    N = noise * ring(0.5 / abs(M).sum(axis=1).max()) + 1
    M, x = flat(N).numpy(), np.random.default_rng(0).random((len(M), 2))
    assert np.allclose(N.numpy(), M, rtol=1e-14, atol=1e-16) and N.rank() == len(M)
    assert np.allclose(N @ x, M @ x) and np.allclose(x[:, 0] @ N, x[:, 0] @ M)
    for found, expected in [(N * N, M @ M), (N**37, np.linalg.matrix_power(M, 37)), (~N, np.linalg.inv(M))]:
        assert np.allclose(found.numpy(), expected, rtol=1e-11, atol=1e-12)
    values = np.array(N.eigenvalues(), complex)
    assert np.allclose(
        [(values**j).sum() for j in (1, 2, 3)], [np.trace(np.linalg.matrix_power(M, j)) for j in (1, 2, 3)]
    )
    assert (N.power_algorithm(37) == "fft") == (len(M) > 256)


def test_structure_spares_the_flattened_matrix():
    for ring in (GF(10**9 + 7), QQ, RDF):
        space = space_of(ring, [(128, 1), (128, 1)])
        x, y = space.gen(), space(space.base_ring().gen())
        assert ((1 - x) * (1 - y**2)).rank() == 127 * 126
        with pytest.raises(OverflowError, match="dense_entries"):
            x.flatten()
        assert "nested as 128 x 128 circulant of 128 x 128 circulant" in repr(x) == str(x) and len(latex(x)) < 1000


def test_display():
    N = circulant([circulant([1, 2]), circulant([3, 5])])
    M = flat(N)
    M.subdivide([2], [2])
    assert repr(N) == str(N) == N.str() == M.str() and latex(N) == latex(M)
    assert np.array_equal(N.plot()[0].xy_data_array, M.numpy())
    assert repr(circulant(N.first_row(), -1).parent()).startswith("Space of 2 x 2 (-1)-circulant matrices over Space")
    assert "([0, 1])-circulant" in repr(circulant(N.first_row(), N.base_ring().gen()).parent())
    assert N.norm(1) == 11 and N.det() == circulant([-29, -26]) and N.det().det() == M.det() == 165
    assert np.array_equal(N @ np.arange(4), M.numpy() @ np.arange(4))


def test_published_values():
    # The [[144, 12, 12]] bivariate bicycle code of Bravyi and others.
    space = space_of(GF(2), [(6, 1), (12, 1)])
    x, y = space.gen(), space(space.base_ring().gen())
    assert 144 - 2 * (x**3 + y + y**2).flatten().augment((y**3 + x + x**2).flatten()).rank() == 12
    # The spanning trees of the 4 x 4 torus, by Kirchhoff's theorem.
    space = space_of(ZZ, [(4, 1), (4, 1)])
    x, y = space.gen(), space(space.base_ring().gen())
    assert prod(value for value in (4 - x - x**3 - y - y**3).eigenvalues() if value) == 16 * 42467328


@pytest.mark.parametrize("nest", NESTS, ids=str)
def test_entrywise_operations_go_down_to_the_ground_ring(nest):
    rng, t = random.Random(1), SR.var("t")
    N = sample(space_of(ZZ, nest), lambda: rng.randint(-9, 9))
    E = sample(space_of(SR, nest), lambda: (t + rng.randint(-9, 9)) ** 2)
    for A, operation, stays_nested in [
        (N, lambda M: M.mod(ZZ(3)), True),
        (N, lambda M: M.n(), True),
        (N, lambda M: M % 3, False),
        (N.mod(7), lambda M: M.lift(), False),
        (N.mod(7), lambda M: M.lift_centered(), False),
        (E, lambda M: M.subs(t=2), True),
        (E, lambda M: M(t=2), True),
        (E, lambda M: M.derivative(t), True),
        (E, lambda M: M.expand(), True),
    ]:
        found, expected = operation(A), operation(flat(A))
        is_nested = is_structured_space(found.base_ring())
        assert is_nested or not (stays_nested or all(r in (0, 1) for _, r in nest))
        found = flat(found) if is_nested else found
        assert found.base_ring() is expected.base_ring() and found == expected
    assert N.mod(3).rank() == flat(N).mod(ZZ(3)).rank()


SINGULAR_NESTS = [
    [(4, 1), (4, 1)],
    [(3, 0), (4, 1)],
    [(4, 1), (3, 0)],
    [(2, 0), (2, 0), (2, 1)],
    [(3, 1), (2, 10**6)],
    [(3, 1), (3, "shift")],
    [(2, 0), (3, "shift")],
    [(3, 1), (2, "singular")],
    [(2, -1), (2, "shift"), (2, 1)],
]


@pytest.mark.parametrize("nest", SINGULAR_NESTS, ids=str)
@pytest.mark.parametrize("ring", [RDF, CDF, RR, CC, RealField(150)], ids=str)
def test_floats_agree_on_singularity_with_exact_arithmetic(ring, nest):
    rng, space, shifts = random.Random(str(nest)), QQ, []
    for n, r in nest:
        r = space.gen() if r == "shift" else (space.gen() - 1) / 10 if r == "singular" else r
        space = RCirculantMatrixSpace(space, n, r)
        shifts = [*map(space, shifts), space.gen()]
    ranks = set()
    for factor in [1, *shifts, *(x - 1 for x in shifts), shifts[0] - shifts[-1], shifts[-1] - 1000, 1 - prod(shifts)]:
        # Tenths are rounded, so no eigenvalue of the floats is exactly zero.
        exact = factor * (sample(space, lambda: QQ((rng.randint(-9, 9), 10))) + 3)
        N, M = exact.change_ring(over_ground(space.base_ring(), ring)), flat(exact)
        ranks.add(M.rank())
        assert N.rank() == M.rank() and N.is_invertible() == M.is_invertible() != N.is_singular()
        b = vector(N.base_ring(), N.first_row()[::-1])
        if M.is_invertible():
            error = flat(~N) - (~M).change_ring(ring)
            assert max(map(abs, error.list())) <= 2 ** (25 - ring.precision()) * max(map(abs, (~M).list()))
            assert len(N.solve_right(b)) == len(b)
        else:
            for attempt in (N.inverse, partial(N.solve_right, b), partial(N.solve_left, b)):
                with pytest.raises(ZeroDivisionError, match="singular to working precision"):
                    attempt()
    assert len(ranks) > 1
