import time
from contextlib import suppress

import numba
import numpy as np
import pytest

import lekbench
from lekbench import operators, runner
from lekbench.engine import driver
from lekbench.operators import order_crossover, random_swap
from tests.kernel_cases import tsp

LINE = tsp(matrix=[[abs(a - b) for b in range(12)] for a in range(12)])


class Walk(lekbench.Params):
    population: int = 10


def walker(problem, params, rng, evaluator):
    genome = np.arange(problem.genes) * 5 % problem.genes
    cost = evaluator(genome)
    while True:
        child = random_swap(genome, rng)
        if evaluator.running and evaluator.spent < 0.2:
            child = order_crossover(child, genome, rng)
        new_cost = evaluator(child)
        if new_cost <= cost:
            genome, cost = child, new_cost


def solve(function, params=Walk, **budget):
    lekbench.algorithm("mine", params=params)(function)
    return lekbench.solve(LINE, "mine", **budget or {"evaluations": 500})


def test_plain_and_jitted_give_the_same_run_however_it_is_sliced(monkeypatch):
    plain = solve(walker, generations=70)
    assert (plain.objective, plain.evaluations, plain.generations) == (22, 700, 70)
    lekbench.algorithm("mine", params=Walk)(numba.njit(walker))
    for slice_seconds in (0, 1000):
        monkeypatch.setattr(driver, "SLICE_SECONDS", slice_seconds)
        jitted = lekbench.solve(LINE, "mine", generations=70)
        assert [point[::2] for point in jitted.trace] == [point[::2] for point in plain.trace]
        assert (jitted.solution, jitted.evaluations) == (plain.solution, 700)
    assert lekbench.solve(LINE, "mine", target=30, evaluations=10**9).objective <= 30
    assert lekbench.solve(LINE, "mine", seconds=0.02).seconds >= 0.02
    assert_abortable()


def assert_abortable():
    def watch(spent):
        raise TimeoutError

    setup = runner.resolve_setup("tsp", 12, "mine", {}, lekbench.Budget(evaluations=10**15))
    with pytest.raises(TimeoutError):
        runner.run(LINE, setup, 0, watch)


def test_a_plugin_cannot_swallow_a_cancellation():
    @lekbench.algorithm("mine")
    def careless(problem, params, rng, evaluator):
        while True:
            with suppress(BaseException):
                evaluator(range(12))

    assert_abortable()


def test_a_returned_genome_counts_and_the_problem_shows_its_distances():
    def farthest_first(problem, params, rng, evaluator):
        return np.argsort(problem.distances[11])

    result = solve(farthest_first)
    assert (result.solution[:3], result.evaluations) == ([1, 12, 11], 1)


def deaf(problem, params, rng, evaluator):
    while True:
        try:  # noqa: SIM105
            evaluator(range(12))
        except:  # noqa: E722
            pass


def spoiler(problem, params, rng, evaluator):
    problem.distances[0, 1] = 0


def quitter(problem, params, rng, evaluator):
    raise SystemExit(0)


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda p, q, r, e: 1 / 0, r"ZeroDivisionError: .*test_algorithms.py, line \d+"),
        (lambda p, q, r, e: None, "without evaluating"),
        (lambda p, q, r, e: [0] * 12, "is not a genome"),
        (lambda p, q, r, e: e(range(1, 13)), "from 0 to 11"),
        (lambda p, q, r, e: e(np.arange(12) + 2**16), "is not a genome"),
        (lambda p, q, r, e: e(range(11)), "is not a genome"),
        (lambda p, q, r, e: e(np.arange(12) + 0.5), "is not a genome"),
        (lambda p, q, r, e: e([[0], [1, 2]]), "is not a genome"),
        (lambda p, q, r, e: order_crossover([0, 1], [0, 0], r), "takes permutations"),
        (numba.njit(lambda p, q, r, e: e(np.zeros(12, np.int64))), "each whole number"),
        (numba.njit(lambda p, q, r, e: p.distances[12]), "IndexError"),
        (deaf, "ignored its budget"),
        (spoiler, "read-only"),
        (quitter, "SystemExit"),
    ],
)
def test_a_faulty_plugin_fails_with_the_cause(function, message):
    with pytest.raises(lekbench.LekbenchError, match=message):
        solve(function)


_now = [0.0]


def _advance_clock(seconds):
    _now[0] += seconds


@numba.njit
def _pass_time(seconds):
    with numba.objmode():
        _advance_clock(seconds)


class Delays(lekbench.Params):
    first: float = 0.0
    second: float = 0.0
    returns: bool = False


def slow(problem, params, rng, evaluator):
    _pass_time(params.first)
    for _ in range(100):
        evaluator(np.arange(12) * 5 % 12)
    _pass_time(params.second)
    if not params.returns:
        evaluator(np.arange(12))
    return np.arange(12)


@pytest.mark.parametrize("function", [slow, numba.njit(slow)])
def test_a_last_answer_counts_for_a_moment_after_the_limit_and_never_later(monkeypatch, function):
    monkeypatch.setattr("lekbench.engine.clock.perf_counter", lambda: _now[0])
    lekbench.algorithm("mine", params=Delays)(function)

    def objective(seconds, **delays):
        return lekbench.solve(LINE, "mine", params=delays, seconds=seconds).objective

    for returns in (False, True):
        assert objective(0.1, second=0.11, returns=returns) == 22
        assert objective(0.1, second=0.29, returns=returns) == 22
        assert objective(0.1, second=0.31, returns=returns) == 70
        assert objective(100, second=104.9, returns=returns) == 22
        assert objective(100, second=105.1, returns=returns) == 70
    assert objective(0.1, first=0.25) == 70
    with pytest.raises(lekbench.LekbenchError, match=r"no solution in time.* until 0.3 s"):
        objective(0.1, first=1.5)


def test_a_problem_is_named_in_any_case_and_an_unknown_one_is_pointed_out():
    lekbench.algorithm("mine", problems=["TSP", "tps"])(lambda p, q, r, e: range(12))
    with pytest.warns(
        UserWarning, match="mine is meant for an unknown problem 'tps'; did you mean"
    ):
        lekbench.load_plugins()
    assert lekbench.solve(LINE, "mine").objective == 22
    with pytest.raises(lekbench.InputError, match="solves tsp only"):
        lekbench.solve("port-25x5", "mine")


@pytest.mark.parametrize("name", ["random_insertion", "random_reversal", "random_swap"])
def test_a_public_move_returns_a_changed_copy(name):
    genome = np.arange(9)
    moved = getattr(operators, name)(genome, np.random.default_rng(0))
    assert sorted(moved) == genome.tolist() != moved.tolist()


def test_public_mppmx_mixes_its_parents():
    rng = np.random.default_rng(1)
    parents = [rng.permutation(30).tolist() for _ in range(3)]
    child = operators.multi_parent_pmx(parents, rng).tolist()
    assert sorted(child) == list(range(30))
    assert child not in parents


def test_a_budget_in_cpu_seconds_and_its_trace_leave_out_the_time_asleep():
    @lekbench.algorithm("mine")
    def sleepy(problem, params, rng, evaluator):
        time.sleep(0.4)
        while True:
            evaluator(rng.permutation(12))

    result = lekbench.solve(LINE, "mine", cpu_seconds=0.1)
    assert 0.1 <= result.cpu_seconds < 0.2 < 0.5 <= result.seconds
    assert result.trace[-1].seconds == result.seconds_to_best <= result.cpu_seconds
    assert result.budget.model_dump()["cpu_seconds"] == 0.1
    assert "cpu_seconds" not in lekbench.Budget(seconds=1).model_dump()
