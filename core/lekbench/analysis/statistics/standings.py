"""Each algorithm's rank, mean gap and work."""

import numpy as np

from lekbench.analysis.models import AlgorithmStanding
from lekbench.analysis.results import Floats, Results, mean

RESAMPLES = 2000
_DRAWS_AT_ONCE = 1_000_000


def bootstrap_interval(samples: list[Floats], alpha: float) -> tuple[float, float]:
    """The percentile interval of the mean of means, each sample resampled on its own."""
    generator = np.random.default_rng(0)
    totals = np.zeros(RESAMPLES)
    for sample in map(np.sort, samples):
        for part in np.array_split(totals, 1 + RESAMPLES * len(sample) // _DRAWS_AT_ONCE):
            draws = generator.integers(len(sample), size=(len(sample), len(part)), dtype=np.int32)
            part += sample.take(draws).mean(axis=0)
    low, high = np.quantile(totals / len(samples), [alpha / 2, 1 - alpha / 2])
    return float(low), float(high)


def _mean_of_means(samples: list[list[float]]) -> float | None:
    """Every instance weighs the same. Without a figure for each, there is none for all."""
    overall = mean([mean(sample) for sample in samples])
    return overall if np.isfinite(overall) else None


def standings(
    results: Results, instances: list[str], ranks: Floats, alpha: float, intervals: bool
) -> list[AlgorithmStanding]:
    references = [results.reference(instance) for instance in instances]
    found = []
    for algorithm, rank in zip(results.algorithms, ranks.mean(axis=0), strict=True):
        cells = [results.cell(instance, algorithm) for instance in instances]
        gaps = [
            results.gaps(instance, cell.objectives, reference)
            for instance, cell, reference in zip(instances, cells, references, strict=True)
            if reference is not None
        ]
        mean_gap = _mean_of_means([sample.tolist() for sample in gaps])
        resample = intervals and mean_gap is not None and min(map(len, gaps)) > 1
        found.append(
            AlgorithmStanding(
                algorithm=algorithm,
                rank=rank,
                mean_gap_percent=mean_gap,
                gap_interval=bootstrap_interval(gaps, alpha) if resample else None,
                mean_evaluations=_mean_of_means([cell.evaluations for cell in cells]),
                mean_seconds=_mean_of_means([cell.seconds for cell in cells]),
                mean_cpu_seconds=_mean_of_means([cell.cpu_seconds for cell in cells]),
                infeasible_runs=sum(cell.infeasible for cell in cells),
            )
        )
    return sorted(found, key=lambda standing: standing.rank)
