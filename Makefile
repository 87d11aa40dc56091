PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test bench installs load clean

demo: .venv/installed
	@$(BIN)/chainplan plan cases/pump-shaft.yaml

test: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/pytest -q -rs -n 2 --dist loadfile

bench: .venv/installed-bench
	$(BIN)/python -m tests.benchmarks $(ONLY)

installs: .venv/installed-dev
	$(BIN)/python -m tests.installs $(FROM)

load: .venv/installed-dev
	$(BIN)/python -m tests.benchmarks.load

clean:
	rm -rf .venv .mypy_cache .pytest_cache .ruff_cache build dist

.venv/installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit("chainplan needs Python 3.11 or later: try make PYTHON=python3.11" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/installed-%: .venv/installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@touch $@
