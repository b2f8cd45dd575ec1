"""The job shop's kernels, against scheduling each whole sequence again."""

from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lekbench import Budget, load_instance, solve
from lekbench.engine import driver
from lekbench.engine.clock import Clock
from lekbench.engine.driver import Search
from lekbench.problems.jobshop.generate import generate_jobshop
from lekbench.problems.jobshop.local.graph import load
from lekbench.problems.jobshop.local.search import new_state
from lekbench.problems.jobshop.local.tabu import iterate
from lekbench.problems.shops.kernels import reorder_like
from tests.problems.shop_cases import job_ends, job_shops
from tests.problems.test_costs import cost
from tests.solver_cases import seeds


def shuffled(shop, seed):
    return np.random.default_rng(seed).permutation(shop.genes).astype(np.uint16)


def operations_in_order(shop, seed):
    return np.array(shop.encode(shop.decode(shuffled(shop, seed))), np.uint16)


def keeps_routes(shop, order):
    by_job = sorted(order.tolist(), key=lambda operation: operation // shop.machines)
    return by_job == list(range(shop.genes))


@given(job_shops(8, 6), seeds)
def test_the_makespan_matches_its_twin_and_the_check(shop, seed):
    genome = shuffled(shop, seed)
    assert cost(shop.kernel_data(), genome) == max(job_ends(shop, genome))
    assert shop.evaluate(shop.decode(genome)).objective == max(job_ends(shop, genome))
    assert job_ends(shop, operations_in_order(shop, seed)) == job_ends(shop, genome)


@settings(max_examples=200)
@given(job_shops(8, 6), seeds, st.booleans())
def test_moves_make_no_cycle_and_keep_the_longest_paths_exact(shop, seed, at_random):
    search = Search(shop, data := shop.kernel_data(), seed, Budget(generations=1), Clock(), None)
    state = new_state(search)
    graph, status = state.graph, state.status
    load(data, graph, operations_in_order(shop, seed))
    status.length, status.random_moves = max(job_ends(shop, graph.order)), at_random
    for _ in range(30):
        iterate(data, graph, state.tabu, status, 10**9, search.rng)
        assert keeps_routes(shop, graph.order)
        ends, tails = (graph.operations[field][:-1].tolist() for field in ("end", "tail"))
        assert ends == job_ends(shop, graph.order)
        assert status.length == max(ends) == max(tails)
    load(data, graph, graph.order.copy())
    assert graph.operations["tail"][:-1].tolist() == tails


@given(job_shops(8, 6), seeds)
def test_a_mate_reorders_only_what_it_orders_otherwise(shop, seed):
    order, mate = operations_in_order(shop, seed), operations_in_order(shop, seed + 1)
    child, marked = order.copy(), np.zeros(shop.genes, np.bool_)
    reorder_like(child, mate, marked, np.array([seed], np.uint64))
    assert keeps_routes(shop, child)
    assert not marked.any()
    changed = child[child != order].tolist()
    assert changed == [operation for operation in mate if operation in changed]


@settings(max_examples=40)
@given(job_shops(3, 3), seeds)
def test_a_small_shop_gets_its_optimum(shop, seed):
    queues = [list(queue) for queue in permutations(range(1, shop.jobs + 1))]
    checked = [shop.evaluate(list(it)) for it in product(queues, repeat=shop.machines)]
    optimum = min(it.objective for it in checked if it.feasible)
    assert solve(shop, "ils", seed=seed, generations=30).objective == optimum


@pytest.mark.parametrize("algorithm", ["ils", pytest.param("dbmo-memetic", marks=pytest.mark.slow)])
@given(job_shops(8, 6), seeds, st.integers(1, 50) | st.integers(1, 100_000))
def test_a_run_may_end_at_any_evaluation(algorithm, shop, seed, evaluations):
    assert solve(shop, algorithm, seed=seed, evaluations=evaluations).evaluations == evaluations


def test_a_path_with_no_move_counts_its_operations():
    # Two kicks or constructions, each followed by a look at the one machine's 50 operations.
    assert solve(generate_jobshop(50, 1), "ils", generations=2).evaluations == 2 * (1 + 50)


def test_a_seed_replays_however_the_run_is_sliced(monkeypatch):
    def outcome(seed):
        return solve(generate_jobshop(12, 10), "ils", seed=seed, evaluations=300_000).solution

    whole = outcome(3)
    monkeypatch.setattr(driver, "SLICE_SECONDS", 0)
    assert outcome(3) == whole != outcome(4)


@pytest.mark.parametrize("name", ["ft10", "orb07"])
def test_public_optima_are_reached(public_data, name):
    shop = load_instance(public_data / f"jobshop/{name}.txt")
    assert solve(shop, "ils", target=shop.best_known, evaluations=10**9).gap_percent == 0
