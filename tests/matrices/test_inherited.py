"""Every public name that the finite matrices and their spaces inherit from Sage is right, or raises."""

import operator

import pytest
from sage.all import GF, QQ, RR, SR, ZZ, Hom, cartesian_product, copy, dumps, loads

from sage_circulant import RCirculantMatrixSpace

SPACES = [RCirculantMatrixSpace(QQ, 2), RCirculantMatrixSpace(GF(3), 2, 0), RCirculantMatrixSpace(ZZ, 2, -1)]

# These are about the object, its category or its coercions, and say nothing of the ring.
BOOKKEEPING = """
    CartesianProduct Element an_element categories category coerce_embedding convert_map_from dump dumps element_class
    gens_dict gens_dict_recursive get_action get_custom_name inject_variables parent register_action register_coercion
    register_conversion register_embedding rename reset_name save
""".split()

OF_A_MATRIX = {
    "base_ring": lambda A, S: A.base_ring() is S.base_ring(),
    "cartesian_product": lambda A, S: list(A.cartesian_product(A * A)) == [A, A * A],
    "inverse_mod": lambda A, S: A.inverse_mod(S.ideal(0)) * A == 1,
    "is_idempotent": lambda A, S: S.one().is_idempotent() and not A.is_idempotent(),
    "is_one": lambda A, S: S.one().is_one() and not A.is_one(),
    "is_prime": lambda A, S: not A.is_prime() and (S.gen() - S.r()).is_prime(),
    "is_zero": lambda A, S: (A - A).is_zero() and not A.is_zero(),
    "n": lambda A, S: A.n() == A.matrix().n(),
    "powers": lambda A, S: A.powers(3) == [1, A, A * A],
    "pseudo_order": lambda A, S: operator.eq(*map(A.power, A.pseudo_order())),
}

OF_A_SPACE = {
    "Hom": lambda A, S: S.Hom(S) is Hom(S, S),
    "addition_table": lambda A, S: len(S.addition_table().table()) == S.order(),
    "base": lambda A, S: S.base() is A.matrix().base_ring(),
    "base_ring": lambda A, S: S.base_ring() is A.matrix().base_ring(),
    "bracket": lambda A, S: S.bracket(A, S.gen()) == 0,
    "cartesian_product": lambda A, S: S.cartesian_product(S) is cartesian_product([S, S]),
    "coerce": lambda A, S: S.coerce(2) == S([2]),
    "coerce_map_from": lambda A, S: S.coerce_map_from(ZZ)(2) == S([2]) and S.coerce_map_from(RR) is None,
    "cyclotomic_cosets": lambda A, S: S.cyclotomic_cosets(-S.one(), [A]) == [sorted([A, -A])],
    "epsilon": lambda A, S: S.epsilon() == 0,
    "extension": lambda A, S: S.extension(S["y"]([-A, 0, 1]), "w").gen() ** 2 == A,
    "frobenius_endomorphism": lambda A, S: S.frobenius_endomorphism()(A) == A ** S.characteristic(),
    "from_base_ring": lambda A, S: S.from_base_ring(S.base_ring()(2)) == S([2]),
    "has_coerce_map_from": lambda A, S: S.has_coerce_map_from(ZZ) and not S.has_coerce_map_from(S.matrix_space()),
    "hom": lambda A, S: S.hom([-S.gen()])(A) == S([A[0, 0], -A[0, 1]]),
    "ideal": lambda A, S: A in S.ideal(A) and A not in S.ideal(0),
    "ideal_monoid": lambda A, S: S.ideal(A).parent() == S.ideal_monoid(),
    "idempotents": lambda A, S: set(S.idempotents()) == {X for X in S if X * X == X},
    "is_commutative": lambda A, S: S.is_commutative(),
    "is_empty": lambda A, S: not S.is_empty(),
    "is_parent_of": lambda A, S: S.is_parent_of(A) and not S.is_parent_of(A.matrix()),
    "is_ring": lambda A, S: S.is_ring(),
    "is_subring": lambda A, S: S.is_subring(S) and not S.is_subring(GF(5)),
    "is_zero": lambda A, S: not S.is_zero(),
    "linear_combination": lambda A, S: S.linear_combination([(A, 2), (S.gen(), 1)]) == 2 * A + S.gen(),
    "multiplication_table": lambda A, S: len(S.multiplication_table().table()) == S.order(),
    "nerve": lambda A, S: len(S.nerve().n_cells(1)) == S.order() - 1,
    "nilradical": lambda A, S: (S.gen() in S.nilradical()) == S.gen().is_nilpotent(),
    "objgen": lambda A, S: S.objgen() == (S, S.gen()),
    "objgens": lambda A, S: S.objgens() == (S, S.gens()),
    "principal_ideal": lambda A, S: S.principal_ideal(A) == S.ideal(A),
    "prod": lambda A, S: S.prod([A, A]) == A * A and S.prod([]) == 1,
    "product": lambda A, S: S.product(A, A) == A * A,
    "product_from_element_class_mul": lambda A, S: S.product_from_element_class_mul(A, A) == A * A,
    "submonoid": lambda A, S: S.submonoid([-S.one()]).cardinality() == 2,
    "subsemigroup": lambda A, S: S.subsemigroup([-S.one()]).cardinality() == 2,
    "sum": lambda A, S: S.sum([A, A]) == 2 * A and S.sum([]) == 0,
    "summation": lambda A, S: S.summation(A, A) == 2 * A,
    "summation_from_element_class_add": lambda A, S: S.summation_from_element_class_add(A, A) == 2 * A,
    "unit_ideal": lambda A, S: 1 in S.unit_ideal(),
    "zero_ideal": lambda A, S: 0 in S.zero_ideal() and A not in S.zero_ideal(),
    "zeta": lambda A, S: S.zeta() == -1,
    "zeta_order": lambda A, S: S.zeta_order() == 2,
}

# For each of the spaces, whether a method answers; the others must answer for all.
REFUSED = {
    **dict.fromkeys(["inverse_mod", "is_prime", "nilradical"], "++-"),
    **dict.fromkeys(["addition_table", "multiplication_table", "frobenius_endomorphism"], "-+-"),
}


def inherited(subject):
    ours = {name for cls in type(subject).__mro__ if cls.__module__.startswith("sage_circulant") for name in vars(cls)}
    return [name for name in dir(subject) if not name.startswith("_") and name not in ours and name not in BOOKKEEPING]


def outcome(function, *args):
    """Return a list that holds the result, or is empty after an error."""
    try:
        return [function(*args)]
    except (ArithmeticError, AssertionError, AttributeError, NotImplementedError, TypeError, ValueError):
        return []


@pytest.mark.parametrize("of_space, checks", [(False, OF_A_MATRIX), (True, OF_A_SPACE)], ids=["matrix", "space"])
def test_every_inherited_name(of_space, checks):
    results = {}
    for S in SPACES:
        A = S([2, 1])
        subject = S if of_space else A
        for name in inherited(subject):
            if name in checks:
                results.setdefault(name, []).append(list(map(bool, outcome(checks[name], A, S))))
            else:
                method = getattr(subject, name)
                assert not outcome(method) + outcome(method, A) + outcome(method, A, A), f"{name} answers unchecked"
    assert len(results) > 8 and {name: found for name, found in results.items() if [False] in found} == {}
    refused = {
        name: "".join("+" if result else "-" for result in found) for name, found in results.items() if [] in found
    }
    assert all(name in REFUSED and signs.count("+") >= REFUSED[name].count("+") for name, signs in refused.items())


@pytest.mark.parametrize("S", SPACES, ids=["QQ", "GF3", "ZZ"])
def test_protocols(S):
    A = S([2, 1])
    M = A.matrix()
    assert list(A) == list(M) and M[1] in A and +A == copy(A) == loads(dumps(A)) == M and f"{A}" == f"{M}"
    assert (A < A + 1) == (M < M + 1) and bool(A) and not A - A
    for convert in (abs, len, int, float, complex, operator.index, SR, ZZ, QQ, RR, GF(3)):
        assert not outcome(convert, A), convert
    for combine in (operator.floordiv, operator.mod, operator.xor, divmod):
        with pytest.raises((AttributeError, RuntimeError, TypeError)) as error:
            combine(2, A)
        assert error.type is not RecursionError
    assert A in S and M in S and 1 in S and M + S.matrix_space()([1, 0, 0, 0]) not in S and "A" not in S
    assert S["y"].base_ring() is (S**2).base_ring() is S
    assert outcome(len, S) == outcome(lambda: len(set(S))) == [9] * S.is_finite()
