"""A race's runs on the service."""

import time
from collections import Counter
from collections.abc import Sequence
from math import inf
from typing import Any

import httpx
from pydantic import RootModel

from lekbench.client.errors import ServiceError
from lekbench.client.experiment import Experiment
from lekbench.client.progress import ProgressBar
from lekbench.client.transport import Transport
from lekbench.replies import Run, State
from lekbench.tuning.conclusion import flow
from lekbench.tuning.race import Entry, Race
from lekbench.tuning.records import PlannedRun, Point, Step, Tuning, label_of

_SHORTEST_PAUSE_SECONDS, _LONGEST_PAUSE_SECONDS = 0.02, 1.0
_SECONDS_BETWEEN_LOOKS = 0.5
_BATCH = 16


def step_of(race: Race, newcomers: Sequence[Point], entries: Sequence[Entry]) -> Step:
    runs = [PlannedRun(candidate=it, **race.pairs[pair]._asdict()) for it, pair in entries]
    return Step(position=len(race.entries), newcomers=[*newcomers], runs=runs, leader=race.leader)


def _cost(run: Run) -> float:
    if run.objective is None:
        return inf
    return -run.objective if run.maximize else run.objective


class ServiceArena:
    def __init__(
        self, transport: Transport, experiment: Experiment, race: Race, bar: ProgressBar
    ) -> None:
        self._transport, self._experiment, self._race, self._bar = transport, experiment, race, bar
        self._path = f"/v1/tunings/{experiment.id}"
        self._last_run, self._last_look = "0", 0.0
        # Why runs gave no cost.
        self.causes: Counter[str] = Counter()

    def catch_up(self) -> None:
        """Tell the race of the steps that the service has."""
        race = self._race
        runs = self._experiment.runs()
        # After the runs, so that each one's candidate is there even if another command adds more.
        stored = self._transport.fetch(Tuning, "GET", self._path).candidates
        numbers = {label_of(number): number for number in range(len(stored))}
        pairs: dict[Any, int] = {pair: index for index, pair in enumerate(race.pairs)}
        entries = [Entry(numbers[run.algorithm], pairs[run.instance, run.seed]) for run in runs]
        race.add(stored[: max(entries).candidate + 1], entries)

    def start(self, newcomers: Sequence[Point], entries: Sequence[Entry]) -> None:
        step = step_of(self._race, newcomers, entries).model_dump(mode="json")
        self._transport.send("POST", f"{self._path}/steps", httpx.Response.read, json=step)

    def next_costs(self, wanted: int) -> list[float]:
        began = time.monotonic()
        while not (runs := self._ended(min(wanted, _BATCH))):
            pause = _SHORTEST_PAUSE_SECONDS + (time.monotonic() - began) / 10
            time.sleep(min(pause, _LONGEST_PAUSE_SECONDS))
        if any(run.state == State.CANCELLED for run in runs):
            raise ServiceError(
                f"tuning {self._experiment.id} was cancelled; the same command resumes it"
            )
        self._last_run = runs[-1].id
        lost = (run for run in runs if run.objective is None)
        self.causes.update(run.error or "no feasible solution was found" for run in lost)
        return list(map(_cost, runs))

    def show(self) -> None:
        if self._bar.shown:
            leader, best = self._race.leader, ""
            if leader is not None:
                point = self._race.candidates[leader]
                best = f"best so far: {flow(point) if point else 'the defaults'}"
            self._bar.show(self._experiment.status(), best)

    def _ended(self, least: int) -> list[Run]:
        if time.monotonic() - self._last_look > _SECONDS_BETWEEN_LOOKS:
            self._last_look = time.monotonic()
            self.show()
        query = {"after": self._last_run, "least": least}
        path = f"{self._path}/ended"
        runs = self._transport.fetch(RootModel[list[Run]], "GET", path, params=query).root
        # Another command on the same tuning may be ahead.
        return runs[: len(self._race.entries) - len(self._race.costs)]
