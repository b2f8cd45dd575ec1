"""Replies about the service, and what it holds."""

from datetime import datetime
from typing import Any, Generic, TypeVar

from pydantic import Field

from lekbench.schemas.provenance import Provenance
from lekbench.support.models import Number, Reply

Item = TypeVar("Item")


class Page(Reply, Generic[Item]):
    """One page of a list."""

    items: list[Item] = Field(description="The items of this page.")
    next: str | None = Field(description="The cursor of the next page, if there is one.")


class AlgorithmInfo(Reply):
    """An algorithm that the service knows."""

    name: str = Field(description="The algorithm's name.")
    summary: str = Field(description="One line on what it does.")
    version: str = Field(description="The algorithm's version.")
    problems: list[str] = Field(description="The problems that it solves.")
    params: dict[str, Any] = Field(description="The JSON Schema of its parameters.")
    defaults: dict[str, dict[str, Any]] = Field(description="The default parameters, by problem.")


class InstanceInfo(Reply):
    """A stored instance."""

    name: str = Field(description="The instance's name.")
    problem: str = Field(description="The problem's name.")
    size: int = Field(description="The number of cities, vessels, jobs or the like.")
    best_known: Number | None = Field(description="The best known objective, if any.")
    dimensions: list[int] = Field(
        default=[], description="The sizes: n, and m if the problem has one."
    )


class Upload(InstanceInfo):
    """The reply to an upload."""

    created: bool = Field(description="False if the same content had that name already.")
    warnings: list[str] = Field(default=[], description="What had to be guessed about the file.")


class ActiveRun(Reply):
    """A run that a worker is computing."""

    id: str = Field(description="The run's id.")
    experiment: str = Field(description="The experiment's id.")
    instance: str = Field(description="The instance's name.")
    algorithm: str = Field(description="The algorithm's label.")
    seed: int = Field(description="The random seed.")
    progress: float = Field(description="The share of its budget that is spent.")
    started_at: datetime = Field(description="When it started.")
    compiling: bool = Field(default=False, description="Whether its code is being compiled.")


class SolverInfo(Reply):
    """An algorithm that a worker can run on a problem."""

    problem: str = Field(description="The problem's name.")
    algorithm: str = Field(description="The algorithm's name.")
    version: str = Field(description="The algorithm's version.")


class WorkerInfo(Reply):
    """A live worker."""

    name: str = Field(description="The worker's name.")
    slots: int = Field(description="How many runs it computes at once.")
    started_at: datetime = Field(description="When it started.")
    seen_at: datetime = Field(description="Its last heartbeat.")
    provenance: Provenance = Field(description="The machine and the library versions.")
    solvers: list[SolverInfo] = Field(description="What it can compute.")
    running: list[ActiveRun] = Field(description="The runs that it is computing.")
    tags: list[str] = Field(
        default=[], description="Its tags, which a spec's `workers` may require."
    )


class TokenInfo(Reply):
    """A token, without its secret."""

    name: str = Field(description="Who or what the token is for.")
    read_only: bool = Field(description="Whether it may only read.")
    created_at: datetime = Field(description="When it was created.")


class Health(Reply):
    """The reply to a health check."""

    status: str = Field(description="The state of the service.")
    version: str = Field(description="The version of lekbench.")


class ProblemDocument(Reply):
    """An error, as RFC 9457 lays it out. `detail` names the cause and the remedy."""

    type: str = Field(default="about:blank", description="The error's type, as a URI.")
    title: str = Field(description="The name of the HTTP status.")
    status: int = Field(description="The HTTP status.")
    detail: str = Field(description="The cause and the remedy.")
