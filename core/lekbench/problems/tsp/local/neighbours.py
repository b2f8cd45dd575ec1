"""Each city's candidates for a new edge: the nearest cities, and the nearest in each direction.

Directions need no coordinates. A chosen city hides all that lie nearer to it than to the centre,
and the nearest one left is chosen next. So a city at the rim of a cluster sees the next cluster.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, cast

import numpy as np

from lekbench.engine.driver import Search
from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.problems.tsp.instance import TspInstance
from lekbench.problems.tsp.kernels import TspMatrix, distance
from lekbench.problems.tsp.metrics import ON_THE_GLOBE

NEIGHBOURS = 10
DIRECTIONS = 5
_PAIRS_A_SLICE = 200_000
_THINNING = 6


class Neighbours(NamedTuple):
    """By side, city and rank. Side 0 has where to go next; the last side, where to come from."""

    cities: Array
    costs: Array


@inline
def _directed_cost(data: Any, forward: Any, one: Any, other: Any) -> int:
    """The cost from one city to the other, or back."""
    return distance(data, one if forward else other, other if forward else one)


@kernel
def _insert(cities: Array, costs: Array, count: int, fixed: int, city: int, cost: int) -> int:
    """Insert by cost after the first `fixed`, and drop the last of a full list. Gives the count."""
    for rank in range(count):
        if cities[rank] == city:
            return count
    hole = min(count, len(cities) - 1)
    while hole > fixed and costs[hole - 1] > cost:
        cities[hole], costs[hole] = cities[hole - 1], costs[hole - 1]
        hole -= 1
    cities[hole], costs[hole] = city, cost
    return min(count + 1, len(cities))


@kernel
def _choose(data: Any, pools: Array, first: int, side: int, near: Neighbours, room: Array) -> None:
    visible, reach = room[0], room[1]
    for centre in range(first, first + len(pools)):
        pool, cities, costs = (
            pools[centre - first],
            near.cities[side, centre],
            near.costs[side, centre],
        )
        left = count = int64(0)
        for city in pool:
            visible[left], reach[left] = city, _directed_cost(data, side == 0, centre, city)
            left += reach[left] > 0 and city != centre
        while left and count < min(DIRECTIONS, len(cities) - 1):
            nearest = 0
            for index in range(left):
                nearest = index if reach[index] < reach[nearest] else nearest
            chosen, seen, left = visible[nearest], left, 0
            count = _insert(cities, costs, count, int64(0), chosen, reach[nearest])
            for index in range(seen):
                city, cost = visible[index], reach[index]
                visible[left], reach[left] = city, cost
                # Ties hide too, or twins would fill the list.
                left += _directed_cost(data, side == 0, chosen, city) >= cost and city != chosen
        fixed = count
        for city in pool:
            cost = _directed_cost(data, side == 0, centre, city)
            if city != centre and (count < len(cities) or cost < costs[count - 1]):
                count = _insert(cities, costs, count, fixed, city, cost)
        for rank in range(fixed, count):
            _insert(cities, costs, rank, int64(0), cities[rank], costs[rank])


def _positions(search: Search) -> Array:
    """Points in space whose straight distances rank cities about as the metric does."""
    points = search.data.points
    if cast(TspInstance, search.instance).metric in ON_THE_GLOBE:
        latitude, longitude = points[:, 0], points[:, 1]
        ring = np.cos(latitude)
        points = np.c_[ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)]
    points = points - points.min(axis=0)
    # A k-d tree cannot split equal points, and would search them one by one.
    jitter = np.random.default_rng(0).random(points.shape) * 1e-9 * (points.max() or 1)
    return np.asarray(points + jitter)


def _pools_from_points(search: Search) -> tuple[Array, Callable[[Array], Array]]:
    """The nearest cities, then the nearest in ever thinner samples, which reach further."""
    with search.clock.stopped():
        from scipy.spatial import KDTree

    points = _positions(search)
    trees = [KDTree(points)]
    order = sample = np.asarray(trees[0].indices)
    samples = [np.arange(len(points))]
    while len(sample := sample[::_THINNING]) >= NEIGHBOURS:
        samples.append(sample)
        trees.append(KDTree(points[sample]))

    def pools(centres: Array) -> Array:
        counts = [2 * NEIGHBOURS] + [4] * len(trees)
        levels = zip(samples, trees, counts, strict=False)
        return np.hstack([ids[tree.query(points[centres], k)[1]] for ids, tree, k in levels])

    return order, pools


def find_neighbours(search: Search) -> tuple[Neighbours, Array]:
    """The lists, and an order of the cities in which near ones tend to be close.

    That order is evaluated first, so that a run has a tour even if its time ends here.
    """
    data, size = search.data, search.genes
    if isinstance(data, TspMatrix):
        # Not the file's own order: in some public files that is the optimal tour.
        order, batch = np.argsort(data.matrix[0], kind="stable"), _PAIRS_A_SLICE // size
        # Each city's pool starts after it, so that ties fall to different cities.
        rotations = np.lib.stride_tricks.sliding_window_view(np.arange(2 * size) % size, size)
        pools: Callable[[Array], Array] = rotations.__getitem__
    else:
        (order, pools), batch = _pools_from_points(search), 500
    search.evaluate(order)
    search.checkpoint()
    shape = (1 if data.symmetric else 2, size, min(NEIGHBOURS, size - 1))
    near = Neighbours(np.zeros(shape, np.uint32), np.zeros(shape, np.int64))
    room = np.zeros((2, size), np.int64)
    for first in range(0, size if size > 1 else 0, batch):
        if search.finished:
            break
        pool = np.ascontiguousarray(pools(np.arange(first, min(first + batch, size))))
        for side in range(shape[0]):
            arguments = data, pool, first, side, near, room
            search.compile(_choose, *arguments)(*arguments)
        search.checkpoint()
    return near, order.astype(np.uint32)
