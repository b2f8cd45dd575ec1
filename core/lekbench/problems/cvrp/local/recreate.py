"""Put the waiting customers back one by one, each where it adds least."""

from typing import Any

from lekbench.engine.local_search import set_cost
from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.jit.rng import below, shuffle
from lekbench.operators.sorting import sort_by
from lekbench.problems.cvrp.kernels import RoutingData, index
from lekbench.problems.cvrp.local.routes import RoutingState, settle_if_least, touch

# A detour and its position share a word, so that the least is found without a branch.
POSITION_BITS = 13
_POSITION = 2**POSITION_BITS - 1
# One customer in so many overlooks a route, or the same ruin would always be mended the same way.
_BLINK = 10


@inline
def _order(data: RoutingData, state: RoutingState, waiting: Array, rng: Array) -> None:
    """At random, or the largest, farthest or nearest first, with odds of 4 : 4 : 2 : 1."""
    shuffle(waiting, rng)
    draw = below(rng, 11)
    if draw >= 4:
        for customer in waiting:
            away = int64(data.distances[0, customer])
            key = -data.demands[customer] if draw < 8 else -away if draw < 10 else away
            state.keys[customer] = key
        sort_by(waiting, state.keys, state.spare)


@inline
def _cheapest_place(data: RoutingData, state: RoutingState, customer: Any, row: Any) -> int:
    routes, out, back = state.current, data.distances[customer], state.towards[customer]
    count, last, least = routes.served[row], index(0), 2**62
    for position in range(count):
        stop = index(routes.stops[row, position])
        detour = int64(back[last]) + int64(out[stop]) - routes.leg_to[stop]
        least, last = min(least, (detour << POSITION_BITS) + position), stop
    detour = int64(back[last]) + int64(out[0]) - int64(state.towards[0, last])
    return int64(min(least, (detour << POSITION_BITS) + count))


@inline
def _insert(data: RoutingData, state: RoutingState, customer: Any, route: int, place: int) -> None:
    routes, row = state.current, index(route)
    detour, position, stops = place >> POSITION_BITS, place & _POSITION, routes.stops[row]
    before, after = stops[index(position - 1)] if position else 0, stops[index(position)]
    routes.leg_to[customer] = state.towards[customer, index(before)]
    routes.leg_to[after] = data.distances[customer, after]
    routes.served[row] += 1
    moving = customer
    for later in range(position, routes.served[row] + 1):
        stops[index(later)], moving = moving, index(stops[index(later)])
    routes.route_of[customer] = route
    routes.room[row] -= data.demands[customer]
    routes.cost[row] += detour
    set_cost(state.status, state.status.cost + detour)
    touch(state, route)


@kernel
def recreate(data: RoutingData, state: RoutingState, limit: int, rng: Array) -> int:
    """Gives the number of places tried. Past `limit`, a customer gets a route of its own."""
    status, routes, fitting = state.status, state.current, state.spare
    waiting, tried = state.waiting[: status.waiting], 0
    _order(data, state, waiting, rng)
    for waiter in waiting:
        customer, fits = index(waiter), 0
        demand = data.demands[customer]
        for row in range(status.rows):
            fitting[index(fits)] = row
            fits += routes.room[row] >= demand
        overlooked = below(rng, fits * _BLINK)
        best, least = -1, 2**62
        for number in range(fits):
            route = int64(fitting[number])
            count = routes.served[index(route)]
            if count == 0 or (number != overlooked and tried + count < limit):
                tried += count + (count > 0)
                place = _cheapest_place(data, state, customer, index(route))
                if place < least:
                    best, least = route, place
        _insert(data, state, customer, best, least)
    status.waiting = 0
    settle_if_least(data, state)
    return tried
