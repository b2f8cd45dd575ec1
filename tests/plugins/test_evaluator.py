"""Batches and moves, against the same search made of single, full evaluations."""

import numba
import numpy as np
import pytest
from numba.core import event

import lekbench
from lekbench.engine import driver
from lekbench.operators import INSERT, REVERSE, SWAP
from tests.kernel_cases import tsp

ONE_WAY = tsp(
    matrix=(np.random.default_rng(0).integers(1, 99, (9, 9)) * (1 - np.eye(9, dtype=int))).tolist()
)


def run(function, instance=ONE_WAY, **budget):
    lekbench.algorithm("mine")(function)
    result = lekbench.solve(instance, "mine", **budget or {"evaluations": 450})
    trace = [point[::2] for point in result.trace]
    return result.solution, result.evaluations, result.generations, trace


def moved(genome, move, first, second):
    genes, low, high = list(genome), min(first, second), max(first, second)
    if move == SWAP:
        genes[first], genes[second] = genes[second], genes[first]
    elif move == INSERT:
        genes.insert(second, genes.pop(first))
    else:
        genes[low : high + 1] = genes[low : high + 1][::-1]
    return genes


def by_full_evaluations(problem, params, rng, evaluator):
    genome = rng.permutation(problem.genes)
    cost = evaluator(genome)
    while evaluator.running:
        move = rng.integers(0, 3)
        neighbour = moved(genome, move, rng.integers(0, len(genome)), rng.integers(0, len(genome)))
        new_cost = evaluator(neighbour)
        if new_cost < cost + 30:
            genome, cost = neighbour, new_cost
        if cost % 7 == 0 and evaluator.running:
            genome = genome[::-1]
            evaluator(genome)
            cost = evaluator(genome)


def by_moves(problem, params, rng, evaluator):
    cost = evaluator.start(rng.permutation(problem.genes))
    while evaluator.running:
        move = rng.integers(0, 3)
        first, second = rng.integers(0, problem.genes), rng.integers(0, problem.genes)
        new_cost = evaluator.try_move(move, first, second)
        if new_cost < cost + 30:
            evaluator.make_move(move, first, second)
            cost = new_cost
        if cost % 7 == 0 and evaluator.running:
            turned = evaluator.current[::-1]
            evaluator.start(turned)
            cost = evaluator.batch(turned[None, :])[0]


@pytest.mark.parametrize("function", [by_moves, numba.njit(by_moves)])
def test_moves_and_batches_give_the_run_of_single_evaluations(function, monkeypatch):
    budgets = {"evaluations": 450}, {"generations": 2}, {"target": 200, "evaluations": 9999}
    expected = [run(by_full_evaluations, **budget) for budget in budgets]
    for slice_seconds in (0, 1000):
        monkeypatch.setattr(driver, "SLICE_SECONDS", slice_seconds)
        assert [run(function, **budget) for budget in budgets] == expected


def test_a_jitted_plugin_comes_from_the_disk_the_next_time():
    first = run(numba.njit(by_moves))
    with event.install_recorder("numba:compile") as compiles:
        assert run(numba.njit(by_moves)) == first
    assert not compiles.buffer


def test_moves_serve_a_problem_without_incremental_cost():
    assert run(by_moves, "port-25x5") == run(by_full_evaluations, "port-25x5")


@pytest.mark.parametrize(
    "form", [np.array, np.asfortranarray, np.ndarray.tolist, iter, lambda a: a.astype(">u2")]
)
def test_a_batch_in_any_form_stops_exactly_at_the_budget(form):
    seen = []

    def batches(problem, params, rng, evaluator):
        while True:
            rows = np.array([rng.permutation(9) for _ in range(200)])
            lengths = problem.distances[rows, np.roll(rows, -1, axis=1)].sum(axis=1)
            seen.extend(lengths)
            assert evaluator.batch(form(rows)).tolist() == lengths.tolist()

    _, evaluations, _, trace = run(batches)
    assert (evaluations, trace[-1]) == (450, (np.argmin(seen[:450]) + 1, min(seen[:450])))


def after_start(*move):
    return lambda p, q, r, e: (e.start(range(9)), e.try_move(*move))


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda p, q, r, e: e.batch([range(9), [0] * 9]), r"\[0, 0, .* is not a genome"),
        (lambda p, q, r, e: e.batch([range(9), range(8)]), "is not a genome"),
        (lambda p, q, r, e: e.batch(np.arange(9)), "is not a genome"),
        (lambda p, q, r, e: e(np.arange(9) - 1), "is not a genome"),
        (lambda p, q, r, e: e.try_move(SWAP, 0, 1), "needs evaluator.start"),
        (lambda p, q, r, e: e.make_move(SWAP, 0, 1), "needs evaluator.start"),
        (lambda p, q, r, e: e.current, "needs evaluator.start"),
        (after_start(REVERSE, 0, 9), "two positions"),
        (after_start(REVERSE, -1, 3), "two positions"),
        (after_start(REVERSE, 0.5, 3), "two positions"),
        (after_start("swap", 0, 1), "REVERSE, INSERT or SWAP"),
        (after_start(3, 0, 1), "REVERSE, INSERT or SWAP"),
        (numba.njit(lambda p, q, r, e: e.try_move(SWAP, 0, 1)), "needs evaluator.start"),
    ],
)
def test_a_faulty_batch_or_move_is_refused(function, message):
    with pytest.raises(lekbench.LekbenchError, match=message):
        run(function)
