# Needs only Python 3.11+ and make. uv is installed into .tools/ unless it is on PATH.
PYTHON ?= python3
UV ?= $(if $(shell command -v uv),uv,.tools/bin/uv)
RUN = $(UV) run --frozen
# Test processes. Many tests start servers of their own, so more than a few gain little.
JOBS ?= 2

.PHONY: help uv demo test lint format dist check-install

help:
	@echo "make demo           run an example experiment through the whole stack"
	@echo "make test           run the tests"
	@echo "make lint           check style, types and imports"
	@echo "make format         fix what ruff can fix"
	@echo "make dist           build the wheel and the sdist"
	@echo "make check-install  install from the wheel and from git, and run an experiment"

uv: $(filter .tools/bin/uv,$(UV))

# Debian's Python may lack either venv or pip, so try both.
.tools/bin/uv:
	($(PYTHON) -m venv .tools && .tools/bin/python -m pip install --quiet uv) \
		|| (rm -rf .tools && $(PYTHON) -m pip install --quiet --target .tools uv)

demo: uv
	$(RUN) --no-dev lekbench run examples/demo.yaml --report demo-report.html

test: uv
	@command -v chromium >/dev/null || $(RUN) playwright install chromium \
		|| echo "No Chromium could be installed, so the browser tests cannot run."
	$(RUN) pytest -n $(JOBS) --dist worksteal

lint: uv
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy
	$(RUN) lint-imports

format: uv
	$(RUN) ruff check --fix-only .
	$(RUN) ruff format .
