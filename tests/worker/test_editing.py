"""Plug-ins that are edited under a running API and worker."""

import shutil

import pytest

from benchmarks.service.cluster import Cluster, process_tree
from lekbench import Client
from lekbench.errors import InputWarning
from tests.plugins.conftest import _nothing_stays_registered  # noqa: F401
from tests.plugins.test_examples import EXAMPLES
from tests.programs import write_program
from tests.servers import stack_up

PLUGIN = """
import time
from pathlib import Path
import lekbench

class Params(lekbench.Params):
    until: str = "/"

@lekbench.algorithm("{name}", params=Params)
def search(problem, params, rng, evaluator):
    while not Path(params.until).exists():
        time.sleep(0.02)
    from start import SECOND
    return sorted(range(problem.genes), key=lambda gene: gene not in (0, SECOND))
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plugins")
    (folder / "mine.py").write_text(PLUGIN.format(name="mine"))
    (folder / "start.py").write_text("SECOND = 1")
    return folder


@pytest.fixture(scope="module")
def cluster(tmp_path_factory, folder):
    with Cluster(tmp_path_factory.mktemp("editing"), [folder]) as cluster:
        cluster.api, cluster.worker = cluster.start_api(), cluster.start_worker(2)
        cluster.await_ready(2)
        yield cluster


def second_genes(cluster, experiment):
    assert cluster.await_end(experiment)["state"] == "succeeded"
    runs = cluster.runs(experiment)
    assert {run["attempts"] for run in runs} <= {0, 1}
    return [cluster.get(f"/v1/runs/{run['id']}")["solution"][1] - 1 for run in runs]


def submit_held(cluster, gate, seeds):
    return cluster.submit({"name": "mine", "params": {"until": str(gate)}}, seeds=seeds)


def test_an_edit_is_served_beside_a_run_that_finishes_on_the_old_code(cluster, folder, tmp_path):
    old = submit_held(cluster, tmp_path / "old", seeds=1)
    cluster.await_runs(old, running=1)
    (folder / "start.py").write_text("SECOND = 2")
    assert second_genes(cluster, cluster.submit("mine", seeds=2)) == [2, 2]

    new = submit_held(cluster, tmp_path / "new", seeds=3)
    cluster.await_runs(new, running=1)
    sent = "SELECT count(*) FROM runs WHERE experiment_id = %s AND ticket IS NOT NULL"
    cluster.until(lambda: cluster.sql(sent, [new]) == [(3,)])
    [worker] = cluster.workers()
    cluster.until(lambda: cluster.workers()[0]["seen_at"] > worker["seen_at"])
    assert len(cluster.workers()[0]["running"]) == worker["slots"] == 2

    (tmp_path / "old").touch()
    assert second_genes(cluster, old) == [1]
    cluster.await_runs(new, running=2)
    (tmp_path / "new").touch()
    assert second_genes(cluster, new) == [2, 2, 2]
    # The supervisor, one consumer and its two slots.
    cluster.until(lambda: len(process_tree(cluster.worker.pid)) == 4)


@pytest.mark.slow
def test_queued_runs_of_the_old_version_say_why_they_wait(cluster, folder, tmp_path):
    (folder / "start.py").write_text("SECOND = 3")
    experiment = submit_held(cluster, tmp_path / "gate", seeds=5)
    cluster.await_runs(experiment, running=2)
    [before] = cluster.workers()
    (folder / "start.py").write_text("SECOND = 4")
    cluster.until(lambda: cluster.workers()[0]["solvers"] != before["solvers"])
    (tmp_path / "gate").touch()
    cluster.until(lambda: "edited after" in (cluster.status(experiment)["waiting"] or ""))
    assert cluster.status(experiment)["runs"]["queued"] == 3
    (folder / "start.py").write_text("SECOND = 3")
    assert second_genes(cluster, experiment) == [3] * 5


def test_a_syntax_error_is_reported_and_the_last_good_version_stays(cluster, folder):
    (folder / "start.py").write_text("SECOND = 5")
    assert second_genes(cluster, cluster.submit("mine", seeds=1)) == [5]
    (folder / "mine.py").write_text(PLUGIN.format(name="mine") + "def broken(:")
    (folder / "start.py").write_text("SECOND = 6")
    for role in (cluster.api, cluster.worker):
        cluster.until(lambda role=role: role.said("SyntaxError"))
    assert "mine.py, line 15" in cluster.http.get("/").text
    with Client(cluster.url) as client, pytest.warns(InputWarning, match="SyntaxError.*last good"):
        experiment = client.submit(algorithms=["mine"], instances=["uniform-50"], seeds=2)
    assert second_genes(cluster, experiment.id) == [5, 5]

    (folder / "mine.py").write_text(PLUGIN.format(name="mine"))
    assert second_genes(cluster, cluster.submit("mine", seeds=1)) == [6]
    assert "SyntaxError" not in cluster.http.get("/").text


def test_new_files_bring_an_algorithm_and_a_problem_with_its_picture(cluster, folder):
    assert cluster.http.get("/instances/uniform-50/figure").is_success
    (folder / "fresh.py").write_text(PLUGIN.format(name="fresh"))
    shutil.copy(EXAMPLES / "linear_ordering.py", folder)
    cluster.until(lambda: "fresh" in str(cluster.get("/v1/algorithms")))
    cluster.until(lambda: "lop" in str(cluster.workers()[0]["solvers"]))
    league = (EXAMPLES / "league.lop").read_bytes()
    query = {"name": "league", "filename": "league.lop"}
    cluster.ask("POST", "/v1/instances", params=query, content=league)
    experiment = cluster.submit("fresh", instances=["league"], seeds=1)
    assert cluster.await_end(experiment)["state"] == "succeeded"
    [run] = cluster.runs(experiment)
    assert cluster.http.get(f"/runs/{run['id']}/figures/solution?format=png").is_success


def test_a_rebuilt_program_is_a_new_version_and_fails_no_queued_run(cluster, folder, tmp_path):
    def build(second):
        tour = " ".join(map(str, [1, second + 1, *range(2, second + 1), *range(second + 2, 51)]))
        (folder / "tool.sh").unlink(missing_ok=True)  # As a linker does.
        script = f"touch {tmp_path}/began; until [ -e {tmp_path}/gate ]; do sleep 0.05; done"
        write_program(folder, f"{script}; echo solution {tour}", name="tool")

    build(7)
    spec = {"budget": {"seconds": 3000}}
    old = cluster.submit("tool", seeds=6, **spec)
    cluster.until((tmp_path / "began").exists)
    build(8)
    (tmp_path / "gate").touch()
    assert second_genes(cluster, cluster.submit("tool", seeds=2, **spec)) == [8, 8]
    cluster.until(lambda: "edited after" in (cluster.status(old)["waiting"] or ""))
    build(7)
    assert second_genes(cluster, old) == [7] * 6


@pytest.mark.slow
def test_up_follows_edits_and_a_temporary_stack_keeps_its_code(tmp_path):
    def version(client):
        experiment = client.submit(algorithms=["own"], instances=["uniform-50"], seeds=1)
        return experiment.spec().setups[0].version

    plugin, data = tmp_path / "own.py", tmp_path / "data"
    plugin.write_text(PLUGIN.format(name="own"))
    (tmp_path / "start.py").write_text("SECOND = 1")
    with Client(data_dir=data, workers=0, plugins=plugin) as client:
        first = version(client)
        plugin.write_text(PLUGIN.format(name="own") + "# edited")
        assert version(client) == first
    with stack_up(data, "--workers=1", f"--plugin={plugin}"):
        plugin.write_text(PLUGIN.format(name="own") + "# edited again")
        with Client(data_dir=data, plugins=plugin) as client:
            second = version(client)
            plugin.write_text(PLUGIN.format(name="own"))
            assert version(client) == first != second
            client.experiment(1).wait(200, progress=False)
