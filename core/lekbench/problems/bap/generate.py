"""Seeded ports."""

from typing import Annotated

from lekbench.problems.bap.document import MAX_BERTHS, MAX_VESSELS, whole_array
from lekbench.problems.bap.instance import BapInstance
from lekbench.problems.checks import check_count
from lekbench.problems.draws import Draws, InstanceSeed

LONGEST_STAY = 300


def generate_bap(
    vessels: Annotated[int, "How many vessels."] = 60,
    berths: Annotated[int, "How many berths."] = 13,
    seed: InstanceSeed = 0,
    *,
    distinct_berths: Annotated[bool, "Make no two berths work alike."] = False,
) -> BapInstance:
    """A busy port that has a feasible plan.

    As in the public sets, berths come in groups that work alike, and some are forbidden to some
    vessels. With `distinct_berths`, each berth is a group of its own.
    """
    check_count(vessels, MAX_VESSELS, "vessels")
    check_count(berths, MAX_BERTHS, "berths")
    draws = Draws(seed)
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


def _handling_times(draws: Draws, groups: int) -> list[int]:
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
