"""The race: which runs come next, and who wins.

Runs have a fixed order. Each step is planned from the results that lie at least `window` runs
back, whether or not later ones are in. So up to `window` runs can be under way, and still neither
the number of workers nor their speed changes a decision. A step depends on nothing but the runs
before it, so a race goes on from any stored list of them.
"""

import heapq
from collections import Counter
from collections.abc import Sequence
from math import ceil, isfinite
from typing import NamedTuple

import numpy as np

from lekbench.errors import InputError
from lekbench.schemas.tuning import TuningSpec
from lekbench.tuning.model import Model, Shape
from lekbench.tuning.pairs import MOST_PAIRS, pairs_for
from lekbench.tuning.records import Point
from lekbench.tuning.sampler import Sampler
from lekbench.tuning.scores import Scores
from lekbench.tuning.space import Space

# Enough to keep 50 slots busy while results travel and the next step is planned.
_USUAL_WINDOW, _WIDEST_WINDOW = 100, 1000
_STEPS_PER_WINDOW = 8
# The last part of the runs goes to the contenders alone.
_CLOSING_SHARE = 0.25
# Of the runs before that, this share goes to newcomers.
_NEWCOMERS_SHARE = 0.6
# The model's time grows with the cube of this. A longer race gives each newcomer more pairs.
_MOST_CANDIDATES = 500
_MOST_CONTENDERS, _LEAST_CONTENDERS = 12, 3
_REFIT_GROWTH = 1.5
_TIE = 1e-9


class Entry(NamedTuple):
    """One run. Candidate 0 is the defaults."""

    candidate: int
    pair: int


class Race:
    """Whoever computes the runs appends their costs in order: infinite for a run without one."""

    def __init__(self, spec: TuningSpec, space: Space, sampler: Sampler) -> None:
        self.spec, self.space, self._sampler, self._runs = spec, space, sampler, spec.runs
        self.pairs = pairs_for(spec.instances, spec.seed)
        self.candidates: list[Point] = []
        self.entries: list[Entry] = []
        self.costs: list[float] = []
        self.leader: int | None = None

        usual = min(spec.runs // 5, max(_USUAL_WINDOW, spec.runs // 10), _WIDEST_WINDOW)
        self.window = spec.parallel or usual
        self._step = min(self.window, max(2, self.window // _STEPS_PER_WINDOW))
        self._closing = spec.runs - max(self.window, round(_CLOSING_SHARE * spec.runs))
        self._first_runs = ceil(_NEWCOMERS_SHARE * self._closing / _MOST_CANDIDATES)
        # Newcomers start at different ones of these pairs, so that no instance leads the search.
        self._opening = min(max(3, spec.runs // 50, self._first_runs), 100)
        self._spread_until = max(self.window, spec.runs // 10)
        self._instances = np.unique([pair.instance for pair in self.pairs], return_inverse=True)[1]
        self._units = np.empty((0, len(space.names)))
        self._keys: set[str] = set()
        self._shapes: dict[int, Shape] = {}
        self._leaders: dict[int, int] = {}

    def add(self, candidates: Sequence[Point], entries: Sequence[Entry]) -> None:
        self.candidates += candidates
        self.entries += entries
        self._keys.update(map(self.space.key, candidates))
        rows = [self.space.units(point or self.space.defaults) for point in candidates]
        self._units = np.vstack([self._units, *rows])

    @property
    def needed(self) -> int:
        """How many costs the next step waits for."""
        return max(0, len(self.entries) + self._step - self.window)

    def plan(self) -> tuple[list[Point], list[Entry]]:
        """The next step's new candidates and runs. Without runs, the race is over."""
        position = len(self.entries)
        room = min(self._step if position else self.window, self._runs - position)
        if room <= 0:
            return [], []
        model = self.model(self.needed)
        if model:
            self.leader = self._leaders[self.needed] = self.winner(model)
        newcomers = self._newcomers(room, model)
        met = Counter(entry.candidate for entry in self.entries)
        entries: list[Entry] = []

        def enter(candidate: int) -> None:
            done = met[candidate]
            start = candidate * self._first_runs
            pair = (start + done) % self._opening if done < self._opening else done
            entries.append(Entry(candidate, pair))
            met[candidate] += 1

        for offset in range(len(newcomers)):
            for _ in range(min(self._first_runs, room - len(entries))):
                enter(len(self.candidates) + offset)
        # The contender with the fewest runs goes next, so that all come to meet the same pairs.
        contenders = self._contenders(model) if model else list(met)
        queue = sorted((met[it], place, it) for place, it in enumerate(contenders))
        while len(entries) < room and queue[0][0] < MOST_PAIRS:
            done, place, candidate = queue[0]
            enter(candidate)
            heapq.heapreplace(queue, (done + 1, place, candidate))
        return newcomers, entries

    def scores(self, known: int) -> Scores:
        candidates, pairs = np.array(self.entries[:known]).T
        return Scores.of(candidates, pairs, self._instances[pairs], np.array(self.costs[:known]))

    def model(self, known: int) -> Model | None:
        """From the first `known` runs, if any of them has a cost."""
        if not any(map(isfinite, self.costs[:known])):
            return None
        # The shape is slow to fit, so it is fitted only each time that the results have grown.
        fitted, milestone = 0, max(10, self.window // 2)
        while milestone <= min(known, self._runs - self.window):
            fitted, milestone = milestone, ceil(milestone * _REFIT_GROWTH)
        if fitted not in self._shapes:
            shape = Shape.usual(len(self.space.names))
            if any(map(isfinite, self.costs[:fitted])):
                shape = self._model(fitted, shape).likeliest_shape()
            self._shapes[fitted] = shape
        return self._model(known, self._shapes[fitted])

    def winner(self, model: Model) -> int:
        """Of those with many runs, the one that fails least and is most surely good."""
        if np.ptp(model.estimates) < _TIE:
            return int(model.judged[0])
        is_untried = model.counts < model.counts.max() / 3
        order = np.lexsort((model.estimates + model.errors, model.failure_shares, is_untried))
        return int(model.judged[order[0]])

    def leaders(self, count: int) -> list[tuple[int, int]]:
        """After about `count` numbers of runs, who led. Steps have already found most of them."""
        steps = max(0, len(self.entries) - self.window) // self._step
        marks = sorted({self._step * ceil(steps * (it + 1) / count) for it in range(count)})
        for known in marks:
            if known not in self._leaders and (model := self.model(known)):
                self._leaders[known] = self.winner(model)
        return [(known, self._leaders[known]) for known in marks if known in self._leaders]

    def _model(self, known: int, shape: Shape) -> Model:
        features = self.space.features(self._units)
        return Model(features, self.space.owners(), self.scores(known), shape)

    def _newcomers(self, room: int, model: Model | None) -> list[Point]:
        position = len(self.entries)
        rng = np.random.default_rng([self.spec.seed, position])
        most = ceil(room / self._first_runs)
        if not position:
            others = self._sampler.spread(max(1, most - 1), {self.space.key({})}, rng)
            if not others:
                cause = self._sampler.last_refusal or "it holds the defaults alone"
                raise InputError(f"the space gives no candidate to try: {cause}; change the space")
            return [{}, *others[: most - 1]]
        end = min(position + room, self._closing)
        runs = self._spread_until + _NEWCOMERS_SHARE * (end - self._spread_until)
        wanted = min(most, int(min(runs, end) / self._first_runs) - len(self.candidates))
        if model is None:
            wanted = most
        if wanted <= 0 or position >= self._closing:
            return []
        if model is None or position < self._spread_until:
            return self._sampler.spread(wanted, self._keys, rng)
        return self._sampler.propose(wanted, self._keys, rng, model, self._units)

    def _contenders(self, model: Model) -> list[int]:
        """Those that may well be the best. Doubt counts for a candidate, less so near the end."""
        left = min(1, (self._runs - len(self.entries)) / (self._runs - self._closing))
        count = round(_LEAST_CONTENDERS + left * (_MOST_CONTENDERS - _LEAST_CONTENDERS))
        count = min(count, max(_LEAST_CONTENDERS, self._runs // 20))
        hopes = model.estimates - left * model.errors
        order = np.lexsort((hopes, model.failure_shares))[:count]
        first = order[0]
        is_alive = (model.failure_shares[order] <= model.failure_shares[first]) & (
            model.estimates[order] - 3 * model.errors[order]
            <= model.estimates[first] + 3 * model.errors[first]
        )
        alive = order[is_alive] if is_alive.sum() > 1 else order[:2]
        return [int(candidate) for candidate in model.judged[alive]]
