"""The tuning spec: an algorithm, the space of its parameters, instances, and runs to spend."""

from collections.abc import Mapping
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from lekbench.errors import InputError
from lekbench.parsing.text import naming
from lekbench.schemas.budget_formulas import Budgeted
from lekbench.schemas.spec import (
    MAX_INSTANCES,
    ExperimentSpec,
    Megabytes,
    WorkerTag,
    refuse_repeats,
)
from lekbench.schemas.spec_file import read_keys
from lekbench.support.models import MAX_EXACT_INTEGER, NOT_A_FLAG, Input, Name, Number, Seed

MAX_TUNING_RUNS = 100_000
MAX_PARAMETERS = 100
MAX_CHOICES = 200
MAX_PARALLEL = 5_000
TEST_SEEDS = 10
DEFAULT, TUNED = "default", "tuned"


def _in_a_list(given: object) -> object:
    return given if isinstance(given, list | tuple | range) else [given]


def _a_number(given: object) -> object:
    if isinstance(given, bool) or not isinstance(given, int | float):
        raise ValueError(f"expected a number such as 0.5, not {given!r:.60}")
    if not abs(given) <= MAX_EXACT_INTEGER:
        raise ValueError(f"{given!r:.60} is past the limit of {MAX_EXACT_INTEGER:.0e}")
    return given


Values = Annotated[
    list[Any], Field(min_length=1, max_length=MAX_CHOICES), BeforeValidator(_in_a_list)
]
End = Annotated[Number, BeforeValidator(_a_number)]


class Domain(Input):
    """The values that one parameter may take: a range or a list."""

    min: End | None = None
    max: End | None = None
    log: bool = Field(default=False, description="Each order of magnitude gets the same share.")
    values: Values | None = None
    when: dict[Name, Values] = Field(default={}, description="Tuned only where all these hold.")

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.values is not None:
            if self.min is not None or self.max is not None or self.log:
                raise ValueError("give either values, or min and max")
            refuse_repeats("value", map(str, self.values), "list it once")
        elif self.min is None or self.max is None:
            raise ValueError("give both min and max, or a list of values")
        elif self.min >= self.max:
            raise ValueError(
                f"min {self.min} is not below max {self.max}; a fixed value belongs in params"
            )
        elif self.log and self.min <= 0:
            raise ValueError(f"log needs a min above 0, not {self.min}; raise it, or drop log")
        return self


def _as_domain(given: object) -> object:
    if isinstance(given, list | tuple | range):
        return {"values": given}
    if not isinstance(given, Mapping | Domain):
        raise ValueError(
            f"give {{min: 0, max: 1}} or a list, not {given!r:.60}; a fixed value belongs in params"
        )
    if isinstance(given, Mapping) and "choices" in given and "values" not in given:
        # As a program's file calls them.
        return {"values" if key == "choices" else key: value for key, value in given.items()}
    return given


def in_order(space: Mapping[str, Domain]) -> list[str]:
    """Each parameter after those that its `when` names."""
    parents = {name: [it for it in domain.when if it in space] for name, domain in space.items()}
    return list(TopologicalSorter(parents).static_order())


class TuningSpec(Budgeted):
    """Candidates from `space` race on `instances`, and the winner meets the defaults."""

    name: Name | None = None
    algorithm: Name
    space: dict[
        Name,
        Annotated[Domain, BeforeValidator(_as_domain, json_schema_input_type=Domain | list[Any])],
    ] = Field(min_length=1, max_length=MAX_PARAMETERS)
    params: dict[Name, Any] = Field(default={}, description="Held fixed.")
    instances: list[Name] = Field(min_length=1, max_length=MAX_INSTANCES)
    test_instances: list[Name] = Field(
        default=[], max_length=MAX_INSTANCES, description="Else a third of `instances`."
    )
    runs: Annotated[int, Field(le=MAX_TUNING_RUNS), NOT_A_FLAG] = Field(
        description="Of the race, without the final test."
    )
    seed: Seed = 0
    test_seeds: Annotated[int, Field(ge=1, le=1000), NOT_A_FLAG] | None = None
    parallel: Annotated[int, Field(ge=1, le=MAX_PARALLEL), NOT_A_FLAG] | None = Field(
        default=None, description="How many runs may be under way at once."
    )
    # These mean what they do in an experiment.
    problem: Name | None = None
    reuse: bool | Literal["all"] = True
    memory_mb: Megabytes | None = None
    workers: WorkerTag | None = None

    @property
    def title(self) -> str:
        return self.name or f"Tuning {self.algorithm}"[:200]

    @property
    def seeds_of_test(self) -> int:
        return self.test_seeds or max(
            1, min(TEST_SEEDS, self.runs // (len(self.test_instances) or 1))
        )

    def experiment(
        self, candidates: Mapping[str, Mapping[str, Any]], **fields: Any
    ) -> ExperimentSpec:
        """An experiment under the same conditions, with these candidates by label."""
        algorithms = [
            {"name": self.algorithm, "label": label, "params": {**self.params, **point}}
            for label, point in candidates.items()
        ]
        conditions = self.model_dump(include={"problem", "reuse", "memory_mb", "workers"})
        conditions["budget"] = self.limits()
        usual = {"name": self.title, "algorithms": algorithms, "instances": self.instances}
        return ExperimentSpec.parse(conditions | usual | {"seeds": 1} | fields)

    def test(self, winner: Mapping[str, Any]) -> ExperimentSpec:
        return self.experiment(
            {TUNED: winner, DEFAULT: {}},
            name=f"{self.title:.180}: final test",
            instances=self.test_instances,
            seeds=self.seeds_of_test,
        )

    def as_written(self) -> dict[str, Any]:
        document = self.model_dump(exclude_defaults=True, exclude={"budget", "budget_formulas"})
        for name, domain in self.space.items():
            if domain.values and not domain.when:
                document["space"][name] = domain.values
        return document | ({"budget": self.limits()} if self.limits() else {})

    @model_validator(mode="after")
    def _check(self) -> Self:
        for name in self.params.keys() & self.space.keys():
            raise ValueError(f"{name!r} stands in both params and space; keep it in one")
        try:
            in_order(self.space)
        except CycleError as error:
            circle = " → ".join(error.args[1])
            raise ValueError(f"space: `when` goes round in a circle, {circle}; break it") from None
        if self.runs < (least := 15 + 5 * len(self.space)):
            raise ValueError(
                f"runs is {self.runs}, too few for this space; give at least {least}, and "
                "better a hundred per parameter"
            )
        if self.parallel and self.parallel > self.runs // 3:
            raise ValueError(
                f"with parallel: {self.parallel} the race would learn too late; give at most "
                f"{self.runs // 3}, or at least {3 * self.parallel} runs"
            )
        self.experiment({DEFAULT: {}})
        if self.test_instances:
            self.test({})
        refuse_repeats(
            "instance",
            self.instances + self.test_instances,
            "list it once, since the test needs instances that the race never saw",
        )
        return self


def read_tuning_spec(path: Path) -> TuningSpec:
    document = read_keys(path, "algorithm, space, instances and runs")
    with naming(str(path)):
        if "algorithms" in document and "space" not in document:
            raise InputError("this is an experiment's spec; pass it to `lekbench run`")
        return TuningSpec.parse(document)
