"""CPU time, memory, threads and tags, on real workers."""

import csv
import io
import json
import os
import zipfile
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from benchmarks.service.cluster import Cluster, process_tree
from lekbench_worker.threads import limit_threads
from tests.cli.stack.tools import call, call_json, write_spec

GREEDY = Path(__file__).with_name("greedy.py")


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("fair"), [GREEDY], hang_seconds=5) as cluster:
        cluster.start_api()
        cluster.worker = cluster.start_worker(2, flags=["--tag=Old", "--tag=big"])
        cluster.await_ready(2)
        yield cluster


def runs_by_way(cluster, ways, **spec):
    experiment = cluster.submit({"name": "greedy", "grid": {"way": ways}}, seeds=1, **spec)
    cluster.await_end(experiment)
    return dict(zip(ways, cluster.runs(experiment), strict=True))


def is_hog(process):
    with suppress(psutil.Error):
        return "kept = b'x' * 300" in "".join(process.cmdline()[3:4])


def resident_mb(process):
    with suppress(psutil.NoSuchProcess):
        return process.memory_info().rss / 2**20
    return 0


def test_a_run_that_takes_too_much_memory_fails_alone_and_gives_it_back(cluster):
    too_much, fitting = ["brief", "kept", "held", "grandchild"], ["little", "java", "forks"]
    runs = runs_by_way(cluster, too_much + fitting, memory_mb=150)
    for way in too_much:
        assert (runs[way]["state"], runs[way]["attempts"]) == ("failed", 1), way
        assert "memory_mb allows 150" in runs[way]["error"], way
    assert [(runs[way]["state"], runs[way]["error"]) for way in fitting] == [
        ("succeeded", None)
    ] * 3
    # A run fails before its processes are killed. A hog that is spared would sleep for 60 s.
    cluster.until(lambda: not any(map(is_hog, psutil.process_iter())), seconds=20)
    _, consumer, *slots = process_tree(cluster.worker.pid)
    cluster.until(lambda: max(map(resident_mb, slots)) < resident_mb(consumer) + 250, seconds=20)


def test_each_run_has_its_own_peak_of_memory(cluster):
    peaks = [runs_by_way(cluster, [way])[way]["peak_memory_mb"] for way in ("brief", "little")]
    assert peaks[0] - peaks[1] == pytest.approx(260, abs=60)


def test_waiting_costs_no_cpu_time_but_a_run_may_neither_sleep_nor_spin_for_ever(cluster):
    runs = runs_by_way(cluster, ["sleeps", "spins", "naps"], budget={"cpu_seconds": 0.2})
    assert runs["naps"]["cpu_seconds"] < 0.2 < runs["naps"]["seconds"]
    assert "the algorithm hung" in runs["sleeps"]["error"]
    assert "on a budget of 0.2 s of CPU" in runs["spins"]["error"]


def test_numeric_libraries_get_one_thread(cluster):
    assert runs_by_way(cluster, ["multiplies"])["multiplies"]["error"] is None


def test_the_users_number_of_threads_stands(monkeypatch):
    monkeypatch.setattr(os, "environ", {"OMP_NUM_THREADS": "4,2", "MKL_NUM_THREADS": "3"})
    limit_threads()
    threads = [os.environ[f"{name}_NUM_THREADS"] for name in ("OMP", "MKL", "OPENBLAS")]
    assert threads == ["4,2", "3", "4"]


def test_runs_that_got_little_cpu_are_flagged_under_wall_time_alone(cluster):
    for limit in ("seconds", "cpu_seconds"):
        napping = {"name": "greedy", "params": {"way": "naps"}}
        experiment = cluster.submit(napping, seeds=2, budget={limit: 1})
        cluster.await_end(experiment)
        warnings = cluster.get(f"/v1/experiments/{experiment}/comparison")["warnings"]
        assert any("starved" in warning for warning in warnings) == (limit == "seconds")


def test_a_tag_keeps_a_study_on_its_workers(cluster):
    experiment = cluster.submit("greedy", seeds=4, workers="new")
    assert (
        cluster.await_end(cluster.submit("greedy", seeds=4, workers="old"))["runs"]["failed"] == 0
    )
    status = cluster.status(experiment)
    assert status["runs"]["queued"] == 4
    assert "no connected worker has the tag new, only big, old" in status["waiting"]
    new = cluster.start_worker(flags=["--tag=new"])
    cluster.await_end(experiment)
    assert {run["worker"].split(":")[1] for run in cluster.runs(experiment)} == {str(new.pid)}
    assert sorted(worker["tags"] for worker in cluster.workers()) == [["big", "old"], ["new"]]
    assert "Tagged big, old" in cluster.http.get("/workers").text
    new.stop()


@pytest.fixture(scope="module")
def timed(cluster):
    spec = {"algorithms": ["ga", "dbmo"], "seeds": 3, "budget": {"cpu_seconds": 0.1}}
    experiment = cluster.submit(None, **spec)
    assert cluster.await_end(experiment)["state"] == "succeeded"
    return experiment


def test_cpu_time_and_memory_are_in_runs_summaries_exports_and_pages(cluster, timed):
    def export(format):
        return cluster.http.get(f"/v1/experiments/{timed}/export?format={format}")

    def figures(runs):
        return sorted((float(run["cpu_seconds"]), float(run["peak_memory_mb"])) for run in runs)

    runs = cluster.runs(timed)
    assert all(0.1 <= cpu < 0.3 and memory > 20 for cpu, memory in figures(runs))
    row = cluster.get(f"/v1/experiments/{timed}/summary")["rows"][0]
    assert row["mean_cpu_seconds"] == pytest.approx(sum(cpu for cpu, _ in figures(runs[:3])) / 3)
    assert row["peak_memory_mb"] == max(run["peak_memory_mb"] for run in runs[:3])
    assert figures(export("json").json()) == figures(runs)
    assert figures(csv.DictReader(io.StringIO(export("csv").text))) == figures(runs)
    archive = zipfile.ZipFile(io.BytesIO(export("iohprofiler").content))
    indexes = [json.loads(archive.read(name)) for name in archive.namelist() if ".json" in name]
    assert figures(run for one in indexes for run in one["scenarios"][0]["runs"]) == figures(runs)
    pages = (f"/experiments/{timed}", f"/experiments/{timed}/runs", f"/runs/{runs[0]['id']}")
    for reply in (export("latex"), export("html"), *map(cluster.http.get, pages)):
        assert "CPU seconds" in reply.text, reply.url
        assert "Peak " in reply.text, reply.url


@pytest.mark.parametrize("metric", ["primal_integral", "time_to_target"])
def test_every_way_in_ranks_by_the_same_metric(cluster, timed, metric, tmp_path, capsys):
    served = cluster.get(f"/v1/experiments/{timed}/comparison", metric=metric)
    assert (served["metric"], served["time_unit"]) == (metric, "cpu_seconds")
    report, runs, flags = tmp_path / "r.html", tmp_path / "runs.json", ("--url", cluster.url)
    assert call_json(capsys, "report", timed, "-o", report, "--metric", metric, *flags) == served
    call(capsys, "export", timed, "-o", runs, *flags)
    assert served.items() <= call_json(capsys, "compare", runs, "--metric", metric).items()
    page = cluster.http.get(f"/experiments/{timed}?metric={metric}").text
    title = "Mean primal integral" if metric == "primal_integral" else "CPU seconds to the target"
    assert title in page
    assert title in report.read_text()
    assert cluster.http.get(f"/experiments/{timed}/figures/ranks?metric={metric}").is_success


def test_run_reuses_timed_runs_if_asked_and_takes_a_metric(cluster, timed, tmp_path, capsys):
    fields = {"algorithms": ["ga", "dbmo"], "seeds": 3, "budget": {"cpu_seconds": 0.1}}
    spec = write_spec(tmp_path / "spec.json", name="again", reuse="all", **fields)
    code, out, _ = call(capsys, "run", spec, "--url", cluster.url, "--metric", "primal_integral")
    assert (code, "primal integral" in " ".join(out.split())) == (0, True)
    assert cluster.get("/v1/experiments", name="again")["items"][0]["runs"]["reused"] == 6
