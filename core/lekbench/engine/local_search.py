"""The steps that a problem's local search gives to `ils` and `dbmo-memetic`.

To add one, define a named tuple for its state, with the fields `status` (from `new_status`),
`active` (from `new_active_queue`) and whatever else it needs. Pass that class and the eight
functions at the end of this file to `jit.dispatch.implement`, and name `new_state(search)` as
`local_search` in the problem's descriptor. `generic_local_search.py` is the shortest example.

The state holds a current solution, and the last accepted one. An iteration of `ils` is:

1. `kick`, or `construct` at a start or restart. Either activates items.
2. While an item is active, the algorithm takes it off the queue and calls `improve` with it.
3. With no item active, the local search has ended. By `status.worsening` the algorithm calls
   `accept` or `revert`. (`dbmo-memetic` may also call `recombine` in place of 1.)

Each call of `construct`, `kick`, `recombine` or `improve` is one step, and these rules hold:

- A step must be short, about a millisecond at most: budgets, targets and cancellation are checked
  only between steps. A step that takes `limit` (at least 1) evaluates at most that many
  solutions or moves, and returns how many. The algorithm counts them, and at least 1 per step.
- After a step, `status.cost` is the exact cost of the genome that `write_genome` would give. Use
  `set_cost`, which also updates `status.worsening`. `accept` and `revert` set that to 0. (Where
  decoding may improve on a solution, the cost may be higher, unless it is the lowest so far.)
- Only that solution is reported, and only between steps. A new best is reported for certain when
  no item is active or the evaluations run out; otherwise at most once per `genes` evaluations.
  So a method that passes through worse solutions must itself remember the best that it has seen.
- All state lives in the tuple, and all randomness comes from `rng`: a run may pause after any
  step, and a seed must replay it. Kernels allocate nothing. `improve` gets no `rng`; if it needs
  one, put `search.rng` in the state.

A tabu search makes one move, or a few, per `improve`, and activates item 0 of a queue of one item
again until its iterations are done. It moves a working solution of its own, and lets the best
solution since the kick be the current one: the one that `status.cost`, `write_genome` and `accept`
mean. Iterated greedy destroys and rebuilds in `kick`, and descends in `improve`. If a kick runs
into `limit`, the run ends there: leave a whole solution, or set `status.cost` to the largest int64.
"""

from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.jit.dispatch import generic
from lekbench.jit.rng import shuffle

_STATUS = {
    "cost": np.int64,
    "worsening": np.float64,  # The current cost minus that of the accepted solution.
    "median_worsening": np.float64,  # The unit of temperature. The algorithm updates it.
    "reported_at": np.int64,  # The evaluation at which the ledger last took the current solution.
    "queue_head": np.int64,
    "active_count": np.int64,  # With no item active, the local search has ended.
}


class ActiveQueue(NamedTuple):
    """The items near which a better solution may lie: those whose don't-look bit is off."""

    ring: Array
    listed: Array


def new_active_queue(items: int) -> ActiveQueue:
    return ActiveQueue(np.zeros(items, np.uint32), np.zeros(items, np.bool_))


def new_record(**fields: type) -> Any:
    return np.zeros(1, list(fields.items())).view(np.recarray)[0]


def new_status(**own_fields: type) -> Any:
    return new_record(**_STATUS, **own_fields)


@inline
def set_cost(status: Any, cost: int) -> None:
    status.worsening += cost - status.cost
    status.cost = cost


@kernel
def activate(status: Any, active: ActiveQueue, item: int) -> None:
    if not active.listed[item]:
        active.listed[item] = True
        place, size = status.queue_head + status.active_count, len(active.ring)
        active.ring[place - size if place >= size else place] = item
        status.active_count += 1


@kernel
def activate_all(status: Any, active: ActiveQueue, rng: Array) -> None:
    for item in range(len(active.ring)):
        active.ring[item], active.listed[item] = item, True
    shuffle(active.ring, rng)
    status.queue_head, status.active_count = 0, len(active.ring)


@inline
def pop_active(status: Any, active: ActiveQueue) -> Any:
    item = active.ring[status.queue_head]
    active.listed[item] = False
    status.queue_head = status.queue_head + 1 if status.queue_head + 1 < len(active.ring) else 0
    status.active_count -= 1
    return int64(item)


@generic(1)
def construct(data: Any, state: Any, rng: Array) -> None:
    """Build a new solution, activate items, and set `worsening` to -inf so that it is accepted."""
    raise NotImplementedError


@generic(1)
def improve(data: Any, state: Any, item: int, limit: int) -> int:
    """Make an improving move near one item, if there is any, and activate what it touches."""
    raise NotImplementedError


@generic(1)
def kick(data: Any, state: Any, limit: int, rng: Array) -> int:
    """Change a small part of the solution at random, and activate it."""
    raise NotImplementedError


@generic(1)
def recombine(data: Any, state: Any, mate: Array, rng: Array) -> None:
    """Take over a random part of another solution's genome, and activate what is new."""
    raise NotImplementedError


@generic(1)
def accept(data: Any, state: Any) -> None:
    """Make the current solution the accepted one, to which `revert` goes back."""
    raise NotImplementedError


@generic(1)
def revert(data: Any, state: Any) -> None:
    """Go back to the accepted solution."""
    raise NotImplementedError


@generic(1)
def read_genome(data: Any, state: Any, genome: Array) -> None:
    """Make a genome from `write_genome` the current solution, and set its cost."""
    raise NotImplementedError


@generic(1)
def write_genome(data: Any, state: Any, genome: Array) -> None:
    """Write the current solution as a genome."""
    raise NotImplementedError
