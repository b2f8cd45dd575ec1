"""Tests on a lab's own servers, which cut across the store, the worker and the API."""

import os
import subprocess
from unittest import mock

import pytest
from typer.testing import CliRunner

from lekbench.errors import LekbenchError
from lekbench_cli.main import app
from lekbench_migrations import upgrade
from tests.real_servers import lab_postgres


@pytest.fixture(scope="session")
def postgres():
    with lab_postgres() as server:
        yield server


@pytest.fixture
def lab_url(postgres):
    url = postgres.create_database()
    upgrade(url)
    return url


@pytest.fixture(scope="session")
def certificate(tmp_path_factory):
    """Self-signed, for the name localhost alone. Gives its file and its key's."""
    files = [tmp_path_factory.mktemp("tls") / name for name in ("certificate.pem", "key.pem")]
    command = ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=localhost"]
    command += ["-addext", "subjectAltName=DNS:localhost", "-out", files[0], "-keyout", files[1]]
    subprocess.run(command, check=True, capture_output=True)
    return files


@pytest.fixture
def command(monkeypatch):
    """Runs `lekbench` in this process. Its `refusal` is the error that it ends with, if any."""
    for module in ("lekbench_api.server", "lekbench_worker.main"):
        monkeypatch.setattr(f"{module}.configure_logging", lambda _: None)
    monkeypatch.setattr("lekbench_store.logs._own_secrets", set())

    def run(*arguments, **settings):
        environment = {"LEKBENCH_DATABASE_URL": None, "LEKBENCH_BROKER_URL": None}
        environment |= {f"LEKBENCH_{name.upper()}": value for name, value in settings.items()}
        with mock.patch.dict(os.environ):  # A worker sets the numbers of threads there.
            done = CliRunner().invoke(app, arguments, env=environment)
        if not isinstance(done.exception, LekbenchError | SystemExit | None):
            raise done.exception
        done.refusal = str(done.exception) if isinstance(done.exception, LekbenchError) else ""
        return done

    return run
