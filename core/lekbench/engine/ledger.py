"""What a run has spent and found. All evaluations and generations are counted here.

A kernel runs for a slice of a few milliseconds, and is then called again. A slice may end within a
generation, so the ledger also keeps the algorithm's place. A generational algorithm is:

    while running(ledger):
        while members_left(ledger, size):
            member = next_member(ledger)
            ...  # Make the member's offspring.
            record(ledger, genome, cost)
        if all_members_done(ledger, size):
            ...  # Replace and rank.
            end_generation(ledger)
"""

from typing import Any, NamedTuple, cast

import numpy as np

from lekbench.jit.compiling import Array, inline
from lekbench.jit.intrinsics import macro
from lekbench.jit.memory import copy

UNLIMITED = 2**62
_IMPROVEMENTS_PER_SLICE = 256

_TALLY = np.dtype(
    [
        ("evaluations", np.int64),
        ("generations", np.int64),
        ("cursor", np.int64),  # The members of this generation that have had their turn.
        ("best_cost", np.int64),
        ("improvements", np.int64),
        ("pause_at", np.int64),  # The count of evaluations at which this slice ends.
        ("evaluation_limit", np.int64),
        ("generation_limit", np.int64),
        ("target_cost", np.int64),
        ("time_spent", np.float64),  # As a share of the time budget, when this slice began.
    ]
)
_TALLY_STRUCTURE: Any = np.ctypeslib.as_ctypes_type(cast(Any, _TALLY))


class Ledger(NamedTuple):
    tally: Any
    best: Array
    improvements: Array  # Rows of (evaluation, cost) that the driver has not yet collected.


def new_ledger(genes: int, gene_type: type[np.unsignedinteger]) -> Ledger:
    tally = np.zeros(1, _TALLY).view(np.recarray)[0]
    tally.best_cost = np.iinfo(np.int64).max
    tally.evaluation_limit = tally.generation_limit = UNLIMITED
    tally.target_cost = -UNLIMITED
    return Ledger(
        tally, np.zeros(genes, gene_type), np.zeros((_IMPROVEMENTS_PER_SLICE, 2), np.int64)
    )


def for_python(ledger: Ledger) -> Ledger:
    """The same memory, with a tally that Python reads a hundred times as fast as a record."""
    return ledger._replace(tally=_TALLY_STRUCTURE.from_buffer(ledger.tally.base))


@macro
def running(ledger: Ledger) -> Any:
    """Whether this slice may take another step. At least one evaluation is then left."""
    return ledger.tally.evaluations < ledger.tally.pause_at


@macro
def evaluations_made(ledger: Ledger) -> Any:
    return ledger.tally.evaluations


@macro
def evaluations_left(ledger: Ledger) -> Any:
    return ledger.tally.evaluation_limit - ledger.tally.evaluations


@macro
def generations_made(ledger: Ledger) -> Any:
    return ledger.tally.generations


@macro
def best_cost(ledger: Ledger) -> Any:
    return ledger.tally.best_cost


@macro
def count_evaluations(ledger: Ledger, evaluations: int) -> None:
    ledger.tally.evaluations += evaluations


@inline
def keep_if_best(ledger: Ledger, genome: Array, cost: int) -> None:
    """Note a genome whose evaluation is already counted. Call it at most once per step."""
    tally = ledger.tally
    if cost < tally.best_cost:
        tally.best_cost = cost
        copy(ledger.best, genome)
        ledger.improvements[tally.improvements, 0] = tally.evaluations
        ledger.improvements[tally.improvements, 1] = cost
        tally.improvements += 1
        if cost <= tally.target_cost or tally.improvements == len(ledger.improvements):
            tally.pause_at = 0


@inline
def record(ledger: Ledger, genome: Array, cost: int) -> None:
    """Count one evaluation, and keep its genome if it is the best so far."""
    ledger.tally.evaluations += 1
    keep_if_best(ledger, genome, cost)


@macro
def generation_starts(ledger: Ledger) -> Any:
    return ledger.tally.cursor == 0


@macro
def members_left(ledger: Ledger, size: int) -> Any:
    """Whether both the generation and the slice have room for another member."""
    return (ledger.tally.cursor < size) & (ledger.tally.evaluations < ledger.tally.pause_at)


@macro
def next_member(ledger: Ledger) -> Any:
    """Give the next member of the generation its turn. They are numbered from 0."""
    member = ledger.tally.cursor
    ledger.tally.cursor = member + 1
    return member


@macro
def all_members_done(ledger: Ledger, size: int) -> Any:
    return ledger.tally.cursor == size


@macro
def end_initial_population(ledger: Ledger) -> None:
    """Its members take turns too, but it counts as no generation."""
    ledger.tally.cursor = 0


@inline
def end_generation(ledger: Ledger) -> None:
    tally = ledger.tally
    tally.cursor = 0
    tally.generations += 1
    if tally.generations >= tally.generation_limit:
        tally.pause_at = 0


@inline
def end_turn(ledger: Ledger, generation: int) -> None:
    """Follows `record` in a search to which a generation is just so many evaluations."""
    ledger.tally.cursor += 1
    if ledger.tally.cursor == generation:
        end_generation(ledger)


@inline
def budget_spent(ledger: Ledger) -> Any:
    """The share spent of whichever limit is furthest spent."""
    tally = ledger.tally
    counted = max(
        tally.evaluations / tally.evaluation_limit, tally.generations / tally.generation_limit
    )
    return min(max(counted, tally.time_spent), 1.0)


def nodes_left(ledger: Ledger) -> int:
    """The branch-and-bound nodes that fit, with one evaluation held back for their solution."""
    tally = ledger.tally
    generations = tally.generation_limit - tally.generations
    return int(min(generations, tally.evaluation_limit - tally.evaluations - 1))


def count_nodes(ledger: Ledger, nodes: int) -> None:
    """A branch-and-bound node counts as one generation and as one evaluation."""
    ledger.tally.generations += nodes
    ledger.tally.evaluations += nodes
