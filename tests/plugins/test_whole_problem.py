"""A problem from one folder, with no other file touched, has all that the built-in ones have."""

import json
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

import lekbench
from lekbench import analysis
from lekbench.operators import SWAP
from lekbench.problems.registry import find_problem
from lekbench_cli.main import app

TOY = Path(__file__).with_name("toy")


@pytest.fixture(autouse=True)
def _toy(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "path", sys.path[:])
    monkeypatch.chdir(tmp_path)
    lekbench.load_plugins(TOY / "toy.py")


def command(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False).stdout


def test_its_exact_method_and_its_local_search_agree_on_the_real_optimum():
    exact = lekbench.solve("queue-30", "exact")
    assert exact.proven_optimal
    assert exact.objective != round(exact.objective, 6)
    # The local search that needs only the cost takes over 5,000 evaluations to get there.
    descended = lekbench.solve("queue-30", "ils", evaluations=2000)
    assert (descended.solution, descended.objective) == (exact.solution, exact.objective)
    assert descended.trace[-1].objective == descended.objective


@pytest.mark.parametrize("seed", range(6))
def test_the_real_optimum_as_a_target_ends_the_run(seed):
    instance = find_problem("queue").generate(seed=seed)
    optimum = lekbench.solve(instance, "exact").objective
    assert lekbench.solve(instance, "ils", target=optimum, evaluations=9000).evaluations < 9000


def test_real_changes_do_not_drift():
    result = lekbench.solve("queue-30", "dbmo", params={"climb_rate": 1}, generations=300)
    assert result.objective == lekbench.solve("queue-30", "exact").objective


def test_real_changes_do_not_drift_in_a_plugins_moves():
    @lekbench.algorithm("walk")
    def walk(problem, params, rng, evaluator):
        evaluator.start(range(30))
        for first, second in rng.integers(30, size=(500, 2)):
            evaluator.make_move(SWAP, first, second)
            assert evaluator.try_move(SWAP, 0, 0) == evaluator(evaluator.current)

    assert lekbench.solve("queue-30", "walk", evaluations=2000).evaluations == 1001


def test_its_files_best_known_values_words_and_picture():
    file = TOY / "three.jobs"
    shown = command("solve", file, "--algorithm=exact", "--solution=a.shifts", "--plot=a.svg")
    assert [line.split() for line in shown.splitlines()[-2:]] == [
        ["shift", "1", "2"],
        ["shift", "2", "3", "1"],
    ]
    assert Path("a.shifts").read_text() == "2\n3/1"
    checked = json.loads(command("evaluate", file, "a.shifts", "--json"))
    assert (checked["objective"], checked["best_known"]) == (14.375, 14.375)
    assert "three: 14.375" in Path("a.svg").read_text()
    figure = analysis.plot_instance(lekbench.load_instance(file))
    assert figure.get_suptitle() == "three: 3 jobs"
    assert [bar.get_height() for bar in figure.axes[0].patches] == [1.5, 0.25, 2]


def test_its_generator_gets_a_command():
    assert "How many jobs." in command("instances", "generate", "queue", "--help")
    command("instances", "generate", f"--plugin={TOY / 'toy.py'}", "queue", "--jobs=7", "--seed=2")
    assert lekbench.load_instance("queue-7").size == 7
