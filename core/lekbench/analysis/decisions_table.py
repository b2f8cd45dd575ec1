"""The decisions as a table, the same on pages, in the terminal and in LaTeX."""

from collections.abc import Sequence

from lekbench.analysis.models import Decision, Findings, runs_that_count
from lekbench.analysis.text_table import Entry, Table, algorithm_entry
from lekbench.analysis.wording import NOTHING, p_value, significant

MOST_DECISIONS = 45


def decisions_table(
    decisions: Sequence[Decision],
    alpha: float,
    needed: int,
    across: str = "instances",
    counted: str = "feasible runs",
) -> Table:
    def row(decision: Decision) -> list[str | Entry]:
        interval = decision.difference_interval
        spread = [
            " to ".join(map(significant, interval)) if interval else NOTHING,
            f"{decision.wins} / {decision.ties} / {decision.losses}",
        ]
        answer = (
            "too few instances" if across == "instances" and decision.instances < needed else "no"
        )
        return [
            algorithm_entry(decision.ahead, decision.significant),
            algorithm_entry(decision.behind),
            significant(decision.difference_percent) + "*" * bool(decision.by_feasibility),
            *(spread if across == "instances" else []),
            p_value(decision.p),
            Entry("yes" if decision.significant else answer, decision.significant),
        ]

    corrected = f"with Holm’s correction at {alpha:g}."
    note, spread = f"Mann-Whitney’s test of the runs, {corrected}", []
    if across == "instances":
        spread = [f"{100 * (1 - alpha):g}% interval", "W/T/L"]
        note = (
            f"Wilcoxon’s test of the relative differences, {corrected} The difference is the "
            "typical one where the two differ, and its interval is not corrected. W/T/L counts "
            "the instances that the one ahead wins, ties and loses."
        )
    if any(decision.by_feasibility for decision in decisions):
        note += f" A star marks pairs where a larger share of {counted} counted as 100%."
    if len(decisions) > MOST_DECISIONS:
        note += f" These are the first {MOST_DECISIONS} pairs; the JSON holds {len(decisions):,}."
    header = ["Ahead", "Behind", "Difference %", *spread, "p", "Significant"]
    rows = [row(decision) for decision in decisions[:MOST_DECISIONS] if decision.instances]
    return Table("Pair by pair", header, rows, 2, note)


def verdict_table(comparison: Findings) -> Table:
    needed = comparison.instances_needed or 0
    return decisions_table(
        comparison.decisions,
        comparison.alpha,
        needed,
        comparison.decided_across,
        runs_that_count(comparison.metric),
    )
