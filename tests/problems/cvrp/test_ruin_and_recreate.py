"""Whole runs share one compiled search; single steps are checked against plain Python."""

from itertools import pairwise, permutations
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lekbench import load_instance, solve
from lekbench.engine import driver
from lekbench.engine.local_search import accept, construct, kick, read_genome, recombine, revert
from lekbench.jit.compiling import compiled, kernel
from lekbench.jit.rng import new_rng
from lekbench.problems.cvrp.local.recreate import POSITION_BITS, _cheapest_place
from lekbench.problems.cvrp.local.search import new_state
from tests.problems.cvrp.routing_cases import naive_split_cost, small_instances
from tests.solver_cases import seeds

CONSTRUCT, KICK, RECOMBINE, READ, ACCEPT, REVERT = range(6)


@kernel
def _step(data, state, step, limit, genome, rng):
    if step == KICK:
        return kick(data, state, limit, rng)
    if step == CONSTRUCT:
        construct(data, state, rng)
    elif step == RECOMBINE:
        recombine(data, state, genome, rng)
    elif step == READ:
        read_genome(data, state, genome)
    elif step == ACCEPT:
        accept(data, state)
    else:
        revert(data, state)
    return 0


class Walk:
    def __init__(self, instance, seed):
        self.data, self.rng, size = instance.kernel_data(), new_rng(seed), instance.size
        search = SimpleNamespace(data=self.data, genes=size, genomes=lambda: np.zeros(size, "u2"))
        self.state = new_state(search)
        self.take(CONSTRUCT)
        self.take(ACCEPT)

    def take(self, step, limit=1, genome=()):
        arguments = self.data, self.state, step, limit, np.array(genome, np.uint16), self.rng
        return compiled(_step, *arguments)(*arguments)

    def routes(self):
        rows = zip(self.state.current.stops, self.state.current.served, strict=True)
        return [stops[:count].tolist() for stops, count in rows]


def length(instance, route):
    return sum(instance.leg(*leg) for leg in pairwise([0, *route, 0]))


@given(small_instances(25), seeds, st.lists(st.integers(0, 5), min_size=10, max_size=40))
def test_every_step_leaves_feasible_routes_of_the_stated_cost(instance, seed, steps):
    walk, random = Walk(instance, seed), np.random.default_rng(seed)
    accepted, least = walk.routes(), walk.state.status.cost
    for step in steps:
        limit = int(random.integers(1, 300))
        assert walk.take(step, limit, random.permutation(instance.size)) <= limit
        routes, cost = walk.routes(), walk.state.status.cost
        assert instance.evaluate(routes).objective == cost
        if step != CONSTRUCT and np.isfinite(walk.state.status.worsening):
            accepted = routes if step == ACCEPT else accepted
            assert walk.state.status.worsening == cost - instance.evaluate(accepted).objective
        if step == REVERT:
            assert routes == accepted
        if cost < least:
            least = cost
            assert naive_split_cost(instance, instance.encode(routes)) == cost


@given(small_instances(25), seeds)
def test_a_best_after_an_unreported_reading_is_its_own_split_too(instance, seed):
    """A brood of `dbmo-memetic` reads its bird and mutates before anything is reported."""
    walk = Walk(instance, seed)
    reported = walk.state.status.cost
    bird = instance.encode(solve(instance, "ils", generations=2).solution)
    for limit in range(10, 200, 20):
        walk.take(READ, genome=bird)
        walk.take(KICK, limit)
        if walk.state.status.cost < reported:
            reported = walk.state.status.cost
            assert naive_split_cost(instance, instance.encode(walk.routes())) == reported


@given(small_instances(25), seeds)
def test_the_cheapest_place_is_that_of_trying_each(instance, seed):
    walk = Walk(instance, seed)
    customer = 1 + seed % instance.size
    for row, route in enumerate(walk.routes()):
        if customer not in route:
            places = range(len(route) + 1)
            longer = [length(instance, [*route[:it], customer, *route[it:]]) for it in places]
            arguments = walk.data, walk.state, np.uint64(customer), np.uint64(row)
            found = compiled(_cheapest_place, *arguments)(*arguments)
            expected = min(longer) - length(instance, route), longer.index(min(longer))
            assert divmod(found, 2**POSITION_BITS) == expected


@settings(max_examples=30)
@given(small_instances(5), seeds)
def test_a_small_instance_gets_its_shortest_routes(instance, seed):
    optimum = min(naive_split_cost(instance, it) for it in permutations(range(instance.size)))
    assert solve(instance, "ils", seed=seed, generations=20).objective == optimum


@given(small_instances(40), seeds, st.integers(1, 50) | st.integers(1, 50_000))
def test_an_evaluation_budget_is_spent_to_the_last(instance, seed, evaluations):
    assert solve(instance, "ils", seed=seed, evaluations=evaluations).evaluations == evaluations


def test_a_seed_replays_however_the_run_is_sliced(monkeypatch):
    def routes(seed):
        return solve("routes-200", "ils", seed=seed, evaluations=70_001).solution

    whole = routes(3)
    assert whole != routes(4)
    monkeypatch.setattr(driver, "SLICE_SECONDS", 0)
    assert routes(3) == whole


@pytest.mark.parametrize("algorithm", ["ils", pytest.param("dbmo-memetic", marks=pytest.mark.slow)])
def test_a_public_instance_is_solved_nearly(algorithm, public_data):
    instance = load_instance(public_data / "cvrp/X-n101-k25.vrp")
    result = solve(instance, algorithm, target=1.005 * instance.best_known, generations=3000)
    assert 0 <= result.gap_percent <= 0.5
