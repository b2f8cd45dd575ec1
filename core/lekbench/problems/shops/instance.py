"""Jobs that each take one operation on every machine, and the JSON form of their times."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from lekbench.errors import InputError
from lekbench.problems import checks
from lekbench.problems.base import Instance
from lekbench.problems.descriptor import Unit
from lekbench.problems.shops import limits
from lekbench.support.models import NOT_A_FLAG, Name

UNITS = (Unit("job", "jobs"), Unit("machine", "machines"))

Matrix = NDArray[np.int64]
Whole = Annotated[int, Field(ge=0, le=limits.MAX_TOTAL_TIME), NOT_A_FLAG]
JobRows = Annotated[
    list[Annotated[list[Whole], Field(min_length=1, max_length=limits.MAX_MACHINES)]],
    Field(min_length=1, max_length=limits.MAX_JOBS),
]


def matrix_of(rows: Sequence[Sequence[int]], things: str) -> Matrix:
    for job, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise InputError(
                f"job {job} has {len(row)} {things}, but job 1 has {len(rows[0])}; "
                "every job needs one operation on each machine"
            )
    return np.array(rows, np.int64)


class ShopDocument(checks.InstanceDocument):
    times: JobRows
    job_names: tuple[Name, ...] | None = None
    machine_names: tuple[Name, ...] | None = None

    def shop_fields(self) -> dict[str, Any]:
        return {
            "best_known": self.best_known,
            "times": matrix_of(self.times, "times"),
            "job_names": self.job_names,
            "machine_names": self.machine_names,
        }


@dataclass(frozen=True, eq=False, kw_only=True)
class ShopInstance(Instance):
    # For each job, its operations in the order in which they are done.
    times: Matrix
    job_names: tuple[str, ...] | None = None
    machine_names: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        limits.check_shape(self.jobs, self.machines)
        limits.check_total_time(int(self.times.sum()))
        checks.check_names(self.job_names, self.jobs, "jobs")
        checks.check_names(self.machine_names, self.machines, "machines")

    @property
    def jobs(self) -> int:
        return len(self.times)

    @property
    def machines(self) -> int:
        return len(self.times[0])

    @property
    def size(self) -> int:
        return self.jobs

    @property
    def n_and_m(self) -> tuple[int, int]:
        return self.jobs, self.machines

    @abstractmethod
    def machine_of(self) -> Matrix:
        """The machine of each operation, counted from 0."""

    @abstractmethod
    def end_times(self, solution: Any) -> list[list[int]]:
        """When each operation ends, if all start as early as they can."""

    def facts(self) -> dict[str, str | int]:
        return {"machines": self.machines}

    def to_document(self) -> dict[str, Any]:
        document = {
            "problem": self.problem,
            "format": checks.DOCUMENT_FORMAT,
            "best_known": self.best_known,
            "job_names": self.job_names and list(self.job_names),
            "machine_names": self.machine_names and list(self.machine_names),
            "times": self.times.tolist(),
        }
        return {key: value for key, value in document.items() if value is not None}
