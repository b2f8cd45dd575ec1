"""Results as tables of text, which the terminal, the pages and Markdown all print."""

from collections.abc import Sequence
from dataclasses import dataclass

from lekbench.analysis.leaders import Leaders, by_instance
from lekbench.analysis.models import AlgorithmStanding, Comparison, OmnibusTest
from lekbench.analysis.wording import NOTHING, fixed, objective, p_value, significant
from lekbench.replies import Summary, SummaryRow


@dataclass(frozen=True)
class Entry:
    """A cell that is more than text: `strong` stands out, and `algorithm` gets its colour."""

    text: str
    strong: bool = False
    algorithm: bool = False
    aside: str = ""

    def __str__(self) -> str:
        return f"{self.text} ({self.aside})" if self.aside else self.text


@dataclass(frozen=True)
class Table:
    """The first `labels` columns hold words, and the rest numbers."""

    title: str
    header: Sequence[str | Entry]
    rows: Sequence[Sequence[str | Entry]]
    labels: int = 1
    note: str = ""

    def text_header(self) -> list[str]:
        return list(map(str, self.header))

    def text_rows(self) -> list[list[str]]:
        return [list(map(str, row)) for row in self.rows]


def algorithm_entry(name: str, strong: bool = False) -> Entry:
    return Entry(name, strong, algorithm=True)


def _p(p: float, comparison: Comparison) -> Entry:
    return Entry(p_value(p), strong=p < comparison.alpha)


def _weighs(comparison: Comparison) -> str:
    return "gaps" if comparison.scale == "gap" else "raw objectives"


def standings_table(comparison: Comparison) -> Table:
    def row(standing: AlgorithmStanding) -> dict[str, str | Entry]:
        name, interval = standing.algorithm, standing.gap_interval
        tally = comparison.win_tie_loss.get(name)
        return {
            "Algorithm": algorithm_entry(name, standing.rank == comparison.standings[0].rank),
            "Rank": fixed(standing.rank),
            "Quade rank": fixed(comparison.quade.ranks[name] if comparison.quade else None),
            "Mean gap %": fixed(standing.mean_gap_percent),
            f"{100 * (1 - comparison.alpha):g}% interval": (
                " to ".join(map(fixed, interval)) if interval else NOTHING
            ),
            "Evaluations": fixed(standing.mean_evaluations, 0),
            "Seconds": significant(standing.mean_seconds),
            "Infeasible": fixed(standing.infeasible_runs or None, 0),
            "W/T/L": f"{tally.wins} / {tally.ties} / {tally.losses}" if tally else NOTHING,
        }

    rows = [row(standing) for standing in comparison.standings]
    header = list(dict.fromkeys(key for row in rows[:1] for key in row))
    header = [key for key in header if any(row[key] != NOTHING for row in rows)]
    note = "Averages over the instances."
    if comparison.win_tie_loss:
        note += f" W/T/L counts those on which {comparison.control} wins, ties and loses."
    if any(s.infeasible_runs and s.mean_gap_percent is None for s in comparison.standings):
        note += " A mean gap takes a feasible run on every instance."
    return Table("Standings", header, [[row[key] for key in header] for row in rows], note=note)


def omnibus_table(comparison: Comparison) -> Table:
    tests: dict[str, OmnibusTest | None] = {
        "Friedman": comparison.friedman,
        "Iman-Davenport": comparison.iman_davenport,
        "Quade": comparison.quade,
    }
    rows: list[list[str | Entry]] = [
        [name, "∞" if test.statistic is None else fixed(test.statistic), _p(test.p, comparison)]
        for name, test in tests.items()
        if test
    ]
    note = f"Quade’s test weighs {_weighs(comparison)}."
    return Table("Do the algorithms differ?", ["Test", "Statistic", "p"], rows, note=note)


def post_hoc_table(comparison: Comparison) -> Table:
    rows: list[list[str | Entry]] = [
        [
            algorithm_entry(name),
            fixed(test.z),
            p_value(test.p),
            _p(test.holm, comparison),
            _p(test.hochberg, comparison),
        ]
        for name, test in sorted(comparison.post_hoc.items(), key=lambda item: item[1].z)
    ]
    header = ["Algorithm", "z", "p", "Holm", "Hochberg"]
    note = f"On Friedman’s ranks. A positive z favours {comparison.control}."
    return Table(f"Against {comparison.control}", header, rows, note=note)


def wilcoxon_table(comparison: Comparison) -> Table:
    place = {standing.algorithm: index for index, standing in enumerate(comparison.standings)}
    rows: dict[tuple[int, int], list[str | Entry]] = {}
    for pair in comparison.wilcoxon:
        ahead, behind = sorted(
            [pair.first, pair.second], key=lambda name: (name != pair.better, place[name])
        )
        rows[place[ahead], place[behind]] = [
            *map(algorithm_entry, (ahead, behind)),
            fixed(pair.statistic, 1),
            p_value(pair.p),
            _p(pair.holm, comparison),
        ]
    header = ["Ahead", "Behind", "W", "p", "Holm"]
    note = f"Wilcoxon’s signed-rank test across the instances. It weighs {_weighs(comparison)}."
    if len(rows) * 2.0 ** (1 - len(comparison.instances)) >= comparison.alpha:
        note += " With so few instances, not even a win on each would pass Holm’s correction."
    return Table("Every pair", header, [rows[key] for key in sorted(rows)], 2, note)


def duels_table(comparison: Comparison) -> Table:
    rows: dict[str, list[str | Entry]] = {}
    for duel in comparison.mann_whitney:
        entry = Entry(fixed(duel.a12), strong=duel.outcome != "tie", aside=duel.outcome)
        rows.setdefault(duel.instance, [duel.instance]).append(entry)
    note = (
        f"A12 is the chance that a run of {comparison.control} beats a run of the other. Wins and "
        "losses are significant by Mann-Whitney, after Holm’s correction on that instance."
    )
    header: list[str | Entry] = ["Instance", *map(algorithm_entry, comparison.win_tie_loss)]
    return Table(f"{comparison.control} on each instance", header, list(rows.values()), note=note)


def comparison_tables(comparison: Comparison) -> list[Table]:
    parts = (standings_table, omnibus_table, post_hoc_table, wilcoxon_table, duels_table)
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
    note = "With its gap or, where some runs have no feasible result, the number that do."
    return Table("Mean objective", header, rows, note=note)


def summary_table(summary: Summary) -> Table:
    """One row for each algorithm on each instance."""
    leaders = {name: Leaders.of(row.values()) for name, row in by_instance(summary.rows).items()}
    header = ["Instance", "Algorithm", "Runs", "Best", "Mean", "SD", "Worst", "Best gap %"]
    header += ["Mean gap %", "Evaluations", "Seconds", "To best"]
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
            fixed(row.mean_seconds_to_best, 3),
        ]
        for row in summary.rows
    ]
    return Table("Summary", header, rows, 2, "Objectives cover the runs with a feasible result.")
