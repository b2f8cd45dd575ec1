"""Quadratic assignment problems and their solutions in files."""

import csv
import json
import warnings

import pytest

import lekbench
from lekbench.errors import InputError, InputWarning
from lekbench.instances import catalogue
from lekbench.instances.formats import read_instance
from lekbench.problems.qap.generate import KINDS, generate_qap
from lekbench.problems.qap.problem import PROBLEM
from tests.public import facts_of

FLOW, DISTANCE = [[1, 5, 2], [0, 0, 3], [7, -4, 0]], [[0, 8, 15], [9, 2, 13], [6, 11, 0]]
BODY = "1 5 2\n0 0 3\n7 -4 0\n\n0 8 15\n9 2 13\n6 11 0\n"
CLEAN = "3\n\n" + BODY

pytestmark = pytest.mark.filterwarnings("error::lekbench.errors.InputWarning")


def read(text, name="mine.dat", problem=None):
    return read_instance(text.encode(), name, problem=problem)


@pytest.mark.unlisted
def test_the_catalogue_holds_all_of_qaplib(public_data):
    with (public_data / "qap/catalogue.csv").open() as file:
        names = {row["instance"] for row in csv.DictReader(file)}
    assert {entry.name for entry in PROBLEM.catalogue.entries} == names


def test_every_public_instance_and_solution_has_its_published_value(public_data):
    rows = facts_of("qap")
    paths = list((public_data / "qap").glob("*.dat"))
    assert len(paths) == 92
    for path in paths:
        instance, row = read_instance(path.read_bytes(), "unnamed"), rows[path.stem]
        identity = list(range(1, instance.size + 1))
        assert instance.evaluate(identity).objective == int(row["identity_value"])
        assert instance.best_known == int(row["best_known"])
        assert catalogue.is_proven(instance) == (row["proven_optimal"] == "yes")
        if (solution := path.with_suffix(".sln")).exists():
            with warnings.catch_warnings(record=True, action="always") as told:
                assert lekbench.evaluate(instance, solution).objective == int(row["solution_value"])
            assert bool(told) == (row["solution_form"] == "inverse" or path.stem == "kra32")


@pytest.mark.parametrize(
    ("file", "size", "best_known"),
    [
        ("tai10a-value-on-first-line.txt", 10, 135028),
        ("esc8b-two-numbers-on-first-line.txt", 8, None),
        ("kra32-other-scale.txt", 32, None),
    ],
)
def test_other_copies_need_no_flag_and_are_known_by_content(public_data, file, size, best_known):
    instance = read_instance((public_data / "qap/layouts" / file).read_bytes(), "kra32.dat")
    assert (instance.problem, instance.size, instance.best_known) == ("qap", size, best_known)
    assert not instance.flow.diagonal().any()


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        "3 120\n" + BODY,
        "3 100 120\n" + BODY,
        " ".join(CLEAN.split()),
        "\n".join(CLEAN.split()),
        CLEAN.replace(" ", ",").replace("\n", "\r\n"),
        CLEAN.replace(" ", ";").replace("3\n\n", "3;;\n;;\n", 1),
        CLEAN.replace("15", "1.5e+01").replace("13", "13.0").replace("-", "\u2212"),
        "Plant 7, 2024\n3 # departments\nFlows\n" + BODY.replace("\n\n", "\nDistances\n"),
        json.dumps({"problem": "qap", "flow": FLOW, "distance": DISTANCE}),
    ],
)
def test_a_file_reads_the_same_however_it_was_saved(text):
    instance = read(text, "mine.txt")
    assert (instance.flow.tolist(), instance.distance.tolist()) == (FLOW, DISTANCE)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN[:-3], "line 9: the size 3 needs two matrices .* ends after 17"),
        ("3 120\n" + BODY[:-3], "ends after 17"),
        (CLEAN + "1 2 3\n" * 3, "line 10: .* linear costs"),
        (CLEAN.replace("13", "1.3"), "line 8: '1.3' is not a whole number"),
        (CLEAN.replace("13", "l3"), "line 8: 'l3' is not a whole number"),
        (CLEAN.replace("13", "1000000001"), "within ±1,000,000,000"),
        ("1001\n0 1 2\n", "from 1 to 1,000"),
        ("1\n1000000000 1000000000\n", "a cost could reach 1e\\+18"),
        ('{"problem": "qap", "flow": [[0]], "distance": [[0, 1], [1, 0]]}', "has 2 rows"),
        ('{"problem": "qap", "flow": [[0, 1]], "distance": [[0]]}', "row 1 of flow has 2"),
    ],
)
def test_a_faulty_file_is_refused_with_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text, problem="qap")


def test_a_square_job_shop_is_not_taken_for_two_matrices():
    assert read("2 2\n1 5 0 3\n0 4 1 6\n").problem == "jobshop"


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("size", [1, 2, 170])
def test_what_is_written_reads_back(kind, size):
    made = generate_qap(size, 3, kind)
    for text in (PROBLEM.writers[".dat"](made), json.dumps(made.to_document())):
        assert read(text, problem="qap").fingerprint == made.fingerprint


def solution_in(text):
    return PROBLEM.solution_format.read(read(CLEAN), text, "mine.sln")


def test_a_solution_is_written_with_its_size_and_cost():
    # 1×2 + 5×13 + 2×9 + 3×6 + 7×8 - 4×15
    assert PROBLEM.solution_format.write(read(CLEAN), [2, 3, 1], "") == "3 99\n2 3 1\n"


@pytest.mark.parametrize("text", ["3 99\n2 3 1", "3 99 1 2 0", "3,99\n2,3,\n1", "2 3 1", "1\n2\n0"])
def test_a_solution_may_count_from_zero_or_lack_its_header(text):
    assert solution_in(text) == [2, 3, 1]


def test_the_stated_cost_tells_an_inverse_solution():
    with pytest.warns(InputWarning, match="the facility at each location"):
        assert solution_in("3 99\n3 1 2") == [2, 3, 1]
    with pytest.warns(InputWarning, match="states the cost 98, but its assignment costs 99"):
        assert solution_in("3 98\n2 3 1") == [2, 3, 1]


def test_a_solution_of_another_size_is_refused():
    with pytest.raises(InputError, match="places 4 facilities, but mine has 3"):
        solution_in("4 10\n1 2 3 4")
    assert read(CLEAN).evaluate(solution_in("3 99\n2 3")).reasons == ["location 1 is missing"]
