"""The cost of a berth plan, with a graded penalty that ranks infeasible plans last."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array
from lekbench.jit.dispatch import implement
from lekbench.jit.intrinsics import choose, opaque

READY, HANDLING, LIMIT, WEIGHT = range(4)


class Port(NamedTuple):
    # For each berth and gene, side by side: the earliest start, the handling time, the latest end
    # and the weight. A separator's handling time turns the clock back for the next berth.
    # A forbidden berth has a latest end below zero.
    stays: Array
    arrival: Array
    queues: int
    weighted_arrivals: int
    infeasible_from: int
    most_lateness: int  # Penalties stop growing here, short of overflow.
    by_arrival: Array
    scratch: Array


def _plan_cost(port: Port, genome: Array) -> Any:
    stays, vessels, row_length = port.stays.flat, len(port.arrival), 4 * len(genome)
    row = clock = weighted_ends = lateness = 0
    zero = opaque(np.int64(0))
    # No branches: where separators stand, and who waits, cannot be predicted.
    for place in range(len(genome)):
        gene = np.int64(genome[place])
        stay = row + 4 * gene
        ready = stays[stay + READY]
        clock = choose(clock > ready, clock, opaque(ready)) + stays[stay + HANDLING]
        weighted_ends += clock * stays[stay + WEIGHT]
        overrun = clock - stays[stay + LIMIT]
        lateness += choose(overrun < 0, zero, overrun)
        row = choose(gene < vessels, row, opaque(row + row_length))
    penalty = min(lateness, port.most_lateness) * port.infeasible_from
    return weighted_ends - port.weighted_arrivals + penalty


def _sort_queues_by_arrival(port: Port, genome: Array) -> None:
    # Note each vessel's berth and where each queue starts, then deal them out in order of arrival.
    vessels = len(port.arrival)
    berth_of, next_place = port.scratch[: len(genome)], port.scratch[len(genome) :]
    berth = next_place[0] = 0
    for place in range(len(genome)):
        berth_of[genome[place]] = berth
        next_place[np.uint64(berth + 1)] = place + 1  # Last written by the queue's separator.
        berth -= opaque((vessels - 1 - genome[place]) >> 63)
    for vessel in port.by_arrival:
        genome[next_place[berth_of[vessel]]] = vessel
        next_place[berth_of[vessel]] += 1


implement(Port, cost_of=_plan_cost, arrange=_sort_queues_by_arrival)


def new_port(
    handling: Array,
    arrival: Array,
    latest_departure: Array,
    weight: Array,
    opening: Array,
    closing: Array,
) -> Port:
    """Without scratch, which each run adds."""
    vessels, berths = handling.shape
    handling = handling.T
    ready = np.maximum.outer(opening, arrival)
    horizon = int(ready.max() + handling.max(axis=0).sum())
    limit = np.minimum(np.minimum.outer(closing, latest_departure), horizon)
    stays = np.zeros((berths, vessels + berths - 1, 4), np.int64)
    stays[:, vessels:, HANDLING] = -(2**60)
    of_vessels = stays[:, :vessels]
    # At a forbidden berth a vessel takes no time, and is later than any real lateness makes it.
    of_vessels[..., READY] = ready
    of_vessels[..., HANDLING] = handling
    of_vessels[..., LIMIT] = np.where(handling > 0, limit, -limit.max())
    of_vessels[..., WEIGHT] = weight
    infeasible_from = int(weight.sum()) * horizon + 1
    return Port(
        stays.reshape(-1, 4),
        np.array(arrival),
        berths,
        int(weight @ arrival),
        infeasible_from,
        2**62 // infeasible_from,
        np.argsort(arrival, kind="stable").astype(np.uint32),
        np.empty(0, np.uint32),
    )
