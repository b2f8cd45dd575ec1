"""The steps of chained Lin-Kernighan (Martin, Otto and Felten 1991)."""

from typing import Any

import numpy as np

from lekbench.engine.driver import Search
from lekbench.engine.local_search import (
    activate,
    activate_all,
    new_active_queue,
    new_status,
    pop_active,
    set_cost,
)
from lekbench.jit.compiling import Array, int64, kernel
from lekbench.jit.dispatch import implement
from lekbench.jit.memory import copy
from lekbench.jit.rng import below
from lekbench.problems.tsp.kernels import distance
from lekbench.problems.tsp.local.alpha import by_alpha, without_penalties
from lekbench.problems.tsp.local.assignment import MOST_CITIES, by_assignment
from lekbench.problems.tsp.local.chain import LINKS, try_chain
from lekbench.problems.tsp.local.construction import nearest_neighbour_tour
from lekbench.problems.tsp.local.double_bridge import kick
from lekbench.problems.tsp.local.neighbours import Neighbours, find_neighbours
from lekbench.problems.tsp.local.tour import CITY, PLACE, TourState, adjacent, wrap

_MOST_FROM_MATE = 1000
# With fewer cities or less time, the search is over before node penalties would pay off.
_PENALTIES_FROM_CITIES, _PENALTIES_FROM_SECONDS_PER_CITY = 150, 1e-4


def _candidates(search: Search, near: Neighbours) -> tuple[Neighbours, Array]:
    size, seconds = search.genes, search.budget.time_limit or np.inf
    if (
        search.finished
        or size < _PENALTIES_FROM_CITIES
        or seconds < size * _PENALTIES_FROM_SECONDS_PER_CITY
    ):
        return without_penalties(near)
    if search.data.symmetric:
        return by_alpha(search, near)
    return by_assignment(search) if size <= MOST_CITIES else without_penalties(near)


def new_state(search: Search) -> TourState:
    size = search.genes
    near, nearby_order = find_neighbours(search)
    candidates, penalties = _candidates(search, near)
    return TourState(
        new_status(direction=np.int64, accepted_direction=np.int64, accepted_cost=np.int64),
        new_active_queue(size),
        np.zeros((2, size), np.uint32),
        np.zeros((2, size), np.uint32),
        near,
        candidates,
        penalties,
        nearby_order,
        np.zeros((3 * LINKS + 1, 2), np.int64),
        np.zeros((2 * LINKS + 4, 2), np.uint32),
        np.zeros((3, size), np.uint32),
    )


@kernel
def _recompute(data: Any, status: Any, tour: Array) -> None:
    """Work out places and length after the row of cities was written in the order of travel."""
    length = 0
    for place in range(tour.shape[1]):
        tour[PLACE, tour[CITY, place]] = place
        length += distance(data, tour[CITY, place - 1], tour[CITY, place])
    status.direction = 1
    set_cost(status, length)


def _construct(data: Any, state: TourState, rng: Array) -> None:
    nearest_neighbour_tour(data, state, rng)
    _recompute(data, state.status, state.tour)
    state.status.worsening = -np.inf
    activate_all(state.status, state.active, rng)


def _improve(data: Any, state: TourState, item: int, limit: int) -> int:
    status, tour, tried = state.status, state.tour, int64(0)
    for way in range(-1, 2, 2):
        other = tour[CITY, wrap(int64(tour[PLACE, item]) + way, tour.shape[1])]
        # A chain from an edge of the accepted tour has mostly been tried before.
        if status.worsening > 0 and adjacent(state.accepted, item, other):
            continue
        count, saving = try_chain(data, state, item, way, limit - tried)
        tried += count
        if saving:
            set_cost(status, status.cost - saving)
            # At the accepted length again, the kick has most likely just been undone.
            while status.worsening == 0 and status.active_count:
                pop_active(status, state.active)
            break
    return int64(tried)


def _recombine(data: Any, state: TourState, mate: Array, rng: Array) -> None:
    """Visit a stretch of the mate's tour as the mate does, and the other cities as before."""
    status, tour, size = state.status, state.tour, len(mate)
    child, taken = state.scratch[0], state.scratch[1]
    start, length = below(rng, size), 1 + below(rng, min(size // 2, _MOST_FROM_MATE) + 1)
    for city in range(size):
        taken[city] = 0
    for count in range(length):
        child[count] = mate[wrap(start + count, size)]
        taken[child[count]] = 1
    place, way = int64(tour[PLACE, child[length - 1]]), status.direction
    if data.symmetric and taken[tour[CITY, wrap(place + way, size)]]:
        way = -way
    count = length
    for _ in range(size):
        place = wrap(place + way, size)
        if not taken[tour[CITY, place]]:
            child[count] = tour[CITY, place]
            count += 1
    for place in range(size):
        one, other = child[place - 1], child[place]
        if not 0 < place < length and not adjacent(tour, one, other):
            activate(status, state.active, int64(one))
            activate(status, state.active, int64(other))
    copy(tour[CITY], child)
    _recompute(data, status, tour)


def _accept(data: Any, state: TourState) -> None:
    status = state.status
    copy(state.accepted, state.tour)
    status.accepted_cost, status.accepted_direction, status.worsening = (
        status.cost,
        status.direction,
        0.0,
    )


def _revert(data: Any, state: TourState) -> None:
    status = state.status
    copy(state.tour, state.accepted)
    status.cost, status.direction, status.worsening = (
        status.accepted_cost,
        status.accepted_direction,
        0.0,
    )


def _read_genome(data: Any, state: TourState, genome: Array) -> None:
    for place in range(len(genome)):
        state.tour[CITY, place] = genome[place]
    _recompute(data, state.status, state.tour)


def _write_genome(data: Any, state: TourState, genome: Array) -> None:
    cities = state.tour[CITY][:: state.status.direction]
    for place in range(len(genome)):
        genome[place] = cities[place]


implement(
    TourState,
    construct=_construct,
    improve=_improve,
    kick=kick,
    recombine=_recombine,
    accept=_accept,
    revert=_revert,
    read_genome=_read_genome,
    write_genome=_write_genome,
)
