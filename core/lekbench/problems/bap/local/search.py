"""The steps of ruin and recreate, with a descent, on berth plans."""

import numpy as np

from lekbench.engine.driver import Search
from lekbench.engine.local_search import activate, activate_all, new_active_queue, new_status
from lekbench.jit.compiling import Array, int64
from lekbench.jit.dispatch import implement
from lekbench.jit.memory import copy
from lekbench.jit.rng import below, uniform
from lekbench.problems.bap.kernels import HANDLING, READY, WEIGHT, Port
from lekbench.problems.bap.local.moves import improve
from lekbench.problems.bap.local.plan import (
    ACCEPTED_LENGTH,
    BERTH,
    CHANGED,
    END,
    LENGTH,
    PLACE,
    START,
    PlanState,
    fits,
    put_in,
    retime,
    served_by,
    stay_of,
    take_out,
)
from lekbench.problems.bap.local.ruin import kick

_MOST_FROM_MATE = 100


def new_state(search: Search) -> PlanState:
    port: Port = search.data
    vessels, berths = len(port.arrival), port.queues
    status = new_status(
        weighted=np.int64,
        late=np.int64,
        penalty=np.float64,
        usual_stay=np.float64,  # What a vessel's own handling usually costs.
        first_berth=np.int64,
    )
    stays = port.stays[port.stays[:, HANDLING] > 0]
    weight = max(1, stays[:, WEIGHT].mean())
    status.penalty, status.usual_stay = 10 * weight, weight * stays[:, HANDLING].mean()
    return PlanState(
        status,
        new_active_queue(vessels),
        np.zeros((berths, vessels), np.uint32),
        np.zeros((berths, vessels), np.uint32),
        np.zeros((berths, vessels + 1, 3), np.int64),
        np.zeros((berths, 5), np.int64),
        np.zeros((vessels, 3), np.int64),
        np.argsort(port.arrival, kind="stable"),
        np.zeros((2, vessels), np.uint32),
    )


def _construct(port: Port, state: PlanState, rng: Array) -> None:
    """First come, first served, each vessel at a berth where it would leave about soonest."""
    for berth in range(port.queues):
        take_out(port, state, berth, int64(0), state.berths[berth, LENGTH])
    for vessel in state.by_arrival:
        soonest, chosen = np.inf, int64(0)
        for berth in range(port.queues):
            stay = stay_of(port, berth, vessel)
            start = max(state.totals[berth, state.berths[berth, LENGTH], END], stay[READY])
            end = start + stay[HANDLING] * (1 + uniform(rng))
            if fits(stay) and end < soonest:
                soonest, chosen = end, berth
        put_in(port, state, chosen, state.berths[chosen, LENGTH], vessel)
    state.status.worsening = -np.inf
    activate_all(state.status, state.active, rng)


def _recombine(port: Port, state: PlanState, mate: Array, rng: Array) -> None:
    """The vessels that the mate serves within a span of time go where it has them."""
    vessels = len(port.arrival)
    one, other = (
        state.vessels[below(rng, vessels), START],
        state.vessels[below(rng, vessels), START],
    )
    berth = clock = moved = int64(0)
    for gene in mate:
        vessel = int64(gene)
        if vessel >= vessels:
            berth, clock = berth + 1, 0
            continue
        stay, about = stay_of(port, berth, vessel), state.vessels[vessel]
        start = max(clock, stay[READY])
        clock = start + stay[HANDLING]
        differs = about[BERTH] != berth or about[START] != start
        if differs and min(one, other) <= start <= max(one, other) and moved < _MOST_FROM_MATE:
            take_out(port, state, about[BERTH], about[PLACE], int64(1))
            place = served_by(state.totals[berth], state.berths[berth, LENGTH], start)
            put_in(port, state, berth, place, vessel)
            activate(state.status, state.active, vessel)
            moved += 1


def _accept(port: Port, state: PlanState) -> None:
    for berth in range(port.queues):
        about = state.berths[berth]
        if about[CHANGED]:
            copy(state.accepted[berth], state.queues[berth, : about[LENGTH]])
            about[ACCEPTED_LENGTH], about[CHANGED] = about[LENGTH], 0
    state.status.worsening = 0.0


def _revert(port: Port, state: PlanState) -> None:
    for berth in range(port.queues):
        about = state.berths[berth]
        if about[CHANGED]:
            about[LENGTH] = about[ACCEPTED_LENGTH]
            copy(state.queues[berth], state.accepted[berth, : about[LENGTH]])
            retime(port, state, berth, int64(0))
            about[CHANGED] = 0
    state.status.worsening = 0.0


def _read_genome(port: Port, state: PlanState, genome: Array) -> None:
    berth = length = int64(0)
    for place in range(len(genome) + 1):
        if place < len(genome) and genome[place] < len(port.arrival):
            state.queues[berth, length] = genome[place]
            length += 1
        else:
            state.berths[berth, LENGTH] = length
            retime(port, state, berth, int64(0))
            berth, length = berth + 1, 0


def _write_genome(port: Port, state: PlanState, genome: Array) -> None:
    count = 0
    for berth in range(port.queues):
        if berth:
            genome[count] = len(port.arrival) + berth - 1
            count += 1
        for place in range(state.berths[berth, LENGTH]):
            genome[count] = state.queues[berth, place]
            count += 1


implement(
    PlanState,
    construct=_construct,
    improve=improve,
    kick=kick,
    recombine=_recombine,
    accept=_accept,
    revert=_revert,
    read_genome=_read_genome,
    write_genome=_write_genome,
)
