"""What counts as a program's answer, and when it came."""

import sys

import pytest

import lekbench
from lekbench import LekbenchError
from lekbench.instances import write_solution
from lekbench.problems.registry import all_problems, instance_from_document
from tests.programs import BAD, GOOD


def test_the_best_answer_counts_and_no_number_is_believed(run):
    result = run(f"echo cost 1; echo {BAD}; echo solution found: 3; echo {GOOD}; echo {BAD}")
    assert (result.objective, result.solution, result.evaluations) == (10, [1, 2, 3, 4, 5, 6], 3)
    assert [point.objective for point in result.trace] == [12, 10]
    assert result.output == "cost 1\nsolution found: 3"


@pytest.mark.parametrize(
    "printed",
    [
        "solution 1 2 3 4 5 6",
        "  solution\\t1, 2, 3, 4, 5, 6 \\r\\n",
        "50%%\\rsolution 1.0 2.0 3.0 4.0 5.0 6.0\\n",
        "\\377\\000\\nsolution 1 2 3 4 5 6\\n",
    ],
)
def test_lines_as_programs_print_them(run, printed):
    assert run(f"printf '{printed}'").objective == 10


def test_a_line_may_come_in_pieces_around_a_warning(run):
    result = run("printf 'solution 1 2 3'; echo careful >&2; sleep 0.05; echo ' 4 5 6'")
    assert (result.objective, result.output) == (10, "careful")


def test_a_program_that_never_flushes_keeps_its_answers_and_their_times(run):
    code = f"import time; print('{BAD}'); time.sleep(0.5); print('{GOOD}'); time.sleep(600)"
    result = run(f'unset PYTHONUNBUFFERED; exec {sys.executable} -S -c "{code}"', target=10)
    first, second = result.trace
    assert second.seconds - first.seconds > 0.1
    assert result.seconds < 300


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("echo solution 1 1 2 3 4 5", "invalid solution .*city 1"),
        ("echo solution 0 1 2 3 4 5", "invalid solution .*count from 1"),
        ("echo solution 1 2 3", "invalid solution"),
        ("echo 'solution 1 2 3 | 4 5 6'", "invalid solution"),
        ("echo solution 1.5 2 3 4 5 6", "1.5 is not"),
        (f"echo solution {'9' * 5000}", "is not the number"),
        (f"echo {GOOD}; echo solution 6 6", "invalid solution"),
        ('echo 1 1 2 3 4 5 > "$1"', "wrote an invalid solution"),
        ('head -c 9000000 /dev/zero > "$1"', "wrote an invalid solution"),
    ],
)
def test_an_invalid_solution_fails_the_run_without_waiting(run, script, cause):
    with pytest.raises(LekbenchError, match=f"^mine .*{cause}"):
        run(f"{script}; sleep 3000", "{solution}", seconds=3000)


def test_a_file_that_is_half_written_is_waited_for(run):
    script = 'echo 1 3 2 4 5 6 > "$1"; sleep 0.1; (printf "1 2 3"; sleep 1; echo " 4 5 6") > "$1"'
    assert run(script, "{solution}").objective == 10


def test_a_last_line_that_our_signal_cut_short_is_no_fault(run):
    assert run(f"printf '{GOOD}\\nsolution 1 2'; sleep 600", target=10).objective == 10


@pytest.mark.parametrize("problem", all_problems(), ids=lambda problem: problem.name)
def test_every_problem_is_handed_over_and_answered_in_both_ways(run, tmp_path, problem):
    instance = next(iter(problem.examples.values()))()
    solution = instance.decode(list(range(instance.genes)))
    if not instance.evaluate(solution).feasible:
        solution = lekbench.solve(instance, generations=20).solution
    groups = solution if isinstance(solution[0], list) else [solution]
    line = " | ".join(" ".join(map(str, group)) for group in groups)
    script = f'cp "$1" "$2" {tmp_path}; basename "$3"; echo "solution {line}"'
    result = run(script, "{instance}", "{instance_json}", "{solution}", instance=instance)
    assert (result.solution, result.objective) == (solution, instance.evaluate(solution).objective)
    for file in tmp_path.glob("instance.*"):
        copy = lekbench.load_instance(file, problem=problem.name)
        in_whole_numbers = round(result.objective * instance.scale)
        assert copy.evaluate(solution).objective in (result.objective, in_whole_numbers)
    assert len(list(tmp_path.glob("instance.*"))) == 2

    write_solution(tmp_path / result.output, instance, result)
    again = run(f'cp {tmp_path / result.output} "$1"', "{solution}", instance=instance)
    assert again.objective == result.objective


def test_an_answer_is_not_improved_on_its_way_in(run):
    places = {"metric": "EUC_2D", "coordinates": [[0, 0], [10, 0], [11, 0]]}
    document = {"problem": "cvrp", **places, "demands": [0, 1, 1], "capacity": 2}
    instance = instance_from_document(document, "two")
    assert instance.evaluate(instance.decode([0, 1])).objective == 22
    result = run("echo 'solution 1 | 2'", instance=instance)
    assert (result.objective, result.solution) == (42, [[1], [2]])
