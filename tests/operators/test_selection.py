import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lekbench.operators.pool import credit, draw_operator, new_pool, rebalance
from lekbench.operators.roulette import new_wheel, set_wheel, spin
from lekbench.operators.sorting import sort_by
from tests import naive
from tests.kernel_cases import both_generators, states


def wheel_of(costs):
    wheel = new_wheel(len(costs))
    set_wheel(wheel, np.array(costs), np.arange(len(costs), dtype=np.uint32))
    return wheel


@given(st.lists(st.integers(1, 10**9), min_size=1, max_size=40), states)
def test_roulette_matches_its_twin(costs, state):
    (rng, draws), wheel = both_generators(state), wheel_of(costs)
    weights = [1 / cost for cost in costs]
    assert [spin(wheel, rng) for _ in range(20)] == [naive.spin(weights, draws) for _ in range(20)]


@given(st.lists(st.floats(allow_nan=False), min_size=1, max_size=6), states)
def test_roulette_favours_the_best_whatever_the_costs(costs, state):
    rng, wheel = both_generators(state)[0], wheel_of(costs)
    counts = np.bincount([spin(wheel, rng) for _ in range(300)], minlength=len(costs))
    assert len(counts) == len(costs)
    assert counts[np.argmin(costs)] > 300 / len(costs) / 2


@given(st.integers(0, 300), st.sampled_from([2, 10**6]), states)
def test_sorting_is_stable(size, spread, state):
    random = np.random.default_rng(state)
    values, order = random.integers(spread, size=size), random.permutation(size).astype(np.uint32)
    expected = sorted(order.tolist(), key=values.__getitem__)
    sort_by(order, values, np.empty_like(order))
    assert order.tolist() == expected


def test_a_pool_shares_evaluations_by_reward_an_evaluation():
    pool, rng = new_pool([1, 1, 10], least_share=0.1, memory=0.5), both_generators(0)[0]
    for operator, reward, evaluations in [(0, 0.0, 100), (1, 2.0, 100), (2, 50.0, 1000)]:
        credit(pool, operator, reward, evaluations)
    rebalance(pool)
    spent = np.bincount([draw_operator(pool, 3, rng) for _ in range(20_000)]) * [1, 1, 10]
    assert spent / spent.sum() == pytest.approx([0.1, 0.3, 0.6], abs=0.015)
    assert pool.rewards.tolist() == [0, 1, 25]
