PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

# The tests start many processes, each of which would otherwise compile every module again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test prove lint test-compiled test-lowest bench clean

demo: $(VENV)/.base
	$(BIN)/python docs/demo.py

test: $(VENV)/.dev
	$(BIN)/python -m pytest -n auto --dist worksteal

prove: $(VENV)/.dev
	$(BIN)/python -m proofs.code.install
	$(BIN)/python -m proofs

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

# Installs from a wheel, an sdist and a git URL, then runs the suite on the compiled wheel.
test-compiled: $(VENV)/.dev
	PYTHON=$(abspath $(BIN)/python) bash .ci/installs

# Runs every command on the lowest versions that pyproject.toml allows.
test-lowest: $(VENV)/.dev
	PYTHON=$(abspath $(BIN)/python) bash .ci/lowest

# A compiled install, in an environment of its own. FILES are real graphs; ARGS go to the score.
bench:
	$(PYTHON) -m venv $(VENV)-bench
	$(VENV)-bench/bin/python -m pip install --quiet '.[bench]'
	$(VENV)-bench/bin/python -m tests.benchmarks.classes $(FILES)
	$(VENV)-bench/bin/python -m tests.benchmarks.score --peers $(ARGS)

clean:
	rm -rf $(VENV) $(VENV)-bench .boogie build dist

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "dyngraph needs Python 3.11 or later; name one with PYTHON=")'
	$(PYTHON) -m venv $(VENV) || { rm -f $@; exit 1; }

$(VENV)/.base: pyproject.toml setup.py | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.dev: pyproject.toml setup.py | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@ $(VENV)/.base
