"""Where new candidates come from: spread over the space at first, then by Thompson sampling."""

from collections.abc import Callable, Collection, Sequence

import numpy as np

from lekbench.tuning.dimensions import Choices, Floats
from lekbench.tuning.model import Model
from lekbench.tuning.records import MOST_CHECKED, Point
from lekbench.tuning.space import Space

# For each point, why the algorithm refuses it, or None.
Check = Callable[[Sequence[Point]], Sequence[str | None]]

_SPREAD_TRIES = 20
_PARENTS = 10
_POOL = 600
# Of the pool, the best by the model's mean go on to be sampled, with others near and far.
_BEST, _NEAR, _FAR = 50, 50, 25
_FAVOURITES = 4


class Sampler:
    """It proposes only what is valid and new, and so may propose fewer than were asked for."""

    def __init__(self, space: Space, check: Check) -> None:
        self._space, self._check = space, check
        self.last_refusal: str | None = None

    def spread(self, count: int, taken: Collection[str], rng: np.random.Generator) -> list[Point]:
        """Latin hypercubes, as many as it takes."""
        points: list[Point] = []
        size = min(count, MOST_CHECKED)
        for _ in range(_SPREAD_TRIES):
            strata = np.array([rng.permutation(size) for _ in self._space.names]).T
            known = {*taken, *map(self._space.key, points)}
            points += self._usable((strata + rng.random(strata.shape)) / size, known).values()
            if len(points) >= count:
                break
            size = min(2 * size, MOST_CHECKED)
        return points[:count]

    def propose(
        self,
        count: int,
        taken: Collection[str],
        rng: np.random.Generator,
        model: Model,
        units: Floats,
    ) -> list[Point]:
        """Each is the best of a pool under one draw from the model. `units` are the candidates'."""
        space = self._space
        parents = units[model.judged[np.argsort(model.estimates, kind="stable")[:_PARENTS]]]
        near = self._varied(parents[rng.integers(len(parents), size=_POOL)], rng)
        far = rng.random((_POOL // 3, len(space.names)))
        pool = np.vstack([near, far])
        best = np.argsort(model.predict(space.features(space.snap(pool))), kind="stable")[:_BEST]
        pool = np.vstack([pool[best], near[:_NEAR], far[:_FAR]])
        draws = model.draw(space.features(space.snap(pool)), count, rng)
        # Checking takes time, so the rest is checked only if the draws' favourites do not suffice.
        for rows in (np.unique(draws.argsort()[:, :_FAVOURITES]), np.arange(len(pool))):
            if len(usable := self._usable(pool[rows], taken)) >= count:
                break
        left = {int(rows[index]): point for index, point in usable.items()}
        return [left.pop(min(left, key=scores.item)) for scores in draws[: len(left)]]

    def _varied(self, parents: Floats, rng: np.random.Generator) -> Floats:
        """Steps of many sizes, in a few parameters or in all."""
        rows, shape = len(parents), parents.shape
        fresh = rng.random(shape)
        angles = np.arcsin(np.sqrt(np.where(np.isnan(parents), fresh, parents)))
        sizes = np.exp(rng.uniform(np.log(0.03), np.log(0.6), (rows, 1)))
        moved = rng.random(shape) < rng.uniform(1 / shape[1], 1, (rows, 1))
        varied = (
            np.sin((angles + moved * sizes * rng.standard_normal(shape)).clip(0, np.pi / 2)) ** 2
        )
        # Names have no order to step along, and a small step never leaves a short list's value.
        is_list = np.array([isinstance(d, Choices) for d in self._space.dimensions])
        return np.where(rng.random(shape) < (0.1 + 0.9 * is_list) / (1 + shape[1]), fresh, varied)

    def _usable(self, units: Floats, taken: Collection[str]) -> dict[int, Point]:
        """By row, the points that are valid and new."""
        points = [self._space.point(row) for row in self._space.snap(units)]
        by_key = {self._space.key(point): row for row, point in enumerate(points)}
        rows = [row for key, row in by_key.items() if key not in taken]
        refusals = self._check([points[row] for row in rows]) if rows else []
        self.last_refusal = next(filter(None, refusals), self.last_refusal)
        return {row: points[row] for row, why in zip(rows, refusals, strict=True) if why is None}
