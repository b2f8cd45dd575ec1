"""The client on a real stack."""

import os
import runpy
import subprocess
import sys
from pathlib import Path

import pytest
from jupyter_client.manager import run_kernel

from lekbench import InputError, solve
from lekbench.client import Conflict, NotFound, ServiceError, StillRunning
from lekbench.problems.tsp.generate import generate_tsp
from tests.cli.stack.tools import TINY

EXAMPLES = Path(__file__).parents[2] / "examples"


def test_runs_replay_with_solve_and_convert_to_pandas(stack_client):
    instance = generate_tsp(12, seed=77)
    experiment = stack_client.submit(TINY, instances=[instance], seeds=range(5, 8)).wait()
    runs = experiment.runs(details=True)
    alone = [solve(instance, seed=seed, generations=2) for seed in (5, 6, 7)]
    assert [run.solution for run in runs] == [result.solution for result in alone]
    assert stack_client.run(runs[0].id) == runs[0]
    frame = runs.to_pandas()
    assert frame.objective.tolist() == [result.objective for result in alone]
    assert experiment.summary().to_pandas()["mean"][0] == pytest.approx(frame.objective.mean())
    assert experiment.comparison().to_pandas().algorithm.tolist() == ["dbmo"]
    assert experiment.spec().setups[0].params == alone[0].params
    assert "objective" in experiment.runs(state="failed").to_pandas()


def test_paging_is_hidden_and_a_wait_can_give_up(stack_client):
    experiment = stack_client.submit(TINY, seeds=2100, budget={"seconds": 600})
    try:
        with pytest.raises(StillRunning, match="0 of 2,100 runs done"):
            experiment.wait(timeout=0.1)
        assert experiment.cancel().runs.cancelled == 2100
        assert [run.seed for run in experiment.runs()] == list(range(2100))
        assert experiment.retry().runs.cancelled == 0
    finally:
        experiment.delete()
    with pytest.raises(NotFound):
        experiment.status()


def test_an_upload_is_known_by_its_name_from_then_on(stack_client):
    info = stack_client.upload(generate_tsp(9, seed=1), "Nine Towns #1.v2", best_known=1234)
    assert (info.name, info.size, info.best_known) == ("Nine Towns #1.v2", 9, 1234)
    assert info in stack_client.instances()
    with pytest.raises(Conflict, match="other content"):
        stack_client.upload(generate_tsp(9, seed=2), "Nine Towns #1.v2")
    with pytest.raises(InputError, match=r"did you mean 'Nine Towns #1\.v2'"):
        stack_client.submit(TINY, instances=["Nine Town #1.v2"])
    experiment = stack_client.submit(TINY, instances=["nine towns #1.v2"], seeds=1).wait()
    assert experiment.summary().rows[0].best_known == 1234


@pytest.mark.parametrize("instances", [None, "uniform-50", [3], []])
def test_instances_must_be_a_list_of_them(stack_client, instances):
    with pytest.raises(InputError, match="instances"):
        stack_client.submit(TINY, instances=instances)


def test_a_closed_client_says_so(stack_client):
    stack_client.close()
    with pytest.raises(ServiceError, match="closed"):
        stack_client.workers()


def test_a_notebook_gets_a_bar_and_tables_in_which_names_stay_text(running_stack, tmp_path):
    spec = TINY | {"name": "<script>", "algorithms": [{"name": "dbmo", "label": "<script>"}]}
    cell = f"""
import lekbench
experiment = lekbench.Client({running_stack.url!r}).submit({spec!r}, seeds=2).wait()
display(experiment, experiment.summary(), experiment.runs(), experiment.comparison())
"""
    messages = []
    with run_kernel(env=os.environ | {"IPYTHONDIR": str(tmp_path)}, startup_timeout=120) as kernel:
        reply = kernel.execute_interactive(cell, output_hook=messages.append, timeout=200)
    assert reply["content"]["status"] == "ok", reply["content"]
    *_, bar, heading, summary, runs, comparison = (
        message["content"]["data"]["text/html"]
        for message in messages
        if message["msg_type"].endswith("display_data")
    )
    assert '<progress value="1.0000">' in bar
    assert "succeeded" in heading
    for html in (summary, runs, comparison):
        assert "<table" in html
    for html in (bar, heading, summary, runs, comparison):
        assert "&lt;script&gt;" in html
        assert "<script>" not in html


def test_the_client_loads_no_compiler_and_no_plotting():
    script = "import sys, lekbench; lekbench.Client; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {"numba", "matplotlib", "scipy", "pandas", "sqlalchemy"}.isdisjoint(loaded)


def test_the_example_goes_from_nothing_to_a_plot(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(EXAMPLES / "client_plot.py"))
    assert "dbmo" in capsys.readouterr().out
    assert (tmp_path / "convergence.png").read_bytes().startswith(b"\x89PNG")


def test_the_demo_is_accepted(stack_client):
    assert stack_client.submit(EXAMPLES / "demo.yaml").cancel().runs.total == 180
