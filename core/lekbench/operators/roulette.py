"""Roulette-wheel selection on 1 / cost, in constant time per spin."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.rng import uniform

# With this many guide entries per slot, most spins need no search and so mispredict no branch.
_GUIDES_A_SLOT = 4


class Wheel(NamedTuple):
    ends: Array  # Where each slot ends, on a wheel whose length is that of the guide.
    guide: Array  # For each whole point of the wheel, the slot in which it lies.


def new_wheel(slots: int) -> Wheel:
    return Wheel(np.zeros(slots), np.zeros(_GUIDES_A_SLOT * slots + 1, np.uint32))


@kernel
def set_wheel(wheel: Wheel, costs: Array, members: Array) -> None:
    """Give slot k a share in proportion to 1 / costs[members[k]].

    If a cost is not positive, all are first shifted so that the best equals their mean's lead.
    """
    ends, guide = wheel
    best = np.inf
    for member in members:
        best = min(best, costs[member])
    shift = 0.0
    if best <= 0:
        for member in members:
            shift += (costs[member] - best) / len(members) if costs[member] < np.inf else 0.0
    total = 0.0
    for slot in range(len(members)):
        cost = np.float64(costs[members[slot]])
        if cost == best:
            total += 1.0
        else:
            share = best / cost if best > 0 else shift / (cost - best + shift)
            total += share if share > 0 else 0.0  # Costs near infinity make it NaN.
        ends[slot] = total
    length = len(guide) - 1
    for point in range(len(guide)):
        guide[point] = 0
    for slot in range(len(ends)):
        ends[slot] = min(ends[slot] * (length / total), length)
        guide[np.uint64(np.int64(np.ceil(ends[slot])))] = slot + 1
    ends[-1] = np.inf  # Rounding must not let a spin run off the end.
    reached = 0
    for point in range(length):
        reached = max(reached, guide[point])
        guide[point] = reached


@inline
def spin(wheel: Wheel, rng: Array) -> Any:
    point = uniform(rng) * (len(wheel.guide) - 1)
    slot = np.uint64(wheel.guide[np.uint64(np.int64(point))])
    while wheel.ends[slot] <= point:
        slot += np.uint64(1)
    return np.int64(slot)
