"""Cutting a giant tour into the cheapest routes, in linear time (Vidal 2016)."""

from collections import deque
from collections.abc import Callable, Sequence
from typing import NamedTuple


class _Start(NamedTuple):
    """A position at which a route may start."""

    position: int
    load_before: int
    # The cheapest routes before it and the leg from the depot, less the tour's length up to it.
    cost: int


def best_routes(
    tour: list[int], leg: Callable[[int, int], int], capacity: int, demands: Sequence[int]
) -> list[list[int]]:
    starts: deque[_Start] = deque()
    route_start = []
    cheapest = length = load = last = 0
    for position, customer in enumerate(tour):
        length += leg(last, customer)
        start = _Start(position, load, cheapest + leg(0, customer) - length)
        while starts and starts[-1].cost > start.cost:
            starts.pop()
        starts.append(start)
        load, last = load + demands[customer], customer
        while load - starts[0].load_before > capacity:
            starts.popleft()
        cheapest = starts[0].cost + length + leg(customer, 0)
        route_start.append(starts[0].position)
    routes, end = [], len(tour)
    while end:
        routes.append(tour[route_start[end - 1] : end])
        end = route_start[end - 1]
    return routes[::-1]
