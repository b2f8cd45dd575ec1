"""What the side processes do for the pages. Only they import scipy and matplotlib.

A job that has nothing to show returns the reason, which is then cached like any answer.
"""

from collections.abc import Callable, Hashable, Iterator
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Literal, NamedTuple

from sqlalchemy import Engine

from lekbench import analysis
from lekbench.analysis.answer import Comparison
from lekbench.analysis.models import Metric
from lekbench.analysis.palette import looks
from lekbench.analysis.results import Results
from lekbench.analysis.showcase import Showcase
from lekbench.errors import InputError
from lekbench.replies import ExperimentStatus, ResolvedSpec, Run
from lekbench.tuning.records import TuningResult
from lekbench_api.exports import Tests, runs_to_compare
from lekbench_api.instances import load_instance
from lekbench_api.tunings import result_of
from lekbench_store.experiments import resolved_spec
from lekbench_store.runs import get_run
from lekbench_store.tunings import get_tuning

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Edition(NamedTuple):
    """An experiment at one moment. `version` changes with all that its results depend on."""

    id: int
    runs: int
    version: Hashable

    @classmethod
    def of(cls, status: ExperimentStatus, resolved: ResolvedSpec) -> "Edition":
        best_known = tuple(instance.best_known for instance in resolved.instances)
        version = (status.runs.model_dump_json(), status.created_at, status.finished_at, best_known)
        return cls(int(status.id), status.runs.total, version)


class Paper(NamedTuple):
    """What a figure is drawn on. `width` is in inches, and a `bare` figure has no lettering."""

    format: Literal["svg", "pdf", "png"]
    theme: Literal["light", "dark"]
    width: float
    bare: bool


class Review(NamedTuple):
    comparison: Comparison
    # The title and caption of each figure that can be drawn.
    figures: dict[str, tuple[str, str]]
    best_runs: list[Run]


def review(engine: Engine, edition: Edition, tests: Tests) -> Review | str:
    from lekbench.analysis.figures.drawings import TRACED, drawings
    from lekbench.analysis.report.page import MAX_DETAILED_RUNS

    showcase = Showcase[Run]()

    def runs() -> Iterator[Run]:
        for run in runs_to_compare(engine, edition.id, tests.metric != "objective"):
            showcase.offer(run)
            yield run

    try:
        results = Results.of(runs())
        comparison = analysis.compare(results, **tests._asdict())
    except InputError as error:
        return str(error)
    figures = {
        name: (drawing.title, drawing.caption)
        for name, drawing in drawings(results, comparison).items()
        if (comparison.friedman if name == "ranks" else showcase.best)
        and not (name in TRACED and edition.runs > MAX_DETAILED_RUNS)
    }
    return Review(comparison, figures, showcase.chosen())


def _drawn(paper: Paper, plot: Callable[..., "Figure"]) -> bytes | str:
    from lekbench.analysis.figures.canvas import render

    try:
        figure = plot(theme=paper.theme, width=paper.width)
    except InputError as error:
        return str(error)
    if paper.bare:
        drawing, *keys = figure.axes
        drawing.set_axis_off()
        for panel in drawing.child_axes:
            panel.set_xlabel("")
        for part in (*keys, *figure.legends, *figure.texts, *drawing.texts, drawing.title):
            part.set_visible(False)
    return render(figure, paper.format)


@lru_cache(maxsize=2)
def _results(engine: Engine, edition: Edition, with_traces: bool) -> Results:
    """A page asks for several figures of the same runs."""
    return Results.of(runs_to_compare(engine, edition.id, with_traces))


@lru_cache(maxsize=2)
def _comparison(engine: Engine, edition: Edition, alpha: float, metric: Metric) -> Comparison:
    results = _results(engine, edition, metric != "objective")
    return analysis.compare(results, alpha=alpha, metric=metric)


def experiment_figure(
    engine: Engine, paper: Paper, edition: Edition, name: str, alpha: float, metric: Metric
) -> bytes | str:
    from lekbench.analysis.figures.drawings import TRACED, drawings
    from lekbench.analysis.report.page import MAX_DETAILED_RUNS

    if name in TRACED and edition.runs > MAX_DETAILED_RUNS:
        return f"traces are drawn for up to {MAX_DETAILED_RUNS:,} runs"

    def plot(**look: object) -> "Figure":
        results = _results(engine, edition, name in TRACED or metric != "objective")
        comparison = _comparison(engine, edition, alpha, metric)
        return drawings(results, comparison)[name].plot(**look)

    return _drawn(paper, plot)


def tuning_result(engine: Engine, id: int, version: Hashable) -> TuningResult | str:
    with engine.connect() as conn:
        tuning = get_tuning(conn, id)
    try:
        return result_of(engine, tuning)
    except InputError as error:
        return str(error)


def tuning_figure(engine: Engine, paper: Paper, edition: Edition, name: str) -> bytes | str:
    from lekbench.tuning.figures import PLOTS

    with engine.connect() as conn:
        tuning = get_tuning(conn, edition.id)
    if tuning.outcome is None:
        return "the race has not ended"
    return _drawn(paper, partial(PLOTS[name], tuning, tuning.outcome))


def run_figure(engine: Engine, paper: Paper, id: int, name: str, version: Hashable) -> bytes | str:
    with engine.connect() as conn:
        run = get_run(conn, id)
        setups = resolved_spec(conn, int(run.experiment)).setups
    # Colours depend on all of the experiment's labels.
    labels = dict.fromkeys(setup.label for setup in setups)

    def solution(theme: Literal["light", "dark"], width: float) -> "Figure":
        with engine.connect() as conn:
            instance = load_instance(conn, run.instance)
        colour = looks(labels)[run.algorithm].colour
        found = run.solution or []
        return analysis.plot_solution(instance, found, colour=colour, theme=theme, width=width)

    def convergence(theme: Literal["light", "dark"], width: float) -> "Figure":
        results = Results(algorithms=labels)
        results.add_run(run, run.algorithm)
        only = [run.algorithm]
        return analysis.plot_convergence(results, algorithms=only, theme=theme, width=width)

    return _drawn(paper, solution if name == "solution" else convergence)


def instance_figure(engine: Engine, paper: Paper, name: str, version: Hashable) -> bytes | str:
    def plot(theme: Literal["light", "dark"], width: float) -> "Figure":
        with engine.connect() as conn:
            instance = load_instance(conn, name)
        return analysis.plot_instance(instance, theme=theme, width=width)

    return _drawn(paper, plot)
