import json
import subprocess
import sys

import pytest

import lekbench


def run(*arguments, cwd=None):
    command = [sys.executable, "-m", "lekbench_cli", *arguments]
    return subprocess.run(command, cwd=cwd, capture_output=True, text=True)


def test_solve_prints_pythons_result_and_writes_its_tour_and_plot(tmp_path):
    flags = ["--seed=2", "--generations=5", "--param", "population=40", "--param=climb_move=swap"]
    done = run(
        "solve", "uniform-50", *flags, "--solution=a.tour", "--plot=a.svg", "--json", cwd=tmp_path
    )
    params = {"population": 40, "climb_move": "swap"}
    expected = lekbench.solve("uniform-50", seed=2, generations=5, params=params)
    printed = json.loads(done.stdout)
    assert (printed["objective"], printed["solution"]) == (expected.objective, expected.solution)
    assert lekbench.evaluate("uniform-50", tmp_path / "a.tour").objective == expected.objective
    assert "<svg" in (tmp_path / "a.svg").read_text()


def test_solve_shows_a_plan_by_the_users_names(tmp_path):
    vessels = [{"name": "Ada", "arrival": 0, "handling": [None, 8]}]
    port = {"problem": "bap", "berths": [{"name": "North"}, {"name": "South"}], "vessels": vessels}
    (tmp_path / "port.json").write_text(json.dumps(port))
    lines = run("solve", "port.json", "--generations=1", cwd=tmp_path).stdout.splitlines()
    assert ["objective", "8"] in [line.split() for line in lines]
    assert lines[-1].split() == ["South", "Ada"]


@pytest.mark.parametrize(
    ("flag", "message"),
    [
        ("--param=population", "NAME=VALUE"),
        ("--algorithm=gaa", "did you mean 'ga'"),
        ("--solution=absent/a.json", "a folder that exists"),
        ("--plugin=absent.py", "cannot read the plug-in"),
    ],
)
def test_a_mistake_is_refused_before_the_search(tmp_path, flag, message):
    done = run("solve", "uniform-50", "--seconds=1000", flag, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert "Traceback" not in done.stderr


def test_algorithms_shows_documented_parameters():
    items = json.loads(run("algorithms", "--json").stdout)["items"]
    assert {"dbmo", "rkbmo", "ga", "pso", "dpso", "random"} < {item["name"] for item in items}
    for item in items:
        assert all(field["description"] for field in item["params"]["properties"].values())
    assert "10 on tsp, 5 on bap" in run("algorithms", "ga").stdout


def test_importing_lekbench_and_its_command_loads_nothing_heavy():
    code = "import sys, lekbench_cli.main; print({'numba', 'scipy', 'matplotlib'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_a_count_may_be_written_as_in_a_spec():
    done = run("solve", "uniform-50", "--evaluations=1e3", "--json")
    assert json.loads(done.stdout)["evaluations"] == 1000
    refused = run("solve", "uniform-50", "--generations=1.5")
    assert (refused.returncode, "whole number" in refused.stderr) == (2, True)
