"""One experiment: its results, its runs, its setup, and what can be done to it."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated, Literal

from fastapi import Depends, Request, Response
from fastapi.concurrency import run_in_threadpool

from lekbench.analysis.report.settings import setups_table, spec_text
from lekbench.replies import ExperimentStatus, ResolvedSpec, State
from lekbench.tuning.records import Tuning
from lekbench_api import exports
from lekbench_api.context import Service
from lekbench_api.dashboard import jobs
from lekbench_api.dashboard.commands import Origin, submit_command
from lekbench_api.dashboard.pages.experiments import warm_up
from lekbench_api.dashboard.pages.tuning import tuning_values
from lekbench_api.dashboard.rendering import page
from lekbench_api.dashboard.routing import guarded_router, see_other
from lekbench_api.parameters import ExperimentId, Paging
from lekbench_api.routes.results import ChosenTests, export_experiment
from lekbench_store import control
from lekbench_store.browsing import RunFilter, commonest_failures, find_runs
from lekbench_store.experiments import get_status, resolved_spec
from lekbench_store.summary import get_summary
from lekbench_store.tunings import get_tuning

router = guarded_router()

# After this long the page goes out without its verdict, which then fills in.
VERDICT_PATIENCE_SECONDS = 0.5
MOST_FAILURES = 10


@dataclass(frozen=True)
class Subject:
    """What every tab shows."""

    id: int
    status: ExperimentStatus
    resolved: ResolvedSpec
    tuning: Tuning | None

    def page(self, request: Request, tab: str, **values: object) -> Response:
        labels = list(dict.fromkeys(setup.label for setup in self.resolved.setups))
        shared = {"status": self.status, "spec": self.resolved.spec, "tuning": self.tuning}
        name = "tuning" if self.tuning and tab == "results" else tab
        return page(request, f"experiment_{name}.html", labels=labels, tab=tab, **shared, **values)


def _subject(service: Service, experiment: ExperimentId) -> Subject:
    with service.engine.connect() as conn:
        status = get_status(conn, experiment)
        tuning = get_tuning(conn, experiment) if status.tuning else None
        return Subject(experiment, status, resolved_spec(conn, experiment), tuning)


Experiment = Annotated[Subject, Depends(_subject)]


@router.get("/experiments/{id}")
async def results_page(
    request: Request, service: Service, experiment: Experiment, tests: ChosenTests
) -> Response:
    if experiment.tuning:
        values = await tuning_values(service, experiment.tuning)
        return await run_in_threadpool(experiment.page, request, "results", tests=tests, **values)
    status, review = experiment.status, None
    tests = tests._replace(control=tests.control or None)
    reviewable = status.state.final and status.runs.succeeded > 0
    if reviewable:
        edition = jobs.Edition.of(status, experiment.resolved)
        # A process that is still starting is not worth waiting for.
        is_warm = service.statistics.prepare(exports.warm_up).done()
        with suppress(TimeoutError):
            async with asyncio.timeout(VERDICT_PATIENCE_SECONDS if is_warm else 0):
                review = await service.statistics.cached(jobs.review, edition, tests)
    if review or not reviewable:
        await warm_up(service)

    def render() -> Response:
        with service.engine.connect() as conn:
            summary = get_summary(conn, experiment.id)
            failed = status.runs.failed
            failures = commonest_failures(conn, experiment.id, MOST_FAILURES) if failed else []
        return experiment.page(
            request,
            "results",
            summary=summary,
            failures=failures,
            tests=tests,
            review=review,
            pending=reviewable and review is None,
        )

    return await run_in_threadpool(render)


@router.get("/experiments/{id}/runs")
def runs_page(
    request: Request,
    service: Service,
    experiment: Experiment,
    paging: Paging,
    instance: str = "",
    algorithm: str = "",
    state: State | Literal[""] = "",
) -> Response:
    wanted = RunFilter(instance, algorithm, state or None)
    with service.engine.connect() as conn:
        found = find_runs(conn, experiment.id, wanted, paging.after_id or 0, paging.limit)
    listed = paging.page(found, (run.id for run in found))
    return experiment.page(
        request, "runs", listed=listed, paging=paging, wanted=wanted, states=list(State)
    )


@router.get("/experiments/{id}/setup")
def setup_page(request: Request, experiment: Experiment) -> Response:
    resolved = experiment.resolved
    return experiment.page(
        request,
        "setup",
        spec_text=spec_text(experiment.tuning.spec if experiment.tuning else resolved.spec),
        curl=submit_command(Origin.of(request), resolved.spec),
        setups=setups_table(resolved),
    )


router.get("/experiments/{id}/export")(export_experiment)

_ACTIONS = {
    "cancel": control.cancel_experiment,
    "retry": control.retry_experiment,
    "delete": control.delete_experiment,
}


@router.post("/experiments/{id}/{action}")
def act(
    service: Service, experiment: ExperimentId, action: Literal["cancel", "retry", "delete"]
) -> Response:
    with service.engine.connect() as conn:
        _ACTIONS[action](conn, experiment)
    return see_other("/" if action == "delete" else f"/experiments/{experiment}")
