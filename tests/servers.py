"""Real PostgreSQL, Valkey and whole stacks for tests. Each pytest-xdist worker starts its own."""

import os
import re
import signal
import time
from contextlib import contextmanager
from itertools import count

import psycopg
import pytest

from lekbench import Client
from lekbench.client.stack_folder import StackFolder, own_command
from lekbench_cli.embedded.child import Child
from lekbench_cli.embedded.postgres import Postgres
from lekbench_cli.embedded.valkey import Valkey

_database_numbers = count()


def wait_until(condition, seconds=120):
    """Poll until `condition()` is truthy, and return what it gave."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"still false after {seconds} s: {condition}"
        time.sleep(0.05)
    return value


def create_database(postgres):
    """Make an empty database on `postgres` and return its URL."""
    name = f"test_{next(_database_numbers)}"
    with psycopg.connect(postgres.url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    return re.sub(r"/lekbench(?=\?|$)", f"/{name}", postgres.url)


@pytest.fixture(scope="session")
def shared_postgres(tmp_path_factory):
    """One server for the session. A test that stops or kills a server starts its own."""
    with Postgres(tmp_path_factory.mktemp("postgres"), durable=False) as server:
        yield server


@pytest.fixture
def database_url(shared_postgres):
    """An empty database: no migration has run."""
    return create_database(shared_postgres)


@pytest.fixture
def valkey(tmp_path_factory):
    """An empty broker of the test's own, which it may stop, kill and start."""
    with Valkey(tmp_path_factory.mktemp("valkey")) as server:
        yield server


@pytest.fixture
def broker_url(valkey):
    return valkey.url


@contextmanager
def stack_up(data_dir, *flags, **environment):
    """Run `lekbench up` on a free port. Gives its record: url, token, database_url and pid."""
    folder = StackFolder(data_dir)
    folder.create()
    log = folder.path / "up.log"
    with log.open("w") as output:
        command = own_command("up", f"--data-dir={data_dir}", "--port=0", *flags)
        up = Child(command, stdout=output, stderr=output, env={**os.environ, **environment})
    try:
        wait_until(lambda: folder.running() or up.exit_code is not None)
        assert up.exit_code is None, log.read_text()
        yield folder.running()
    finally:
        up.stop(signal.SIGINT, patience=60)


@pytest.fixture(scope="session")
def stack_folder(tmp_path_factory):
    """The data folder of `running_stack`."""
    return tmp_path_factory.mktemp("shared stack")


@pytest.fixture(scope="session")
def running_stack(stack_folder):
    """One stack with two slots for the session. Tests cancel what they leave unfinished."""
    with stack_up(stack_folder, "--workers=2") as record:
        yield record


@pytest.fixture
def stack_client(running_stack):
    with Client(running_stack.url) as client:
        yield client
