"""A run's books, kept inside the kernels: what is spent, the best genome, its improvements."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, inline
from lekbench.jit.memory import copy

UNLIMITED = 2**62
_IMPROVEMENTS_A_SLICE = 256

_TALLY = np.dtype(
    [
        ("evaluations", np.int64),
        ("generations", np.int64),
        ("cursor", np.int64),  # The algorithm's place within its generation.
        ("best_cost", np.int64),
        ("improvements", np.int64),
        ("pause_at", np.int64),  # The count of evaluations at which this slice ends.
        ("evaluation_limit", np.int64),
        ("generation_limit", np.int64),
        ("target_cost", np.int64),
        ("time_spent", np.float64),  # As a share of the time budget, when this slice began.
    ]
)


class Ledger(NamedTuple):
    tally: Any
    best: Array
    improvements: Array  # Rows of (evaluation, cost) that the driver has not yet collected.


def new_ledger(genes: int, gene_type: type[np.unsignedinteger]) -> Ledger:
    tally = np.zeros(1, _TALLY).view(np.recarray)[0]
    tally.best_cost = np.iinfo(np.int64).max
    tally.evaluation_limit = tally.generation_limit = UNLIMITED
    tally.target_cost = -UNLIMITED
    return Ledger(tally, np.zeros(genes, gene_type), np.zeros((_IMPROVEMENTS_A_SLICE, 2), np.int64))


@inline
def running(ledger: Ledger) -> Any:
    """Whether this slice may take another step. At least one evaluation is then left."""
    return ledger.tally.evaluations < ledger.tally.pause_at


@inline
def evaluations_left(ledger: Ledger) -> Any:
    return ledger.tally.evaluation_limit - ledger.tally.evaluations


@inline
def keep_if_best(ledger: Ledger, genome: Array, cost: int) -> None:
    """Note a genome whose evaluation is already counted. Call it at most once a step."""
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


@inline
def end_generation(ledger: Ledger) -> None:
    tally = ledger.tally
    tally.cursor = 0
    tally.generations += 1
    if tally.generations >= tally.generation_limit:
        tally.pause_at = 0


@inline
def record_in_batches(ledger: Ledger, genome: Array, cost: int, batch: int) -> None:
    """`record`, for a search to which a generation is just so many evaluations."""
    record(ledger, genome, cost)
    ledger.tally.cursor += 1
    if ledger.tally.cursor == batch:
        end_generation(ledger)


@inline
def budget_spent(ledger: Ledger) -> Any:
    """The share spent of whichever limit is furthest spent."""
    tally = ledger.tally
    counted = max(
        tally.evaluations / tally.evaluation_limit, tally.generations / tally.generation_limit
    )
    return min(max(counted, tally.time_spent), 1.0)
