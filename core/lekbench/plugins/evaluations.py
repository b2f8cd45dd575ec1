"""The compiled half of the evaluator, which serves plug-ins in Python and in numba alike.

Most evaluations are only counted. A new best, or the end of a slice, needs the clock: then the
genome is left in the room, and the answer is PENDING.
"""

from typing import Any, NamedTuple

import numpy as np

from lekbench.engine.driver import Search
from lekbench.engine.ledger import Ledger, end_turn, record
from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.jit.costs import cost_after, cost_of
from lekbench.jit.intrinsics import macro
from lekbench.jit.memory import copy, same
from lekbench.jit.moves import MOVES, apply_move

# Answers that are no cost.
INVALID = np.iinfo(np.int64).min
PENDING = INVALID + 1

_KINDS_OF_MOVE = len(MOVES)
_NOTES = np.dtype([(name, np.int64) for name in ("pending_cost", "current_cost", "started")])


class Room(NamedTuple):
    data: Any
    genome: Array  # The one that was last evaluated in full.
    current: Array  # The one on which moves are tried.
    seen: Array
    # Both are arrays of one record, since Python hands a record itself over far more slowly.
    notes: Array
    tally: Array
    best: Array
    improvements: Array
    generation: int
    rounded: bool  # Whether changes in cost are rounded, so that their sum would drift.


def new_room(search: Search, generation: int) -> Room:
    tally, best, improvements = search.ledger
    return Room(
        search.data,
        search.genomes(),
        search.genomes(),
        np.zeros(search.genes, np.uint8),
        np.zeros(1, _NOTES),
        np.asarray(tally.base),
        best,
        improvements,
        generation,
        abs(search.instance.cost_factor) > 1,
    )


@macro
def ledger_of(room: Room) -> Ledger:
    return Ledger(room.tally[0], room.best, room.improvements)


@inline
def _counted(room: Room, cost: int) -> bool:
    """Count an evaluation, unless it is a new best or the last of its slice."""
    tally = room.tally[0]
    is_last = tally.evaluations + 1 >= tally.pause_at or (
        tally.cursor + 1 == room.generation and tally.generations + 1 == tally.generation_limit
    )
    if is_last or cost < tally.best_cost:
        return False
    tally.evaluations += 1
    end_turn(ledger_of(room), room.generation)
    return True


@kernel
def record_pending(room: Room) -> Any:
    record(ledger_of(room), room.genome, room.notes[0].pending_cost)
    end_turn(ledger_of(room), room.generation)
    return room.notes[0].pending_cost


@inline
def _copied(given: Array, genome: Array, seen: Array) -> bool:
    """Copy a user's genome, and tell whether it is one."""
    if len(given) != len(genome):
        return False
    signs = 0
    for place in range(len(genome)):
        gene = int64(given[place] | 0)  # numba refuses to compile this for a real number.
        signs |= gene | (len(genome) - 1 - gene)
        genome[place] = gene
    if signs < 0:
        return False
    for gene in range(len(seen)):
        seen[gene] = 0
    for place in range(len(genome)):
        seen[genome[place]] = 1
    return same(seen[1:], seen[:-1])  # If all are alike, all are seen.


@inline
def evaluate(room: Room, given: Array) -> Any:
    if not _copied(given, room.genome, room.seen):
        return INVALID
    cost = room.notes[0].pending_cost = cost_of(room.data, room.genome)
    return cost if _counted(room, cost) else PENDING


@kernel
def evaluate_rows(room: Room, genomes: Array, costs: Array, first: int) -> int:
    """Evaluate from this row on. Gives the first row whose answer is no cost."""
    for row in range(first, len(costs)):
        costs[row] = evaluate(room, genomes[row])
        if costs[row] <= PENDING:
            return row
    return len(costs)


@inline
def _is_move(room: Room, move: int, first: int, second: int) -> bool:
    genes = len(room.current)
    inside = 0 <= first < genes and 0 <= second < genes
    return inside and 0 <= move < _KINDS_OF_MOVE and room.notes[0].started != 0


@inline
def _cost_after(room: Room, move: int, first: int, second: int) -> Any:
    cost = room.notes[0].current_cost
    if first == second:
        return cost
    return cost_after(room.data, room.current, cost, move, first, second)


@kernel
def try_move(room: Room, move: int, first: int, second: int) -> Any:
    if not _is_move(room, move, first, second):
        return INVALID
    cost = _cost_after(room, move, first, second)
    if _counted(room, cost):
        return cost
    copy(room.genome, room.current)
    apply_move(room.genome, move, first, second)
    # A result never rests on a sum of changes.
    is_best = cost < room.tally[0].best_cost
    room.notes[0].pending_cost = cost_of(room.data, room.genome) if is_best else cost
    return PENDING


@kernel
def make_move(room: Room, move: int, first: int, second: int) -> bool:
    if not _is_move(room, move, first, second):
        return False
    cost = 0 if room.rounded else _cost_after(room, move, first, second)
    apply_move(room.current, move, first, second)
    room.notes[0].current_cost = cost_of(room.data, room.current) if room.rounded else cost
    return True
