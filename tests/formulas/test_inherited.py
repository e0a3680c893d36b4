"""Every public name and protocol that the infinite matrices and the formulas inherit from Sage is right, or raises."""

import operator

import pytest
from sage.all import GF, QQ, RDF, SR, ZZ, Infinity, Zmod, conjugate, matrix, vector

from sage_circulant import SemicirculantMatrixSpace, circulant, semicirculant

k, t = SR.var("k t")
T = SemicirculantMatrixSpace(ZZ, Infinity)
A, F, G = T([2, 1]), circulant([1, 2, 3]).power_formula(), circulant([t, 1]).power_formula()
OBJECTS = {
    "infinite matrix": A,
    "infinite space": T,
    "formula": F,
    "folded formula": G,
    "sequence": F[0, 1],
    "sequence with one eigenvalue": semicirculant([2, 1]).power_formula()[0, 1],
    "module": F[0, 1].parent(),
    "folded entry": G[0, 1],
    "combination": G[0, 1] + 2 * G[0, 0],
    "steps": circulant([1, 2]).power_steps(),
}
REFUSALS = (ArithmeticError, AssertionError, AttributeError, LookupError, NotImplementedError, TypeError, ValueError)

# These have side effects.
NOT_CALLED = set(
    "dump inject_variables register_action register_coercion register_conversion register_embedding".split()
)
NOT_CALLED |= {"rename", "reset_name", "save"}
# These are about Sage's own machinery, or follow from the arithmetic and equality that other tests check.
GENERIC = """
    CartesianProduct Element Hom algebra an_element base base_ring bracket cartesian_product categories category coerce
    coerce_embedding coerce_map_from construction convert_map_from dumps element_class from_base_ring gens_dict
    gens_dict_recursive get_action get_custom_name has_coerce_map_from is_parent_of is_subring n objgen objgens parent
    powers product product_from_element_class_mul some_elements summation summation_from_element_class_add zero
"""
RIGHT = {
    "is_zero": False,
    "is_one": False,
    "is_idempotent": False,
    "is_empty": False,
    "is_commutative": True,
    "is_ring": True,
    "is_prime_field": False,
    "zeta": -1,
}


def is_ours(thing, name):
    owner = next((cls for cls in type(thing).__mro__ if name in vars(cls)), object)
    return owner.__module__.startswith("sage_circulant")


@pytest.mark.parametrize("thing", OBJECTS.values(), ids=OBJECTS)
def test_inherited_names(thing):
    names = {name for name in dir(thing) if not name.startswith("_") and not is_ours(thing, name)}
    assert "category" in names
    answers = {}
    for name in sorted(names - NOT_CALLED - set(GENERIC.split())):
        for arguments in ((), (3,)):
            try:
                answers[name, arguments] = getattr(thing, name)(*arguments)
            except REFUSALS:
                pass
    assert answers == {(name, ()): RIGHT[name] for name, _ in answers if name in RIGHT}


@pytest.mark.parametrize("name", [name for name in OBJECTS if name not in ("infinite space", "module")])
def test_protocols_that_have_no_meaning_raise(name):
    thing = OBJECTS[name]
    attempts = [
        int,
        float,
        complex,
        abs,
        ZZ,
        QQ,
        RDF,
        lambda x: x % 3,
        lambda x: x // 3,
        lambda x: x < 1,
        operator.index,
    ]
    if name != "steps":
        attempts += [list, len, matrix, vector, lambda x: 1 in x]
    if "formula" in name or name in ("infinite matrix", "steps"):
        attempts += [SR, conjugate]
    for attempt in attempts:
        with pytest.raises(REFUSALS):
            attempt(thing)


def test_answers_of_the_infinite_space():
    space = {ring: SemicirculantMatrixSpace(ring, Infinity) for ring in (ZZ, QQ, RDF, GF(2), Zmod(8), Zmod(1))}
    assert [S.is_exact() for S in space.values()] == [True, True, False, True, True, True]
    assert [S.is_integral_domain() for S in space.values()] == [True, True, True, True, False, False]
    assert [S.cardinality() for S in space.values()] == [Infinity] * 5 + [1]
    assert all(S.is_noetherian() and not S.is_field() for S in space.values())
    assert space[QQ]([1, 2]) in T and space[QQ]([QQ((1, 2))]) not in T and 5 in T and "row" not in T
    with pytest.raises(ValueError, match="undecidable"):
        assert space[QQ](lambda m: 1) in T
    for attempt in (T.ideal, T.quotient, T.principal_ideal, A.is_prime, A.inverse_mod):
        with pytest.raises(REFUSALS):
            attempt(A)
    assert not semicirculant([2.0]).power_formula()[0, 0].parent().is_exact()


def test_answers_of_infinite_matrices():
    S = SemicirculantMatrixSpace(Zmod(8), Infinity)
    assert (A - A).is_zero() and (A / A).is_one() and T(1).is_idempotent()
    assert (
        (S([2, 4]) / S([1, 1])).is_nilpotent()
        and not S({0: 2, 50: 1}).is_nilpotent()
        and not S(lambda m: m).is_nilpotent()
    )
    with pytest.raises(NotImplementedError, match="nilpotent"):
        S(lambda m: 2).is_nilpotent()
    with pytest.raises(TypeError, match="coercion"):
        SemicirculantMatrixSpace(QQ, Infinity)([1]).base_extend(ZZ)
