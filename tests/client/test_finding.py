"""Sets, patterns and folders as instances, and budgets by formula."""

import subprocess
import sys

import pytest

from lekbench import InputError
from lekbench.client.finding import Finder
from lekbench.errors import InputWarning
from lekbench.instances import catalogue
from lekbench.instances.patterns import names_for
from tests.instances.samples import TSPLIB

SHOP = "3 2\n0 5 1 4\n0 2 1 7\n0 6 1 {}\n"


@pytest.fixture
def folder(tmp_path):
    (mine := tmp_path / "mine" / "deep").mkdir(parents=True)
    for number in (10, 2, 1):
        (mine.parent / f"f{number}.txt").write_text(SHOP.format(number))
    (mine / "five.tsp").write_text(TSPLIB)
    (mine / "five.sol").write_text("1 2 3")
    return tmp_path


def found(folder, entry, problem="flowshop", stored=()):
    group = Finder(folder, folder / "data", problem).find(entry, stored).found
    return [it if isinstance(it, str) else f"{it.problem} {it.name}" for it in group]


def test_a_pattern_of_paths_comes_in_natural_order(folder):
    assert found(folder, "mine/*.txt") == ["flowshop f1", "flowshop f2", "flowshop f10"]
    assert found(folder, "mine/f?.txt", "jobshop") == ["jobshop f1", "jobshop f2"]
    with pytest.raises(InputError, match="flowshop and as jobshop; say which"):
        found(folder, "mine/*.txt", None)


def test_a_folder_gives_its_instances_and_says_what_else_it_opened(folder):
    (folder / "mine" / "README").write_text("These are my own.")
    with pytest.warns(InputWarning, match="left out.*README"):
        assert found(folder, "mine") == ["tsp five", "flowshop f1", "flowshop f2", "flowshop f10"]


def test_a_faulty_file_in_a_folder_is_not_passed_over(folder):
    (folder / "mine" / "f3.txt").write_text(SHOP.format("x"))
    with pytest.raises(InputError, match=r"f3\.txt"):
        found(folder, "mine")


def test_what_exists_as_written_wins_over_a_pattern(folder):
    (folder / "mine" / "f[1].txt").write_text(SHOP.format(9))
    assert found(folder, "mine/f[1].txt") == ["flowshop f[1]"]
    assert found(folder, "uniform-*", stored={"uniform-*"}) == ["uniform-*"]
    assert found(folder, "uniform-*") == ["tsp uniform-50", "tsp uniform-100", "tsp uniform-200"]


def test_a_set_gives_its_names():
    assert names_for("Taillard:ta0[0-5]*", ()) == [f"ta{number:03}" for number in range(1, 60)]
    assert len(names_for("taillard", ())) == 120


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("tailard:ta*", "did you mean 'taillard'"),
        ("taillard:x*", "holds ta001 to ta120"),
        ("mine/*.dat", "matches no instance file"),
        ("empty", "holds no instance file"),
    ],
)
def test_an_entry_that_gives_nothing_is_refused(folder, entry, message):
    (folder / "empty").mkdir()
    with pytest.raises(InputError, match=message):
        found(folder, entry)


def test_each_run_stores_the_numbers_that_a_formula_gave(stack_client):
    experiment = stack_client.submit(
        algorithms=["random"],
        instances=["port-?5x5", "port-[24]*[05]x[58]"],
        seeds=1,
        budget={"evaluations": "n * m"},
    )
    experiment.wait()
    assert [run.evaluations for run in experiment.runs()] == [125, 320]
    assert [setup.budget.evaluations for setup in experiment.spec().setups] == [125, 320]
    assert experiment.spec().spec.limits() == {"evaluations": "n * m"}


def test_a_pattern_is_fetched_onto_a_service(stack_client, mirror, public_data):
    mirror.files[catalogue.find("eil76").url] = next(public_data.rglob("eil76.tsp")).read_bytes()
    command = ["instances", "fetch", "tsplib:eil7*", "--url", stack_client.url]
    subprocess.run([sys.executable, "-m", "lekbench_cli", *command], check=True)
    assert {it.name: it.best_known for it in stack_client.instances()}["eil76"] == 538
