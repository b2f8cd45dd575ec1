"""What a change to a berth plan would cost, and the descent that makes the improving ones."""

from typing import Any

import numpy as np

from lekbench.engine.local_search import activate
from lekbench.jit.compiling import inline, int64, kernel
from lekbench.problems.bap.kernels import HANDLING, READY, Port
from lekbench.problems.bap.local.plan import (
    BERTH,
    END,
    LATE,
    LENGTH,
    PLACE,
    START,
    WEIGHTED,
    PlanState,
    fits,
    price,
    put_in,
    served_by,
    stay_of,
    swap_stretches,
    take_out,
)

# A vessel is tried at so many places either side of its last start, in each queue.
REACH = 12
NOWHERE = -1


@kernel
def best_insertion(
    port: Port, state: PlanState, vessel: int, bound: float, limit: int
) -> tuple[int, int, int]:
    """The berth and place at which a vessel adds least, if under `bound`, and the places tried."""
    penalty, tried = state.status.penalty, 0
    best_berth = best_place = NOWHERE
    for turn in range(port.queues):
        # Ties go to the first berth tried, so that one changes from kick to kick.
        berth = turn + state.status.first_berth
        berth -= port.queues if berth >= port.queues else 0
        stay = stay_of(port, berth, vessel)
        if not fits(stay):
            continue
        totals, queue, length = (
            state.totals[berth],
            state.queues[berth],
            state.berths[berth, LENGTH],
        )
        first, last = served_by(totals, length, stay[READY]), length
        if length - first > REACH:
            near = served_by(totals, length, state.vessels[vessel, START])
            first, last = max(first, near - REACH), min(length, max(first, near) + REACH)
        for place in range(first, last + 1):
            clock = max(totals[place, END], stay[READY]) + stay[HANDLING]
            added = price(stay, clock, penalty)
            if added >= bound or tried == limit:
                break
            tried += 1
            for later in range(np.uint64(place), np.uint64(length)):
                delayed, end = stay_of(port, berth, queue[later]), totals[later + np.uint64(1), END]
                clock += delayed[HANDLING]
                if clock <= end or added >= bound:
                    break
                added += price(delayed, clock, penalty) - price(delayed, end, penalty)
            if added < bound:
                bound, best_berth, best_place = added, berth, place
    return best_berth, best_place, tried


@inline
def _total(state: PlanState, berth: int, count: int) -> Any:
    row = state.totals[berth, count]
    return row[WEIGHTED] + state.status.penalty * row[LATE]


@inline
def change_by_replacing(
    port: Port, state: PlanState, old: tuple[int, int, int], new: tuple[int, int, int]
) -> Any:
    """What a berth's cost gains if one stretch, (berth, first place, count), becomes another."""
    berth, place, count = old
    penalty, clock, cost = state.status.penalty, state.totals[berth, place, END], 0.0
    for index in range(new[1], new[1] + new[2]):
        stay = stay_of(port, berth, state.queues[new[0], index])
        if not fits(stay):
            return np.inf
        clock = max(clock, stay[READY]) + stay[HANDLING]
        cost += price(stay, clock, penalty)
    served = place + count
    while served < state.berths[berth, LENGTH] and clock != state.totals[berth, served, END]:
        stay = stay_of(port, berth, state.queues[berth, served])
        clock = max(clock, stay[READY]) + stay[HANDLING]
        cost += price(stay, clock, penalty)
        served += 1
    return cost - (_total(state, berth, served) - _total(state, berth, place))


@kernel
def change_by_swapping(
    port: Port, state: PlanState, one: tuple[int, int, int], other: tuple[int, int, int]
) -> Any:
    change = 0.0
    for old, new in ((one, other), (other, one)):
        if change < np.inf:
            change += change_by_replacing(port, state, old, new)
    return change


@inline
def _least_gain(state: PlanState) -> Any:
    # Prices are floats, and a gain that is only rounding could make a descent go round for ever.
    return 0.25 + 1e-13 * (state.status.weighted + state.status.penalty * state.status.late)


@kernel
def _activate_around(state: PlanState, berth: int, place: int) -> None:
    for near in range(max(place - 1, 0), min(place + 2, state.berths[berth, LENGTH])):
        activate(state.status, state.active, int64(state.queues[berth, near]))


def improve(port: Port, state: PlanState, vessel: int, limit: int) -> int:
    """Move a vessel to its best place, or else exchange it, or the queue from it on."""
    berth, place = state.vessels[vessel, BERTH], state.vessels[vessel, PLACE]
    start, length = state.vessels[vessel, START], state.berths[berth, LENGTH]
    least_gain, before = _least_gain(state), _total(state, berth, length)
    take_out(port, state, berth, place, int64(1))
    bound = before - _total(state, berth, length - 1) - least_gain
    target, spot, tried = best_insertion(port, state, vessel, bound, limit)
    if target != NOWHERE:
        put_in(port, state, target, spot, vessel)
        _activate_around(state, berth, place)
        _activate_around(state, target, spot)
        return tried
    put_in(port, state, berth, place, vessel)
    for target in range(port.queues):
        if target == berth or not fits(stay_of(port, target, vessel)):
            continue
        others = state.berths[target, LENGTH]
        near = served_by(state.totals[target], others, start)
        for spot in range(near, min(near + 1, others) + 1):
            for counts in ((1, min(1, others - spot)), (length - place, others - spot)):
                if tried == limit:
                    return tried
                tried += 1
                one, other = (berth, place, counts[0]), (target, spot, counts[1])
                if change_by_swapping(port, state, one, other) < -least_gain:
                    swap_stretches(port, state, one, other)
                    _activate_around(state, berth, place)
                    _activate_around(state, target, spot)
                    return tried
    return tried
