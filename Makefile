PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
# Each command starts a worker, which would otherwise compile the package again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint soundness benchmarks latex_out

demo: $(VENV)/.base
	$(BIN)/symepi analyze gomes --out demo

test: $(VENV)/.dev
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal -q

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

soundness: $(VENV)/.dev
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 SYMEPI_DEBUG=1 PYTHONPATH=tests \
		$(BIN)/python -m soundness --verdicts 20000 --jobs 2

latex_out: $(VENV)/.dev
	$(BIN)/symepi reproduce --out latex_out --timeout 300

benchmarks: $(VENV)/.dev
	$(BIN)/pip install -q -e ".[benchmarks]"
	for script in benchmarks/[a-z]*.py; do echo "== $$script"; $(BIN)/python $$script || exit; done

$(VENV)/.base: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install -q -e .
	$(BIN)/python -m compileall -q symepi
	touch $@

$(VENV)/.dev: $(VENV)/.base
	$(BIN)/pip install -q -e ".[dev]"
	touch $@
