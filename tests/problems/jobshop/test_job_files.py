"""Job shops and their schedules in files, and the check of a schedule."""

import json

import pytest

import lekbench
from lekbench.errors import InputError
from lekbench.instances import catalogue
from lekbench.instances.formats import read_instance, read_instances
from lekbench.problems.jobshop.generate import generate_jobshop
from lekbench.problems.jobshop.problem import PROBLEM
from tests.public import facts_of

PAIRS = "2 3\n0 5 1 9 2 3\n2 8 1 0 0 7\n"

pytestmark = pytest.mark.filterwarnings("error::lekbench.errors.InputWarning")


def read(text, name="mine.txt", problem="jobshop"):
    return read_instance(text.encode(), name, problem=problem)


def test_every_public_instance_has_its_published_value(public_data):
    rows = facts_of("jobshop")
    paths = list((public_data / "jobshop").glob("*.txt"))
    assert len(paths) == 108
    for path in paths:
        shop, row = read_instance(path.read_bytes(), path.name), rows[path.stem]
        by_step = sorted(range(shop.genes), key=lambda gene: gene % shop.machines)
        assert shop.evaluate(shop.decode(by_step)).objective == int(row["identity_value"])
        assert (catalogue.match(shop).name, shop.best_known) == (path.stem, int(row["best_known"]))


@pytest.mark.parametrize(("name", "optimum"), [("ft06", 55), ("orb07", 397)])
@pytest.mark.unlisted
def test_published_schedules_are_optimal(public_data, name, optimum):
    path = public_data / "jobshop" / name
    assert lekbench.evaluate(f"{path}.txt", f"{path}.sol").objective == optimum


def test_public_layouts_need_no_flag(public_data):
    def members(file):
        return read_instances((public_data / "jobshop/layouts" / file).read_bytes(), file)

    assert [shop.name for shop in members("tai15_15.txt")] == [f"ta{n:02}" for n in range(1, 11)]
    assert [shop.best_known for shop in members("la01.json")] == [666]
    shops = members("jobshop1.txt")
    assert len(shops) == 82
    assert [shop.name for shop in shops] == [catalogue.match(shop).name for shop in shops]


def test_a_flow_shop_read_as_a_job_shop_has_no_best_known_value(public_data):
    text = (public_data / "flowshop/orlib/car6.txt").read_text()
    assert read(text).best_known is None
    assert read(text, problem=None).best_known == 8505


@pytest.mark.parametrize(
    "text",
    [
        PAIRS,
        "2\t3\r\n1 5 2 9 3 3\r\n\r\n3 8 2 0 1 7",
        "2 3\nTimes\n5 9 3\n8 0 7\nMachines\n1 2 3\n3 2 1\n",
        "Nb of jobs, Nb of Machines\n2 3 84 39 12 10\nTimes\n5 9 3\n8 0 7\nMachines\n1 2 3\n3 2 1",
        '{"problem": "jobshop", "routes": [[1,2,3], [3,2,1]], "times": [[5,9,3], [8,0,7]]}',
    ],
)
def test_every_layout_gives_the_same_shop(text):
    shop = read(text, problem=None)
    assert shop.routes.tolist() == [[0, 1, 2], [2, 1, 0]]
    assert shop.times.tolist() == [[5, 9, 3], [8, 0, 7]]


def operations(*rows):
    keys = ("job", "operation", "machine", "duration")
    data = [dict(zip(keys, row, strict=True)) for row in rows]
    return json.dumps({"jobs": 1, "machines": 2, "data": data})


@pytest.mark.parametrize(
    ("text", "name", "cause"),
    [
        (PAIRS.replace("2 8 1", "2 8 2"), "a", "line 3: job 2 visits machine 2 twice"),
        (PAIRS.replace("2 8", "3 8"), "a", "line 3: job 2 names machine 3"),
        (PAIRS.replace(" 0 7", ""), "a", "line 3: .*6 numbers each, not 4"),
        ("2 2000\n", "a", "2,000 machines"),
        (operations((0, 0, 0, 1), (0, 0, 1, 1), (0, 1, 1, 2)), "a.json", "choice of machines"),
        (operations((0, 0, 1, 1), (0, 1, 1, 2)), "a.json", "recirculation"),
        ('{"problem": "jobshop", "routes": [[0, 1]], "times": [[1, 2]]}', "a", "are 1 to 2"),
        ('{"problem": "jobshop", "routes": [[1]], "times": [[1, 2]]}', "a", "make them alike"),
    ],
)
def test_faults_are_named(text, name, cause):
    with pytest.raises(InputError, match=cause):
        read(text, name)


@pytest.mark.parametrize("shape", [(1, 1), (2, 1), (1, 2), (2, 2), (6, 6), (6, 3)])
def test_what_is_written_is_read_back(shape):
    shop, files = generate_jobshop(*shape), PROBLEM.solution_format
    assert read(PROBLEM.writers[".txt"](shop)).fingerprint == shop.fingerprint
    assert read(json.dumps(shop.to_document())).fingerprint == shop.fingerprint
    queues = shop.decode(range(shop.genes))
    assert files.read(shop, files.write(shop, queues, ""), "") == queues


def test_a_cycle_is_spelt_out():
    assert read(PAIRS).evaluate([[1, 2], [2, 1], [2, 1]]).objective == 20
    assert read(PAIRS).evaluate([[2, 1], [1, 2], [2, 1]]).reasons == [
        "the orders contain a cycle",
        "machine 1 waits for job 2, which first needs machine 2",
        "machine 2 waits for job 1, which first needs machine 1",
    ]


@pytest.mark.parametrize("solution", [[], [1, 2, 3], [[1, 2], [1], [1, 2]], [[1, 2], [[]], [{}]]])
def test_what_is_no_schedule_is_infeasible(solution):
    assert not read(PAIRS).evaluate(solution).feasible
