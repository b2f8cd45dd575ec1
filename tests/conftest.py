import gc
import os
import socket
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.public import FETCHED

pytest_plugins = ["tests.mirror", "tests.servers"]

# Compiling kernels makes many lasting objects, which the collector would scan again and again.
gc.set_threshold(20_000)

# A kernel's first call compiles it, so no deadline.
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _nothing_fetched_and_no_users_data(tmp_path_factory):
    """Set in the environment, first of all fixtures, so that subprocesses inherit it."""
    # A port that is bound but not listening refuses connections, and is nobody else's.
    with socket.socket() as closed, pytest.MonkeyPatch.context() as patch:
        closed.bind(("127.0.0.1", 0))
        # Without cached bytecode, each process that a test starts takes three times as long.
        patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
        patch.setenv("LEKBENCH_CATALOGUE_URL", f"http://127.0.0.1:{closed.getsockname()[1]}")
        patch.setenv("LEKBENCH_DATA_DIR", str(tmp_path_factory.mktemp("session-data")))
        yield


@pytest.fixture(autouse=True)
def _own_data_folder(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("LEKBENCH_DATA_DIR", str(tmp_path_factory.mktemp("data")))


@pytest.fixture(scope="session")
def public_data():
    """The folder of public instances, which the project does not carry."""
    if chosen := os.environ.get("LEKBENCH_TEST_DATA"):
        return Path(chosen).resolve()
    if not FETCHED.exists():
        pytest.skip("run `make test-data`, which fetches the public files")
    return FETCHED / "data"


def pytest_runtest_setup(item):
    if item.get_closest_marker("unlisted") and not os.environ.get("LEKBENCH_TEST_DATA"):
        pytest.skip("it reads files that `make test-data` cannot fetch; see CONTRIBUTING.md")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"a skip is a failure in CI: {report.longrepr}"
    return report
