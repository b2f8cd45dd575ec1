"""A local search as algorithms see it: a walk from one solution to the next.

A walk is a named tuple with the fields `status` and `agenda`, and whatever else its problem
needs. It holds a current solution, and a kept one to fall back on. Its class chooses the functions
below. Those that take `most` try at most so many solutions, and give the count.
"""

from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.jit.dispatch import generic
from lekbench.jit.rng import shuffle

_STATUS = {
    "cost": np.int64,
    "rise": np.float64,  # How much worse the current solution is than the kept one.
    "typical_rise": np.float64,
    "noted_at": np.int64,  # The evaluation at which the ledger last took the current solution.
    "first": np.int64,  # Where the agenda's ring starts.
    "awake": np.int64,  # The items on the agenda. With none, this is a local optimum.
}


class Agenda(NamedTuple):
    """The items near which a better solution may lie: the reverse of don't-look bits."""

    ring: Array
    listed: Array


def new_agenda(items: int) -> Agenda:
    return Agenda(np.zeros(items, np.uint32), np.zeros(items, np.bool_))


def new_record(**fields: type) -> Any:
    return np.zeros(1, list(fields.items())).view(np.recarray)[0]


def new_status(**own_fields: type) -> Any:
    return new_record(**_STATUS, **own_fields)


@inline
def set_cost(status: Any, cost: int) -> None:
    status.rise += cost - status.cost
    status.cost = cost


@kernel
def wake(status: Any, agenda: Agenda, item: int) -> None:
    if not agenda.listed[item]:
        agenda.listed[item] = True
        place, size = status.first + status.awake, len(agenda.ring)
        agenda.ring[place - size if place >= size else place] = item
        status.awake += 1


@kernel
def wake_all(status: Any, agenda: Agenda, rng: Array) -> None:
    for item in range(len(agenda.ring)):
        agenda.ring[item], agenda.listed[item] = item, True
    shuffle(agenda.ring, rng)
    status.first, status.awake = 0, len(agenda.ring)


@inline
def next_awake(status: Any, agenda: Agenda) -> Any:
    item = agenda.ring[status.first]
    agenda.listed[item] = False
    status.first = status.first + 1 if status.first + 1 < len(agenda.ring) else 0
    status.awake -= 1
    return int64(item)


@generic(1)
def begin(data: Any, walk: Any, rng: Array) -> None:
    """Build a fresh solution and wake every item. Its rise is minus infinity until it is kept."""
    raise NotImplementedError


@generic(1)
def improve(data: Any, walk: Any, item: int, most: int) -> int:
    """Make an improving move near one item, if there is any, and wake what it touches."""
    raise NotImplementedError


@generic(1)
def kick(data: Any, walk: Any, most: int, rng: Array) -> int:
    """Change a small part of the solution at random, and wake it."""
    raise NotImplementedError


@generic(1)
def inherit(data: Any, walk: Any, mate: Array, rng: Array) -> None:
    """Take over a random part of another walk's genome, and wake what is new."""
    raise NotImplementedError


@generic(1)
def keep(data: Any, walk: Any) -> None:
    """Make the current solution the kept one."""
    raise NotImplementedError


@generic(1)
def revert(data: Any, walk: Any) -> None:
    """Go back to the kept solution."""
    raise NotImplementedError


@generic(1)
def read_genome(data: Any, walk: Any, genome: Array) -> None:
    """Make a genome that `write_genome` gave the current solution."""
    raise NotImplementedError


@generic(1)
def write_genome(data: Any, walk: Any, genome: Array) -> None:
    """Write the current solution as a genome."""
    raise NotImplementedError
