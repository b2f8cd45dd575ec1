"""An experiment's results, handed to `lekbench.analysis`."""

from collections.abc import Iterator
from importlib import import_module
from typing import Literal, NamedTuple

from sqlalchemy import Engine

from lekbench import analysis
from lekbench.analysis import metrics
from lekbench.analysis.answer import Comparison
from lekbench.analysis.exports.iohprofiler import export_iohprofiler
from lekbench.analysis.exports.latex import export_latex
from lekbench.analysis.exports.runs import export_csv, export_json
from lekbench.analysis.models import Metric, Scale
from lekbench.analysis.results import Results
from lekbench.errors import InputError
from lekbench.problems.base import Instance
from lekbench.replies import Run, RunDetail
from lekbench.tuning.records import Tuning
from lekbench_api.instances import load_instance
from lekbench_api.tunings import finished_test, result_of
from lekbench_store.experiments import get_status, resolved_spec
from lekbench_store.runs import all_runs
from lekbench_store.summary import get_summary
from lekbench_store.tunings import get_tuning

MAX_TRACED_RUNS = 100_000

Format = Literal["csv", "json", "latex", "iohprofiler", "html"]


class FileKind(NamedTuple):
    media_type: str
    suffix: str


FILE_KINDS: dict[Format, FileKind] = {
    "csv": FileKind("text/csv", "csv"),
    "json": FileKind("application/json", "json"),
    "latex": FileKind("text/x-tex", "tex"),
    "iohprofiler": FileKind("application/zip", "zip"),
    "html": FileKind("text/html", "html"),
}


class Tests(NamedTuple):
    """The choices that `lekbench.analysis.compare` offers."""

    control: str | None = None
    scale: Scale = "objective"
    alpha: float = 0.05
    metric: Metric = "objective"


def runs_to_compare(engine: Engine, experiment: int, traced: bool) -> Iterator[Run]:
    if not traced:
        return all_runs(engine, Run, experiment)
    with engine.connect() as conn:
        if get_status(conn, experiment).runs.succeeded > MAX_TRACED_RUNS:
            raise InputError(
                f"the service computes this metric for up to {MAX_TRACED_RUNS:,} runs; pass "
                "experiment.runs(details=True) to lekbench.analysis.compare instead"
            )
    return all_runs(engine, RunDetail, experiment)


def _as_tuning(engine: Engine, experiment: int) -> Tuning | None:
    with engine.connect() as conn:
        return get_tuning(conn, experiment) if get_status(conn, experiment).tuning else None


def compare_experiment(engine: Engine, experiment: int, tests: Tests) -> Comparison:
    """A tuning's comparison is that of its test."""
    if tuning := _as_tuning(engine, experiment):
        experiment = finished_test(tuning)
    runs = runs_to_compare(engine, experiment, tests.metric != "objective")
    return analysis.compare(runs, **tests._asdict())


def warm_up(engine: Engine) -> None:
    import_module("lekbench.analysis.report.page")


def report(engine: Engine, experiment: int, tests: Tests) -> str:
    # Imported here, since matplotlib would add a second to every start.
    from lekbench.analysis.report.page import MAX_DETAILED_RUNS, html_report
    from lekbench.tuning.report import tuning_report

    if tuning := _as_tuning(engine, experiment):
        with engine.connect() as conn:
            summary = get_summary(conn, finished_test(tuning))
        return tuning_report(tuning, result_of(engine, tuning), summary)

    def find_instance(name: str) -> Instance:
        with engine.connect() as conn:
            return load_instance(conn, name)

    with engine.connect() as conn:
        summary, resolved = get_summary(conn, experiment), resolved_spec(conn, experiment)
    detailed = resolved.spec.run_count() <= MAX_DETAILED_RUNS
    runs = runs_to_compare(engine, experiment, detailed or tests.metric != "objective")
    return html_report(runs, summary, resolved, find_instance=find_instance, **tests._asdict())


def _latex(engine: Engine, experiment: int, tests: Tests) -> Iterator[bytes]:
    with engine.connect() as conn:
        summary = get_summary(conn, experiment)
    measured = None
    if tests.metric != "objective":
        results = Results.of(runs_to_compare(engine, experiment, traced=True))
        measured = metrics.measured(results, tests.metric, metrics.unit_of(results, tests.metric))
    return export_latex(summary, tests.alpha, tests.metric, measured)


def export(
    engine: Engine,
    experiment: int,
    format: Literal["csv", "json", "latex", "iohprofiler"],
    tests: Tests,
) -> Iterator[bytes]:
    """The file in pieces. A request that is at fault raises here, not in mid-stream."""
    with engine.connect() as conn:
        get_status(conn, experiment)
    if format == "latex":
        return _latex(engine, experiment, tests)
    if format == "csv":
        return export_csv(all_runs(engine, Run, experiment))
    write = export_json if format == "json" else export_iohprofiler
    return write(all_runs(engine, RunDetail, experiment))
