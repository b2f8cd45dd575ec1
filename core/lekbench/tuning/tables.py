"""A tuning as tables of text, for the report and the dashboard."""

from lekbench.analysis.text_table import Entry, Table
from lekbench.analysis.wording import NOTHING, fixed
from lekbench.tuning.conclusion import describe_domain, flow
from lekbench.tuning.records import Outcome, Tuning, label_of

_FINALISTS = 8

# The title and caption of each figure.
FIGURES = {
    "race": (
        "The race",
        "A dot is a candidate where it entered, and a larger one got more runs. The line follows "
        "the leader. Gaps are to the best objectives that the race found, as estimated at its end. "
        "They flatter the winner, which is why it is tested.",
    ),
    "parameters": (
        "Each parameter",
        "The same candidates by the value of one parameter. The star is the winner, and the square "
        "is the defaults.",
    ),
}


def parameters_table(tuning: Tuning, outcome: Outcome) -> Table:
    def value(point: dict[str, object], name: str) -> str:
        return flow(point[name]) if name in point else NOTHING

    rows: list[list[str | Entry]] = [
        [
            name,
            describe_domain(tuning.spec.space[name]),
            value(outcome.defaults, name),
            Entry(value(outcome.params, name), strong=True),
            f"{share:.0%}",
        ]
        for name, share in outcome.importance.items()
    ]
    note = (
        "Importance is a parameter’s share in how much the results vary over this space, as the "
        "race’s model sees it. It is rough, and a narrower range would lower it."
    )
    header = ["Parameter", "Space", "Default", "Winner", "Importance"]
    return Table("Which parameters mattered", header, rows, 2, note)


def finalists_table(tuning: Tuning, outcome: Outcome) -> Table:
    ranked = sorted(
        outcome.contenders,
        key=lambda it: (it.candidate != outcome.winner, -it.runs, it.gap_percent or 0),
    )
    shown = [it for place, it in enumerate(ranked) if place < _FINALISTS or not it.candidate]
    rows: list[list[str | Entry]] = [
        [
            Entry(label_of(it.candidate), strong=it.candidate == outcome.winner),
            flow(tuning.candidates[it.candidate] or outcome.defaults)[1:-1],
            f"{it.runs:,}",
            fixed(it.failed or None, 0),
            fixed(it.gap_percent),
        ]
        for it in shown
    ]
    note = "The winner, those with the most runs, and the defaults."
    return Table("Finalists", ["Candidate", "Parameters", "Runs", "Failed", "Gap %"], rows, 2, note)
