"""Iterated greedy (Ruiz and Stützle 2007), which shares its time with a beam search.

The active items are blocks of 16 places, whose jobs are tried at all other places at once, and
then one item for the rebuilding and one for the beam.
"""

from typing import Any, NamedTuple

import numpy as np

from lekbench.engine.driver import Search
from lekbench.engine.local_search import (
    ActiveQueue,
    activate,
    new_active_queue,
    new_status,
    set_cost,
)
from lekbench.jit.compiling import Array, inline, int64
from lekbench.jit.costs import cost_of
from lekbench.jit.dispatch import implement
from lekbench.jit.lanes import LANES
from lekbench.jit.memory import copy
from lekbench.jit.moves import INSERT, apply_move
from lekbench.jit.rng import below
from lekbench.problems.flowshop.kernels import Line
from lekbench.problems.flowshop.local import beam, insertion
from lekbench.problems.flowshop.local.insertion import MAKESPAN, PLACE, forget
from lekbench.problems.shops.kernels import reorder_like

_REMOVED_JOBS = 4
# The beam's evaluations for each of iterated greedy. They take some three times as long.
BEAM_SHARE = 0.5
# A step ends after about so many evaluations times machines.
_STEP_WORK = 200_000


class Greedy(NamedTuple):
    status: Any
    active: ActiveQueue
    sequence: insertion.Sequence
    beam: beam.Beam
    accepted: Array
    longest_first: Array
    proposal: Array
    marked: Array
    rng: Array


def new_state(search: Search) -> Greedy:
    times, jobs = search.data.times.astype(np.int64), search.genes
    status = new_status(
        placed=np.int64,  # The jobs from this place on are yet to be inserted.
        accepted_cost=np.int64,
        record=np.int64,
        beam_credit=np.float64,  # The evaluations that the beam may spend.
    )
    status.record = times.sum() + 1
    return Greedy(
        status,
        new_active_queue(-(-jobs // LANES) + 2),
        insertion.new_sequence(times, search.genomes()),
        beam.new_beam(times),
        search.genomes(),
        np.argsort(-times.sum(axis=1), kind="stable").astype(search.gene_type),
        search.genomes(),
        np.zeros(jobs, np.bool_),
        search.rng,
    )


@inline
def _blocks(state: Greedy) -> int:
    return len(state.active.ring) - 2


@inline
def _activate_blocks(state: Greedy) -> None:
    blocks = _blocks(state)
    first = below(state.rng, blocks)
    for block in range(first, first + blocks):
        activate(state.status, state.active, block - blocks * (block >= blocks))


@inline
def _replace_order(state: Greedy, order: Array, cost: int) -> None:
    copy(state.sequence.order, order)
    state.sequence.known[0] = state.sequence.known[1] = 0
    state.status.placed = len(order)
    set_cost(state.status, cost)


@inline
def _rebuild(line: Line, state: Greedy, limit: int) -> int:
    status, order, tried = state.status, state.sequence.order, 0
    while status.placed < len(order) and tried * len(line.free) < _STEP_WORK:
        if tried + status.placed >= limit:
            tried = limit
            break
        tried += status.placed + 1
        set_cost(status, insertion.insert_next(state.sequence, status.placed, state.rng))
        status.placed += 1
    if status.placed < len(order):
        set_cost(status, cost_of(line, order))
        activate(status, state.active, _blocks(state))
    else:
        _activate_blocks(state)
    return tried


@inline
def _move_best_of_block(state: Greedy, block: int, limit: int) -> int:
    status, sequence, jobs = state.status, state.sequence, len(state.accepted)
    first = block * LANES
    tried = min(LANES, jobs - first) * (jobs - 1)
    if tried > limit:
        return limit
    count = insertion.scan_block(sequence, first)
    best, lane = 2**62, 0
    start = below(state.rng, count)
    for turn in range(start, start + count):
        other = turn - count * (turn >= count)
        if sequence.found[MAKESPAN, other] < best:
            best, lane = int64(sequence.found[MAKESPAN, other]), other
    # Equal moves are made too: they cross the plateaus, which are wide.
    if best <= status.cost:
        origin, place = first + lane, int64(sequence.found[PLACE, lane])
        apply_move(sequence.order, INSERT, origin, place)
        forget(sequence, min(origin, place), max(origin, place), jobs)
        if best < status.cost:
            set_cost(status, best)
            _activate_blocks(state)
    return tried


@inline
def _run_beam(line: Line, state: Greedy, limit: int) -> int:
    status, tried = state.status, 0
    while state.beam.progress.width and tried * len(line.free) < _STEP_WORK:
        tried += beam.next_evaluations(state.beam)
        if tried > limit:
            return limit
        if beam.advance(state.beam, status.record, state.proposal, state.rng):
            cost = cost_of(line, state.proposal)
            if cost < status.record:
                status.record = cost
                _replace_order(state, state.proposal, cost)
                _activate_blocks(state)
    status.beam_credit -= tried
    return tried


def _improve(line: Line, state: Greedy, item: int, limit: int) -> int:
    status, blocks = state.status, _blocks(state)
    if item > blocks:
        tried = _run_beam(line, state, limit)
    else:
        if item < blocks:
            tried = _move_best_of_block(state, item, limit)
        else:
            tried = _rebuild(line, state, limit)
        status.beam_credit += BEAM_SHARE * tried
    if status.active_count == 0:
        status.record = min(status.record, status.cost)
        due = status.beam_credit * len(line.free) > _STEP_WORK
        if due and state.beam.progress.width and status.record:
            activate(status, state.active, blocks + 1)
    return tried


def _construct(line: Line, state: Greedy, rng: Array) -> None:
    """NEH: all jobs are inserted, the longest first."""
    _replace_order(state, state.longest_first, cost_of(line, state.longest_first))
    state.status.placed, state.status.worsening = 0, -np.inf
    activate(state.status, state.active, _blocks(state))


def _kick(line: Line, state: Greedy, limit: int, rng: Array) -> int:
    status, order = state.status, state.sequence.order
    for _ in range(min(_REMOVED_JOBS, len(order))):
        place = below(rng, status.placed)
        forget(state.sequence, place, place, status.placed)
        status.placed -= 1
        apply_move(order, INSERT, place, status.placed)
    return _rebuild(line, state, limit)


def _recombine(line: Line, state: Greedy, mate: Array, rng: Array) -> None:
    order = state.sequence.order
    reorder_like(order, mate, state.marked, rng)
    _replace_order(state, order, cost_of(line, order))
    _activate_blocks(state)


def _accept(line: Line, state: Greedy) -> None:
    copy(state.accepted, state.sequence.order)
    state.status.accepted_cost, state.status.worsening = state.status.cost, 0.0


def _revert(line: Line, state: Greedy) -> None:
    _replace_order(state, state.accepted, state.status.accepted_cost)
    state.status.worsening = 0.0


implement(
    Greedy,
    construct=_construct,
    improve=_improve,
    kick=_kick,
    recombine=_recombine,
    accept=_accept,
    revert=_revert,
    read_genome=lambda line, state, genome: _replace_order(state, genome, cost_of(line, genome)),
    write_genome=lambda line, state, genome: copy(genome, state.sequence.order),
)
