"""Runs on different instances, brought to one scale."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lekbench.tuning.dimensions import Floats

Indices = NDArray[np.int64]

# Gaps well below this quantile count as alike: their order is mostly luck.
_FLOOR_QUANTILE = 0.3


@dataclass(frozen=True)
class Scores:
    """One item per run. A score is the logarithm of the gap plus `floor`, and lower is better."""

    candidates: Indices
    pairs: Indices
    scores: Floats
    failed: NDArray[np.bool_]
    floor: float

    @classmethod
    def of(cls, candidates: Indices, pairs: Indices, instances: Indices, costs: Floats) -> "Scores":
        """An infinite cost is a failure. Pairs on which all failed tell nothing, and drop out."""
        kept = np.isin(pairs, pairs[np.isfinite(costs)])
        instances, costs = instances[kept], costs[kept]
        failed, gaps = ~np.isfinite(costs), np.zeros(len(costs))
        for instance in np.unique(instances):
            own = (instances == instance) & ~failed
            gaps[own] = _gaps(costs[own])
        floor = float(np.quantile(gaps[gaps > 0], _FLOOR_QUANTILE)) if gaps.any() else 1.0
        scores = np.log(gaps + floor)
        scores[failed] = np.quantile(scores[~failed], 0.9) + 1
        return cls(candidates[kept], pairs[kept], scores, failed, floor)

    def gap_percent(self, scores: Floats) -> Floats:
        return 100 * np.maximum(np.exp(scores) - self.floor, 0)


def _gaps(costs: Floats) -> Floats:
    """To the best cost seen, as a share of it or, where it is near zero, of the usual excess."""
    excess = costs - costs.min()
    if not excess.any():
        return np.zeros(len(costs))
    return np.asarray(excess / max(abs(costs.min()), np.median(excess[excess > 0])))
