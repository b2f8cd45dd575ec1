"""When a run ends."""

from math import inf
from typing import Annotated

from pydantic import Field

from lekbench.support.models import MAX_EXACT_INTEGER, NOT_A_FLAG, Input

MAX_SECONDS = 365 * 24 * 3600
_GRACE_SHARE, _GRACE_SECONDS = 0.05, 0.2

Count = Annotated[int, Field(ge=1, le=MAX_EXACT_INTEGER), NOT_A_FLAG]
Seconds = Annotated[float, Field(gt=0, le=MAX_SECONDS), NOT_A_FLAG]
Target = Annotated[float, Field(ge=-MAX_EXACT_INTEGER, le=MAX_EXACT_INTEGER), NOT_A_FLAG]


class Budget(Input):
    """Limits on a run. The first one met ends it."""

    generations: Count | None = Field(default=None, description="Generations to breed.")
    evaluations: Count | None = Field(
        default=None, description="Objective evaluations, full or incremental."
    )
    seconds: Seconds | None = Field(default=None, description="Seconds of search.")
    target: Target | None = Field(default=None, description="An objective that is good enough.")

    def with_default(self, generations: int) -> "Budget":
        """This budget, with a limit on generations if nothing else is sure to end the run."""
        if self.generations or self.evaluations or self.seconds:
            return self
        return self.model_copy(update={"generations": generations})

    @property
    def deadline(self) -> float:
        """The moment up to which a last answer counts, from a search that was told to stop."""
        if self.seconds is None:
            return inf
        return self.seconds + max(_GRACE_SHARE * self.seconds, _GRACE_SECONDS)

    def __str__(self) -> str:
        counts = [(self.generations, "generation"), (self.evaluations, "evaluation")]
        limits = [f"{n:,} {unit}{'s' * (n != 1)}" for n, unit in counts if n is not None]
        if self.seconds is not None:
            limits.append(f"{self.seconds:g} s")
        if self.target is not None:
            limits.append(f"target {self.target:.15g}")
        return " or ".join(limits) or "the problem's default"
