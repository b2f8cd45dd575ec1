"""The moves on tours, against plain lists."""

from itertools import permutations
from unittest.mock import patch

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from lekbench import Budget
from lekbench.engine.clock import Clock
from lekbench.engine.driver import Search
from lekbench.problems.tsp.instance import TspInstance
from lekbench.problems.tsp.local.alpha import PRECISION
from lekbench.problems.tsp.local.chain import try_chain
from lekbench.problems.tsp.local.neighbours import DIRECTIONS, NEIGHBOURS, find_neighbours
from lekbench.problems.tsp.local.tour import CITY, PLACE, reverse_all
from lekbench.problems.tsp.problem import PROBLEM
from tests.solver_cases import maps, seeds, tour_length


def new_search(instance):
    return Search(instance, instance.kernel_data(), 0, Budget(generations=1), Clock(), None)


def new_state(instance, penalised):
    with patch(
        "lekbench.problems.tsp.local.search._PENALTIES_FROM_CITIES", 0 if penalised else np.inf
    ):
        return PROBLEM.local_search(new_search(instance))


def random_state(instance, seed, penalised=False):
    rng, state = np.random.default_rng(seed), new_state(instance, penalised)
    state.tour[CITY] = rng.permutation(instance.size)
    state.tour[PLACE] = np.argsort(state.tour[CITY])
    state.status.direction = rng.choice([-1, 1])
    return state


def travelled(state):
    """From city 0 on."""
    assert state.tour[PLACE].tolist() == np.argsort(state.tour[CITY]).tolist()
    return from_zero(state.tour[CITY].tolist()[:: state.status.direction])


def from_zero(tour):
    return tour[tour.index(0) :] + tour[: tour.index(0)]


@given(maps(2, 30), seeds, st.sampled_from([-1, 1]))
def test_reversals_match_those_of_a_list(instance, seed, way):
    state, rng, size = random_state(instance, seed), np.random.default_rng(seed), instance.size
    origin, spans = int(rng.integers(size)), np.sort(rng.integers(0, size, (4, 2)))
    path = [int(state.tour[CITY, (origin + way * step) % size]) for step in range(size)]
    for low, high in spans:
        path[low : high + 1] = path[low : high + 1][::-1]
    expected = from_zero(path[:: way * state.status.direction])
    reverse_all(state.status, state.tour, origin, way, spans)
    assert travelled(state) == expected


@given(maps(2, 40), seeds, st.sampled_from([0, 1, 7, 10**9]), st.booleans())
def test_a_chain_saves_what_it_claims_within_its_evaluations(instance, seed, limit, penalised):
    state, data = random_state(instance, seed, penalised), instance.kernel_data()
    for step in range(4 * instance.size):
        before = travelled(state)
        tried, saving = try_chain(data, state, step // 2 % instance.size, step % 2 * 2 - 1, limit)
        after = travelled(state)
        assert tour_length(instance, before) - tour_length(instance, after) == saving >= 0
        assert (saving == 0) == (after == before)
        assert bool(saving) <= tried <= limit


@given(maps(4, NEIGHBOURS + 1), seeds)
def test_with_whole_lists_chains_end_at_a_three_opt_optimum(instance, seed):
    state, data, size = random_state(instance, seed), instance.kernel_data(), instance.size
    starts = [(city, way) for city in range(size) for way in (-1, 1)]
    while any(try_chain(data, state, *start, 10**9)[1] for start in starts):
        pass
    tour, ways = travelled(state), (1, -1) if instance.symmetric else (1,)
    longest = [
        tour[:i] + one[::a] + other[::b] + tour[k:]
        for k in range(size + 1)
        for j in range(k)
        for i in range(j)
        for one, other in ((tour[i:j], tour[j:k]), (tour[j:k], tour[i:j]))
        for a in ways
        for b in ways
    ]
    assert min(tour_length(instance, rival) for rival in longest) >= tour_length(instance, tour)


@given(maps(2, 40))
def test_neighbour_lists_are_sorted_and_start_with_the_nearest(instance):
    near, _ = find_neighbours(new_search(instance))
    for side, matrix in zip(range(len(near.cities)), (instance.matrix, instance.matrix.T)):  # noqa: B905
        for city, (others, costs) in enumerate(
            zip(near.cities[side], near.costs[side], strict=True)
        ):
            assert len({city, *others}) == len(others) + 1
            assert costs.tolist() == matrix[city, others].tolist() == sorted(costs)
            sure = NEIGHBOURS - DIRECTIONS
            assert costs[:sure].tolist() == sorted(np.delete(matrix[city], city))[:sure]


def test_a_city_at_the_rim_of_a_cluster_sees_the_next_cluster():
    points = np.array([(x, 0.0) for start in (0, 5000) for x in range(start, start + 20)])
    instance = TspInstance(name="two", metric="EUC_2D", coordinates=points)
    near, _ = find_neighbours(new_search(instance))
    assert 20 in near.cities[0, 19]


@given(maps(2, 40).filter(lambda instance: instance.symmetric))
def test_candidates_by_alpha_are_other_cities_in_order_of_penalised_cost(instance):
    state = new_state(instance, penalised=True)
    penalised = PRECISION * instance.matrix + np.add.outer(*state.penalties)
    for city, others in enumerate(state.candidates.cities[0]):
        costs = state.candidates.costs[0, city].tolist()
        assert len({city, *others}) == len(others) + 1
        assert costs == penalised[city, others].tolist() == sorted(costs)


@given(maps(3, 7).filter(lambda instance: not instance.symmetric))
def test_asymmetric_penalties_are_the_duals_of_the_cheapest_assignment(instance):
    penalties, cities = new_state(instance, penalised=True).penalties, np.arange(instance.size)
    assignments = (np.array(order) for order in permutations(cities))
    cheapest = min(instance.matrix[cities, to].sum() for to in assignments if all(to != cities))
    penalised = PRECISION * instance.matrix + np.add.outer(*penalties)
    assert penalised[cities[:, None] != cities].min() == 0
    assert -penalties.sum() == PRECISION * cheapest
