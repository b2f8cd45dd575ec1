"""The API's reference, rendered from its OpenAPI document. Like that, it needs no token."""

from collections import defaultdict
from contextlib import suppress
from typing import Any

from fastapi import HTTPException, Request, Response

from lekbench_api.context import Service
from lekbench_api.dashboard.commands import Origin, submit_command
from lekbench_api.dashboard.pages.experiments import FIRST_EXPERIMENT
from lekbench_api.dashboard.rendering import page
from lekbench_api.dashboard.routing import open_router
from lekbench_api.dashboard.session import admit_reader
from lekbench_store.database import OUTAGE

router = open_router()


@router.get("/docs")
async def reference_page(request: Request, service: Service) -> Response:
    with suppress(HTTPException, *OUTAGE):  # Only to show who is signed in.
        await admit_reader(request, service)
    document = request.app.openapi()
    groups: dict[str, list[tuple[str, str, Any]]] = defaultdict(list)
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            groups[operation.get("tags", ["other"])[0]].append((method.upper(), path, operation))
    example = submit_command(Origin.of(request), FIRST_EXPERIMENT)
    return page(request, "reference.html", document=document, groups=groups, example=example)
