"""The live workers, and what they are doing."""

from fastapi import Request, Response

from lekbench_api.context import Service
from lekbench_api.dashboard.rendering import page
from lekbench_api.dashboard.routing import guarded_router
from lekbench_api.parameters import Paging
from lekbench_store.workers import list_workers

router = guarded_router()


@router.get("/workers")
def workers_page(request: Request, service: Service, paging: Paging) -> Response:
    with service.engine.connect() as conn:
        found = list_workers(conn, paging.after, paging.limit)
    listed = paging.page(found, (worker.name for worker in found))
    return page(request, "workers.html", listed=listed, paging=paging)
