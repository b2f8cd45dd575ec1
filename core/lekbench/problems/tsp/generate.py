"""Seeded maps of cities."""

from math import isqrt
from typing import Annotated

import numpy as np

from lekbench.errors import unknown_name
from lekbench.problems.checks import check_count
from lekbench.problems.draws import Draws, InstanceSeed
from lekbench.problems.tsp.instance import MAX_CITIES, TspInstance

TSP_KINDS = ("uniform", "clustered")
SIDE = 10_000


def generate_tsp(
    cities: Annotated[int, "How many cities."] = 100,
    seed: InstanceSeed = 0,
    kind: Annotated[str, "The layout: uniform or clustered."] = "uniform",
) -> TspInstance:
    """Cities at whole coordinates in a square, with TSPLIB's rounded Euclidean distances."""
    check_count(cities, MAX_CITIES, "cities")
    kind = kind.lower()
    if kind not in TSP_KINDS:
        raise unknown_name("kind", kind, TSP_KINDS)
    draws = Draws(seed)
    if kind == "uniform":
        points = [[draws.between(0, SIDE) for _ in "xy"] for _ in range(cities)]
    else:
        clusters = isqrt(cities) // 2 + 1
        reach = SIDE // (3 * isqrt(clusters) + 1)
        centres = [[draws.between(reach, SIDE - reach) for _ in "xy"] for _ in range(clusters)]
        homes = [centres[draws.between(0, clusters - 1)] for _ in range(cities)]
        points = [[draws.around(axis, reach) for axis in home] for home in homes]
    coordinates = np.array(points, dtype=np.float64)
    return TspInstance(name=f"{kind}-{cities}-s{seed}", metric="EUC_2D", coordinates=coordinates)
