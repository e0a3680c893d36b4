import multiprocessing
import operator
import pickletools
import zlib

import pytest
from sage.all import GF, dumps, load, parallel, save
from sage.version import version
from saved_samples import FOLDER, samples

from sage_circulant import circulant


def release(text):
    return tuple(map(int, text.split(".")[:2]))


def saved_by(path):
    return release(path.stem.split("-sage-")[1])


def readable_files():
    """Sage opens what older Sages saved, but not always the other way round."""
    return [path for path in sorted(FOLDER.glob("*.sobj")) if saved_by(path) <= release(version)]


def test_some_saved_file_is_tested():
    assert readable_files()


@pytest.mark.parametrize("path", readable_files(), ids=lambda path: path.stem)
def test_earlier_releases_still_open(path):
    loaded, expected = load(str(path)), samples()
    assert len(loaded) >= 15 and all(repr(loaded[name]) == repr(expected[name]) for name in loaded)
    assert (loaded["r-circulant"] ** 3).first_row() == [-358, -63, 232, 448, 538]
    assert loaded["formula"](3).first_row() == [0, 0, 0, 4]
    # A ring from another Sage loads as a stranger to the same ring of this one.
    if saved_by(path) == release(version):
        assert all(loaded[name] == expected[name] for name in loaded)


def test_save_and_load(tmp_path):
    save(samples(), str(tmp_path / "all.sobj"))
    assert load(str(tmp_path / "all.sobj")) == samples()


def test_pickles_name_no_internals():
    operations = pickletools.genops(zlib.decompress(dumps(samples())))
    assert {name for _, name, _ in operations if isinstance(name, str) and name.startswith("sage_circulant")} == {
        "sage_circulant.spaces RCirculantMatrixSpace",
        "sage_circulant.spaces SemicirculantMatrixSpace",
        "sage_circulant.quasi_cyclic.space QuasiCyclicMatrixSpace",
        "sage_circulant.formulas.sequences BinomialSequences",
    }


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(method, monkeypatch):
    monkeypatch.syspath_prepend(str(FOLDER.parent.parent))
    A = circulant(range(4000), 3, GF(998244353))
    # The transforms have been used before the fork.
    expected = [A**5, A**6]
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.starmap(operator.pow, [(A, 5), (A, 6)]) == expected
        assert pool.apply(dict, (samples(),)) == samples()


def test_parallel():
    @parallel(ncpus=2)
    def evaluate(formula, k):
        return formula(k), formula

    F = samples()["formula"]
    assert {args[1]: result for (args, _), result in evaluate([(F, 2), (F, 3)])} == {k: (F(k), F) for k in (2, 3)}
