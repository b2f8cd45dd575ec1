"""Results as tables of text, which the terminal, the pages and Markdown all print."""

from lekbench.analysis.decisions_table import verdict_table as verdict_table
from lekbench.analysis.leaders import Leaders, by_instance, direction_of
from lekbench.analysis.metric_wording import measurements_table as measurements_table
from lekbench.analysis.models import AlgorithmStanding, Findings, Judgement, OmnibusTest
from lekbench.analysis.sizes_table import sizes_table as sizes_table
from lekbench.analysis.text_table import Entry as Entry
from lekbench.analysis.text_table import Table as Table
from lekbench.analysis.text_table import algorithm_entry as algorithm_entry
from lekbench.analysis.wording import NOTHING, fixed, objective, p_value, significant
from lekbench.replies import Summary, SummaryRow


def _weighs(comparison: Findings) -> str:
    if comparison.metric != "objective":
        return (
            "relative values of the metric" if comparison.scale == "gap" else "the metric as it is"
        )
    return "gaps" if comparison.scale == "gap" else "raw objectives"


def standings_table(comparison: Findings) -> Table:
    def row(standing: AlgorithmStanding) -> dict[str, str | Entry]:
        name, interval = standing.algorithm, standing.gap_interval
        return {
            "Algorithm": algorithm_entry(name, name == comparison.winner),
            "Rank": fixed(standing.rank),
            "Quade rank": fixed(comparison.quade.ranks[name] if comparison.quade else None),
            "Mean gap %": fixed(standing.mean_gap_percent),
            f"{100 * (1 - comparison.alpha):g}% interval": (
                " to ".join(map(fixed, interval)) if interval else NOTHING
            ),
            "Evaluations": fixed(standing.mean_evaluations, 0),
            "Seconds": significant(standing.mean_seconds),
            "CPU seconds": significant(standing.mean_cpu_seconds),
            "Infeasible runs": fixed(standing.infeasible_runs or None, 0),
        }

    rows = [row(standing) for standing in comparison.standings]
    header = list(dict.fromkeys(key for row in rows[:1] for key in row))
    header = [key for key in header if any(row[key] != NOTHING for row in rows)]
    note = "Averages over the instances. A lower rank or gap is better."
    if comparison.metric != "objective":
        note += f" Ranks are by {comparison.metric.replace('_', ' ')}, and gaps by the last result."
    if any(s.infeasible_runs and s.mean_gap_percent is None for s in comparison.standings):
        note += " A mean gap takes a feasible run on every instance."
    return Table("Standings", header, [[row[key] for key in header] for row in rows], note=note)


def problems_table(comparison: Findings) -> Table:
    def row(problem: str, part: Judgement) -> list[str | Entry]:
        ranks = {standing.algorithm: fixed(standing.rank) for standing in part.standings}
        winner: str | Entry = "none"
        if part.winner:
            aside = "on its one instance" if part.decided_across == "runs" else ""
            winner = Entry(part.winner, strong=True, algorithm=True, aside=aside)
        elif part.lacks_instances:
            winner = "too few instances"
        return [problem, winner, str(len(part.instances)), *(ranks.get(n, NOTHING) for n in names)]

    names = comparison.algorithms
    header: list[str | Entry] = ["Problem", "Clear winner", "Instances"]
    rows = [row(*item) for item in comparison.by_problem.items() if len(names) > 1]
    note = "Mean ranks. Each problem is judged by itself, with no correction across the problems."
    return Table("Problem by problem", header + list(map(algorithm_entry, names)), rows, 2, note)


def omnibus_table(comparison: Findings) -> Table:
    tests: dict[str, OmnibusTest | None] = {
        "Friedman": comparison.friedman,
        "Iman-Davenport": comparison.iman_davenport,
        "Quade": comparison.quade,
    }
    rows: list[list[str | Entry]] = [
        [name, "∞" if test.statistic is None else fixed(test.statistic), p_value(test.p)]
        for name, test in tests.items()
        if test
    ]
    note = f"Quade’s test weighs {_weighs(comparison)}. The verdict does not rest on these."
    return Table("Tests of all ranks", ["Test", "Statistic", "p"], rows, note=note)


def post_hoc_table(comparison: Findings) -> Table:
    rows: list[list[str | Entry]] = [
        [
            algorithm_entry(name),
            fixed(test.z),
            p_value(test.p),
            p_value(test.holm),
            p_value(test.hochberg),
        ]
        for name, test in sorted(comparison.post_hoc.items(), key=lambda item: item[1].z)
    ]
    header = ["Algorithm", "z", "p", "Holm", "Hochberg"]
    note = (
        f"A positive z favours {comparison.control}. Friedman’s ranks depend on who else takes "
        "part, so the verdict does not rest on them."
    )
    return Table(f"Against {comparison.control}", header, rows, note=note)


def wilcoxon_table(comparison: Findings) -> Table:
    rows: list[list[str | Entry]] = [
        [
            *map(algorithm_entry, (pair.first, pair.second)),
            fixed(pair.statistic, 1),
            *map(p_value, (pair.p, pair.holm)),
        ]
        for pair in comparison.wilcoxon
    ]
    note = f"It weighs {_weighs(comparison)}."
    if comparison.scale == "objective":
        note += " Large instances therefore count for more."
    note += " The verdict does not rest on it."
    header = ["First", "Second", "W", "p", "Holm"]
    return Table("Wilcoxon’s test on the chosen scale", header, rows, 2, note)


def duels_table(comparison: Findings) -> Table:
    rows: dict[str, list[str | Entry]] = {}
    # On a single instance the decisions are this test, corrected over all pairs.
    for duel in comparison.mann_whitney if comparison.decided_across == "instances" else []:
        entry = Entry(fixed(duel.a12), strong=duel.outcome != "tie", aside=duel.outcome)
        rows.setdefault(duel.instance, [duel.instance]).append(entry)
    tallies = [f"{t.wins} / {t.ties} / {t.losses}" for t in comparison.win_tie_loss.values()]
    total = [["Wins / ties / losses", *tallies]] if rows else []
    note = (
        f"A12 is the chance that a run of {comparison.control} beats a run of the other. Wins and "
        "losses are significant by Mann-Whitney, after Holm’s correction on that instance."
    )
    header: list[str | Entry] = ["Instance", *map(algorithm_entry, comparison.win_tie_loss)]
    return Table(
        f"{comparison.control} on each instance", header, [*rows.values(), *total], note=note
    )


def comparison_tables(comparison: Findings) -> list[Table]:
    parts = (
        standings_table,
        verdict_table,
        problems_table,
        measurements_table,
        omnibus_table,
        post_hoc_table,
        wilcoxon_table,
        duels_table,
    )
    return [part(comparison) for part in parts]


def _mean(row: SummaryRow, leaders: Leaders, aside: str = "") -> Entry:
    return Entry(fixed(row.mean, leaders.decimals), leaders.has_best_mean(row), aside=aside)


def _remark(row: SummaryRow) -> str:
    if row.feasible_runs < row.runs:
        return f"{row.feasible_runs} of {row.runs}"
    return "" if row.gap_mean_percent is None else f"{fixed(row.gap_mean_percent)}%"


def means_table(summary: Summary) -> Table:
    """Instances down, algorithms across."""
    names = list(dict.fromkeys(row.algorithm for row in summary.rows))
    rows: list[list[str | Entry]] = []
    for instance, cells in by_instance(summary.rows).items():
        leaders = Leaders.of(cells.values())
        means = {name: _mean(row, leaders, _remark(row)) for name, row in cells.items()}
        best_known = objective(next(iter(cells.values())).best_known)
        rows.append([instance, best_known, *(means.get(name, NOTHING) for name in names)])
    header: list[str | Entry] = ["Instance", "Best known", *map(algorithm_entry, names)]
    note = "Below a mean is its gap or, if some runs are infeasible, how many are feasible."
    return Table("Mean objective", header, rows, note=f"{direction_of(summary.rows)} {note}")


def summary_table(summary: Summary) -> Table:
    """One row for each algorithm on each instance."""
    leaders = {name: Leaders.of(row.values()) for name, row in by_instance(summary.rows).items()}
    header = ["Instance", "Algorithm", "Runs", "Best", "Mean", "SD", "Worst", "Best gap %"]
    header += ["Mean gap %", "Evaluations", "Seconds", "CPU seconds", "To best", "Peak MB"]
    rows: list[list[str | Entry]] = [
        [
            row.instance,
            algorithm_entry(row.algorithm),
            f"{row.feasible_runs} of {row.runs}" if row.feasible_runs < row.runs else f"{row.runs}",
            Entry(objective(row.best), leaders[row.instance].has_best_run(row)),
            _mean(row, leaders[row.instance]),
            fixed(row.std, leaders[row.instance].decimals),
            objective(row.worst),
            fixed(row.gap_best_percent),
            fixed(row.gap_mean_percent),
            fixed(row.mean_evaluations, 0),
            fixed(row.mean_seconds, 3),
            fixed(row.mean_cpu_seconds, 3),
            fixed(row.mean_seconds_to_best, 3),
            fixed(row.peak_memory_mb, 0),
        ]
        for row in summary.rows
    ]
    note = f"{direction_of(summary.rows)} Objectives cover the runs with a feasible result."
    return Table("Summary", header, rows, 2, note)
