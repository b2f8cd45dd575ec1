"""Seeded instances, which vary in the ways that those of Uchoa and others (2017) do."""

from dataclasses import replace
from typing import Annotated

import numpy as np

from lekbench.errors import InputError, unknown_name
from lekbench.problems.checks import check_count
from lekbench.problems.cvrp.instance import MAX_CUSTOMERS, CvrpInstance
from lekbench.problems.draws import Draws, InstanceSeed
from lekbench.problems.tsp.generate import SIDE, generate_tsp

DEPOTS = ("centre", "corner", "random")


def generate_cvrp(
    customers: Annotated[int, "How many customers."] = 100,
    seed: InstanceSeed = 0,
    kind: Annotated[str, "The layout: uniform or clustered."] = "uniform",
    depot: Annotated[str, "Where the depot is: centre, corner or random."] = "centre",
    stops: Annotated[int, "How many customers of mean demand fill a vehicle."] = 10,
    max_demand: Annotated[int, "Demands are drawn from 1 to this."] = 100,
) -> CvrpInstance:
    """Nodes at whole coordinates in a square, with TSPLIB's rounded Euclidean distances."""
    check_count(customers, MAX_CUSTOMERS, "customers")
    check_count(stops, MAX_CUSTOMERS, "stops")
    if not 1 <= max_demand <= 100_000:
        raise InputError(f"the largest demand is {max_demand}, but must be from 1 to 100,000")
    kind, depot = kind.lower(), depot.lower().replace("center", "centre")
    if depot not in DEPOTS:
        raise unknown_name("depot", depot, DEPOTS)
    network = generate_tsp(customers + 1, seed, kind)
    points = np.array(network.coordinates)
    if depot != "random":
        points[0] = SIDE // 2 if depot == "centre" else 0
    # Another stream than the map's, or demands would follow the coordinates.
    draws = Draws(seed + 2**64)
    demands = [draws.between(1, max_demand) for _ in range(customers)]
    capacity = max(*demands, -(-stops * sum(demands) // customers))
    name = f"routes-{customers}-{kind}-{depot}-r{stops}-d{max_demand}-s{seed}"
    return CvrpInstance.on(replace(network, name=name, coordinates=points), [0, *demands], capacity)
