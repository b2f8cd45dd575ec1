"""A Gaussian process of the score over the space (Rasmussen and Williams 2006).

A run's score is the sum of a smooth function of the parameters, a term of the candidate's own,
a term of the pair, and noise. So a candidate with few runs is judged mostly by its neighbours,
and one with many by its own results.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from typing import NamedTuple

import numpy as np
import scipy  # Its modules load on first use, and so while the first runs are under way.
from threadpoolctl import threadpool_limits

from lekbench.tuning.dimensions import Floats
from lekbench.tuning.scores import Scores

_FIT_ITERATIONS = 20
# Keeps the pairs' terms defined, since adding to all of them is the same as adding to the function.
_PAIR_SHRINKAGE = 0.3


class Shape(NamedTuple):
    """The hyperparameters: three variances, and a length for each parameter."""

    smooth: float
    own: float
    noise: float
    lengths: Floats

    @classmethod
    def usual(cls, parameters: int) -> "Shape":
        return cls(1.0, 0.01, 0.1, np.full(parameters, 0.35 * np.sqrt(parameters)))

    @classmethod
    def from_logs(cls, logs: Floats) -> "Shape":
        values = np.exp(logs)
        return cls(values[0], values[1], values[2], values[3:])

    def logs(self) -> Floats:
        return np.log([self.smooth, self.own, self.noise, *self.lengths])


@contextmanager
def one_thread() -> Iterator[None]:
    """The cores belong to the workers, and sums must not depend on the number of threads."""
    # Only a library that is loaded can be limited. This one loads all that the model needs.
    import_module("scipy.optimize")
    with threadpool_limits(1):
        yield


def _distances(rows: Floats, columns: Floats) -> Floats:
    squares = (rows**2).sum(1)[:, None] + (columns**2).sum(1) - 2 * rows @ columns.T
    return np.asarray(np.sqrt(5 * np.maximum(squares, 0)))


def _matern(distances: Floats) -> Floats:
    return (1 + distances + distances**2 / 3) * np.exp(-distances)


class Model:
    """`judged` lists the candidates that have a score. The other arrays follow its order."""

    def __init__(self, features: Floats, owners: Sequence[int], runs: Scores, shape: Shape) -> None:
        self.judged, rows = np.unique(runs.candidates, return_inverse=True)
        _, columns = np.unique(runs.pairs, return_inverse=True)
        self._features, self._owners, self._shape = features[self.judged], owners, shape
        self.counts = np.bincount(rows)
        self.failure_shares = np.bincount(rows, runs.failed) / self.counts
        # Unseen regions are expected to be as good as the usual candidate, not as the usual run.
        means = np.bincount(rows, runs.scores) / self.counts
        self._centre, self._spread = means.mean(), runs.scores.std() or 1.0
        scores = (runs.scores - self._centre) / self._spread
        means = (means - self._centre) / self._spread

        self._scaled = self._scale(self._features)
        noise = shape.noise / self.counts
        covariance = shape.smooth * _matern(_distances(self._scaled, self._scaled))
        self._factor = scipy.linalg.cholesky(covariance + np.diag(shape.own + noise), lower=True)
        inverse = scipy.linalg.cho_solve((self._factor, True), np.eye(len(means)))

        # The pairs' terms are the mean residuals, which in turn depend on them: a linear system.
        met = np.zeros((len(means), columns.max() + 1))
        met[rows, columns] = 1
        shares = met / self.counts[:, None]
        smoothed = met.T - (met.T * noise) @ inverse
        system = np.diag(met.sum(0) + _PAIR_SHRINKAGE) - smoothed @ shares
        pair_terms = np.linalg.solve(system, np.bincount(columns, scores) - smoothed @ means)
        self._means = means - shares @ pair_terms
        self._scatter = float(((scores - pair_terms[columns] - self._means[rows]) ** 2).sum())
        self._freedom = max(0.0, (len(scores) - len(means)) * (1 - len(pair_terms) / len(scores)))
        self._centre += self._spread * pair_terms.mean()

        self._weights = inverse @ self._means
        self.estimates = self._centre + self._spread * (self._means - noise * self._weights)
        self.errors = self._spread * np.sqrt(np.maximum(noise - noise**2 * np.diag(inverse), 0))

    def predict(self, features: Floats) -> Floats:
        return np.asarray(self._centre + self._spread * (self._cross(features) @ self._weights))

    def draw(self, features: Floats, count: int, rng: np.random.Generator) -> Floats:
        """Rows of scores at these places, each row as plausible as the next."""
        cross, scaled = self._cross(features), self._scale(features)
        explained = scipy.linalg.solve_triangular(self._factor, cross.T, lower=True)
        prior = self._shape.smooth * _matern(_distances(scaled, scaled))
        covariance = prior - explained.T @ explained + 1e-6 * np.eye(len(features))
        deviations = rng.standard_normal((count, len(features))) @ scipy.linalg.cholesky(covariance)
        return np.asarray(self._centre + self._spread * (cross @ self._weights + deviations))

    def likeliest_shape(self) -> Shape:
        usual = Shape.usual(len(self._shape.lengths)).logs()
        found = scipy.optimize.minimize(
            self._misfit,
            usual,
            args=(usual,),
            jac=True,
            method="L-BFGS-B",
            bounds=[(centre - 4, centre + 4) for centre in usual],
            options={"maxfun": _FIT_ITERATIONS, "ftol": 1e-4},
        )
        # Rounded, so that the last bits of a machine's arithmetic seldom matter.
        return Shape.from_logs(found.x.round(2))

    def _scale(self, features: Floats) -> Floats:
        return np.asarray(features / self._shape.lengths[self._owners])

    def _cross(self, features: Floats) -> Floats:
        return self._shape.smooth * _matern(_distances(self._scale(features), self._scaled))

    def _misfit(self, logs: Floats, usual: Floats) -> tuple[float, Floats]:
        """The negative log posterior of a shape, with log-normal priors, and its gradient."""
        shape = Shape.from_logs(logs)
        scaled = self._features / shape.lengths[self._owners]
        distances, noise = _distances(scaled, scaled), shape.noise / self.counts
        smooth = shape.smooth * _matern(distances)
        factor = scipy.linalg.cholesky(smooth + np.diag(shape.own + noise), lower=True)
        inverse = scipy.linalg.cho_solve((factor, True), np.eye(len(noise)))
        weights = inverse @ self._means
        repeats = self._scatter / shape.noise
        misfit = self._means @ weights + 2 * np.log(np.diag(factor)).sum()
        misfit += repeats + self._freedom * logs[2] + ((logs - usual) ** 2).sum()
        slope = inverse - np.outer(weights, weights)
        pulls = slope * (shape.smooth * 5 / 3 * (1 + distances) * np.exp(-distances))
        by_column = 2 * (pulls.sum(1) @ scaled**2 - (scaled * (pulls @ scaled)).sum(0))
        gradient = [
            (slope * smooth).sum(),
            shape.own * np.trace(slope),
            np.diag(slope) @ noise + self._freedom - repeats,
            *np.bincount(self._owners, by_column),
        ]
        return float(misfit) / 2, np.array(gradient) / 2 + logs - usual
