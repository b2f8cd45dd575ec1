"""A race from its first step to its last, on whatever computes the runs."""

from collections.abc import Sequence
from math import isfinite
from typing import Protocol

from lekbench.tuning.model import one_thread
from lekbench.tuning.race import Entry, Race
from lekbench.tuning.records import Point

# So many runs without any feasible result end the race.
_LEAST_TO_GIVE_UP = 40


class Arena(Protocol):
    def start(self, newcomers: Sequence[Point], entries: Sequence[Entry]) -> None:
        """Queue these runs, which the race has not yet added, after all earlier ones."""

    def next_costs(self, wanted: int) -> Sequence[float]:
        """Wait for the first costs that the race lacks: at least one, and ideally `wanted`."""


def run_race(race: Race, arena: Arena) -> bool:
    """Returns whether any run found a feasible solution."""

    def await_costs(count: int) -> bool:
        while len(race.costs) < count:
            race.costs += arena.next_costs(count - len(race.costs))
        return any(map(isfinite, race.costs[:count]))

    with one_thread():
        while await_costs(race.needed) or race.needed < max(race.window, _LEAST_TO_GIVE_UP):
            newcomers, entries = race.plan()
            if not entries:
                return await_costs(len(race.entries))
            arena.start(newcomers, entries)
            race.add(newcomers, entries)
    return False
