"""Real PostgreSQL and Valkey for tests. Each pytest-xdist worker starts its own."""

import re
import time
from itertools import count

import psycopg
import pytest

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
