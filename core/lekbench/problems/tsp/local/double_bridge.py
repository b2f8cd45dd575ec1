"""The kick: a double bridge, which no chain of sequential moves makes or undoes at once."""

from typing import Any

from lekbench.engine.local_search import activate, set_cost
from lekbench.jit.compiling import Array, inline, int64
from lekbench.jit.memory import copy
from lekbench.jit.rng import below
from lekbench.problems.tsp.kernels import distance
from lekbench.problems.tsp.local.tour import CITY, PLACE, TourState, reverse_all, wrap

# Most kicks cut near one spot, up to so many steps along neighbour lists from cut to cut.
_MOST_HOPS = 50
# One in so many cuts long edges anywhere, each the longest of a few, which reorders clusters.
_WIDE_EVERY, _MOST_DRAWS = 10, 30


@inline
def _next_cut(data: Any, state: TourState, place: int, wide: bool, rng: Array) -> int:
    tour, neighbours, size = state.tour, state.near.cities[0], state.tour.shape[1]
    if wide:
        longest = -1
        for _ in range(1 + below(rng, _MOST_DRAWS)):
            drawn = below(rng, size)
            onward = wrap(drawn + state.status.direction, size)
            length = distance(data, tour[CITY, drawn], tour[CITY, onward])
            if length > longest:
                longest, place = length, drawn
        return place
    city = tour[CITY, place]
    for _ in range(1 + below(rng, _MOST_HOPS)):
        city = neighbours[city, below(rng, neighbours.shape[1])]
    return int64(tour[PLACE, city])


def kick(data: Any, state: TourState, limit: int, rng: Array) -> int:
    """Cut the tour in four, so that its stretches A B C D become A D C B."""
    status, tour, size = state.status, state.tour, state.tour.shape[1]
    if size < 4:
        return 0
    cuts, ends, way = state.scratch[0], state.joined, status.direction
    wide = below(rng, _WIDE_EVERY) == 0
    place = origin = below(rng, size)
    for count in range(4):
        if wide or count:
            place = _next_cut(data, state, place, wide, rng)
        origin = origin if count else place
        # Cuts count from the origin and stay sorted. One that is taken moves on to the next edge.
        cut, hole = wrap((place - origin) * way, size), 0
        while hole < count and cuts[hole] <= cut:
            cut += cuts[hole] == cut
            cut, hole = (0, 0) if cut == size else (cut, hole + 1)
        copy(cuts[hole + 1 :], cuts[hole:count])
        cuts[hole] = cut
    for index in range(4):
        for end in range(2):
            ends[index, end] = tour[CITY, wrap(origin + way * (int64(cuts[index]) + end), size)]
            activate(status, state.active, int64(ends[index, end]))
    change = 0
    for index in range(4):
        change += distance(data, ends[index, 0], ends[index ^ 2, 1])
        change -= distance(data, ends[index, 0], ends[index, 1])
        low, high = (cuts[index], cuts[index + 1]) if index < 3 else (cuts[0], cuts[3])
        state.reversals[index, 0], state.reversals[index, 1] = low + 1, high
    reverse_all(status, tour, origin, way, state.reversals[:4])
    set_cost(status, status.cost + change)
    return 1
