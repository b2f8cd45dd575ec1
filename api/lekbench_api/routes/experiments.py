"""Submitting, following and controlling experiments."""

from typing import Annotated

from fastapi import APIRouter, Depends, Header, Query, Response

from lekbench.replies import ExperimentStatus, Page, ResolvedSpec, State
from lekbench.schemas.spec import ExperimentSpec
from lekbench.support.models import Name
from lekbench_api.bodies import body_of
from lekbench_api.context import Service
from lekbench_api.openapi import SPEC_BODY
from lekbench_api.parameters import ExperimentId, Paging
from lekbench_api.submission import submit
from lekbench_store import control, experiments

router = APIRouter(prefix="/v1/experiments", tags=["experiments"])


@router.post("", status_code=202, openapi_extra={"requestBody": SPEC_BODY})
def submit_experiment(
    service: Service,
    response: Response,
    spec: Annotated[ExperimentSpec, Depends(body_of(ExperimentSpec, "spec"))],
    key: Annotated[
        Name | None,
        Header(alias="Idempotency-Key", description="The same key gives the same experiment."),
    ] = None,
    resume: Annotated[
        bool, Query(description="Resume an identical unfinished experiment.")
    ] = False,
) -> ExperimentStatus:
    """Queue every algorithm on every instance with every seed. The spec is JSON or YAML."""
    warnings = service.plugins.refresh()  # An edit of a moment ago must not get the old results.
    with service.engine.begin() as conn:
        status = experiments.get_status(conn, submit(conn, spec, key, resume))
    status.warnings = warnings
    response.headers["Location"] = f"{router.prefix}/{status.id}"
    return status


@router.get("")
def list_experiments(
    service: Service, paging: Paging, state: State | None = None, name: Name | None = None
) -> Page[ExperimentStatus]:
    """Newest first."""
    with service.engine.connect() as conn:
        found = experiments.list_experiments(conn, paging.after_id, paging.limit, state, name)
    return paging.page(found, (status.id for status in found))


@router.get("/{id}")
def get_experiment(service: Service, experiment: ExperimentId) -> ExperimentStatus:
    with service.engine.connect() as conn:
        return experiments.get_status(conn, experiment)


@router.get("/{id}/spec")
def get_spec(service: Service, experiment: ExperimentId) -> ResolvedSpec:
    """The spec as submitted, and the versions, parameters and budgets that it resolved to."""
    with service.engine.connect() as conn:
        return experiments.resolved_spec(conn, experiment)


@router.post("/{id}/cancel")
def cancel_experiment(service: Service, experiment: ExperimentId) -> ExperimentStatus:
    """Stop the queued and running runs. Finished ones stay."""
    with service.engine.connect() as conn:
        control.cancel_experiment(conn, experiment)
        return experiments.get_status(conn, experiment)


@router.post("/{id}/retry")
def retry_experiment(service: Service, experiment: ExperimentId) -> ExperimentStatus:
    """Queue the failed and cancelled runs again."""
    with service.engine.connect() as conn:
        control.retry_experiment(conn, experiment)
        return experiments.get_status(conn, experiment)


@router.delete("/{id}", status_code=204)
def delete_experiment(service: Service, experiment: ExperimentId) -> None:
    """Stop and remove it. Results that other experiments share stay theirs."""
    with service.engine.connect() as conn:
        control.delete_experiment(conn, experiment)
