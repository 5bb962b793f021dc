PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
# The release that the tests are run with. Users get the range in pyproject.toml.
TORCH ?= torch==2.13.0

.PHONY: demo test lint installs

demo: $(VENV)/.base
	$(BIN)/wayside demo

test: $(VENV)/.test
	$(BIN)/pytest -n auto --dist loadfile

lint: $(VENV)/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/pyright --pythonpath $(BIN)/python

installs: $(VENV)/.test
	UV=$(abspath $(BIN)/uv) .ci/installs

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.base: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/.test: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet $(TORCH) --editable ".[train,cluster,test,lint]"
	touch $@ $(VENV)/.base
