"""Debian's PgBouncer before the database."""

import psycopg
import pytest

from benchmarks.service.cluster import Cluster, sleeper
from tests.real_servers import pgbouncer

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


def test_the_api_refuses_transaction_mode_and_says_what_it_needs(command, lab_url, broker_url):
    with pgbouncer(lab_url) as pooled:
        done = command("api", "--port=0", database_url=pooled, broker_url=broker_url)
    assert "connect the API directly, or through a pool in session mode" in done.refusal
