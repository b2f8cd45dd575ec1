"""After each kick, a descent by swaps and then a tabu search."""

from typing import Any, NamedTuple, cast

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
from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.jit.dispatch import implement
from lekbench.jit.memory import copy
from lekbench.jit.rng import below, shuffle, uniform
from lekbench.problems.qap.instance import QapInstance
from lekbench.problems.qap.kernels import Matrices, assignment_cost
from lekbench.problems.qap.local.effort import Effort, effort_for
from lekbench.problems.qap.local.rents import Layout, change_of, new_layout, rearrange, settle, swap
from lekbench.problems.qap.local.tabu import Tables, best_swap, make_swap, new_tables, start_tables

_SHARE_FROM_MATE = 0.35


class AssignmentState(NamedTuple):
    status: Any
    active: ActiveQueue  # Of one item, the search itself.
    genome: Array  # The best since the kick.
    accepted: Array
    order: Array  # The facilities, shuffled.
    layout: Layout  # Where the search stands.
    tables: Tables
    effort: Effort
    rng: Array


def new_state(search: Search) -> AssignmentState:
    status = new_status(
        accepted_cost=np.int64,
        layout_cost=np.int64,
        settled=np.bool_,
        turn=np.int64,  # The facility that the descent looks at next.
        unmoved=np.int64,  # The facilities in a row that it could not improve.
        step=np.int64,  # Of the tabu search.
        last_step=np.int64,
        patience=np.int64,
        all_steps=np.int64,
    )
    instance, layout = cast(QapInstance, search.instance), new_layout(search.data)
    genomes = search.genomes(), search.genomes(), np.arange(search.genes, dtype=search.gene_type)
    parts = layout, new_tables(layout), effort_for(instance.flow, instance.distance)
    return AssignmentState(status, new_active_queue(1), *genomes, *parts, search.rng)


@kernel
def _begin(data: Matrices, state: AssignmentState, patience: int) -> None:
    """Start a search from the genome. With no patience it ends after the descent."""
    status = state.status
    if not status.settled:
        settle(data, state.layout, state.genome)
    rearrange(state.layout, state.genome)
    set_cost(status, assignment_cost(data, state.genome))
    status.settled, status.layout_cost = True, status.cost
    status.unmoved, status.step, status.patience, status.last_step = 0, 0, patience, patience
    activate(status, state.active, int64(0))


@inline
def _moved(state: AssignmentState, change: int) -> None:
    status = state.status
    status.layout_cost += change
    if status.layout_cost < status.cost:
        copy(state.genome, state.layout.locations)
        set_cost(status, status.layout_cost)
        status.last_step = status.step + status.patience


@inline
def _descend(state: AssignmentState, limit: int) -> int:
    """Make the best swap of the next facility, if it saves anything."""
    status, size = state.status, len(state.genome)
    facility, partner, least = int64(state.order[status.turn]), 0, 0
    status.turn, status.unmoved = (status.turn + 1) % size, status.unmoved + 1
    for other in range(min(size, limit + (facility < limit))):
        change = change_of(state.layout, facility, other)
        if change < least:
            partner, least = other, change
    if least < 0:
        swap(state.layout, facility, partner)
        _moved(state, least)
        status.unmoved = 0
    return min(size - 1, limit)


@inline
def _tabu_step(state: AssignmentState) -> None:
    status, tables = state.status, state.tables
    if status.step == 0:
        start_tables(state.layout, tables)
    status.step += 1
    status.all_steps += 1
    first, second, change = best_swap(tables, status.step, status.cost - status.layout_cost)
    if change != tables.never:
        soonest, tenure = status.step + 1, state.effort.longest_tenure
        until = soonest + below(state.rng, tenure), soonest + below(state.rng, tenure)
        make_swap(state.layout, tables, first, second, until)
        _moved(state, change)


def _improve(data: Matrices, state: AssignmentState, item: int, limit: int) -> int:
    status, size = state.status, len(state.genome)
    evaluations = size * (size - 1) // 2
    if status.unmoved < size:
        evaluations = _descend(state, limit)
    elif evaluations <= limit:
        _tabu_step(state)
    else:
        return 0  # Too few evaluations are left for a whole step.
    if status.unmoved < size or status.step < status.last_step:
        activate(status, state.active, item)
    return evaluations


def _construct(data: Matrices, state: AssignmentState, rng: Array) -> None:
    shuffle(state.order, rng)
    copy(state.genome, state.order)
    _begin(data, state, state.effort.patience)
    state.status.worsening = -np.inf


def _kick(data: Matrices, state: AssignmentState, limit: int, rng: Array) -> int:
    """Some facilities pass their locations round."""
    genome, order, effort = state.genome, state.order, state.effort
    shuffle(order, rng)
    count = effort.fewest_kicked + below(rng, effort.most_kicked - effort.fewest_kicked + 1)
    patience = effort.patience
    if uniform(rng) < effort.light_share:
        count, patience = count // 2, 0
    for place in range(min(len(order) - 1, 2 + count)):
        one, other = order[place], order[place + 1]
        genome[one], genome[other] = genome[other], genome[one]
    _begin(data, state, patience)
    return 1


def _recombine(data: Matrices, state: AssignmentState, mate: Array, rng: Array) -> None:
    """Some facilities swap their way to the locations that they have in the mate."""
    genome = state.genome
    for facility in range(len(genome)):
        if uniform(rng) < _SHARE_FROM_MATE:
            holder = 0
            while genome[holder] != mate[facility]:
                holder += 1
            genome[holder], genome[facility] = genome[facility], mate[facility]
    _begin(data, state, state.effort.patience)


implement(
    AssignmentState,
    construct=_construct,
    improve=_improve,
    kick=_kick,
    recombine=_recombine,
    **GENOME_KEEPING,
)
