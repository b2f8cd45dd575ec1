"""What an algorithm is: typed parameters, and a function that spends a search's budget."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self

from pydantic import ConfigDict, Field

from lekbench.errors import InputError
from lekbench.problems.descriptor import Problem
from lekbench.support.models import NOT_A_FLAG, Input

if TYPE_CHECKING:
    from lekbench.engine.driver import Search

MAX_POPULATION = 100_000
MAX_POPULATION_GENES = 50_000_000

Probability = Annotated[float, Field(ge=0, le=1), NOT_A_FLAG]
Mates = Annotated[int, Field(ge=1, le=16), NOT_A_FLAG]
Population = Annotated[int, Field(ge=2, le=MAX_POPULATION), NOT_A_FLAG]


class Params(Input):
    """An algorithm's parameters: pydantic fields, each with a default."""

    model_config = ConfigDict(validate_default=True)

    # Parameters whose default the problem may give, each with its key in `default_params`.
    _from_problem: ClassVar[Mapping[str, str]] = {}

    @classmethod
    def key_kind(cls) -> str:
        return "parameter"

    @classmethod
    def for_problem(cls, problem: Problem, given: Mapping[str, Any]) -> Self:
        offered = problem.instance_class.default_params
        defaults = {name: offered[key] for name, key in cls._from_problem.items() if key in offered}
        return cls.parse({**defaults, **given})

    def check_fits(self, genes: int) -> None:
        """Refuse parameters that would take too much memory on an instance of this size."""
        population = getattr(self, "population", 1)
        if isinstance(population, int) and population * genes > MAX_POPULATION_GENES:
            raise InputError(
                f"a population of {population:,} with {genes:,} genes each is past the limit of "
                f"{MAX_POPULATION_GENES:,} genes; use at most {MAX_POPULATION_GENES // genes:,}"
            )


@dataclass(frozen=True)
class Algorithm:
    name: str
    summary: str
    # Raise it when a change alters what a seed finds: finished runs are reused by it.
    version: str
    params: type[Params]
    run: Callable[["Search", Any], None]
    solves: Callable[[Problem], bool] = lambda _: True
    # Whether it can keep a budget of evaluations or generations.
    counts: bool = True
