"""What experiments found."""

from typing import Annotated

from fastapi import APIRouter, Depends, Query
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import StreamingResponse

from lekbench.analysis.answer import Comparison
from lekbench.analysis.models import Metric, Scale
from lekbench.replies import Page, Run, RunDetail, State, Summary
from lekbench_api import exports
from lekbench_api.context import Service
from lekbench_api.parameters import ExperimentId, Paging, RunId
from lekbench_store import experiments, runs, summary

router = APIRouter(prefix="/v1", tags=["results"])


async def _tests(
    control: Annotated[
        str | None, Query(description="The algorithm to test against; by default the best ranked.")
    ] = None,
    scale: Annotated[
        Scale, Query(description="Which differences the Quade and Wilcoxon tests use.")
    ] = "objective",
    alpha: Annotated[float, Query(ge=1e-6, le=0.5, description="The significance level.")] = 0.05,
    metric: Annotated[Metric, Query(description="What is ranked and tested.")] = "objective",
) -> exports.Tests:
    return exports.Tests(control, scale, alpha, metric)


ChosenTests = Annotated[exports.Tests, Depends(_tests)]


@router.get("/experiments/{id}/runs")
def list_runs(
    service: Service,
    experiment: ExperimentId,
    paging: Paging,
    state: State | None = None,
    details: Annotated[bool, Query(description="Add solutions, traces and provenance.")] = False,
) -> Page[Run | RunDetail]:
    """In the spec's order: by instance, then algorithm, then seed."""
    model = RunDetail if details else Run
    with service.engine.connect() as conn:
        found = runs.list_runs(conn, model, experiment, paging.after_id or 0, paging.limit, state)
        if not found:
            experiments.get_status(conn, experiment)
    return paging.page(found, (run.id for run in found))


@router.get("/experiments/{id}/summary")
def get_summary(service: Service, experiment: ExperimentId) -> Summary:
    """One row for each algorithm on each instance, over the runs that have succeeded so far."""
    with service.engine.connect() as conn:
        return summary.get_summary(conn, experiment)


@router.get("/experiments/{id}/comparison")
async def get_comparison(
    service: Service, experiment: ExperimentId, tests: ChosenTests
) -> Comparison:
    """The verdict, and the rank tests behind it."""
    service.drawing.prepare(exports.warm_up)  # A report most often follows.
    return await service.statistics.run(exports.compare_experiment, experiment, tests)


@router.get(
    "/experiments/{id}/export",
    response_class=StreamingResponse,
    responses={200: {"content": {kind.media_type: {} for kind in exports.FILE_KINDS.values()}}},
)
async def export_experiment(
    service: Service, experiment: ExperimentId, tests: ChosenTests, format: exports.Format = "csv"
) -> StreamingResponse:
    """A file to keep. The options of a comparison apply to the HTML report and to LaTeX."""
    if format == "html":
        pieces = iter([(await service.drawing.run(exports.report, experiment, tests)).encode()])
    else:
        pieces = await run_in_threadpool(exports.export, service.engine, experiment, format, tests)
    kind = exports.FILE_KINDS[format]
    filename = f"experiment-{experiment}.{kind.suffix}"
    return StreamingResponse(
        pieces,
        media_type=kind.media_type,
        headers={"Content-Disposition": f'attachment; filename="{filename}"'},
    )


@router.get("/runs/{id}")
def get_run(service: Service, run: RunId) -> RunDetail:
    """A run with its solution, trace and provenance, or with its traceback."""
    with service.engine.connect() as conn:
        return runs.get_run(conn, run)
