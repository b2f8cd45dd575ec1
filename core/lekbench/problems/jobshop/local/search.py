"""Tabu search as the steps of a local search. It ends when it has long found nothing better.

The search moves through the graph. The current solution is the best that it saw since the kick.
"""

from typing import Any, NamedTuple

import numpy as np

from lekbench.engine.driver import Search
from lekbench.engine.generic_local_search import GENOME_KEEPING
from lekbench.engine.local_search import (
    ActiveQueue,
    activate,
    new_active_queue,
    new_status,
    set_cost,
)
from lekbench.jit.compiling import Array, kernel
from lekbench.jit.dispatch import implement
from lekbench.jit.memory import copy
from lekbench.jit.rng import shuffle
from lekbench.problems.jobshop.kernels import Shop
from lekbench.problems.jobshop.local.graph import Graph, load, makespan, new_graph
from lekbench.problems.jobshop.local.tabu import LONGEST_TENURE, iterate, new_tabu_table
from lekbench.problems.shops.kernels import reorder_like

# Iterations without a new best, for each operation, after which the search ends.
_PATIENCE = 40
_KICK_MOVES = 10
# A step ends after about so many iterations times operations.
_STEP_WORK = 20_000


class TabuSearch(NamedTuple):
    status: Any
    active: ActiveQueue
    graph: Graph
    tabu: Array
    genome: Array
    accepted: Array
    rng: Array


def new_state(search: Search) -> TabuSearch:
    status = new_status(
        accepted_cost=np.int64,
        length=np.int64,  # The graph's makespan.
        iteration=np.int64,
        give_up_at=np.int64,
        random_moves=np.int64,  # Those of a kick that are still to be made.
        tried=np.int64,
        # The best move of this iteration so far.
        move_value=np.int64,
        ties=np.int64,
        first=np.int64,
        last=np.int64,
        forward=np.bool_,
    )
    shop = search.data
    graph, tabu = new_graph(shop, search.genomes()), new_tabu_table(shop)
    genome, accepted = search.genomes(), search.genomes()
    return TabuSearch(status, new_active_queue(1), graph, tabu, genome, accepted, search.rng)


@kernel
def _start(shop: Shop, state: TabuSearch) -> None:
    status = state.status
    load(shop, state.graph, state.genome)
    status.length = makespan(shop, state.graph)
    set_cost(status, status.length)
    status.iteration += LONGEST_TENURE  # Nothing is tabu any more.
    status.give_up_at, status.random_moves = status.iteration + _PATIENCE * len(state.genome), 0
    activate(status, state.active, 0)


def _improve(shop: Shop, state: TabuSearch, item: int, limit: int) -> int:
    status = state.status
    status.tried = 0
    for _ in range(1 + _STEP_WORK // len(state.genome)):
        if not iterate(shop, state.graph, state.tabu, status, limit, state.rng):
            break
        if status.length < status.cost or status.random_moves:
            status.random_moves = max(0, status.random_moves - 1)
            copy(state.genome, state.graph.order)
            set_cost(status, status.length)
            status.give_up_at = status.iteration + _PATIENCE * len(state.genome)
        if status.iteration >= status.give_up_at:
            break
    else:
        activate(status, state.active, 0)
    return min(status.tried, limit)


def _construct(shop: Shop, state: TabuSearch, rng: Array) -> None:
    """All first operations in random order, then all second ones, and so on."""
    jobs, machines = len(shop.ready), len(shop.free)
    for step in range(machines):
        wave = state.genome[step * jobs : (step + 1) * jobs]
        for job in range(jobs):
            wave[job] = job * machines + step
        shuffle(wave, rng)
    _start(shop, state)
    state.status.worsening = -np.inf


def _kick(shop: Shop, state: TabuSearch, limit: int, rng: Array) -> int:
    _start(shop, state)
    state.status.random_moves = _KICK_MOVES
    return 1


def _recombine(shop: Shop, state: TabuSearch, mate: Array, rng: Array) -> None:
    reorder_like(state.genome, mate, state.graph.marked, rng)
    _start(shop, state)


implement(
    TabuSearch,
    construct=_construct,
    improve=_improve,
    kick=_kick,
    recombine=_recombine,
    **GENOME_KEEPING,
)
