"""A finished tuning as one self-contained page."""

from functools import partial

from lekbench.analysis.display import means_table, standings_table
from lekbench.analysis.html.markup import Plate
from lekbench.analysis.report.blocks import Block, Bullets, Code, Heading, Picture, Prose, as_html
from lekbench.analysis.report.settings import spec_text
from lekbench.replies import Summary
from lekbench.schemas.tuning import DEFAULT, TUNED
from lekbench.tuning.figures import PLOTS
from lekbench.tuning.records import Tuning, TuningResult
from lekbench.tuning.tables import FIGURES, finalists_table, parameters_table


def tuning_report(tuning: Tuning, result: TuningResult, test: Summary) -> str:
    outcome = tuning.outcome
    assert outcome

    def picture(name: str) -> Picture:
        return Picture(name, Plate.draw(*FIGURES[name], partial(PLOTS[name], tuning, outcome)))

    blocks: list[Block] = [
        " ".join(result.verdict),
        "The winner, as an entry of a spec’s algorithms:",
        Code(result.line),
        parameters_table(tuning, outcome),
        picture("parameters"),
        picture("race"),
        Prose(finalists_table(tuning, outcome)),
        Heading("The test on unseen instances"),
        standings_table(result.test),
        means_table(test),
        Bullets(result.test.warnings),
        Heading("The method, for a paper"),
        result.method,
        Heading("To repeat it"),
        f"Save this spec and pass it to lekbench tune. The race is experiment {result.id}, and "
        f"the test is experiment {result.test_experiment}.",
        Code(spec_text(tuning.spec)),
    ]
    return as_html(tuning.spec.title, blocks, [DEFAULT, TUNED])
