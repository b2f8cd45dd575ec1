"""Who is looking. With tokens on, a cookie holds the token and each form proves that it knows it.

Without tokens there is no cookie to ride on, and the gate refuses other origins.
"""

import hmac
from collections.abc import AsyncIterator
from typing import Annotated

from fastapi import Depends, HTTPException, Request, Response
from fastapi.concurrency import run_in_threadpool
from starlette.datastructures import FormData

from lekbench.schemas.spec import MAX_INSTANCES
from lekbench_api.access import check_token
from lekbench_api.context import Service

COOKIE_SECONDS = 14 * 24 * 3600
MAX_FILES = 200


def _cookie_name(request: Request) -> str:
    # Browsers share cookies between the ports of a host, and each port may be another service.
    return f"lekbench-{request.url.port or 'session'}"


def is_https(request: Request) -> bool:
    return "https" in (request.url.scheme, request.headers.get("x-forwarded-proto"))


def cookie_of(request: Request) -> str:
    return request.cookies.get(_cookie_name(request), "")


def set_cookie(request: Request, response: Response, value: str) -> None:
    """An empty value removes it."""
    response.set_cookie(
        _cookie_name(request),
        value,
        max_age=COOKIE_SECONDS if value else 0,
        secure=is_https(request),
        httponly=True,
        # Not strict, under which a link from a mail or a chat would land on the sign-in page.
        samesite="lax",
    )


def csrf_proof(cookie: str) -> str:
    return hmac.new(cookie.encode(), b"lekbench form", "sha256").hexdigest() if cookie else ""


async def _form(request: Request, service: Service) -> AsyncIterator[FormData]:
    async with request.form(max_files=MAX_FILES, max_fields=3 * MAX_INSTANCES) as form:
        if service.needs_tokens:
            expected = csrf_proof(cookie_of(request))
            proven = expected and hmac.compare_digest(
                text_of(form, "csrf").encode(errors="replace"), expected.encode()
            )
            if not proven or request.headers.get("sec-fetch-site", "same-origin") != "same-origin":
                raise HTTPException(
                    403, "the form is stale, or from another site; reload its page and try again"
                )
        yield form


# A posted form that has passed the check against cross-site request forgery.
Form = Annotated[FormData, Depends(_form)]


def text_of(form: FormData, field: str) -> str:
    value = form.get(field, "")
    return value.strip() if isinstance(value, str) else ""


async def admit_reader(request: Request, service: Service) -> None:
    await _admit(request, service, writes=False)


async def admit(request: Request, service: Service) -> None:
    await _admit(request, service, writes=request.method != "GET")


async def _admit(request: Request, service: Service, writes: bool) -> None:
    if service.needs_tokens:
        secret = cookie_of(request)
        request.state.token = await run_in_threadpool(check_token, service, secret, writes)
