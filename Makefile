PYTHON ?= python3
BIN := .venv/bin
# Galaxy and Nextflow are large, so checkouts share them.
CACHE ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/signcore
PORT ?= 8080
CASES ?= 20000
SEED ?= 1

.PHONY: demo test test-corpus fuzz test-browser test-peers test-oldest test-galaxy galaxy test-nextflow test-slurm lint bench bench-truth pictures clean

demo: .venv/installed
	$(BIN)/signcore example ume6 demo
	$(BIN)/signcore run demo/network.sif demo/expression.tsv --name ume6 --outdir demo/results

# Compiled first, or with PYTHONDONTWRITEBYTECODE each tool that a test starts would compile the package again.
test: .venv/installed-dev
	$(BIN)/python -m compileall -q tools
	$(BIN)/pytest -q -n 2

test-corpus: .venv/installed-dev
	$(BIN)/pytest -q -n 2 tests/corpus

fuzz: .venv/installed
	$(BIN)/python tests/fuzz/fuzz.py --cases $(CASES) --seed $(SEED)

test-browser: .venv/installed-dev
	$(BIN)/pytest -q tests/browser

test-peers: .venv-peers/installed
	.venv-peers/bin/pytest -q tests/peers

# pygraphviz 1.14 is built from source, against Debian's libgraphviz-dev.
test-oldest: .venv-oldest/installed
	.venv-oldest/bin/pytest -q -n 2

test-galaxy: .venv/installed
	PYTHON=$(PYTHON) tests/galaxy/install.sh "$(CACHE)"
	tests/offline.sh $(BIN)/python tests/galaxy/run.py "$(CACHE)"

galaxy: .venv/installed
	PYTHON=$(PYTHON) tests/galaxy/install.sh "$(CACHE)"
	$(BIN)/python tests/galaxy/run.py "$(CACHE)" --serve $(PORT)

test-nextflow: .venv/installed-dev
	PYTHON=$(BIN)/python tests/nextflow/install.sh "$(CACHE)"
	SIGNCORE_CACHE="$(abspath $(CACHE))" tests/offline.sh $(BIN)/pytest -q tests/nextflow

# As root, with Debian's slurmd, slurmctld, slurm-client and munge installed.
test-slurm: .venv/installed-dev
	PYTHON=$(BIN)/python tests/nextflow/install.sh "$(CACHE)"
	SIGNCORE_CACHE="$(abspath $(CACHE))" tests/offline.sh $(BIN)/pytest -q tests/nextflow/slurm_cluster.py

pictures: .venv/installed-dev
	$(BIN)/python docs/pictures.py

bench: .venv/installed
	$(BIN)/python benchmarks/run.py

bench-truth: .venv-peers/installed
	.venv-peers/bin/python benchmarks/truth.py

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

clean:
	rm -rf .venv .venv-peers .venv-oldest demo dist

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@

# Apart, because these packages hold pandas and numpy to older versions.
.venv-peers/installed: pyproject.toml
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/pip install --quiet --disable-pip-version-check --editable '.[peers]'
	touch $@

# Each dependency at its lower bound.
.venv-oldest/installed: pyproject.toml
	$(PYTHON) -m venv --clear .venv-oldest
	sed -n '/^dependencies/,/^]/s/ *"\(.*\)>=\([0-9.]*\).*/\1==\2/p' pyproject.toml >.venv-oldest/bounds.txt
	.venv-oldest/bin/pip install --quiet --disable-pip-version-check --requirement .venv-oldest/bounds.txt \
		--editable . hatchling hypothesis pytest pytest-xdist
	touch $@
