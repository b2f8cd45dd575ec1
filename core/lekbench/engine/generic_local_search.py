"""The local search of a problem that has none of its own. It needs only the objective."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from lekbench.engine.driver import Search
from lekbench.engine.local_search import (
    ActiveQueue,
    activate,
    activate_all,
    new_active_queue,
    new_status,
    set_cost,
)
from lekbench.jit.compiling import Array, kernel
from lekbench.jit.costs import arrange, cost_after, cost_of
from lekbench.jit.dispatch import generic, implement
from lekbench.jit.memory import copy
from lekbench.jit.moves import SWAP, apply_move, random_move
from lekbench.jit.rng import below, shuffle, two_places

# How far from a position its partners in a move may lie. It bounds the time of one step.
REACH = 50


class GenericState(NamedTuple):
    status: Any
    active: ActiveQueue  # Of positions.
    genome: Array
    accepted: Array
    place: Array


def new_state(search: Search) -> GenericState:
    status, places = new_status(accepted_cost=np.int64), np.zeros(search.genes, np.int64)
    return GenericState(
        status, new_active_queue(search.genes), search.genomes(), search.genomes(), places
    )


@kernel
def _activate_changes(data: Any, state: GenericState) -> None:
    for place in range(len(state.genome)):
        if state.genome[place] != state.accepted[place]:
            activate(state.status, state.active, place)
    set_cost(state.status, cost_of(data, state.genome))


def _construct(data: Any, state: GenericState, rng: Array) -> None:
    for gene in range(len(state.genome)):
        state.genome[gene] = gene
    shuffle(state.genome, rng)
    arrange(data, state.genome)
    state.status.cost, state.status.worsening = cost_of(data, state.genome), -np.inf
    activate_all(state.status, state.active, rng)


@generic(inline=True)
def improve_position(data: Any, state: GenericState, item: int, limit: int) -> int:
    """A problem may implement this step alone, and use the rest."""
    genome, status, tried = state.genome, state.status, 0
    for move in range(SWAP, -1, -1):
        for other in range(max(0, item - REACH), min(len(genome), item + REACH + 1)):
            if other != item and tried < limit:
                tried += 1
                cost = cost_after(data, genome, status.cost, move, item, other)
                if cost < status.cost:
                    apply_move(genome, move, item, other)
                    set_cost(status, cost)
                    activate(status, state.active, item)
                    activate(status, state.active, other)
                    return tried
    return tried


def _kick(data: Any, state: GenericState, limit: int, rng: Array) -> int:
    for _ in range(2 + below(rng, 4)):
        random_move(state.genome, SWAP, rng)
    _activate_changes(data, state)
    return 1


def _recombine(data: Any, state: GenericState, mate: Array, rng: Array) -> None:
    """Swap genes until a stretch of positions is as in the mate."""
    genome = state.genome
    for place in range(len(genome)):
        state.place[genome[place]] = place
    one, other = two_places(rng, len(genome))
    for place in range(min(one, other), max(one, other) + 1):
        source, displaced = state.place[mate[place]], genome[place]
        genome[source], state.place[displaced] = displaced, source
        genome[place] = mate[place]
    _activate_changes(data, state)


def _accept(data: Any, state: GenericState) -> None:
    copy(state.accepted, state.genome)
    state.status.accepted_cost, state.status.worsening = state.status.cost, 0.0


def _revert(data: Any, state: GenericState) -> None:
    copy(state.genome, state.accepted)
    state.status.cost, state.status.worsening = state.status.accepted_cost, 0.0


def _read_genome(data: Any, state: GenericState, genome: Array) -> None:
    copy(state.genome, genome)
    state.status.cost = cost_of(data, genome)


def _write_genome(data: Any, state: GenericState, genome: Array) -> None:
    copy(genome, state.genome)


# These serve any state with the fields `genome` and `accepted`, and `accepted_cost` in its status.
GENOME_KEEPING: dict[str, Callable[..., None]] = {
    "accept": _accept,
    "revert": _revert,
    "read_genome": _read_genome,
    "write_genome": _write_genome,
}
implement(
    GenericState,
    construct=_construct,
    improve=lambda data, state, item, limit: improve_position(data, state, item, limit),
    kick=_kick,
    recombine=_recombine,
    **GENOME_KEEPING,
)
