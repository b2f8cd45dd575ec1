"""`lekbench tune` on a real stack. Only the stack has the plug-in."""

import json
import signal
from pathlib import Path

import pytest

from lekbench import Client, InputError
from lekbench.problems.tsp.generate import generate_tsp
from tests.cli.stack.tools import call, call_json, started
from tests.servers import stack_up, wait_until

SPEC = {
    "algorithm": "sampling",
    "space": {"tries": {"min": 1, "max": 200, "log": True}, "mood": ["fine", "crash"]},
    "instances": ["towns/*.csv"],
    "test_instances": ["uniform-*", "clustered-*", "europe-capitals"],
    "test_seeds": 2,
    "runs": 60,
    "budget": {"evaluations": "10 * n"},
}
# It knows the best tour of four towns, and prints it only with the right parameters.
PROGRAM = """
algorithm: guess
problems: [tsp]
command:
  - sh
  - -c
  - case $0$1 in broken*) exit 3;; keen[789]) t="2 3";; *) t="3 2";; esac; echo solution 1 $t 4
  - "{Style}"
  - "{depth}"
params:
  Style: {default: lazy, choices: [lazy, keen, broken]}
  depth: {type: int, default: 1, min: 1, max: 9}
"""
ONLY_TRIES = {"tries": SPEC["space"]["tries"]}


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    plugin = Path(__file__).with_name("tunable.py")
    folder = tmp_path_factory.mktemp("tuning")
    (folder / "guess.yaml").write_text(PROGRAM)
    flags = [f"--plugin={plugin}", f"--plugin={folder / 'guess.yaml'}"]
    with stack_up(folder / "data", "--workers=2", *flags) as stack:
        yield stack.url


@pytest.fixture
def write(tmp_path):
    (tmp_path / "towns").mkdir()
    for step in (7, 11, 13):
        rows = (f"{i * step % 31},{i * i % 37}\n" for i in range(25))
        (tmp_path / "towns" / f"towns{step}.csv").write_text("x,y\n" + "".join(rows))

    def write(**changes):
        (tmp_path / "tune.json").write_text(json.dumps(SPEC | changes))
        return tmp_path / "tune.json"

    return write


def test_it_tunes_past_crashes_and_invalid_settings_and_prints_a_line_that_runs(
    url, write, tmp_path, capsys
):
    result = call_json(capsys, "tune", write(), "--url", url)
    assert result["params"]["tries"] > 40
    assert (result["params"]["mood"], result["runs"], result["helped"]) == ("fine", 60, True)
    assert result["failed_runs"] > 0
    assert result["test"]["winner"] == "tuned"
    with Client(url) as client:
        race = client.experiment(result["id"])
        assert (race.status().state, len(race.runs())) == ("succeeded", 60)
        assert {run.instance for run in race.runs()} == {"towns7", "towns11", "towns13"}
        seen = {run.seed for run in race.runs()}
        assert seen.isdisjoint(
            run.seed for run in client.experiment(result["test_experiment"]).runs()
        )

    code, out, err = call(capsys, "tune", write(), "--url", url, "--report", tmp_path / "r.html")
    assert (code, "run before" in err, "Tuning helped" in out) == (0, True, True)
    assert "Which parameters mattered" in (tmp_path / "r.html").read_text()
    spec = tmp_path / "run.yaml"
    spec.write_text(f"instances: [uniform-50]\nseeds: 1\nalgorithms:\n{out.splitlines()[-1]}")
    [row] = call_json(capsys, "run", spec, "--url", url)["rows"]
    assert row["mean_evaluations"] == result["params"]["tries"]

    anew = call_json(capsys, "tune", write(reuse=False), "--url", url)
    assert anew["id"] != result["id"]
    assert anew["params"] == result["params"]


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_after_an_interruption_no_timed_run_is_computed_again(url, write, tmp_path, capsys, how):
    notes, gate = tmp_path / "notes", tmp_path / "gate"
    notes.touch()
    gate.touch()
    params = {"notes": str(notes), "gate": str(gate)}
    spec = write(space=ONLY_TRIES, params=params, budget={"seconds": 600}, runs=50, test_seeds=1)
    with started("tune", spec, "--url", url) as process:
        wait_until(lambda: notes.stat().st_size >= 25 or process.poll() is not None)
        process.send_signal(how)
        err = process.communicate()[1]
    assert ("Finished runs are kept" in err) == (how == signal.SIGINT)
    gate.unlink()
    assert call_json(capsys, "tune", spec, "--url", url)["runs"] == 50
    assert notes.stat().st_size == 50 + 2 * 6


def test_if_all_fail_it_names_the_cause_and_goes_on_once_that_is_mended(
    url, write, tmp_path, capsys
):
    gate = tmp_path / "gate"
    gate.write_text("no licence")
    spec = write(space=ONLY_TRIES, params={"gate": str(gate)}, runs=20, test_seeds=1)
    code, out, err = call(capsys, "tune", spec, "--url", url)
    assert (code, out) == (1, "")
    assert "every candidate lost" in err
    assert "no licence" in err
    gate.unlink()
    assert call_json(capsys, "tune", spec, "--url", url)["failed_runs"] == 0


def test_the_client_sets_a_third_aside_and_refuses_a_faulty_space_before_anything_runs(url):
    instances = [generate_tsp(20, seed) for seed in range(6)]
    spec = {"algorithm": "sampling", "instances": instances, "runs": 30, "test_seeds": 5}
    with Client(url) as client:
        before = len(client.experiments())
        with pytest.raises(InputError, match="did you mean 'tries'"):
            client.tune(spec, space={"trys": [1, 2]})
        with pytest.raises(InputError, match=r"no candidate to try: .*no teens"):
            client.tune(spec, space={"tries": [11, 12]})
        with pytest.raises(InputError, match="did you mean 'sampling'"):
            client.tune(spec, space=ONLY_TRIES, algorithm="samplin")
        assert len(client.experiments()) == before
        result = client.tune(spec, space={"tries": [1, 150]}, progress=False)
        raced = {run.instance for run in client.experiment(result.id).runs()}
    assert (len(raced), len(result.test.instances)) == (4, 2)
    assert raced.isdisjoint(result.test.instances)
    assert (result.params, result.helped) == ({"tries": 150}, False)
    assert "too small" in result.verdict[0]
    assert "better on 2 instances and worse on 0" in result.verdict[-1]


def test_it_tunes_a_program_with_a_conditional_parameter(url, tmp_path, capsys):
    for side in (10, 20, 30):
        (tmp_path / f"square{side}.csv").write_text(
            f"x,y\n0,0\n0,{side}\n{side},{side}\n{side},0\n"
        )
    (tmp_path / "tune.yaml").write_text(
        "algorithm: guess\ninstances: [square*.csv]\nbudget: {seconds: 60}\nruns: 40\nspace:\n"
        "  Style: [lazy, keen, broken]\n  depth: {min: 1, max: 9, when: {Style: [keen]}}\n"
    )
    result = call_json(capsys, "tune", tmp_path / "tune.yaml", "--url", url)
    assert result["params"] in [{"Style": "keen", "depth": depth} for depth in (7, 8, 9)]
    assert (result["helped"], result["failed_runs"] > 0) == (True, True)
    assert call(capsys, "retry", result["id"], "--url", url)[0] == 2
    assert (
        call_json(capsys, "report", result["id"], "--url", url, "-o", tmp_path / "r.html")
        == result["test"]
    )
