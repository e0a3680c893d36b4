import json
import os
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))


def test_the_notebooks_are_saved_with_output_for_the_sage_kernel():
    assert len(NOTEBOOKS) >= 3
    for path in NOTEBOOKS:
        notebook = json.loads(path.read_text(encoding="utf-8"))
        code = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
        assert notebook["metadata"]["kernelspec"]["name"] == "sagemath"
        assert all(cell["execution_count"] for cell in code) and any(cell["outputs"] for cell in code)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_runs(path, tmp_path, monkeypatch):
    nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
    # An installed kernel might belong to another Sage than the one under test.
    kernel = tmp_path / "kernels" / "sagemath"
    kernel.mkdir(parents=True)
    command = [sys.executable, "-m", "sage.repl.ipython_kernel", "-f", "{connection_file}"]
    (kernel / "kernel.json").write_text(json.dumps({"argv": command, "display_name": "Sage", "language": "sage"}))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    monkeypatch.setenv("PYTHONPATH", str(ROOT), prepend=os.pathsep)
    notebook = nbformat.read(path, as_version=4)
    # The cross-checks in the notebooks are assertions, so an error is a wrong result.
    nbclient.NotebookClient(notebook, timeout=300, startup_timeout=120, kernel_name="sagemath").execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    typeset = [text for output in outputs for kind, text in output.get("data", {}).items() if kind != "text/plain"]
    assert "paper" not in path.stem or any(r"\widehat" in text for text in typeset)
    errors = [line for output in outputs if output.get("name") == "stderr" for line in output["text"].splitlines()]
    # Newer Matplotlibs remark on the font that Sage asks for in every legend.
    assert outputs and [line for line in errors if not line.startswith("findfont:")] == []
