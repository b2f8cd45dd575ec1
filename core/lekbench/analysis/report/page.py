"""An experiment as one self-contained page."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial

from matplotlib.figure import Figure

from lekbench.analysis.answer import Comparison
from lekbench.analysis.comparison import compare
from lekbench.analysis.display import Entry, Table, algorithm_entry
from lekbench.analysis.figures.drawings import TRACED, drawings
from lekbench.analysis.figures.solutions import plot_solution
from lekbench.analysis.html.markup import Plate, render_page
from lekbench.analysis.models import Metric, Scale
from lekbench.analysis.palette import looks
from lekbench.analysis.report.settings import setups_table, spec_text
from lekbench.analysis.results import Results
from lekbench.analysis.showcase import Showcase
from lekbench.analysis.wording import listing
from lekbench.problems.base import Instance
from lekbench.replies import ResolvedSpec, Run, RunDetail, Summary

MAX_DETAILED_RUNS = 20_000
_MOST_ERRORS = 20


@dataclass
class _Findings:
    """What the page shows beyond `Results`, gathered in the same pass over the runs."""

    showcase: Showcase[RunDetail] = field(default_factory=Showcase)
    errors: Counter[tuple[str, str, str]] = field(default_factory=Counter)
    versions: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))

    def watch(self, runs: Iterable[Run]) -> Iterator[Run]:
        for run in runs:
            if run.error and run.feasible is None:
                self.errors[run.instance, run.algorithm, run.error] += 1
            if isinstance(run, RunDetail):
                self._add_detail(run)
            yield run

    def _add_detail(self, run: RunDetail) -> None:
        for library, version in run.provenance.versions.items() if run.provenance else ():
            self.versions[library].add(version)
        self.showcase.offer(run)

    def errors_table(self) -> Table:
        rows: list[list[str | Entry]] = [
            [instance, algorithm_entry(algorithm), error[:300], f"{runs:,}"]
            for (instance, algorithm, error), runs in self.errors.most_common(_MOST_ERRORS)
        ]
        note = f"The {_MOST_ERRORS} most frequent." if len(self.errors) > _MOST_ERRORS else ""
        return Table("Failures", ["Instance", "Algorithm", "Reason", "Runs"], rows, 3, note)

    def machines_table(self, cpus: set[str]) -> Table:
        facts = {"CPU": cpus} | self.versions
        rows = [[name, listing(sorted(values))] for name, values in facts.items() if values]
        return Table("Where it ran", ["Part", "Version"], rows, labels=2)


def _solutions(
    best_runs: list[RunDetail], algorithms: Iterable[str], find_instance: Callable[[str], Instance]
) -> list[Plate]:
    def plot(run: RunDetail) -> Figure:
        colour = all_looks[run.algorithm].colour
        return plot_solution(
            find_instance(run.instance), run.solution or [], colour=colour, width=4
        )

    all_looks = looks(algorithms)
    plates = [
        Plate.draw(run.instance, f"By {run.algorithm}, with seed {run.seed}.", partial(plot, run))
        for run in best_runs
    ]
    return [plate for plate in plates if plate.svg]


def html_report(
    runs: Iterable[Run],
    summary: Summary,
    resolved: ResolvedSpec,
    *,
    find_instance: Callable[[str], Instance] | None = None,
    control: str | None = None,
    scale: Scale = "objective",
    alpha: float = 0.05,
    metric: Metric = "objective",
) -> str:
    """Pass each run's details, or above `MAX_DETAILED_RUNS` the plain runs."""
    findings = _Findings()
    results = Results.of(findings.watch(runs))
    comparison = compare(results, control=control, scale=scale, alpha=alpha, metric=metric)
    figures = drawings(results, comparison)
    too_large = resolved.spec.run_count() > MAX_DETAILED_RUNS
    for name in TRACED if too_large else ["convergence-by-seconds"]:
        del figures[name]
    best_runs = findings.showcase.chosen()
    return render_page(
        "report.html",
        spec=resolved.spec,
        summary=summary,
        comparison=comparison,
        plates={name: Plate.draw(*drawing) for name, drawing in figures.items()},
        detail_limit=MAX_DETAILED_RUNS if too_large else None,
        solutions=_solutions(best_runs, results.algorithms, find_instance) if find_instance else [],
        errors=findings.errors_table(),
        spec_text=spec_text(resolved.spec),
        setups=setups_table(resolved),
        machines=findings.machines_table(results.cpus),
    )


def table_report(name: str, results: Results, comparison: Comparison) -> str:
    """The page for results that come as bare numbers."""
    figures = drawings(results, comparison)
    plates = [Plate.draw(*figures[figure]) for figure in figures if figure not in TRACED]
    return render_page("table.html", name=name, comparison=comparison, plates=plates)
