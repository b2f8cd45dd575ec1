"""What `ils` and `dbmo-memetic` share: descent, counting and the acceptance criterion."""

from math import log
from typing import Annotated, Any

from pydantic import Field

from lekbench.engine.driver import Search
from lekbench.engine.generic_local_search import new_state
from lekbench.engine.ledger import (
    Ledger,
    best_cost,
    count_evaluations,
    evaluations_left,
    evaluations_made,
    keep_if_best,
    running,
)
from lekbench.engine.local_search import accept, improve, pop_active, revert, write_genome
from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.rng import uniform
from lekbench.problems.registry import find_problem
from lekbench.support.models import NOT_A_FLAG

Kicks = Annotated[int, Field(ge=1, le=1_000_000), NOT_A_FLAG]
Temperature = Annotated[float, Field(ge=0, le=100), NOT_A_FLAG]

_MEDIAN_STEP = 1.02


def new_local_search(search: Search) -> Any:
    """The problem's own, or else the one that needs only the cost."""
    return (find_problem(search.instance.problem).local_search or new_state)(search)


@inline
def count_step(data: Any, state: Any, evaluations: int, ledger: Ledger) -> None:
    """Count a step's evaluations, at least one, and report the solution if it is a new best."""
    status = state.status
    count_evaluations(ledger, max(evaluations, 1))
    if status.cost < best_cost(ledger):
        # On a large instance, copying the genome at each step of a descent would cost the most.
        now = evaluations_made(ledger)
        due = now - status.reported_at >= len(ledger.best) or status.reported_at == 0
        if due or status.active_count == 0 or evaluations_left(ledger) == 0:
            status.reported_at = now
            write_genome(data, state, ledger.best)
            keep_if_best(ledger, ledger.best, status.cost)


@inline
def descend(data: Any, state: Any, ledger: Ledger) -> bool:
    """Improve until no item is active. False if the slice ends first: call it again in the next."""
    while state.status.active_count:
        if not running(ledger):
            return False
        item = pop_active(state.status, state.active)
        count_step(data, state, improve(data, state, item, evaluations_left(ledger)), ledger)
    return True


@kernel
def metropolis(status: Any, temperature: float, rng: Array) -> bool:
    """Metropolis's rule, with a running median of the worsenings as temperature's unit."""
    if status.worsening <= 0:
        return True
    if status.median_worsening == 0:
        status.median_worsening = status.worsening
    status.median_worsening *= (
        _MEDIAN_STEP if status.worsening > status.median_worsening else 1 / _MEDIAN_STEP
    )
    return bool(status.worsening < -temperature * status.median_worsening * log(1 - uniform(rng)))


@inline
def accept_or_revert(data: Any, state: Any, temperature: float, rng: Array) -> None:
    """Accept the new local optimum, or go back to the last accepted one."""
    if metropolis(state.status, temperature, rng):
        accept(data, state)
    else:
        revert(data, state)
