"""Over every odd ring, an operation agrees with its definition, or raises NotImplementedError naming the cause."""

import re
from collections import Counter
from contextlib import contextmanager
from itertools import combinations

import pytest
from rings_under_test import entries_of, leibniz, over_odd, times
from sage.all import vector

from sage_circulant import circulant
from sage_circulant.base_rings.kinds import is_structured_space
from sage_circulant.power import ROUTES

UNIVERSAL = {None, "recursion", "binary", "multinomial", "reduction"}

# Sage has no way to tell the units of these, or to invert them.
FEW_INVERSES = ("ZZ[a,b]/I", "symmetric")

DOMAINS = (
    *("GFlarge[a,b]", "Zmod101[a,b]", "curve_over_GF2", "curve_fractions", "gaussian", "QQ[s][t]/(t^2-s)", "order"),
    *("GF3[t]/(t^2+1)", "ZZ[1/2]", "QQ[s,1/s]", "function_field", "function_field3", "cyclotomic", "AA_hidden"),
    "QQbar_hidden",
)

FINITE = ("boolean", "points_over_GF3", "GF3[t]/(t^2+1)", "GF2[C2]", "nested_semi")


def matrices(case, sizes=(1, 2, 3), each=1):
    # Products of symmetric functions are slow, and their fractions more so.
    for row, r in case.samples(sizes[:-1] if case.name == "symmetric" else sizes, each):
        yield circulant(row, r, case.ring), entries_of(row, r)


@contextmanager
def unless_not_implemented(answered, task):
    try:
        yield
    except NotImplementedError as error:
        # Our own messages name the question or the ring; Sage's bare "not implemented" would not do.
        assert re.search(r"Sage cannot (tell|find)|implemented (over|in) |implemented: it needs", str(error)), error
    else:
        answered[task] += 1


def first_unit_vector(ring, n):
    return [ring.one()] + [ring.zero()] * (n - 1)


def power_row(ring, entries, k):
    row = first_unit_vector(ring, len(entries))
    for _ in range(k):
        row = times(row, entries)
    return row


def vanishes(case, entries):
    return case.same(entries, [case.ring.zero()] * len(entries))


@over_odd()
def test_powers(case):
    for A, entries in matrices(case, sizes=(1, 2, 3, 4)):
        k = 5 if case.name != "symmetric" else 3
        expected = power_row(case.ring, entries, k)
        assert case.same((A * A).first_row(), power_row(case.ring, entries, 2))
        for algorithm in [None, *(name for name in ROUTES if name != "dense")]:
            try:
                power = A.power(k, algorithm=algorithm)
            except ValueError as error:
                assert algorithm not in UNIVERSAL and any(cause in str(error) for cause in ("apply", "divide", "needs"))
                continue
            assert power.parent() is A.parent() and case.same(power.first_row(), expected), (entries, algorithm)


@over_odd(without=("symmetric",))
def test_powers_on_the_routes_for_larger_inputs(case):
    c = case.awkward[0]
    for row, r, k in [([1, c, 1, 1, 1, 1], 0, 11), ([1, c, 0, 1], 1, 20), ([c, 1, 1] * 17, -1, 2)]:
        row, r = list(map(case.ring, row)), case.ring(r)
        assert case.same((circulant(row, r, case.ring) ** k).first_row(), power_row(case.ring, entries_of(row, r), k))


@over_odd()
def test_determinant_adjugate_and_charpoly(case):
    ring = case.ring
    for A, entries in matrices(case, sizes=(1, 2, 3, 4)):
        n = len(entries)
        assert case.same([A.det(), A.trace()], [leibniz(ring, entries), sum(entries[i][i] for i in range(n))])
        minors = [leibniz(ring, [row[1:] for i, row in enumerate(entries) if i != j]) for j in range(n)]
        assert case.same(A.adjugate().first_row(), [-c if j % 2 else c for j, c in enumerate(minors)]), entries
        principal = [
            sum((leibniz(ring, [[entries[i][j] for j in s] for i in s]) for s in combinations(range(n), m)), ring(0))
            for m in range(n + 1)
        ]
        assert case.same(A.charpoly().list()[::-1], [-c if m % 2 else c for m, c in enumerate(principal)]), entries


def is_root_of_unity(case, c):
    """A root of unity is a unit, whatever Sage says."""
    return case.same([c ** (24 if case.name != "symmetric" else 2)], [case.ring.one()])


@over_odd()
def test_inverses_and_systems(case):
    answered = Counter()
    for A, entries in matrices(case):
        n, det = len(entries), leibniz(case.ring, entries)
        with unless_not_implemented(answered, "inverse"):
            try:
                inverse = ~A
            except ZeroDivisionError:
                assert not A.is_unit() and not is_root_of_unity(case, det), entries
                assert case.name not in DOMAINS or vanishes(case, [det]), entries
                continue
            ring = inverse.base_ring()
            over_ring = [list(map(ring, row)) for row in entries]
            assert case.same(times(inverse.first_row(), over_ring), first_unit_vector(ring, n)), entries
            assert case.same((A**-2 * A).first_row(), inverse.first_row())
        with unless_not_implemented(answered, "unit"):
            if A.is_unit():
                assert case.same(times(A.inverse_of_unit().first_row(), entries), first_unit_vector(case.ring, n))
            else:
                assert not is_root_of_unity(case, det), entries
                with pytest.raises(ZeroDivisionError):
                    A.inverse_of_unit()
        with unless_not_implemented(answered, "system"):
            b = times(entries[0][::-1], entries)
            x = list(A.solve_left(vector(case.ring, b)))
            ring = x[0].parent()
            assert case.same(times(x, [list(map(ring, row)) for row in entries]), map(ring, b)), entries
    assert case.name in FEW_INVERSES or min(answered[task] for task in ("inverse", "unit", "system")) >= 2


def rank_by_minors(case, entries):
    n = len(entries)
    for m in range(n, 0, -1):
        for rows in combinations(range(n), m):
            for columns in combinations(range(n), m):
                if not vanishes(case, [leibniz(case.ring, [[entries[i][j] for j in columns] for i in rows])]):
                    return m
    return 0


@over_odd()
def test_rank_minpoly_kernel_and_nilpotency(case):
    answered, ring = Counter(), case.ring
    for full, _ in matrices(case):
        # A factor that vanishes at x = 1 makes circulants singular.
        for A in (full, full * (full.parent().gen() - full.parent().one())):
            n, entries = A.nrows(), entries_of(A.first_row(), A.parent().r())
            with unless_not_implemented(answered, "nilpotent"):
                exponent = n if case.name in (*DOMAINS, "symmetric", "multiseries", "lazy", "ZpCA") else 4 * n
                assert A.is_nilpotent() == vanishes(case, power_row(ring, entries, exponent))
            if is_structured_space(ring):
                continue
            with unless_not_implemented(answered, "rank"):
                assert A.rank() == rank_by_minors(case, entries), entries
            with unless_not_implemented(answered, "minpoly"):
                coefficients = A.minpoly().list()
                powers = [power_row(ring, entries, k) for k in range(len(coefficients))]
                assert vanishes(case, times(coefficients, powers)), entries
                if case.name in DOMAINS:
                    padding = [[ring.zero()] * n] * (n + 1 - len(powers))
                    assert rank_by_minors(case, powers[:-1] + padding) == len(powers) - 1, entries
            if case.name == "ZpCA":
                # Sage's dense kernel asks for more precision.
                continue
            with unless_not_implemented(answered, "kernel"):
                basis = A.left_kernel().gens()
                assert all(vanishes(case, times(list(v), entries)) for v in basis), entries
                assert case.name not in DOMAINS or len(basis) >= n - rank_by_minors(case, entries)
    assert case.name not in DOMAINS or min(answered[task] for task in ("rank", "minpoly", "nilpotent")) >= 20


@over_odd()
def test_spectrum_symmetry_and_order(case):
    answered, ring = Counter(), case.ring
    for A, entries in matrices(case, sizes=(1, 2)):
        n, transposed = len(entries), [list(column) for column in zip(*entries, strict=True)]
        with unless_not_implemented(answered, "transpose"):
            assert case.same([A.transpose(deep=False)[i, j] for i in range(n) for j in range(n)], sum(transposed, []))
        with unless_not_implemented(answered, "symmetric"):
            assert A.is_symmetric(deep=False) == case.same(sum(entries, []), sum(transposed, []))
        with unless_not_implemented(answered, "eigenvalues"):
            for value in A.eigenvalues(extend=False) if not is_structured_space(ring) else []:
                assert vanishes(case, [A.charpoly()(value)]), entries
        with unless_not_implemented(answered, "period"):
            start, period = A.preperiod(), A.period()
            assert case.same(power_row(ring, entries, start + period), power_row(ring, entries, start))
    assert answered["transpose"] and answered["symmetric"]
    assert case.name not in DOMAINS or answered["eigenvalues"] >= 2
    assert case.name not in FINITE or answered["period"] >= 10


@over_odd("lazy")
def test_a_dense_determinant_needs_no_pivot(case):
    A = circulant(case.awkward)
    assert case.same([A.det(algorithm="df")], [leibniz(case.ring, entries_of(case.awkward, 1))])
    with pytest.raises(NotImplementedError, match="pivot"):
        A.left_kernel()
