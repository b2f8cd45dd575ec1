"""What holds for every population algorithm: budgets, replay, traces and tiny instances."""

from itertools import pairwise

import pytest

import lekbench
from lekbench import runner
from lekbench.engine import driver
from lekbench.problems.bap.generate import generate_bap
from tests.kernel_cases import port, tsp

ALGORITHMS = ["dbmo", "dbmo-adaptive", "rkbmo", "ga", "pso", "dpso", "random"]
INSTANCES = {
    "tsp": tsp(coordinates=[[k * k * 37 % 1009, k * k * k % 997] for k in range(30)], scale=1),
    "bap": generate_bap(10, 3, seed=1),
}
every_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS)
both_problems = pytest.mark.parametrize("problem", INSTANCES)


def solve(problem, algorithm, seed=3, **budget):
    return lekbench.solve(INSTANCES[problem], algorithm, seed=seed, **budget)


def without_times(result):
    trace = [(point.evaluation, point.objective) for point in result.trace]
    return result.model_dump(
        exclude={"seconds", "seconds_to_best", "cpu_seconds", "peak_memory_mb", "trace"}
    ), trace


@every_algorithm
@both_problems
@pytest.mark.parametrize("budget", [{"generations": 12}, {"evaluations": 3001}])
def test_a_seed_replays_however_the_run_is_sliced(problem, algorithm, budget, monkeypatch):
    usual = solve(problem, algorithm, **budget)
    assert without_times(solve(problem, algorithm, seed=4, **budget))[1] != without_times(usual)[1]
    for slice_seconds in (0, 1000):
        monkeypatch.setattr(driver, "SLICE_SECONDS", slice_seconds)
        assert without_times(solve(problem, algorithm, **budget)) == without_times(usual)


@every_algorithm
@both_problems
def test_counted_budgets_are_met_exactly(problem, algorithm):
    for evaluations in (1, 2, 99, 100, 101, 200, 201, *range(402, 440), 5000):
        assert solve(problem, algorithm, evaluations=evaluations).evaluations == evaluations
    assert solve(problem, algorithm, generations=7, evaluations=10**9).generations == 7


@every_algorithm
@both_problems
def test_a_target_ends_the_run_at_the_evaluation_that_meets_it(problem, algorithm):
    whole = solve(problem, algorithm, generations=20)
    met = whole.trace[len(whole.trace) // 2]
    short = solve(problem, algorithm, generations=20, target=met.objective)
    assert (short.evaluations, short.objective) == (met.evaluation, met.objective)


@every_algorithm
def test_a_time_budget_alone_ends_the_run(algorithm):
    result = solve("tsp", algorithm, seconds=0.05)
    assert result.seconds >= 0.05
    assert result.budget.generations is None


@every_algorithm
@both_problems
def test_the_trace_falls_to_the_result(problem, algorithm):
    result = solve(problem, algorithm, generations=50)
    for before, after in pairwise(result.trace):
        assert before.evaluation < after.evaluation
        assert before.seconds <= after.seconds
        assert before.objective > after.objective
    assert result.trace[-1][1:] == (result.seconds_to_best, result.objective)
    assert lekbench.evaluate(INSTANCES[problem], result).objective == result.objective


@pytest.mark.parametrize("algorithm", ALGORITHMS[:-1])
@both_problems
def test_every_search_beats_chance(problem, algorithm):
    instance = INSTANCES["tsp"] if problem == "tsp" else generate_bap(60, 10, seed=1)
    found, floor = (lekbench.solve(instance, a, evaluations=60_000) for a in (algorithm, "random"))
    assert found.feasible
    assert not floor.feasible or found.objective < 0.9 * floor.objective


def vessel(arrival, *handling, **more):
    return {"arrival": arrival, "handling": list(handling), **more}


@every_algorithm
@pytest.mark.parametrize(
    ("instance", "optimum"),
    [
        (tsp(matrix=[[0]]), 0),
        (tsp(matrix=[[0, 2], [5, 0]]), 7),
        (tsp(matrix=[[0, 9, 1], [1, 0, 9], [9, 1, 0]]), 3),
        (tsp(matrix=[[0] * 4] * 4), 0),
        (port([{}], [vessel(3, 4)]), 4),
        (port([{}, {"opening": 5}, {}], [vessel(3, 9, 4, None, weight=2)]), 12),
        (port([{}], [vessel(0, 10), vessel(1, 1), vessel(30, 2)]), 15),
    ],
)
def test_tiny_instances_get_the_right_answer(algorithm, instance, optimum):
    result = lekbench.solve(instance, algorithm, generations=20)
    # Random plans keep each queue in order of arrival, which is not the best order here.
    stuck = algorithm == "random" and optimum == 15
    assert result.objective == (22 if stuck else optimum)


@every_algorithm
def test_a_run_without_a_feasible_plan_has_no_objective(algorithm):
    crowded = port([{}], [vessel(0, 5, latest_departure=6)] * 2)
    result = lekbench.solve(crowded, algorithm, generations=3, target=10**15)
    assert (result.feasible, result.objective, result.gap_percent) == (False, None, None)
    assert (result.trace, result.generations) == ([], 3)
    assert result.reasons


def test_a_target_alone_gets_the_papers_generations():
    assert solve("bap", "ga", target=0).generations == 2000


def test_a_watcher_can_abort_a_run():
    def watch(spent):
        raise KeyboardInterrupt

    setup = runner.resolve_setup("tsp", 30, "dbmo", {}, lekbench.Budget(generations=10**12))
    with pytest.raises(KeyboardInterrupt):
        runner.run(INSTANCES["tsp"], setup, 0, watch)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"algorithm": "dbm"}, "did you mean 'dbmo'"),
        ({"params": {"populaton": 50}}, "did you mean 'population'"),
        ({"params": {"population": 29}}, "the minimum with these shares is 30"),
        ({"algorithm": "dbmo-adaptive", "params": {"population": 9}}, "minimum .* is 30"),
        ({"params": {"monogamous": 0.6}}, "add up to 1.1"),
        ({"params": {"mutation_rate": float("nan")}}, "mutation_rate"),
        ({"params": {"population": True}}, "not true"),
        ({"algorithm": "ga", "params": {"elites": 200}}, "at most 199"),
        ({"seed": -1}, "seed"),
        ({"evaluations": 0}, "evaluations"),
    ],
)
def test_bad_settings_name_the_cause(arguments, message):
    with pytest.raises(lekbench.InputError, match=message):
        lekbench.solve(INSTANCES["tsp"], **arguments)


def test_a_population_too_large_for_memory_is_refused():
    with pytest.raises(lekbench.InputError, match="at most 500"):
        runner.resolve_setup("tsp", 100_000, "ga", {"population": 501}, lekbench.Budget())


def test_runs_are_reused_by_version_so_a_seed_must_keep_its_result():
    """If this fails, raise the version of the algorithm or the problem that you changed."""
    found = {
        algorithm: [
            (result.algorithm_version, result.objective, result.trace[-1].evaluation)
            for result in (solve(problem, algorithm, generations=15) for problem in INSTANCES)
        ]
        for algorithm in ALGORITHMS
    }
    assert found == {
        "dbmo": [("1/1", 7507, 3080), ("1/1", 235, 1240)],
        "dbmo-adaptive": [("1/1", 8455, 3421), ("1/1", 235, 1681)],
        "rkbmo": [("1/1", 10714, 1624), ("1/1", 257, 1475)],
        "ga": [("1/1", 9847, 2818), ("1/1", 278, 760)],
        "pso": [("1/1", 7396, 2906), ("1/1", 244, 731)],
        "dpso": [("1/1", 7159, 3199), ("1/1", 244, 610)],
        "random": [("1/1", 11876, 688), ("1/1", 266, 318)],
    }
