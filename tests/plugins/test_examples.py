"""The page on extending, and the example plug-ins, through real workers."""

import json
import re
import shlex
import subprocess
import sys
from itertools import permutations
from pathlib import Path

import pytest

import lekbench
from tests.servers import stack_up

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples" / "plugins"
SMALL_QAP = "4\n0 3 0 2\n1 0 0 1\n0 7 0 4\n2 1 4 0\n0 22 53 53 22 0 40 62 53 9 0 55 53 62 55 0\n"


def first_block(language):
    page = (ROOT / "docs" / "extending.md").read_text()
    return re.search(rf"```{language}\n(.*?)```", page, re.DOTALL)[1]


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    folder = tmp_path_factory.mktemp("newcomer")
    (folder / "anneal.py").write_text(first_block("python"))
    (folder / "anneal.yaml").write_text(first_block("yaml"))
    files = (folder / "anneal.py", EXAMPLES / "qap.py", EXAMPLES / "pymoo_ga.py")
    with stack_up(folder / "data", "--workers=1", *(f"--plugin={file}" for file in files)):
        yield folder


def lekbench_in(folder, *arguments):
    command = [sys.executable, "-m", "lekbench_cli", *arguments, "--data-dir=data", "--json"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_the_page_and_both_examples_run_on_real_workers(stack):
    blocks = [first_block(language) for language in ("python", "yaml", "sh")]
    assert "".join(blocks).count("\n") < 30
    rows = lekbench_in(stack, *shlex.split(blocks[2])[1:])["rows"]
    assert [(row["algorithm"], row["feasible_runs"]) for row in rows] == [
        ("anneal", 8),
        ("dbmo", 8),
    ] * 2
    assert "anneal" in (stack / "anneal.html").read_text()

    (stack / "small.dat").write_text(SMALL_QAP)
    spec = {
        "algorithms": ["ga", "pymoo-ga", {"name": "anneal", "grid": {"heat": [0.1, 1]}}],
        "instances": ["small.dat", str(EXAMPLES / "workshop.dat")],
        "seeds": 1,
        "budget": {"evaluations": 600},
    }
    (stack / "qap.json").write_text(json.dumps(spec))
    rows = lekbench_in(stack, "run", "qap.json", f"--plugin={EXAMPLES / 'qap.py'}")["rows"]
    assert [row["feasible_runs"] for row in rows] == [1] * 8
    assert [row["best"] for row in rows if row["instance"] == "small"] == [small_optimum()] * 4


def small_optimum():
    numbers = list(map(int, SMALL_QAP.split()))[1:]
    return min(
        sum(numbers[4 * a + b] * numbers[16 + 4 * p[a] + p[b]] for a in range(4) for b in range(4))
        for p in permutations(range(4))
    )


@pytest.fixture
def qap_from(tmp_path, monkeypatch):
    def load(text, source=None):
        (tmp_path / "qap.py").write_text(source or (EXAMPLES / "qap.py").read_text())
        lekbench.load_plugins(tmp_path / "qap.py")
        (tmp_path / "case.dat").write_text(text)
        return lekbench.load_instance(tmp_path / "case.dat")

    monkeypatch.setattr(sys, "path", sys.path[:])
    return load


def test_the_papers_algorithms_run_on_a_plugin_problem(qap_from):
    instance = qap_from(SMALL_QAP)
    for algorithm in ("dbmo", "rkbmo", "pso"):
        assert lekbench.solve(instance, algorithm, generations=3).objective == small_optimum()


def test_a_wrong_compiled_cost_is_caught_by_the_check(qap_from):
    instance = qap_from(
        SMALL_QAP, (EXAMPLES / "qap.py").read_text().replace("total = 0", "total = 1")
    )
    with pytest.raises(lekbench.LekbenchError, match="independent check"):
        lekbench.solve(instance, "random", generations=1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2\n1 2\n3 x", "line 3"),
        ("\n", "is empty|starts with its size"),
        ("2000000000 1", "1 numbers follow"),
        (f"1 {2**30} {2**30}", "units"),
    ],
)
def test_a_broken_qap_file_gets_its_cause(qap_from, text, message):
    with pytest.raises(lekbench.InputError, match=message):
        qap_from(text)
