"""A berth plan with running totals along each queue, so that a change is costed from where it is.

Within the search, lateness has a price, `status.penalty`, that lets it cross infeasible plans.
"""

from typing import Any, NamedTuple

import numpy as np

from lekbench.engine.local_search import ActiveQueue
from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.jit.memory import copy
from lekbench.problems.bap.kernels import HANDLING, LIMIT, READY, WEIGHT, Port

# Columns of `totals`, over a queue's first vessels: the last end, Σ weight × end, Σ lateness.
END, WEIGHTED, LATE = range(3)
# Columns of `berths`.
LENGTH, ACCEPTED_LENGTH, CHANGED, SUM_WEIGHTED, SUM_LATE = range(5)
# Columns of `vessels`. A vessel that is taken out keeps its last start.
BERTH, PLACE, START = range(3)


class PlanState(NamedTuple):
    status: Any
    active: ActiveQueue
    queues: Array
    accepted: Array
    totals: Array  # By berth and count of vessels served.
    berths: Array
    vessels: Array
    by_arrival: Array
    scratch: Array


@inline
def stay_of(port: Port, berth: Any, vessel: Any) -> Any:
    row = port.stays[np.uint64(berth * (len(port.arrival) + port.queues - 1) + vessel)]
    return int64(row[0]), int64(row[1]), int64(row[2]), int64(row[3])


@inline
def fits(stay: Any) -> Any:
    """Whether the berth is allowed, and could serve the vessel in time."""
    return stay[READY] + stay[HANDLING] <= stay[LIMIT]


@inline
def price(stay: Any, end: int, penalty: float) -> Any:
    return end * stay[WEIGHT] + penalty * max(end - stay[LIMIT], 0)


@inline
def served_by(totals: Array, length: int, time: int) -> Any:
    """How many of a queue's vessels have left at this time."""
    low, high = 0, length
    while low < high:
        middle = (low + high + 1) >> 1
        low, high = (middle, high) if totals[middle, END] <= time else (low, middle - 1)
    return low


@kernel
def retime(port: Port, state: PlanState, berth: int, first: int) -> None:
    """Bring everything up to date with a queue that changed from the place `first` on."""
    status, totals, sums = state.status, state.totals[berth], state.berths[berth]
    clock, weighted, late = totals[first, END], totals[first, WEIGHTED], totals[first, LATE]
    for place in range(first, sums[LENGTH]):
        vessel = state.queues[berth, place]
        stay, about = stay_of(port, berth, vessel), state.vessels[vessel]
        clock = max(clock, stay[READY])
        about[BERTH], about[PLACE], about[START] = berth, place, clock
        clock += stay[HANDLING]
        weighted += clock * stay[WEIGHT]
        late += max(clock - stay[LIMIT], 0)
        row = totals[place + 1]
        row[END], row[WEIGHTED], row[LATE] = clock, weighted, late
    status.weighted += weighted - sums[SUM_WEIGHTED]
    status.late += late - sums[SUM_LATE]
    status.worsening += weighted - sums[SUM_WEIGHTED] + status.penalty * (late - sums[SUM_LATE])
    sums[SUM_WEIGHTED], sums[SUM_LATE], sums[CHANGED] = weighted, late, 1
    penalty = min(status.late, port.most_lateness) * port.infeasible_from
    status.cost = status.weighted - port.weighted_arrivals + penalty


@kernel
def take_out(port: Port, state: PlanState, berth: int, place: int, count: int) -> None:
    queue = state.queues[berth]
    copy(queue[place:], queue[place + count : state.berths[berth, LENGTH]])
    state.berths[berth, LENGTH] -= count
    retime(port, state, berth, place)


@kernel
def put_in(port: Port, state: PlanState, berth: int, place: int, vessel: int) -> None:
    queue = state.queues[berth]
    copy(queue[place + 1 :], queue[place : state.berths[berth, LENGTH]])
    queue[place] = vessel
    state.berths[berth, LENGTH] += 1
    retime(port, state, berth, place)


@kernel
def swap_stretches(
    port: Port, state: PlanState, one: tuple[int, int, int], other: tuple[int, int, int]
) -> None:
    """Exchange two stretches, each (berth, first place, count), of different berths."""
    spare = state.scratch[0]
    copy(spare, state.queues[one[0], one[1] : one[1] + one[2]])
    incoming = state.queues[other[0], other[1] : other[1] + other[2]]
    for berth, place, count in (one, other):
        queue, length = state.queues[berth], state.berths[berth, LENGTH]
        copy(queue[place + len(incoming) :], queue[place + count : length])
        copy(queue[place:], incoming)
        state.berths[berth, LENGTH] += len(incoming) - count
        retime(port, state, berth, place)
        incoming = spare[:count]
