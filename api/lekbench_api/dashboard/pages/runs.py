"""One run, and its solution as a file."""

from fastapi import Request, Response

from lekbench.errors import InputError
from lekbench.problems.registry import find_problem
from lekbench_api.context import Service
from lekbench_api.dashboard.commands import Origin, replay_command, value_text
from lekbench_api.dashboard.rendering import page
from lekbench_api.dashboard.routing import guarded_router
from lekbench_api.instances import load_instance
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
def solution_file(service: Service, run_id: RunId, format: str = "json") -> Response:
    """As JSON, or in the problem's own format. `lekbench evaluate` reads either."""
    with service.engine.connect() as conn:
        run = get_run(conn, run_id)
        if run.solution is None:
            raise InputError(f"run {run.id} has no solution, since its state is {run.state}")
        if format == "json":
            text, kind = run.model_dump_json(), "application/json"
        else:
            own = find_problem(run.problem).solution_format
            if own is None or own.suffix != f".{format}":
                raise InputError(f"{run.problem} has no such solution files; download the JSON")
            text = own.write(load_instance(conn, run.instance), run.solution, f"by run {run.id}")
            kind = "text/plain"
    headers = {"Content-Disposition": f'attachment; filename="run-{run.id}.{format}"'}
    return Response(text, headers=headers, media_type=kind)
