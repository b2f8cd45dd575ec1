"""Tests of two algorithms: across the instances, and on each one."""

from collections import Counter, defaultdict
from itertools import combinations
from math import inf

import numpy as np
from scipy import stats

from lekbench.analysis.models import Duel, Pair, Tally
from lekbench.analysis.results import Floats, Results
from lekbench.analysis.statistics.corrections import holm
from lekbench.analysis.statistics.ranking import Scores
from lekbench.analysis.statistics.signed_ranks import exact_p, normal_p


def _signed_rank_p(ranks: Floats, statistic: float, instances: int) -> float:
    """Exact or normal where scipy's default is. scipy itself enumerates, which is far slower."""
    if not len(ranks):
        return 1
    if instances > 13 and (instances > 50 or len(np.unique(ranks)) < instances):
        return normal_p(ranks, statistic)
    return exact_p(ranks, statistic)


def wilcoxon(scores: Scores, names: list[str]) -> list[Pair]:
    pairs = []
    for (i, first), (j, second) in combinations(enumerate(names), 2):
        signed = scores.signed_ranks(i, j)
        lean = signed.sum()
        statistic = (abs(signed).sum() - abs(lean)) / 2
        p = _signed_rank_p(abs(signed), statistic, len(scores.means))
        better = None if lean == 0 else first if lean < 0 else second
        pairs.append(
            Pair(first=first, second=second, better=better, statistic=statistic, p=p, holm=p)
        )
    for pair, adjusted in zip(pairs, holm([pair.p for pair in pairs]), strict=True):
        pair.holm = adjusted
    return pairs


def run_sample(results: Results, instance: str, algorithm: str) -> list[float]:
    """A value for each run, of which lower is better. An infeasible run is worse than any."""
    cell, sign = results.cell(instance, algorithm), results.sign(instance)
    return [sign * value for value in cell.objectives] + [inf] * cell.infeasible


def mann_whitney(samples: list[tuple[list[float], list[float]]]) -> list[tuple[float, float]]:
    """A12 and p of each pair of samples. Pairs of one shape share a call, which is the cost."""
    batches = defaultdict(list)
    for index, (ours, theirs) in enumerate(samples):
        smaller, larger = sorted([len(ours), len(theirs)])
        exact = smaller <= 8 and larger <= 100 and len({*ours, *theirs}) == smaller + larger
        batches[len(ours), len(theirs), exact].append(index)
    found = np.empty((len(samples), 2))
    for (m, n, exact), indices in batches.items():
        with np.errstate(divide="ignore", invalid="ignore"):
            test = stats.mannwhitneyu(
                [samples[index][1] for index in indices],
                [samples[index][0] for index in indices],
                axis=1,
                method="exact" if exact else "asymptotic",
            )
        found[indices] = np.c_[test.statistic / (m * n), np.nan_to_num(test.pvalue, nan=1)]
    return [(a12, p) for a12, p in found.tolist()]


def duels(results: Results, instances: list[str], control: str, alpha: float) -> list[Duel]:
    """The control against each other algorithm, on the instances where all ran twice or more."""
    rivals = [name for name in results.algorithms if name != control]
    repeated = [name for name in instances if all(cell.runs > 1 for cell in results.row(name))]
    samples = []
    for instance in repeated:
        ours = run_sample(results, instance, control)
        samples += [(ours, run_sample(results, instance, rival)) for rival in rivals]
    tests = mann_whitney(samples)
    found = []
    for index, instance in enumerate(repeated):
        row = tests[index * len(rivals) : (index + 1) * len(rivals)]
        for rival, (a12, p), adjusted in zip(rivals, row, holm([p for _, p in row]), strict=True):
            found.append(
                Duel(
                    instance=instance,
                    algorithm=rival,
                    a12=a12,
                    p=p,
                    holm=adjusted,
                    outcome="tie" if adjusted >= alpha else "win" if a12 > 0.5 else "loss",
                )
            )
    return found


def tallies(all_duels: list[Duel]) -> dict[str, Tally]:
    outcomes: dict[str, Counter[str]] = defaultdict(Counter)
    for duel in all_duels:
        outcomes[duel.algorithm][duel.outcome] += 1
    return {
        name: Tally(wins=counts["win"], ties=counts["tie"], losses=counts["loss"])
        for name, counts in outcomes.items()
    }
