"""The example plug-ins, through real workers."""

import json
import re
import subprocess
import sys
from itertools import combinations, permutations
from pathlib import Path

import pytest

import lekbench
from lekbench.instances.solutions import scored
from lekbench.problems.registry import instance_from_document
from tests.instances.samples import CORDEAU
from tests.servers import stack_up

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples" / "plugins"
LOP = EXAMPLES / "linear_ordering.py"
SMALL = [[0, 3, 0, 2], [1, 0, 0, 1], [5, 7, 0, 4], [2, 6, 1, 0]]
SMALL_LOP = "4\n" + "\n".join(" ".join(map(str, row)) for row in SMALL)


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    folder = tmp_path_factory.mktemp("newcomer")
    tutorial = (ROOT / "docs" / "tutorial.md").read_text()
    (folder / "anneal.py").write_text(re.search(r"```python\n(.*?)```", tutorial, re.DOTALL)[1])
    files = (folder / "anneal.py", LOP, EXAMPLES / "pymoo_ga.py")
    with stack_up(folder / "data", "--workers=1", *(f"--plugin={file}" for file in files)):
        yield folder


def lekbench_in(folder, *arguments):
    command = [sys.executable, "-m", "lekbench_cli", *arguments, "--data-dir=data", "--json"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def small_optimum():
    orders = permutations(range(4))
    return max(sum(SMALL[a][b] for a, b in combinations(order, 2)) for order in orders)


def test_a_maximised_problem_is_best_when_highest_all_through_the_service(stack, monkeypatch):
    monkeypatch.setattr(sys, "path", sys.path[:])
    (stack / "small.lop").write_text(SMALL_LOP)
    annealers = {"name": "anneal", "grid": {"heat": [0.1, 1]}}
    with lekbench.Client(data_dir=stack / "data", plugins=[LOP]) as client:
        client.upload(EXAMPLES / "league.lop", best_known=1000)
        experiment = client.submit(
            algorithms=["ga", "pymoo-ga", annealers],
            instances=[stack / "small.lop", "league"],
            seeds=3,
            budget={"evaluations": 600},
        )
        experiment.wait()
        runs, rows = experiment.runs(), experiment.summary().rows
        (board,) = client.leaderboard("league")
    assert [row.best for row in rows if row.instance == "small"] == [small_optimum()] * 4
    for row in rows[4:]:
        found = [
            it.objective for it in runs if (it.instance, it.algorithm) == ("league", row.algorithm)
        ]
        assert (row.best, row.worst) == (max(found), min(found))
        assert row.gap_best_percent == pytest.approx((1000 - max(found)) / 10)
    assert [(it.mean, it.best) for it in board.standings] == sorted(
        ((row.mean, row.best) for row in rows[4:]), reverse=True
    )
    assert all(run.maximize for run in runs)


@pytest.fixture
def lop_from(tmp_path, monkeypatch):
    def load(text, source=None, file="case.lop"):
        (tmp_path / "lop.py").write_text(source or LOP.read_text())
        lekbench.load_plugins(tmp_path / "lop.py")
        (tmp_path / file).write_text(text)
        return lekbench.load_instance(tmp_path / file)

    monkeypatch.setattr(sys, "path", sys.path[:])
    return load


def test_dbmo_climbs_by_the_incremental_cost_and_stops_at_a_target(lop_from):
    instance = lop_from((EXAMPLES / "league.lop").read_text())
    result = lekbench.solve(instance, "dbmo", params={"climb_rate": 1}, generations=100)
    objectives = [point.objective for point in result.trace]
    assert objectives == sorted(set(objectives))
    assert (
        lekbench.solve(
            instance, "dbmo", params={"climb_rate": 1}, target=objectives[-1] - 0.5
        ).objective
        == objectives[-1]
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("total = 0", "total = 1", "independent check"),
        ("objective=gain", "objective=gain + 0.5", "needs `decimals`"),
        ("total = 0", "total = draw(1, 2, 3, 4)", r"(?s)^numba cannot compile total_gain.*'draw'"),
        ("return total", "return order", "^total_gain must return a number, not array"),
    ],
)
def test_a_faulty_cost_is_named(lop_from, old, new, message):
    instance = lop_from(SMALL_LOP, LOP.read_text().replace(old, new))
    with pytest.raises(lekbench.LekbenchError, match=message):
        lekbench.solve(instance, "random", generations=1)


def test_a_cost_is_compiled_again_for_a_new_constant_from_outside(monkeypatch):
    source = LOP.read_text().replace("total = 0", "total = BONUS").replace("=gain,", "=gain+BONUS,")
    source = source.replace("MAX_GAIN =", "import os\nBONUS = int(os.environ['BONUS'])\nMAX_GAIN =")
    for bonus in (0, 100):
        monkeypatch.setenv("BONUS", str(bonus))
        exec(compile(source, LOP, "exec", dont_inherit=True), names := {"__name__": __name__})
        instance = names["LinearOrdering"](name="small", gains=SMALL)
        assert lekbench.solve(instance, "random").objective == small_optimum() + bonus


def test_an_answer_that_is_no_permutation_is_refused_even_if_evaluate_trusts_it(lop_from):
    instance = lop_from(SMALL_LOP, LOP.read_text().replace("if not whole or", "if not whole and"))
    assert instance.evaluate([3, 3, 2, 2]).objective > small_optimum()
    with pytest.raises(lekbench.InputError, match="each number from 1 to 4 once"):
        scored(instance, [3, 3, 2, 2])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2\n1 2\n3 x", "not a valid lop file.*'x'"),
        ("\n", "is empty"),
        ("2000000000 1", "1 numbers follow"),
        (f"1 {2**40}", "up to"),
    ],
)
def test_a_broken_file_gets_its_cause(lop_from, text, message):
    with pytest.raises(lekbench.InputError, match=message):
        lop_from(text)


@pytest.mark.filterwarnings("error")
def test_a_problems_own_suffix_leaves_no_doubt(lop_from):
    assert lop_from(SMALL_LOP).problem == "lop"


def test_a_claimed_suffix_hides_no_other_reader(lop_from):
    source = LOP.read_text().replace('".lop"', '".txt"')
    assert lop_from(SMALL_LOP, source, "a.txt").problem == "lop"
    assert lop_from(CORDEAU, source, "b.txt").problem == "bap"


def test_a_plugin_with_a_built_in_name_replaces_that_problem(lop_from):
    instance = lop_from(SMALL_LOP, LOP.read_text().replace('"lop"', '"bap"'))
    assert instance_from_document(instance.to_document(), "again").gains == SMALL
    with pytest.raises(lekbench.InputError, match="unknown instance"):
        lekbench.load_instance("port-25x5")
