"""Shorter and better neighbour lists for symmetric instances, by Helsgaun's alpha-nearness (2000).

Each city gets a penalty, added to all its edges, that makes the minimum spanning tree look like a
tour. Such node penalties change no tour's rank. An edge's alpha is how much longer the tree would
be with it.
"""

import numpy as np

from lekbench.engine.driver import Search
from lekbench.jit.compiling import Array, inline, kernel
from lekbench.problems.tsp.local.neighbours import Neighbours

_CANDIDATES, _FARTHEST = 7, 2
# Lengths are multiplied by this before penalties are added, so that a penalty can be a fraction.
PRECISION = 16
_MOST_ROUNDS, _MOST_CITY_ROUNDS = 150, 3_000_000
_FIRST_STEP, _LAST_STEP = 0.15, 0.005  # As shares of an edge's usual length.
_INDEX_BITS = 21
_PARENT, _SIZE, _JOINED_BY, _DEGREE = range(4)


@inline
def _root(forest: Array, city: int) -> int:
    while forest[_PARENT, city] != city:
        city = forest[_PARENT, city]
    return city


@kernel
def _span(ends: Array, ranked: Array, forest: Array) -> None:
    """Kruskal's algorithm. Each root keeps the rank of the edge that joined it to another."""
    for city in range(forest.shape[1]):
        forest[_PARENT, city], forest[_SIZE, city] = city, 1
        forest[_JOINED_BY, city], forest[_DEGREE, city] = len(ranked), 0
    for rank in range(len(ranked)):
        one, other = ends[0, ranked[rank]], ends[1, ranked[rank]]
        small, large = _root(forest, one), _root(forest, other)
        if small != large:
            if forest[_SIZE, small] > forest[_SIZE, large]:
                small, large = large, small
            forest[_PARENT, small], forest[_JOINED_BY, small] = large, rank
            forest[_SIZE, large] += forest[_SIZE, small]
            forest[_DEGREE, one] += 1
            forest[_DEGREE, other] += 1


@kernel
def _find_longest_on_path(ends: Array, ranked: Array, forest: Array, longest: Array) -> None:
    """For each edge, the longest edge on the tree's path between its ends."""
    for edge in range(len(longest)):
        one, other = ends[0, edge], ends[1, edge]
        while one != other:
            if forest[_JOINED_BY, one] > forest[_JOINED_BY, other]:
                one, other = other, one
            longest[edge], one = ranked[forest[_JOINED_BY, one]], forest[_PARENT, one]


def _ascend(search: Search, ends: Array, lengths: Array) -> tuple[Array, Array, Array]:
    """Subgradient ascent on the cities' degrees in the tree. Gives penalties, ranking and tree."""
    size = search.genes
    forest, penalties, push = np.zeros((4, size), np.int64), np.zeros(size), np.zeros(size)
    span = search.compile(_span, ends, lengths, forest)
    usual = float(np.median(lengths[lengths > 0])) if lengths.any() else 1.0
    rounds = min(size // 6 + 2, _MOST_ROUNDS, _MOST_CITY_ROUNDS // size)
    indexes = np.arange(len(lengths))
    for turn in range(rounds):
        left = 1 - turn / (rounds - 1)
        penalties += usual * (_LAST_STEP + (_FIRST_STEP - _LAST_STEP) * left * left * left) * push
        # With the index in each key there are no ties, which CPUs would sort differently.
        costs = lengths + penalties[ends[0]] + penalties[ends[1]]
        keys = (costs * (2.0**40 / (np.abs(costs).max() + 1))).astype(np.int64)
        ranked = np.sort(keys << _INDEX_BITS | indexes) & (2**_INDEX_BITS - 1)
        span(ends, ranked, forest)
        push = 0.3 * push + 0.7 * (forest[_DEGREE] - 2)
        search.checkpoint()
        if search.finished:
            break
    return np.rint(penalties).astype(np.int64), ranked, forest


def by_alpha(search: Search, near: Neighbours) -> tuple[Neighbours, Array]:
    """The best of the edges in `near`, with their penalised costs, and the node penalties."""
    _, size, width = near.cities.shape
    cities, listed = np.arange(size)[:, None], near.cities[0].astype(np.int64)
    codes = (np.minimum(cities, listed) * size + np.maximum(cities, listed)).ravel()
    codes, first, edge_of = np.unique(codes, return_index=True, return_inverse=True)
    ends, lengths = np.array(np.divmod(codes, size)), PRECISION * near.costs.ravel()[first]
    penalties, ranked, forest = _ascend(search, ends, lengths)
    if search.finished:
        return without_penalties(near)
    costs, longest = lengths + penalties[ends].sum(axis=0), np.zeros(len(lengths), np.int64)
    search.compile(_find_longest_on_path, ends, ranked, forest, longest)(
        ends, ranked, forest, longest
    )
    # From here on each edge stands twice, once from each end.
    ones, others = ends.ravel(), ends[::-1].ravel()
    costs, alphas = np.tile(costs, 2), np.tile(np.maximum(costs - costs[longest], 0), 2)
    # A tree joins two clusters by one edge and a tour by two, so long edges get a place too.
    alphas[(edge_of.reshape(size, width) + len(codes) * (cities > listed))[:, -_FARTHEST:]] = -1
    search.checkpoint()
    order = np.lexsort((costs, alphas, ones))
    chosen = order[np.searchsorted(ones[order], cities) + np.arange(min(_CANDIDATES, width))]
    chosen = np.take_along_axis(chosen, costs[chosen].argsort(axis=1, kind="stable"), axis=1)
    best = Neighbours(others[chosen][None].astype(np.uint32), costs[chosen][None])
    return best, np.array([penalties, penalties])


def without_penalties(near: Neighbours) -> tuple[Neighbours, Array]:
    penalties = np.zeros((2, near.costs.shape[1]), np.int64)
    return Neighbours(near.cities, PRECISION * near.costs), penalties
