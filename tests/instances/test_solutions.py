import numpy as np
import pytest

from lekbench import Budget, InputError, Result, evaluate
from lekbench.errors import InputWarning
from lekbench.instances import write_solution
from lekbench.instances.solutions import parse_solution
from tests.instances.samples import CORDEAU, PLACES, SAVINGS, TSPLIB, read

TOUR = "NAME : five.tour\nTYPE : TOUR\nDIMENSION : 5\nTOUR_SECTION\n1\n2\n3\n4\n5\n-1\nEOF\n"
LENGTH = 300 + 401 + 250 + 250 + 401


@pytest.fixture
def five_cities():
    return read(TSPLIB)


def result_of(instance, solution):
    return Result(
        **dict(instance.evaluate(solution)),
        **dict.fromkeys(["seed", "generations", "evaluations", "seconds", "seconds_to_best"], 0),
        problem=instance.problem,
        instance=instance.name,
        algorithm="dbmo",
        algorithm_version="1",
        params={},
        budget=Budget(),
        best_known=None,
        gap_percent=None,
        solution=solution,
    )


@pytest.mark.parametrize("tour", [[1, 2, 3, 4, 5], range(5, 0, -1), np.arange(1.0, 6.0)])
def test_any_sequence_is_a_tour(five_cities, tour):
    assert evaluate(five_cities, tour).objective == LENGTH


@pytest.mark.parametrize("saving", SAVINGS)
def test_a_tour_file_reads_however_it_is_saved(five_cities, tmp_path, saving):
    (tmp_path / "tour").write_bytes(SAVINGS[saving](TOUR))
    assert evaluate(five_cities, tmp_path / "tour").objective == LENGTH


@pytest.mark.filterwarnings("ignore:the solution counts from 0")
@pytest.mark.parametrize(
    "text",
    [
        "1 3 2 4 5",
        "0,2,1,3,4,0",
        "1\n3\n2\n4\n5\n1\n",
        "5\n0 2 1 3 4",
        "1 -> 3 -> 2 -> 4 -> 5 -> 1",
        "Tour: [0, 2, 1, 3, 4]\nLength: 1912",
        "1912.0 0\n0 2 1 3 4",
        "1 3 2 4 5\n1912",
        "[0 2 1 3 4]",
        " [1] 1 3 2\n [4] 4 5",
        "array([0, 2, 1, 3, 4], dtype=int32)",
        "[np.int64(0), np.int64(2), np.int64(1), np.int64(3), np.int64(4)]",
        "5 5\n0 2 500\n2 1 401\n1 3 618\n3 4 250\n4 0 401",
        "TOUR_SECTION\n0 2 1 3 4 0\n-1",
        "city,position\n1,1\n2,3\n3,2\n4,4\n5,5",
        "My tour\nMade by,me\nposition,city\n2,3\n1,1\n3,2\n4,4\n5,5",
        ",0\n0,1\n1,3\n2,2\n3,4\n4,5",
        '{"problem": "TSP", "solution": [1, 3, 2, 4, 5]}',
    ],
)
def test_a_tour_reads_as_programs_print_it(five_cities, text):
    assert parse_solution(text, five_cities) == [1, 3, 2, 4, 5]


@pytest.mark.parametrize("between", [",", "\n", " -> ", " - "])
def test_a_tour_may_list_names(between):
    text = between.join(["Köln", "wien", "Bern", "Málaga", "Köln"])
    assert parse_solution(text, read(PLACES)) == [1, 4, 2, 3]


@pytest.mark.parametrize("text", ["1 2 3 4 5\n3", "1 2 3 4 5\n6", "1 2 3 4 1", "0 1 2 3 5"])
def test_no_reading_makes_a_faulty_tour_feasible(five_cities, text):
    assert not five_cities.evaluate(parse_solution(text, five_cities)).feasible


@pytest.mark.parametrize("text", ["1\n3 2", "Berth 1: 1\nBerth 2: 3, 2", "1 | 3 2"])
def test_a_berth_plan_is_a_list_for_each_berth(text):
    assert parse_solution(text, read(CORDEAU)) == [[1], [3, 2]]


def test_counting_from_zero_is_accepted_and_announced(five_cities):
    with pytest.warns(InputWarning, match="counts from 0"):
        assert evaluate(five_cities, range(5)).objective == LENGTH


def test_an_infeasible_tour_has_every_reason(five_cities):
    evaluation = evaluate(five_cities, [1, 1, 2.5, True, 3, 4])
    assert (evaluation.feasible, evaluation.objective) == (False, None)
    assert evaluation.reasons == [
        "2.5 is not a city from 1 to 5",
        "True is not a city from 1 to 5",
        "city 1 appears 2 times",
        "city 2 is missing",
        "city 5 is missing",
    ]


@pytest.mark.parametrize("file", ["out.tour", "out.json"])
def test_a_written_solution_evaluates_to_its_objective(five_cities, tmp_path, file):
    write_solution(tmp_path / file, five_cities, result_of(five_cities, [1, 2, 3, 4, 5]))
    assert evaluate(five_cities, tmp_path / file).objective == LENGTH


def test_a_berth_plan_is_no_tour(tmp_path):
    with pytest.raises(InputError, match=r"bap has no \.tour files"):
        write_solution(
            tmp_path / "out.tour", read(CORDEAU), result_of(read(CORDEAU), [[1], [2, 3]])
        )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TOUR.replace("\n3\n", "\nthree\n"), "line 7: column 1 is 'three'"),
        (TOUR.replace("EOF", "1 2 3 5 4 -1"), "line 11: a second tour"),
        ('{"objective": 3}', "holds no solution"),
        (TSPLIB, "holds no solution"),
        (CORDEAU, "holds 18 numbers, but a solution of sample has 5"),
    ],
)
def test_a_faulty_file_gets_its_cause(five_cities, tmp_path, text, message):
    (tmp_path / "tour").write_text(text)
    with pytest.raises(InputError, match=message):
        evaluate(five_cities, tmp_path / "tour")


def test_a_solution_of_another_problem_is_refused(five_cities, tmp_path):
    (tmp_path / "plan.json").write_text('{"problem": "bap", "solution": [[1], [2]]}')
    with pytest.raises(InputError, match="solves the problem 'bap', but the instance is of 'tsp'"):
        evaluate(five_cities, tmp_path / "plan.json")
