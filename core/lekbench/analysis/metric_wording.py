"""A comparison by the primal integral or the time to a target, in words and as a table."""

from collections import Counter
from collections.abc import Iterator

from lekbench.analysis.models import Findings, Measurement
from lekbench.analysis.results import Results
from lekbench.analysis.text_table import Entry, Table, algorithm_entry
from lekbench.analysis.wording import NOTHING, count, listing, significant

_UNITS = {
    "evaluations": "evaluations",
    "seconds": "seconds",
    "cpu_seconds": "CPU seconds",
    None: "",
}


def describe_metric(results: Results, comparison: Findings) -> str:
    unit = _UNITS[comparison.time_unit]
    if comparison.metric == "primal_integral":
        return (
            f"This compares the primal integral: the mean gap over the budget in {unit}, "
            "from 0 to 1. Lower is better."
        )
    targets = {}
    for (instance, _), cell in results.cells.items():
        for budget in cell.budgets:
            reference = "result here" if results.instances[instance] is None else "known value"
            targets[f"best {reference}" if budget.target is None else "budget's target"] = True
    return (
        f"This compares the {unit} to reach the {', or else the '.join(targets) or 'target'}. "
        "Fewer is better, and runs that miss it rank last."
    )


def missed_targets(comparison: Findings) -> Iterator[str]:
    misses: Counter[str] = Counter()
    for measurement in comparison.measurements:
        misses[measurement.algorithm] += measurement.misses
    if misses.total() and all(each.mean is None for each in comparison.measurements):
        yield "No run reached the target. Give the budget an easier one, or use primal_integral."
    elif culprits := [f"{count(n, 'run')} of {name}" for name, n in misses.items() if n]:
        yield (
            f"The target was missed by {listing(culprits)}. On each instance a larger share of "
            "misses ranks behind, and the mean of the other runs decides between equal shares."
        )


def _entry(measurement: Measurement) -> Entry:
    mean, runs, misses = measurement.mean, measurement.runs, measurement.misses
    aside = f"{runs - misses} of {runs}" if misses else ""
    return Entry(NOTHING if mean is None else significant(mean), aside=aside)


def measurements_table(comparison: Findings) -> Table:
    rows: dict[str, list[str | Entry]] = {}
    for measurement in comparison.measurements:
        rows.setdefault(measurement.instance, [measurement.instance]).append(_entry(measurement))
    title, note = "Mean primal integral", "Lower is better."
    if comparison.metric == "time_to_target":
        title = f"Mean {_UNITS[comparison.time_unit]} to the target"
        note = "Over the runs that reach it, with their number where some do not."
    header: list[str | Entry] = ["Instance", *map(algorithm_entry, comparison.algorithms)]
    return Table(title, header, list(rows.values()), note=note)
