"""The kick: take out short strings of vessels that berth at about one time, and put them back.

The idea of strings is Christiaens and Vanden Berghe's (2020), for vehicle routing.
"""

import numpy as np

from lekbench.engine.local_search import activate
from lekbench.jit.compiling import Array, inline, int64
from lekbench.jit.memory import copy
from lekbench.jit.rng import below, shuffle
from lekbench.problems.bap.kernels import HANDLING, LIMIT, Port
from lekbench.problems.bap.local.moves import NOWHERE, best_insertion
from lekbench.problems.bap.local.plan import (
    BERTH,
    LENGTH,
    START,
    PlanState,
    put_in,
    served_by,
    stay_of,
    take_out,
)

_MOST_STRINGS = 5
_LONGEST_STRING = 3
_UNFINISHED = np.iinfo(np.int64).max


@inline
def _adjust_penalty(port: Port, state: PlanState) -> None:
    """Lateness grows dearer while there is any, and cheaper while there is none."""
    status, step = state.status, 1 + 0.2 / len(port.arrival)
    status.penalty = max(status.penalty * step if status.late else status.penalty / step, 0.5)
    # Past this it outweighs everything, so a search that is still late is stuck: loosen it.
    if status.penalty > port.infeasible_from:
        status.penalty = 0.5
    # Or the temperature would grow with the penalty, and lateness never freeze out.
    status.median_worsening = min(status.median_worsening, status.usual_stay)


@inline
def _pivot(port: Port, state: PlanState, rng: Array) -> int:
    """A random vessel. While lateness is dear, most often a late one."""
    status, vessels = state.status, len(port.arrival)
    urgent = status.late > 0 and status.penalty > status.usual_stay and below(rng, 4) > 0
    for _ in range(vessels if urgent else 1):
        vessel = below(rng, vessels)
        stay = stay_of(port, state.vessels[vessel, BERTH], vessel)
        if state.vessels[vessel, START] + stay[HANDLING] > stay[LIMIT]:
            break
    return int64(vessel)


def kick(port: Port, state: PlanState, limit: int, rng: Array) -> int:
    status, out = state.status, state.scratch[1]
    _adjust_penalty(port, state)
    status.first_berth = below(rng, port.queues)
    pivot = _pivot(port, state, rng)
    home, time = state.vessels[pivot, BERTH], state.vessels[pivot, START]
    taken = tried = int64(0)
    for string in range(2 + below(rng, _MOST_STRINGS - 1)):
        berth = below(rng, port.queues) if string else home
        length = state.berths[berth, LENGTH]
        count = min(1 + below(rng, _LONGEST_STRING), length)
        place = served_by(state.totals[berth], length, time) - below(rng, count + (string > 0))
        place = max(0, min(place, length - count))
        copy(out[taken:], state.queues[berth, place : place + count])
        taken += count
        take_out(port, state, berth, place, count)
    shuffle(out[:taken], rng)
    for index in range(taken):
        vessel = int64(out[index])
        berth, place, count = best_insertion(port, state, vessel, np.inf, limit - tried)
        tried += count
        if berth == NOWHERE:  # The evaluations are spent, and the run ends here.
            status.cost = _UNFINISHED
            return tried
        put_in(port, state, berth, place, vessel)
    if status.worsening != 0:  # Or else all have most likely gone back to where they were.
        for index in range(taken):
            activate(status, state.active, int64(out[index]))
    return tried
