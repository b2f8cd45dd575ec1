"""A CVRP instance: a depot, customers with demands, and any number of equal vehicles."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import chain, pairwise
from typing import Annotated, Any, Self, cast

import numpy as np
from numpy.typing import NDArray

from lekbench.errors import InputError
from lekbench.problems import checks
from lekbench.problems.base import Instance, fingerprint_of, fingerprint_of_numbers
from lekbench.problems.cvrp.catalogue import fixed_fleet_facts
from lekbench.problems.cvrp.split import best_routes
from lekbench.problems.tsp import metrics
from lekbench.problems.tsp.instance import TspDocument, TspInstance
from lekbench.schemas.result import Evaluation, Solution
from lekbench.support.models import MAX_EXACT_INTEGER, NOT_A_FLAG, Number

MAX_CUSTOMERS = 5_000
MAX_CAPACITY = 10**9
LOAD_DECIMALS = 6
# The local search packs a detour and a position into one word.
MAX_LEG = 2**47


class CvrpDocument(TspDocument):
    capacity: Annotated[Number, NOT_A_FLAG]
    demands: list[Annotated[Number, NOT_A_FLAG]]


@dataclass(frozen=True, eq=False, kw_only=True)
class CvrpInstance(Instance):
    problem = "cvrp"
    default_params = {
        "population": 100,
        "climb_move": "reverse",
        "mutation_move": "reverse",
        "kicks": 200,
        "temperature": 0.15,
        "cycle": 20_000,
        "growth": 2,
    }

    # The nodes and their distances. Node 0 is the depot, and node c is customer c.
    network: TspInstance
    # One for each node.
    demands: tuple[float, ...]
    capacity: float

    def __post_init__(self) -> None:
        checks.check_count(self.size, MAX_CUSTOMERS, "customers")
        if len(self.demands) != self.network.size:
            raise InputError(
                f"there are {len(self.demands):,} demands for {self.network.size:,} nodes; give "
                "one each, beginning with 0 for the depot"
            )
        if not 0 < self.capacity <= MAX_CAPACITY:
            raise InputError(
                f"the capacity is {self.capacity}, but must be above 0 and at most {MAX_CAPACITY:,}"
            )
        if self.demands[0] != 0:
            raise InputError(f"the depot has the demand {self.demands[0]}; make it 0")
        for customer, demand in enumerate(self.demands):
            if not 0 <= demand <= self.capacity:
                name = f" ({self.network.names[customer]})" if self.network.names else ""
                raise InputError(
                    f"customer {customer}{name} has the demand {demand}, but one vehicle must "
                    f"serve it; give from 0 to the capacity of {self.capacity}"
                )
        for load in (self.capacity, *self.demands):
            if (Fraction(str(load)) * 10**LOAD_DECIMALS).denominator > 1:
                raise InputError(f"{load} has more than {LOAD_DECIMALS} decimals; round it")
        if self._longest_leg() > min(MAX_LEG, MAX_EXACT_INTEGER // (2 * self.size)):
            raise InputError("the distances are too long to add up exactly; use a larger unit")

    @classmethod
    def on(
        cls, network: TspInstance, demands: Sequence[float], capacity: float, depot: int = 0
    ) -> Self:
        """Moves the depot to the front, and keeps the order of the other nodes."""
        if depot:
            order = [depot, *range(depot), *range(depot + 1, network.size)]
            demands = [demands[node] for node in order]
            network = replace(
                network,
                coordinates=None if network.coordinates is None else network.coordinates[order],
                matrix=None if network.matrix is None else network.matrix[np.ix_(order, order)],
                display=None if network.display is None else network.display[order],
                names=network.names and tuple(network.names[node] for node in order),
            )
        capacity, *demands = (int(it) if it % 1 == 0 else it for it in (capacity, *demands))
        return cls(
            name=network.name,
            best_known=network.best_known,
            scale=network.scale,
            network=network,
            demands=tuple(demands),
            capacity=capacity,
        )

    @property
    def size(self) -> int:
        return self.network.size - 1

    @cached_property
    def whole_loads(self) -> tuple[int, list[int]]:
        """The capacity and the demands in millionths, which add up exactly."""
        loads = [
            int(Fraction(str(it)) * 10**LOAD_DECIMALS) for it in (self.capacity, *self.demands)
        ]
        return loads[0], loads[1:]

    @cached_property
    def fingerprint(self) -> str:
        loads = [self.size, self.capacity, *self.demands]
        numbers = self._catalogue_numbers()
        if numbers is None or any(load % 1 for load in loads):
            return fingerprint_of(f"cvrp {self.network.fingerprint}", loads)
        return fingerprint_of_numbers(loads, numbers)

    def _catalogue_numbers(self) -> NDArray[np.int64] | None:
        """Whole coordinates under EUC_2D, or the lower triangle of a whole symmetric matrix."""
        points, matrix = self.network.coordinates, self.network.matrix
        if self.scale == 1 and matrix is not None and self.network.symmetric:
            return np.asarray(matrix[np.tri(len(matrix), k=-1, dtype=bool)])
        if self.scale == 1 and points is not None and self.network.metric == "EUC_2D":
            whole = points.clip(-MAX_EXACT_INTEGER, MAX_EXACT_INTEGER).astype(np.int64)
            return whole if np.array_equal(whole, points) else None
        return None

    def facts(self) -> dict[str, str | int]:
        capacity, demands = self.whole_loads
        fleet = f"free, and at least {max(1, -(-sum(demands) // capacity))} by the total demand"
        own = {"capacity": str(self.capacity), "vehicles": fleet}
        return {**self.network.facts(), **own, **fixed_fleet_facts(self.fingerprint)}

    def to_document(self) -> dict[str, Any]:
        network = replace(self.network, best_known=self.best_known).to_document()
        own = {"problem": self.problem, "capacity": self.capacity, "demands": list(self.demands)}
        return network | own

    @classmethod
    def from_document(cls, document: Mapping[str, Any], name: str) -> Self:
        given = CvrpDocument.parse(document)
        nodes = {key: value for key, value in document.items() if key in TspDocument.model_fields}
        return cls.on(TspInstance.from_document(nodes, name), given.demands, given.capacity)

    def kernel_data(self) -> tuple[Any, ...]:
        from lekbench.problems.cvrp.kernels import routing_data

        return routing_data(self.network, *self.whole_loads)

    def arrays(self) -> dict[str, Any]:
        data: Any = self.kernel_data()
        points = self.network.coordinates
        return {
            "distances": data.distances.astype(np.int64),
            "coordinates": np.empty((0, 2)) if points is None else points,
            "demands": np.array(self.demands),
            "capacity": self.capacity,
        }

    def decode(self, genome: Sequence[int]) -> list[list[int]]:
        return best_routes([int(gene) + 1 for gene in genome], self.leg, *self.whole_loads)

    def encode(self, solution: Any) -> list[int]:
        return [customer - 1 for route in solution for customer in route]

    def evaluate(self, solution: Solution) -> Evaluation:
        routes = cast(list[list[int]], solution)
        if faults := self._faults(routes):
            return Evaluation(objective=None, feasible=False, reasons=checks.first_reasons(faults))
        cost = sum(self.leg(*leg) for route in routes for leg in pairwise([0, *route, 0]))
        names = self.network.names
        return Evaluation(
            objective=self.objective_of(cost),
            feasible=True,
            named_solution=[[names[stop] for stop in route] for route in routes] if names else None,
        )

    def _faults(self, routes: Any) -> list[str]:
        if not isinstance(routes, list) or not all(isinstance(route, list) for route in routes):
            return ["a solution has a list of customers for each route, such as [[1, 3], [2]]"]
        if faults := checks.permutation_faults(chain(*routes), self.size, "customer"):
            return faults
        loads = [sum(Fraction(str(self.demands[stop])) for stop in route) for route in routes]
        return [
            f"route {number} carries {float(load):.15g}, but the capacity is {self.capacity}"
            for number, load in enumerate(loads, 1)
            if load > Fraction(str(self.capacity))
        ]

    def leg(self, origin: int, destination: int) -> int:
        """The whole cost from one node to another."""
        points, matrix = self.network.coordinates, self.network.matrix
        if origin == destination:
            return 0
        if points is None:
            return int(cast("NDArray[np.int64]", matrix)[origin, destination])
        ends = points[origin].tolist(), points[destination].tolist()
        return metrics.cost_between(self.network.metric, *ends, self.scale)

    def _longest_leg(self) -> int:
        if self.network.matrix is not None:
            return int(self.network.matrix.max())
        # By the triangle inequality, with room for rounding.
        return 2 * max(self.leg(0, node) for node in range(self.network.size)) + 2
