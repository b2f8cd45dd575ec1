"""A permutation flow shop: every job passes the machines in one order, and none overtakes."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self, cast

import numpy as np

from lekbench.problems import checks
from lekbench.problems.base import fingerprint_of_numbers
from lekbench.problems.shops.instance import Matrix, ShopDocument, ShopInstance
from lekbench.schemas.result import Evaluation, Solution


@dataclass(frozen=True, eq=False, kw_only=True)
class FlowShopInstance(ShopInstance):
    """Minimise the makespan. A genome is the order of the jobs."""

    problem = "flowshop"
    default_generations = 2000
    default_params = {
        "population": 100,
        "climb_move": "insert",
        "mutation_move": "insert",
        "kicks": 5,
        "temperature": 0.3,
        "cycle": 100,
        "growth": 2,
    }

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint_of_numbers(self.n_and_m, self.times)

    @classmethod
    def from_document(cls, document: Mapping[str, Any], name: str) -> Self:
        return cls(name=name, **ShopDocument.parse(document).shop_fields())

    def kernel_data(self) -> tuple[Any, ...]:
        from lekbench.problems.flowshop.kernels import new_line

        return new_line(self.times)

    def arrays(self) -> dict[str, Any]:
        return {"times": self.times}

    def machine_of(self) -> Matrix:
        return np.tile(np.arange(self.machines), (self.jobs, 1))

    def end_times(self, solution: list[int]) -> list[list[int]]:
        ends: list[list[int]] = self.times.tolist()
        free = [0] * self.machines
        for job in solution:
            end = 0
            for machine, time in enumerate(ends[job - 1]):
                end = free[machine] = max(end, free[machine]) + time
            ends[job - 1] = list(free)
        return ends

    def evaluate(self, solution: Solution) -> Evaluation:
        if faults := checks.permutation_faults(solution, self.jobs, "job"):
            return Evaluation(objective=None, feasible=False, reasons=checks.first_reasons(faults))
        order, names = cast(list[int], solution), self.job_names
        return Evaluation(
            objective=self.end_times(order)[order[-1] - 1][-1],
            feasible=True,
            named_solution=[names[job - 1] for job in order] if names else None,
        )
