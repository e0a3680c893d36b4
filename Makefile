# PYTHON builds .venv (3.11 or later); SAGE is an installed SageMath, for test-sage.
PYTHON ?= python3
SAGE ?= sage

BIN := $(CURDIR)/.venv/bin
# passagemath's Jupyter kernel starts the first python3 on the PATH.
IN_VENV := PATH="$(BIN):$$PATH"
PYTEST := -m pytest -q -n 2
DOCTEST := -t -p 2 --force-lib sage_circulant doc/*.rst build/README.rst
SAGE_TOOLS := $(CURDIR)/build/sage-test-tools

.PHONY: demo test test-sage lint bench sweep doc dist notebook sage clean

demo: .venv/.with-passagemath
	$(IN_VENV) python examples/demo.py

test: .venv/.with-test build/README.rst
	$(IN_VENV) python $(PYTEST)
	$(IN_VENV) sage $(DOCTEST)

# The test tools go beside the checkout, so that the user's Sage is left as it is.
test-sage: build/README.rst
	test -d "$(SAGE_TOOLS)" || $(SAGE) -pip install -q --target "$(SAGE_TOOLS)" pytest pytest-xdist hypothesis
	PYTHONPATH="$(CURDIR)" $(SAGE) $(DOCTEST)
	PYTHONPATH="$(CURDIR):$(SAGE_TOOLS)" $(SAGE) -python $(PYTEST)

lint: .venv/.with-dev
	$(IN_VENV) ruff check .
	$(IN_VENV) ruff format --check .
	$(IN_VENV) mypy

bench: .venv/.with-bench
	$(IN_VENV) python -m benchmarks $(MODE)

sweep: .venv/.with-bench .venv/.with-test
	$(IN_VENV) python -m benchmarks sweep $(RINGS)

doc: .venv/.with-dev
	$(IN_VENV) sphinx-build -q -W --keep-going doc doc/_build/html

dist: .venv/.with-dev
	$(IN_VENV) python -m build

notebook: .venv/.with-notebook
	$(IN_VENV) jupyter lab notebooks

sage: .venv/.with-passagemath
	$(IN_VENV) SAGE_STARTUP_FILE="$(CURDIR)/examples/startup.sage" sage

clean:
	rm -rf build dist doc/_build

.venv/.with-passagemath: setup.py
	test -x "$(BIN)/python" || $(PYTHON) -m venv .venv
	"$(BIN)/python" -m pip install -q -e ".[passagemath]"
	touch $@

.venv/.with-%: .venv/.with-passagemath
	"$(BIN)/python" -m pip install -q -e ".[$*]"
	touch $@

# sage -t reads reStructuredText, so the README's fenced examples become literal blocks.
build/README.rst: README.md
	mkdir -p build
	awk '/^```sage/ {print "::\n"; inside = 1; next} /^```/ {print ""; inside = 0; next} inside {print "    " $$0}' $< > $@
