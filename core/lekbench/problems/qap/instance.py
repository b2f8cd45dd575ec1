"""A quadratic assignment problem: each facility gets a location, and flows pay for distance."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, Self, cast

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from lekbench.errors import InputError
from lekbench.problems import checks
from lekbench.problems.base import Instance, fingerprint_of_numbers
from lekbench.schemas.result import Evaluation, Solution
from lekbench.support.models import MAX_EXACT_INTEGER, NOT_A_FLAG, Number

MAX_FACILITIES = 1_000
# Kernels add a matrix to its transpose in 32 bits.
MAX_ENTRY = 10**9
MAX_COST = 10**15

Matrix = NDArray[np.int64]
_Entry = Annotated[int, Field(ge=-MAX_ENTRY, le=MAX_ENTRY), NOT_A_FLAG]
_Rows = Annotated[
    list[Annotated[list[_Entry], Field(max_length=MAX_FACILITIES)]],
    Field(min_length=1, max_length=MAX_FACILITIES),
]
_Signed = Annotated[Number, Field(ge=-MAX_EXACT_INTEGER, le=MAX_EXACT_INTEGER), NOT_A_FLAG]


class QapDocument(checks.InstanceDocument):
    best_known: _Signed | None = None
    flow: _Rows
    distance: _Rows


def check_facilities(count: int) -> None:
    checks.check_count(count, MAX_FACILITIES, "facilities")


def _square(rows: list[list[int]], size: int, key: str) -> Matrix:
    remedy = "give two square matrices of one size, and fill spare locations with flows of 0"
    if len(rows) != size:
        raise InputError(f"{key} has {len(rows)} rows, but flow has {size}; {remedy}")
    for number, row in enumerate(rows, 1):
        if len(row) != size:
            raise InputError(f"row {number} of {key} has {len(row)} numbers, not {size}; {remedy}")
    return np.array(rows, np.int64)


@dataclass(frozen=True, eq=False, kw_only=True)
class QapInstance(Instance):
    """Minimise the sum of flow[i, j] × distance[p(i), p(j)]. A genome is p, the locations."""

    problem = "qap"
    default_params = {"population": 100, "climb_move": "swap", "mutation_move": "swap"}

    flow: Matrix
    distance: Matrix

    def __post_init__(self) -> None:
        check_facilities(self.size)
        flows, distances = (np.sort(abs(it), axis=None) for it in (self.flow, self.distance))
        if (highest := flows.astype(float) @ distances.astype(float)) > MAX_COST:
            raise InputError(
                f"a cost could reach {highest:.3g} and the limit is {MAX_COST:.0e}; "
                "use a larger unit of flow or of distance"
            )

    @property
    def size(self) -> int:
        return len(self.flow)

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint_of_numbers(self.size, self.flow, self.distance)

    def to_document(self) -> dict[str, Any]:
        return {
            "problem": self.problem,
            "format": checks.DOCUMENT_FORMAT,
            **({} if self.best_known is None else {"best_known": self.best_known}),
            "flow": self.flow.tolist(),
            "distance": self.distance.tolist(),
        }

    @classmethod
    def from_document(cls, document: Mapping[str, Any], name: str) -> Self:
        given = QapDocument.parse(document)
        return cls(
            name=name,
            best_known=given.best_known,
            flow=_square(given.flow, len(given.flow), "flow"),
            distance=_square(given.distance, len(given.flow), "distance"),
        )

    def kernel_data(self) -> tuple[Any, ...]:
        from lekbench.problems.qap.kernels import new_matrices

        return new_matrices(self.flow, self.distance)

    def arrays(self) -> dict[str, Any]:
        return {"flow": self.flow, "distance": self.distance}

    def facts(self) -> dict[str, str | int]:
        return {
            key: "symmetric" if (matrix == matrix.T).all() else "asymmetric"
            for key, matrix in self.arrays().items()
        }

    def evaluate(self, solution: Solution) -> Evaluation:
        if faults := checks.permutation_faults(solution, self.size, "location"):
            return Evaluation(objective=None, feasible=False, reasons=checks.first_reasons(faults))
        locations = [location - 1 for location in cast(list[int], solution)]
        distance = self.distance.tolist()
        cost = sum(
            amount * distance[origin][destination]
            for origin, amounts in zip(locations, self.flow.tolist(), strict=True)
            for destination, amount in zip(locations, amounts, strict=True)
        )
        return Evaluation(objective=cost, feasible=True)
