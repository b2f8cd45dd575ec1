"""Each fault on real processes. Tests share one cluster, and each leaves it working."""

import signal
import time

import psutil
import pytest

from benchmarks.service.cluster import SLEEPER, Cluster, process_tree, signal_tree, sleeper
from lekbench_cli.embedded.addresses import free_port
from tests.plugins.conftest import _nothing_stays_registered  # noqa: F401
from tests.worker.holding import HELD, LEASE_SECONDS, HeldExperiment

SLOTS = 2

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def servers(tmp_path_factory):
    folder = tmp_path_factory.mktemp("faults")
    with Cluster(folder, [HELD, SLEEPER], lease_seconds=LEASE_SECONDS) as cluster:
        cluster.api, cluster.worker = cluster.start_api(), cluster.start_worker(SLOTS)
        yield cluster


@pytest.fixture
def cluster(servers):
    servers.await_ready(SLOTS)
    return servers


@pytest.fixture
def held(cluster, tmp_path):
    """One run is running, and the other slot is free."""
    experiment = HeldExperiment(cluster, tmp_path)
    yield experiment
    experiment.release()


def assert_new_work_gets_done(cluster):
    experiment = cluster.submit(sleeper(0), seeds=3, budget={"evaluations": 1}, reuse=False)
    assert cluster.await_end(experiment)["state"] == "succeeded"


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_killed_worker_leaves_no_process_and_its_run_to_another(cluster, held):
    doomed, processes = cluster.worker, process_tree(cluster.worker.pid)
    cluster.worker = cluster.start_worker(SLOTS)
    processes[0].kill()
    cluster.until(lambda: all(map(has_ended, processes)))
    cluster.await_ready(SLOTS)
    cluster.until(lambda: held.runs()[0]["attempts"] == 2)
    [run] = held.finish()
    assert f":{cluster.worker.pid}:" in run["worker"]
    assert [worker["name"] for worker in cluster.workers()] == [run["worker"]]
    assert doomed.exit_code == -signal.SIGKILL
    assert "lekbench_lease_expiries_total 0" not in cluster.http.get("/metrics").text


def test_a_frozen_worker_loses_its_run_and_works_on_when_it_thaws(cluster, held):
    signal_tree(cluster.worker.pid, signal.SIGSTOP)
    try:
        cluster.await_runs(held.id, queued=1)
        held.release()
    finally:
        signal_tree(cluster.worker.pid, signal.SIGCONT)
    assert held.finish()[0]["attempts"] == 2


def test_sigterm_hands_runs_back_at_once_and_costs_no_attempt(cluster, held):
    [worker] = cluster.workers()
    assert [run["experiment"] for run in worker["running"]] == [held.id]
    # To every process, as systemd and Slurm send it.
    signal_tree(cluster.worker.pid, signal.SIGTERM)
    leaving = cluster.worker
    cluster.until(lambda: leaving.exit_code is not None)
    [run], workers = held.runs(), cluster.workers()
    cluster.worker = cluster.start_worker(SLOTS)
    assert (leaving.exit_code, run["state"], run["attempts"], workers) == (0, "queued", 0, [])
    assert held.finish()[0]["attempts"] == 1


def test_a_worker_replaces_its_celery_process(cluster, held):
    process_tree(cluster.worker.pid)[1].kill()
    cluster.until(lambda: held.runs()[0]["attempts"] == 2)
    held.finish()


def test_a_killed_broker_costs_neither_running_nor_waiting_runs(cluster, tmp_path):
    held = HeldExperiment(cluster, tmp_path, seeds=6)
    cluster.until(lambda: "lekbench_queue_depth 0" not in cluster.http.get("/metrics").text)
    cluster.await_runs(held.id, running=SLOTS)
    cluster.valkey.kill()
    assert cluster.http.get("/readyz").status_code == 503
    held.release()
    cluster.await_runs(held.id, succeeded=SLOTS)
    cluster.valkey.start()
    assert {run["attempts"] for run in held.finish()} == {1}


def test_a_flushed_broker_gets_its_messages_again(cluster, tmp_path):
    held = HeldExperiment(cluster, tmp_path, seeds=6)
    cluster.await_runs(held.id, running=SLOTS)
    cluster.until(lambda: "lekbench_queue_depth 0" not in cluster.http.get("/metrics").text)
    cluster.flush_broker()
    assert {run["attempts"] for run in held.finish()} == {1}


def test_a_result_waits_for_the_database_longer_than_a_lease(cluster, held):
    cluster.postgres.stop()
    try:
        reply = cluster.http.get(f"/v1/experiments/{held.id}")
        held.release()
        time.sleep(LEASE_SECONDS + 0.5)
    finally:
        cluster.postgres.start()
    assert (reply.status_code, reply.headers["Retry-After"]) == (503, "2")
    assert held.finish()[0]["attempts"] == 1
    password = cluster.postgres.url.split(":")[2].partition("@")[0]
    assert not any(role.said(password) for role in cluster.roles)


def test_a_killed_database_recovers_with_all_that_had_finished(cluster, tmp_path):
    assert_new_work_gets_done(cluster)
    before = cluster.sql("SELECT * FROM results ORDER BY id")
    held = HeldExperiment(cluster, tmp_path, seeds=4)
    signal_tree(cluster.postgres.pid, signal.SIGKILL)
    cluster.postgres.start()
    held.finish()
    assert cluster.sql("SELECT * FROM results ORDER BY id")[: len(before)] == before


def test_a_replica_takes_over_from_a_killed_api(cluster, held):
    port, leader = free_port("127.0.0.1"), cluster.api
    replica = cluster.api = cluster.start_api(port)
    cluster.http.base_url = f"http://127.0.0.1:{port}"
    cluster.await_ready()
    assert_new_work_gets_done(cluster)
    assert not replica.said("now dispatches")
    leader.kill()
    assert_new_work_gets_done(cluster)
    assert held.finish()[0]["attempts"] == 1


def test_cancel_frees_the_slots_of_willing_and_unwilling_runs_alike(cluster, held):
    willing = cluster.submit(sleeper(0.01), seeds=1, budget={"evaluations": 10**6})
    cluster.await_runs(willing, running=1)
    for experiment in (willing, held.id):
        status = cluster.ask("POST", f"/v1/experiments/{experiment}/cancel")
        assert status["state"] == "cancelled"
    cluster.until(lambda: cluster.worker.said("run stopped: it was cancelled"))
    cluster.until(lambda: cluster.worker.said("killing a run that did not stop"))
    cluster.ask("POST", f"/v1/experiments/{held.id}/retry")
    cluster.await_runs(held.id, running=1)
    assert_new_work_gets_done(cluster)
    assert held.finish()[0]["attempts"] == 1


def test_a_small_experiment_passes_a_hundred_thousand_queued_runs(cluster):
    sweep = cluster.submit(sleeper(0.2), seeds=100_000, budget={"evaluations": 1})
    cluster.await_runs(sweep, succeeded=SLOTS)
    small = cluster.submit(sleeper(0), seeds=3, budget={"evaluations": 1}, reuse=False)
    cluster.await_end(small)
    [(passed,)] = cluster.sql(
        """SELECT count(*) FROM runs WHERE experiment_id = %(sweep)s AND started_at BETWEEN
           (SELECT created_at FROM experiments WHERE id = %(small)s) AND
           (SELECT min(started_at) FROM runs WHERE experiment_id = %(small)s)""",
        {"sweep": sweep, "small": small},
    )
    cluster.ask("DELETE", f"/v1/experiments/{sweep}")
    assert passed <= 10 * SLOTS
