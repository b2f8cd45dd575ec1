"""The cost of a giant tour under its best split, as in `split.py`."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, int64, kernel
from lekbench.jit.dispatch import implement
from lekbench.problems.tsp.instance import TspInstance
from lekbench.problems.tsp.kernels import tabulated

# Unsigned indices spare numba's test for negative ones.
index: Any = np.uint64


class RoutingData(NamedTuple):
    distances: Array
    demands: Array
    capacity: int
    symmetric: bool
    # Scratch: a queue of the positions at which a route may start, by rising cost.
    start_position: Array
    start_load_limit: Array
    start_cost: Array
    # After `split_cost`: where a route that ends at each position best starts.
    route_start: Array


@lru_cache(maxsize=2)
def _distances(network: TspInstance) -> Any:
    data: Any = network.kernel_data()
    return (data if hasattr(data, "matrix") else tabulated(data)).matrix


def routing_data(network: TspInstance, capacity: int, demands: list[int]) -> RoutingData:
    scratch = np.zeros((4, network.size), np.int64)
    loads = np.array(demands, np.int64)
    return RoutingData(_distances(network), loads, capacity, bool(network.symmetric), *scratch)


@kernel
def split_cost(data: RoutingData, genome: Array) -> int:
    distances, costs, limits = data.distances, data.start_cost, data.start_load_limit
    cheapest = length = load = first = end = 0
    last = index(0)
    for position in range(len(genome)):
        customer = index(genome[position] + 1)
        length += int64(distances[last, customer])
        cost = cheapest + int64(distances[0, customer]) - length
        while end > first and costs[index(end - 1)] > cost:
            end -= 1
        costs[index(end)], limits[index(end)] = cost, load + data.capacity
        data.start_position[index(end)] = position
        end += 1
        load, last = load + data.demands[customer], customer
        while load > limits[index(first)]:
            first += 1
        cheapest = costs[index(first)] + length + int64(distances[customer, 0])
        data.route_start[position] = data.start_position[index(first)]
    return cheapest


implement(RoutingData, cost_of=lambda data, genome: split_cost(data, genome))
