# Needs only Python 3.11+ and make. uv is installed into .tools/ unless it is on PATH.
PYTHON ?= python3
UV ?= $(if $(shell command -v uv),uv,.tools/bin/uv)
# Only the modules that are used get compiled, which is far quicker than compiling them all.
RUN = $(UV) run --frozen --no-compile-bytecode
CHECK_INSTALL = $(RUN) python .ci/check_install.py
# Test processes. Many tests start servers of their own, so more than a few gain little.
JOBS ?= 2
# A marker whose tests are left out, such as `unlisted`.
AND_NOT = $(if $(WITHOUT), and not $(WITHOUT))
# Without cached bytecode every process that a test starts takes seconds longer.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: help uv demo test test-slow test-data lint format docs reference dist check-install check-upgrade check-release

help:
	@echo "make demo           run an example experiment through the whole stack"
	@echo "make test           run the tests"
	@echo "make test-slow      run the tests that are too slow for that"
	@echo "make test-data      fetch the public files that some tests read"
	@echo "make lint           check style, types and imports"
	@echo "make format         fix what ruff can fix"
	@echo "make docs           build the manual as a site, in site/"
	@echo "make reference      write docs/reference/cli.md and docs/reference/python.md from the code"
	@echo "make dist           build the wheel and the sdist"
	@echo "make check-install  install the wheel in a new environment, and use it"
	@echo "make check-upgrade  let each release fill a data folder, and open it"
	@echo "make check-release  that, and install on the newest Python and the oldest dependencies"
	@echo "make .env           generate the passwords for docker compose"

uv: $(filter .tools/bin/uv,$(UV))

# Debian's Python may lack either venv or pip, so try both.
.tools/bin/uv:
	($(PYTHON) -m venv .tools && .tools/bin/python -m pip install --quiet uv) \
		|| (rm -rf .tools && $(PYTHON) -m pip install --quiet --target .tools uv)

# The first line installs, and lets an idle core write the bytecode that the report will need.
demo: uv
	@$(RUN) --no-dev sh -c 'nice -n 19 python -c "import lekbench.analysis.report.page" >/dev/null 2>&1 &'
	$(RUN) --no-dev lekbench run examples/demo.yaml --report demo-report.html

test: uv
	@command -v chromium >/dev/null || $(RUN) playwright install chromium \
		|| echo "No Chromium could be installed, so the browser tests cannot run."
	$(RUN) pytest -n $(JOBS) --dist loadfile -m "not slow$(AND_NOT)"

test-slow: uv
	$(RUN) pytest -n $(JOBS) --dist loadfile -m "slow$(AND_NOT)"

test-data: uv
	$(RUN) python -m tests.public.fetch

lint: uv
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy
	$(RUN) lint-imports

format: uv
	$(RUN) ruff check --fix-only .
	$(RUN) ruff format .

docs: uv
	NO_MKDOCS_2_WARNING=1 $(RUN) --no-dev --group docs mkdocs build

reference: uv
	$(RUN) python .ci/docs/write_reference.py docs/reference

# uv builds the wheel from the sdist, so installing the wheel checks both.
dist: uv
	rm -rf dist
	$(UV) build --quiet

check-install: dist
	$(CHECK_INSTALL) dist/*.whl

check-upgrade: uv
	$(RUN) python .ci/check_release.py

check-release: dist check-upgrade
	$(CHECK_INSTALL) dist/*.whl --python 3.11 --resolution lowest-direct
	$(CHECK_INSTALL) "git+file://$$PWD" --python 3.13

.env:
	umask 077 && $(PYTHON) -c 'import secrets; [print(f"{name}_PASSWORD={secrets.token_hex(24)}") for name in ("POSTGRES", "REDIS")]' >$@
