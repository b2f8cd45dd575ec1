"""Debian's PgBouncer before the database."""

import resource
from contextlib import ExitStack, closing

import psycopg
import pytest

from benchmarks.service.cluster import Cluster, sleeper
from lekbench_store import attempts
from lekbench_store.database import open_engine, open_queue_engine
from lekbench_worker.link import Link
from tests.real_servers import pgbouncer
from tests.service import Store, result_of

pytestmark = pytest.mark.slow
LEFT_BEHIND = """
    SELECT name FROM pg_settings WHERE source = 'session' AND name <> 'client_encoding'
    UNION ALL SELECT name FROM pg_prepared_statements
"""


def test_more_slots_than_connections_work_and_leave_nothing_in_the_sessions(lab_url, tmp_path):
    with (
        pgbouncer(lab_url, "transaction", connections=2) as for_workers,
        pgbouncer(lab_url, "session", connections=20) as for_api,
        Cluster(tmp_path, database_url=lab_url) as cluster,
    ):
        cluster.start_api(database_url=for_api)
        worker = cluster.start_worker(6, database_url=for_workers)
        cluster.await_ready(6)
        experiment = cluster.submit(sleeper(0.01), seeds=100, budget={"evaluations": 1})
        assert cluster.await_end(experiment)["state"] == "succeeded"
        assert {run["attempts"] for run in cluster.runs(experiment)} == {1}
        worker.stop()
        assert (worker.exit_code, cluster.workers(), worker.said("database")) == (0, [], False)
        # Two open transactions hold both of the pool's sessions.
        with psycopg.connect(for_workers) as one, psycopg.connect(for_workers) as other:
            assert [conn.execute(LEFT_BEHIND).fetchall() for conn in (one, other)] == [[], []]


def test_a_thousand_slots_links_fit_a_server_that_allows_a_hundred(lab_url):
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, 4096), hard))
    engine = open_queue_engine(lab_url)
    with pgbouncer(lab_url) as pooled, engine.connect() as conn, ExitStack() as open_links:
        store = Store(open_engine(lab_url), conn)
        open_links.callback(store.engine.dispose)
        experiment = store.submit(seeds=1000)
        held = []
        for message in store.issue(experiment, 1000):
            link = open_links.enter_context(closing(Link(pooled)))
            held.append((link, message, link.once(attempts.claim, message, "many", 600)))
        for link, message, claim in held:
            assert link.once(attempts.finish, message, claim, "many", result_of(100))
        assert store.counts(experiment) == {"succeeded": 1000}
        assert store.value("SHOW max_connections") == "100"


def test_the_api_and_a_backup_refuse_transaction_mode(command, lab_url, broker_url, tmp_path):
    with pgbouncer(lab_url) as pooled:
        for words in (("api", "--port=0"), ("backup", str(tmp_path / "dump"), "--server")):
            done = command(*words, database_url=pooled, broker_url=broker_url)
            assert "connect directly, or through a pool in session mode" in done.refusal
