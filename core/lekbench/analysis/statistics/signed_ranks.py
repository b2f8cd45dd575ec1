"""Wilcoxon's signed-rank test, and the estimate of Hodges and Lehmann that belongs to it."""

from functools import lru_cache
from math import erfc, floor, sqrt
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from lekbench.analysis.results import Floats

EXACT_UP_TO = 100
# The estimate averages every two values, so a larger sample is stood for by its quantiles.
ESTIMATE_FROM = 200


@lru_cache(maxsize=128)
def _cumulative(steps: tuple[int, ...]) -> Floats:
    """The distribution function of a sum that takes each of `steps` with a chance of a half."""
    ways = np.zeros(sum(steps) + 1)
    ways[0], reach = 1, 1
    for step in steps:
        ways[step : step + reach] += ways[:reach].copy()
        reach += step
    return np.asarray(np.cumsum(ways) / ways.sum())


def exact_p(ranks: Floats, statistic: float) -> float:
    """Two-sided, over all ways to give signs to these ranks, so it holds with tied ranks too."""
    halves = tuple(np.sort(2 * ranks).astype(int).tolist())
    return min(1, float(2 * _cumulative(halves)[int(2 * statistic)]))


def normal_p(ranks: Floats, statistic: float) -> float:
    return min(1, erfc((ranks.sum() / 2 - statistic) / sqrt((ranks**2).sum() / 2)))


def signed_rank_p(signed: Floats) -> float:
    ranks = abs(signed)
    statistic = (ranks.sum() - abs(signed.sum())) / 2
    if len(ranks) <= EXACT_UP_TO:
        return exact_p(ranks, statistic)
    # The correction for continuity is half a step of the statistic, which ties make longer.
    return normal_p(ranks, statistic + np.gcd.reduce((2 * ranks).astype(int)) / 4)


def thinned(values: Floats, most: int) -> Floats:
    """The values in order or, of more than `most`, so many at even steps."""
    size = min(len(values), most)
    return np.sort(values)[(2 * np.arange(size) + 1) * len(values) // (2 * size)]


@lru_cache(maxsize=256)
def _share_outside(size: int, alpha: float) -> float:
    """The share of the averages that lies beyond each end of the interval; negative if none can."""
    averages = size * (size + 1) // 2
    if size <= EXACT_UP_TO:
        tail = _cumulative(tuple(range(1, size + 1)))
        return (int(np.searchsorted(tail, alpha / 2)) - 1) / averages
    deviation = sqrt(averages * (2 * size + 1) / 12)
    return floor((averages - 1) / 2 + NormalDist().inv_cdf(alpha / 2) * deviation) / averages


@lru_cache(maxsize=8)
def _every_two(size: int) -> tuple[NDArray[np.intp], ...]:
    return np.triu_indices(size)


def hodges_lehmann(values: Floats, alpha: float) -> tuple[float, tuple[float, float] | None]:
    """The median of the averages of every two values, and its interval at the level 1 − alpha."""
    sample = thinned(values, ESTIMATE_FROM)
    first, second = _every_two(len(sample))
    averages = np.sort(sample[first] + sample[second]) / 2
    middle = float(averages[len(averages) // 2] + averages[(len(averages) - 1) // 2]) / 2
    outside = round(_share_outside(len(values), alpha) * len(averages))
    if outside < 0:
        return middle, None
    return middle, (float(averages[outside]), float(averages[-1 - outside]))
