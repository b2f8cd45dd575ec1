"""A worker with an empty cache of kernels."""

import pytest

from benchmarks.service.cluster import Cluster
from lekbench.client.progress import ProgressBar
from lekbench.replies import ExperimentStatus

# Each compile of a kernel notes its process, and then lasts until the test lets it end.
PLUGIN = """
import os, time
from pathlib import Path
import lekbench
from lekbench.jit.compiling import compiled, kernel
from numba.core import event

HERE = Path(__file__).parent

@kernel
def one(number):
    return number + 1

@kernel
def two(number):
    return number + 2

class Gate(event.Listener):
    def on_start(self, started):
        function = started.data["dispatcher"].py_func
        if function.__module__ == __name__:
            (HERE / f"compiled-{function.__name__}-{os.getpid()}").touch()
            while not (HERE / "released").exists():
                time.sleep(0.05)

    def on_end(self, _):
        pass

event.register("numba:compile", Gate())

@lekbench.algorithm("first")
def first(problem, params, rng, evaluator):
    compiled(one, 0)
    return range(problem.genes)

@lekbench.algorithm("second")
def second(problem, params, rng, evaluator):
    compiled(two, 0)
    return range(problem.genes)
"""


@pytest.mark.slow
def test_slots_compile_different_kernels_at_once_and_each_once_and_say_so(tmp_path, capsys):
    (plugin := tmp_path / "kernels.py").write_text(PLUGIN + f"# {tmp_path}")
    with Cluster(tmp_path, [plugin]) as cluster:
        cluster.start_api()
        cluster.start_worker(2)
        cluster.await_ready(2)
        variants = [*({"name": "first", "label": label} for label in "abcde"), "second"]
        experiment = cluster.submit(None, algorithms=variants, seeds=2, reuse=False)
        cluster.until(lambda: len(list(tmp_path.glob("compiled-*"))) == 2)
        cluster.until(lambda: cluster.status(experiment)["compiling"] == ["first", "second"])

        with ProgressBar("study", shown=True, awaits_own_workers=False) as bar:
            bar.show(ExperimentStatus.model_validate(cluster.status(experiment)))
        assert "2 running; compiling first and second" in capsys.readouterr().err
        assert "Compiling first and second" in cluster.http.get(f"/experiments/{experiment}").text
        assert cluster.http.get("/workers").text.count("Compiling") == 2

        (tmp_path / "released").touch()
        status = cluster.await_end(experiment)
        assert (status["state"], status["compiling"]) == ("succeeded", [])
        cluster.await_end(cluster.submit("second", seeds=8, reuse=False))
        assert len(list(tmp_path.glob("compiled-*"))) == 2
