"""The exact method of a problem that has one. `ils` gives it a solution to beat."""

from typing import Annotated, cast

from pydantic import Field

from lekbench.algorithms.base import Algorithm, Params
from lekbench.algorithms.ils import warm_start
from lekbench.algorithms.local_steps import Kicks
from lekbench.engine.driver import Search
from lekbench.problems.base import Instance
from lekbench.problems.registry import find_problem
from lekbench.support.models import NOT_A_FLAG

_WARM_SHARE = 0.3


class ExactParams(Params):
    warm_kicks: Kicks = Field(
        default=200, description="Kicks of ils per unit of size, to find the solution to beat."
    )
    max_variables: Annotated[int, Field(ge=1, le=10_000_000), NOT_A_FLAG] = Field(
        default=2_000_000, description="A larger model is refused before it is built."
    )


def _run(search: Search, params: ExactParams) -> None:
    instance = cast(Instance, search.instance)
    method, kicks = find_problem(instance.problem).exact, params.warm_kicks * instance.size
    assert method is not None
    method(search, lambda: warm_start(search, kicks, _WARM_SHARE), params.max_variables)


ALGORITHM = Algorithm(
    "exact",
    "A proven optimum or a bound, by the problem's own exact method.",
    "1",
    ExactParams,
    _run,
    solves=lambda problem: problem.exact is not None,
)
