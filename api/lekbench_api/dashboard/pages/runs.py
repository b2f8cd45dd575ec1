"""One run, and its solution as a file."""

from typing import Literal, cast

from fastapi import Request, Response

from lekbench.errors import InputError
from lekbench.problems.tsp.tsplib import format_tour
from lekbench_api.context import Service
from lekbench_api.dashboard.commands import Origin, replay_command, value_text
from lekbench_api.dashboard.rendering import page
from lekbench_api.dashboard.routing import guarded_router
from lekbench_api.parameters import RunId
from lekbench_store.experiments import get_status
from lekbench_store.runs import get_run

router = guarded_router()


@router.get("/runs/{id}")
def run_page(request: Request, service: Service, run_id: RunId) -> Response:
    with service.engine.connect() as conn:
        run = get_run(conn, run_id)
        status = get_status(conn, int(run.experiment))
    return page(
        request,
        "run.html",
        run=run,
        status=status,
        params={name: value_text(value) for name, value in run.params.items()},
        replay=replay_command(Origin.of(request), run),
    )


@router.get("/runs/{id}/solution")
def solution_file(
    service: Service, run_id: RunId, format: Literal["json", "tour"] = "json"
) -> Response:
    """`lekbench evaluate` reads either."""
    with service.engine.connect() as conn:
        run = get_run(conn, run_id)
    if run.solution is None:
        raise InputError(f"run {run.id} has no solution, since its state is {run.state}")
    name = f"run-{run.id}.{format}"
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    if format == "json":
        return Response(run.model_dump_json(), headers=headers, media_type="application/json")
    if run.problem != "tsp":
        raise InputError("only a TSP has tours; download the JSON")
    tour = format_tour(cast(list[int], run.solution), name, f"Length {run.objective}")
    return Response(tour, headers=headers, media_type="text/plain")
