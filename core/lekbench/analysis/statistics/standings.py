"""Each algorithm's rank, mean gap and work."""

from collections import Counter, defaultdict

import numpy as np

from lekbench.analysis.models import AlgorithmStanding
from lekbench.analysis.results import Floats, Results, mean

RESAMPLES = 2000
_DRAWS_AT_ONCE = 1_000_000

# By algorithm and by problem, where None stands for all problems.
Intervals = dict[tuple[str, str | None], tuple[float, float]]


def _resampled_means(sample: Floats, generator: np.random.Generator) -> Floats:
    if len(sample) < 2:
        return np.full(RESAMPLES, np.nan)
    means, sample = np.empty(RESAMPLES), np.sort(sample)
    for part in np.array_split(means, 1 + RESAMPLES * len(sample) // _DRAWS_AT_ONCE):
        draws = generator.integers(len(sample), size=(len(sample), len(part)), dtype=np.int32)
        part[:] = sample.take(draws).mean(axis=0)
    return means


def _gaps(results: Results, instances: list[str]) -> dict[str, dict[str, Floats]]:
    """Each algorithm's gaps, on the instances that have something to measure them from."""
    references = {name: results.reference(name) for name in instances}
    return {
        algorithm: {
            name: results.gaps(name, results.cell(name, algorithm).objectives, reference)
            for name, reference in references.items()
            if reference is not None
        }
        for algorithm in results.algorithms
    }


def gap_intervals(results: Results, instances: list[str], alpha: float) -> Intervals:
    """Percentile intervals of the mean gaps, with the runs resampled within each instance."""
    intervals: Intervals = {}
    for algorithm, samples in _gaps(results, instances).items():
        generator = np.random.default_rng(0)
        totals: dict[str | None, Floats] = defaultdict(lambda: np.zeros(RESAMPLES))
        counts: Counter[str | None] = Counter()
        for instance, sample in samples.items():
            means = _resampled_means(sample, generator)
            for problem in {None, results.problems.get(instance)}:
                totals[problem] += means
                counts[problem] += 1
        for problem, total in totals.items():
            if np.isfinite(total).all():
                low, high = np.quantile(total / counts[problem], [alpha / 2, 1 - alpha / 2])
                intervals[algorithm, problem] = float(low), float(high)
    return intervals


def _mean_of_means(samples: list[list[float]]) -> float | None:
    """Every instance weighs the same. Without a figure for each, there is none for all."""
    overall = mean([mean(sample) for sample in samples])
    return overall if np.isfinite(overall) else None


def standings(results: Results, instances: list[str], ranks: Floats) -> list[AlgorithmStanding]:
    """Best first, and without intervals."""
    gaps = _gaps(results, instances)
    found = []
    for algorithm, rank in zip(results.algorithms, ranks.mean(axis=0), strict=True):
        cells = [results.cell(instance, algorithm) for instance in instances]
        found.append(
            AlgorithmStanding(
                algorithm=algorithm,
                rank=rank,
                mean_gap_percent=_mean_of_means([gap.tolist() for gap in gaps[algorithm].values()]),
                gap_interval=None,
                mean_evaluations=_mean_of_means([cell.evaluations for cell in cells]),
                mean_seconds=_mean_of_means([cell.seconds for cell in cells]),
                mean_cpu_seconds=_mean_of_means([cell.cpu_seconds for cell in cells]),
                infeasible_runs=sum(cell.infeasible for cell in cells),
            )
        )
    return sorted(found, key=lambda standing: standing.rank)
