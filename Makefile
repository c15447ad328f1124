PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench screenshots runtime

run: .venv/.runs
	$(BIN)/necc

test: lint .venv/.browser runtime
	$(BIN)/pytest --numprocesses 2 --dist worksteal

lint: .venv/.develops
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/biome check --error-on-warnings
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

bench: .venv/.browser runtime
	$(BIN)/python -m benchmarks $(ROWS)

runtime: .venv/.runs
	$(BIN)/python -m tests.publishing.fill_cache

screenshots: .venv/.browser
	$(BIN)/python -m docs.screenshots

.venv/.runs: requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet "pip>=25.1"
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/.develops: .venv/.runs
	$(BIN)/python -m pip install --quiet --group dev
	touch $@

.venv/.browser: .venv/.develops
	sh tests/browser/install-chromium.sh $(BIN)/python
	touch $@
