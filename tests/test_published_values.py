"""Values from standards, textbooks and the OEIS, and cases that other software has got wrong."""

import pytest
from sage.all import GF, QQ, SR, ZZ, PolynomialRing, QQbar, Zmod, binomial, cos, pi, prod, vector

from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace, circulant, semicirculant

k, t = SR.var("k t")


def test_aes_mix_columns():
    field = GF(2**8, "g", modulus=[int(bit) for bit in reversed(bin(0x11B)[2:])])

    def elements(*codes):
        return [field(ZZ(code).digits(2)) for code in codes]

    A = circulant(elements(2, 3, 1, 1))
    assert (~A).first_row() == elements(0x0E, 0x0B, 0x0D, 0x09) and A.multiplicative_order() == 4
    assert list(A * vector(elements(0xDB, 0x13, 0x53, 0x45))) == elements(0x8E, 0x4D, 0xA1, 0xBC)
    assert circulant(first_column=elements(2, 1, 1, 3)) == A


def test_ntru_textbook_example():
    f = circulant([-1, 1, 1, 0, -1, 0, 1, 0, 0, 1, -1])
    assert (~f.change_ring(Zmod(3))).first_row() == [1, 2, 0, 2, 2, 1, 0, 2, 1, 2, 0]
    assert (~f.change_ring(Zmod(32))).first_row() == [5, 9, 6, 16, 4, 15, 16, 22, 20, 18, 30]


def test_oeis_a048954_wendt_determinants():
    found = [circulant([binomial(n, i) for i in range(n)]).det() for n in range(1, 9)]
    assert found == [1, -3, 28, -375, 3751, 0, 6835648, -1343091375]


def test_oeis_a086459():
    assert all(circulant([2**i for i in range(n)]).det() == (1 - 2**n) ** (n - 1) for n in range(1, 20))


def test_oeis_a038553_ducci_periods():
    found = [RCirculantMatrixSpace(GF(2), n)([1, 1]).period() for n in range(2, 20)]
    assert found == [1, 3, 1, 15, 6, 7, 1, 63, 30, 341, 12, 819, 14, 15, 1, 255, 126, 9709]


def test_oeis_a003473_invertible_circulants():
    found = [RCirculantMatrixSpace(GF(2), n).number_of_units() for n in range(1, 11)]
    assert found == [1, 2, 3, 8, 15, 24, 49, 128, 189, 480]


def test_oeis_a024493():
    A = circulant([1, 1, 0])
    entry = (A**k)[0, 0]
    assert (A**33)[0, 0] == entry.subs(k=33).expand() == 2863311530
    assert all(QQbar(entry.subs(k=i)) == QQbar((2**i + 2 * cos(i * pi / 3)) / 3) for i in range(13))


def test_oeis_a002426_central_trinomial_coefficients():
    A = SemicirculantMatrixSpace(ZZ, 30)([1, 1, 1])
    assert [(A**i)[0, i] for i in range(8)] == [1, 1, 3, 7, 19, 51, 141, 393]
    assert (A**29)[0, 29] == (A**k)[0, 29].subs(k=29) == 6186675630819


def test_oeis_a000594_ramanujan_tau():
    x = PolynomialRing(ZZ, "x").gen()
    euler = SemicirculantMatrixSpace(ZZ, 8)(prod(1 - x**i for i in range(1, 8)))
    assert (euler**24).first_row() == [1, -24, 252, -1472, 4830, -6048, -16744, 84480]


def test_scipy_manual():
    assert circulant(first_column=[2, 2, 4]).solve_right(vector([1, 2, 3])) == vector(QQ, [3, -1, 1]) / 4


def test_symbolic_power_of_a_nilpotent_matrix():
    power = semicirculant([0, 1]) ** k
    assert [power.subs(k=i).first_row() for i in range(4)] == [[1, 0], [0, 1], [0, 0], [0, 0]]


def test_symbolic_power_with_a_symbolic_entry():
    assert ((circulant([t, 1, 0, 1]) ** k)[0, 3] - ((t + 2) ** k - (t - 2) ** k) / 4).is_trivial_zero()


def test_singular_matrices_have_no_negative_powers():
    with pytest.raises(ZeroDivisionError):
        circulant([1, -1]).power_formula()(-1)
    with pytest.raises(ZeroDivisionError):
        ~semicirculant([0, 1, 1], QQ)


def test_square_root():
    assert semicirculant([1, 1, 1], QQ) ** QQ((1, 2)) == semicirculant([1, QQ((1, 2)), QQ((3, 8))])


def test_exponent_beyond_a_machine_word():
    assert (circulant([1, 1, 0, 0, 0], -1, GF(7)) ** 2**70).first_row() == [1, 6, 3, 6, 1]


def test_the_zeroth_power_keeps_its_ring():
    identity = circulant([1, 1], base_ring=GF(2)) ** 0
    assert identity == 1 and identity.base_ring() is GF(2)


def test_an_exponent_from_a_finite_field():
    with pytest.raises(TypeError):
        circulant([1, 1]) ** GF(5)(2)


def test_a_singular_system_with_two_solutions():
    A, b = circulant([1, 0, 0, 1], base_ring=GF(2)), vector(GF(2), [0, 1, 1, 0])
    assert A.matrix() * A.solve_right(b) == b and A.right_kernel().cardinality() == 2


def test_a_matrix_as_a_dictionary_key():
    assert {circulant([1, 2]): 1}[circulant([1, 2])] == 1


def test_products_and_inverses_keep_structure_and_exact_entries():
    A = circulant([QQ((1, 3)), 2, 10**30], r=2)
    assert (A * A).parent() is (~A).parent() is A.parent() and A * ~A == 1
