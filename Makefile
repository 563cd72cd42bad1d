PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test test-browser lint bench clean

demo: .venv/installed
	$(BIN)/signcore example ume6 demo
	$(BIN)/signcore run demo/network.sif demo/expression.tsv --name ume6 --outdir demo/results

test: .venv/installed-dev
	$(BIN)/pytest -q -n 2

test-browser: .venv/installed-dev
	$(BIN)/pytest -q tests/browser

bench: .venv/installed
	$(BIN)/python benchmarks/run.py

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

clean:
	rm -rf .venv demo dist

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@
