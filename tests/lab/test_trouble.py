"""Trouble in the database, met by a real API and a real worker."""

from contextlib import contextmanager, suppress
from pathlib import Path

import psycopg
import pytest

from benchmarks.service.cluster import SLEEPER, Cluster
from tests.plugins.conftest import _nothing_stays_registered  # noqa: F401
from tests.worker.holding import HELD, LEASE_SECONDS, HeldExperiment

pytestmark = pytest.mark.slow
SPEC = {"algorithms": ["sleeper"], "instances": ["uniform-50"], "budget": {"evaluations": 1}}


@pytest.fixture(scope="module")
def servers(postgres, tmp_path_factory):
    settings = {"database_url": postgres.create_database(), "lease_seconds": LEASE_SECONDS}
    with Cluster(tmp_path_factory.mktemp("trouble"), [HELD, SLEEPER], **settings) as cluster:
        cluster.api, cluster.worker = cluster.start_api(), cluster.start_worker()
        yield cluster


@pytest.fixture
def cluster(servers):
    servers.await_ready(1)
    return servers


@contextmanager
def full_disk_under(postgres, cluster, table):
    """Writes to the emptied table get the kernel's own "No space left on device"."""

    def empty():
        with suppress(psycopg.errors.DeadlockDetected):  # The roles lock tables in other orders.
            cluster.sql(f"TRUNCATE {table} CASCADE")
            return True

    cluster.until(empty)
    [(name,)] = cluster.sql(f"SELECT pg_relation_filepath('{table}')")
    file = postgres.folder / "data" / name
    file.rename(aside := file.with_suffix(".aside"))
    file.symlink_to(Path("/dev/full"))
    cluster.end_sessions()
    try:
        yield
    finally:
        aside.replace(file)
        cluster.end_sessions()


def test_a_read_only_spell_is_waited_out_at_no_cost(cluster, command, tmp_path):
    held = HeldExperiment(cluster, tmp_path)
    with cluster.database_setting("default_transaction_read_only", "on"):
        held.release()
        cluster.until(lambda: cluster.worker.said("the database is read-only"))
        cluster.until(lambda: cluster.api.said("dispatch is paused: the database is read-only"))
        replies = cluster.http.post("/v1/experiments", json=SPEC), cluster.http.get("/readyz")
        urls = {"database_url": cluster.database_url, "broker_url": cluster.valkey.url}
        assert "read-only" in command("worker", "--check", **urls).refusal
        cluster.until(lambda: cluster.sql("SELECT 1 FROM runs WHERE lease_until < now()"))
    assert [(reply.status_code, "read-only" in reply.text) for reply in replies] == [
        (503, True)
    ] * 2
    assert held.finish()[0]["attempts"] == 1
    # A slot may finish before the supervisor has had its next heartbeat.
    cluster.until(lambda: command("worker", "--check", **urls).exit_code == 0)
    assert not any(role.said("Traceback") for role in cluster.roles)


def test_a_statement_timeout_is_named_and_not_tried_for_ever(cluster, tmp_path):
    held = HeldExperiment(cluster, tmp_path)
    failed = f"SELECT 1 FROM runs WHERE experiment_id = {held.id} AND state = 'failed'"
    with (
        cluster.database_setting("statement_timeout", "300ms"),
        # Exempt, since on a crowded machine any statement may take that long.
        psycopg.connect(cluster.database_url, options="-c statement_timeout=0") as blocker,
    ):
        blocker.execute("LOCK results IN SHARE MODE")
        held.release()
        cluster.until(lambda: blocker.execute(failed).fetchall())
        blocker.execute("LOCK experiments IN SHARE MODE")
        reply = cluster.http.post("/v1/experiments", json=SPEC)
    cluster.end_sessions()
    assert (reply.status_code, "statement_timeout" in reply.text) == (500, True)
    assert "due to statement timeout" in held.runs()[0]["error"]
    assert all(role.said("due to statement timeout") for role in (cluster.api, cluster.worker))
    cluster.ask("POST", f"/v1/experiments/{held.id}/retry")
    held.finish()


def test_a_full_disk_is_named_and_a_result_waits_for_space(postgres, cluster, tmp_path):
    with full_disk_under(postgres, cluster, "experiments"):
        reply = cluster.http.post("/v1/experiments", json=SPEC)
    assert (reply.status_code, "disk is full" in reply.text) == (507, True)
    assert cluster.api.said("No space left on device")
    with full_disk_under(postgres, cluster, "results"):
        held = HeldExperiment(cluster, tmp_path)
        held.release()
        cluster.until(lambda: cluster.worker.said("the database's disk is full"))
    assert held.finish()[0]["attempts"] == 1
