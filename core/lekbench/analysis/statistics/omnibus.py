"""Tests on the ranks of all algorithms together (Demšar 2006; García et al. 2010).

`ranks` is instances × algorithms, two of each at least. Ranks are multiples of a half, so the
sums of squares are exact and a vanishing denominator can be told with `==`.
"""

from functools import lru_cache
from math import exp, inf, lgamma, sqrt

import numpy as np
from scipy import stats

from lekbench.analysis.models import OmnibusTest, PostHoc, RankTest
from lekbench.analysis.results import Floats
from lekbench.analysis.statistics.corrections import hochberg, holm


def _centred(ranks: Floats) -> Floats:
    return ranks - (len(ranks[0]) + 1) / 2


def _sums_of_squares(scores: Floats) -> tuple[float, float]:
    return float((scores.sum(axis=0) ** 2).sum()), float((scores**2).sum())


def _f_test(scores: Floats) -> OmnibusTest:
    n, k = scores.shape
    between, total = _sums_of_squares(scores)
    if between == 0:
        return OmnibusTest(statistic=0, p=1)
    if between >= n * total:
        return OmnibusTest(statistic=None, p=0)
    statistic = (n - 1) * between / (n * total - between)
    return OmnibusTest(statistic=statistic, p=stats.f.sf(statistic, k - 1, (k - 1) * (n - 1)))


def _standard_error(ranks: Floats) -> float:
    n, k = ranks.shape
    return sqrt(k * (k + 1) / (6 * n))


def friedman(ranks: Floats, names: list[str]) -> RankTest:
    """Dividing by the ranks' own sum of squares is the correction for ties."""
    between, total = _sums_of_squares(_centred(ranks))
    statistic = (len(names) - 1) * between / total if total else 0
    return RankTest(
        statistic=statistic,
        p=stats.chi2.sf(statistic, len(names) - 1),
        ranks=dict(zip(names, ranks.mean(axis=0), strict=True)),
    )


def iman_davenport(ranks: Floats) -> OmnibusTest:
    return _f_test(_centred(ranks))


def quade(ranks: Floats, weights: Floats, names: list[str]) -> RankTest:
    test = _f_test(weights[:, None] * _centred(ranks))
    n, k = ranks.shape
    return RankTest(
        statistic=test.statistic,
        # Where F is infinite, the chance that all instances agree is known exactly.
        p=exp(-(n - 1) * lgamma(k + 1)) if test.statistic is None else test.p,
        ranks=dict(zip(names, np.average(ranks, axis=0, weights=weights), strict=True)),
    )


def against_control(ranks: Floats, names: list[str], control: str) -> dict[str, PostHoc]:
    averages = dict(zip(names, ranks.mean(axis=0), strict=True))
    of_control = averages.pop(control)
    z = (np.array(list(averages.values())) - of_control) / _standard_error(ranks)
    p = list(2 * stats.norm.sf(abs(z)))
    return {
        name: PostHoc(z=z, p=p, holm=down, hochberg=up)
        for name, z, p, down, up in zip(averages, z, p, holm(p), hochberg(p), strict=True)
    }


@lru_cache(maxsize=64)
def _studentized_range(alpha: float, algorithms: int) -> float:
    return float(stats.studentized_range.isf(alpha, algorithms, inf))


def critical_difference(ranks: Floats, alpha: float) -> float:
    """Nemenyi's: two average ranks that lie further apart than this differ."""
    return _studentized_range(alpha, len(ranks[0])) / sqrt(2) * _standard_error(ranks)
