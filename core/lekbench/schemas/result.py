"""What one run found."""

from typing import Annotated, Any, NamedTuple

from pydantic import Field

from lekbench.schemas.budget import Budget
from lekbench.support.models import Number, Reply

# Items count from 1: one list of them, or one for each berth, machine or route.
Solution = list[int] | list[list[int]]


Maximize = Annotated[bool, Field(description="Whether a higher objective is better.")]

ProgramOutput = Annotated[
    str | None, Field(description="The end of what a program printed, without its solutions.")
]


class TracePoint(NamedTuple):
    """The moment at which the best feasible objective improved.

    Like `seconds_to_best`, its time is CPU time if the budget has `cpu_seconds`, else wall time.
    """

    evaluation: int
    seconds: float
    objective: Number


class Berthing(Reply):
    """One vessel's stay. Vessels and berths count from 1."""

    vessel: int = Field(description="The vessel's number.")
    berth: int = Field(description="The berth's number.")
    start: Number = Field(description="When handling starts.")
    end: Number = Field(description="When handling ends.")
    vessel_name: str | None = Field(default=None, description="The vessel's name, if it has one.")
    berth_name: str | None = Field(default=None, description="The berth's name, if it has one.")


class Evaluation(Reply):
    """The independent check of a solution. An infeasible one has reasons and no objective."""

    objective: Number | None = Field(description="The objective of a feasible solution.")
    feasible: bool = Field(description="Whether all constraints are met.")
    reasons: list[str] = Field(default=[], description="Why the solution is infeasible.")
    named_solution: list[str] | list[list[str]] | None = Field(
        default=None, description="The solution in the instance's own names."
    )
    schedule: list[Berthing] | None = Field(
        default=None, description="For berth allocation, each vessel's stay."
    )


class Result(Evaluation):
    """A finished run, as `lekbench solve --json` prints it.

    The trace's clock is CPU time if the budget has `cpu_seconds`, and otherwise wall time.
    """

    problem: str = Field(description="The problem's name.")
    instance: str = Field(description="The instance's name.")
    algorithm: str = Field(description="The algorithm's name.")
    algorithm_version: str = Field(description="The algorithm's version.")
    params: dict[str, Any] = Field(description="The parameters, with defaults filled in.")
    seed: int = Field(description="The random seed.")
    budget: Budget = Field(description="The limits of a run.")
    best_known: Number | None = Field(description="The best known objective, if any.")
    gap_percent: float | None = Field(description="How much worse than the best known, in percent.")
    solution: Solution = Field(description="The items from 1, in one list or in groups.")
    generations: int = Field(description="The generations used.")
    evaluations: int = Field(description="The objective evaluations used.")
    seconds: float = Field(description="The wall time of the search alone.")
    seconds_to_best: float = Field(description="When the best was found, on the trace's clock.")
    cpu_seconds: float | None = Field(
        default=None, description="CPU time, with threads and child processes."
    )
    peak_memory_mb: float | None = Field(
        default=None, description="Peak resident memory, with child processes."
    )
    lower_bound: Number | None = Field(default=None, description="A proven bound, when minimising.")
    upper_bound: Number | None = Field(default=None, description="A proven bound, when maximising.")
    proven_optimal: bool = Field(
        default=False, description="Whether the solution is proven optimal."
    )
    maximize: Maximize = False
    trace: list[TracePoint] = Field(
        default=[], repr=False, description="Improvements: (evaluation, seconds, objective)."
    )
    output: ProgramOutput = None


def gap_percent(
    objective: float | None, best_known: float | None, maximize: bool = False
) -> float | None:
    """How much worse an objective is than the best known one. Undefined against zero."""
    if objective is None or best_known is None:
        return None
    if objective == best_known:
        return 0.0
    excess = best_known - objective if maximize else objective - best_known
    return 100 * excess / abs(best_known) if best_known else None
