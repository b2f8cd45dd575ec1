"""Chained Lin-Kernighan (Martin, Otto and Felten 1991) as a walk."""

from typing import Any

import numpy as np

from lekbench.engine.driver import Search
from lekbench.engine.local_search import (
    new_agenda,
    new_status,
    next_awake,
    set_cost,
    wake,
    wake_all,
)
from lekbench.jit.compiling import Array, int64, kernel
from lekbench.jit.dispatch import implement
from lekbench.jit.memory import copy
from lekbench.jit.rng import below
from lekbench.problems.tsp.kernels import distance
from lekbench.problems.tsp.local.alpha import by_alpha, untolled
from lekbench.problems.tsp.local.assignment import MOST_CITIES, by_assignment
from lekbench.problems.tsp.local.bridge import kick
from lekbench.problems.tsp.local.chain import LINKS, try_chain
from lekbench.problems.tsp.local.neighbours import Neighbours, find_neighbours
from lekbench.problems.tsp.local.start import nearest_neighbour_tour
from lekbench.problems.tsp.local.tour import CITY, PLACE, TourWalk, adjacent, wrap

_LONGEST_INHERITANCE = 1000
# With fewer cities or less time, the search is over before tolls would pay for themselves.
_FEWEST_FOR_TOLLS, _SECONDS_A_CITY_FOR_TOLLS = 150, 1e-4


def _candidates(search: Search, near: Neighbours) -> tuple[Neighbours, Array]:
    size, seconds = search.genes, search.budget.seconds or np.inf
    if search.finished or size < _FEWEST_FOR_TOLLS or seconds < size * _SECONDS_A_CITY_FOR_TOLLS:
        return untolled(near)
    if search.data.symmetric:
        return by_alpha(search, near)
    return by_assignment(search) if size <= MOST_CITIES else untolled(near)


def new_walk(search: Search) -> TourWalk:
    size = search.genes
    near, nearby_order = find_neighbours(search)
    candidates, tolls = _candidates(search, near)
    return TourWalk(
        new_status(direction=np.int64, kept_direction=np.int64, kept_cost=np.int64),
        new_agenda(size),
        np.zeros((2, size), np.uint32),
        np.zeros((2, size), np.uint32),
        near,
        candidates,
        tolls,
        nearby_order,
        np.zeros((3 * LINKS + 1, 2), np.int64),
        np.zeros((2 * LINKS + 4, 2), np.uint32),
        np.zeros((3, size), np.uint32),
    )


@kernel
def _take_stock(data: Any, status: Any, tour: Array) -> None:
    """Work out places and length after the row of cities was written in the order of travel."""
    length = 0
    for place in range(tour.shape[1]):
        tour[PLACE, tour[CITY, place]] = place
        length += distance(data, tour[CITY, place - 1], tour[CITY, place])
    status.direction = 1
    set_cost(status, length)


def _begin(data: Any, walk: TourWalk, rng: Array) -> None:
    nearest_neighbour_tour(data, walk, rng)
    _take_stock(data, walk.status, walk.tour)
    walk.status.rise = -np.inf
    wake_all(walk.status, walk.agenda, rng)


def _improve(data: Any, walk: TourWalk, item: int, most: int) -> int:
    status, tour, tried = walk.status, walk.tour, int64(0)
    for way in range(-1, 2, 2):
        other = tour[CITY, wrap(int64(tour[PLACE, item]) + way, tour.shape[1])]
        # A chain from an edge of the kept tour has mostly been tried before.
        if status.rise > 0 and adjacent(walk.kept, item, other):
            continue
        count, saving = try_chain(data, walk, item, way, most - tried)
        tried += count
        if saving:
            set_cost(status, status.cost - saving)
            # At the kept length again, the kick has most likely just been undone.
            while status.rise == 0 and status.awake:
                next_awake(status, walk.agenda)
            break
    return int(tried)


def _inherit(data: Any, walk: TourWalk, mate: Array, rng: Array) -> None:
    """Visit a stretch of the mate's tour as the mate does, and the other cities as before."""
    status, tour, size = walk.status, walk.tour, len(mate)
    child, taken = walk.scratch[0], walk.scratch[1]
    start, length = below(rng, size), 1 + below(rng, min(size // 2, _LONGEST_INHERITANCE) + 1)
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
            wake(status, walk.agenda, int64(one))
            wake(status, walk.agenda, int64(other))
    copy(tour[CITY], child)
    _take_stock(data, status, tour)


def _keep(data: Any, walk: TourWalk) -> None:
    status = walk.status
    copy(walk.kept, walk.tour)
    status.kept_cost, status.kept_direction, status.rise = status.cost, status.direction, 0.0


def _revert(data: Any, walk: TourWalk) -> None:
    status = walk.status
    copy(walk.tour, walk.kept)
    status.cost, status.direction, status.rise = status.kept_cost, status.kept_direction, 0.0


def _read_genome(data: Any, walk: TourWalk, genome: Array) -> None:
    for place in range(len(genome)):
        walk.tour[CITY, place] = genome[place]
    _take_stock(data, walk.status, walk.tour)


def _write_genome(data: Any, walk: TourWalk, genome: Array) -> None:
    cities = walk.tour[CITY][:: walk.status.direction]
    for place in range(len(genome)):
        genome[place] = cities[place]


implement(
    TourWalk,
    begin=_begin,
    improve=_improve,
    kick=kick,
    inherit=_inherit,
    keep=_keep,
    revert=_revert,
    read_genome=_read_genome,
    write_genome=_write_genome,
)
