"""Ruin and recreate, with a descent, as a walk over berth plans."""

import numpy as np

from lekbench.engine.driver import Search
from lekbench.engine.local_search import new_agenda, new_status, wake, wake_all
from lekbench.jit.compiling import Array, int64
from lekbench.jit.dispatch import implement
from lekbench.jit.memory import copy
from lekbench.jit.rng import below, uniform
from lekbench.problems.bap.kernels import HANDLING, READY, WEIGHT, Port
from lekbench.problems.bap.local.moves import improve
from lekbench.problems.bap.local.plan import (
    BERTH,
    CHANGED,
    END,
    KEPT_LENGTH,
    LENGTH,
    PLACE,
    START,
    PlanWalk,
    fits,
    put_in,
    retime,
    served_by,
    stay_of,
    take_out,
)
from lekbench.problems.bap.local.ruin import kick

_LARGEST_INHERITANCE = 100


def new_walk(search: Search) -> PlanWalk:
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
    return PlanWalk(
        status,
        new_agenda(vessels),
        np.zeros((berths, vessels), np.uint32),
        np.zeros((berths, vessels), np.uint32),
        np.zeros((berths, vessels + 1, 3), np.int64),
        np.zeros((berths, 5), np.int64),
        np.zeros((vessels, 3), np.int64),
        np.argsort(port.arrival, kind="stable"),
        np.zeros((2, vessels), np.uint32),
    )


def _begin(port: Port, walk: PlanWalk, rng: Array) -> None:
    """First come, first served, each vessel at a berth where it would leave about soonest."""
    for berth in range(port.queues):
        take_out(port, walk, berth, int64(0), walk.berths[berth, LENGTH])
    for vessel in walk.by_arrival:
        soonest, chosen = np.inf, int64(0)
        for berth in range(port.queues):
            stay = stay_of(port, berth, vessel)
            start = max(walk.totals[berth, walk.berths[berth, LENGTH], END], stay[READY])
            end = start + stay[HANDLING] * (1 + uniform(rng))
            if fits(stay) and end < soonest:
                soonest, chosen = end, berth
        put_in(port, walk, chosen, walk.berths[chosen, LENGTH], vessel)
    walk.status.rise = -np.inf
    wake_all(walk.status, walk.agenda, rng)


def _inherit(port: Port, walk: PlanWalk, mate: Array, rng: Array) -> None:
    """The vessels that the mate serves within a span of time go where it has them."""
    vessels = len(port.arrival)
    one, other = walk.vessels[below(rng, vessels), START], walk.vessels[below(rng, vessels), START]
    berth = clock = moved = int64(0)
    for gene in mate:
        vessel = int64(gene)
        if vessel >= vessels:
            berth, clock = berth + 1, 0
            continue
        stay, about = stay_of(port, berth, vessel), walk.vessels[vessel]
        start = max(clock, stay[READY])
        clock = start + stay[HANDLING]
        differs = about[BERTH] != berth or about[START] != start
        if differs and min(one, other) <= start <= max(one, other) and moved < _LARGEST_INHERITANCE:
            take_out(port, walk, about[BERTH], about[PLACE], int64(1))
            place = served_by(walk.totals[berth], walk.berths[berth, LENGTH], start)
            put_in(port, walk, berth, place, vessel)
            wake(walk.status, walk.agenda, vessel)
            moved += 1


def _keep(port: Port, walk: PlanWalk) -> None:
    for berth in range(port.queues):
        about = walk.berths[berth]
        if about[CHANGED]:
            copy(walk.kept[berth], walk.queues[berth, : about[LENGTH]])
            about[KEPT_LENGTH], about[CHANGED] = about[LENGTH], 0
    walk.status.rise = 0.0


def _revert(port: Port, walk: PlanWalk) -> None:
    for berth in range(port.queues):
        about = walk.berths[berth]
        if about[CHANGED]:
            about[LENGTH] = about[KEPT_LENGTH]
            copy(walk.queues[berth], walk.kept[berth, : about[LENGTH]])
            retime(port, walk, berth, int64(0))
            about[CHANGED] = 0
    walk.status.rise = 0.0


def _read_genome(port: Port, walk: PlanWalk, genome: Array) -> None:
    berth = length = int64(0)
    for place in range(len(genome) + 1):
        if place < len(genome) and genome[place] < len(port.arrival):
            walk.queues[berth, length] = genome[place]
            length += 1
        else:
            walk.berths[berth, LENGTH] = length
            retime(port, walk, berth, int64(0))
            berth, length = berth + 1, 0


def _write_genome(port: Port, walk: PlanWalk, genome: Array) -> None:
    count = 0
    for berth in range(port.queues):
        if berth:
            genome[count] = len(port.arrival) + berth - 1
            count += 1
        for place in range(walk.berths[berth, LENGTH]):
            genome[count] = walk.queues[berth, place]
            count += 1


implement(
    PlanWalk,
    begin=_begin,
    improve=improve,
    kick=kick,
    inherit=_inherit,
    keep=_keep,
    revert=_revert,
    read_genome=_read_genome,
    write_genome=_write_genome,
)
