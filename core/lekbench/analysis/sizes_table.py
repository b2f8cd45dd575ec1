"""Mean gaps over the instances of each size, as flow-shop papers give them."""

from statistics import fmean

from lekbench.analysis.leaders import Leaders, by_instance
from lekbench.analysis.text_table import Entry, Table, algorithm_entry
from lekbench.analysis.wording import fixed
from lekbench.replies import Summary, SummaryRow
from lekbench.schemas.result import gap_percent

Gaps = dict[str, float | None]


def _gaps(rows: dict[str, SummaryRow]) -> Gaps:
    best_found = Leaders.of(rows.values()).best

    def gap(row: SummaryRow) -> float | None:
        reference = best_found if row.best_known is None else row.best_known
        whole = row.feasible_runs == row.runs
        return gap_percent(row.mean, reference, row.maximize) if whole else None

    return {name: gap(row) for name, row in rows.items()}


def _mean_gaps(instances: list[Gaps], names: list[str]) -> list[Entry]:
    def mean(name: str) -> float | None:
        gaps = [gap for it in instances if (gap := it.get(name)) is not None]
        return fmean(gaps) if len(gaps) == len(instances) else None

    means = list(map(mean, names))
    least = min((gap for gap in means if gap is not None), default=None)
    return [Entry(fixed(gap), gap is not None and gap == least) for gap in means]


def sizes_table(summary: Summary) -> Table:
    """It has no rows unless there are several sizes, and instances that share one."""
    names = list(dict.fromkeys(row.algorithm for row in summary.rows))
    problems: dict[str, dict[tuple[int, ...], list[Gaps]]] = {}
    for cells in by_instance(summary.rows).values():
        row = next(iter(cells.values()))
        sizes = problems.setdefault(row.problem, {})
        sizes.setdefault(tuple(row.dimensions), []).append(_gaps(cells))
    groups = [group for sizes in problems.values() for group in sizes.values()]
    several = len(problems) > 1
    rows: list[list[str | Entry]] = []
    for problem, sizes in problems.items() if 1 < len(groups) < sum(map(len, groups)) else ():
        labelled = {" × ".join(map(str, size)): sizes[size] for size in sorted(sizes)}
        if len(sizes) > 1:
            labelled["All"] = [gaps for group in sizes.values() for gaps in group]
        for label, group in labelled.items():
            rows.append([*[problem] * several, label, str(len(group)), *_mean_gaps(group, names)])
    note = "In percent of the best known value"
    if any(row.best_known is None for row in summary.rows):
        note += " or, without one, of the best result here"
    note += ". Bold marks the lowest, and is no test of significance."
    if any(cell == Entry(fixed(None)) for row in rows for cell in row):
        note += " A dash means that some run has no gap."
    header: list[str | Entry] = [*["Problem"] * several, "Size", "Instances"]
    header += map(algorithm_entry, names)
    return Table("Mean gap by size", header, rows, 1 + several, note)
