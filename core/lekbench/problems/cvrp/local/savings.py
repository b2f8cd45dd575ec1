"""A start by the savings of Clarke and Wright (1964), of which some are left out at random."""

from typing import NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, kernel
from lekbench.jit.rng import below
from lekbench.problems.cvrp.kernels import RoutingData

_ONE_LEFT_OUT_IN = 10


class Savings(NamedTuple):
    legs: Array  # Pairs of customers, by falling saving.
    # Scratch, by customer. The last two hold only at the ends of a route.
    before: Array
    after: Array
    other_end: Array
    load: Array


def new_savings(distances: Array, neighbours: Array) -> Savings:
    nodes, count = neighbours.shape
    origins = np.arange(1, nodes, dtype=np.uint16).repeat(count - 1)
    ends = neighbours[1:, 1:].ravel()
    change = distances[origins, ends].astype(np.int64) - distances[origins, 0] - distances[0, ends]
    legs = np.column_stack([origins, ends])[np.argsort(change, kind="stable")]
    return Savings(legs, *np.zeros((4, nodes), np.int64))


@kernel
def savings_tour(data: RoutingData, savings: Savings, genome: Array, rng: Array) -> None:
    """Join routes while they fit, and write them one after another."""
    legs, before, after, other_end, load = savings
    for node in range(len(load)):
        before[node], after[node], other_end[node], load[node] = 0, 0, node, data.demands[node]
    for leg in range(len(legs)):
        origin, end = legs[leg, 0], legs[leg, 1]
        if after[origin] or before[end] or other_end[origin] == end:
            continue
        joined = load[origin] + load[end]
        if joined <= data.capacity and below(rng, _ONE_LEFT_OUT_IN):
            first, last = other_end[origin], other_end[end]
            after[origin], before[end] = end, origin
            other_end[first], other_end[last], load[first], load[last] = last, first, joined, joined
    gene = 0
    for first in range(1, len(load)):
        customer = 0 if before[first] else first
        while customer:
            genome[gene] = customer - 1
            gene, customer = gene + 1, after[customer]
