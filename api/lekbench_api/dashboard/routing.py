"""What all of the dashboard's routes share: their guards, their headers, and errors as pages."""

from collections.abc import Callable, Coroutine
from http import HTTPStatus
from typing import Any
from urllib.parse import urlencode

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import RedirectResponse
from fastapi.routing import APIRoute

from lekbench_api.dashboard.rendering import page
from lekbench_api.dashboard.session import Form, admit, admit_reader
from lekbench_api.errors import EXPECTED_ERRORS, diagnose, problem

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "Content-Security-Policy": POLICY,
    # Not no-referrer, under which a form's Origin is null and the gate refuses it.
    "Referrer-Policy": "same-origin",
    "Cache-Control": "private, no-cache",
}


def see_other(address: str) -> Response:
    return RedirectResponse(address, HTTPStatus.SEE_OTHER)


def _secured(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    return response


def _error_page(request: Request, status: int, detail: str) -> Response:
    if status == HTTPStatus.UNAUTHORIZED:
        here = request.scope["raw_path"].decode("latin-1")
        here += f"?{request.url.query}" if request.url.query else ""
        onward = request.method == "GET" and here != "/"
        return see_other(f"/sign-in?{urlencode({'next': here})}" if onward else "/sign-in")
    # The API's remedy names one of its routes, where the page has a link.
    detail = detail.partition("; see GET ")[0]
    return page(request, "error.html", status, code=HTTPStatus(status), detail=detail)


class _PageRoute(APIRoute):
    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def answer(request: Request) -> Response:
            try:
                return _secured(await handle(request))
            except EXPECTED_ERRORS as error:
                status, detail = diagnose(error)
                if status == HTTPStatus.INTERNAL_SERVER_ERROR:
                    raise
                return _secured(_error_page(request, status, detail))

        return answer


async def _check_form(form: Form) -> None:
    pass


class _Router(APIRouter):
    def add_api_route(self, path: str, endpoint: Callable[..., Any], **options: Any) -> None:
        # Here, so that no route that takes a POST can forget the check against forgery.
        if "POST" in (options.get("methods") or ()):
            options["dependencies"] = [*(options.get("dependencies") or ()), Depends(_check_form)]
        super().add_api_route(path, endpoint, **options)


def open_router() -> APIRouter:
    """For what anyone may see."""
    return _Router(route_class=_PageRoute)


def guarded_router(posts_write: bool = True) -> APIRouter:
    """For what needs a token when tokens are on."""
    guard = admit if posts_write else admit_reader
    return _Router(route_class=_PageRoute, dependencies=[Depends(guard)])


async def answer_unknown_address(request: Request, error: Exception) -> Response:
    """A page for a browser that has lost its way, and a problem document for all else."""
    wants_page = "text/html" in request.headers.get("accept", "")
    if wants_page and not request.url.path.startswith("/v1"):
        return _secured(_error_page(request, 404, "there is no page at this address"))
    return problem(*diagnose(error))
