"""Iterated local search: kick, descend, and take the outcome by the rule of simulated annealing.

The temperature falls to zero in each of a row of cycles, which grow longer, so a run is good
whenever it is stopped. A cycle that finds no new best is followed by a fresh start.
"""

from typing import Annotated, Any, NamedTuple

import numpy as np
from pydantic import Field

from lekbench.algorithms.base import Algorithm, Params
from lekbench.algorithms.local_steps import (
    Kicks,
    Temperature,
    accept_or_revert,
    count_step,
    descent_step,
    new_local_search,
)
from lekbench.engine.driver import Search
from lekbench.engine.ledger import (
    UNLIMITED,
    Ledger,
    budget_spent,
    end_generation,
    evaluations_left,
    running,
)
from lekbench.engine.local_search import construct, kick, new_record
from lekbench.jit.compiling import Array, inline, kernel
from lekbench.problems.registry import find_problem
from lekbench.support.models import NOT_A_FLAG


class IlsParams(Params):
    _from_problem = {name: name for name in ("kicks", "temperature", "cycle", "growth")}

    kicks: Kicks = Field(default=1, description="Kicks that make one generation.")
    temperature: Temperature = Field(
        default=0.3, description="At a cycle's start, in units of a kick's median worsening."
    )
    cycle: Kicks = Field(default=2, description="Kicks for each gene in the first cycle.")
    growth: Annotated[float, Field(ge=1, le=10), NOT_A_FLAG] = Field(
        default=1.3, description="How many times longer a cycle is than the last."
    )


class Schedule(NamedTuple):
    kicks_a_generation: int
    temperature: float
    growth: float
    # The search ends after so many kicks, or at this share of the budget.
    most_kicks: int
    share: float


@inline
def _cool(cycle: Any, schedule: Schedule, ledger: Ledger) -> float:
    """Count a kick, and give the temperature for accepting its outcome."""
    tally, spent = ledger.tally, budget_spent(ledger) / schedule.share
    cycle.kicks += 1
    cycle.all_kicks += 1
    cycle.over = cycle.all_kicks >= schedule.most_kicks or spent >= 1
    progress = max(cycle.kicks / cycle.length, (spent - cycle.spent) / (1 - cycle.spent))
    if progress >= 1:
        cycle.started = tally.best_cost < cycle.best_cost
        # If two more cycles would not fit, one takes all that is left.
        two_more = (spent - cycle.spent) * schedule.growth * (1 + schedule.growth)
        cycle.length *= schedule.growth if spent + two_more < 1 else np.inf
        cycle.kicks, cycle.spent, cycle.best_cost = 0, spent, tally.best_cost
    tally.cursor += 1
    if tally.cursor == schedule.kicks_a_generation:
        end_generation(ledger)
    return float(schedule.temperature * max(0.0, 1 - progress))


@kernel
def _advance(
    data: Any, state: Any, cycle: Any, schedule: Schedule, ledger: Ledger, rng: Array
) -> None:
    while running(ledger) and not cycle.over:
        if state.status.active_count:
            evaluations = descent_step(data, state, ledger)
        elif cycle.started:
            evaluations = kick(data, state, evaluations_left(ledger), rng)
        else:
            construct(data, state, rng)
            cycle.started, evaluations = True, 1
        count_step(data, state, evaluations, ledger)
        if not state.status.active_count:
            accept_or_revert(data, state, _cool(cycle, schedule, ledger), rng)


def _iterate(search: Search, params: IlsParams, schedule: Schedule) -> None:
    state = new_local_search(search)
    cycle = new_record(
        kicks=np.int64,
        all_kicks=np.int64,
        length=np.float64,
        spent=np.float64,
        best_cost=np.int64,
        started=np.bool_,
        over=np.bool_,
    )
    cycle.length, cycle.best_cost = params.cycle * search.genes, np.iinfo(np.int64).max
    search.drive(_advance, state, cycle, schedule, until=lambda: bool(cycle.over))


def warm_start(search: Search, kicks: int, share: float) -> None:
    """Find another method a good solution, within a share of the budget and in no generation."""
    params = IlsParams.for_problem(find_problem(search.instance.problem), {})
    _iterate(search, params, Schedule(UNLIMITED, params.temperature, params.growth, kicks, share))


def _run(search: Search, params: IlsParams) -> None:
    schedule = Schedule(params.kicks, params.temperature, params.growth, UNLIMITED, 1.0)
    _iterate(search, params, schedule)


ALGORITHM = Algorithm(
    "ils",
    "Iterated local search, on the problem's own moves.",
    "1",
    IlsParams,
    _run,
)
