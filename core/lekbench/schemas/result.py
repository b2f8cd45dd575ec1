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

    vessel: int
    berth: int
    start: Number
    end: Number
    vessel_name: str | None = None
    berth_name: str | None = None


class Evaluation(Reply):
    """The independent check of a solution. An infeasible one has reasons and no objective."""

    objective: Number | None
    feasible: bool
    reasons: list[str] = []
    named_solution: list[str] | list[list[str]] | None = None
    schedule: list[Berthing] | None = None


class Result(Evaluation):
    """A finished run, as `lekbench solve --json` prints it."""

    problem: str
    instance: str
    algorithm: str
    algorithm_version: str
    params: dict[str, Any]
    seed: int
    budget: Budget
    best_known: Number | None
    gap_percent: float | None
    solution: Solution
    generations: int
    evaluations: int
    seconds: float
    seconds_to_best: float
    cpu_seconds: float | None = None
    peak_memory_mb: float | None = None
    lower_bound: Number | None = None
    upper_bound: Number | None = None
    proven_optimal: bool = False
    maximize: Maximize = False
    trace: list[TracePoint] = Field(default=[], repr=False)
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
