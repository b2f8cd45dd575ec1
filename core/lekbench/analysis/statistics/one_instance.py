"""Decisions where there is only one instance, so that the runs are the sample."""

from collections.abc import Sequence
from itertools import count
from math import comb

import numpy as np

from lekbench.analysis.models import Decision
from lekbench.analysis.results import Floats, Results
from lekbench.analysis.statistics.decisions import advantage, chosen_pairs, corrected
from lekbench.analysis.statistics.pairwise import mann_whitney, run_sample
from lekbench.analysis.statistics.signed_ranks import thinned

# The estimate sets every run against every run, so many runs are stood for by their quantiles.
_ESTIMATE_FROM = 50


def runs_needed(algorithms: int, alpha: float) -> int:
    """The fewest with which a win of every run over every run passes Holm's correction."""
    return next(n for n in count(1) if comb(algorithms, 2) * 2 / comb(2 * n, n) < alpha)


def across_runs(
    results: Results, instance: str, ranked: Sequence[str], alpha: float, control: str | None
) -> list[Decision]:
    samples = {name: run_sample(results, instance, name) for name in ranked}
    few = {name: thinned(np.array(sample), _ESTIMATE_FROM) for name, sample in samples.items()}
    pairs = [sorted(pair) for pair in chosen_pairs(ranked, control)]
    tests = mann_whitney([(samples[first], samples[second]) for first, second in pairs])
    decisions = []
    for pair, (a12, p) in zip(pairs, tests, strict=True):
        ahead, behind = pair if a12 >= 0.5 else pair[::-1]
        decisions.append(
            Decision(
                ahead=ahead,
                behind=behind,
                p=p,
                significant=False,
                difference_percent=_typical_percent(few[ahead][:, None], few[behind]),
                difference_interval=None,
                p_unadjusted=p,
                wins=int(a12 != 0.5),
                ties=int(a12 == 0.5),
                losses=0,
                by_feasibility=0,
            )
        )
    return corrected(decisions, len(ranked), alpha)


def _typical_percent(ours: Floats, theirs: Floats) -> float:
    """An infeasible run is infinite, and the largest finite number stands for it."""
    far = np.finfo(float).max / 4
    return 100 * float(np.median(advantage(np.minimum(ours, far), np.minimum(theirs, far))))
