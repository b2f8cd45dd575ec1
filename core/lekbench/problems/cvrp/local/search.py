"""The steps for `ils` and `dbmo-memetic`. A kick ruins and recreates, and no descent follows."""

import numpy as np

from lekbench.engine.driver import Search
from lekbench.engine.ledger import UNLIMITED
from lekbench.engine.local_search import new_active_queue, new_status
from lekbench.jit.compiling import Array, int64
from lekbench.jit.dispatch import implement
from lekbench.jit.rng import below
from lekbench.problems.cvrp.kernels import RoutingData, split_cost
from lekbench.problems.cvrp.local.recreate import POSITION_BITS, recreate
from lekbench.problems.cvrp.local.routes import (
    NO_ROUTE,
    RoutingState,
    add_route,
    copy_changes,
    new_routes,
    read_routes,
    refresh,
    settle_if_least,
    take_out,
    write_routes,
)
from lekbench.problems.cvrp.local.ruin import ruin
from lekbench.problems.cvrp.local.savings import new_savings, savings_tour

NEIGHBOURS = 100


def _neighbours(distances: Array, towards: Array) -> Array:
    nodes = len(distances)
    count, customers = min(NEIGHBOURS, nodes - 1), np.arange(1, nodes)
    nearest = np.zeros((nodes, count), np.uint16)
    for customer in range(1, nodes):
        # With no ties, every CPU's sort gives the same order.
        trips = distances[customer, 1:].astype(np.int64) + towards[customer, 1:]
        trips[customer - 1] = -1
        keys = np.partition((trips << POSITION_BITS) + customers, count - 1)[:count]
        nearest[customer] = np.sort(keys) % 2**POSITION_BITS
    return nearest


def new_state(search: Search) -> RoutingState:
    data, nodes = search.data, search.genes + 1
    towards = data.distances if data.symmetric else np.ascontiguousarray(data.distances.T)
    neighbours = _neighbours(data.distances, towards)
    # Both of one type, or numba would take one for a subtype of the other, and warn.
    fields = dict.fromkeys(("rows", "waiting", "least", "accepted_cost"), np.int64)
    status, changes = new_status(**fields), new_status(**fields)
    status.rows, status.least = 1, np.iinfo(np.int64).max
    return RoutingState(
        status=status,
        active=new_active_queue(1),
        current=new_routes(data),
        accepted=new_routes(data),
        changes=changes,
        changed=new_active_queue(nodes),
        towards=towards,
        neighbours=neighbours,
        savings=new_savings(data.distances, neighbours),
        waiting=np.zeros(nodes, np.uint16),
        keys=np.zeros(nodes, np.int64),
        spare=np.zeros(nodes, np.uint16),
        genome=search.genomes(),
    )


def _construct(data: RoutingData, state: RoutingState, rng: Array) -> None:
    savings_tour(data, state.savings, state.genome, rng)
    read_routes(data, state, state.genome)
    settle_if_least(data, state)
    state.status.worsening = -np.inf


def _kick(data: RoutingData, state: RoutingState, limit: int, rng: Array) -> int:
    ruin(data, state, rng)
    return recreate(data, state, limit, rng)


def _recombine(data: RoutingData, state: RoutingState, mate: Array, rng: Array) -> None:
    """The customers near a random one get the mate's routes, in place of their own."""
    routes, chosen, rows = state.current, state.keys, state.status.rows
    for node in range(len(chosen)):
        chosen[node] = 0
    near = state.neighbours[1 + below(rng, len(mate))]
    for customer in near[: 1 + below(rng, min(len(near), len(mate) // 2 + 1))]:
        chosen[customer], route = 1, int64(routes.route_of[customer])
        if route != NO_ROUTE:
            for stop in routes.stops[route, : routes.served[route]]:
                routes.route_of[stop] = NO_ROUTE
            refresh(data, state, route)
    split_cost(data, mate)
    end = len(mate)
    while end:
        genes, wanted = mate[data.route_start[end - 1] : end], 0
        for gene in genes:
            wanted |= chosen[gene + 1]
        if wanted:
            add_route(data, state, genes)
        end -= len(genes)
    for route in range(rows - 1):
        refresh(data, state, route)
    for customer in range(1, len(chosen)):
        if routes.route_of[customer] == NO_ROUTE:
            take_out(state, customer)
    recreate(data, state, int64(UNLIMITED), rng)


def _accept(data: RoutingData, state: RoutingState) -> None:
    copy_changes(state, state.accepted, state.current)
    state.status.accepted_cost = state.status.cost


def _revert(data: RoutingData, state: RoutingState) -> None:
    copy_changes(state, state.current, state.accepted)
    state.status.cost = state.status.accepted_cost


def _read_genome(data: RoutingData, state: RoutingState, genome: Array) -> None:
    least = state.status.least
    read_routes(data, state, genome)
    settle_if_least(data, state)
    # A kick may follow before this is reported, and then the kicked routes may be the new best.
    state.status.least = least


implement(
    RoutingState,
    construct=_construct,
    improve=lambda data, state, item, limit: 0,
    kick=_kick,
    recombine=_recombine,
    accept=_accept,
    revert=_revert,
    read_genome=_read_genome,
    write_genome=lambda data, state, genome: write_routes(state, genome),
)
