"""Every error as an RFC 9457 problem document."""

import json
import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from http import HTTPStatus

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from sqlalchemy.exc import DBAPIError, ProgrammingError
from sqlalchemy.exc import TimeoutError as PoolTimeout
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from lekbench.errors import InputError
from lekbench.replies import ProblemDocument
from lekbench_store.database import OUTAGE
from lekbench_store.errors import Conflict, NotFound, WrongSetup
from lekbench_store.logs import warn_rarely
from lekbench_store.trouble import Trouble, explain, trouble_of

PROBLEM_JSON = "application/problem+json"
RETRY_AFTER_SECONDS = 2
_UNDEFINED_TABLE = "42P01"
_ROUTERS_OWN = (HTTPStatus.NOT_FOUND.phrase, HTTPStatus.METHOD_NOT_ALLOWED.phrase)
# Clients try again after a 503, which would not help here.
_LASTING = {
    Trouble.DISK_FULL: 507,
    Trouble.CANCELLED: 500,
    Trouble.FORBIDDEN: 500,
    Trouble.REFUSED: 500,
}

log = logging.getLogger(__name__)


def problem(status: int, detail: str, headers: Mapping[str, str] | None = None) -> Response:
    document = ProblemDocument(title=HTTPStatus(status).phrase, status=status, detail=detail)
    if status == HTTPStatus.SERVICE_UNAVAILABLE:
        headers = {"Retry-After": str(RETRY_AFTER_SECONDS)}
    if status == HTTPStatus.INTERNAL_SERVER_ERROR:
        headers = {"Connection": "close"}  # uvicorn hangs up after it has logged the error.
    # In ASCII, since the detail may quote input that UTF-8 cannot encode.
    return Response(json.dumps(dict(document)), status, headers, PROBLEM_JSON)


@contextmanager
def minding_lost_lines(body: bytes) -> Iterator[None]:
    """`curl -d @FILE` joins a file's lines, and a reader would blame the file."""
    try:
        yield
    except InputError as error:
        is_one_line = body and b"\n" not in body and b"\r" not in body
        if not is_one_line or body.lstrip().startswith((b"{", b"[", b"\x1f\x8b")):
            raise
        hint = "The body has no line breaks: with curl, send a file by --data-binary @FILE, not -d"
        raise InputError(f"{error}. {hint}") from None


def diagnose(error: Exception) -> tuple[int, str]:
    """The status code of an error, and what its caller may be told."""
    match error:
        case NotFound():
            return 404, str(error)
        case Conflict():
            return 409, str(error)
        case InputError():
            return 422, str(error)
        case RequestValidationError():
            faults = (
                f"{fault['loc'][-1]}: {fault['msg'].removeprefix('Value error, ')}"
                for fault in error.errors()
            )
            return 422, "; ".join(faults)
        case HTTPException(status_code=404 | 405) if error.detail in _ROUTERS_OWN:
            return error.status_code, "no route has this method and path; see /openapi.json"
        case HTTPException():
            return error.status_code, error.detail
        case ClientDisconnect():
            return 400, "the request's body was cut short; send it again"
        case WrongSetup():
            return 503, str(error)
        case ProgrammingError() if getattr(error.orig, "sqlstate", "") == _UNDEFINED_TABLE:
            return 503, "the database lacks a table; run `lekbench migrate`"
        case DBAPIError():
            warn_rarely(log, explain(error))
            if (trouble := trouble_of(error)) is not Trouble.REFUSED or isinstance(error, OUTAGE):
                return _LASTING.get(trouble, 503), trouble.value
        case PoolTimeout():
            return 503, "the service is overloaded; try again shortly"
    return 500, "lekbench has a fault; the API's log tells more"


async def _answer(request: Request, error: Exception) -> Response:
    return problem(*diagnose(error), getattr(error, "headers", None))


EXPECTED_ERRORS = (
    *(InputError, RequestValidationError, HTTPException, ClientDisconnect),
    *(WrongSetup, ProgrammingError, PoolTimeout, *OUTAGE),
)


def answer_errors_as_problems(app: FastAPI) -> None:
    # Starlette logs only what reaches the handler of `Exception`.
    for kind in (*EXPECTED_ERRORS, Exception):
        app.add_exception_handler(kind, _answer)
