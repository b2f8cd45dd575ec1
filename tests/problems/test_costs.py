"""The compiled objectives against the independent checks."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lekbench.jit.compiling import kernel
from lekbench.jit.costs import arrange, cost_after, cost_of
from lekbench.jit.moves import MOVES
from lekbench.problems.tsp.kernels import points_data
from lekbench.problems.tsp.metrics import DIMENSIONS
from tests import naive
from tests.kernel_cases import genes, matrices, ports, states, tsp


@kernel
def cost(data, genome):
    return cost_of(data, genome)


@kernel
def cost_if_moved(data, genome, move, first, second):
    return cost_after(data, genome, cost_of(data, genome), move, first, second)


@kernel
def arranged(data, genome):
    arrange(data, genome)


def shuffled(instance, state):
    return np.random.default_rng(state).permutation(instance.genes).tolist()


@pytest.mark.parametrize("longest", [2**16, 2**16 + 99, 2**40])
@given(data=st.data(), state=states)
def test_tour_length_matches_its_twin_in_every_width(longest, data, state):
    matrix = data.draw(matrices(longest))
    tour = shuffled(instance := tsp(matrix=matrix), state)
    assert cost(instance.kernel_data(), genes(tour)) == naive.tour_length(matrix, tour)


@pytest.mark.parametrize("metric", DIMENSIONS)
@settings(max_examples=25)
@given(st.integers(1, 30), st.booleans(), states)
def test_every_metric_matches_the_check_with_and_without_a_matrix(metric, size, whole, state):
    points = np.random.default_rng(state).uniform(-80, 80, (size, DIMENSIONS[metric]))
    # Halves and repeats make the ties that rounding must settle.
    points = np.round(points / 20) / 2 if whole else points
    instance = tsp(coordinates=points.tolist(), metric=metric, **({"scale": 1} if whole else {}))
    tour = shuffled(instance, state)
    expected = instance.evaluate(instance.decode(tour)).objective
    for data in (
        instance.kernel_data(),
        points_data(instance.coordinates, instance.metric, instance.scale),
    ):
        assert instance.objective_of(cost(data, genes(tour))) == expected


@given(matrices(), st.sampled_from(list(MOVES)), states)
def test_every_incremental_length_equals_the_full_one(matrix, move, state):
    tour = shuffled(instance := tsp(matrix=matrix), state)
    for first in range(len(tour)):
        for second in set(range(len(tour))) - {first}:
            found = cost_if_moved(instance.kernel_data(), genes(tour), MOVES[move], first, second)
            assert found == naive.tour_length(matrix, naive.moved(tour, move, first, second))


@settings(max_examples=300)
@given(ports(), states)
def test_a_plan_costs_its_objective_or_more_than_any_feasible_one(instance, state):
    genome, data = shuffled(instance, state), instance.kernel_data()
    checked, found = instance.evaluate(instance.decode(genome)), cost(data, genes(genome))
    assert checked.feasible == (found < data.infeasible_from)
    assert checked.objective in (found, None)


@given(ports(), st.sampled_from(list(MOVES)), states)
def test_trying_a_move_leaves_a_plan_as_it_was(instance, move, state):
    plan, data = shuffled(instance, state), instance.kernel_data()
    genome, places = genes(plan), naive.SplitMix(state).two_places(len(plan))
    found = cost_if_moved(data, genome, MOVES[move], *places)
    assert found == cost(data, genes(naive.moved(plan, move, *places)))
    assert genome.tolist() == plan


@given(ports(), states)
def test_a_first_plan_has_each_queue_in_order_of_arrival(instance, state):
    plan = shuffled(instance, state)
    arranged(instance.kernel_data(), genome := genes(plan))
    queues = naive.queues_of_genome(plan, instance.size)
    expected = [sorted(queue, key=lambda v: (instance.arrival[v], v)) for queue in queues]
    assert naive.queues_of_genome(genome.tolist(), instance.size) == expected
    assert sorted(genome) == sorted(plan)
