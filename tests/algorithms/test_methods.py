"""Whole algorithms against their naive twins, and DBMO against the paper."""

from functools import partial
from statistics import mean

import numpy as np
import pytest

import lekbench
from lekbench.algorithms.registry import describe_algorithms
from lekbench.reproduction import paper
from lekbench.runner import resolve_setup
from tests import naive
from tests.kernel_cases import tsp

MATRIX = (
    np.random.default_rng(0).integers(1, 60_000, (14, 14)) * (1 - np.eye(14, dtype=int))
).tolist()
length = partial(naive.tour_length, MATRIX)


def draws_of(seed):
    return naive.SplitMix(int(np.random.SeedSequence(seed).generate_state(1, np.uint64)[0]))


@pytest.mark.parametrize("seed", range(4))
def test_dbmo_matches_its_twin(seed):
    result = lekbench.solve(
        tsp(matrix=MATRIX), seed=seed, params={"population": 40}, generations=40
    )
    assert (result.objective, result.evaluations) == naive.dbmo(length, 14, 40, 40, draws_of(seed))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("move", [None, "reverse", "swap"])
def test_ga_matches_its_twin(seed, move):
    params = {"population": 20, "elites": 3} | ({"mutation_move": move} if move else {})
    result = lekbench.solve(tsp(matrix=MATRIX), "ga", seed=seed, params=params, generations=40)
    assert result.objective == naive.ga(length, 14, 20, 3, 40, draws_of(seed), move or "insert")


@pytest.mark.parametrize("problem", ["tsp", "bap"])
def test_gas_default_move_is_shown_but_is_no_part_of_a_runs_identity(problem):
    def stored(**params):
        return resolve_setup(problem, 10, "ga", params, lekbench.Budget()).params

    assert set(stored()) == {"population", "crossover_rate", "mutation_rate", "elites"}
    assert stored(mutation_move="insert") == stored()
    assert stored(mutation_move="swap") == stored() | {"mutation_move": "swap"}
    (info,) = (info for info in describe_algorithms() if info.name == "ga")
    assert info.defaults[problem] == stored() | {"mutation_move": "insert"}


@pytest.mark.parametrize(
    ("file", "seeds", "tolerance"),
    [
        ("tsplib/eil51.tsp", 10, 0.04),
        ("tsplib/kroA100.tsp", 10, 0.04),
        ("berth/cordeau/i01.txt", 30, 0.01),
    ],
)
def test_dbmo_gives_the_papers_mean(public_data, file, seeds, tolerance):
    instance = lekbench.load_instance(public_data / file)
    found = mean(lekbench.solve(instance, seed=seed).objective for seed in range(seeds))
    printed = paper.results(instance.problem)[instance.name]["dbmo"].mean
    assert found == pytest.approx(printed, rel=tolerance)
