"""Whole runs of ils and dbmo-memetic. `solve` checks each run's objective in plain Python."""

from dataclasses import dataclass
from itertools import permutations
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lekbench import Budget, load_instance, solve
from lekbench.algorithms.birds import memetic
from lekbench.engine import driver
from lekbench.jit.dispatch import implement
from lekbench.jit.rng import new_rng
from lekbench.problems import registry
from lekbench.problems.bap.generate import generate_bap
from lekbench.problems.base import Instance
from lekbench.problems.descriptor import Problem
from lekbench.problems.tsp.generate import generate_tsp
from lekbench.problems.tsp.instance import MAX_MATRIX_CITIES, TspInstance
from lekbench.runner import resolve_setup, run
from lekbench.schemas.result import Evaluation
from tests.solver_cases import cheapest_plan, maps, ports, random_map, seeds, shortest_tour

each_algorithm = pytest.mark.parametrize("algorithm", ["ils", "dbmo-memetic"])
each_kind = pytest.mark.parametrize(
    "instance",
    [generate_tsp(120), random_map(60, 0, symmetric=False), generate_bap(40, 5)],
    ids=["symmetric", "asymmetric", "port"],
)


@each_algorithm
@given(maps(1, 7), seeds)
def test_a_small_map_gets_its_shortest_tour(algorithm, instance, seed):
    result = solve(instance, algorithm, seed=seed, generations=50)
    assert result.objective == shortest_tour(instance)


@each_algorithm
@given(ports(5, 3), seeds)
def test_a_small_port_gets_its_cheapest_plan(algorithm, port, seed):
    assert solve(port, algorithm, seed=seed, generations=40).objective == cheapest_plan(port)


@each_algorithm
@settings(max_examples=60)
@given(st.one_of(maps(1, 60), ports(40, 6)), seeds, st.integers(1, 50) | st.integers(1, 50_000))
def test_an_evaluation_budget_is_spent_to_the_last(algorithm, instance, seed, evaluations):
    assert solve(instance, algorithm, seed=seed, evaluations=evaluations).evaluations == evaluations


@each_algorithm
@each_kind
@pytest.mark.parametrize("budget", [{"generations": 60}, {"evaluations": 70_001}], ids=str)
def test_a_seed_replays_however_the_run_is_sliced(algorithm, instance, budget, monkeypatch):
    def outcome(seed):
        result = solve(instance, algorithm, seed=seed, **budget)
        trace = [(point.evaluation, point.objective) for point in result.trace]
        return result.solution, result.generations, result.evaluations, trace

    whole = outcome(3)
    assert whole != outcome(4)
    assert whole[1] == budget.get("generations", whole[1])
    monkeypatch.setattr(driver, "SLICE_SECONDS", 0)
    assert outcome(3) == whole


@each_algorithm
@each_kind
def test_a_target_or_the_time_ends_a_run(algorithm, instance):
    target = solve(instance, algorithm, generations=30).objective
    result = solve(instance, algorithm, target=target)
    assert result.objective <= target
    assert result.generations < 100
    assert solve(instance, algorithm, seconds=0.02).seconds >= 0.02


@each_algorithm
@pytest.mark.parametrize(
    "path", ["tsplib/kroA200.tsp", "tsplib/ftv70.atsp", "berth/cordeau/i01.txt"]
)
def test_public_optima_are_reached(algorithm, path, public_data):
    instance = load_instance(public_data / path)
    assert solve(instance, algorithm, target=instance.best_known).gap_percent == 0


def test_memetic_mates_are_distinct_and_of_the_other_sex():
    ranking, rng = np.arange(10)[::-1].copy(), new_rng(0)
    females, males = {9, 8, 7}, set(range(7))
    society = memetic.Society(None, ranking, ranking, np.zeros(3, np.int64))
    groups = memetic.MemeticParams(mates=3).groups()
    by_rank = [(0, set())] + [(3, males)] * 2 + [(1, females)] * 4 + [(3, females)] * 2
    for rank, (count, other_sex) in enumerate([*by_rank, (1, females)]):
        seen = set()
        for _ in range(40):
            mates = society.mates[: memetic._draw_mates(society, rank, groups, rng)].tolist()
            assert len(set(mates)) == len(mates) == count
            seen.update(mates)
        assert seen == other_sex


def test_a_map_with_no_matrix_and_many_twins_gets_a_short_tour():
    side = 20
    lattice = [(10.0 * x, 10.0 * y) for x in range(side) for y in range(side)]
    points = np.random.default_rng(0).permutation(lattice * (MAX_MATRIX_CITIES // side**2 + 1))
    instance = TspInstance(name="twins", metric="EUC_2D", coordinates=points)
    assert solve(instance, "ils", generations=1000).objective <= 1.02 * 10 * side**2
    assert solve(instance, "ils", seconds=1e-6).feasible


def test_a_run_can_be_cancelled_while_its_neighbour_lists_are_built():
    def cancel(spent):
        if spent:
            raise KeyboardInterrupt(spent)

    instance = generate_tsp(50)
    setup = resolve_setup("tsp", instance.genes, "ils", {}, Budget(evaluations=100))
    with pytest.raises(KeyboardInterrupt, match=r"^0\.01$"):
        run(instance, setup, 0, cancel)


class Prices(NamedTuple):
    table: np.ndarray


def _price_of(data, genome):
    total = 0
    for place in range(len(genome)):
        total += data.table[place, genome[place]] * data.table[genome[place - 1], genome[place]]
    return total


implement(Prices, cost_of=_price_of)


@dataclass(frozen=True, eq=False, kw_only=True)
class Seating(Instance):
    problem = "seating"
    fingerprint = size = to_document = from_document = None
    table: np.ndarray
    genes = 7

    def kernel_data(self):
        return Prices(self.table)

    def decode(self, genome):
        return list(genome)

    def evaluate(self, solution):
        return Evaluation(objective=int(_price_of(Prices(self.table), solution)), feasible=True)


@each_algorithm
def test_a_plug_in_problem_is_solved_through_its_objective_alone(algorithm, monkeypatch):
    monkeypatch.setitem(
        registry._registered, "seating", Problem(instance_class=Seating, title="Seating")
    )
    instance = Seating(name="dinner", table=np.random.default_rng(0).integers(0, 99, (7, 7)))
    optimum = min(instance.evaluate(order).objective for order in permutations(range(7)))
    assert solve(instance, algorithm, generations=300).objective == optimum
    assert solve(instance, algorithm, evaluations=333).evaluations == 333
