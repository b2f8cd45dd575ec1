"""The commands on experiments, against a stack that is up."""

import csv
import io
import json
import os
import subprocess
import sys
import zipfile

import pytest

from lekbench import Client, solve
from lekbench.schemas.spec_file import read_spec
from tests.cli.stack.tools import PLUGIN, TINY, call, call_json, gated, write_spec
from tests.servers import stack_up

SQUARE = "name,x,y\na,0,0\nb,{side},0\nc,{side},{side}\nd,0,{side}\n"


@pytest.fixture(autouse=True)
def _service_in_the_environment(running_stack, monkeypatch):
    monkeypatch.setenv("LEKBENCH_URL", running_stack.url)


def test_run_gives_what_solve_gives(tmp_path, capsys):
    summary = call_json(capsys, "run", write_spec(tmp_path / "s.json", seeds=[4, 9]))
    objectives = [solve("uniform-50", seed=seed, generations=2).objective for seed in (4, 9)]
    [row] = summary["rows"]
    assert [row["best"], row["worst"]] == sorted(objectives)


def test_run_prints_a_table_and_a_verdict_and_writes_a_report(tmp_path, capsys, stack_folder):
    algorithms = ["dbmo", {"name": "dbmo", "label": "[b]few", "params": {"population": 40}}]
    spec = write_spec(tmp_path / "s.json", algorithms=algorithms)
    report = tmp_path / "new folder" / "report.html"
    code, out, _ = call(capsys, "run", spec, "--data-dir", stack_folder, "--report", report)
    table, verdict = out.split("\n\n")
    assert code == 0
    assert [line.split()[:3] for line in table.splitlines()[2:]] == [
        ["uniform-50", "dbmo", "2"],
        ["uniform-50", "[b]few", "2"],
    ]
    assert "dbmo" in verdict
    assert "[b]few" in report.read_text()


def test_an_edited_file_is_run_as_it_is_now(tmp_path, capsys):
    (tmp_path / "maps").mkdir()
    spec = write_spec(tmp_path / "s.json", instances=["maps/edited square.csv"])
    rows = []
    for side in (10, 25, 10):
        (tmp_path / "maps" / "edited square.csv").write_text(SQUARE.format(side=side))
        _, out, err = call(capsys, "run", spec, "--json")
        rows += json.loads(out)["rows"]
        assert ("other content" in err) == (side == 25)
    assert [row["best"] for row in rows] == [40, 100, 40]
    assert rows[0]["instance"] == rows[2]["instance"] == "edited square" != rows[1]["instance"]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"algorithms": ["dbno"]}, "did you mean 'dbmo'"),
        ({"algorithms": [{"name": "dbmo", "params": {"populaton": 50}}]}, "'population'"),
        ({"instances": ["uniform50"]}, "did you mean 'uniform-50'"),
        ({"instances": ["maps/gone.tsp"]}, "there is no file"),
        ({"instances": ["uniform-50", "UNIFORM-50"]}, "appears 2 times"),
    ],
)
def test_a_wrong_name_queues_nothing(tmp_path, capsys, stack_client, fields, message):
    code, out, err = call(capsys, "run", write_spec(tmp_path / "s.json", name="wrong", **fields))
    assert (code, out) == (2, "")
    assert message in err
    assert stack_client.experiments(name="wrong") == []


def test_status_and_cancel_take_an_id_or_a_name(capsys, stack_client):
    experiment = stack_client.submit(TINY, name="endless one", budget={"seconds": 600})
    assert call_json(capsys, "status", experiment.id)["name"] == "endless one"
    assert call_json(capsys, "cancel", "endless one")["state"] == "cancelled"
    assert "cancelled: 0 of 30 runs done" in call(capsys, "status", "endless one")[1]
    assert "endless one" in call(capsys, "status")[1]
    code, _, err = call(capsys, "status", "endless on")
    assert (code, "did you mean 'endless one'" in err) == (2, True)
    assert call(capsys, "cancel", "9" * 30)[0] == 2


def test_failed_runs_are_explained_and_retried(tmp_path, capsys, monkeypatch):
    gate = tmp_path / "gate"
    gate.write_text("the disk is full")
    with stack_up(tmp_path / "data", "--workers=1", f"--plugin={PLUGIN}") as record:
        monkeypatch.setenv("LEKBENCH_URL", record.url)
        spec = write_spec(tmp_path / "s.json", algorithms=[gated(gate)])
        code, out, err = call(capsys, "run", spec, "--json")
        assert (code, json.loads(out)["state"]) == (1, "failed")
        assert "2 of gated's runs failed" in err
        assert "the disk is full" in err
        gate.write_text("")
        assert call_json(capsys, "retry", "1", "--wait")["state"] == "succeeded"
        assert len(Client().experiments()) == 1


def test_exports_go_to_stdout_or_to_a_file(tmp_path, capsys, stack_client):
    experiment = stack_client.submit(TINY, seeds=3).wait(progress=False)
    objectives = [run.objective for run in experiment.runs()]
    rows = csv.DictReader(io.StringIO(call(capsys, "export", experiment.id)[1].lstrip("\ufeff")))
    assert [int(row["objective"]) for row in rows] == objectives
    assert str(objectives[0]) in json.dumps(call_json(capsys, "export", experiment.id))
    for name in ("table.tex", "runs.zip"):
        assert call(capsys, "export", experiment.id, "-o", tmp_path / name)[0] == 0
    assert "\\toprule" in (tmp_path / "table.tex").read_text()
    assert zipfile.is_zipfile(tmp_path / "runs.zip")
    assert call(capsys, "export", experiment.id, "-o", tmp_path / "runs.xlsx")[0] == 2


def test_report_refuses_an_unknown_control_and_keeps_the_old_file(tmp_path, capsys, stack_client):
    experiment = stack_client.submit(TINY, seeds=3).wait(progress=False)
    report = tmp_path / "report.html"
    assert call_json(capsys, "report", experiment.id, "-o", report)["algorithms"] == ["dbmo"]
    written = report.read_bytes()
    assert call(capsys, "report", experiment.id, "-o", report, "--control=ga")[0] == 2
    assert report.read_bytes() == written


@pytest.mark.parametrize("name", ["first.yaml", "first.json"])
def test_init_writes_a_spec_that_the_service_accepts(tmp_path, capsys, stack_client, name):
    assert call(capsys, "init", tmp_path / name)[0] == 0
    assert stack_client.submit(tmp_path / name).cancel().runs.total == 3 * 9 * 5
    assert read_spec(tmp_path / name).seeds == 5
    assert call(capsys, "init", tmp_path / name)[0] == 2


def test_help_imports_nothing_heavy():
    script = "import sys, lekbench_cli.main; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {"numpy", "pydantic", "httpx", "sqlalchemy", "celery"}.isdisjoint(loaded)


def test_the_shell_completes_commands():
    asked = {"_LEKBENCH_COMPLETE": "complete_bash", "COMP_WORDS": "lekbench re", "COMP_CWORD": "1"}
    command = [sys.executable, "-m", "lekbench_cli"]
    offered = subprocess.check_output(command, env=os.environ | asked, text=True).split()
    assert {"report", "retry", "restore"} <= set(offered)
