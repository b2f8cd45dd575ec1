"""The experiment spec: algorithms × instances × seeds, under one budget."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import product
from math import prod
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import (
    BeforeValidator,
    Discriminator,
    Field,
    Tag,
    TypeAdapter,
    ValidationError,
    field_validator,
    model_validator,
)

from lekbench.errors import InputError
from lekbench.schemas.budget_formulas import Budgeted
from lekbench.support.models import NOT_A_FLAG, Input, Name, Seed, is_unset

MAX_RUNS = 1_000_000
MAX_VARIANTS = 1_000
MAX_INSTANCES = 10_000


class Variant(NamedTuple):
    """One column of the comparison: an algorithm with fixed parameters, under its label."""

    label: str
    name: str
    params: dict[str, Any]


class AlgorithmSpec(Input):
    """An algorithm with its parameters. A `grid` expands into one variant per combination."""

    name: Name = Field(description="The algorithm's name.")
    label: Name | None = Field(default=None, description="The label in tables and figures.")
    params: dict[Name, Any] = Field(default={}, description="Parameters with fixed values.")
    grid: dict[Name, Annotated[list[Any], Field(min_length=1)]] = Field(
        default={}, description="Parameters with several values to try."
    )

    @model_validator(mode="after")
    def _keep_params_and_grid_apart(self) -> Self:
        for key in self.params.keys() & self.grid.keys():
            raise ValueError(f"{key!r} stands in both params and grid; keep it in one")
        return self

    def variant_count(self) -> int:
        return prod(len(values) for values in self.grid.values())

    def variants(self) -> list[Variant]:
        variants = []
        for values in product(*self.grid.values()):
            chosen = dict(zip(self.grid, values, strict=True))
            suffix = ", ".join(f"{key}={value}" for key, value in chosen.items())
            label = (self.label or self.name) + (f" ({suffix})" if suffix else "")
            variants.append(Variant(label, self.name, self.params | chosen))
        return variants


def _name_as_entry(entry: object) -> object:
    return {"name": entry} if isinstance(entry, str) else entry


AlgorithmEntry = Annotated[
    AlgorithmSpec, BeforeValidator(_name_as_entry, json_schema_input_type=AlgorithmSpec | Name)
]
Seeds = Annotated[
    Annotated[int, Field(ge=1, le=MAX_RUNS), NOT_A_FLAG, Tag("count")]
    | Annotated[list[Seed], Field(min_length=1, max_length=MAX_RUNS), Tag("list")],
    Discriminator(lambda seeds: "list" if isinstance(seeds, list | tuple | range) else "count"),
]


def check_tag(tag: object) -> str:
    """A worker's tag, in lower case."""
    if isinstance(tag, int):
        raise InputError("this is the workers' tag, not a count; put a tag of digits in quotes")
    if not (isinstance(tag, str) and re.fullmatch(r"\w[\w.:-]{0,62}", tag)):
        raise InputError(
            f"{tag!r:.80} is not a tag; give one word of up to 63 letters, digits and . : - _, "
            "such as xeon"
        )
    return tag.lower()


def _read_reuse(given: object) -> object:
    try:
        return TypeAdapter(bool).validate_python(given)
    except ValidationError:
        raise ValueError(f"give true, false or all, not {given!r:.60}") from None


Reuse = Annotated[bool, BeforeValidator(_read_reuse, json_schema_input_type=bool | Literal["all"])]
Megabytes = Annotated[int, Field(ge=1, le=10**9), NOT_A_FLAG]
WorkerTag = Annotated[str, BeforeValidator(check_tag)]


class ExperimentSpec(Budgeted):
    """Every algorithm runs on every instance with every seed."""

    name: Name = Field(default="experiment", description="The experiment's name.")
    algorithms: list[AlgorithmEntry] = Field(
        min_length=1, max_length=MAX_VARIANTS, description="Names, or entries with parameters."
    )
    instances: list[Name] = Field(
        min_length=1, max_length=MAX_INSTANCES, description="The instances to run on."
    )
    problem: Name | None = Field(
        default=None,
        description="The problem of files that several problems could read.",
        exclude_if=is_unset,
    )
    seeds: Seeds = Field(default=30, description="A count, for seeds from 0, or a list.")
    reuse: Reuse = Field(
        default=True, description="Reuse identical finished runs; `all` includes timed ones."
    )
    # Replies promise that `reuse` is true or false, so `all` is kept here.
    reuse_timed: bool = Field(
        default=False, description="What `reuse: all` sets.", exclude_if=is_unset
    )
    memory_mb: Megabytes | None = Field(
        default=None, description="A run that needs more memory fails.", exclude_if=is_unset
    )
    workers: WorkerTag | None = Field(
        default=None, description="Use only workers with this tag.", exclude_if=is_unset
    )

    def seed_list(self) -> Sequence[int]:
        return range(self.seeds) if isinstance(self.seeds, int) else self.seeds

    def variants(self) -> list[Variant]:
        return [variant for entry in self.algorithms for variant in entry.variants()]

    def as_written(self) -> dict[str, Any]:
        """The spec as a user would write it: without defaults, but for its name and seeds."""
        apart = {"budget", "budget_formulas", "reuse_timed"}
        document = {"name": self.name, **self.model_dump(exclude_defaults=True, exclude=apart)}
        document["seeds"] = self.seeds
        document |= {"budget": self.limits()} if self.limits() else {}
        return document | ({"reuse": "all"} if self.reuse and self.reuse_timed else {})

    def run_count(self) -> int:
        return len(self.variants()) * len(self.instances) * len(self.seed_list())

    @model_validator(mode="before")
    @classmethod
    def _expand_reuse_all(cls, given: Any) -> Any:
        if isinstance(given, Mapping) and given.get("reuse") == "all":
            return {**given, "reuse": True, "reuse_timed": True}
        return given

    @field_validator("seeds", mode="before")
    @classmethod
    def _refuse_ranges(cls, given: Any) -> Any:
        first = given[0] if isinstance(given, list) and given else given
        if isinstance(first, str) and re.search(r"\d(?:\.\.|[-,: )])", first.strip()):
            raise ValueError(
                f"give a count such as 30 or a list such as [1, 2, 3], not {first!r:.40}"
            )
        return given

    @model_validator(mode="after")
    def _check_size_and_repeats(self) -> Self:
        variant_count = sum(entry.variant_count() for entry in self.algorithms)
        if variant_count > MAX_VARIANTS:
            raise ValueError(
                f"the algorithms expand into more than {MAX_VARIANTS:,} variants; shrink the grids"
            )
        if self.run_count() > MAX_RUNS:
            raise ValueError(
                f"the experiment has {self.run_count():,} runs and the limit is {MAX_RUNS:,}; "
                "split it"
            )
        labels = (variant.label for variant in self.variants())
        refuse_repeats("algorithm", labels, "give each entry its own label")
        refuse_repeats("instance", self.instances, "list it once")
        if not isinstance(self.seeds, int):
            refuse_repeats("seed", self.seeds, "list it once")
        return self


def refuse_repeats(kind: str, values: Iterable[Hashable], remedy: str) -> None:
    value, count = Counter(values).most_common(1)[0]
    if count > 1:
        raise ValueError(f"{kind} {value!r} appears {count} times; {remedy}")
