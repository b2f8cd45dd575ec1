"""The flow shop's kernels, against scheduling each whole order again."""

from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lekbench import solve
from lekbench.engine import driver
from lekbench.jit.rng import new_rng
from lekbench.problems.flowshop.generate import generate_flowshop
from lekbench.problems.flowshop.local import beam, insertion
from tests import naive
from tests.problems.shop_cases import flow_makespan, flow_shops
from tests.problems.test_costs import cost
from tests.solver_cases import seeds

# The longer times need 32 bits, and the shorter are near the end of 16.
_WIDE = (0, 2, 99, 2_000, 10**6)


def shuffled(shop, seed):
    return np.random.default_rng(seed).permutation(shop.jobs).astype(np.uint16)


def optimum(shop):
    return min(flow_makespan(shop, order) for order in permutations(range(shop.jobs)))


@given(flow_shops(20, 6, _WIDE), seeds)
def test_the_makespan_matches_its_twin_and_the_check(shop, seed):
    order = shuffled(shop, seed)
    assert cost(shop.kernel_data(), order) == flow_makespan(shop, order)
    assert shop.evaluate(shop.decode(order.tolist())).objective == flow_makespan(shop, order)


@given(flow_shops(10, 5, _WIDE), seeds)
def test_each_job_is_inserted_at_its_best_place(shop, seed):
    sequence = insertion.new_sequence(shop.times, shuffled(shop, seed))
    for size in range(shop.jobs):
        before = sequence.order[: size + 1].tolist()
        options = [naive.moved(before, "insert", size, place) for place in range(size + 1)]
        found = insertion.insert_next(sequence, size, new_rng(seed))
        assert found == min(flow_makespan(shop, option) for option in options)
        assert found == flow_makespan(shop, sequence.order[: size + 1])


@given(flow_shops(35, 4, _WIDE).filter(lambda shop: shop.jobs > 1), seeds, st.data())
def test_a_scan_finds_the_best_other_place_for_each_job_of_a_block(shop, seed, data):
    sequence = insertion.new_sequence(shop.times, shuffled(shop, seed))
    order, first = sequence.order.tolist(), data.draw(st.integers(0, shop.jobs - 1))
    count = insertion.scan_block(sequence, first)
    assert count == min(16, shop.jobs - first)
    for makespan, place, origin in sequence.found.T[:count].tolist():
        options = {
            other: flow_makespan(shop, naive.moved(order, "insert", origin, other))
            for other in set(range(shop.jobs)) - {origin}
        }
        assert makespan == options[place] == min(options.values())


@given(flow_shops(6, 4).filter(lambda shop: shop.times.any()), seeds)
def test_a_beam_ends_only_when_it_has_found_the_optimum(shop, seed):
    search, order, rng = beam.new_beam(shop.times), shuffled(shop, seed), new_rng(seed)
    record = int(shop.times.sum()) + 1
    while search.progress.width:
        if beam.advance(search, record, order, rng):
            assert sorted(order) == list(range(shop.jobs))
            record = min(record, flow_makespan(shop, order))
    assert record == optimum(shop)


def test_a_narrow_beam_clearly_beats_the_insertion_heuristic():
    shop, rng = generate_flowshop(100, 20), new_rng(0)
    order = np.argsort(-shop.times.sum(axis=1)).astype(np.uint16)
    sequence, search = insertion.new_sequence(shop.times, order), beam.new_beam(shop.times)
    record = neh = [insertion.insert_next(sequence, size, rng) for size in range(shop.jobs)][-1]
    while search.progress.width <= 64:
        if beam.advance(search, record, order, rng):
            record = min(record, flow_makespan(shop, order))
    assert record < 0.985 * neh


@given(flow_shops(6, 4), seeds)
def test_a_small_shop_gets_its_optimum(shop, seed):
    assert solve(shop, "ils", seed=seed, generations=30).objective == optimum(shop)


@pytest.mark.parametrize("algorithm", ["ils", pytest.param("dbmo-memetic", marks=pytest.mark.slow)])
@given(flow_shops(40, 8), seeds, st.integers(1, 50) | st.integers(1, 300_000))
def test_a_run_may_end_at_any_evaluation(algorithm, shop, seed, evaluations):
    assert solve(shop, algorithm, seed=seed, evaluations=evaluations).evaluations == evaluations


def test_a_seed_replays_however_the_run_is_sliced(monkeypatch):
    def outcome(seed):
        return solve(generate_flowshop(60, 15), "ils", seed=seed, evaluations=10**6).solution

    whole = outcome(3)
    monkeypatch.setattr(driver, "SLICE_SECONDS", 0)
    assert outcome(3) == whole != outcome(4)


def test_a_public_optimum_is_reached(public_data):
    path = public_data / "flowshop/taillard/ta022.fsp"
    assert solve(path, "ils", target=2099, generations=10**5).gap_percent == 0
