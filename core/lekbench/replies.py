"""What the service answers. The API, the client, the CLI and the analysis share these models."""

from datetime import datetime
from enum import StrEnum
from typing import Any, Generic, TypeVar

from pydantic import Field

from lekbench.schemas.budget import Budget
from lekbench.schemas.provenance import Provenance
from lekbench.schemas.result import Berthing, Maximize, ProgramOutput, Solution, TracePoint
from lekbench.schemas.spec import ExperimentSpec
from lekbench.support.models import Number, Reply

Item = TypeVar("Item")


class State(StrEnum):
    """Runs and experiments share these. The last three are final."""

    QUEUED = "queued"
    RUNNING = "running"
    SUCCEEDED = "succeeded"
    FAILED = "failed"
    CANCELLED = "cancelled"

    @property
    def final(self) -> bool:
        return self not in (State.QUEUED, State.RUNNING)


class Page(Reply, Generic[Item]):
    items: list[Item]
    next: str | None


class AlgorithmInfo(Reply):
    name: str
    summary: str
    version: str
    problems: list[str]
    params: dict[str, Any]
    defaults: dict[str, dict[str, Any]]


class InstanceInfo(Reply):
    name: str
    problem: str
    size: int
    best_known: Number | None
    dimensions: list[int] = Field(default=[], description="n, and m if the problem has one.")


class Upload(InstanceInfo):
    created: bool = Field(description="False if the same content had that name already.")
    warnings: list[str] = Field(default=[], description="What had to be guessed about the file.")


class RunCounts(Reply):
    """`reused` counts within `succeeded`."""

    total: int
    queued: int
    running: int
    succeeded: int
    failed: int
    cancelled: int
    reused: int


class ExperimentStatus(Reply):
    id: str
    name: str
    state: State
    runs: RunCounts
    created_at: datetime
    finished_at: datetime | None
    progress: float = Field(default=0, description="From 0 to 1, with running runs in part.")
    seconds_left: float | None = Field(default=None, description="An estimate, while runs run.")
    waiting: str | None = Field(default=None, description="Why no queued run can start.")
    tuning: bool = Field(default=False, description="Whether it is the race of a tuning.")
    compiling: list[str] = Field(default=[], description="Algorithms that workers now compile.")
    warnings: list[str] = Field(default=[], description="Only in the reply to a submission.")


class ResolvedSetup(Reply):
    """What a label stood for on these instances, with every default filled in."""

    label: str
    problem: str
    algorithm: str
    version: str
    params: dict[str, Any]
    budget: Budget
    instances: list[str]


class ResolvedSpec(Reply):
    """The spec as submitted, and all else that it takes to repeat the experiment."""

    spec: ExperimentSpec
    setups: list[ResolvedSetup]
    instances: list[InstanceInfo]


class Run(Reply):
    """One row of an experiment. `algorithm` is the label. Figures are None until it succeeds."""

    id: str
    problem: str
    instance: str
    algorithm: str
    seed: int
    state: State
    attempts: int = 0
    reused: bool = False
    worker: str | None = None
    cpu: str | None = None
    objective: Number | None = None
    feasible: bool | None = None
    best_known: Number | None = None
    gap_percent: float | None = None
    generations: int | None = None
    evaluations: int | None = None
    seconds: float | None = None
    seconds_to_best: float | None = None
    error: str | None = None
    maximize: Maximize = False
    cpu_seconds: float | None = None
    peak_memory_mb: float | None = None
    seconds_limit: float | None = Field(default=None, description="Its budget's `seconds`.")
    cpu_seconds_limit: float | None = Field(default=None, description="Its `cpu_seconds`.")


class RunDetail(Run):
    """A run with all that it stored. `algorithm_name` is the algorithm behind the label."""

    experiment: str
    algorithm_name: str
    algorithm_version: str
    params: dict[str, Any]
    budget: Budget
    solution: Solution | None = None
    named_solution: list[str] | list[list[str]] | None = None
    schedule: list[Berthing] | None = None
    reasons: list[str] = []
    lower_bound: Number | None = None
    upper_bound: Number | None = None
    proven_optimal: bool = False
    trace: list[TracePoint] = []
    provenance: Provenance | None = None
    traceback: str | None = None
    output: ProgramOutput = None


class SummaryRow(Reply):
    """One algorithm on one instance. Objectives cover feasible runs; `std` is the sample's."""

    instance: str
    algorithm: str
    runs: int
    feasible_runs: int
    best: Number | None
    mean: float | None
    median: Number | None
    std: float | None
    worst: Number | None
    best_known: Number | None
    gap_best_percent: float | None
    gap_mean_percent: float | None
    mean_evaluations: float | None
    mean_seconds: float | None
    mean_seconds_to_best: float | None
    maximize: Maximize = False
    mean_cpu_seconds: float | None = None
    peak_memory_mb: float | None = Field(default=None, description="The highest of any run.")
    problem: str = ""
    dimensions: list[int] = Field(default=[], description="n, and m if the problem has one.")


class Summary(Reply):
    experiment: str
    state: State
    complete: bool
    rows: list[SummaryRow]


class Standing(Reply):
    """One algorithm with one set of parameters. Each seed counts once, in whatever experiment."""

    rank: int
    algorithm: str
    version: str
    params: dict[str, Any]
    runs: int
    feasible_runs: int
    best: Number | None
    mean: float | None
    gap_best_percent: float | None
    gap_mean_percent: float | None
    mean_evaluations: float
    mean_seconds: float


class Leaderboard(Reply):
    """All that ran on one instance under one budget, by share of feasible runs, then by mean."""

    instance: str
    problem: str
    best_known: Number | None
    budget: Budget
    standings: list[Standing]
    maximize: Maximize = False


class ActiveRun(Reply):
    id: str
    experiment: str
    instance: str
    algorithm: str
    seed: int
    progress: float
    started_at: datetime
    compiling: bool = False


class SolverInfo(Reply):
    problem: str
    algorithm: str
    version: str


class WorkerInfo(Reply):
    """A live worker. `slots` counts runs at once, and `solvers` is what it can compute."""

    name: str
    slots: int
    started_at: datetime
    seen_at: datetime
    provenance: Provenance
    solvers: list[SolverInfo]
    running: list[ActiveRun]
    tags: list[str] = []


class TokenInfo(Reply):
    name: str
    read_only: bool
    created_at: datetime


class Health(Reply):
    status: str
    version: str


class ProblemDocument(Reply):
    """An error, as RFC 9457 lays it out. `detail` names the cause and the remedy."""

    type: str = "about:blank"
    title: str
    status: int
    detail: str
