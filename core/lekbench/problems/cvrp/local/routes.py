"""The routes that the local search works on, and the bookkeeping of each change."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.engine.local_search import ActiveQueue, activate, pop_active, set_cost
from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.problems.cvrp.kernels import RoutingData, index, split_cost
from lekbench.problems.cvrp.local.savings import Savings

# The route of a customer who has been taken out.
NO_ROUTE = 2**16 - 1


class Routes(NamedTuple):
    # By route. A row has the route's customers, and then the depot.
    stops: Array
    served: Array  # How many customers.
    room: Array  # The capacity that is left.
    cost: Array
    # By customer.
    route_of: Array
    leg_to: Array


class RoutingState(NamedTuple):
    # Its own fields: `rows` are in use, and the last of them is always an empty route. `waiting`
    # customers are in no route. `least` is the lowest cost so far.
    status: Any
    active: ActiveQueue  # Stays empty, since a kick is the whole move.
    current: Routes
    accepted: Routes
    changes: Any  # The status of the next queue.
    changed: ActiveQueue  # The routes that differ from the accepted ones.
    towards: Array  # The distances, transposed.
    neighbours: Array  # Of each customer, nearest first, beginning with itself.
    savings: Savings
    waiting: Array
    # Scratch.
    keys: Array
    spare: Array
    genome: Array


def new_routes(data: RoutingData) -> Routes:
    nodes = len(data.demands)
    most_stops = int((np.sort(data.demands[1:]).cumsum() <= data.capacity).sum())
    return Routes(
        np.zeros((nodes, most_stops + 1), np.uint16),
        np.zeros(nodes, np.int64),
        np.full(nodes, data.capacity, np.int64),
        np.zeros(nodes, np.int64),
        np.full(nodes, NO_ROUTE, np.uint16),
        np.zeros(nodes, np.int64),
    )


@inline
def touch(state: RoutingState, route: int) -> None:
    activate(state.changes, state.changed, route)
    state.status.rows = max(state.status.rows, route + 2)


@inline
def take_out(state: RoutingState, customer: Any) -> None:
    """Follow it with `refresh` of the customer's route."""
    state.current.route_of[customer] = NO_ROUTE
    state.waiting[index(state.status.waiting)] = customer
    state.status.waiting += 1


@kernel
def refresh(data: RoutingData, state: RoutingState, route: int) -> None:
    """Drop from a row the customers that are no longer its own, and add up the rest."""
    routes, row = state.current, index(route)
    count, cost, room, last = 0, 0, data.capacity, index(0)
    for position in range(routes.served[row]):
        customer = index(routes.stops[row, position])
        if routes.route_of[customer] == route:
            routes.stops[row, index(count)] = customer
            routes.leg_to[customer] = leg = int64(data.distances[last, customer])
            count, cost, room, last = count + 1, cost + leg, room - data.demands[customer], customer
    routes.stops[row, index(count)] = 0
    cost += int64(state.towards[0, last])
    set_cost(state.status, state.status.cost + cost - routes.cost[row])
    routes.served[row], routes.cost[row], routes.room[row] = count, cost, room
    touch(state, route)


@inline
def copy_changes(state: RoutingState, target: Routes, source: Routes) -> None:
    while state.changes.active_count:
        row = index(pop_active(state.changes, state.changed))
        count = target.served[row] = source.served[row]
        target.room[row], target.cost[row] = source.room[row], source.cost[row]
        for position in range(count + 1):
            stop = target.stops[row, position] = source.stops[row, position]
            target.route_of[stop], target.leg_to[stop] = row, source.leg_to[stop]
    state.status.worsening = 0.0


@kernel
def add_route(data: RoutingData, state: RoutingState, genes: Array) -> None:
    """Serve these genes' customers in an empty route. Any others that had them need `refresh`."""
    routes, route = state.current, int64(0)
    while routes.served[route]:
        route += 1
    for position in range(len(genes)):
        routes.stops[route, position] = genes[position] + 1
        routes.route_of[genes[position] + 1] = route
    routes.served[route] = len(genes)
    refresh(data, state, route)


@kernel
def read_routes(data: RoutingData, state: RoutingState, genome: Array) -> None:
    for route in range(state.status.rows - 1):
        state.current.served[route] = 0
        refresh(data, state, route)
    split_cost(data, genome)
    end = len(genome)
    while end:
        add_route(data, state, genome[data.route_start[end - 1] : end])
        end = data.route_start[end - 1]


@kernel
def write_routes(state: RoutingState, genome: Array) -> None:
    routes, gene = state.current, 0
    for route in range(state.status.rows):
        for position in range(routes.served[route]):
            genome[gene] = routes.stops[route, position] - 1
            gene += 1


@inline
def settle_if_least(data: RoutingData, state: RoutingState) -> None:
    """A genome stands for its best split, which may beat these routes. So split a new best anew."""
    while state.status.cost < state.status.least:
        write_routes(state, state.genome)
        if split_cost(data, state.genome) == state.status.cost:
            state.status.least = state.status.cost
        else:
            read_routes(data, state, state.genome)
