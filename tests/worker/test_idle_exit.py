import time

import pytest

from benchmarks.service.cluster import Cluster, sleeper
from tests.worker.holding import HELD


@pytest.mark.slow
def test_a_worker_stays_for_runs_that_it_can_compute_and_then_leaves(tmp_path):
    with Cluster(tmp_path, lease_seconds=3) as cluster:
        cluster.plugins = [*cluster.plugins, HELD]
        cluster.start_api()
        cluster.await_ready()
        ours = cluster.submit(sleeper(0.1), seeds=1, budget={"evaluations": 25})
        theirs = cluster.submit("held", seeds=1, budget={"evaluations": 1})
        cluster.valkey.stop()
        worker = cluster.start_worker(plugins=cluster.plugins[:1], flags=["--idle-exit=1"])
        cluster.until(lambda: cluster.workers())
        time.sleep(2)
        assert worker.exit_code is None
        cluster.valkey.start()
        cluster.until(lambda: worker.exit_code is not None)
        assert (worker.exit_code, cluster.workers()) == (0, [])
        assert [cluster.status(one)["state"] for one in (ours, theirs)] == ["succeeded", "queued"]
