"""A berth allocation instance: vessels with time windows, and berths that may serve them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, Self, cast

import numpy as np
from numpy.typing import NDArray

from lekbench.errors import InputError
from lekbench.problems import checks
from lekbench.problems.bap import document as json_form
from lekbench.problems.base import Instance, fingerprint_of
from lekbench.schemas.result import Berthing, Evaluation, Solution
from lekbench.support.models import MAX_EXACT_INTEGER

if TYPE_CHECKING:
    from lekbench.problems.bap.kernels import Port


@dataclass(frozen=True, eq=False, kw_only=True)
class BapInstance(Instance):
    """Minimise Σ weight × (end − arrival). Genes from `vessels` up separate the berths' queues."""

    problem = "bap"
    default_generations = 2000
    default_params = {
        "population": 100,
        "climb_move": "swap",
        "kicks": 40,
        "temperature": 0.8,
        "growth": 2,
        "cycle": 20,
    }

    arrival: NDArray[np.int64]
    latest_departure: NDArray[np.int64]
    weight: NDArray[np.int64]
    opening: NDArray[np.int64]
    closing: NDArray[np.int64]
    # Vessels × berths, with 0 where the berth is forbidden.
    handling: NDArray[np.int64]
    vessel_names: tuple[str, ...] | None = None
    berth_names: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        checks.check_names(self.vessel_names, self.vessels, "vessels")
        checks.check_names(self.berth_names, self.berths, "berths")
        horizon = json_form.horizon(self.arrival, self.opening, self.handling)
        if int(self.weight.sum()) * horizon > MAX_EXACT_INTEGER:
            raise InputError(
                f"weights that sum to {int(self.weight.sum()):,} and times up to {horizon:,} could "
                "give an objective too large to add up exactly; use larger units"
            )
        self._refuse_unservable_vessels()

    def _refuse_unservable_vessels(self) -> None:
        earliest_end = np.maximum.outer(self.arrival, self.opening) + self.handling
        in_time = earliest_end <= np.minimum.outer(self.latest_departure, self.closing)
        allowed = self.handling > 0
        for vessel in np.flatnonzero(~(allowed & in_time).any(axis=1))[:1].tolist():
            if not allowed[vessel].any():
                raise InputError(
                    f"every berth is forbidden to {self._vessel(vessel)}; "
                    "allow it a berth or remove it"
                )
            raise InputError(
                f"no berth can serve {self._vessel(vessel)} in time: it ends at "
                f"{earliest_end[vessel, allowed[vessel]].min()} at best, must leave by "
                f"{self.latest_departure[vessel]}, and its berths close by "
                f"{self.closing[allowed[vessel]].max()}; widen those times or remove it"
            )

    @property
    def vessels(self) -> int:
        return len(self.arrival)

    @property
    def berths(self) -> int:
        return len(self.opening)

    @property
    def size(self) -> int:
        return self.vessels

    @property
    def n_and_m(self) -> tuple[int, int]:
        return self.vessels, self.berths

    @property
    def genes(self) -> int:
        return self.vessels + self.berths - 1

    @cached_property
    def fingerprint(self) -> str:
        of_vessels = self.arrival, self.latest_departure, self.weight
        return fingerprint_of("bap", *of_vessels, self.opening, self.closing, self.handling)

    def facts(self) -> dict[str, str | int]:
        return {"berths": self.berths, "forbidden_pairs": int((self.handling == 0).sum())}

    def to_document(self) -> dict[str, Any]:
        return {
            "problem": self.problem,
            "format": checks.DOCUMENT_FORMAT,
            **({} if self.best_known is None else {"best_known": self.best_known}),
            "berths": json_form.records(
                name=self.berth_names, opening=self.opening.tolist(), closing=self.closing.tolist()
            ),
            "vessels": json_form.records(
                name=self.vessel_names,
                arrival=self.arrival.tolist(),
                latest_departure=self.latest_departure.tolist(),
                weight=self.weight.tolist(),
                handling=[[time or None for time in row] for row in self.handling.tolist()],
            ),
        }

    @classmethod
    def from_document(cls, document: Mapping[str, Any], name: str) -> Self:
        return cls(name=name, **json_form.fields_of(document))

    def kernel_data(self) -> tuple[Any, ...]:
        # Runs share the tables, but not the scratch: they may be threads.
        scratch = np.zeros(self.genes + self.berths + 1, np.uint32)
        return _shared_port(self)._replace(scratch=scratch)

    def arrays(self) -> dict[str, Any]:
        fields = ("handling", "arrival", "latest_departure", "weight", "opening", "closing")
        return {field: getattr(self, field) for field in fields}

    def decode(self, genome: Sequence[int]) -> list[list[int]]:
        plan: list[list[int]] = [[]]
        for gene in genome:
            if gene < self.vessels:
                plan[-1].append(int(gene) + 1)
            else:
                plan.append([])
        return plan

    def encode(self, solution: list[list[int]]) -> list[int]:
        genome = []
        for separator, queue in enumerate(solution, self.vessels):
            genome += [*(vessel - 1 for vessel in queue), separator]
        return genome[:-1]

    def evaluate(self, solution: Solution) -> Evaluation:
        plan = cast(list[list[int]], solution)
        if len(plan) != self.berths or not all(isinstance(queue, list) for queue in plan):
            faults = [f"a plan is {self.berths} lists of vessels, one for each berth"]
        else:
            served = (vessel for queue in plan for vessel in queue)
            faults = checks.permutation_faults(served, self.vessels, "vessel")
        if faults:
            return Evaluation(objective=None, feasible=False, reasons=checks.first_reasons(faults))
        stays = [stay for berth, queue in enumerate(plan) for stay in self._serve(berth, queue)]
        stays.sort(key=lambda stay: stay.vessel)
        faults = [fault for stay in stays for fault in self._faults(stay)]
        terms = zip(stays, self.weight.tolist(), self.arrival.tolist(), strict=True)
        cost = sum(weight * (stay.end - arrival) for stay, weight, arrival in terms)
        names = self.vessel_names
        return Evaluation(
            objective=None if faults else cost,
            feasible=not faults,
            reasons=checks.first_reasons(faults),
            named_solution=[[names[v - 1] for v in queue] for queue in plan] if names else None,
            schedule=None if faults else stays,
        )

    def _serve(self, berth: int, queue: list[int]) -> list[Berthing]:
        stays = []
        end = int(self.opening[berth])
        for vessel in queue:
            start = max(end, int(self.arrival[vessel - 1]))
            end = start + int(self.handling[vessel - 1, berth])
            stays.append(
                Berthing(
                    vessel=vessel,
                    berth=berth + 1,
                    start=start,
                    end=end,
                    vessel_name=self.vessel_names[vessel - 1] if self.vessel_names else None,
                    berth_name=self.berth_names[berth] if self.berth_names else None,
                )
            )
        return stays

    def _faults(self, stay: Berthing) -> list[str]:
        vessel, berth = stay.vessel - 1, stay.berth - 1
        who, where = self._vessel(vessel), _label("berth", berth, self.berth_names)
        if self.handling[vessel, berth] == 0:
            return [f"{who} may not use {where}"]
        limits = {
            "its latest departure": self.latest_departure[vessel],
            f"the closing of {where}": self.closing[berth],
        }
        return [
            f"{who} ends at {stay.end}, after {limit} at {time}"
            for limit, time in limits.items()
            if stay.end > time
        ]

    def _vessel(self, index: int) -> str:
        return _label("vessel", index, self.vessel_names)


@lru_cache(maxsize=4)
def _shared_port(instance: BapInstance) -> "Port":
    from lekbench.problems.bap.kernels import new_port

    return new_port(**instance.arrays())


def _label(thing: str, index: int, names: Sequence[str] | None) -> str:
    return f"{thing} {index + 1}" + (f" ({names[index]})" if names else "")
