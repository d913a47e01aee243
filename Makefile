PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: paper site lab test lint notebooks export refresh bench census

paper: notebooks  ## Run every notebook, solve the bridge and render the site
	$(BIN)/python -m mps_nb demo
	$(BIN)/python -m website

site: $(READY)  ## Render the site from the stored outputs
	$(BIN)/python -m website

lab: $(READY)  ## Open the notebooks in JupyterLab
	$(BIN)/jupyter lab nbs/index.ipynb

test: lint notebooks  ## Everything that CI runs
	$(BIN)/pytest -q -n 2

lint: $(READY)
	$(BIN)/ruff check
	$(BIN)/ruff format --check --quiet
	$(BIN)/mypy

notebooks: $(READY)
	MPLBACKEND=agg $(BIN)/nbdev-test nbs --n-workers 2

export: $(READY)  ## Write mps_nb/ from the notebooks
	$(BIN)/ruff format --quiet
	$(BIN)/nbdev-export
	@touch $(READY)  # nbdev rewrites pyproject.toml unchanged, which is no reason to reinstall

NB ?= $(wildcard nbs/*.ipynb nbs/*/*.ipynb)
refresh: export  ## Store fresh outputs in the notebooks named by NB (default: all)
	$(BIN)/jupyter nbconvert --to notebook --execute --inplace --log-level WARN \
		--ExecutePreprocessor.record_timing=False --ExecutePreprocessor.store_widget_state=False $(NB)
	$(BIN)/jupyter nbconvert --coalesce-streams --inplace --log-level WARN $(NB)

bench: .venv/.peers  ## Measure speed against peers; ARGS names suites, or --save
	$(BIN)/python -m benchmarks $(ARGS)

census: $(READY)  ## Check the theorems on every system of five letters
	$(BIN)/python -m benchmarks.census

# A peer that will not install only makes its suite skip.
.venv/.peers: requirements-dev.txt | $(READY)
	-$(BIN)/python -m pip install --quiet -c requirements-dev.txt --editable ".[bench]" && touch $@

$(READY): requirements-dev.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements-dev.txt
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	touch $@
