"""The local search of a problem that has none of its own. It needs only the objective."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.engine.driver import Search
from lekbench.engine.local_search import (
    Agenda,
    new_agenda,
    new_status,
    set_cost,
    wake,
    wake_all,
)
from lekbench.jit.compiling import Array, kernel
from lekbench.jit.costs import arrange, cost_after, cost_of
from lekbench.jit.dispatch import generic, implement
from lekbench.jit.memory import copy
from lekbench.jit.moves import SWAP, apply_move, random_move
from lekbench.jit.rng import below, shuffle, two_places

# How far from a position its partners in a move may lie. It bounds the time of one step.
REACH = 50


class PlainWalk(NamedTuple):
    status: Any
    agenda: Agenda  # Of positions.
    genome: Array
    kept: Array
    place: Array


def new_walk(search: Search) -> PlainWalk:
    status, places = new_status(kept_cost=np.int64), np.zeros(search.genes, np.int64)
    return PlainWalk(status, new_agenda(search.genes), search.genomes(), search.genomes(), places)


@kernel
def _wake_changes(data: Any, walk: PlainWalk) -> None:
    for place in range(len(walk.genome)):
        if walk.genome[place] != walk.kept[place]:
            wake(walk.status, walk.agenda, place)
    set_cost(walk.status, cost_of(data, walk.genome))


def _begin(data: Any, walk: PlainWalk, rng: Array) -> None:
    for gene in range(len(walk.genome)):
        walk.genome[gene] = gene
    shuffle(walk.genome, rng)
    arrange(data, walk.genome)
    walk.status.cost, walk.status.rise = cost_of(data, walk.genome), -np.inf
    wake_all(walk.status, walk.agenda, rng)


@generic(inline=True)
def improve_position(data: Any, walk: PlainWalk, item: int, most: int) -> int:
    """A problem may implement this step alone, and keep the rest."""
    genome, status, tried = walk.genome, walk.status, 0
    for move in range(SWAP, -1, -1):
        for other in range(max(0, item - REACH), min(len(genome), item + REACH + 1)):
            if other != item and tried < most:
                tried += 1
                cost = cost_after(data, genome, status.cost, move, item, other)
                if cost < status.cost:
                    apply_move(genome, move, item, other)
                    set_cost(status, cost)
                    wake(status, walk.agenda, item)
                    wake(status, walk.agenda, other)
                    return tried
    return tried


def _kick(data: Any, walk: PlainWalk, most: int, rng: Array) -> int:
    for _ in range(2 + below(rng, 4)):
        random_move(walk.genome, SWAP, rng)
    _wake_changes(data, walk)
    return 1


def _inherit(data: Any, walk: PlainWalk, mate: Array, rng: Array) -> None:
    """Swap genes until a stretch of positions is as in the mate."""
    genome = walk.genome
    for place in range(len(genome)):
        walk.place[genome[place]] = place
    one, other = two_places(rng, len(genome))
    for place in range(min(one, other), max(one, other) + 1):
        source, displaced = walk.place[mate[place]], genome[place]
        genome[source], walk.place[displaced] = displaced, source
        genome[place] = mate[place]
    _wake_changes(data, walk)


def _keep(data: Any, walk: PlainWalk) -> None:
    copy(walk.kept, walk.genome)
    walk.status.kept_cost, walk.status.rise = walk.status.cost, 0.0


def _revert(data: Any, walk: PlainWalk) -> None:
    copy(walk.genome, walk.kept)
    walk.status.cost, walk.status.rise = walk.status.kept_cost, 0.0


def _read_genome(data: Any, walk: PlainWalk, genome: Array) -> None:
    copy(walk.genome, genome)
    walk.status.cost = cost_of(data, genome)


def _write_genome(data: Any, walk: PlainWalk, genome: Array) -> None:
    copy(genome, walk.genome)


implement(
    PlainWalk,
    begin=_begin,
    improve=lambda data, walk, item, most: improve_position(data, walk, item, most),
    kick=_kick,
    inherit=_inherit,
    keep=_keep,
    revert=_revert,
    read_genome=_read_genome,
    write_genome=_write_genome,
)
