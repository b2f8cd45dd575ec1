"""Our side of the study: one experiment for each problem."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from lekbench.analysis.answer import Comparison
from lekbench.analysis.comparison import compare
from lekbench.analysis.leaders import by_instance
from lekbench.analysis.results import Results
from lekbench.replies import ExperimentStatus, RunDetail, Summary, SummaryRow
from lekbench.reproduction import paper

ALGORITHMS = (*paper.ALGORITHMS, paper.CITED)
# The field of a summary's row for each of the paper's figures.
_FIELDS = {"gap": "gap_best_percent", "seconds": "mean_seconds_to_best"}


def figure_of(row: SummaryRow, figure: str) -> float | None:
    value: float | None = getattr(row, _FIELDS.get(figure, figure))
    return value


@dataclass(frozen=True)
class Part:
    """Instances go by the paper's names. `unverified` have nothing but that name in common."""

    problem: str
    status: ExperimentStatus
    summary: Summary
    runs: Sequence[RunDetail]
    unverified: Sequence[str] = ()

    @cached_property
    def rows(self) -> dict[str, dict[str, SummaryRow]]:
        return by_instance(self.summary.rows)

    @cached_property
    def results(self) -> Results:
        return Results.of(self.runs)

    @cached_property
    def comparison(self) -> Comparison:
        """Of the paper's four algorithms, so that ranks and corrections compare with its own."""
        return compare((run for run in self.runs if run.algorithm != paper.CITED), control="dbmo")

    @cached_property
    def wider_comparison(self) -> Comparison:
        return compare(self.results, control="dbmo")

    @property
    def seeds(self) -> int:
        return len({run.seed for run in self.runs})

    def differences(self, algorithm: str) -> list[float]:
        """How far our means lie above the paper's sound ones, in percent."""
        return [
            100 * (mean / paper.results(self.problem)[instance][algorithm].mean - 1)
            for instance, row in self.rows.items()
            if (mean := row[algorithm].mean) is not None
            and not paper.fault_mark(self.problem, instance, algorithm, "mean")
        ]
