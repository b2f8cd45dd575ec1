"""The model: each berth is a unit of flow through time, and each vessel is served by one arc.

Berths that are alike in every way share one line of nodes, which carries as many units.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lekbench.errors import InputError
from lekbench.jit.compiling import Array
from lekbench.problems.bap.instance import BapInstance

# HiGHS works in floating point, and past this its tolerances could hide a whole unit of cost.
_LARGEST_COST = 10**9


class Arcs(NamedTuple):
    """Every way to serve a vessel, in order of group and start."""

    vessel: Array
    group: Array
    start: Array
    end: Array
    cost: Array

    def select(self, chosen: Array) -> "Arcs":
        return Arcs(*(column[chosen] for column in self))


class Lines(NamedTuple):
    """Nodes are numbered by group and time. Idle flow goes from each to the next of its group."""

    tail: Array  # By arc.
    head: Array
    first: Array  # By group that has arcs: its first node, its last, and its count of berths.
    last: Array
    berths: Array


@dataclass(frozen=True)
class Network:
    vessels: int
    group_of: Array  # By berth.
    arcs: Arcs
    cost_unit: int  # Arcs' costs are counted in it.

    def lines(self) -> Lines:
        arcs = self.arcs
        span = int(arcs.end.max()) + 1
        moments = np.r_[arcs.group * span + arcs.start, arcs.group * span + arcs.end]
        nodes, ends = np.unique(moments, return_inverse=True)
        groups, first, counts = np.unique(nodes // span, return_index=True, return_counts=True)
        tail, head = np.split(ends, 2)
        return Lines(tail, head, first, first + counts - 1, np.bincount(self.group_of)[groups])

    def genome(self, chosen: Array) -> Array:
        """The plan of the chosen arcs. Each goes to the berth of its group that is free first."""
        queues: list[list[int]] = [[] for _ in self.group_of]
        free = np.zeros(len(queues), np.int64)
        for vessel, group, _, end, _ in zip(*self.arcs.select(chosen), strict=True):
            berth = min(np.flatnonzero(self.group_of == group), key=free.__getitem__)
            queues[berth].append(vessel)
            free[berth] = end
        separated = [[*queue, self.vessels + berth] for berth, queue in enumerate(queues)]
        return np.concatenate(separated)[:-1]


def _windows(port: BapInstance) -> tuple[Array, Array, Array, Array]:
    """Each berth's group; then by group and vessel the handling time, first and last start."""
    handling = port.handling.T
    first = np.maximum.outer(port.opening, port.arrival)
    last = np.minimum.outer(port.closing, port.latest_departure) - handling
    allowed = (handling > 0) & (first <= last)
    rows = np.stack([handling, first, last], axis=1) * allowed[:, None]
    distinct, group_of = np.unique(rows, axis=0, return_inverse=True)
    handling, first, last = distinct.swapaxes(0, 1)
    # Once all have arrived, no vessel need wait while a berth of its group has nothing left to do.
    others = handling.sum(axis=1, keepdims=True) - handling
    busy_until = first.max(axis=1, keepdims=True) + others // np.bincount(group_of.ravel())[:, None]
    return group_of.ravel(), handling, first, np.minimum(last, busy_until)


def build_network(port: BapInstance, max_variables: int) -> Network:
    group_of, handling, first, last = _windows(port)
    # A vessel starts when it is ready or when another ends, so only at multiples of this.
    step = int(np.gcd.reduce(np.r_[first.ravel(), handling.ravel()]))
    counts = np.where(handling > 0, (last - first) // step + 1, 0).ravel()
    if counts.sum() > max_variables:
        raise InputError(
            f"the exact model of {port.name} would have {counts.sum():,} variables, and "
            f"max_variables is {max_variables:,}; use a larger unit of time or earlier latest "
            "departures, raise max_variables, or run ils"
        )
    pair = np.repeat(np.arange(len(counts)), counts)
    group, vessel = np.divmod(pair, port.vessels)
    start = first.ravel()[pair] + step * (np.arange(len(pair)) - (counts.cumsum() - counts)[pair])
    end = start + handling.ravel()[pair]
    cost = port.weight[vessel] * (end - port.arrival[vessel])
    unit = int(np.gcd.reduce(cost)) or 1
    if cost.max() // unit > _LARGEST_COST:
        raise InputError(
            f"a vessel of {port.name} could cost {cost.max():,}, too much for a proof in floating "
            "point; use smaller weights or a larger unit of time, or run ils"
        )
    arcs = Arcs(vessel, group, start, end, cost // unit)
    return Network(port.vessels, group_of, arcs.select(np.lexsort((start, group))), unit)
