"""A job shop: every job passes all the machines, on a route of its own."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self, cast

import numpy as np

from lekbench.errors import InputError
from lekbench.problems import checks
from lekbench.problems.base import fingerprint_of_numbers
from lekbench.problems.shops.instance import JobRows, Matrix, ShopDocument, ShopInstance, matrix_of
from lekbench.problems.shops.pairs import route_fault
from lekbench.schemas.result import Evaluation, Solution


class JobShopDocument(ShopDocument):
    routes: JobRows


@dataclass(frozen=True, eq=False, kw_only=True)
class JobShopInstance(ShopInstance):
    """Minimise the makespan. Gene g stands for the next operation of job g // machines."""

    problem = "jobshop"
    # ScheduleOpt's files are JSON too.
    suffixes = (".json",)
    default_generations = 1000
    default_params = {
        "population": 100,
        "climb_move": "insert",
        "mutation_move": "insert",
        "kicks": 1,
        "temperature": 0.3,
        "cycle": 1,
        "growth": 2,
    }

    # For each job, its machines in order, counted from 0.
    routes: Matrix

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.routes.shape != self.times.shape:
            shapes = ["{} × {}".format(*array.shape) for array in (self.routes, self.times)]
            raise InputError("the routes are {} and the times {}; make them alike".format(*shapes))
        for job, route in enumerate((self.routes + 1).tolist(), 1):
            if fault := route_fault(route, 1):
                raise InputError(f"job {job} {fault}")

    @property
    def genes(self) -> int:
        return self.times.size

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint_of_numbers(self.n_and_m, np.dstack([self.routes, self.times]))

    def to_document(self) -> dict[str, Any]:
        return super().to_document() | {"routes": (self.routes + 1).tolist()}

    @classmethod
    def from_document(cls, document: Mapping[str, Any], name: str) -> Self:
        given = JobShopDocument.parse(document)
        return cls(name=name, routes=matrix_of(given.routes, "machines") - 1, **given.shop_fields())

    def kernel_data(self) -> tuple[Any, ...]:
        from lekbench.problems.jobshop.kernels import new_shop

        return new_shop(self.routes, self.times)

    def arrays(self) -> dict[str, Any]:
        return {"routes": self.routes, "times": self.times}

    def machine_of(self) -> Matrix:
        return self.routes

    def decode(self, genome: Sequence[int]) -> list[list[int]]:
        queues: list[list[int]] = [[] for _ in range(self.machines)]
        routes = [iter(route) for route in self.routes.tolist()]
        for gene in genome:
            job = int(gene) // len(queues)
            queues[next(routes[job])].append(job + 1)
        return queues

    def encode(self, solution: list[list[int]]) -> list[int]:
        return [job * self.machines + step for job, step, _ in self._dispatch(solution)]

    def _dispatch(self, queues: list[list[int]]) -> list[tuple[int, int, int]]:
        """Job, step and machine of the operations, each after all that it waits for.

        Those that wait for each other in a cycle are left out.
        """
        routes = self.routes.tolist()
        steps, served = [0] * self.jobs, [0] * self.machines
        done, to_try = [], list(range(self.machines))
        while to_try:
            machine = to_try.pop()
            if served[machine] == len(routes):
                continue
            job = queues[machine][served[machine]] - 1
            if routes[job][steps[job]] == machine:
                done.append((job, steps[job], machine))
                steps[job] += 1
                served[machine] += 1
                to_try += [machine, *routes[job][steps[job] : steps[job] + 1]]
        return done

    def end_times(self, solution: list[list[int]]) -> list[list[int]]:
        ends: list[list[int]] = self.times.tolist()
        ready, free = [0] * self.jobs, [0] * self.machines
        for job, step, machine in self._dispatch(solution):
            ends[job][step] += max(ready[job], free[machine])
            ready[job] = free[machine] = ends[job][step]
        return ends

    def evaluate(self, solution: Solution) -> Evaluation:
        queues, names = cast(list[list[int]], solution), self.job_names
        if faults := self._faults(queues) or self._deadlock(queues):
            return Evaluation(objective=None, feasible=False, reasons=checks.first_reasons(faults))
        return Evaluation(
            objective=max(ends[-1] for ends in self.end_times(queues)),
            feasible=True,
            named_solution=[[names[j - 1] for j in queue] for queue in queues] if names else None,
        )

    def _faults(self, queues: list[list[int]]) -> list[str]:
        if len(queues) != self.machines or not all(isinstance(queue, list) for queue in queues):
            return [f"a schedule is {self.machines} lists of jobs, one for each machine"]
        return [
            f"on machine {machine}, {fault}"
            for machine, queue in enumerate(queues, 1)
            for fault in checks.permutation_faults(queue, self.jobs, "job")
        ]

    def _deadlock(self, queues: list[list[int]]) -> list[str]:
        steps, served = [0] * self.jobs, [0] * self.machines
        for job, _, machine in self._dispatch(queues):
            steps[job] += 1
            served[machine] += 1
        stuck = [machine for machine, count in enumerate(served) if count < self.jobs]
        if not stuck:
            return []
        machine, waits = stuck[0], dict[int, str]()
        while machine not in waits:
            job = queues[machine][served[machine]]
            needed = int(self.routes[job - 1, steps[job - 1]])
            waits[machine] = (
                f"machine {machine + 1} waits for job {job}, which first needs machine {needed + 1}"
            )
            machine = needed
        return ["the orders contain a cycle", *list(waits.values())[list(waits).index(machine) :]]
