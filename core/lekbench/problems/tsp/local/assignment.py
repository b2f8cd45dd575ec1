"""Neighbour lists for asymmetric instances, by the reduced costs of the assignment relaxation.

Its dual values are penalties for leaving and for entering each city. They change no tour's rank.
"""

import numpy as np

from lekbench.engine.driver import Search
from lekbench.jit.compiling import Array
from lekbench.problems.tsp.local.alpha import PRECISION
from lekbench.problems.tsp.local.neighbours import Neighbours

# scipy's solver cannot be interrupted, and past this size it could hold a run up for seconds.
MOST_CITIES = 1000
_CANDIDATES = 8
_MOST_ROUNDS = 100


def _penalties(search: Search, costs: Array) -> Array:
    with search.clock.stopped():
        from scipy.optimize import linear_sum_assignment

    cities, successor = linear_sum_assignment(costs)
    detours = costs - costs[cities, successor][:, None]
    worth = np.zeros(len(costs), np.int64)
    for _ in range(_MOST_ROUNDS):  # Bellman and Ford's shortest paths.
        before, worth = worth, (detours + worth[successor, None]).min(axis=0)
        search.checkpoint()
        if search.finished or np.array_equal(before, worth):
            break
    return np.array([worth[successor] - costs[cities, successor], -worth])


def by_assignment(search: Search) -> tuple[Neighbours, Array]:
    """The cheapest edges out of each city and into it, their reduced costs, and the penalties."""
    costs, cities = search.data.matrix.astype(np.int64), np.arange(search.genes)
    np.fill_diagonal(costs, 2 * len(costs) * (costs.max() + 1))
    penalties = _penalties(search, costs)
    costs += penalties[0][:, None] + penalties[1]
    # Each city's choice starts after it, so that ties fall to different cities.
    others = (cities[:, None] + cities[1:]) % len(cities)
    sides = np.array([costs[cities[:, None], others], costs[others, cities[:, None]]])
    ranks = sides.argsort(kind="stable")[..., :_CANDIDATES]
    chosen = np.take_along_axis(others[None], ranks, axis=2).astype(np.uint32, order="C")
    reduced = np.ascontiguousarray(np.take_along_axis(sides, ranks, axis=2))
    return Neighbours(chosen, PRECISION * reduced), PRECISION * penalties
