"""Uploading, reading and deleting instances."""

from typing import Annotated, Any

from fastapi import APIRouter, Path, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import JSONResponse
from starlette.datastructures import UploadFile

from lekbench.errors import InputError
from lekbench.replies import InstanceInfo, Page, Upload
from lekbench.support.models import MAX_EXACT_INTEGER, Name
from lekbench_api import instances
from lekbench_api.context import Service
from lekbench_api.parameters import Paging
from lekbench_store import instances as stored

router = APIRouter(prefix="/v1/instances", tags=["instances"])

_BINARY = {"type": "string", "format": "binary"}
_FORM = {"type": "object", "properties": {"file": _BINARY}, "required": ["file"]}
_FILE_BODY = {
    "required": True,
    "content": {
        "application/octet-stream": {"schema": _BINARY},
        "multipart/form-data": {"schema": _FORM},
    },
}
InstanceName = Annotated[Name, Path(examples=["uniform-50"])]
BestKnown = Annotated[
    float | None,
    Query(
        ge=-MAX_EXACT_INTEGER,
        le=MAX_EXACT_INTEGER,
        description="What gaps are measured from. It replaces a stored value.",
    ),
]


async def _file_of(request: Request) -> tuple[bytes, str | None]:
    if not request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        return await request.body(), None
    async with request.form(max_files=10, max_fields=10) as form:
        parts = [part for _, part in form.multi_items()]
        # A field such as `best_known` must not be dropped in silence.
        if len(parts) != 1 or not isinstance(parts[0], UploadFile):
            raise InputError(
                "the form must hold one file and nothing else, as from curl -F file=@PATH; "
                "the name and other options go in the query"
            )
        return await parts[0].read(), parts[0].filename


@router.post(
    "",
    status_code=201,
    responses={200: {"model": Upload, "description": "The same content had that name already."}},
    openapi_extra={"requestBody": _FILE_BODY},
)
async def upload_instance(
    request: Request,
    response: Response,
    service: Service,
    name: Annotated[
        Name | None, Query(description="The name; by default that of the file.")
    ] = None,
    filename: Annotated[
        Name | None, Query(description="For a raw body whose format is told by its suffix.")
    ] = None,
    best_known: BestKnown = None,
    encoding: Annotated[
        Name | None, Query(description="The text encoding, such as cp1250.")
    ] = None,
    problem: Annotated[
        Name | None, Query(description="The problem, if several could read the file.")
    ] = None,
    member: Annotated[
        Name | None, Query(description="Picks one from a file of many instances.")
    ] = None,
) -> Upload:
    """A file in any format that lekbench reads, plain or in gzip, as the raw body or in a form.

    Other content under a taken name is 409.
    """
    data, sent_as = await _file_of(request)
    (upload,) = await run_in_threadpool(
        instances.upload,
        service.engine,
        data,
        name=name,
        filename=filename or sent_as,
        best_known=best_known,
        encoding=encoding,
        problem=problem,
        member=member,
    )
    response.status_code = 201 if upload.created else 200
    return upload


@router.get("")
def list_instances(service: Service, paging: Paging) -> Page[InstanceInfo]:
    """The stored instances, by name. A bundled example is stored when a spec first names it."""
    with service.engine.connect() as conn:
        found = stored.list_instances(conn, paging.after, paging.limit)
    return paging.page(found, (instance.name for instance in found))


@router.get("/{name}")
def get_instance(service: Service, name: InstanceName) -> InstanceInfo:
    with service.engine.connect() as conn:
        return instances.describe_instance(conn, name)


@router.get("/{name}/content", response_model=dict[str, Any])
def get_instance_content(service: Service, name: InstanceName) -> Response:
    """The whole instance in lekbench's JSON, which `solve` and an upload both read."""
    with service.engine.connect() as conn:
        return JSONResponse(instances.instance_document(conn, name))


@router.delete("/{name}", status_code=204)
def delete_instance(service: Service, name: InstanceName) -> None:
    """Delete an instance. The status is 409 while an experiment uses it."""
    with service.engine.begin() as conn:
        stored.delete_instance(conn, name)
