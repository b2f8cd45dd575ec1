"""The summary as booktabs tables: instances down, algorithms across, the best in bold."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from math import ceil
from statistics import fmean
from typing import TypeVar

from lekbench.analysis.decisions_table import decisions_table
from lekbench.analysis.exports.latex_text import escape
from lekbench.analysis.leaders import Leaders, by_instance, direction_of
from lekbench.analysis.models import Metric, runs_that_count
from lekbench.analysis.results import MAX_CELLS, Results
from lekbench.analysis.sizes_table import sizes_table
from lekbench.analysis.statistics.decisions import across_instances, instances_needed
from lekbench.analysis.statistics.ranking import Scores
from lekbench.analysis.text_table import Entry
from lekbench.analysis.wording import fixed, objective, significant
from lekbench.replies import Summary, SummaryRow

# What fits a page. A larger summary continues in further tables.
ALGORITHMS_A_TABLE = 4
INSTANCES_A_TABLE = 40
# LaTeX stops when too many floats wait for their place.
_FLOATS_AT_ONCE = 16

Item = TypeVar("Item")


def _number(text: str, bold: bool = False) -> str:
    text = text.replace("-", "$-$").replace("–", "--")
    return rf"\textbf{{{text}}}" if bold else text


def _cells(row: SummaryRow | None, leaders: Leaders) -> list[str]:
    if row is None or row.mean is None:
        return ["--"] * 3
    mean = _number(fixed(row.mean, leaders.decimals), leaders.has_best_mean(row))
    if row.feasible_runs < row.runs:
        mean += f"$^{{{row.feasible_runs}/{row.runs}}}$"
    best = _number(objective(row.best), leaders.has_best_run(row))
    return [best, mean, _number(fixed(row.std, leaders.decimals))]


def _caption(summary: Summary) -> str:
    caption = (
        f"Best, mean and standard deviation of the objective. {escape(direction_of(summary.rows))}"
        " Bold marks the best on an instance, and is no test of significance."
    )
    if any(row.feasible_runs < row.runs for row in summary.rows):
        caption += (
            " Figures cover feasible results: a superscript gives their share of the runs,"
            " and a dash means none."
        )
    elif len(runs := {row.runs for row in summary.rows}) == 1:
        caption += f" Runs of each algorithm on each instance: {runs.pop()}."
    return caption + ("" if summary.complete else " The experiment is incomplete.")


def _table(caption: str, columns: str, head: list[str], body: list[list[str]]) -> Iterator[str]:
    yield r"\begin{table*}"
    yield r"\centering\scriptsize\setlength{\tabcolsep}{3pt}"
    yield rf"\caption{{{caption}}}\medskip"
    yield r"\ifdefined\lekbenchtable\else\newsavebox{\lekbenchtable}\fi"
    yield r"\sbox{\lekbenchtable}{%"
    yield rf"\begin{{tabular}}{{{columns}}}"
    yield r"\toprule"
    yield from head
    yield r"\midrule"
    yield from map(_line, body)
    yield r"\bottomrule"
    yield r"\end{tabular}}"
    yield r"\ifdefined\resizebox\ifdim\wd\lekbenchtable>\linewidth"
    yield r"\sbox{\lekbenchtable}{\resizebox{\linewidth}{!}{\usebox{\lekbenchtable}}}\fi\fi"
    yield r"\makebox[\linewidth]{\usebox{\lekbenchtable}}"
    yield r"\end{table*}"


def _line(cells: Iterable[str]) -> str:
    return " & ".join(cells) + r" \\"


def _means(
    rows: dict[str, dict[str, SummaryRow]], names: Sequence[str], caption: str
) -> Iterator[str]:
    head = [
        _line(["", *(rf"\multicolumn{{3}}{{c}}{{{escape(name)}}}" for name in names)]),
        " ".join(rf"\cmidrule(lr){{{3 * i + 2}-{3 * i + 4}}}" for i in range(len(names))),
        _line(["Instance", *["Best", "Mean", "SD"] * len(names)]),
    ]
    body = []
    for instance, row in rows.items():
        leaders = Leaders.of(row.values())
        cells = [cell for name in names for cell in _cells(row.get(name), leaders)]
        body.append([escape(instance), *cells])
    return _table(caption, "l" + " rrr" * len(names), head, body)


def _text(value: str | Entry) -> str:
    text = escape(str(value))
    return rf"\textbf{{{text}}}" if isinstance(value, Entry) and value.strong else text


def _sizes(summary: Summary) -> Iterator[str]:
    def figure(value: str | Entry) -> str:
        return _number(str(value), isinstance(value, Entry) and value.strong)

    table = sizes_table(summary)
    fixed_columns = range(table.labels + 1)
    algorithms = range(len(fixed_columns), len(table.header))
    for columns in _even_parts(algorithms, 2 * ALGORITHMS_A_TABLE) if table.rows else ():
        head = [_line(_text(table.header[column]) for column in [*fixed_columns, *columns])]
        alignment = "l" * table.labels + "r" * (1 + len(columns))
        for rows in _even_parts(table.rows, INSTANCES_A_TABLE):
            body = [
                [*(_text(row[c]) for c in fixed_columns), *(figure(row[c]) for c in columns)]
                for row in rows
            ]
            yield from _table(escape(f"{table.title}. {table.note}"), alignment, head, body)
            yield from [r"\clearpage"] * (len(algorithms) > _FLOATS_AT_ONCE)


def _decisions(results: Results, scope: str, alpha: float, metric: Metric) -> Iterator[str]:
    """Those of the comparison, which across instances need no more than the means."""

    def cell(value: str | Entry) -> str:
        return _number(value.replace("<", "$<$")) if isinstance(value, str) else _text(value)

    ranked = list(results.algorithms)
    if complete := results.complete_instances():
        ranks = Scores.of(results, complete, [1] * len(complete)).ranks().mean(axis=0)
        ranked = [ranked[index] for index in ranks.argsort(kind="stable")]
    decisions = across_instances(results, ranked, alpha)
    most = max(decision.instances for decision in decisions)
    if most < 2 or not any(decision.wins for decision in decisions):
        return
    needed = instances_needed(len(ranked), alpha)
    table = decisions_table(decisions, alpha, needed, counted=runs_that_count(metric))
    caption = f"{table.title}{scope}, by {metric.replace('_', ' ')}. {table.note}".replace("’", "'")
    if most < needed:
        caption += f" There are too few instances for a significant result, which takes {needed}."
    body = [list(map(cell, row)) for row in table.rows]
    head = [_line(map(escape, table.text_header()))]
    yield from _table(escape(caption).replace(escape("'"), "'"), "llrrrrr", head, body)


def _costs(summary: Summary, names: list[str]) -> Iterator[str]:
    body = []
    for name in names:
        rows = [row for row in summary.rows if row.algorithm == name]
        if seconds := [row.mean_cpu_seconds for row in rows if row.mean_cpu_seconds is not None]:
            peak = max(row.peak_memory_mb or 0 for row in rows)
            body.append([escape(name), significant(fmean(seconds)), fixed(peak, 0)])
    if body:
        caption = (
            "The mean CPU time of a feasible run, and the highest memory of any run's process."
        )
        head = [_line(["Algorithm", "CPU seconds", "Peak memory (MB)"])]
        yield from _table(caption, "lrr", head, body)


def _even_parts(names: Sequence[Item], most: int) -> list[Sequence[Item]]:
    parts = ceil(len(names) / most)
    ends = [ceil(len(names) * part / parts) for part in range(1, parts + 1)]
    return [names[start:end] for start, end in pairwise([0, *ends])]


def export_latex(
    summary: Summary,
    alpha: float = 0.05,
    metric: Metric = "objective",
    measured: Results | None = None,
) -> Iterator[bytes]:
    """Tables to `\\input` with booktabs. Any metric but the objective needs `measured`."""
    yield b"% Needs \\usepackage{booktabs}. With graphicx, a wide table shrinks to fit.\n"
    rows = by_instance(summary.rows)
    algorithms = list(dict.fromkeys(row.algorithm for row in summary.rows))
    across = _even_parts(algorithms, ALGORITHMS_A_TABLE)
    caption = _caption(summary)
    if len(across) > 1:
        caption += f" Bold is the best of all {len(algorithms)} algorithms, in whichever table."
    parts = product(across, _even_parts(list(rows), INSTANCES_A_TABLE))
    for number, (names, instances) in enumerate(parts, 1):
        lines = list(_means({name: rows[name] for name in instances}, names, caption))
        if number % _FLOATS_AT_ONCE == 0:
            lines.append(r"\clearpage")
        yield "".join(f"{line}\n" for line in lines).encode()
    yield "".join(f"{line}\n" for line in _sizes(summary)).encode()
    if len(algorithms) <= INSTANCES_A_TABLE:
        yield "".join(f"{line}\n" for line in _costs(summary, algorithms)).encode()
    if len(algorithms) > 1 and len(rows) * len(algorithms) <= MAX_CELLS:
        results = measured or Results.of_means(summary.rows)
        scopes = {f" on {problem} alone": part for problem, part in results.by_problem().items()}
        for scope, part in {"": results, **scopes}.items():
            yield "".join(f"{line}\n" for line in _decisions(part, scope, alpha, metric)).encode()
