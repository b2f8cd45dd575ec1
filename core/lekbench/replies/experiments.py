"""Replies about experiments and their runs."""

from datetime import datetime
from enum import StrEnum
from typing import Any

from pydantic import Field

from lekbench.replies.service import InstanceInfo
from lekbench.schemas.budget import Budget
from lekbench.schemas.provenance import Provenance
from lekbench.schemas.result import Berthing, Maximize, ProgramOutput, Solution, TracePoint
from lekbench.schemas.spec import ExperimentSpec
from lekbench.support.models import Number, Reply


class State(StrEnum):
    """The state of a run or an experiment. The last three are final."""

    QUEUED = "queued"
    RUNNING = "running"
    SUCCEEDED = "succeeded"
    FAILED = "failed"
    CANCELLED = "cancelled"

    @property
    def final(self) -> bool:
        """Whether the run or experiment has ended."""
        return self not in (State.QUEUED, State.RUNNING)


class RunCounts(Reply):
    """An experiment's runs, counted by state."""

    total: int = Field(description="All runs.")
    queued: int = Field(description="Runs that wait for a worker.")
    running: int = Field(description="Runs that are being computed.")
    succeeded: int = Field(description="Runs that have a result.")
    failed: int = Field(description="Runs that ended in an error.")
    cancelled: int = Field(description="Runs that were cancelled.")
    reused: int = Field(description="Succeeded runs whose result was reused.")


class ExperimentStatus(Reply):
    """The state and progress of an experiment."""

    id: str = Field(description="The experiment's id.")
    name: str = Field(description="The experiment's name.")
    state: State = Field(description="The experiment's state.")
    runs: RunCounts = Field(description="Its runs, counted by state.")
    created_at: datetime = Field(description="When it was created.")
    finished_at: datetime | None = Field(description="When it ended, if it has.")
    progress: float = Field(default=0, description="The share done, from 0 to 1.")
    seconds_left: float | None = Field(default=None, description="An estimate of the time left.")
    waiting: str | None = Field(default=None, description="Why queued runs cannot start.")
    tuning: bool = Field(default=False, description="Whether it is the race of a tuning.")
    compiling: list[str] = Field(default=[], description="Algorithms that workers now compile.")
    warnings: list[str] = Field(default=[], description="Warnings, in the reply to a submission.")


class ResolvedSetup(Reply):
    """What a label stood for on these instances, with every default filled in."""

    label: str = Field(description="The label in tables and figures.")
    problem: str = Field(description="The problem's name.")
    algorithm: str = Field(description="The algorithm's name.")
    version: str = Field(description="The algorithm's version.")
    params: dict[str, Any] = Field(description="The parameters, with defaults filled in.")
    budget: Budget = Field(description="The limits of a run.")
    instances: list[str] = Field(description="The instances that it applies to.")


class ResolvedSpec(Reply):
    """The spec as submitted, and all else that it takes to repeat the experiment."""

    spec: ExperimentSpec = Field(description="The spec as it was submitted.")
    setups: list[ResolvedSetup] = Field(description="What each label resolved to.")
    instances: list[InstanceInfo] = Field(description="The instances that it ran on.")


class Run(Reply):
    """One run of an experiment. Its figures are None until it succeeds."""

    id: str = Field(description="The run's id.")
    problem: str = Field(description="The problem's name.")
    instance: str = Field(description="The instance's name.")
    algorithm: str = Field(description="The algorithm's label.")
    seed: int = Field(description="The random seed.")
    state: State = Field(description="The run's state.")
    attempts: int = Field(default=0, description="How many times a worker has started it.")
    reused: bool = Field(default=False, description="Whether an identical run's result was reused.")
    worker: str | None = Field(default=None, description="The worker that computed it.")
    cpu: str | None = Field(default=None, description="The processor model.")
    objective: Number | None = Field(
        default=None, description="The objective of a feasible solution."
    )
    feasible: bool | None = Field(default=None, description="Whether all constraints are met.")
    best_known: Number | None = Field(default=None, description="The best known objective, if any.")
    gap_percent: float | None = Field(
        default=None, description="How much worse than the best known, in percent."
    )
    generations: int | None = Field(default=None, description="The generations used.")
    evaluations: int | None = Field(default=None, description="The objective evaluations used.")
    seconds: float | None = Field(default=None, description="The wall time of the search alone.")
    seconds_to_best: float | None = Field(
        default=None, description="When the best was found, on the trace's clock."
    )
    error: str | None = Field(default=None, description="Why it failed.")
    maximize: Maximize = False
    cpu_seconds: float | None = Field(
        default=None, description="CPU time, with threads and child processes."
    )
    peak_memory_mb: float | None = Field(
        default=None, description="Peak resident memory, with child processes."
    )
    seconds_limit: float | None = Field(default=None, description="The limit on wall time.")
    cpu_seconds_limit: float | None = Field(default=None, description="The limit on CPU time.")


class RunDetail(Run):
    """A run with its solution, trace and provenance."""

    experiment: str = Field(description="The experiment's id.")
    algorithm_name: str = Field(description="The algorithm behind the label.")
    algorithm_version: str = Field(description="The algorithm's version.")
    params: dict[str, Any] = Field(description="The parameters, with defaults filled in.")
    budget: Budget = Field(description="The limits of a run.")
    solution: Solution | None = Field(
        default=None, description="The items from 1, in one list or in groups."
    )
    named_solution: list[str] | list[list[str]] | None = Field(
        default=None, description="The solution in the instance's own names."
    )
    schedule: list[Berthing] | None = Field(
        default=None, description="For berth allocation, each vessel's stay."
    )
    reasons: list[str] = Field(default=[], description="Why the solution is infeasible.")
    lower_bound: Number | None = Field(default=None, description="A proven bound, when minimising.")
    upper_bound: Number | None = Field(default=None, description="A proven bound, when maximising.")
    proven_optimal: bool = Field(
        default=False, description="Whether the solution is proven optimal."
    )
    trace: list[TracePoint] = Field(
        default=[], description="Improvements: (evaluation, seconds, objective)."
    )
    provenance: Provenance | None = Field(
        default=None, description="The machine and the library versions."
    )
    traceback: str | None = Field(default=None, description="The traceback of a failed run.")
    output: ProgramOutput = None
