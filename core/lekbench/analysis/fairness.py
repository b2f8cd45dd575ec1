"""Whether equal wall time gave the algorithms equal CPU time."""

from collections import defaultdict
from collections.abc import Iterator

from lekbench.analysis.results import Results, mean
from lekbench.analysis.wording import listing

STARVED_BELOW, PARALLEL_ABOVE = 0.8, 1.2
# Child processes' CPU time comes in ticks of 0.01 s, so a smaller difference means nothing.
_NOISE_SECONDS = 0.02
# Of an algorithm's runs. Any large study has a few that met a busy moment.
_SHARE_WORTH_A_WARNING = 0.05


def _odd_runs(results: Results, low: float, high: float) -> dict[str, tuple[str, float]]:
    """By algorithm: how many of its runs had a number of cores in this range, and their mean."""
    times: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for (_, algorithm), cell in results.cells.items():
        times[algorithm] += cell.under_wall_limit
    odd = {}
    for algorithm, runs in times.items():
        cores = [cpu / wall for wall, cpu in runs if abs(cpu - wall) > _NOISE_SECONDS]
        cores = [number for number in cores if low <= number < high]
        if cores and len(cores) >= _SHARE_WORTH_A_WARNING * len(runs):
            odd[algorithm] = f"{len(cores):,} of {len(runs):,}", mean(cores)
    return odd


def unfair_time(results: Results) -> Iterator[str]:
    if starved := _odd_runs(results, 0, STARVED_BELOW):
        who = [
            f"{name} got {cores:.0%} of a core in {runs} runs"
            for name, (runs, cores) in starved.items()
        ]
        yield (
            f"Runs were starved of CPU, or spent their time waiting: {listing(who)}. Use fewer "
            "slots or a quieter machine, or a budget in cpu_seconds."
        )
    if parallel := _odd_runs(results, PARALLEL_ABOVE, float("inf")):
        who = [
            f"{name} used {cores:.1f} cores in {runs} runs"
            for name, (runs, cores) in parallel.items()
        ]
        yield (
            f"Several cores do more in the same seconds: {listing(who)}. Allow one thread, or use "
            "a budget in cpu_seconds, which counts them all."
        )
