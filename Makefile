PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt
CSS_FORMAT := $(BIN)/css-beautify --indent-size 2 --end-with-newline --preserve-newlines \
	--space-around-combinator

.PHONY: run test lint format docs pictures messages bench

run: .venv/installed
	$(BIN)/insulation serve $(ARGS)

# Many tests start a process, which would compile the source anew where bytecode is not written.
test: .venv/installed-dev
	@$(BIN)/python -m compileall -q calculators insulation_site
	$(BIN)/pytest --numprocesses auto $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/djlint templates --check --lint
	for sheet in static/*.css; do $(CSS_FORMAT) $$sheet | diff -u $$sheet - || exit 1; done
	$(BIN)/mypy
	$(BIN)/lint-imports

# djlint exits with 1 when it has changed a file, unless it is told only to warn.
format: .venv/installed-dev
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .
	$(BIN)/djlint templates --reformat --quiet --warn
	$(CSS_FORMAT) --replace static/*.css

docs: .venv/installed
	$(BIN)/python -m docs.tables

pictures: .venv/installed-dev
	$(BIN)/python -m docs.screenshots

messages: .venv/installed
	$(BIN)/python -m insulation_site.translating $(ARGS)

bench: .venv/installed-dev
	$(BIN)/python -m benchmarks $(ARGS)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 14) or sys.exit("Python 3.14 or later is needed: make PYTHON=python3.14")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing into .venv; the first time takes a minute."
	@$(PIP) -e .
	@touch $@

.venv/installed-dev: .venv/installed
	$(PIP) -e '.[dev]'
	@touch $@
