"""Workers that differ from the API, and plug-ins that go wrong."""

import shutil
from pathlib import Path

import pytest

from benchmarks.service.cluster import Cluster

FAULTY = Path(__file__).with_name("faulty.py")


@pytest.fixture
def cluster(tmp_path):
    with Cluster(tmp_path, [FAULTY], hang_seconds=2, max_attempts=2) as cluster:
        cluster.start_api()
        yield cluster


def test_a_run_that_goes_wrong_fails_alone_with_the_reason(cluster):
    cluster.start_worker(slots=2)
    cluster.await_ready()
    expected = {
        "raises": (1, "ZeroDivisionError: division by zero (faulty.py, line"),
        "exits": (1, "SystemExit: 3"),
        "hangs": (1, "time limit: the algorithm hung"),
        "crashes": (2, "its process died (signal 6 (SIGABRT)"),
        "is killed": (2, "for lack of memory"),
    }
    variants = {"name": "faulty", "grid": {"fault": [*expected, "none"]}}
    experiment = cluster.submit(variants, seeds=1)
    overtime = {"name": "faulty", "params": {"fault": "hangs"}}
    timed = cluster.submit(overtime, seeds=1, budget={"seconds": 0.1})
    assert cluster.await_end(experiment)["state"] == "failed"
    *failed, sound = cluster.runs(experiment)
    assert sound["state"] == "succeeded"
    for run, (attempts, reason) in zip(failed, expected.values(), strict=True):
        assert (run["state"], run["attempts"]) == ("failed", attempts)
        assert reason in run["error"]
    assert "1 / 0" in cluster.get(f"/v1/runs/{failed[0]['id']}")["traceback"]
    cluster.await_end(timed)
    assert "on a budget of 0.1 s" in cluster.runs(timed)[0]["error"]
    assert cluster.await_end(cluster.submit("faulty", seeds=4))["state"] == "succeeded"


def test_a_worker_with_other_code_leaves_the_run_and_says_why(cluster, tmp_path):
    edited = Path(shutil.copy(FAULTY, tmp_path))
    edited.write_text(edited.read_text() + "EDITED = True\n")
    bare = cluster.start_worker(plugins=[], lease_seconds=3)
    cluster.await_ready(slots=1)
    experiment = cluster.submit("faulty", seeds=4)
    cluster.until(lambda: "with its plug-in" in cluster.status(experiment)["waiting"])
    cluster.until(lambda: bare.said("this one does not have faulty version"))

    outdated = cluster.start_worker(plugins=[edited])
    cluster.until(lambda: "the code that the API had" in cluster.status(experiment)["waiting"])
    cluster.until(lambda: outdated.said("the code that the API had"))

    right = cluster.start_worker()
    assert cluster.await_end(experiment)["state"] == "succeeded"
    for run in cluster.runs(experiment):
        assert (run["attempts"], run["worker"].split(":")[1]) == (1, str(right.pid))

    cluster.sql("UPDATE alembic_version SET version_num = '9999'")
    cluster.until(lambda: right.exit_code is not None)
    assert right.exit_code == 1
    assert right.said("upgrade lekbench here")
