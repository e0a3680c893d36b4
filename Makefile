# PYTHON builds .venv (3.11 or later); SAGE is an installed SageMath, for test-sage.
PYTHON ?= python3
SAGE ?= sage
# FLINT_PREFIX is where a FLINT built for this processor is installed, for bench.
export FLINT_PREFIX

BIN := $(CURDIR)/.venv/bin
# passagemath's Jupyter kernel starts the first python3 on the PATH.
IN_VENV := PATH="$(BIN):$$PATH"
PYTEST := -m pytest -q -n 2
DOCTEST := -p 2 --force-lib sage_circulant doc/*.rst build/README.rst
# A Sage that lives in an ordinary Python environment, as conda-forge's 10.9 does, has no "sage -python" or "sage -t".
HAS_OWN_PYTHON = $(shell $(SAGE) -python -c 'print(1)' 2> /dev/null)
SAGE_PYTHON = $(if $(HAS_OWN_PYTHON),$(SAGE) -python,$(shell $(SAGE) -c 'import sys; print(sys.executable)'))
SAGE_DOCTEST = $(if $(HAS_OWN_PYTHON),$(SAGE) -t,$(SAGE_PYTHON) -m sage.doctest)
SAGE_TOOLS = $(CURDIR)/build/test-tools-$(shell $(SAGE_PYTHON) -c 'import sys; print(sys.implementation.cache_tag)')
NATIVE := $(wildcard native/*)
STRICT := -O3 -std=c11 -Wall -Wextra -Werror
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: demo extension test test-sage test-sanitized test-aarch64 lint bench sweep doc dist notebook sage clean

demo: .venv/.with-passagemath
	$(IN_VENV) python examples/demo.py

# Builds the optional extension in place, for the Python on the PATH.
extension:
	$(PYTHON) setup.py -q build_ext --inplace

test: .venv/.with-test build/README.rst
	$(IN_VENV) python $(PYTEST)
	$(IN_VENV) sage -t $(DOCTEST)

# The test tools go beside the checkout, so that the user's Sage is left as it is.
test-sage: build/README.rst
	test -d "$(SAGE_TOOLS)" || $(SAGE_PYTHON) -m pip install -q --target "$(SAGE_TOOLS)" pytest pytest-xdist hypothesis \
		$$($(SAGE_PYTHON) -c 'import setuptools' 2> /dev/null || echo setuptools)
	PYTHONPATH="$(SAGE_TOOLS)" $(SAGE_PYTHON) setup.py -q build_ext --inplace
	PYTHONPATH="$(CURDIR)" $(SAGE_DOCTEST) $(DOCTEST)
	PYTHONPATH="$(CURDIR):$(SAGE_TOOLS)" $(SAGE_PYTHON) $(PYTEST)

# The extension's own tests, on a copy of the package that is built with the sanitizers. Sage itself leaks,
# and handles these signals.
test-sanitized: .venv/.with-test
	rm -rf build/sanitized
	CFLAGS="$(SANITIZE)" $(IN_VENV) python setup.py -q build --build-lib build/sanitized --build-temp build/sanitized/objects
	ls build/sanitized/sage_circulant/kernels/_words*.so
	cd build/sanitized && LD_PRELOAD="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libstdc++.so.6)" \
		ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1:handle_segv=0:handle_sigbus=0:handle_sigfpe=0 \
		PYTHONMALLOC=malloc \
		$(IN_VENV) python -m pytest -q -s -o pythonpath= "$(CURDIR)/tests/kernels/test_compiled.py" \
		"$(CURDIR)/tests/kernels/test_long_integers.py"

# The portable engine on another processor. It needs gcc-aarch64-linux-gnu and qemu-user.
test-aarch64:
	mkdir -p build
	aarch64-linux-gnu-gcc $(STRICT) -static -Inative tests/kernels/check_engine.c \
		$(filter-out native/module.c,$(filter %.c,$(NATIVE))) -o build/check-aarch64
	qemu-aarch64 build/check-aarch64

lint: .venv/.with-dev
	mkdir -p build
	$(CC) $(STRICT) -fPIC -shared $(filter %.c,$(NATIVE)) -o build/strict.so \
		-I"$$("$(BIN)/python" -c 'import sysconfig; print(sysconfig.get_path("include"))')"
	$(IN_VENV) ruff check .
	$(IN_VENV) ruff format --check .
	$(IN_VENV) mypy

bench: .venv/.with-bench
	$(IN_VENV) python -m benchmarks $(MODE)

sweep: .venv/.with-bench .venv/.with-test
	$(IN_VENV) python -m benchmarks sweep $(RINGS)
	$(if $(RINGS),,$(IN_VENV) python -m benchmarks everyday)

doc: .venv/.with-dev
	$(IN_VENV) sphinx-build -q -W --keep-going doc doc/_build/html

dist: .venv/.with-dev
	$(IN_VENV) python -m build

notebook: .venv/.with-notebook
	$(IN_VENV) jupyter lab notebooks

sage: .venv/.with-passagemath
	$(IN_VENV) SAGE_STARTUP_FILE="$(CURDIR)/examples/startup.sage" sage

clean:
	rm -rf build dist doc/_build sage_circulant/kernels/_words*.so .venv/.with-*

# An editable installation also builds the extension in place.
.venv/.with-passagemath: setup.py $(NATIVE)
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
