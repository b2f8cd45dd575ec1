"""The dashboard: pages rendered on the server, from the functions that the API's routes call."""

from fastapi import FastAPI

from lekbench_api.dashboard import assets, figures
from lekbench_api.dashboard.pages import (
    experiment,
    experiments,
    instances,
    new_experiment,
    reference,
    runs,
    sign_in,
    workers,
)
from lekbench_api.dashboard.routing import answer_unknown_address

ROUTERS = (
    assets.router,
    sign_in.router,
    reference.router,
    experiments.router,
    # Before `experiment`, which would take "new" for an id.
    new_experiment.router,
    new_experiment.preview_router,
    experiment.router,
    runs.router,
    instances.router,
    workers.router,
    figures.router,
)


def mount_dashboard(app: FastAPI) -> None:
    for router in ROUTERS:
        app.include_router(router, include_in_schema=False)
    app.add_exception_handler(404, answer_unknown_address)
