"""Tunings. A client decides each step, and the service keeps all that it takes to go on."""

from typing import Annotated

from fastapi import APIRouter, Depends, Query
from fastapi.concurrency import run_in_threadpool

from lekbench.replies import Run
from lekbench.support.models import MAX_EXACT_INTEGER
from lekbench.tuning.records import Opening, Outcome, Refusals, Step, Trial, Tuning, TuningResult
from lekbench_api import tunings
from lekbench_api.bodies import body_of
from lekbench_api.context import Service
from lekbench_api.openapi import takes
from lekbench_api.parameters import ExperimentId
from lekbench_store import control
from lekbench_store import tunings as stored

router = APIRouter(prefix="/v1/tunings", tags=["tunings"])


@router.post("/trials", openapi_extra=takes(Trial))
def try_candidates(service: Service, trial: Annotated[Trial, Depends(body_of(Trial))]) -> Refusals:
    """Which of these candidates the algorithm would refuse. Nothing is stored."""
    service.plugins.refresh()
    with service.engine.connect() as conn:
        return Refusals(refusals=tunings.refusals(conn, trial.spec, trial.candidates))


@router.post("", status_code=202, openapi_extra=takes(Opening))
def open_tuning(service: Service, opening: Annotated[Opening, Depends(body_of(Opening))]) -> Tuning:
    """Begin a tuning with its first step, or take up an equal one where it stands."""
    service.plugins.refresh()
    with service.engine.connect() as conn:
        tuning, is_new = tunings.open_tuning(conn, opening)
        conn.commit()
        if not is_new:
            control.take_up_tuning(conn, tuning)
        return stored.get_tuning(conn, tuning)


@router.get("/{id}")
def get_tuning(service: Service, tuning: ExperimentId) -> Tuning:
    with service.engine.connect() as conn:
        return stored.get_tuning(conn, tuning)


async def _warm_up(service: Service) -> None:
    """So that the verdict need not wait for a process to start. The opening is busy enough."""
    service.statistics.prepare(tunings.warm_up)


@router.post(
    "/{id}/steps", status_code=204, openapi_extra=takes(Step), dependencies=[Depends(_warm_up)]
)
def add_step(
    service: Service, tuning: ExperimentId, step: Annotated[Step, Depends(body_of(Step))]
) -> None:
    """Queue the next runs. A step that is sent twice is queued once."""
    with service.engine.begin() as conn:
        tunings.add_step(conn, tuning, step)


@router.get("/{id}/ended")
def list_ended_runs(
    service: Service,
    tuning: ExperimentId,
    after: Annotated[int, Query(ge=0, le=MAX_EXACT_INTEGER, description="A run's id.")] = 0,
    least: Annotated[int, Query(ge=1, description="With fewer, the list is empty.")] = 1,
) -> list[Run]:
    """The next runs in the race's order, up to the first that has not ended."""
    with service.engine.connect() as conn:
        return stored.ended_runs(conn, tuning, after, least)


@router.post("/{id}/outcome", status_code=202, openapi_extra=takes(Outcome))
def end_race(
    service: Service, tuning: ExperimentId, outcome: Annotated[Outcome, Depends(body_of(Outcome))]
) -> Tuning:
    """Name the winner, and queue its test against the defaults. The first outcome stands."""
    with service.engine.begin() as conn:
        tunings.start_test(conn, tuning, outcome)
        return stored.get_tuning(conn, tuning)


@router.get("/{id}/result")
async def get_result(service: Service, tuning: ExperimentId) -> TuningResult:
    """The winner and the verdict, once the test has ended."""
    found = await run_in_threadpool(get_tuning, service, tuning)
    return await service.statistics.run(tunings.result_of, found)
