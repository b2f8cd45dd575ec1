"""Take strings of consecutive customers out of the routes near a random one."""

from lekbench.jit.compiling import Array, inline, int64
from lekbench.jit.rng import below, uniform
from lekbench.problems.cvrp.kernels import RoutingData, index
from lekbench.problems.cvrp.local.routes import NO_ROUTE, RoutingState, refresh, take_out

MEAN_REMOVED = 10
LONGEST_STRING = 10
_SPLIT_STRINGS = 0.5


@inline
def _remove_string(state: RoutingState, route: int, customer: int, most: float, rng: Array) -> None:
    stops, count = state.current.stops[index(route)], state.current.served[index(route)]
    position = 0
    while stops[index(position)] != customer:
        position += 1
    length = 1 + int64(uniform(rng) * min(count, most))
    # A split string leaves some customers in its middle where they are.
    kept, kept_from = 0, length
    if 1 < length < count and uniform(rng) < _SPLIT_STRINGS:
        kept, kept_from = 1 + below(rng, count - length), 1 + below(rng, length - 1)
    earliest, latest = max(0, position + 1 - length - kept), min(position, count - length - kept)
    start = earliest + below(rng, latest - earliest + 1)
    for step in range(length):
        take_out(state, stops[index(start + step + kept * (step >= kept_from))])


@inline
def ruin(data: RoutingData, state: RoutingState, rng: Array) -> None:
    customers, ruined = len(state.genome), state.spare
    most = min(LONGEST_STRING, max(1.0, customers / (state.status.rows - 1)))
    strings, done = 1 + int64(uniform(rng) * (4 * MEAN_REMOVED / (1 + most) - 1)), 0
    for customer in state.neighbours[index(1 + below(rng, customers))]:
        route = int64(state.current.route_of[customer])
        new = route != NO_ROUTE
        for earlier in range(done):
            new &= ruined[earlier] != route
        if new:
            _remove_string(state, route, customer, most, rng)
            refresh(data, state, route)
            ruined[done] = route
            done += 1
            if done == strings:
                break
