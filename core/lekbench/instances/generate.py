"""Seeded instances.

They draw only on `random.Random.random`, whose sequence Python keeps from version to version, and
on arithmetic that every platform rounds alike. So a seed gives the same instance everywhere.
"""

from math import isqrt
from random import Random

import numpy as np

from lekbench.errors import InputError, unknown_name
from lekbench.problems.bap.document import MAX_BERTHS, MAX_VESSELS, whole_array
from lekbench.problems.bap.instance import BapInstance
from lekbench.problems.checks import check_count
from lekbench.problems.tsp.instance import MAX_CITIES, TspInstance

TSP_KINDS = ("uniform", "clustered")
SIDE = 10_000
LONGEST_STAY = 300


class _Draws:
    def __init__(self, seed: int) -> None:
        if seed < 0:
            raise InputError(f"the seed is {seed}, but must be 0 or more")
        self.fraction = Random(seed).random

    def between(self, low: int, high: int) -> int:
        return low + int(self.fraction() * (high - low + 1))

    def around(self, centre: int, reach: int) -> int:
        """Bell-shaped, and never further than `reach` from the centre."""
        return centre + sum(self.between(-reach, reach) for _ in range(4)) // 4


def generate_tsp(cities: int, seed: int = 0, kind: str = "uniform") -> TspInstance:
    """Cities at whole coordinates in a square, with TSPLIB's rounded Euclidean distances."""
    check_count(cities, MAX_CITIES, "cities")
    if kind not in TSP_KINDS:
        raise unknown_name("kind", kind, TSP_KINDS)
    draws = _Draws(seed)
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


def generate_bap(
    vessels: int, berths: int, seed: int = 0, *, distinct_berths: bool = False
) -> BapInstance:
    """A busy port that has a feasible plan.

    As in the public sets, berths come in groups that work alike, and some are forbidden to some
    vessels. With `distinct_berths`, each berth is a group of its own.
    """
    check_count(vessels, MAX_VESSELS, "vessels")
    check_count(berths, MAX_BERTHS, "berths")
    draws = _Draws(seed)
    groups = berths if distinct_berths else min(berths, 1 + (berths + 1) // 4)
    arrival = [draws.between(0, 30 * vessels // berths) for _ in range(vessels)]
    opening = [draws.between(0, 15) for _ in range(groups)]
    handling = [_handling_times(draws, groups) for _ in range(vessels)]
    group_of = [berth * groups // berths for berth in range(berths)]
    opening = [opening[group] for group in group_of]
    handling = [[times[group] for group in group_of] for times in handling]
    ends = _first_come_first_served(arrival, opening, handling)
    departure = [max(time + LONGEST_STAY, end) for time, end in zip(arrival, ends, strict=True)]
    return BapInstance(
        name=f"port-{vessels}x{berths}{'-distinct' if distinct_berths else ''}-s{seed}",
        arrival=whole_array(arrival),
        latest_departure=whole_array(departure),
        weight=whole_array([1] * vessels),
        opening=whole_array(opening),
        closing=whole_array([max(departure)] * berths),
        handling=whole_array(handling),
    )


def _handling_times(draws: _Draws, groups: int) -> list[int]:
    quickest = draws.between(8, 32)
    times = [
        0 if draws.fraction() < 0.2 else draws.between(quickest, 2 * quickest)
        for _ in range(groups)
    ]
    times[draws.between(0, groups - 1)] = quickest
    return times


def _first_come_first_served(
    arrival: list[int], opening: list[int], handling: list[list[int]]
) -> list[int]:
    """Each vessel's end in one valid plan. Deadlines no earlier than these keep it feasible."""
    free = list(opening)
    ends = [0] * len(arrival)
    for vessel in sorted(range(len(arrival)), key=arrival.__getitem__):
        ends[vessel], berth = min(
            (max(arrival[vessel], free[berth]) + time, berth)
            for berth, time in enumerate(handling[vessel])
            if time
        )
        free[berth] = ends[vessel]
    return ends
