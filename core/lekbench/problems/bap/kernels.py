"""The cost of a berth plan, with a graded penalty that ranks infeasible plans last."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from lekbench.problems.bap.instance import BapInstance
from lekbench.search.interface import register_kernels
from lekbench.search.jit import Array

READY, HANDLING, LIMIT, WEIGHT = range(4)


class Port(NamedTuple):
    # For each berth and gene, side by side: the earliest start, the handling time, the latest end
    # and the weight. A separator has zeros. A forbidden berth has a latest end below zero.
    stays: Array
    arrival: Array
    queues: int
    weighted_arrivals: int
    infeasible_from: int
    most_lateness: int  # Penalties stop growing here, short of overflow.


def _plan_cost(port: Port, genome: Array) -> int:
    vessels, genes = np.uint64(len(port.arrival)), np.uint64(len(genome))
    row = np.uint64(0)
    clock = weighted_ends = lateness = 0
    # No branch on separators: where they stand cannot be predicted.
    for place in range(len(genome)):
        gene = np.uint64(genome[place])
        stay = port.stays[row + gene]
        keep = np.int64(gene - vessels) >> 63
        clock = (max(clock, stay[READY]) + stay[HANDLING]) & keep
        weighted_ends += clock * stay[WEIGHT]
        lateness += max(clock - stay[LIMIT], 0)
        row += genes & np.uint64(~keep)
    penalty = min(lateness, port.most_lateness) * port.infeasible_from
    return weighted_ends - port.weighted_arrivals + penalty


def _sort_queues_by_arrival(port: Port, genome: Array) -> None:
    vessels = len(port.arrival)
    for place in range(1, len(genome)):
        vessel, hole = genome[place], place
        while (
            vessel < vessels
            and hole > 0
            and genome[hole - 1] < vessels
            and port.arrival[genome[hole - 1]] > port.arrival[vessel]
        ):
            genome[hole] = genome[hole - 1]
            hole -= 1
        genome[hole] = vessel


register_kernels(Port, _plan_cost, arrange=_sort_queues_by_arrival)


@lru_cache(maxsize=4)
def kernel_data(instance: BapInstance) -> Port:
    handling = instance.handling.T
    ready = np.maximum.outer(instance.opening, instance.arrival)
    horizon = int(ready.max() + handling.max(axis=0).sum())
    limit = np.minimum(np.minimum.outer(instance.closing, instance.latest_departure), horizon)
    stays = np.zeros((instance.berths, instance.genes, 4), np.int32)
    of_vessels = stays[:, : instance.vessels]
    # At a forbidden berth a vessel takes no time, and is later than any real lateness makes it.
    of_vessels[..., READY] = ready
    of_vessels[..., HANDLING] = handling
    of_vessels[..., LIMIT] = np.where(handling > 0, limit, -limit.max())
    of_vessels[..., WEIGHT] = instance.weight
    infeasible_from = int(instance.weight.sum()) * horizon + 1
    return Port(
        stays.reshape(-1, 4),
        np.array(instance.arrival),
        instance.berths,
        int(instance.weight @ instance.arrival),
        infeasible_from,
        2**62 // infeasible_from,
    )
