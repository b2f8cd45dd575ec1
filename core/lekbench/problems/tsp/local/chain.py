"""Lin and Kernighan's chain (1973), with a sequential 3-opt move as each link.

Removing the edge (t1, t2) leaves a path from t2, at place 0, to t1. A link joins t2 to t3, cuts t3
from t4, joins t4 to t5 and cuts t5 from t6, which then heads the path. If closing it shortens
the tour, the chain is applied; if no link does, the one with the most gain is followed. Until then
its reversals are only planned, so a chain that fails costs nothing to undo. On an asymmetric
instance the only link is the one that reverses no edge.
"""

from typing import Any

import numpy as np

from lekbench.engine.local_search import activate
from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.problems.tsp.kernels import distance
from lekbench.problems.tsp.local.alpha import PRECISION
from lekbench.problems.tsp.local.tour import CITY, PLACE, TourState, reverse_all, wrap

LINKS = 10
_TWO_OPT, _TWO_TWO_OPTS, _SWAP_STRETCHES, _REVERSE_BOTH = range(4)


@inline
def _penalised(data: Any, penalties: Array, forward: Any, one: Any, other: Any) -> Any:
    source, target = (one, other) if forward else (other, one)
    return PRECISION * distance(data, source, target) + penalties[0, source] + penalties[1, target]


@inline
def _place_of(tour: Array, origin: int, way: int, planned: Array, city: Any) -> Any:
    place = (int64(tour[PLACE, city]) - origin) * way
    place += tour.shape[1] if place < 0 else 0
    for index in range(len(planned)):
        low, high = planned[index, 0], planned[index, 1]
        place = low + high - place if np.uint64(place - low) <= np.uint64(high - low) else place
    return place


@inline
def _city_at(tour: Array, origin: int, way: int, planned: Array, place: int) -> Any:
    for index in range(len(planned) - 1, -1, -1):
        low, high = planned[np.uint64(index), 0], planned[np.uint64(index), 1]
        place = low + high - place if np.uint64(place - low) <= np.uint64(high - low) else place
    return tour[CITY, np.uint64(wrap(origin + way * place, tour.shape[1]))]


@inline
def _holds(edges: Array, one: Any, other: Any) -> bool:
    for index in range(len(edges)):
        first, second = edges[index, 0], edges[index, 1]
        if (first == one and second == other) or (first == other and second == one):
            return True
    return False


@kernel
def _plan(reversals: Array, count: int, kind: int, third: int, fifth: int) -> int:
    """Append a link's reversals, given the places of t3 and t5. Gives their new count."""
    if kind == _SWAP_STRETCHES:
        spans, added = (0, fifth, fifth + 1, third, 0, third), 3
    elif kind == _REVERSE_BOTH:
        spans, added = (0, fifth - 1, fifth, third, 0, 0), 2
    else:
        spans, added = (0, third - 1, 0, fifth - 1, 0, 0), 1 if kind == _TWO_OPT else 2
    for index in range(added):
        if spans[2 * index] < spans[2 * index + 1]:
            reversals[count, 0], reversals[count, 1] = spans[2 * index], spans[2 * index + 1]
            count += 1
    return count


@inline
def _best_link(
    data: Any, state: TourState, path: tuple[Any, ...], gain: int, limit: int
) -> tuple[Any, ...]:
    """The first link that shortens the tour, or else the one with the most gain.

    Gives the tours tried, what closing saves, the gain, and (kind, place of t3, of t5, t3 to t6).
    """
    t1, t2, origin, way, planned, joined = path
    tour, cities, costs = state.tour, state.candidates.cities, state.candidates.costs
    last, forward = tour.shape[1] - 1, way == state.status.direction
    side = len(cities) - 1 if forward else 0
    tried, best_gain, best = 0, 0, (0, 0, 0, t1, t1, t1, t1)
    for rank in range(cities.shape[2]):
        t3, first_gain = cities[side, t2, rank], gain - costs[side, t2, rank]
        if first_gain <= 0:
            break
        third = _place_of(tour, origin, way, planned, t3)
        if third == last or (third == 1 and data.symmetric):
            continue
        for step in range(-1 if data.symmetric else 1, 2, 2):
            t4 = _city_at(tour, origin, way, planned, third + step)
            second_gain = first_gain + _penalised(data, state.penalties, forward, t3, t4)
            if step < 0 and tried < limit:
                tried += 1
                saving = second_gain - _penalised(data, state.penalties, forward, t1, t4)
                if saving > 0:
                    return tried, saving, second_gain, (_TWO_OPT, third, 0, t3, t4, t3, t4)
            for next_rank in range(cities.shape[2]):
                t5 = cities[side, t4, next_rank]
                third_gain = second_gain - costs[side, t4, next_rank]
                if third_gain <= 0:
                    break
                fifth = _place_of(tour, origin, way, planned, t5)
                if step > 0:
                    if fifth >= third:
                        continue
                    kinds = (
                        _SWAP_STRETCHES,
                        _REVERSE_BOTH if data.symmetric and fifth else _SWAP_STRETCHES,
                    )
                elif fifth == last or third - 2 <= fifth <= third:
                    continue
                else:
                    kinds = _TWO_TWO_OPTS, _TWO_TWO_OPTS
                for kind in range(kinds[0], kinds[1] + 1):
                    if tried == limit:
                        return tried, 0, 0, best
                    tried += 1
                    after = fifth < third and kind != _REVERSE_BOTH
                    t6 = _city_at(tour, origin, way, planned, fifth + 1 if after else fifth - 1)
                    link_gain = third_gain + _penalised(data, state.penalties, forward, t5, t6)
                    saving = link_gain - _penalised(data, state.penalties, forward, t1, t6)
                    if saving > 0 or (
                        link_gain > best_gain
                        and not (_holds(joined, t5, t6) or _holds(joined, t3, t4))
                    ):
                        moved = third - 1 - fifth if step < 0 and after else fifth
                        best_gain, best = link_gain, (kind, third, moved, t3, t4, t5, t6)
                        if saving > 0:
                            return tried, saving, best_gain, best
    return tried, 0, best_gain, best


@kernel
def try_chain(data: Any, state: TourState, city: int, way: int, limit: int) -> tuple[int, int]:
    """Shorten the tour by a chain that starts by cutting `city` from the next one, going `way`.

    Gives the tours tried and the length saved.
    """
    tour, status, joined = state.tour, state.status, state.joined
    origin = wrap(int64(tour[PLACE, city]) + way, tour.shape[1])
    t1, t2 = np.uint32(city), tour[CITY, origin]
    gain = _penalised(data, state.penalties, way == status.direction, t1, t2)
    tried = planned = int64(0)
    for link in range(LINKS):
        path = t1, t2, origin, way, state.reversals[:planned], joined[: 2 * link]
        count, saving, gain, best = _best_link(data, state, path, gain, limit - tried)
        tried += count
        if gain == 0:
            break
        kind, third, fifth, t3, t4, t5, t6 = best
        planned = _plan(state.reversals, planned, kind, third, fifth)
        joined[2 * link, 0], joined[2 * link, 1] = t2, t3
        joined[2 * link + 1, 0], joined[2 * link + 1, 1] = t4, t5
        t2 = t6
        if saving > 0:
            reverse_all(status, tour, origin, way, state.reversals[:planned])
            joined[2 * link + 2, 0], joined[2 * link + 2, 1] = t1, t6
            for index in range(4 * link + 6):
                activate(status, state.active, int64(joined[index >> 1, index & 1]))
            return tried, saving // PRECISION
    return tried, 0
