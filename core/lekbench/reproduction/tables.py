"""Our figures beside the paper's, as tables."""

from collections.abc import Iterable, Sequence
from statistics import fmean, median

from lekbench.analysis.display import Entry, Table, algorithm_entry
from lekbench.analysis.wording import NOTHING, fixed, objective, p_value
from lekbench.reproduction import paper
from lekbench.reproduction.claims import Claim
from lekbench.reproduction.study import ALGORITHMS, Part, figure_of

CLOSE_PERCENT = 3
# Each figure's title and decimals.
_FIGURES = {
    "mean": ("Mean objective", 1),
    "gap": ("Gap of the best run, in percent", 2),
    "std": ("Standard deviation", 1),
    "seconds": ("Mean seconds to the best", 2),
}


def claims_table(claims: Iterable[Claim]) -> Table:
    rows: list[list[str | Entry]] = [
        [f"{c.number}. {c.claim}", c.problem.upper(), Entry(c.status, strong=True), c.evidence]
        for c in claims
    ]
    note = (
        "Each is judged by the paper's tests, among its four algorithms, on the instances that ran."
    )
    return Table("The paper's claims", ["Claim", "Problem", "Status", "Evidence"], rows, 4, note)


def differences_table(parts: Iterable[Part]) -> Table:
    def signed(percent: float) -> str:
        return f"{percent:+z.1f}%".replace("-", "−")

    rows: list[list[str | Entry]] = [
        [
            part.problem.upper(),
            algorithm_entry(name),
            *(signed(pick(differences)) for pick in (median, min, max)),
            f"{sum(abs(d) <= CLOSE_PERCENT for d in differences)} of {len(differences)}",
        ]
        for part in parts
        for name in paper.ALGORITHMS
        if (differences := part.differences(name))
    ]
    header = ["Problem", "Algorithm", "Median", "Lowest", "Highest", f"Within {CLOSE_PERCENT}%"]
    note = "Over the instances, without the paper's faulty means. Below zero, ours are better."
    return Table("Our means against the paper's", header, rows, 2, note)


def _average(values: Sequence[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return fmean(known) if len(known) == len(values) else None


def _column(part: Part, algorithm: str, figure: str) -> list[Entry]:
    """A cell for each instance, and one for their average."""
    decimals = _FIGURES[figure][1]
    ours = [figure_of(row[algorithm], figure) for row in part.rows.values()]
    texts = [fixed(value, decimals) for value in [*ours, _average(ours)]]
    for index, row in enumerate(cells[algorithm] for cells in part.rows.values()):
        if row.feasible_runs < row.runs:
            texts[index] += f" [{row.feasible_runs}/{row.runs}]"
    if algorithm == paper.CITED:
        return list(map(Entry, texts))
    theirs = [getattr(paper.results(part.problem)[at][algorithm], figure) for at in part.rows]
    marks = [paper.fault_mark(part.problem, at, algorithm, figure) for at in part.rows]
    return [
        Entry(text, aside=fixed(value, decimals) + mark)
        for text, value, mark in zip(
            texts, [*theirs, fmean(theirs)], [*marks, max(marks)], strict=True
        )
    ]


def results_table(part: Part, figure: str) -> Table:
    optima = [objective(row["dbmo"].best_known) for row in part.rows.values()]
    columns: list[Sequence[str | Entry]] = [[*part.rows, "Average"], [*optima, NOTHING]]
    columns += [_column(part, name, figure) for name in ALGORITHMS]
    header: list[str | Entry] = ["Instance", "Optimum", *map(algorithm_entry, ALGORITHMS)]
    note = f"Ours first, then the paper's Table {paper.TABLES[part.problem][0]}."
    if any(row.feasible_runs < row.runs for row in part.summary.rows):
        note += " Square brackets count the runs with a feasible result, where not all have one."
    return Table(_FIGURES[figure][0], header, list(zip(*columns, strict=True)), note=note)


def ranks_table(part: Part) -> Table:
    comparison = part.comparison
    rows: list[list[str | Entry]] = []
    for name, printed in paper.RANKINGS[part.problem].items():
        if not (comparison.friedman and comparison.quade):
            break
        ours = [fixed(test.ranks[name]) for test in (comparison.friedman, comparison.quade)]
        test = comparison.post_hoc.get(name)
        ours += map(p_value, (test.p, test.holm, test.hochberg)) if test else [NOTHING] * 3
        cells = (Entry(text, aside=aside) for text, aside in zip(ours, [*printed, ""], strict=True))
        rows.append([algorithm_entry(name), *cells])
    header = ["Algorithm", "Friedman rank", "Quade rank", "p against dbmo", "Holm", "Hochberg"]
    _, ranks, p_values = paper.TABLES[part.problem]
    note = (
        f"Ours on {len(comparison.instances)} instances, then the paper's Tables {ranks} and "
        f"{p_values} on {len(paper.results(part.problem))}. Quade's ranks weigh raw objectives."
    )
    return Table("The paper's tests", header, rows, note=note)
