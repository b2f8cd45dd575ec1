"""When a run ends."""

from typing import Annotated

from pydantic import Field

from lekbench.support.models import MAX_EXACT_INTEGER, NOT_A_FLAG, Input

MAX_SECONDS = 365 * 24 * 3600
_GRACE_SHARE, _GRACE_SECONDS = 0.05, 0.2

Count = Annotated[int, Field(ge=1, le=MAX_EXACT_INTEGER), NOT_A_FLAG]
Seconds = Annotated[float, Field(gt=0, le=MAX_SECONDS), NOT_A_FLAG]
Target = Annotated[float, Field(ge=-MAX_EXACT_INTEGER, le=MAX_EXACT_INTEGER), NOT_A_FLAG]


def deadline(limit: float) -> float:
    """The moment up to which a last answer counts, from a search that was told to stop."""
    return limit + max(_GRACE_SHARE * limit, _GRACE_SECONDS)


def shortest_time_limit(budget: "Budget") -> float:
    return min(filter(None, (budget.seconds, budget.cpu_seconds)))


def too_late(budget: "Budget") -> str:
    limit = shortest_time_limit(budget)
    return (
        f"gave no solution in time: it had {limit:g} s, and a last answer "
        f"counts until {deadline(limit):g} s; let it answer sooner, or allow more time"
    )


class Budget(Input):
    """Limits on a run. The first one met ends it."""

    generations: Count | None = Field(default=None, description="The number of generations.")
    evaluations: Count | None = Field(
        default=None, description="Objective evaluations, full or incremental."
    )
    seconds: Seconds | None = Field(default=None, description="Seconds of wall time.")
    cpu_seconds: Seconds | None = Field(
        default=None,
        description="Seconds of CPU time, with all threads and child processes.",
        exclude_if=lambda limit: limit is None,  # Older readers refuse keys that they do not know.
    )
    target: Target | None = Field(default=None, description="An objective that is good enough.")

    def with_default(self, generations: int) -> "Budget":
        """This budget, with a limit on generations if nothing else is sure to end the run."""
        if self.generations or self.evaluations or self.time_limit:
            return self
        return self.model_copy(update={"generations": generations})

    @property
    def time_limit(self) -> float | None:
        """The limit on the clock that a run's trace uses: CPU time if that is limited."""
        return self.cpu_seconds or self.seconds

    def __str__(self) -> str:
        counts = [(self.generations, "generation"), (self.evaluations, "evaluation")]
        limits = [f"{n:,} {unit}{'s' * (n != 1)}" for n, unit in counts if n is not None]
        if self.seconds is not None:
            limits.append(f"{self.seconds:g} s")
        if self.cpu_seconds is not None:
            limits.append(f"{self.cpu_seconds:g} s of CPU")
        if self.target is not None:
            limits.append(f"target {self.target:.15g}")
        return " or ".join(limits) or "the problem's default"
