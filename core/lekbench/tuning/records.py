"""What a tuning's client and the service tell each other. Nothing heavy is imported."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from lekbench.analysis.answer import Comparison
from lekbench.replies import ExperimentStatus
from lekbench.schemas.tuning import DEFAULT, MAX_PARALLEL, MAX_TUNING_RUNS, TuningSpec
from lekbench.support.models import Input, Name, Reply, Seed

MOST_CHECKED = 1000

# The values of the tuned parameters. The defaults have none.
Point = dict[Name, Any]
Count = Annotated[int, Field(ge=0, le=MAX_TUNING_RUNS)]


def label_of(candidate: int) -> str:
    return f"candidate {candidate}" if candidate else DEFAULT


class Trial(Input):
    """Candidates to check against the algorithm's own rules, without running them."""

    spec: TuningSpec
    candidates: list[Point] = Field(max_length=MOST_CHECKED)


class Refusals(Reply):
    refusals: list[str | None] = Field(description="For each candidate, why it is invalid.")


class PlannedRun(Input):
    candidate: Count
    instance: Name
    seed: Seed


class Step(Input):
    """The next runs of a race. Candidates count from 0 in the order of their arrival."""

    position: Count = Field(description="How many runs came before.")
    newcomers: list[Point] = Field(max_length=MAX_PARALLEL)
    runs: list[PlannedRun] = Field(min_length=1, max_length=MAX_PARALLEL)
    leader: Count | None = None


class Opening(Input):
    spec: TuningSpec
    first: Step


class Contender(Input):
    candidate: Count
    first_run: Count
    runs: Count
    failed: Count = Field(description="Runs that crashed or found nothing feasible.")
    gap_percent: float | None = Field(description="Estimated, to the best that the race found.")


class Outcome(Input):
    """How a race ended."""

    winner: Count
    params: Point = Field(description="The winner's parameters, with the fixed ones.")
    defaults: Point = Field(description="Of the tuned parameters.")
    contenders: list[Contender] = Field(min_length=1)
    leaders: list[tuple[Count, Count]] = Field(description="So many runs, and who led after them.")
    importance: dict[Name, float] = Field(description="Each parameter's share, from 0 to 1.")

    @model_validator(mode="after")
    def _check(self) -> Self:
        named = {self.winner, *(leader for _, leader in self.leaders)}
        if not named <= {contender.candidate for contender in self.contenders if contender.runs}:
            raise ValueError("the winner and the leaders must be among the contenders")
        return self


class Tuning(Reply):
    """`race` is the experiment that holds the candidates' runs, and its id is the tuning's."""

    spec: TuningSpec
    race: ExperimentStatus
    candidates: list[dict[str, Any]]
    leader: int | None
    outcome: Outcome | None
    test: ExperimentStatus | None


class TuningResult(Reply):
    """A finished tuning."""

    id: str = Field(description="The id of the race's experiment.")
    algorithm: str = Field(description="The algorithm's name.")
    params: dict[str, Any] = Field(description="The winner's parameters, with the fixed ones.")
    line: str = Field(description="The winner as an entry of a spec's `algorithms`.")
    helped: bool = Field(description="Whether the winner is significantly better in the test.")
    verdict: list[str] = Field(description="The conclusion, in sentences.")
    runs: int = Field(description="The number of runs in the race.")
    candidates: int = Field(description="The number of candidates raced.")
    failed_runs: int = Field(description="The race's runs without a feasible solution.")
    importance: dict[str, float] = Field(description="Each parameter's share, from 0 to 1.")
    method: str = Field(description="A paragraph for a paper.")
    test_experiment: str = Field(description="The id of the final test's experiment.")
    test: Comparison = Field(description="The comparison of `tuned` with `default`.", repr=False)
