"""Choosing among operators by probability matching on their recent reward per evaluation."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.rng import uniform


class Pool(NamedTuple):
    rewards: Array
    spent: Array  # Evaluations, fading like the rewards.
    evaluations_per_use: Array
    ends: Array  # Running sums of the operators' chances, not scaled to 1.
    least_share: float
    memory: float


def new_pool(evaluations_per_use: list[int], least_share: float, memory: float) -> Pool:
    rewards, spent, ends = np.zeros((3, len(evaluations_per_use)))
    return Pool(
        rewards, spent, np.array(evaluations_per_use, np.float64), ends, least_share, memory
    )


@inline
def credit(pool: Pool, operator: int, reward: float, evaluations: int) -> None:
    pool.rewards[operator] += reward
    pool.spent[operator] += evaluations


@inline
def _reward_rate(pool: Pool, operator: int) -> Any:
    # The small terms make an operator that has long gone untried look promising.
    return (pool.rewards[operator] + 1e-12) / (pool.spent[operator] + 1e-3)


@kernel
def rebalance(pool: Pool) -> None:
    """Let the past fade, and share the evaluations to come by each one's reward per evaluation."""
    total = reached = 0.0
    for operator in range(len(pool.ends)):
        pool.rewards[operator] *= pool.memory
        pool.spent[operator] *= pool.memory
        total += _reward_rate(pool, operator)
    earned = 1 - len(pool.ends) * pool.least_share
    for operator in range(len(pool.ends)):
        share = pool.least_share + earned * _reward_rate(pool, operator) / total
        reached += share / pool.evaluations_per_use[operator]
        pool.ends[operator] = reached


@inline
def draw_operator(pool: Pool, among: int, rng: Array) -> Any:
    """One of the first `among` operators."""
    point, operator = uniform(rng) * pool.ends[among - 1], 0
    for earlier in range(among - 1):
        operator += pool.ends[earlier] <= point
    return operator
