"""A trial is a change to a walk's solution, a descent from there, and a verdict on the outcome."""

from math import log
from typing import Annotated, Any

from pydantic import Field

from lekbench.engine.driver import Search
from lekbench.engine.generic_local_search import new_walk
from lekbench.engine.ledger import Ledger, evaluations_left, keep_if_best
from lekbench.engine.local_search import improve, keep, next_awake, revert, write_genome
from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.rng import uniform
from lekbench.problems.registry import find_problem
from lekbench.support.models import NOT_A_FLAG

Kicks = Annotated[int, Field(ge=1, le=1_000_000), NOT_A_FLAG]
Temperature = Annotated[float, Field(ge=0, le=100), NOT_A_FLAG]

_MEDIAN_STEP = 1.02


def new_local_search(search: Search) -> Any:
    """The problem's own, or else the one that needs only the cost."""
    return (find_problem(search.instance.problem).local_search or new_walk)(search)


@inline
def descend(data: Any, walk: Any, ledger: Ledger) -> int:
    """One step of a descent. Gives the evaluations that it made."""
    return improve(data, walk, next_awake(walk.status, walk.agenda), evaluations_left(ledger))


@inline
def book(data: Any, walk: Any, evaluations: int, ledger: Ledger) -> None:
    """Count a step's evaluations, at least one, and note the solution if it is the best so far."""
    status, tally = walk.status, ledger.tally
    tally.evaluations += max(evaluations, 1)
    if status.cost < tally.best_cost:
        # On a large instance, copying the genome at each step of a descent would cost the most.
        due = tally.evaluations - status.noted_at >= len(ledger.best) or status.noted_at == 0
        if due or status.awake == 0 or evaluations_left(ledger) == 0:
            status.noted_at = tally.evaluations
            write_genome(data, walk, ledger.best)
            keep_if_best(ledger, ledger.best, status.cost)


@kernel
def tolerates(status: Any, temperature: float, rng: Array) -> bool:
    """Metropolis's rule, with a running median of the rises as the unit of temperature."""
    if status.rise <= 0:
        return True
    if status.typical_rise == 0:
        status.typical_rise = status.rise
    status.typical_rise *= _MEDIAN_STEP if status.rise > status.typical_rise else 1 / _MEDIAN_STEP
    return bool(status.rise < -temperature * status.typical_rise * log(1 - uniform(rng)))


@inline
def judge(data: Any, walk: Any, temperature: float, rng: Array) -> None:
    """Keep the outcome of a trial, or go back."""
    if tolerates(walk.status, temperature, rng):
        keep(data, walk)
    else:
        revert(data, walk)
