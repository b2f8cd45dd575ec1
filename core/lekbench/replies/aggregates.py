"""Replies that aggregate runs."""

from typing import Any

from pydantic import Field

from lekbench.replies.experiments import State
from lekbench.schemas.budget import Budget
from lekbench.schemas.result import Maximize
from lekbench.support.models import Number, Reply


class SummaryRow(Reply):
    """One algorithm on one instance. Objectives and means cover the feasible runs."""

    instance: str = Field(description="The instance's name.")
    algorithm: str = Field(description="The algorithm's label.")
    runs: int = Field(description="The number of finished runs with a result.")
    feasible_runs: int = Field(description="How many of them are feasible.")
    best: Number | None = Field(description="The best objective.")
    mean: float | None = Field(description="The mean objective.")
    median: Number | None = Field(description="The median objective.")
    std: float | None = Field(description="The sample standard deviation of the objective.")
    worst: Number | None = Field(description="The worst objective.")
    best_known: Number | None = Field(description="The best known objective, if any.")
    gap_best_percent: float | None = Field(description="The gap of `best`, in percent.")
    gap_mean_percent: float | None = Field(description="The gap of `mean`, in percent.")
    mean_evaluations: float | None = Field(description="The mean evaluations per run.")
    mean_seconds: float | None = Field(description="The mean wall time per run.")
    mean_seconds_to_best: float | None = Field(description="The mean time to a run's best.")
    maximize: Maximize = False
    mean_cpu_seconds: float | None = Field(default=None, description="The mean CPU time per run.")
    peak_memory_mb: float | None = Field(
        default=None, description="The highest peak memory of any run."
    )
    problem: str = Field(default="", description="The problem's name.")
    dimensions: list[int] = Field(
        default=[], description="The sizes: n, and m if the problem has one."
    )


class Summary(Reply):
    """An experiment's results so far."""

    experiment: str = Field(description="The experiment's id.")
    state: State = Field(description="The experiment's state.")
    complete: bool = Field(description="Whether every run has succeeded.")
    rows: list[SummaryRow] = Field(description="One row per instance and algorithm.")


class Standing(Reply):
    """One algorithm with one set of parameters. Each seed counts once, in whatever experiment."""

    rank: int = Field(description="Its place, from 1.")
    algorithm: str = Field(description="The algorithm's name.")
    version: str = Field(description="The algorithm's version.")
    params: dict[str, Any] = Field(description="The parameters, with defaults filled in.")
    runs: int = Field(description="The number of finished runs with a result.")
    feasible_runs: int = Field(description="How many of them are feasible.")
    best: Number | None = Field(description="The best objective.")
    mean: float | None = Field(description="The mean objective.")
    gap_best_percent: float | None = Field(description="The gap of `best`, in percent.")
    gap_mean_percent: float | None = Field(description="The gap of `mean`, in percent.")
    mean_evaluations: float = Field(description="The mean evaluations per run.")
    mean_seconds: float = Field(description="The mean wall time per run.")


class Leaderboard(Reply):
    """The algorithms on one instance and budget, by share of feasible runs, then by mean."""

    instance: str = Field(description="The instance's name.")
    problem: str = Field(description="The problem's name.")
    best_known: Number | None = Field(description="The best known objective, if any.")
    budget: Budget = Field(description="The limits of a run.")
    standings: list[Standing] = Field(description="The standings, best first.")
    maximize: Maximize = False
