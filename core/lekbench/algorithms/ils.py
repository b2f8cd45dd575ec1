"""Iterated local search, with the acceptance criterion of simulated annealing.

In each iteration:

1. Kick the accepted solution. At the start and at a restart, construct a new one.
2. Descend to a local optimum.
3. Accept it by Metropolis's rule, or go back. The temperature falls to zero within each cycle.
4. At a cycle's end, begin a longer one, and restart if the cycle found no new best.

A generation is `kicks` iterations. Since the cycles grow, a run is good whenever it is stopped.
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
    descend,
    new_local_search,
)
from lekbench.engine.driver import Search
from lekbench.engine.ledger import (
    UNLIMITED,
    Ledger,
    all_members_done,
    best_cost,
    budget_spent,
    end_generation,
    evaluations_left,
    next_member,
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
        default=0.3,
        description="Temperature at a cycle's start, in units of a kick's median worsening.",
    )
    cycle: Kicks = Field(default=2, description="Kicks per gene in the first cycle.")
    growth: Annotated[float, Field(ge=1, le=10), NOT_A_FLAG] = Field(
        default=1.3, description="How many times longer a cycle is than the last."
    )


class Schedule(NamedTuple):
    kicks_per_generation: int
    temperature: float
    growth: float
    # The search ends after so many kicks, or at this share of the budget.
    most_kicks: int
    share: float


@inline
def _next_cycle(cycle: Any, growth: float, spent: float, best: int) -> None:
    cycle.restart = best >= cycle.best_at_start
    # If two more cycles would not fit, one takes all that is left.
    two_more = (spent - cycle.spent_at_start) * growth * (1 + growth)
    cycle.length *= growth if spent + two_more < 1 else np.inf
    cycle.kicks, cycle.spent_at_start, cycle.best_at_start = 0, spent, best


@kernel
def _advance(
    data: Any, state: Any, cycle: Any, schedule: Schedule, ledger: Ledger, rng: Array
) -> None:
    while running(ledger) and not cycle.search_over:
        # 1. Kick or construct, unless the last slice ended within step 2.
        if not state.status.active_count:
            if cycle.restart:
                construct(data, state, rng)
                cycle.restart, evaluations = False, 1
            else:
                evaluations = kick(data, state, evaluations_left(ledger), rng)
            count_step(data, state, evaluations, ledger)
        # 2. Descend.
        if not descend(data, state, ledger):
            return
        cycle.kicks += 1
        cycle.all_kicks += 1
        # 3. Accept or go back. A cycle ends with its kicks or with the budget, whichever is first.
        spent = budget_spent(ledger) / schedule.share
        by_budget = (spent - cycle.spent_at_start) / (1 - cycle.spent_at_start)
        progress = max(cycle.kicks / cycle.length, by_budget)
        accept_or_revert(data, state, schedule.temperature * max(0.0, 1 - progress), rng)
        # 4. Begin the next cycle.
        if progress >= 1:
            _next_cycle(cycle, schedule.growth, spent, best_cost(ledger))
        cycle.search_over = cycle.all_kicks >= schedule.most_kicks or spent >= 1
        next_member(ledger)
        if all_members_done(ledger, schedule.kicks_per_generation):
            end_generation(ledger)


def _iterate(search: Search, params: IlsParams, schedule: Schedule) -> None:
    state = new_local_search(search)
    cycle = new_record(
        kicks=np.int64,
        length=np.float64,  # In kicks.
        spent_at_start=np.float64,
        best_at_start=np.int64,
        restart=np.bool_,
        all_kicks=np.int64,
        search_over=np.bool_,
    )
    cycle.length, cycle.best_at_start = params.cycle * search.genes, np.iinfo(np.int64).max
    cycle.restart = True
    search.drive(_advance, state, cycle, schedule, until=lambda: bool(cycle.search_over))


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
