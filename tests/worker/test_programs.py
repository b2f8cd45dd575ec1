"""Programs on real workers."""

import os
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from benchmarks.service.cluster import Cluster, process_tree
from tests.programs import processes_in, write_program

EXAMPLES = Path(__file__).parents[2] / "examples" / "programs"
UNRULY = """
env | grep -c -e LEKBENCH -e postgresql:
case $1 in
    lies) echo solution 1 1 ;;
    eats) yes | tr -d '\\n' | tail -n 1 ;;
    stays) trap '' TERM; setsid sleep 3000 & sleep 3000 ;;
esac
echo solution $(seq 50)
"""


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    folder = tmp_path_factory.mktemp("programs")
    examples = shutil.copytree(EXAMPLES, folder / "examples")
    subprocess.run(["cc", "-O2", "-o", "anneal", "anneal.c", "-lm"], cwd=examples, check=True)
    unruly = write_program(folder, UNRULY, "{way}", name="unruly", params={"way": "well"})
    with Cluster(folder, [unruly, *examples.glob("*.yaml")]) as cluster:
        cluster.scratch = folder / "scratch"
        cluster.scratch.mkdir()
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        cluster.environment |= {"TMPDIR": str(cluster.scratch), "PATH": path}
        cluster.start_api()
        cluster.worker = cluster.start_worker(2)
        cluster.await_ready(2)
        yield cluster


def leftovers(cluster):
    return [*processes_in(cluster.scratch), *cluster.scratch.iterdir()]


def submit(cluster, *ways, **spec):
    variants = {"name": "unruly", "grid": {"way": ways}}
    return cluster.submit(variants, seeds=1, budget={"seconds": 3000}, **spec)


def test_a_faulty_program_fails_alone(cluster):
    experiment = submit(cluster, "lies", "eats", "well", memory_mb=100)
    cluster.await_end(experiment)
    lies, eats, well = cluster.runs(experiment)
    assert "printed an invalid solution" in lies["error"]
    assert "memory_mb allows 100" in eats["error"]
    assert [run["attempts"] for run in (lies, eats, well)] == [1, 1, 1]
    detail = cluster.get(f"/v1/runs/{well['id']}")
    assert (detail["output"], detail["solution"]) == ("0", list(range(1, 51)))
    cluster.until(lambda: not leftovers(cluster))


def test_a_counted_budget_is_refused_before_anything_is_queued(cluster):
    with pytest.raises(RuntimeError, match=r"422.*seconds or cpu_seconds"):
        cluster.submit("unruly", budget={"evaluations": 100})


@pytest.mark.parametrize(
    ("algorithm", "instance", "good_enough"),
    [
        ("anneal", "layout-30", 9_800),
        ("pyvrp", "routes-50", 80_000),
        ("cp-sat", "shop-10x10", 1_100),
        ("lkh", "uniform-100", 80_400),
    ],
)
def test_the_examples(cluster, algorithm, instance, good_enough):
    budget = {"cpu_seconds": 20, "target": good_enough}
    experiment = cluster.submit(algorithm, instances=[instance], seeds=1, budget=budget)
    cluster.await_end(experiment)
    [run] = cluster.runs(experiment)
    assert (run["error"], run["objective"] <= good_enough) == (None, True)


def await_program(cluster):
    cluster.until(lambda: [it.name() for it in processes_in(cluster.scratch)].count("sleep") == 2)


def test_nothing_outlives_a_cancelled_run_or_a_killed_worker(cluster):
    experiment = submit(cluster, "stays")
    await_program(cluster)
    cluster.ask("POST", f"/v1/experiments/{experiment}/cancel")
    cluster.until(lambda: not leftovers(cluster))

    experiment = submit(cluster, "stays")
    await_program(cluster)
    # As a scheduler ends a job.
    for process in reversed(process_tree(cluster.worker.pid)):
        with suppress(psutil.NoSuchProcess):
            process.terminate()
    cluster.until(lambda: cluster.worker.exit_code is not None and not leftovers(cluster))
    assert cluster.runs(experiment)[0]["state"] == "queued"

    worker = cluster.start_worker()
    await_program(cluster)
    worker.stop(signal.SIGKILL)
    cluster.until(lambda: not leftovers(cluster))
    # The other tests share this cluster.
    cluster.ask("POST", f"/v1/experiments/{experiment}/cancel")
    cluster.worker = cluster.start_worker(2)
