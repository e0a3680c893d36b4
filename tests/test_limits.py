"""What cannot fit is refused before the work, and what is small never is."""

import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from sage.all import (
    GF,
    QQ,
    RDF,
    ZZ,
    CyclotomicField,
    FunctionField,
    Infinity,
    PolynomialRing,
    QQbar,
    UniversalCyclotomicField,
    Zmod,
    binomial,
)

from sage_circulant import RCirculantMatrixSpace, SemicirculantMatrixSpace, circulant, limits, semicirculant

REFUSED = """
semicirculant([2, 1])^(10^12)
semicirculant([2, 1])^(-10^12)
semicirculant([1/2, 1])^(10^1000)
semicirculant([4, 1], QQ)^((10^12 + 1)/2)
circulant([1, 1, 0])^(10^12)
circulant([0, 1, 0], r=2)^(10^12)
circulant([3/5, 4/5], r=-1)^(10^12)
RCirculantMatrixSpace(ZZ, 10^6)([1, 1])^(10^12)
RCirculantMatrixSpace(ZZ, 1000).random_element(-9, 9)^(10^7)
SemicirculantMatrixSpace(ZZ, 10^6)([1, 1, 1])^(10^100)
semicirculant([t, 1])^(10^12)
semicirculant([t + 1, 1])^(10^7)
semicirculant([GF(3)['t']([1, 1]), 1])^(10^12)
circulant([t, 1, 0])^(10^6)
semicirculant([a, b])^(2^31)
semicirculant([a + b + 1, 1])^(10^5)
circulant([a, b, 1])^(10^5)
circulant(PolynomialRing(ZZ, 'c', 14).gens())^1000
semicirculant(PolynomialRing(ZZ, 'c', 150).gens())^1000
semicirculant([1/t, 1])^(10^12)
circulant([QuadraticField(2).gen(), 1])^(10^12)
semicirculant([2, 1], QQbar)^(10^12)
circulant([1, 1, 0], base_ring=QQbar)^(10^12)
semicirculant([2*x, 1])^(10^12)
circulant([x, 1])^(10^12)
semicirculant([QQ[['s']]([2, 1], 5), 1])^(10^12)
semicirculant([cartesian_product([ZZ, GF(3)])((2, 1))])^(10^12)
semicirculant([3, 1], FunctionField(QQ, 'u'))^(10^12)
semicirculant([FunctionField(GF(3), 'u').gen() + 1, 1])^(10^12)
circulant([1, 1, 0], 1, UniversalCyclotomicField())^(10^12)
circulant([SymmetricFunctions(QQ).s()[1], 1, 2])^(10^12)
semicirculant([SymmetricFunctions(QQ).s()[1], 1])^(10^12)
circulant([1, 1], 1, CyclicPermutationGroup(3).algebra(QQ))^(10^12)
circulant([3, 1], 1, ZZ.localization(2))^(10^12)
semicirculant([QQ[['y,z']].gen() + 2, 1])^(10^12)
circulant([LazyLaurentSeriesRing(QQ, 'z').gen(), 1])^(10^12)
circulant([circulant([1, 1]), circulant([2, 1])])^(10^12)
semicirculant([circulant([1, 1], r=2), circulant([2, 1], r=2)])^(10^12)
semicirculant([3, 1], FunctionField(QQ, 'u')).power_formula()(10^12)
semicirculant([2, 1]).power_formula()(10^12)
semicirculant([2, 1]).power_formula()[0, 1](10^12)
circulant([1, 1, 0]).power_formula()(10^12)
(SemicirculantMatrixSpace(ZZ, Infinity)([2, 1])^(10^12))[0, 0]
(SemicirculantMatrixSpace(GF(7), Infinity)(lambda m: 1)^2)[0, 10^12]
circulant([1, 2, 3]).L(15 * 10^11, 10^12)
circulant([1, 2, 3]).L(10^12, 10^12)
SemicirculantMatrixSpace(ZZ, 10^12)
circulant(range(10^12))
circulant({10^12: 1})
SemicirculantMatrixSpace(ZZ, Infinity)([1]).truncate(10^12)
large.matrix()
matrix(large)
MatrixSpace(ZZ, 10^6)(large)
MatrixSpace(QQ, 10^6)(large)
MatrixSpace(GF(7), 10^6)(large)
large + RCirculantMatrixSpace(ZZ, 10^6, 2).gen()
large * RCirculantMatrixSpace(QQ, 10^6, 2).gen()
large + matrix(ZZ, 10^6, sparse=True)
large[:, :]
large.numpy()
large.plot()
SemicirculantMatrixSpace(ZZ, 10^6).gen().transpose()
large.eigenvectors_right()
large.charpoly()
~SemicirculantMatrixSpace(ZZ, 10^6)([2, 1])
SemicirculantMatrixSpace(ZZ, 10^6)([1, -1, -1])^-1
full^(10^12)
full_triangle^(10^6)
circulant(range(2000)).power(1000, 'dense')
circulant([1, 1, 1]).power(10^5, 'recursion')
circulant([1, 1, 1], base_ring=GF(7)).power(5 * 10^6, 'recursion')
large.power(3, 'dense')
modular.power(10^18, 'multinomial')
modular.power(10^18, 'recursion')
modular.power(10^18, 'miller')
circulant([1, 2, 3], base_ring=GF(7)).power(10^18, 'multinomial')
circulant([1, 2, 3], base_ring=GF(7)).power(10^18, 'recursion')
circulant([1, 2, 0], base_ring=GF(7)).power(10^18, 'two_strips')
RCirculantMatrixSpace(Zmod(2^70), 5000).gen().power(10^18, 'dense')
modular.power_formula()
modular.power_steps(10^4)
modular.generating_function()
semicirculant(range(1, 5000)).power_formula()
semicirculant(PolynomialRing(ZZ, 'c', 150).gens()).power_formula()
large^x
Delta(1000, 30)
""".split("\n")[1:-1]

# CPU time. Most refusals take milliseconds and the slowest half a second, so a slow machine has ample room.
REFUSAL_SECONDS = 8

# A mistake here would take the whole machine's memory, so the cases run in a process with a cap and an alarm.
SCRIPT = """
import resource, signal, sys, time
from sage.all import *
from sage_circulant import *
from sage_circulant.multinomials import Delta
resource.setrlimit(resource.RLIMIT_AS, (4 * 2**30, 4 * 2**30))
t, (a, b), x = ZZ['t'].gen(), ZZ['a,b'].gens(), SR.var('x')
large = RCirculantMatrixSpace(ZZ, 10**6)([1, 2, 3])
full = large.parent()([1, -2, 3, 0] * 250000)
full_triangle = semicirculant([1, -2, 3, 0] * 250000)
modular = semicirculant(range(1, 10**5), GF(998244353))
signal.signal(signal.SIGALRM, signal.SIG_DFL)
for line in sys.stdin.read().splitlines():
    signal.alarm(60)
    start = time.process_time()
    try:
        eval(preparse(line))
        outcome = 'accepted'
    except Exception as error:
        outcome = f'{type(error).__name__}: {error}'
    print(f'{time.process_time() - start:.2f} s', outcome, flush=True)
print((large**2).first_row()[:5] == [1, 4, 10, 12, 9] and (modular**2)[0, 1] == 4)
"""


def test_what_cannot_fit_is_refused(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    child = subprocess.run(
        [sys.executable, "-c", SCRIPT],
        input="\n".join(REFUSED),
        capture_output=True,
        text=True,
        cwd=Path(__file__).parent.parent,
    )
    outcomes = child.stdout.splitlines()
    print(*(f"{line}: {outcome}" for line, outcome in zip(REFUSED, outcomes, strict=False)), sep="\n")
    assert len(outcomes) == len(REFUSED) + 1, child.stderr[-2000:]
    for line, outcome in zip(REFUSED, outcomes, strict=False):
        assert "OverflowError" in outcome and "above the limit of" in outcome, (line, outcome)
        assert float(outcome.split()[0]) < REFUSAL_SECONDS, (line, outcome)
    assert outcomes[-1] == "True"


def test_small_results_are_never_refused():
    k = 10**100
    assert (semicirculant([1, 1, 1]) ** k).first_row() == [1, k, k + binomial(k, 2)]
    assert (semicirculant([-1, QQ((1, 2))]) ** k).first_row() == [1, -k // 2]
    assert semicirculant([0, 5, 7]) ** k == 0
    shift = RCirculantMatrixSpace(ZZ, 10**6 + 3, -1).gen()
    assert shift**k == shift ** (k % (2 * 10**6 + 6))
    for n in (3, 1000):
        idempotent = circulant([QQ((1, n))] * n)
        assert idempotent**k == idempotent == idempotent.power(k, "binary") and (2 * idempotent - 1) ** k == 1
    assert circulant([QQ((1, 2)), QQ((1, 2))], r=-3) ** (6 * k) == 1
    assert circulant([0, QQ((1, 2))], r=4) ** k == 1
    assert (~SemicirculantMatrixSpace(ZZ, 10**5)([1, -2, 1]))[0, -1] == 10**5
    assert (RCirculantMatrixSpace(ZZ, 10**5)({0: 1, 50000: 1}) ** 10**5)[0, 0] == ZZ(2) ** (10**5 - 1)
    zeta = CyclotomicField(5).gen()
    assert (semicirculant([zeta, 1]) ** k).first_row() == [1, k * zeta**4]
    assert (semicirculant([QQbar(-1), 1]) ** k).first_row() == [1, -k]
    t = PolynomialRing(Zmod(4), "t").gen()
    assert semicirculant([1 + 2 * t, t]) ** k == 1 and circulant([2 * t, 2]) ** k == 0
    a, b = PolynomialRing(ZZ, "a,b").gens()
    assert (semicirculant([1, a, b]) ** k).first_row() == [1, k * a, k * b + binomial(k, 2) * a**2]
    assert (semicirculant([a, b]) ** 10**4)[0, 1] == 10**4 * a**9999 * b
    epsilon = PolynomialRing(QQ, "e").quotient("e^2").gen()
    assert (circulant([1, epsilon]) ** k).first_row() == [1, k * epsilon]
    assert (SemicirculantMatrixSpace(ZZ, Infinity)([1, 1]) ** k)[0, 2] == binomial(k, 2)


def test_small_results_over_rings_of_unknown_sizes_are_not_refused():
    k, u = 10**30, FunctionField(QQ, "u").gen()
    assert (semicirculant([1, u, 0]) ** k).first_row() == [1, k * u, binomial(k, 2) * u**2]
    assert (SemicirculantMatrixSpace(u.parent(), 60)([1, u]) ** k)[0, 59] == binomial(k, 59) * u**59
    zeta = UniversalCyclotomicField().gen(35)
    assert circulant([(zeta + ~zeta) / 2, (zeta - ~zeta) / 2]) ** (35 * k) == 1
    a, b = PolynomialRing(GF(2), "a,b").gens()
    assert (semicirculant([1, a, b]) ** (2**1100 + 1)).first_row() == [1, a, b]


def test_a_sparse_frobenius_power_is_not_refused():
    a, b = PolynomialRing(GF(3), "a,b").gens()
    k = 3**9
    assert (circulant([a + 1, b]) ** k).first_row() == [a**k + 1, b**k]
    assert (semicirculant([a + b + 1, b]) ** k).first_row() == [a**k + b**k + 1, 0]


@pytest.mark.parametrize(
    "limit, attempt",
    [
        ("order", lambda: circulant(range(20)).nrows()),
        ("dense_entries", lambda: circulant(range(20)).matrix()),
        ("result_bytes", lambda: semicirculant([2, 1]) ** 1000),
        ("operations", lambda: circulant([1, 2, 3]).power(10, "multinomial")),
    ],
)
def test_each_limit_can_be_changed(monkeypatch, limit, attempt):
    assert attempt()
    monkeypatch.setattr(limits, limit, 10)
    with pytest.raises(OverflowError, match=f"limit of 10 .sage_circulant.limits.{limit}"):
        attempt()


def test_a_misspelt_limit_is_an_error():
    with pytest.raises(AttributeError):
        limits.dense = 1


@pytest.mark.parametrize("ring", [ZZ, GF(2), GF(998244353), RDF], ids=str)
def test_a_million_entries_never_need_the_dense_matrix(ring):
    n = 10**6
    A = RCirculantMatrixSpace(ring, n)(range(n))
    B = pickle.loads(pickle.dumps(A))
    assert len(repr(A)) < 200 and hash(A) == hash(B) and A == B and A != A + 1 and A != 0
    assert A != RCirculantMatrixSpace(ring, n, 0)(range(n))


INTERRUPTED = """
import os, signal, threading
from sage.all import *
from sage_circulant import *
A = circulant(range(1, 2 * 10**5), 5, GF(10**9 + 7))
square = A * A
threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    A ** 3**100000
except KeyboardInterrupt:
    print(A**2 == square and A.first_row() == list(range(1, 2 * 10**5)))
"""


def test_an_interrupt_leaves_the_matrix_usable():
    root = Path(__file__).parent.parent
    assert subprocess.check_output([sys.executable, "-c", INTERRUPTED], text=True, cwd=root, timeout=300) == "True\n"
