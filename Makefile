PYTHON ?= python3
BIN := .venv/bin

.PHONY: audit test lint docs bench

## Install, and audit the shipped graph. It has real faults, which should not stop make.
audit: .venv/installed
	$(BIN)/nla audit --fail-on never

## Install the development tools too, and run the tests.
test: .venv/installed-dev
	$(BIN)/pytest --numprocesses auto --dist loadgroup --quiet

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

## Write the generated reference pages afresh.
docs: .venv/installed-dev
	$(BIN)/python -m docs.generate

bench: .venv/installed-dev
	$(BIN)/python -m bench

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	$(BIN)/python -m compileall -q src
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	$(BIN)/python -m compileall -q src
	touch $@ .venv/installed
