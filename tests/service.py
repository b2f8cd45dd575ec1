"""The service's parts for tests: a migrated database, the routes, and a worker moved by hand."""

import socket

import pytest
from fastapi.testclient import TestClient

from lekbench.schemas.budget import Budget
from lekbench.schemas.result import Result
from lekbench.schemas.spec import ExperimentSpec
from lekbench_api.app import create_app
from lekbench_api.submission import submit
from lekbench_migrations import upgrade
from lekbench_store import attempts, queue
from lekbench_store.database import open_engine
from lekbench_store.experiments import get_status
from lekbench_store.settings import Settings

POOL = "00000000-0000-0000-0000-000000000001"
SMALL_SPEC = {
    "algorithms": ["ga"],
    "instances": ["uniform-50"],
    "seeds": 3,
    "budget": {"generations": 2},
}


def result_of(objective, **fields):
    usual = {
        **dict.fromkeys(("problem", "instance", "algorithm", "algorithm_version"), ""),
        **dict.fromkeys(("seed", "generations", "evaluations", "seconds", "seconds_to_best"), 1),
        **{"params": {}, "budget": Budget(), "best_known": None, "gap_percent": None},
        "solution": list(range(1, 51)),
        "trace": [] if objective is None else [(1, 0.5, objective)],
    }
    return Result(objective=objective, feasible=objective is not None, **usual | fields)


class Store:
    """Takes runs through the real transitions one by one, so that a test sets their order."""

    def __init__(self, engine, conn):
        self.engine, self.conn = engine, conn

    def submit(self, key=None, resume=False, **changes):
        with self.engine.begin() as conn:
            return submit(conn, ExperimentSpec.parse(SMALL_SPEC | changes), key, resume)

    def issue(self, experiment, count=1, pool=POOL):
        lanes = queue.waiting_lanes(self.conn, int(experiment), int(experiment))
        return sorted(
            message
            for lane in lanes
            for message in queue.issue_tickets(self.conn, [lane], pool, count)
        )

    def claim(self, message, lease=60):
        return attempts.claim(self.conn, message, "by-hand", lease)

    def start(self, experiment, lease=60):
        [message] = self.issue(experiment)
        return message, self.claim(message, lease)

    def finish(self, message, claim, objective=100, **fields):
        result = result_of(objective, **fields)
        return attempts.finish(self.conn, message, claim, "by-hand", result)

    def complete(self, experiment, objectives, pool=POOL, **fields):
        """Finish the first waiting runs with these objectives."""
        messages = self.issue(experiment, len(objectives), pool)[: len(objectives)]
        for message, objective in zip(messages, objectives, strict=True):
            assert self.finish(message, self.claim(message), objective, **fields)

    def status(self, experiment):
        return get_status(self.conn, int(experiment))

    def counts(self, experiment):
        """Those that are not zero, without the total."""
        return {key: n for key, n in self.status(experiment).runs if n and key != "total"}

    def value(self, statement):
        return self.conn.exec_driver_sql(statement).scalar()

    def control(self, action, experiment):
        with self.engine.connect() as conn:
            action(conn, experiment)


@pytest.fixture
def migrated_url(database_url):
    upgrade(database_url)
    return database_url


@pytest.fixture
def store(migrated_url):
    engine = open_engine(migrated_url)
    with engine.connect().execution_options(isolation_level="AUTOCOMMIT") as conn:
        yield Store(engine, conn)
    engine.dispose()


@pytest.fixture
def closed_port():
    """A port that is bound but not listening refuses connections, and is nobody else's."""
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        yield closed.getsockname()[1]


@pytest.fixture
def routes(closed_port):
    """Makes the routes on a database, in this process, with no dispatcher and no broker."""
    apps = []

    def make(database_url, needs_tokens=False):
        broker_url = f"redis://127.0.0.1:{closed_port}"
        settings = Settings(database_url=database_url, broker_url=broker_url)
        apps.append(create_app(settings, needs_tokens))
        return TestClient(apps[-1], base_url="http://localhost")

    yield make
    for app in apps:
        app.state.context.close()


@pytest.fixture
def http(routes, migrated_url):
    return routes(migrated_url)
