"""The files that a reproduction leaves in its folder."""

from collections.abc import Sequence
from pathlib import Path

from lekbench.analysis.answer import Comparison
from lekbench.analysis.report.blocks import Picture, as_html, as_markdown
from lekbench.parsing.text import write_text
from lekbench.replies import ExperimentStatus, Summary
from lekbench.reproduction import page, paper
from lekbench.reproduction.claims import Claim, judge
from lekbench.reproduction.study import ALGORITHMS, Part
from lekbench.support.models import Reply

_PICTURE_PATH = "figures/reproduction-{}.svg"


class Outcome(Reply):
    """One problem. `comparison` is of the paper's four algorithms."""

    experiment: ExperimentStatus
    summary: Summary
    comparison: Comparison
    paper: dict[str, dict[str, dict[str, float]]]


class Reproduction(Reply):
    verdict: str
    claims: list[Claim]
    faults: list[str]
    problems: dict[str, Outcome]


def _outcome(part: Part) -> Outcome:
    printed = paper.results(part.problem)
    return Outcome(
        experiment=part.status,
        summary=part.summary,
        comparison=part.comparison,
        paper={at: {name: f._asdict() for name, f in printed[at].items()} for at in part.rows},
    )


def write_reproduction(parts: Sequence[Part], folder: Path) -> Reproduction:
    claims = judge(parts)
    blocks = list(page.blocks(parts, claims))
    reproduction = Reproduction(
        verdict=page.tally(claims),
        claims=claims,
        faults=[fault.description for fault in paper.FAULTS],
        problems={part.problem: _outcome(part) for part in parts},
    )
    for block in blocks:
        if isinstance(block, Picture) and block.plate.svg:
            write_text(folder / _PICTURE_PATH.format(block.name), block.plate.svg.decode())
    write_text(folder / "reproduction.md", as_markdown(page.TITLE, blocks, _PICTURE_PATH))
    write_text(folder / "reproduction.html", as_html(page.TITLE, blocks, ALGORITHMS))
    write_text(folder / "reproduction.json", reproduction.model_dump_json(indent=1) + "\n")
    return reproduction
