"""Races on made-up costs, in this process."""

from math import log
from typing import Literal

import numpy as np
from pydantic import Field

from lekbench import Params
from lekbench.schemas.tuning import TuningSpec
from lekbench.tuning.driver import run_race
from lekbench.tuning.race import Race
from lekbench.tuning.sampler import Sampler
from lekbench.tuning.space import Space


class Knobs(Params):
    size: int = Field(200, ge=1, le=10_000)
    rate: float = Field(0.9, ge=0, le=1)
    move: Literal["near", "far", "none"] = "none"
    reach: int | None = 1
    idle: float = Field(0.5, gt=-1)
    eager: bool = False


SPACE = {
    "size": {"min": 1, "max": 1000, "log": True},
    "rate": {"min": 0, "max": 1},
    "move": ["near", "far", "none"],
    "reach": {"min": 1, "max": 9, "when": {"move": ["far"]}},
    "idle": {"min": 0, "max": 1},
}
SPEC = {"algorithm": "knobs", "space": SPACE, "instances": list("abcdef"), "runs": 150}


def space_of(**changes):
    spec = TuningSpec.parse(SPEC | changes)
    return Space(spec.space, Knobs.model_json_schema(), Knobs().model_dump() | spec.params)


def excess(point):
    """None at size 20, rate 0.3 and the move `far`."""
    knobs = Knobs(**point)
    return log(knobs.size / 20) ** 2 / 10 + (knobs.rate - 0.3) ** 2 + 0.2 * (knobs.move != "far")


def noisy(point, pair):
    """Instances differ in scale by orders of magnitude."""
    luck = np.random.default_rng([pair.seed, *repr(point).encode()]).normal(0, 0.02)
    return 10.0 ** "abcdef".index(pair.instance) * (1 + excess(point) + luck)


class Interrupted(Exception):
    pass


class Arena:
    """Gives up to `batch` costs at a time, as so many workers would."""

    def __init__(self, race, cost, batch, stop_after):
        self.race, self.cost, self.batch, self.stop_after = race, cost, batch, stop_after

    def start(self, newcomers, entries):
        if len(self.race.entries) >= self.stop_after:
            raise Interrupted

    def next_costs(self, wanted):
        race = self.race
        waiting = race.entries[len(race.costs) :][: self.batch]
        assert waiting
        return [self.cost(race.candidates[it], race.pairs[pair]) for it, pair in waiting]


def new_race(refusal=lambda point: None, **changes):
    space = space_of(**changes)
    sampler = Sampler(space, lambda points: [*map(refusal, points)])
    return Race(TuningSpec.parse(SPEC | changes), space, sampler)


def drive(race, cost=noisy, batch=1, stop_after=10**9):
    return run_race(race, Arena(race, cost, batch, stop_after))
